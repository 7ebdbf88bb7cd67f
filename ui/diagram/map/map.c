/* Which states a map holds. */
#include "ui/diagram/map/map.h"

#include "core/base/error.h"
#include "core/lts/system-text.h"

#define ARROW_SLACK 9.0

const char *const RF_MAP_STYLE_NAMES[] = {"graphs", "circles", "terms", NULL};

static void node_clear(gpointer data) {
  RfMapNode *node = data;
  g_ptr_array_unref(node->steps);
  rf_state_unref(node->real);
  g_clear_pointer(&node->picture, rf_picture_unref);
  g_clear_pointer(&node->lines, g_ptr_array_unref);
}

static RfMap *map_begin(RfSystem *system, RfMapStyle style, double shape, GPtrArray *lead) {
  RfMap *map = g_atomic_rc_box_new0(RfMap);
  *map = (RfMap){rf_system_ref(system),
                 style,
                 shape,
                 lead != NULL ? g_ptr_array_ref(lead) : g_ptr_array_new(),
                 g_array_new(FALSE, FALSE, sizeof(RfMapNode)),
                 g_hash_table_new(NULL, NULL)};
  g_array_set_clear_func(map->nodes, node_clear);
  return map;
}

/* Borrows the parts of @node. */
static guint add_node(RfMap *map, RfMapNode node) {
  node = (RfMapNode){node.state, node.parent, g_ptr_array_ref(node.steps), rf_state_ref(node.real),
                     node.picture != NULL ? rf_picture_ref(node.picture) : NULL};
  g_array_append_val(map->nodes, node);
  g_hash_table_insert(map->by_state, GUINT_TO_POINTER(node.state),
                      GUINT_TO_POINTER(map->nodes->len));
  return map->nodes->len - 1;
}

/* The node of @state, which it adds after @parent if need be; RF_NONE if it cannot. */
static guint reach(RfMap *map, guint parent, guint state, GCancellable *cancellable) {
  if (state == RF_NONE || rf_map_find(map, state) != RF_NONE)
    return rf_map_find(map, state);
  const RfMapNode *from = rf_map_node(map, parent);
  g_autoptr(GPtrArray) steps = rf_system_realise(map->system, from->real, state);
  g_autoptr(RfPicture) picture = from->picture != NULL ? rf_picture_ref(from->picture) : NULL;
  if (steps == NULL)
    return RF_NONE;
  for (guint i = 0; picture != NULL && i < steps->len; i++) {
    RfStep *step = steps->pdata[i];
    if (!rf_picture_can_show(step->after, NULL))
      return RF_NONE;
    g_autoptr(RfPicture) before = picture;
    picture = rf_picture_new_after(before, step, cancellable);
  }
  const RfStep *last = steps->pdata[steps->len - 1];
  return add_node(map, (RfMapNode){state, parent, steps, last->after, picture});
}

static void add_successors(RfMap *map, guint node, guint most_nodes, GCancellable *cancellable) {
  gsize count = 0;
  const RfTransition *next =
      rf_system_transitions(map->system, rf_map_node(map, node)->state, &count);
  for (gsize i = 0; i < count && map->nodes->len < MIN(most_nodes, RF_LIMIT_MAP_STATES) &&
                    !g_cancellable_is_cancelled(cancellable);
       i++)
    reach(map, node, next[i].target, cancellable);
}

static RfMap *map_finish(RfMap *map, guint first, guint most_nodes, GCancellable *cancellable) {
  for (guint node = first; node < map->nodes->len; node++)
    add_successors(map, node, most_nodes, cancellable);
  rf_map_letter(map, cancellable);
  return map;
}

/* The same picture, but those that follow it are laid out in haste. */
static RfPicture *thumbnail_of(const RfPicture *picture) {
  const RfPictureOptions options = {
      .edges = picture->options.edges, .hasty = TRUE, .styling = picture->options.styling};
  return rf_picture_new_at(rf_picture_subject(picture), options, picture->spots);
}

RfMap *rf_map_new(RfSystem *system, const RfMapStart *start, GCancellable *cancellable) {
  RfMap *map = map_begin(system, start->style, start->shape, start->lead);
  g_autoptr(GPtrArray) no_steps = g_ptr_array_new();
  g_autoptr(RfPicture) picture =
      start->style == RF_MAP_GRAPHS ? thumbnail_of(start->picture) : NULL;
  guint end = add_node(map, (RfMapNode){rf_system_find(system, start->state), RF_NONE, no_steps,
                                        start->state, picture});
  if (rf_system_fits_a_map(system))
    return map_finish(map, 0, RF_WHOLE_MAP_STATES, cancellable);
  for (guint i = 0; start->run != NULL && i < start->run->len; i++) {
    const RfStep *step = start->run->pdata[i];
    const guint next = reach(map, end, rf_system_find(system, step->after), cancellable);
    end = next != RF_NONE ? next : end;
  }
  const guint n_on_run = map->nodes->len;
  const guint most_nodes = MAX(RF_MAP_GROWTH, n_on_run + RF_MAP_GROWTH / 2);
  add_successors(map, end, most_nodes, cancellable);
  return map_finish(map, n_on_run, most_nodes, cancellable);
}

RfMap *rf_map_new_grown(const RfMap *map, guint node, GCancellable *cancellable) {
  RfMap *grown = map_begin(map->system, map->style, map->shape, map->lead);
  for (guint i = 0; i < map->nodes->len; i++)
    add_node(grown, *rf_map_node(map, i));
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
  g_ptr_array_unref(map->labels);
  rf_digraph_free(map->drawing);
  g_array_unref(map->nodes);
  g_hash_table_unref(map->by_state);
  g_ptr_array_unref(map->lead);
  rf_system_unref(map->system);
}

void rf_map_unref(RfMap *map) {
  g_atomic_rc_box_release_full(map, map_clear);
}

guint rf_map_hit(const RfMap *map, RfPoint point, guint from) {
  for (guint i = 0; i < map->nodes->len; i++)
    if (rf_box_contains(rf_map_box(map, i), point))
      return i;
  guint nearest = RF_NONE;
  double least = ARROW_SLACK * map->drawing->unit;
  for (guint i = 0; i < map->drawing->arcs->len && from != RF_NONE; i++) {
    const RfArc *arc = rf_digraph_arc(map->drawing, i);
    if (arc->from != from)
      continue;
    const double distance = rf_box_contains(arc->label, point) ? 0 : rf_arc_distance(arc, point);
    nearest = distance < least ? arc->to : nearest;
    least = fmin(least, distance);
  }
  return nearest;
}

gboolean rf_map_leads(const RfMap *map, guint from, guint to) {
  for (guint i = 0; i < map->drawing->arcs->len; i++)
    if (rf_digraph_arc(map->drawing, i)->from == from && rf_digraph_arc(map->drawing, i)->to == to)
      return TRUE;
  return FALSE;
}

GStrv rf_map_run_to(const RfMap *map, guint node) {
  GPtrArray *names = g_ptr_array_new();
  for (guint i = 0; i < map->lead->len; i++)
    g_ptr_array_add(names, g_strdup(map->lead->pdata[i]));
  for (; node != RF_NONE; node = rf_map_node(map, node)->parent) {
    const GPtrArray *steps = rf_map_node(map, node)->steps;
    for (guint i = steps->len; i-- > 0;)
      g_ptr_array_insert(names, (gint)map->lead->len, rf_step_name(steps->pdata[i]));
  }
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

char *rf_map_describe(const RfMap *map) {
  const guint total = (guint)map->system->counts.states;
  if (rf_space_is_complete(map->system->space) && map->nodes->len == total)
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%'u state", "%'u states", total), total);
  return g_strdup_printf(
      rf_space_is_complete(map->system->space)
          ? g_dngettext(GETTEXT_PACKAGE, "%u of %'u state", "%u of %'u states", total)
          : g_dngettext(GETTEXT_PACKAGE, "%u of at least %'u state", "%u of at least %'u states",
                        total),
      map->nodes->len, total);
}

GBytes *rf_map_to_dot(const RfMap *map) {
  g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < map->nodes->len; i++)
    g_array_append_val(states, rf_map_node(map, i)->state);
  return rf_system_to_dot(map->system, states);
}
