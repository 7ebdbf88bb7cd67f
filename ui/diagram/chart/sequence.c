#include "ui/diagram/chart/sequence.h"

#include <glib/gi18n-lib.h>

#define MESSAGE_HEIGHT 34.0
#define MESSAGE_SIZE 15.0
#define FORK_HEIGHT 26.0
#define LEAST_LANE 44.0
#define LEAST_MARGIN 84.0
#define LANE_GAP 16.0
#define NUMBERS_WIDTH 40.0
#define FITTED_GAP 4.0
#define FITTED_MESSAGE_SIZE 13.0
#define FADED 0.62

enum { MESSAGE_CHARS = 24 };

typedef struct {
  const RfHistory *history;
  const RfChartStyle *style;
  RfGlossary *glossary;
  double lane;    /* with a width, that of each; else 0 */
  double *widths; /* by lane */
  double *edges;  /* by lane, and one more: where it starts */
  double margin;  /* from the environment's line to the lanes; 0 if there is no action */
  /* Layers, from the back: */
  RfPen lines;
  RfPen marks;
  double right; /* where the last lane ends */
  double y;
} Chart;

static const RfHistoryNode *node_of(const Chart *chart, const RfGeneration *generation) {
  return rf_history_node(chart->history, generation->node);
}

static double head_height(const Chart *chart) {
  return chart->lane > 0 ? RF_STACKED_CHIP_HEIGHT : RF_LANE_CHIP_HEIGHT;
}

static double message_size(const Chart *chart) {
  return chart->lane > 0 ? FITTED_MESSAGE_SIZE : MESSAGE_SIZE;
}

static gboolean is_hidden(const RfGeneration *generation, guint location) {
  return generation->looks->of[location].hidden;
}

static RfChip chip_of(const Chart *chart, const RfGeneration *generation, guint location,
                      GHashTable *ambiguous) {
  const RfLanes lanes = generation->lanes[location];
  return rf_chip_new(generation->looks, location,
                     (RfChipStyle){chart->style, chart->glossary, chart->lane > 0,
                                   (lanes.last - lanes.first + 1) * chart->lane - FITTED_GAP},
                     ambiguous);
}

static double x_of(const Chart *chart, const RfGeneration *generation, guint location) {
  const RfLanes lanes = generation->lanes[location];
  return (chart->edges[lanes.first] + chart->edges[lanes.last + 1]) / 2;
}

static RfText *message_new(const Chart *chart, const RfStep *step, const RfMove *move) {
  g_autoptr(GHashTable) ambiguous = rf_ambiguous_symbols(step->before);
  RfTypesetter typesetter;
  rf_chart_typeset(chart->style, &typesetter, step->before->model->store, MESSAGE_CHARS);
  rf_set_message(&typesetter, step->before, move, ambiguous);
  return rf_glossary_fit(chart->glossary, rf_typesetter_finish(&typesetter),
                         chart->lane > 0 ? chart->style->width / 2.5 / FITTED_MESSAGE_SIZE
                                         : G_MAXDOUBLE);
}

/* A location that only goes on keeps its lifeline; the children of one that splits get heads. */
static gboolean is_born(const RfStep *step, guint location) {
  return step == NULL || rf_step_count_residuals(step, step->residual[location]) > 1;
}

static void widen(const Chart *chart, RfLanes lanes, double width) {
  for (guint lane = lanes.first; lane <= lanes.last; lane++)
    chart->widths[lane] =
        fmax(fmax(chart->widths[lane], chart->lane > 0 ? chart->lane : LEAST_LANE),
             (width + (chart->lane > 0 ? FITTED_GAP : LANE_GAP)) / (lanes.last - lanes.first + 1));
}

/* In a fitted chart a message may reach over the next lane. */
static void measure(Chart *chart, const RfGeneration *generation, const RfStep *step) {
  const RfState *state = node_of(chart, generation)->state;
  g_autoptr(GHashTable) ambiguous = rf_ambiguous_symbols(state);
  for (guint p = 0; p < state->n_locations; p++) {
    if (is_hidden(generation, p))
      continue;
    widen(chart, generation->lanes[p], 0);
    if (!is_born(step, p))
      continue;
    g_auto(RfChip) chip = chip_of(chart, generation, p, ambiguous);
    widen(chart, generation->lanes[p], chip.width);
  }
  for (guint i = 0; step != NULL && i < step->n_moves && chart->lane == 0; i++) {
    const RfMove *move = &step->moves[i];
    g_autoptr(RfText) text = message_new(chart, step, move);
    const double width = text->width * MESSAGE_SIZE + LANE_GAP;
    RF_EACH_PARTICIPANT (port, move)
      if (!is_hidden(generation - 1, port->location))
        widen(chart, generation[-1].lanes[port->location], width);
    if (rf_move_is_action(move))
      chart->margin = fmax(chart->margin, fmax(width, LEAST_MARGIN) / 2 + LANE_GAP);
  }
}

/* Shares the style's width among the environment and the lanes that show. */
static void share_width(Chart *chart, const GArray *generations, guint n_lanes) {
  g_autofree gboolean *shows = g_new0(gboolean, n_lanes);
  guint n_shown = 0;
  for (guint i = 0; i < generations->len; i++) {
    const RfGeneration *generation = &g_array_index(generations, RfGeneration, i);
    const RfStep *step = i > 0 ? node_of(chart, generation)->step : NULL;
    for (guint k = 0; step != NULL && k < step->n_moves; k++)
      chart->margin = rf_move_is_action(&step->moves[k]) ? LEAST_MARGIN / 2 : chart->margin;
    for (guint p = 0; p < generation->looks->state->n_locations; p++)
      for (guint lane = generation->lanes[p].first; lane <= generation->lanes[p].last; lane++)
        shows[lane] |= !is_hidden(generation, p);
  }
  for (guint lane = 0; lane < n_lanes; lane++)
    n_shown += shows[lane] ? 1 : 0;
  chart->lane = CLAMP((chart->style->width - chart->margin - NUMBERS_WIDTH) / MAX(n_shown, 1), 1,
                      4 * LEAST_LANE);
}

static RfTint tint_of(const Chart *chart, const RfGeneration *generation, guint location) {
  return rf_tint(&chart->lines.scene->palette, generation->looks->of[location].hue);
}

static void add_straight(const RfPen *pen, RfPoint from, RfPoint to, RfColor color, double width,
                         RfDash dash) {
  rf_mark_line(pen, "line", (RfCurve){from, rf_point_mix(from, to, 0.5), to}, color, width, dash);
}

/* Down to the present height, from @top. A spent location has no lifeline. */
static void add_lifelines(const Chart *chart, const RfGeneration *generation, double top,
                          const RfStep *only_untouched) {
  const RfState *state = node_of(chart, generation)->state;
  for (guint p = 0; p < state->n_locations; p++) {
    const double x = x_of(chart, generation, p);
    if (state->locations[p].sum->n_offers == 0 || is_hidden(generation, p) ||
        (only_untouched != NULL && is_born(only_untouched, p)))
      continue;
    rf_scene_begin_group(chart->lines.scene, "lifeline", state->locations[p].name, NULL);
    const RfTint tint = tint_of(chart, generation, p);
    const RfPen pen = rf_chart_pen(chart->lines, generation->looks, p);
    add_straight(&pen, (RfPoint){x, top}, (RfPoint){x, chart->y},
                 tint.is_strong ? rf_color_mix(tint.face, tint.hue, 0.5) : tint.arrow,
                 tint.is_strong ? 4.5 : 1.6, RF_SOLID);
  }
}

/* The arrow to the @receiver of a reaction; with NULL, a move of one location. */
static void add_message(const Chart *chart, const RfGeneration *before, const RfStep *step,
                        const RfMove *move, const RfPort *receiver) {
  const RfPen *pen = &chart->marks;
  const RfPalette *palette = &pen->scene->palette;
  const RfLocation *locations = step->before->locations;
  const gboolean reaction = receiver != NULL;
  const gboolean is_internal = !reaction && !rf_move_is_action(move);
  if (is_hidden(before, rf_move_actor(move)) || (reaction && is_hidden(before, receiver->location)))
    return;
  const RfPoint own = {x_of(chart, before, rf_move_actor(move)), chart->y};
  const RfPoint other = {reaction      ? x_of(chart, before, receiver->location)
                         : is_internal ? own.x
                                       : -chart->margin,
                         own.y};
  const RfPoint from = move->kind == RF_MOVE_INPUT ? other : own;
  const RfPoint to = move->kind == RF_MOVE_INPUT ? own : other;
  g_autoptr(RfText) text = message_new(chart, step, move);
  const double width = text->width * message_size(chart);
  /* The name stands next to the sender, where it crosses no lifeline. */
  const double reach = copysign(width / 2 + 12, to.x - from.x);
  RfPoint middle = {from.x + reach, own.y - (is_internal ? 0 : 12)};
  if (chart->lane > 0)
    middle.x = fmax(fmin(middle.x, chart->right - width / 2), width / 2 - chart->margin - 8);
  rf_scene_begin_group(pen->scene, "message", locations[rf_move_actor(move)].name,
                       reaction ? locations[receiver->location].name : NULL);
  rf_mark_box(pen, "patch", (RfBox){middle, width + 4, message_size(chart) + 2}, 4, palette->paper,
              RF_CLEAR, 0, RF_SOLID);
  if (!is_internal)
    rf_mark_path(pen, &(RfCurve){from, rf_point_mix(from, to, 0.5), to}, 1,
                 reaction ? palette->live : palette->muted, 1.7, 10);
  rf_mark_box(pen, "dot", (RfBox){from, 7, 7}, 3.5,
              rf_move_is_action(move) ? palette->muted : palette->live, RF_CLEAR, 0, RF_SOLID);
  rf_mark_text(pen, "text", text, middle, 0.5, message_size(chart),
               rf_move_is_action(move) ? palette->ink : palette->live_ink);
}

static void add_heads(const Chart *chart, const RfGeneration *generation, const RfStep *step) {
  const RfState *state = node_of(chart, generation)->state;
  g_autoptr(GHashTable) ambiguous = rf_ambiguous_symbols(state);
  for (guint p = 0; p < state->n_locations; p++) {
    if (!is_born(step, p) || is_hidden(generation, p))
      continue;
    g_auto(RfChip) chip = chip_of(chart, generation, p, ambiguous);
    const RfPen pen = rf_chart_pen(chart->marks, generation->looks, p);
    rf_mark_chip(&pen, &chip,
                 (RfPoint){x_of(chart, generation, p), chart->y - head_height(chart) / 2});
  }
}

/* A fork to each child of a location that splits, and a bar under one that is spent. Returns
 * whether any has split. */
static gboolean add_forks(const Chart *chart, const RfGeneration *generation, const RfStep *step) {
  gboolean forked = FALSE;
  for (guint p = 0; p < step->after->n_locations; p++) {
    const RfLocation *child = &step->after->locations[p];
    const RfPoint start = {x_of(chart, generation - 1, step->residual[p]), chart->y};
    const RfPoint end = {x_of(chart, generation, p), chart->y + FORK_HEIGHT};
    const RfPoint middle = rf_point_mix(start, end, 0.5);
    const RfColor color = tint_of(chart, generation, p).arrow;
    if (step->child[p] == RF_NONE ||
        is_hidden(is_born(step, p) ? generation : generation - 1,
                  is_born(step, p) ? p : step->residual[p]) ||
        (!is_born(step, p) && child->sum->n_offers > 0))
      continue;
    rf_scene_begin_group(chart->lines.scene, is_born(step, p) ? "fork" : "end", child->name, NULL);
    if (!is_born(step, p)) {
      add_straight(&chart->lines, (RfPoint){start.x - 8, start.y}, (RfPoint){start.x + 8, start.y},
                   color, 3, RF_SOLID);
      continue;
    }
    rf_mark_line(&chart->lines, "line", (RfCurve){start, {start.x, middle.y}, middle}, color, 1.6,
                 RF_SOLID);
    rf_mark_line(&chart->lines, "line", (RfCurve){middle, {end.x, middle.y}, end}, color, 1.6,
                 RF_SOLID);
    forked = TRUE;
  }
  return forked;
}

/* The messages of a simultaneous step stand close together. */
static void add_step(Chart *chart, const RfGeneration *generation) {
  const RfStep *step = node_of(chart, generation)->step;
  double top = chart->y;
  for (guint i = 0; i < step->n_moves; i++) {
    chart->y += 0.75 * MESSAGE_HEIGHT;
    if (step->moves[i].n_participants == 1)
      add_message(chart, generation - 1, step, &step->moves[i], NULL);
    RF_EACH_RECEIVER (port, &step->moves[i])
      add_message(chart, generation - 1, step, &step->moves[i], port);
  }
  chart->y += 0.25 * MESSAGE_HEIGHT;
  add_lifelines(chart, generation - 1, top, NULL);
  top = chart->y;
  if (!add_forks(chart, generation, step))
    return;
  chart->y += FORK_HEIGHT + head_height(chart);
  add_lifelines(chart, generation, top, step);
  add_heads(chart, generation, step);
}

static void add_number(const Chart *chart, const RfGeneration *generation, RfBox row) {
  const RfHistoryNode *node = node_of(chart, generation);
  g_autofree char *number = g_strdup_printf("%u", node->depth);
  g_autoptr(RfText) text = rf_text_new_plain(number, RF_STYLE_SANS | RF_STYLE_BOLD, G_MAXUINT);
  const RfPoint corner = rf_box_corner(row);
  const double first = corner.y + 0.75 * MESSAGE_HEIGHT;
  const double last = first + 0.75 * MESSAGE_HEIGHT * (node->step->n_moves - 1);
  rf_scene_begin_group(chart->marks.scene, "step", NULL, NULL);
  rf_mark_text(&chart->marks, "label", text, (RfPoint){corner.x + 22, (first + last) / 2}, 1,
               RF_GHOST_SIZE, chart->marks.scene->palette.muted);
  if (last > first)
    add_straight(&chart->marks, (RfPoint){corner.x + 27, first - 4},
                 (RfPoint){corner.x + 27, last + 4}, chart->marks.scene->palette.muted, 1.2,
                 RF_SOLID);
}

static void add_environment(const Chart *chart) {
  const RfPen pen = rf_pen(chart->lines.scene);
  g_autoptr(RfText) text = rf_text_new_plain(_("environment"), RF_STYLE_SANS, G_MAXUINT);
  rf_scene_begin_group(pen.scene, "environment", NULL, NULL);
  rf_mark_text(&pen, "label", text, (RfPoint){-chart->margin, -RF_LANE_CHIP_HEIGHT / 2}, 0.5,
               RF_GHOST_SIZE, pen.scene->palette.muted);
  add_straight(&pen, (RfPoint){-chart->margin, 0}, (RfPoint){-chart->margin, chart->y},
               pen.scene->palette.edge, 1.4, RF_DASHED);
}

RfScene *rf_scene_sequence(const RfHistory *history, guint last, const RfChartStyle *style,
                           GArray *rows) {
  g_autoptr(GArray) array = rf_generations_new(history, last, style);
  g_autoptr(RfScene) marks = rf_scene_new(style->theme);
  g_auto(RfGlossary) glossary = rf_glossary_new();
  const RfGeneration *generations = &g_array_index(array, RfGeneration, 0);
  const guint n_lanes = rf_history_node(history, last)->state->n_locations;
  g_autofree double *widths = g_new0(double, n_lanes + 1);
  g_autofree double *edges = g_new0(double, n_lanes + 1);
  Chart chart = {history,      style, &glossary, 0,
                 widths,       edges, 0,         rf_pen(rf_scene_new(style->theme)),
                 rf_pen(marks)};
  if (style->width > 0)
    share_width(&chart, array, n_lanes);
  for (guint i = 0; i < array->len; i++)
    measure(&chart, &generations[i], i > 0 ? node_of(&chart, &generations[i])->step : NULL);
  for (guint lane = 0; lane < n_lanes; lane++)
    edges[lane + 1] = edges[lane] + widths[lane];
  chart.right = edges[n_lanes];
  const double left = -chart.margin - NUMBERS_WIDTH;
  for (guint i = 0; i < array->len; i++) {
    const double top = i > 0 ? chart.y : -head_height(&chart) - 4;
    const gboolean ahead =
        node_of(&chart, &generations[i])->depth > rf_history_node(history, history->current)->depth;
    chart.lines.dim = chart.marks.dim = ahead ? FADED : 0;
    chart.lines.scene->panel = marks->panel = node_of(&chart, &generations[i])->depth + 1;
    if (i == 0)
      add_heads(&chart, generations, NULL);
    else
      add_step(&chart, &generations[i]);
    const RfChartRow row = {
        generations[i].node,
        rf_box_between((RfPoint){left, top}, (RfPoint){edges[n_lanes], chart.y})};
    if (i > 0)
      add_number(&chart, &generations[i], row.box);
    if (rows != NULL)
      g_array_append_val(rows, row);
  }
  chart.lines.scene->panel = 0;
  chart.y += MESSAGE_HEIGHT / 2;
  add_lifelines(&chart, &generations[array->len - 1], chart.y - MESSAGE_HEIGHT / 2, NULL);
  if (chart.margin > 0)
    add_environment(&chart);
  rf_scene_append(chart.lines.scene, marks, (RfPoint){0, 0}, 1, 0);
  rf_glossary_add(chart.lines.scene, &glossary, style->width);
  return chart.lines.scene;
}
