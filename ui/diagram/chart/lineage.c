#include "ui/diagram/chart/lineage.h"

#define ROW_HEIGHT 36.0
#define COLUMN_GAP 58.0
#define FITTED_ROW_HEIGHT 29.0
#define FITTED_COLUMN_GAP 40.0
#define HEADING_SIZE 13.0
#define TERM_SIZE 14.0
#define LEAST_COMPOSITION 80.0
#define DIMMED 0.62

enum { NAME_CHARS = 20, HEADING_CHARS = 24 };

typedef struct {
  const RfHistoryNode *node;
  const RfLanes *rows; /* by location */
  const RfLooks *looks;
} Column;

typedef struct {
  RfScene *scene;
  const RfChartStyle *style;
  RfGlossary *glossary;
  guint n_rows;
  double row_height;
  double gap;
  guint selected;
  GHashTable *ambiguous; /* in the state of the last column */
  double left;           /* of the next column */
  double top;            /* of the band: the height of its first row */
  RfPoint *ends;         /* by location of the last column: where its last chip ends */
} Lineage;

static double height_of(const Lineage *lineage, RfLanes rows) {
  return lineage->top + rf_lanes_middle(rows) * lineage->row_height;
}

static RfPen pen_for(const Lineage *lineage, RfLanes rows) {
  RfPen pen = rf_pen(lineage->scene);
  if (lineage->selected != RF_NONE &&
      (lineage->selected < rows.first || lineage->selected > rows.last))
    pen.dim = DIMMED;
  return pen;
}

/* Two columns should fit side by side. */
static RfChip chip_of(const Lineage *lineage, const Column *column, guint index,
                      GHashTable *ambiguous) {
  return rf_chip_new(column->looks, index,
                     (RfChipStyle){lineage->style, lineage->glossary, FALSE,
                                   (lineage->style->width - lineage->gap) / 2},
                     ambiguous);
}

/* Returns where the chip ends. */
static RfPoint add_chip(const Lineage *lineage, const Column *column, guint index) {
  const RfPen pen = rf_chart_pen(pen_for(lineage, column->rows[index]), column->looks, index);
  const double y = height_of(lineage, column->rows[index]);
  if (column->looks->of[index].hidden)
    return (RfPoint){lineage->left, y};
  g_auto(RfChip) chip = chip_of(lineage, column, index, lineage->ambiguous);
  rf_mark_chip(&pen, &chip, (RfPoint){lineage->left + chip.width / 2, y});
  return (RfPoint){lineage->left + chip.width, y};
}

/* From a child back to its parent's chip: along the parent's row, then branching at @fork. */
static void add_descent(const Lineage *lineage, const Column *column, guint index, RfPoint parent,
                        double fork) {
  const RfStep *step = column->node->step;
  const RfPalette *palette = &lineage->scene->palette;
  const RfPen pen = pen_for(lineage, column->rows[index]);
  const RfColor color = rf_tint(palette, column->looks->of[index].hue).arrow;
  const RfPoint start = {fork, parent.y};
  const RfPoint end = {lineage->left, height_of(lineage, column->rows[index])};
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

static void add_moves(const Lineage *lineage, const RfStep *step, const RfLooks *before, double x) {
  const RfPen pen = rf_pen(lineage->scene);
  const RfColor live = pen.scene->palette.live;
  for (const RfMove *move = step->moves; move < step->moves + step->n_moves; move++) {
    if (before->of[rf_move_actor(move)].hidden)
      continue;
    const RfPoint from = {x, lineage->ends[rf_move_actor(move)].y};
    rf_scene_begin_group(pen.scene, "move", step->before->locations[rf_move_actor(move)].name,
                         NULL);
    rf_mark_box(&pen, "dot", (RfBox){from, 7, 7}, 3.5, live, RF_CLEAR, 0, RF_SOLID);
    RF_EACH_RECEIVER (port, move) {
      const RfPoint to = {x, lineage->ends[port->location].y};
      if (!before->of[port->location].hidden)
        rf_mark_arrow(&pen, (RfCurve){from, rf_point_mix(from, to, 0.5), to}, live, 1.6, RF_SOLID);
    }
  }
}

static RfText *heading_new(const Lineage *lineage, const RfHistoryNode *node) {
  RfTypesetter typesetter;
  rf_chart_typeset(lineage->style, &typesetter, node->state->model->store, HEADING_CHARS);
  typesetter.room = lineage->style->width > 0 ? HEADING_CHARS : typesetter.room;
  g_autofree char *number = g_strdup_printf("%u  ", node->depth);
  rf_typesetter_add(&typesetter, number, RF_STYLE_SANS | RF_STYLE_BOLD);
  for (guint i = 0; i < node->step->n_moves; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : "", 0);
    rf_set_message(&typesetter, node->step->before, &node->step->moves[i], lineage->ambiguous);
  }
  return rf_typesetter_finish(&typesetter);
}

/* If what is that @wide would stick out, it starts a band, whose rows are headed by the names that
 * they have in the @last column. */
static void make_room(Lineage *lineage, double wide, const Column *last) {
  const RfPen pen = rf_pen(lineage->scene);
  const double drop = (lineage->n_rows + 1.5) * lineage->row_height;
  if (lineage->style->width == 0 || lineage->left + wide <= lineage->style->width)
    return;
  lineage->top += drop;
  lineage->left = 0;
  for (guint i = 0; i < last->node->state->n_locations; i++) {
    const RfLook *look = &last->looks->of[i];
    g_autoptr(RfText) name =
        look->mark.name != NULL ? rf_text_new_written(look->mark.name, RF_STYLE_SANS, TRUE)
                                : rf_text_new_plain(look->mark.location, RF_STYLE_SANS, NAME_CHARS);
    const double size = look->mark.name != NULL ? RF_GIVEN_NAME_SIZE : RF_NAME_SIZE;
    lineage->ends[i] = (RfPoint){name->width * size + 3, lineage->ends[i].y + drop};
    if (look->hidden)
      continue;
    lineage->left = fmax(lineage->left, lineage->ends[i].x);
    rf_scene_begin_group(pen.scene, "continued", last->node->state->locations[i].name, NULL);
    rf_mark_text(&pen, "name", name, (RfPoint){0, lineage->ends[i].y}, 0, size,
                 pen.scene->palette.muted);
  }
  lineage->left += lineage->gap;
}

static double measure_column(const Lineage *lineage, const Column *column) {
  g_autoptr(GHashTable) ambiguous = rf_ambiguous_symbols(column->node->state);
  double width = 0;
  for (guint i = 0; i < column->node->state->n_locations && lineage->style->width > 0; i++) {
    if (column->node->step->child[i] == RF_NONE || column->looks->of[i].hidden)
      continue;
    g_auto(RfChip) chip = chip_of(lineage, column, i, ambiguous);
    width = fmax(width, chip.width);
  }
  return width;
}

/* @last is the column before, or NULL. */
static void add_column(Lineage *lineage, const Column *column, const Column *last) {
  const RfPen pen = rf_pen(lineage->scene);
  const RfStep *step = last != NULL ? column->node->step : NULL;
  g_autoptr(RfText) heading = step != NULL ? heading_new(lineage, column->node) : NULL;
  const double lead = lineage->gap * 0.58;
  if (step != NULL)
    make_room(lineage, fmax(measure_column(lineage, column), heading->width * HEADING_SIZE - lead),
              last);
  const double fork = lineage->left - lead;
  RfPoint *ends = g_new0(RfPoint, column->node->state->n_locations);
  double right = step != NULL ? fork + heading->width * HEADING_SIZE -
                                    (lineage->style->width > 0 ? lead / 2 : 0)
                              : 0;
  rf_scene_begin_group(pen.scene, "step", NULL, NULL);
  if (step != NULL)
    rf_mark_text(&pen, "label", heading, (RfPoint){fork - 4, lineage->top - lineage->row_height}, 0,
                 HEADING_SIZE, pen.scene->palette.live_ink);
  g_clear_pointer(&lineage->ambiguous, g_hash_table_unref);
  lineage->ambiguous = rf_ambiguous_symbols(column->node->state);
  for (guint i = 0; i < column->node->state->n_locations; i++) {
    if (step != NULL && step->child[i] == RF_NONE) {
      ends[i] = lineage->ends[step->residual[i]];
      continue;
    }
    if (step != NULL && !column->looks->of[i].hidden && !last->looks->of[step->residual[i]].hidden)
      add_descent(lineage, column, i, lineage->ends[step->residual[i]], fork);
    ends[i] = add_chip(lineage, column, i);
    right = fmax(right, ends[i].x);
  }
  if (step != NULL)
    add_moves(lineage, step, last->looks, fork);
  g_free(lineage->ends);
  lineage->ends = ends;
  lineage->left = right + lineage->gap;
}

static void set_name(RfTypesetter *typesetter, const RfStyling *styling, const char *location) {
  const char *given = rf_styling_mark(styling, location).name;
  g_autoptr(RfText) name = given != NULL ? rf_text_new_written(given, RF_STYLE_SANS, TRUE)
                                         : rf_text_new_plain(location, RF_STYLE_SANS, NAME_CHARS);
  for (guint i = 0; i < name->runs->len; i++) {
    const RfRun *run = &g_array_index(name->runs, RfRun, i);
    rf_typesetter_add(typesetter, run->text, run->style);
  }
}

static RfText *origin_new(const Lineage *lineage, const RfState *now, const RfState *first,
                          guint location) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
  set_name(&typesetter, lineage->style->styling, now->locations[location].name);
  rf_typesetter_add(&typesetter, " ↦ ", RF_STYLE_SANS);
  set_name(&typesetter, lineage->style->styling,
           first->locations[now->locations[location].origin].name);
  return rf_typesetter_finish(&typesetter);
}

/* The composed function, as a table at the end of the rows. */
static void add_composition(Lineage *lineage, const Column *last, const RfState *first) {
  const RfState *now = last->node->state;
  double widest = LEAST_COMPOSITION;
  for (guint i = 0; i < now->n_locations && lineage->style->width > 0; i++) {
    g_autoptr(RfText) text = origin_new(lineage, now, first, i);
    widest = fmax(widest, text->width * RF_GHOST_SIZE);
  }
  make_room(lineage, widest + 8 - lineage->gap / 2, last);
  for (guint i = 0; i < now->n_locations; i++) {
    if (last->looks->of[i].hidden)
      continue;
    const RfPen pen = pen_for(lineage, (RfLanes){i, i});
    const RfPoint end = {lineage->left - lineage->gap / 2, lineage->ends[i].y};
    g_autoptr(RfText) text = origin_new(lineage, now, first, i);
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
  rf_chart_typeset(lineage->style, &typesetter, NULL, HEADING_CHARS);
  if (n_steps > 1) {
    rf_typesetter_add(&typesetter, "λ", RF_STYLE_ITALIC);
    rf_typesetter_add(&typesetter, "1", RF_STYLE_SUBSCRIPT);
    rf_typesetter_add(&typesetter, n_steps > 2 ? " ∘ … ∘ " : " ∘ ", 0);
  }
  rf_typesetter_add(&typesetter, n_steps > 0 ? "λ" : "id", n_steps > 0 ? RF_STYLE_ITALIC : 0);
  rf_typesetter_add(&typesetter, n_steps > 0 ? last : "", RF_STYLE_SUBSCRIPT);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  rf_scene_begin_group(pen.scene, "composition", NULL, NULL);
  rf_mark_text(&pen, "label", text,
               (RfPoint){lineage->left - lineage->gap / 2 + 8, lineage->top - lineage->row_height},
               0, TERM_SIZE, pen.scene->palette.muted);
}

RfScene *rf_scene_lineage(const RfHistory *history, const RfChartStyle *style, guint selected) {
  g_autoptr(GArray) generations = rf_generations_new(history, history->current, style);
  g_auto(RfGlossary) glossary = rf_glossary_new();
  const RfHistoryNode *now = rf_history_node(history, history->current);
  Lineage lineage = {rf_scene_new(style->theme),
                     style,
                     &glossary,
                     now->state->n_locations,
                     style->width > 0 ? FITTED_ROW_HEIGHT : ROW_HEIGHT,
                     style->width > 0 ? FITTED_COLUMN_GAP : COLUMN_GAP,
                     selected};
  Column last = {0};
  for (guint i = 0; i < generations->len; i++) {
    const RfGeneration *generation = &g_array_index(generations, RfGeneration, i);
    const Column column = {rf_history_node(history, generation->node), generation->lanes,
                           generation->looks};
    lineage.scene->panel = column.node->depth + 1;
    add_column(&lineage, &column, i > 0 ? &last : NULL);
    last = column;
  }
  lineage.scene->panel = 0;
  add_composition(&lineage, &last, rf_history_node(history, 0)->state);
  add_composition_heading(&lineage, now->depth);
  rf_glossary_add(lineage.scene, &glossary, style->width);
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
