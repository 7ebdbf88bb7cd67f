/* Where a map's states and arrows go. */
#include "ui/diagram/map/map.h"

#include "ui/diagram/grid.h"

#define NODE_WIDTH 210.0
#define NODE_HEIGHT 146.0
#define ROOM_ACROSS 130.0
#define OPPOSED_BEND 0.09
#define LABEL_HEIGHT 20.0

enum { LABEL_CHARS = 22, LISTED_LABELS = 2, MOST_ROUTED = 600 };

static const double BENDS[] = {0, 0.07, -0.07, 0.14, -0.14, 0.22, -0.22, 0.32, -0.32};
static const double LABEL_PLACES[] = {0.5, 0.38, 0.62, 0.28, 0.72};

static void set_label(RfTypesetter *typesetter, RfSpace *space, RfState *state,
                      RfTransition transition) {
  g_autoptr(RfStep) step = rf_space_realise(space, state, transition.label, transition.target);
  if (step != NULL && step->moves->kind == RF_MOVE_REACTION)
    rf_typesetter_add(typesetter, "τ ", RF_STYLE_ITALIC);
  for (guint i = 0; step != NULL && i < step->n_moves; i++) {
    rf_typesetter_add(typesetter,
                      i > 0                                   ? " | "
                      : step->moves->kind == RF_MOVE_REACTION ? "["
                                                              : "",
                      0);
    rf_set_message(typesetter, state, &step->moves[i], NULL);
    rf_typesetter_add(typesetter, step->moves->kind == RF_MOVE_REACTION ? "]" : "", 0);
  }
}

/* One arrow stands for all the transitions between two states. */
static void add_arrow(RfMap *map, guint from, guint to) {
  RfSpace *space = map->space;
  const RfMapNode *node = rf_map_node(map, from);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, space->first->model->store, LABEL_CHARS);
  guint count = 0;
  for (gsize i = space->starts[node->state];
       i < space->starts[node->state + 1] && count <= LISTED_LABELS; i++) {
    if (space->transitions[i].target != rf_map_node(map, to)->state)
      continue;
    rf_typesetter_add(&typesetter, count == 0 ? "" : count < LISTED_LABELS ? ", " : ", …", 0);
    if (count++ < LISTED_LABELS)
      set_label(&typesetter, space, node->picture->state, space->transitions[i]);
  }
  const RfMapArrow arrow = {from, to, rf_typesetter_finish(&typesetter)};
  g_array_append_val(map->arrows, arrow);
}

static gpointer pair_key(guint from, guint to) {
  return GUINT_TO_POINTER(from * RF_LIMIT_MAP_STATES + to);
}

static void add_arrows(RfMap *map, GHashTable *pairs, GCancellable *cancellable) {
  const RfSpace *space = map->space;
  for (guint from = 0; from < map->nodes->len && !g_cancellable_is_cancelled(cancellable); from++) {
    RfMapNode *node = &g_array_index(map->nodes, RfMapNode, from);
    node->n_hidden = node->state < space->n_expanded ? 0 : RF_NONE;
    for (gsize i = node->n_hidden == 0 ? space->starts[node->state] : 0;
         node->state < space->n_expanded && i < space->starts[node->state + 1]; i++) {
      const guint to = rf_map_find(map, space->transitions[i].target);
      if (to == RF_NONE)
        node->n_hidden++;
      else if (g_hash_table_add(pairs, pair_key(from, to)))
        add_arrow(map, from, to);
    }
  }
}

static void place_nodes(RfMap *map, GCancellable *cancellable) {
  g_autofree RfBox *boxes = g_new(RfBox, map->nodes->len);
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < map->nodes->len; i++)
    boxes[i] = (RfBox){{0, 0}, NODE_WIDTH + 30, NODE_HEIGHT + 30};
  for (guint i = 0; i < map->arrows->len; i++) {
    const RfMapArrow *arrow = &g_array_index(map->arrows, RfMapArrow, i);
    const RfEdge edge = {MIN(arrow->from, arrow->to), MAX(arrow->from, arrow->to)};
    if (edge.a != edge.b && g_hash_table_add(seen, pair_key(edge.a, edge.b)))
      g_array_append_val(edges, edge);
  }
  const RfFigure figure = {map->nodes->len, boxes, edges->len,
                           (const RfEdge *)(gpointer)edges->data, ROOM_ACROSS};
  gboolean is_chain = edges->len + 1 == map->nodes->len;
  for (guint e = 0; e < edges->len && is_chain; e++)
    is_chain = figure.edges[e].b == figure.edges[e].a + 1;
  /* A run without choices is folded into rows, as a straight line would be too long to read. */
  const guint columns = (guint)ceil(sqrt(map->nodes->len));
  for (guint i = 0; i < map->nodes->len && is_chain; i++) {
    const guint row = i / columns;
    boxes[i].centre = (RfPoint){(row % 2 == 0 ? i % columns : columns - 1 - i % columns) *
                                    (NODE_WIDTH + 1.3 * ROOM_ACROSS),
                                row * (NODE_HEIGHT + RF_EDGE_ROOM_DOWN)};
  }
  if (!is_chain)
    rf_layout_afresh(&figure, RF_ENGINE_AUTO, cancellable, NULL);
  for (guint i = 0; i < map->nodes->len; i++)
    g_array_index(map->nodes, RfMapNode, i).box = (RfBox){boxes[i].centre, NODE_WIDTH, NODE_HEIGHT};
}

static guint count_hits(const RfMap *map, RfCurve curve) {
  guint count = 0;
  for (guint i = 0; i < map->nodes->len && map->arrows->len <= MOST_ROUTED; i++)
    count += rf_curve_hits_box(curve, rf_map_node(map, i)->box) ? 1 : 0;
  return count;
}

/* Each of two opposite arrows bends to its own right, so they part. */
static void route(const RfMap *map, RfMapArrow *arrow, gboolean opposed) {
  guint fewest = G_MAXUINT;
  for (gsize i = 0; i < G_N_ELEMENTS(BENDS) && fewest > 0; i++) {
    const RfCurve curve = rf_curve_between(rf_box_grow(rf_map_node(map, arrow->from)->box, 4),
                                           rf_box_grow(rf_map_node(map, arrow->to)->box, 4),
                                           opposed ? OPPOSED_BEND + fabs(BENDS[i]) : BENDS[i]);
    const guint hits = count_hits(map, curve);
    arrow->curve = hits < fewest ? curve : arrow->curve;
    fewest = MIN(fewest, hits);
  }
}

static void place_label(RfMapArrow *arrow, RfGrid *taken) {
  RfBox best = RF_EMPTY_BOX;
  guint fewest = G_MAXUINT;
  for (gsize i = 0; i < G_N_ELEMENTS(LABEL_PLACES) && fewest > 0; i++) {
    const RfBox box = {rf_curve_point(arrow->curve, LABEL_PLACES[i]),
                       arrow->label->width * RF_TERM_SIZE + 8, LABEL_HEIGHT};
    const guint hits = rf_grid_query(taken, box)->len;
    best = hits < fewest ? box : best;
    fewest = MIN(fewest, hits);
  }
  arrow->label_at = best.centre;
  rf_grid_add(taken, best);
}

void rf_map_arrange(RfMap *map, GCancellable *cancellable) {
  g_autoptr(GHashTable) pairs = g_hash_table_new(NULL, NULL);
  g_autoptr(RfGrid) taken = rf_grid_new();
  add_arrows(map, pairs, cancellable);
  place_nodes(map, cancellable);
  for (guint i = 0; i < map->nodes->len; i++)
    rf_grid_add(taken, rf_map_node(map, i)->box);
  for (guint i = 0; i < map->arrows->len; i++) {
    RfMapArrow *arrow = &g_array_index(map->arrows, RfMapArrow, i);
    if (arrow->from == arrow->to)
      continue;
    route(map, arrow, g_hash_table_contains(pairs, pair_key(arrow->to, arrow->from)));
    place_label(arrow, taken);
  }
}
