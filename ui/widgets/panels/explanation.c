/* The last step, in words: its rule, λ, and the reasons for its edges. */
#include "core/semantics/deadlock.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/panels/panel.h"
#include "ui/widgets/panels/panels.h"

enum {
  LISTED_MOVES = 12,
  LISTED_PARENTS = 24,
  LISTED_CHILDREN = 24,
  LISTED_EDGES = 80,
  LABEL_CHARS = 200
};

struct _RfExplanation {
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE(RfExplanation, rf_explanation, ADW_TYPE_BIN)

static const char *rule_of(const RfStep *step) {
  static const char *const rules[] = {
      [RF_MOVE_REACTION] = N_("Reaction (rule R-React)"),
      [RF_MOVE_TAU] = N_("Internal step (prefix τ)"),
      [RF_MOVE_OUTPUT] = N_("Action (rule Output)"),
      [RF_MOVE_INPUT] = N_("Action (rule Input)"),
  };
  return step->n_moves > 1                   ? _("Several moves (rule Com2)")
         : rf_move_is_broadcast(step->moves) ? _("Broadcast")
                                             : _(rules[step->moves[0].kind]);
}

static void add_moves(GtkBox *box, const RfStep *step) {
  for (guint i = 0; i < MIN(step->n_moves, LISTED_MOVES); i++) {
    RfTypesetter typesetter;
    rf_typesetter_init(&typesetter, step->before->model->store, LABEL_CHARS);
    rf_print_move_label(&typesetter.printer, step, &step->moves[i]);
    g_autofree char *label = rf_typesetter_finish_markup(&typesetter);
    g_autofree char *sentence = rf_move_sentence(step->before, &step->moves[i]);
    g_autofree char *escaped = g_markup_escape_text(sentence, -1);
    gtk_box_append(box,
                   rf_markup_label_new(
                       g_strdup_printf("%s%s<span alpha='70%%'>%s</span>", label,
                                       rf_move_is_action(&step->moves[i]) ? "\n" : "   ", escaped),
                       NULL));
  }
  rf_panel_add_remainder(box, step->n_moves - MIN(step->n_moves, LISTED_MOVES));
}

static char *children_markup(const RfPicture *picture, guint parent) {
  const RfStep *step = picture->step;
  GString *markup = g_string_new(NULL);
  for (guint i = step->first[parent];
       i < MIN(step->first[parent + 1], step->first[parent] + LISTED_CHILDREN); i++) {
    g_autofree char *name = rf_location_markup(step->after, picture->looks, i);
    g_string_append_printf(markup, "%s%s", markup->len > 0 ? ",  " : "", name);
  }
  return g_string_free(
      g_string_append(markup, rf_step_count_residuals(step, parent) > LISTED_CHILDREN ? ", …" : ""),
      FALSE);
}

static void add_table_row(GtkGrid *table, guint row, GtkWidget *from, GtkWidget *to) {
  gtk_widget_set_hexpand(from, TRUE);
  gtk_grid_attach(table, from, 0, (int)row, 1, 1);
  gtk_grid_attach(table, rf_label_new("↦", "dim-label"), 1, (int)row, 1, 1);
  gtk_grid_attach(table, to, 2, (int)row, 1, 1);
}

static void add_residual(GtkBox *box, const RfExploration *exploration) {
  const RfStep *step = exploration->picture->step;
  GtkGrid *table = g_object_new(GTK_TYPE_GRID, "column-spacing", 14, "row-spacing", 3,
                                "css-classes", (const char *const[]){"table", NULL}, NULL);
  guint fired = 0;
  for (guint p = 0; p < step->before->n_locations; p++)
    if (rf_step_fired(step, p) && ++fired <= LISTED_PARENTS)
      add_table_row(table, fired,
                    rf_markup_label_new(children_markup(exploration->picture, p), NULL),
                    rf_markup_label_new(
                        rf_location_markup(step->before, exploration->before->looks, p), NULL));
  if (fired < step->before->n_locations)
    add_table_row(table, LISTED_PARENTS + 1, rf_label_new(_("any other"), "dim-label"),
                  rf_label_new(_("itself"), "dim-label"));
  rf_panel_add_heading(box, _("Residual function λ, from child to parent"));
  gtk_box_append(box, GTK_WIDGET(table));
  rf_panel_add_remainder(box, fired - MIN(fired, LISTED_PARENTS));
}

static void add_edges(GtkBox *box, const RfStep *step, RfReason reason) {
  const RfState *after = step->after;
  g_autoptr(GString) list = g_string_new(NULL);
  guint count = 0;
  for (guint e = 0; e < after->n_edges; e++)
    if (rf_step_edge_is_new(step, e) && step->reasons[e] == reason && ++count <= LISTED_EDGES)
      g_string_append_printf(list, "%s%s\u2060–\u2060%s", count > 1 ? ",  " : "",
                             after->locations[after->edges[e].a].name,
                             after->locations[after->edges[e].b].name);
  GtkGrid *grid =
      g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "opacity", count > 0 ? 1.0 : 0.5, NULL);
  gtk_grid_attach(grid, rf_swatch_new(RF_KEY_INSIDE + reason), 0, 0, 1, 1);
  gtk_grid_attach(grid, rf_label_new(rf_legend_caption(RF_KEY_INSIDE + reason), "detail"), 1, 0, 1,
                  1);
  gtk_grid_attach(grid, rf_label_new(count > 0 ? list->str : _("none"), NULL), 1, 1, 1, 1);
  gtk_box_append(box, GTK_WIDGET(grid));
  rf_panel_add_remainder(box, count - MIN(count, LISTED_EDGES));
}

static void fill(gpointer self, GtkBox *box, RfSimulator *simulator) {
  const RfExploration *exploration = rf_simulator_exploration(simulator);
  const RfState *state = rf_exploration_now(exploration)->state;
  const RfStep *step = rf_exploration_now(exploration)->step;
  if (rf_state_is_deadlock(state)) {
    g_autofree char *waits = rf_deadlock_sentences(state, "\n");
    gtk_box_append(box, rf_label_new(waits, "term"));
    if (step == NULL)
      return;
  }
  if (step == NULL && state->model->dialect->is_ccs) {
    gtk_box_append(
        box, rf_label_new(
                 _("Click an orange arrow to let two agents meet, or a card to take its action."),
                 "dim-label"));
    return;
  }
  if (step == NULL && state->n_reactions == 0) {
    gtk_box_append(box, rf_label_new(_("No two locations can react here. Any move in the list "
                                       "above is one with the environment."),
                                     "dim-label"));
    return;
  }
  if (step == NULL && !rf_model_may_split(state->model)) {
    gtk_box_append(box, rf_label_new(_("Click an orange mark, or press Space."), "dim-label"));
    return;
  }
  if (step == NULL) {
    gtk_box_append(
        box, rf_label_new(_("Click an orange edge, or press Space. Both of its locations split "
                            "into children, which inherit their edges; this panel then says how."),
                          "dim-label"));
    return;
  }
  if (state->model->dialect->is_ccs && !rf_step_splits(step)) {
    g_autofree char *sentence = rf_step_sentence(step);
    gtk_box_append(box, rf_label_new(sentence, NULL));
  } else {
    gtk_box_append(box, rf_label_new(rule_of(step), "heading"));
    add_moves(box, step);
  }
  if (!exploration->picture->is_quiet) {
    add_residual(box, exploration);
    rf_panel_add_heading(box, _("New edges"));
    for (RfReason reason = 0; reason <= RF_REASON_INHERITED; reason++)
      add_edges(box, step, reason);
  }
}

char *rf_step_sentence(const RfStep *step) {
  return step->n_moves == 1
             ? rf_move_sentence(step->before, step->moves)
             : g_strdup_printf(ngettext("%u move fires", "%u moves fire at once", step->n_moves),
                               step->n_moves);
}

char *rf_step_caption(const RfPicture *picture, double t) {
  if (t <= RF_PHASE_ENDS[RF_PHASE_SEND] || t > RF_PHASE_ENDS[RF_PHASE_FAN] || picture->is_quiet)
    return rf_step_sentence(picture->step);
  return g_strdup(t <= RF_PHASE_ENDS[RF_PHASE_SPLIT]
                      ? _("Each parent splits into its children; λ leads back to it")
                      : _("The children inherit their parents’ edges"));
}

void rf_explanation_attach(RfExplanation *self, RfSimulator *simulator) {
  rf_panel_attach(ADW_BIN(self), simulator, fill, (const char *const[]){"reset", "restyled", NULL});
}

static void rf_explanation_class_init(RfExplanationClass *klass) {
}

static void rf_explanation_init(RfExplanation *self) {
}
