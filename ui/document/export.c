#include "ui/document/export.h"

#include "core/base/error.h"
#include "ui/diagram/chart/lineage.h"
#include "ui/diagram/chart/plot.h"
#include "ui/diagram/chart/proof.h"
#include "ui/diagram/chart/sequence.h"
#include "ui/diagram/figure/figure.h"
#include "ui/document/handout.h"
#include "ui/document/ramify-file.h"

#define PLOT_WIDTH 460.0
#define PLOT_ROW_HEIGHT 96.0

/* With what the exploration keeps of them. */
static RfExportOptions complete(const RfExportOptions *given, const RfExploration *exploration) {
  RfExportOptions options = *given;
  options.styling = exploration->setup.styling;
  options.terms =
      given->terms != RF_TERMS_SHORT ? given->terms : rf_styling_get(options.styling).terms;
  return options;
}

static const char *why_impossible(const RfExploration *exploration,
                                  const RfExportOptions *options) {
  if (options->figure == RF_FIGURE_ANIMATION && options->format != RF_FORMAT_SVG)
    return _("only SVG can hold an animation");
  if (options->figure != RF_FIGURE_STATE && options->format == RF_FORMAT_LAYOUT)
    return _("a layout in JSON is of one state only");
  if (options->figure == RF_FIGURE_LINEAGE && options->format == RF_FORMAT_DOT)
    return _("a lineage cannot be written as DOT; a strip has the same λ arrows");
  if (rf_figure_is_chart(options->figure) && options->format == RF_FORMAT_DOT)
    return _("this figure cannot be written as DOT");
  if ((options->figure == RF_FIGURE_STEP || options->figure == RF_FIGURE_ANIMATION ||
       options->figure == RF_FIGURE_DERIVATION) &&
      rf_exploration_now(exploration)->step == NULL)
    return _("this figure shows a step, but none has been taken");
  if (options->figure == RF_FIGURE_DERIVATION && options->milner &&
      !rf_step_is_of_ccs(rf_exploration_now(exploration)->step))
    return _("Milner’s rules prove one move of a file in plain CCS");
  if (options->figure == RF_FIGURE_PLOT && exploration->model->watched->len == 0)
    return _("this figure plots what a view watches, but the model has no “watch”");
  return NULL;
}

/* Leaves in @nodes those of the states that @styling lists, if it lists any. */
static gboolean pick_states(GArray *nodes, RfStyling styling, GError **error) {
  if (styling.n_states > 0 && styling.states[styling.n_states - 1] >= nodes->len)
    return rf_refuse(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                         _("the run has no state %u: its states are 0 to %u"),
                                         styling.states[styling.n_states - 1], nodes->len - 1));
  for (guint i = 0; i < styling.n_states; i++)
    g_array_index(nodes, guint, i) = g_array_index(nodes, guint, styling.states[i]);
  g_array_set_size(nodes, styling.n_states > 0 ? styling.n_states : nodes->len);
  return TRUE;
}

/* The nodes (guint) that the figure shows. */
static GArray *figure_nodes(const RfExploration *exploration, const RfExportOptions *options,
                            GError **error) {
  const char *why = why_impossible(exploration, options);
  if (why != NULL)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, "%s", why));
  g_autoptr(GArray) nodes = rf_history_path(exploration->history, exploration->history->current);
  if (options->figure <= RF_FIGURE_STEP || options->figure == RF_FIGURE_DERIVATION) {
    g_array_remove_range(nodes, 0, nodes->len - (options->figure == RF_FIGURE_STEP ? 2 : 1));
    return g_steal_pointer(&nodes);
  }
  /* A chart shows the last steps of a longer run. */
  if (rf_figure_is_chart(options->figure))
    return g_steal_pointer(&nodes);
  if (options->figure == RF_FIGURE_STRIP &&
      !pick_states(nodes, rf_styling_get(options->styling), error))
    return NULL;
  gsize parts = 0;
  for (guint i = 0; i < nodes->len; i++) {
    const RfState *state =
        rf_history_node(exploration->history, g_array_index(nodes, guint, i))->state;
    parts += state->n_locations + state->n_edges;
  }
  if (nodes->len <= RF_LIMIT_FIGURE_STEPS + 1 && parts <= RF_LIMIT_FIGURE_PARTS)
    return g_steal_pointer(&nodes);
  return rf_fail(
      error,
      rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                   _("a figure of a run is limited to %d steps, and %d locations and edges in all"),
                   RF_LIMIT_FIGURE_STEPS, RF_LIMIT_FIGURE_PARTS));
}

static GPtrArray *figure_pictures(RfExploration *exploration, const RfExportOptions *options,
                                  GCancellable *cancellable, GError **error) {
  g_autoptr(GArray) nodes = figure_nodes(exploration, options, error);
  if (nodes == NULL)
    return NULL;
  g_autoptr(GPtrArray) pictures = g_ptr_array_new_with_free_func((GDestroyNotify)rf_picture_unref);
  for (guint i = 0; i < nodes->len; i++) {
    RfPicture *picture =
        rf_exploration_picture(exploration, g_array_index(nodes, guint, i), cancellable, error);
    if (picture == NULL)
      return NULL;
    g_ptr_array_add(pictures, picture);
  }
  return g_steal_pointer(&pictures);
}

static RfChartStyle chart_style(const RfExportOptions *options, RfLegend *legend) {
  return (RfChartStyle){options->theme,          options->terms, options->styling,
                        rf_figure_room(options), legend,         options->milner};
}

static RfProof *find_proof(const RfExploration *exploration, const RfExportOptions *options,
                           GError **error) {
  g_autoptr(GArray) nodes = figure_nodes(exploration, options, error);
  const RfChartStyle style = chart_style(options, NULL);
  return nodes != NULL ? rf_proof_new(rf_exploration_now(exploration)->step, &style, error) : NULL;
}

static RfScene *draw_plot(const RfExploration *exploration, const RfChartStyle *style) {
  g_autoptr(RfPlot) plot = rf_plot_new();
  rf_plot_follow(plot, exploration->history, exploration->history->current);
  return rf_scene_plot(plot, style->theme,
                       (RfPlotView){style->width > 0 ? style->width : PLOT_WIDTH, PLOT_ROW_HEIGHT,
                                    rf_exploration_now(exploration)->depth});
}

static RfScene *draw_chart(const RfExploration *exploration, const RfExportOptions *options,
                           GError **error) {
  const RfHistory *history = exploration->history;
  if (options->figure == RF_FIGURE_DERIVATION) {
    g_autoptr(RfProof) proof = find_proof(exploration, options, error);
    return proof != NULL ? rf_scene_proof(proof, options->theme) : NULL;
  }
  g_autoptr(GArray) nodes = figure_nodes(exploration, options, error);
  if (nodes == NULL || !rf_picture_can_show(rf_exploration_now(exploration)->state, error))
    return NULL;
  g_autoptr(RfLegend) legend = rf_legend_new();
  const RfChartStyle style = chart_style(options, options->legend ? legend : NULL);
  RfScene *scene = options->figure == RF_FIGURE_PLOT ? draw_plot(exploration, &style)
                   : options->figure == RF_FIGURE_LINEAGE
                       ? rf_scene_lineage(history, &style, RF_NONE)
                       : rf_scene_sequence(history, history->current, &style, NULL);
  const RfBox bounds = rf_scene_bounds(scene);
  rf_legend_add(scene, bounds,
                style.width > 0 ? style.width : fmax(bounds.width, RF_LEAST_LEGEND_WIDTH), legend);
  return scene;
}

/* On failure it has no scene. A chart has no pictures. */
static RfDrawing draw(RfExploration *exploration, const RfExportOptions *options,
                      GCancellable *cancellable, GError **error) {
  if (rf_figure_is_chart(options->figure)) {
    RfScene *chart = draw_chart(exploration, options, error);
    return (RfDrawing){.scene = chart != NULL ? rf_export_scale(chart, options) : NULL};
  }
  g_autoptr(GPtrArray) pictures = figure_pictures(exploration, options, cancellable, error);
  return pictures != NULL ? rf_drawing_new(pictures, options, cancellable) : (RfDrawing){0};
}

RfScene *rf_export_preview(RfExploration *exploration, const RfExportOptions *options,
                           GCancellable *cancellable, GError **error) {
  const RfExportOptions whole = complete(options, exploration);
  g_auto(RfDrawing) drawing = draw(exploration, &whole, cancellable, error);
  return g_steal_pointer(&drawing.scene);
}

static GBytes *write_file(RfExploration *exploration, const RfExportOptions *options,
                          RfFigureSize *size, GCancellable *cancellable, GError **error) {
  const char *title = rf_exploration_process_name(exploration);
  if (options->format == RF_FORMAT_EXPLORATION)
    return rf_exploration_draw(exploration, cancellable, error)
               ? rf_exploration_write(exploration, NULL, error)
               : NULL;
  if (options->format == RF_FORMAT_HANDOUT)
    return rf_handout_write(exploration, options, NULL, cancellable, error);
  if (options->format == RF_FORMAT_DOT) {
    g_autoptr(GPtrArray) pictures = figure_pictures(exploration, options, cancellable, error);
    return pictures != NULL ? rf_figure_to_dot(pictures, options) : NULL;
  }
  /* Only a drawing can be held to a width. */
  if (options->figure == RF_FIGURE_DERIVATION && options->format == RF_FORMAT_TIKZ &&
      options->width == 0) {
    g_autoptr(RfProof) proof = find_proof(exploration, options, error);
    return proof != NULL ? rf_proof_to_tex(proof, options->fragment) : NULL;
  }
  g_auto(RfDrawing) drawing = draw(exploration, options, cancellable, error);
  if (drawing.scene == NULL)
    return NULL;
  if (options->figure == RF_FIGURE_ANIMATION)
    return rf_figure_animate(drawing.pictures, options, rf_export_blank_page(options, title), size);
  if (size != NULL)
    *size = rf_export_measure(drawing.scene, options);
  return options->format == RF_FORMAT_LAYOUT
             ? rf_figure_to_json(drawing.pictures->pdata[0], options, drawing.scale)
             : rf_export_scene(drawing.scene, options, title, error);
}

GBytes *rf_export(RfExploration *exploration, const RfExportOptions *options, RfFigureSize *size,
                  GCancellable *cancellable, GError **error) {
  const RfExportOptions whole = complete(options, exploration);
  return write_file(exploration, &whole, size, cancellable, error);
}

GBytes *rf_export_map(const RfMap *map, const RfExportOptions *options, RfFigureSize *size,
                      GError **error) {
  if (options->format == RF_FORMAT_DOT)
    return rf_map_to_dot(map);
  if (options->format > RF_FORMAT_DOT)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("a state space cannot be written in this format")));
  g_autoptr(RfScene) scene = rf_export_scale(
      rf_scene_map(map, &(RfView){.theme = options->theme}, RF_NO_MAP_MARKS), options);
  if (size != NULL)
    *size = rf_export_measure(scene, options);
  return rf_export_scene(scene, options, NULL, error);
}
