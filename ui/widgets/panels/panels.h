/* The panels round the canvas. Each follows the selection that it is attached to, and keeps a
 * reference to it. */
#pragma once

#include "ui/diagram/figure/page.h"
#include "ui/diagram/scene/legend.h"
#include "ui/widgets/canvas/player.h"
#include "ui/widgets/model/document.h"
#include "ui/widgets/model/lectern.h"
#include "ui/widgets/model/progress.h"
#include "ui/widgets/model/simulator.h"

/* The moves on offer, to select, pick and fire. */
#define RF_TYPE_MOVE_LIST (rf_move_list_get_type())
G_DECLARE_FINAL_TYPE(RfMoveList, rf_move_list, RF, MOVE_LIST, AdwBin)
void rf_move_list_attach(RfMoveList *self, RfSimulator *simulator);

/* The properties of a model, which it checks after each edit, and a field to ask another. It shows
 * itself only if it has some. Its signal "compare" has the RfProperty of a relation to look into.
 */
#define RF_TYPE_PROPERTY_LIST (rf_property_list_get_type())
G_DECLARE_FINAL_TYPE(RfPropertyList, rf_property_list, RF, PROPERTY_LIST, GtkBox)
void rf_property_list_attach(RfPropertyList *self, RfDocument *document, RfSimulator *simulator);
/* Shows the field, and gives it the focus. */
void rf_property_list_ask(RfPropertyList *self);
/* Checks a formula or a @question on each of the @processes; with NULL, on the one shown. */
void rf_property_list_ask_of(RfPropertyList *self, const char *question,
                             const char *const *processes);
gboolean rf_property_list_is_busy(const RfPropertyList *self);

/* A model's exercises. It shows itself only if there are some. Its signal "try" has the RfProperty
 * of a game to play, or of a process to write. */
#define RF_TYPE_TASK_LIST (rf_task_list_get_type())
G_DECLARE_FINAL_TYPE(RfTaskList, rf_task_list, RF, TASK_LIST, GtkBox)
void rf_task_list_attach(RfTaskList *self, RfSimulator *simulator);
gboolean rf_task_list_is_busy(const RfTaskList *self);

/* The scenes of a lecture. */
#define RF_TYPE_SCENE_BAR (rf_scene_bar_get_type())
G_DECLARE_FINAL_TYPE(RfSceneBar, rf_scene_bar, RF, SCENE_BAR, GtkBox)
void rf_scene_bar_attach(RfSceneBar *self, RfLectern *lectern);
void rf_scene_bar_edit_caption(RfSceneBar *self);

/* A button whose popover puts a ready-made question into @entry, and activates that. */
GtkWidget *rf_recipes_button_new(GtkEntry *entry);

/* Shows a run of @process in the Graph view: the steps named in @run, then those of @loop, which
 * may be NULL, left to be stepped. */
void rf_replay(GtkWidget *widget, RfSimulator *simulator, const char *process, GStrv run,
               GStrv loop);

/* The selected location, or a list of all. */
#define RF_TYPE_INSPECTOR (rf_inspector_get_type())
G_DECLARE_FINAL_TYPE(RfInspector, rf_inspector, RF, INSPECTOR, AdwBin)
void rf_inspector_attach(RfInspector *self, RfSimulator *simulator);

/* The last step: its rule, λ, and the new edges by reason. */
#define RF_TYPE_EXPLANATION (rf_explanation_get_type())
G_DECLARE_FINAL_TYPE(RfExplanation, rf_explanation, RF, EXPLANATION, AdwBin)
void rf_explanation_attach(RfExplanation *self, RfSimulator *simulator);
char *rf_step_sentence(const RfStep *step);
/* What the step to @picture shows at time @t, in a sentence. */
char *rf_step_caption(const RfPicture *picture, double t);

/* The single barbs, of which the user composes sets. */
#define RF_TYPE_BARB_LIST (rf_barb_list_get_type())
G_DECLARE_FINAL_TYPE(RfBarbList, rf_barb_list, RF, BARB_LIST, AdwBin)
void rf_barb_list_attach(RfBarbList *self, RfSimulator *simulator);

#define RF_TYPE_PROCESS_CHOOSER (rf_process_chooser_get_type())
G_DECLARE_FINAL_TYPE(RfProcessChooser, rf_process_chooser, RF, PROCESS_CHOOSER, AdwBin)
void rf_process_chooser_attach(RfProcessChooser *self, RfSimulator *simulator);
void rf_process_chooser_open(RfProcessChooser *self);

/* The history, as a tree. */
#define RF_TYPE_TIMELINE (rf_timeline_get_type())
G_DECLARE_FINAL_TYPE(RfTimeline, rf_timeline, RF, TIMELINE, GtkWidget)
void rf_timeline_attach(RfTimeline *self, RfSimulator *simulator);
/* Where a node is drawn, in pixels. */
RfPoint rf_timeline_place_of(RfTimeline *self, guint node);

/* Buttons to walk the history, the timeline, the scrubber and the speed. */
#define RF_TYPE_TRANSPORT (rf_transport_get_type())
G_DECLARE_FINAL_TYPE(RfTransport, rf_transport, RF, TRANSPORT, AdwBin)
void rf_transport_attach(RfTransport *self, RfSimulator *simulator, RfPlayer *player);
void rf_transport_set_playing(RfTransport *self, gboolean playing);
gboolean rf_transport_is_playing(const RfTransport *self);

#define RF_TYPE_CHART_VIEW (rf_chart_view_get_type())
G_DECLARE_FINAL_TYPE(RfChartView, rf_chart_view, RF, CHART_VIEW, AdwBin)
void rf_chart_view_attach(RfChartView *self, RfSimulator *simulator);
/* One of which rf_figure_is_chart(). */
void rf_chart_view_set_kind(RfChartView *self, RfFigureKind kind, gboolean milner);
/* RfChartRow, borrowed: those of the sequence chart in sight. */
const GArray *rf_chart_view_rows(const RfChartView *self);

/* An automaton's run beside its tree. It shows itself while the process is such a pair. */
#define RF_TYPE_TREE_PANE (rf_tree_pane_get_type())
G_DECLARE_FINAL_TYPE(RfTreePane, rf_tree_pane, RF, TREE_PANE, AdwBin)
void rf_tree_pane_attach(RfTreePane *self, RfSimulator *simulator, RfPlayer *player);

/* The progress of long work, and a button that ends it. It shows only while such work runs. */
#define RF_TYPE_PROGRESS_BAR (rf_progress_bar_get_type())
G_DECLARE_FINAL_TYPE(RfProgressBar, rf_progress_bar, RF, PROGRESS_BAR, GtkBox)
/* Returns a new reference, for the worker. */
RfProgress *rf_progress_bar_begin(RfProgressBar *self);
void rf_progress_bar_end(RfProgressBar *self);

/* What the model's view watches, over the run. It shows itself only if that watches something. */
#define RF_TYPE_PLOT_BAR (rf_plot_bar_get_type())
G_DECLARE_FINAL_TYPE(RfPlotBar, rf_plot_bar, RF, PLOT_BAR, GtkDrawingArea)
void rf_plot_bar_attach(RfPlotBar *self, RfSimulator *simulator);

#define RF_TYPE_LEGEND_BAR (rf_legend_bar_get_type())
G_DECLARE_FINAL_TYPE(RfLegendBar, rf_legend_bar, RF, LEGEND_BAR, GtkWidget)
/* While there is a @remark, that takes the legend's place. */
void rf_legend_bar_show(RfLegendBar *self, RfLegend *legend, const char *remark);
/* One of the legend's marks. */
GtkWidget *rf_swatch_new(RfLegendKey key);
