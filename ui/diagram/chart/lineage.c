#include "ui/diagram/chart/lineage.h"

#define ROW_HEIGHT 36.0
#define COLUMN_GAP 58.0
#define TERM_SIZE 14.0
#define DIMMED 0.62

enum { NAME_CHARS = 20, HEADING_CHARS = 24 };

typedef struct {
  const RfHistoryNode *node;
  const RfLanes *rows; /* by location */
} Column;

typedef struct {
  RfScene *scene;
  RfTerms terms;
  guint selected;
  GHashTable *ambiguous; /* in the state of the last column */
  double left;           /* of the next column */
  RfPoint *ends;         /* by location of the last column: where its last chip ends */
} Lineage;

static double height_of(RfLanes rows) {
  return rf_lanes_middle(rows) * ROW_HEIGHT;
}

static RfPen pen_for(const Lineage *lineage, RfLanes rows) {
  RfPen pen = rf_pen(lineage->scene);
  if (lineage->selected != RF_NONE &&
      (lineage->selected < rows.first || lineage->selected > rows.last))
    pen.dim = DIMMED;
  return pen;
}

static guint room_for(const Lineage *lineage, guint usual_chars) {
  return lineage->terms == RF_TERMS_FULL ? RF_LIMIT_TERM_CHARS : usual_chars;
}

/* Returns where the chip ends. */
static RfPoint add_chip(const Lineage *lineage, const Column *column, guint index) {
  const RfPen pen = pen_for(lineage, column->rows[index]);
  g_auto(RfChip) chip = rf_chip_new(column->node->state, index, lineage->terms, lineage->ambiguous);
  const double y = height_of(column->rows[index]);
  rf_mark_chip(&pen, &chip, (RfPoint){lineage->left + chip.width / 2, y});
  return (RfPoint){lineage->left + chip.width, y};
}

/* From a child back to its parent's chip: along the parent's row, then branching at @fork. */
static void add_descent(const Lineage *lineage, const Column *column, guint index, RfPoint parent,
                        double fork) {
  const RfStep *step = column->node->step;
  const RfPalette *palette = &lineage->scene->palette;
  const RfPen pen = pen_for(lineage, column->rows[index]);
  const RfColor color = rf_location_look(palette, &step->after->locations[index]).arrow;
  const RfPoint start = {fork, parent.y};
  const RfPoint end = {lineage->left, height_of(column->rows[index])};
  const RfPoint middle = rf_point_mix(start, end, 0.5);
  rf_scene_begin_group(pen.scene, "residual", step->after->locations[index].name,
                       step->before->locations[step->residual[index]].name);
  rf_mark_line(&pen, "branch", (RfCurve){end, {rf_mix(middle.x, end.x, 0.25), end.y}, middle},
               color, 1.3, RF_SOLID);
  rf_mark_line(&pen, "fork", (RfCurve){middle, {rf_mix(middle.x, start.x, 0.25), start.y}, start},
               color, 1.3, RF_SOLID);
  if (index == step->first[step->residual[index]] || (lineage->selected != RF_NONE && pen.dim == 0))
    rf_mark_arrow(&pen,
                  (RfCurve){start, rf_point_mix(start, parent, 0.5), {parent.x + 1, parent.y}},
                  color, 1.3, RF_SOLID);
}

static void add_moves(const Lineage *lineage, const RfStep *step, double x) {
  const RfPen pen = rf_pen(lineage->scene);
  const RfColor live = pen.scene->palette.live;
  for (const RfMove *move = step->moves; move < step->moves + step->n_moves; move++) {
    const RfPoint from = {x, lineage->ends[rf_move_actor(move)].y};
    rf_scene_begin_group(pen.scene, "move", step->before->locations[rf_move_actor(move)].name,
                         NULL);
    rf_mark_box(&pen, "dot", (RfBox){from, 7, 7}, 3.5, live, RF_CLEAR, 0, RF_SOLID);
    RF_EACH_RECEIVER (port, move) {
      const RfPoint to = {x, lineage->ends[port->location].y};
      rf_mark_arrow(&pen, (RfCurve){from, rf_point_mix(from, to, 0.5), to}, live, 1.6, RF_SOLID);
    }
  }
}

/* Returns its right end. */
static double add_heading(const Lineage *lineage, const RfHistoryNode *node, double x) {
  const RfPen pen = rf_pen(lineage->scene);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, node->state->model->store, room_for(lineage, HEADING_CHARS));
  g_autofree char *number = g_strdup_printf("%u  ", node->depth);
  rf_typesetter_add(&typesetter, number, RF_STYLE_SANS | RF_STYLE_BOLD);
  for (guint i = 0; i < node->step->n_moves; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : "", 0);
    rf_set_message(&typesetter, node->step->before, &node->step->moves[i], lineage->ambiguous);
  }
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  rf_scene_begin_group(pen.scene, "step", NULL, NULL);
  rf_mark_text(&pen, "label", text, (RfPoint){x - 4, -ROW_HEIGHT}, 0, RF_GHOST_SIZE,
               pen.scene->palette.live_ink);
  return x + text->width * RF_GHOST_SIZE;
}

static void add_column(Lineage *lineage, const Column *column) {
  const RfStep *step = lineage->ends != NULL ? column->node->step : NULL;
  const double fork = lineage->left - COLUMN_GAP + 24;
  RfPoint *ends = g_new0(RfPoint, column->node->state->n_locations);
  double right = step != NULL ? add_heading(lineage, column->node, fork) : 0;
  g_clear_pointer(&lineage->ambiguous, g_hash_table_unref);
  lineage->ambiguous = rf_ambiguous_symbols(column->node->state);
  for (guint i = 0; i < column->node->state->n_locations; i++) {
    if (step != NULL && step->child[i] == RF_NONE) {
      ends[i] = lineage->ends[step->residual[i]];
      continue;
    }
    if (step != NULL)
      add_descent(lineage, column, i, lineage->ends[step->residual[i]], fork);
    ends[i] = add_chip(lineage, column, i);
    right = fmax(right, ends[i].x);
  }
  if (step != NULL)
    add_moves(lineage, step, fork);
  g_free(lineage->ends);
  lineage->ends = ends;
  lineage->left = right + COLUMN_GAP;
}

/* The composed function, as a table at the end of the rows. */
static void add_composition(const Lineage *lineage, const RfState *now, const RfState *first) {
  for (guint i = 0; i < now->n_locations; i++) {
    const RfPen pen = pen_for(lineage, (RfLanes){i, i});
    const RfPoint end = {lineage->left - COLUMN_GAP / 2, lineage->ends[i].y};
    g_autofree char *entry = g_strdup_printf("%s ↦ %s", now->locations[i].name,
                                             first->locations[now->locations[i].origin].name);
    g_autoptr(RfText) text = rf_text_new_plain(entry, RF_STYLE_SANS, 2 * NAME_CHARS);
    rf_scene_begin_group(pen.scene, "origin", now->locations[i].name, NULL);
    rf_mark_line(
        &pen, "leader",
        (RfCurve){{lineage->ends[i].x + 4, end.y}, rf_point_mix(lineage->ends[i], end, 0.5), end},
        pen.scene->palette.edge, 1, RF_DOTTED);
    rf_mark_text(&pen, "label", text, (RfPoint){end.x + 8, end.y}, 0, RF_GHOST_SIZE,
                 pen.scene->palette.ink);
  }
}

static void add_composition_heading(const Lineage *lineage, guint n_steps) {
  const RfPen pen = rf_pen(lineage->scene);
  g_autofree char *last = g_strdup_printf("%u", n_steps);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, HEADING_CHARS);
  if (n_steps > 1) {
    rf_typesetter_add(&typesetter, "λ", RF_STYLE_ITALIC);
    rf_typesetter_add(&typesetter, "1", RF_STYLE_SUBSCRIPT);
    rf_typesetter_add(&typesetter, n_steps > 2 ? " ∘ … ∘ " : " ∘ ", 0);
  }
  rf_typesetter_add(&typesetter, n_steps > 0 ? "λ" : "id", n_steps > 0 ? RF_STYLE_ITALIC : 0);
  rf_typesetter_add(&typesetter, n_steps > 0 ? last : "", RF_STYLE_SUBSCRIPT);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  rf_scene_begin_group(pen.scene, "composition", NULL, NULL);
  rf_mark_text(&pen, "label", text, (RfPoint){lineage->left - COLUMN_GAP / 2 + 8, -ROW_HEIGHT}, 0,
               TERM_SIZE, pen.scene->palette.muted);
}

RfScene *rf_scene_lineage(const RfHistory *history, RfTheme theme, RfTerms terms, guint selected) {
  g_autoptr(GArray) generations = rf_generations_new(history, history->current);
  const RfHistoryNode *now = rf_history_node(history, history->current);
  Lineage lineage = {rf_scene_new(theme), terms, selected};
  for (guint i = 0; i < generations->len; i++) {
    const RfGeneration *generation = &g_array_index(generations, RfGeneration, i);
    const Column column = {rf_history_node(history, generation->node), generation->lanes};
    lineage.scene->panel = column.node->depth + 1;
    add_column(&lineage, &column);
  }
  lineage.scene->panel = 0;
  add_composition(&lineage, now->state, rf_history_node(history, 0)->state);
  add_composition_heading(&lineage, now->depth);
  g_clear_pointer(&lineage.ambiguous, g_hash_table_unref);
  g_free(lineage.ends);
  return lineage.scene;
}

guint rf_lineage_row_at(const RfHistory *history, RfPoint point) {
  const double row = round(point.y / ROW_HEIGHT);
  return row >= 0 && row < rf_history_node(history, history->current)->state->n_locations
             ? (guint)row
             : RF_NONE;
}
