/* Which states a map holds. */
#include "ui/diagram/map/map.h"

#include "core/base/error.h"

static void node_clear(gpointer node) {
  rf_picture_unref(((RfMapNode *)node)->picture);
}

static void arrow_clear(gpointer arrow) {
  rf_text_unref(((RfMapArrow *)arrow)->label);
}

static RfMap *map_begin(RfSpace *space, GPtrArray *lead) {
  RfMap *map = g_atomic_rc_box_new0(RfMap);
  *map = (RfMap){rf_space_ref(space), g_ptr_array_ref(lead),
                 g_array_new(FALSE, FALSE, sizeof(RfMapNode)),
                 g_array_new(FALSE, FALSE, sizeof(RfMapArrow)), g_hash_table_new(NULL, NULL)};
  g_array_set_clear_func(map->nodes, node_clear);
  g_array_set_clear_func(map->arrows, arrow_clear);
  return map;
}

/* Takes @picture. */
static void add_node(RfMap *map, guint state, guint parent, RfPicture *picture) {
  const RfMapNode node = {state, parent, picture};
  g_hash_table_insert(map->by_state, GUINT_TO_POINTER(state),
                      GUINT_TO_POINTER(g_array_append_val(map->nodes, node)->len));
}

static void add_successors(RfMap *map, guint node, guint most_nodes, GCancellable *cancellable) {
  RfSpace *space = map->space;
  const RfMapNode from = *rf_map_node(map, node);
  if (from.state >= space->n_expanded)
    return;
  for (gsize i = space->starts[from.state];
       i < space->starts[from.state + 1] &&
       map->nodes->len < MIN(most_nodes, RF_LIMIT_MAP_STATES) &&
       !g_cancellable_is_cancelled(cancellable);
       i++) {
    const RfTransition transition = space->transitions[i];
    g_autoptr(RfStep) step =
        rf_map_find(map, transition.target) == RF_NONE
            ? rf_space_realise(space, from.picture->state, transition.label, transition.target)
            : NULL;
    if (step != NULL && rf_picture_can_show(step->after, NULL))
      add_node(map, transition.target, node, rf_picture_new_after(from.picture, step, cancellable));
  }
}

static RfMap *map_finish(RfMap *map, guint first, guint most_nodes, GCancellable *cancellable) {
  for (guint node = first; node < map->nodes->len; node++)
    add_successors(map, node, most_nodes, cancellable);
  rf_map_arrange(map, cancellable);
  return map;
}

/* The same picture, but those that follow it are laid out in haste. */
static RfPicture *thumbnail_of(const RfPicture *picture) {
  const RfPictureOptions options = {.edges = picture->options.edges, .hasty = TRUE};
  return rf_picture_new_at(rf_picture_subject(picture), options, picture->spots);
}

RfMap *rf_map_new(RfSpace *space, const RfHistory *history, RfPicture *const shown[RF_N_MAP_STARTS],
                  GCancellable *cancellable) {
  const RfHistoryNode *now = rf_history_node(history, history->current);
  const gboolean whole = space->counts.states <= RF_WHOLE_MAP_STATES;
  const guint here = whole ? RF_NONE : rf_space_find(space, now->state);
  const guint parent = now->parent;
  /* One step back shows where the run came from. */
  const guint earlier = here != RF_NONE && parent != RF_NONE
                            ? rf_space_find(space, rf_history_node(history, parent)->state)
                            : RF_NONE;
  const gboolean looks_back = earlier != RF_NONE && earlier != here;
  const guint start = here == RF_NONE ? 0 : looks_back ? parent : history->current;
  g_autoptr(GArray) path = rf_history_path(history, start);
  g_autoptr(GPtrArray) lead = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 1; i < path->len; i++)
    g_ptr_array_add(lead,
                    rf_step_name(rf_history_node(history, g_array_index(path, guint, i))->step));
  RfPicture *picture = thumbnail_of(shown[here == RF_NONE ? RF_MAP_FIRST
                                          : looks_back    ? RF_MAP_PREVIOUS
                                                          : RF_MAP_CURRENT]);
  RfMap *map = map_begin(space, lead);
  add_node(map, here == RF_NONE ? 0 : looks_back ? earlier : here, RF_NONE, picture);
  if (looks_back)
    add_node(map, here, 0, thumbnail_of(shown[RF_MAP_CURRENT]));
  return map_finish(map, looks_back ? 1 : 0, whole ? RF_WHOLE_MAP_STATES : RF_MAP_GROWTH,
                    cancellable);
}

RfMap *rf_map_new_grown(const RfMap *map, guint node, GCancellable *cancellable) {
  RfMap *grown = map_begin(map->space, map->lead);
  for (guint i = 0; i < map->nodes->len; i++)
    add_node(grown, rf_map_node(map, i)->state, rf_map_node(map, i)->parent,
             rf_picture_ref(rf_map_node(map, i)->picture));
  if (node != RF_NONE)
    add_successors(grown, node, map->nodes->len + RF_MAP_GROWTH, cancellable);
  return map_finish(grown, node != RF_NONE ? RF_NONE : 0,
                    map->nodes->len + MAX(RF_MAP_GROWTH, map->nodes->len / 2), cancellable);
}

RfMap *rf_map_ref(RfMap *map) {
  return g_atomic_rc_box_acquire(map);
}

static void map_clear(gpointer data) {
  RfMap *map = data;
  g_array_unref(map->arrows);
  g_array_unref(map->nodes);
  g_hash_table_unref(map->by_state);
  g_ptr_array_unref(map->lead);
  rf_space_unref(map->space);
}

void rf_map_unref(RfMap *map) {
  g_atomic_rc_box_release_full(map, map_clear);
}

guint rf_map_hit(const RfMap *map, RfPoint point) {
  for (guint i = 0; i < map->nodes->len; i++)
    if (rf_box_contains(rf_map_node(map, i)->box, point))
      return i;
  return RF_NONE;
}

GStrv rf_map_run_to(const RfMap *map, guint node) {
  GPtrArray *names = g_ptr_array_new();
  for (guint i = 0; i < map->lead->len; i++)
    g_ptr_array_add(names, g_strdup(map->lead->pdata[i]));
  for (; rf_map_node(map, node)->parent != RF_NONE; node = rf_map_node(map, node)->parent)
    g_ptr_array_insert(names, (gint)map->lead->len,
                       rf_step_name(rf_map_node(map, node)->picture->step));
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

char *rf_map_describe(const RfMap *map) {
  const guint total = (guint)map->space->counts.states;
  return g_strdup_printf(
      rf_space_is_complete(map->space)
          ? g_dngettext(GETTEXT_PACKAGE, "%u of %'u state", "%u of %'u states", total)
          : g_dngettext(GETTEXT_PACKAGE, "%u of at least %'u state", "%u of at least %'u states",
                        total),
      map->nodes->len, total);
}

GBytes *rf_map_to_dot(const RfMap *map) {
  g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < map->nodes->len; i++)
    g_array_append_val(states, rf_map_node(map, i)->state);
  return rf_space_part_to_dot(map->space, states);
}
