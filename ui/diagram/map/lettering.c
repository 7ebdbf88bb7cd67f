/* What a map's states and arrows say, and so how large they are. */
#include "ui/diagram/map/map.h"
#include "ui/diagram/picture/notation.h"

#define GRAPH_WIDTH 210.0
#define GRAPH_HEIGHT 146.0
/* Beside states of this height, arrows and labels have their least size; they grow with them. */
#define PLAIN_HEIGHT 50.0
#define MOST_UNIT 1.7
#define LABEL_SIZE 19.0
#define CIRCLE_WIDTH 38.0
#define TERM_PADDING 9.0
/* In ems. A map of many states needs narrower ones. */
#define WIDE_TERM 17.0
#define NARROW_TERM 10.0
#define LABEL_WIDTH 9.0

enum { TERM_CHARS = 160, LABEL_CHARS = 160, FEW_STATES = 12 };

static GPtrArray *lines_new(RfTypesetter *typesetter, double width) {
  GPtrArray *lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
  g_autoptr(RfText) text = rf_typesetter_finish(typesetter);
  rf_text_wrap(text, width, lines);
  return lines;
}

static RfBox measure(const GPtrArray *lines, double size) {
  RfBox box = {{0, 0}, 0, lines->len * rf_line_pitch(size)};
  for (guint i = 0; i < lines->len; i++)
    box.width = fmax(box.width, ((const RfText *)lines->pdata[i])->width * size);
  return box;
}

static RfBox letter_node(const RfMap *map, RfMapNode *node) {
  g_autofree char *number = g_strdup_printf("%u", rf_system_shown_number(map->system, node->state));
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, node->real->model->store, TERM_CHARS);
  typesetter.script_style = RF_STYLE_LARGE_SCRIPT;
  if (map->style == RF_MAP_TERMS)
    rf_set_state(&typesetter, node->real);
  else
    rf_typesetter_add(&typesetter, number, 0);
  node->lines = lines_new(&typesetter, map->nodes->len <= FEW_STATES ? WIDE_TERM : NARROW_TERM);
  const RfBox text = measure(node->lines, RF_MAP_TERM_SIZE);
  const double width = fmax(text.width + 2 * TERM_PADDING, CIRCLE_WIDTH);
  if (map->style == RF_MAP_GRAPHS)
    return (RfBox){{0, 0}, GRAPH_WIDTH, GRAPH_HEIGHT};
  return (RfBox){
      {0, 0}, width, map->style == RF_MAP_CIRCLES ? width : text.height + 1.4 * TERM_PADDING};
}

/* Beside a picture of its graph, a reaction also says what its message is. */
static void set_label(RfTypesetter *typesetter, const RfMap *map, const RfMapNode *from,
                      RfTransition transition) {
  RfSpace *space = map->system->space;
  rf_set_label(typesetter, rf_space_label(space, transition.label));
  g_autoptr(RfStep) step =
      transition.label == RF_TAU && map->style == RF_MAP_GRAPHS && map->system->quotient == NULL
          ? rf_space_realise(space, from->real, RF_TAU, transition.target)
          : NULL;
  if (step == NULL || step->moves->kind != RF_MOVE_REACTION)
    return;
  rf_typesetter_add(typesetter, " [", 0);
  rf_set_message(typesetter, from->real, step->moves, NULL);
  rf_typesetter_add(typesetter, "]", 0);
}

static void add_arc(RfMap *map, RfDigraph *digraph, guint from, guint to) {
  const RfMapNode *node = rf_map_node(map, from);
  gsize count = 0;
  const RfTransition *next = rf_system_transitions(map->system, node->state, &count);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, node->real->model->store, LABEL_CHARS);
  typesetter.script_style = RF_STYLE_LARGE_SCRIPT;
  for (gsize i = 0; i < count && !typesetter.printer.stopped; i++) {
    if (next[i].target != rf_map_node(map, to)->state)
      continue;
    rf_typesetter_add(&typesetter, typesetter.runs->len > 0 ? ", " : "", 0);
    set_label(&typesetter, map, node, next[i]);
  }
  GPtrArray *lines = lines_new(&typesetter, LABEL_WIDTH);
  RfBox box = measure(lines, map->label_size);
  box.width += 4;
  g_ptr_array_add(map->labels, lines);
  rf_digraph_add_arc(digraph, from, to, box);
}

static void add_arcs(RfMap *map, RfDigraph *digraph, guint from) {
  RfMapNode *node = &g_array_index(map->nodes, RfMapNode, from);
  g_autofree guint8 *reached = g_new0(guint8, map->nodes->len);
  gsize count = 0;
  const RfTransition *next = rf_system_transitions(map->system, node->state, &count);
  node->n_hidden = node->state < map->system->n_expanded ? 0 : RF_NONE;
  for (gsize i = 0; i < count; i++) {
    const guint to = rf_map_find(map, next[i].target);
    if (to == RF_NONE) {
      node->n_hidden++;
    } else if (!reached[to]) {
      reached[to] = TRUE;
      add_arc(map, digraph, from, to);
    }
  }
}

void rf_map_letter(RfMap *map, GCancellable *cancellable) {
  g_autoptr(RfDigraph) digraph = rf_digraph_new(map->style == RF_MAP_CIRCLES, 1);
  double heights = 0;
  double widest = 0;
  map->labels = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  for (guint i = 0; i < map->nodes->len; i++) {
    const RfBox box = letter_node(map, &g_array_index(map->nodes, RfMapNode, i));
    g_array_append_val(digraph->nodes, box);
    widest = fmax(widest, box.width);
    heights += box.height;
  }
  digraph->unit = CLAMP(heights / map->nodes->len / PLAIN_HEIGHT, 1, MOST_UNIT);
  map->label_size = LABEL_SIZE * (1 + digraph->unit) / 2;
  for (guint i = 0; i < map->nodes->len && digraph->round; i++)
    *rf_digraph_node(digraph, i) = (RfBox){{0, 0}, widest, widest};
  for (guint i = 0; i < map->nodes->len && !g_cancellable_is_cancelled(cancellable); i++)
    add_arcs(map, digraph, i);
  if (rf_map_find(map, 0) != RF_NONE) {
    g_ptr_array_add(map->labels, g_ptr_array_new());
    rf_digraph_add_arc(digraph, RF_NONE, rf_map_find(map, 0), RF_EMPTY_BOX);
  }
  map->drawing = rf_digraph_lay_out(digraph, map->shape, cancellable);
}
