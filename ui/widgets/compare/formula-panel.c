/* Checks a formula on the two processes that are compared, and replays its runs. */
#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "core/logic/verify.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/compare/parts.h"

struct _RfFormulaPanel {
  AdwBin parent_instance;
  /* Template children */
  GtkEditable *entry;
  GtkBox *recipes;
  GtkBox *results;
  RfProgressBar *progress;
  /* Owned */
  RfComparison *comparison;
  RfSimulator *simulator;
  RfPairing asked; /* what the results are about; its source is only compared */
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE(RfFormulaPanel, rf_formula_panel, ADW_TYPE_BIN)

/* It owns all that it points to. */
typedef struct {
  RfPairing pairing;
  char *text;
  RfProgress *progress;
  GPtrArray *errors;
  GPtrArray *warnings; /* sentences */
  RfModel *model;
  RfFinding findings[2];
} Check;

static void check_free(gpointer data) {
  Check *check = data;
  rf_finding_clear(&check->findings[0]);
  rf_finding_clear(&check->findings[1]);
  g_clear_pointer(&check->model, rf_model_unref);
  g_ptr_array_unref(check->warnings);
  g_ptr_array_unref(check->errors);
  rf_progress_unref(check->progress);
  rf_source_unref(check->pairing.source);
  g_free(check->text);
  g_free(check);
}

/* On a model of its own, as a formula adds its values to the model's. */
static void carry_out(gpointer data, GCancellable *cancellable) {
  Check *check = data;
  const char *const *names = check->pairing.names;
  const RfBudget budget = {.watch = rf_progress_watch(check->progress, cancellable)};
  GError *error = NULL;
  RfModel *model = rf_model_load(
      check->pairing.source,
      (const char *const[]){names[0], *names[1] != '\0' ? names[1] : NULL, NULL}, check->errors);
  const RfFormula *formula =
      model != NULL ? rf_formula_parse(model, check->text, NULL, check->warnings, &error) : NULL;
  check->model = model;
  for (guint i = 0; formula != NULL && error == NULL && i < model->asked->len; i++) {
    g_autoptr(RfState) first = rf_state_new(model, rf_term_new(model, model->asked->pdata[i], NULL),
                                            check->pairing.semantics, &error);
    if (first != NULL)
      rf_verify(first, formula, &budget, &check->findings[i], &error);
  }
  if (error != NULL)
    g_ptr_array_add(check->errors, error);
}

static void on_replay(RfFormulaPanel *self, GObject *button) {
  rf_replay(GTK_WIDGET(self), self->simulator, g_object_get_data(button, "process"),
            g_object_get_data(button, "run"), g_object_get_data(button, "loop"));
}

static GtkWidget *replay_button_new(RfFormulaPanel *self, const char *process,
                                    const RfFinding *finding) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Replay"), "tooltip-text",
                                   _("Show a Shortest Run That Explains This"), "css-classes",
                                   (const char *const[]){"small", NULL}, NULL);
  g_object_set_data_full(G_OBJECT(button), "loop", g_strdupv(finding->loop),
                         (GDestroyNotify)g_strfreev);
  g_object_set_data(G_OBJECT(button), "process", (gpointer)process);
  g_object_set_data_full(G_OBJECT(button), "run", g_strdupv(finding->run),
                         (GDestroyNotify)g_strfreev);
  rf_listen(button, "clicked", on_replay, self);
  return button;
}

static void add_finding(RfFormulaPanel *self, const Check *check, guint side) {
  const RfFinding *finding = &check->findings[side];
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *name = rf_label_new(check->pairing.names[side], "heading");
  GtkLabel *answer = g_object_new(GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL);
  rf_show_answer(answer, finding->answer);
  gtk_widget_set_hexpand(name, TRUE);
  gtk_box_append(GTK_BOX(row), name);
  if (finding->run != NULL)
    gtk_box_append(GTK_BOX(row), replay_button_new(self, check->pairing.names[side], finding));
  gtk_box_append(GTK_BOX(row), GTK_WIDGET(answer));
  gtk_box_append(self->results, row);
  g_autofree char *why = finding->stopped != NULL ? rf_error_sentence(finding->stopped) : NULL;
  if (why != NULL)
    gtk_box_append(self->results, rf_label_new(why, "detail"));
  for (guint i = 0; i < finding->warnings->len; i++) {
    g_autofree char *text = rf_capitalise(finding->warnings->pdata[i]);
    gtk_box_append(self->results, rf_label_new(text, "warning"));
  }
  rf_add_ranges(self->results, check->model, finding->ranged);
}

static void on_checked(gpointer owner, gpointer data) {
  RfFormulaPanel *self = owner;
  const Check *check = data;
  rf_progress_bar_end(self->progress);
  if (check->errors->len > 0) {
    g_autofree char *text = rf_errors_text(check->errors);
    GtkWidget *label = rf_label_new(text, "monospace");
    gtk_widget_add_css_class(label, "error");
    gtk_box_append(self->results, label);
    return;
  }
  for (guint side = 0; side < check->model->asked->len; side++)
    add_finding(self, check, side);
  for (guint i = 0; i < check->warnings->len; i++) {
    g_autofree char *text = rf_capitalise(check->warnings->pdata[i]);
    gtk_box_append(self->results, rf_label_new(text, "warning"));
  }
}

static void start(RfFormulaPanel *self) {
  const char *text = gtk_editable_get_text(self->entry);
  self->asked = *rf_comparison_pairing(self->comparison);
  rf_job_cancel(&self->job);
  rf_progress_bar_end(self->progress);
  rf_box_empty(self->results);
  if (self->asked.source == NULL || *text == '\0')
    return;
  Check *check = g_new(Check, 1);
  *check = (Check){self->asked, g_strdup(text), rf_progress_bar_begin(self->progress),
                   rf_error_list_new(), g_ptr_array_new_with_free_func(g_free)};
  rf_source_ref(check->pairing.source);
  rf_job_start(&self->job, self, carry_out, on_checked, check, check_free);
}

static void on_changed(RfFormulaPanel *self) {
  const RfPairing *now = rf_comparison_pairing(self->comparison);
  if (now->source != self->asked.source || now->semantics != self->asked.semantics ||
      now->names[0] != self->asked.names[0] || now->names[1] != self->asked.names[1])
    start(self);
}

void rf_formula_panel_check(RfFormulaPanel *self, const char *formula) {
  gtk_editable_set_text(self->entry, formula);
  start(self);
}

gboolean rf_formula_panel_is_busy(const RfFormulaPanel *self) {
  return self->job != NULL;
}

/* One that needs a barb leaves the cursor between its braces. */
static void on_recipe(RfFormulaPanel *self, GObject *button) {
  const RfRecipe *recipe = g_object_get_data(button, "recipe");
  const char *gap = strstr(recipe->text, "%s");
  g_autoptr(GString) text = g_string_new(recipe->text);
  g_string_replace(text, "%s", "{}", 1);
  gtk_editable_set_text(self->entry, text->str);
  if (gap == NULL) {
    start(self);
    return;
  }
  rf_box_empty(self->results);
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
  gtk_editable_set_position(self->entry, (int)(gap - recipe->text) + 1);
}

void rf_formula_panel_attach(RfFormulaPanel *self, RfComparison *comparison,
                             RfSimulator *simulator) {
  self->comparison = g_object_ref(comparison);
  self->simulator = g_object_ref(simulator);
  rf_listen(comparison, "changed", on_changed, self);
}

static void dispose(GObject *object) {
  RfFormulaPanel *self = RF_FORMULA_PANEL(object);
  rf_job_cancel(&self->job);
  g_clear_object(&self->comparison);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_formula_panel_parent_class)->dispose(object);
}

static void rf_formula_panel_class_init(RfFormulaPanelClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_PROGRESS_BAR);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("compare/formula-panel.ui"));
  RF_BIND(klass, RfFormulaPanel, entry);
  RF_BIND(klass, RfFormulaPanel, recipes);
  RF_BIND(klass, RfFormulaPanel, results);
  RF_BIND(klass, RfFormulaPanel, progress);
  RF_CALLBACK(klass, start);
}

static void rf_formula_panel_init(RfFormulaPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (const RfRecipe *recipe = RF_RECIPES; recipe->name != NULL; recipe++) {
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", rf_label_new(_(recipe->title), NULL), "css-classes",
                     (const char *const[]){"flat", "line", NULL}, NULL);
    g_object_set_data(G_OBJECT(button), "recipe", (gpointer)recipe);
    rf_listen(button, "clicked", on_recipe, self);
    gtk_box_append(self->recipes, button);
  }
}
