/* Where a map's states and arrows go. */
#include "ui/diagram/map/map.h"

#include "ui/diagram/grid.h"

#define NODE_WIDTH 210.0
#define NODE_HEIGHT 146.0
#define ROOM_ACROSS 130.0
#define OPPOSED_BEND 0.09
#define HEAD_ROOM 9.0 /* the ring of the current state must not cover an arrowhead */
#define LABEL_HEIGHT 23.0

enum {
  LABEL_CHARS = 22,
  LISTED_LABELS = 2,
  MOST_ROUTED = 600,
  FEW_STATES = 8,
  MOST_ON_LATTICE = 72
};

static const RfPoint PITCH = {NODE_WIDTH + 1.2 * ROOM_ACROSS, NODE_HEIGHT + RF_EDGE_ROOM_DOWN};
static const double BENDS[] = {0, 0.07, -0.07, 0.14, -0.14, 0.22, -0.22, 0.32, -0.32};
static const double LABEL_PLACES[] = {0.5, 0.38, 0.62, 0.28, 0.72, 0.2, 0.8};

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

static gboolean is_chain(const RfFigure *figure) {
  for (guint e = 0; e < figure->n_edges; e++)
    if (figure->edges[e].b != figure->edges[e].a + 1)
      return FALSE;
  return figure->n_edges + 1 == figure->n_boxes;
}

/* A straight line would be too long to read. */
static void fold_into_rows(const RfFigure *figure) {
  const guint columns = (guint)ceil(sqrt(figure->n_boxes));
  for (guint i = 0; i < figure->n_boxes; i++) {
    const guint row = i / columns;
    figure->boxes[i].centre = (RfPoint){
        (row % 2 == 0 ? i % columns : columns - 1 - i % columns) * PITCH.x, row * PITCH.y};
  }
}

/* Lower is better: how far the view must zoom out, and more for each crossing. */
static double illegibility(const RfFigure *figure) {
  const RfBox *boxes = figure->boxes;
  const RfBox bounds = rf_layout_bounds(boxes, figure->n_boxes);
  double faults = 0;
  for (const RfEdge *a = figure->edges; a < figure->edges + figure->n_edges; a++) {
    for (const RfEdge *b = figure->edges; b < a; b++)
      faults += rf_segments_cross(boxes[a->a].centre, boxes[a->b].centre, boxes[b->a].centre,
                                  boxes[b->b].centre);
    for (guint i = 0; i < figure->n_boxes; i++)
      faults += 2 * (i != a->a && i != a->b &&
                     rf_segment_hits_box(boxes[a->a].centre, boxes[a->b].centre, boxes[i]));
  }
  return fmax(bounds.width / RF_MAP_SHAPE, bounds.height) * (1 + faults / figure->n_boxes);
}

/* Graphviz shows a regular structure best, such as the grid of two independent processes, so it
 * is kept unless the lattice is clearly better. A few states are large enough either way. */
static void choose_layout(const RfFigure *figure, GCancellable *cancellable) {
  rf_layout_afresh(figure, RF_LAYOUT_ENGINE_AUTO, cancellable, NULL);
  if (figure->n_boxes > MOST_ON_LATTICE)
    return;
  g_autofree RfBox *boxes = g_memdup2(figure->boxes, figure->n_boxes * sizeof(RfBox));
  const RfFigure other = {figure->n_boxes, boxes, figure->n_edges, figure->edges};
  rf_map_place_on_lattice(&other, PITCH, cancellable);
  if (illegibility(&other) < (figure->n_boxes <= FEW_STATES ? 1.2 : 0.93) * illegibility(figure))
    memcpy(figure->boxes, boxes, figure->n_boxes * sizeof(RfBox));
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
  if (is_chain(&figure))
    fold_into_rows(&figure);
  else
    choose_layout(&figure, cancellable);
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
                                           rf_box_grow(rf_map_node(map, arrow->to)->box, HEAD_ROOM),
                                           opposed ? OPPOSED_BEND + fabs(BENDS[i]) : BENDS[i]);
    const guint hits = count_hits(map, curve);
    arrow->curve = hits < fewest ? curve : arrow->curve;
    fewest = MIN(fewest, hits);
  }
}

static guint count_arrows_under(const RfMap *map, RfBox box) {
  guint count = 0;
  for (guint i = 0; i < map->arrows->len && map->arrows->len <= MOST_ROUTED; i++) {
    const RfMapArrow *arrow = &g_array_index(map->arrows, RfMapArrow, i);
    count += arrow->from != arrow->to && rf_curve_hits_box(arrow->curve, box) ? 1 : 0;
  }
  return count;
}

/* Off the states and other labels and, less urgently, off the arrows that it could be taken for. */
static void place_label(const RfMap *map, RfMapArrow *arrow, RfGrid *taken) {
  guint least = G_MAXUINT;
  for (gsize i = 0; i < G_N_ELEMENTS(LABEL_PLACES) && least > 1; i++) {
    const RfBox box = rf_box_at(arrow->label_box, rf_curve_point(arrow->curve, LABEL_PLACES[i]));
    const guint cost = 4 * rf_grid_query(taken, box)->len + count_arrows_under(map, box);
    arrow->label_box = cost < least ? box : arrow->label_box;
    least = MIN(least, cost);
  }
  rf_grid_add(taken, arrow->label_box);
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
    const RfBox box = rf_map_node(map, arrow->from)->box;
    arrow->label_box =
        (RfBox){{box.centre.x, rf_box_corner(box).y - RF_MAP_LOOP_HEIGHT - LABEL_HEIGHT / 2 - 2},
                arrow->label->width * RF_MAP_LABEL_SIZE + 8,
                LABEL_HEIGHT};
    if (arrow->from != arrow->to)
      route(map, arrow, g_hash_table_contains(pairs, pair_key(arrow->to, arrow->from)));
    else
      rf_grid_add(taken, arrow->label_box);
  }
  for (guint i = 0; i < map->arrows->len; i++) {
    RfMapArrow *arrow = &g_array_index(map->arrows, RfMapArrow, i);
    if (arrow->from != arrow->to)
      place_label(map, arrow, taken);
  }
}
