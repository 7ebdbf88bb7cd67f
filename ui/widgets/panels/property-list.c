/* A model's properties, checked one after another in the background. A click plays the run that
 * shows an answer. */
#include "core/base/error.h"
#include "ui/diagram/picture/sentences.h"
#include "ui/document/deciding.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/panels/panels.h"

/* No one has asked for these checks, so they keep to less than a search's usual memory. */
enum {
  MOST_LISTED = 200,
  CHECK_MIB = 1024,
  LIST_HEIGHT = 190,
  TITLE_CHARS = 26,
  PROGRESS_MILLISECONDS = 400
};

/* One property and what has been found of it. Shared with its job, which alone writes to it while
 * it runs. */
typedef struct {
  GPtrArray *owner; /* of the property */
  const RfProperty *property;
  RfSource *source;
  RfSetup setup;
  RfProgress *progress;
  GPtrArray *errors;
  RfFinding finding;
  char *ranges; /* of the input values that the answer rests on, or NULL */
} Check;

struct _RfPropertyList {
  GtkBox parent_instance;
  /* Children */
  GtkBox *rows;
  GtkEditable *entry;
  /* Owned */
  RfDocument *document;
  RfSimulator *simulator;
  GPtrArray *checks;
  guint n_done;
  RfSource *source; /* what they are about */
  RfSetup setup;
  GPtrArray *asked; /* the RfProperty of the field, or NULL */
  GStrv culprits;   /* to ring once their run is shown */
  GCancellable *job;
  guint timer;
  gboolean is_asking;
};

G_DEFINE_FINAL_TYPE(RfPropertyList, rf_property_list, GTK_TYPE_BOX)

static void check_clear(gpointer data) {
  Check *check = data;
  rf_finding_clear(&check->finding);
  g_free(check->ranges);
  g_ptr_array_unref(check->errors);
  rf_progress_unref(check->progress);
  rf_source_unref(check->source);
  g_ptr_array_unref(check->owner);
}

static void check_unref(gpointer check) {
  g_atomic_rc_box_release_full(check, check_clear);
}

static void decide(gpointer data, GCancellable *cancellable) {
  Check *check = data;
  const RfBudget budget = {.max_mib = CHECK_MIB,
                           .watch = rf_progress_watch(check->progress, cancellable)};
  g_autoptr(RfModel) model =
      check->property->kind != RF_PROPERTY_OTHER
          ? rf_property_load(check->property, check->source, check->setup.process, check->errors)
          : NULL;
  if (model == NULL)
    return;
  RfSemantics semantics = model->semantics;
  GError *error = NULL;
  if (check->setup.semantics != NULL)
    rf_semantics_from_name(check->setup.semantics, &semantics);
  if (!rf_property_decide(check->property, model, semantics, &budget, &check->finding, &error))
    g_ptr_array_add(check->errors, error);
  if (check->finding.ranged != NULL && check->finding.ranged->len > 0)
    check->ranges = rf_ranges_sentence(model, check->finding.ranged, " ");
  /* They are the model's. */
  g_clear_pointer(&check->finding.ranged, g_ptr_array_unref);
}

void rf_replay(GtkWidget *widget, RfSimulator *simulator, const char *process, GStrv run,
               GStrv loop) {
  const RfExploration *exploration = rf_simulator_exploration(simulator);
  const guint n_looped = loop != NULL ? g_strv_length(loop) : 0;
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_addv(builder, (const char **)run);
  g_strv_builder_addv(builder, loop != NULL ? (const char **)loop : (const char *[]){NULL});
  g_auto(GStrv) steps = g_strv_builder_end(builder);
  if (process != NULL && !g_str_equal(process, rf_exploration_process_name(exploration)))
    rf_send(simulator, RF_CHOOSE,
            .setup = {g_intern_string(process), exploration->setup.semantics});
  rf_send(simulator, RF_RUN, .steps = (const char *const *)steps, .n_taken = g_strv_length(run));
  g_autofree char *notice =
      g_strdup_printf(ngettext("Step forward: the next %u step can repeat for ever",
                               "Step forward: the next %u steps can repeat for ever", n_looped),
                      n_looped);
  if (n_looped > 0)
    rf_toast(widget, notice);
  gtk_widget_activate_action(widget, "win.view", "s", "graph");
}

static void ring_culprits(RfPropertyList *self) {
  const RfState *state = rf_simulator_state(self->simulator);
  if (self->culprits == NULL || state == NULL || rf_simulator_is_busy(self->simulator))
    return;
  g_auto(GStrv) names = g_steal_pointer(&self->culprits);
  g_autoptr(GArray) locations = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint p = 0; p < state->n_locations; p++)
    if (g_strv_contains((const char *const *)names, state->locations[p].name))
      g_array_append_val(locations, p);
  rf_send(self->simulator, RF_RING, .numbers = (const guint *)(gconstpointer)locations->data,
          .n_numbers = locations->len);
}

static void on_row_clicked(RfPropertyList *self, GObject *button) {
  Check *check = g_atomic_rc_box_acquire(g_object_get_data(button, "check"));
  if (check->finding.run != NULL) {
    rf_replay(GTK_WIDGET(self), self->simulator, check->property->processes[0], check->finding.run,
              check->finding.loop);
    g_strfreev(self->culprits);
    self->culprits = g_strdupv(check->finding.culprits);
  } else {
    g_signal_emit_by_name(self, "compare", check->property);
  }
  check_unref(check);
}

/* Why there is no plain answer, or NULL. */
static char *remark_on(const Check *check) {
  const RfFinding *finding = &check->finding;
  if (check->property->kind == RF_PROPERTY_OTHER)
    return g_strdup(_("Not supported"));
  if (check->errors->len > 0)
    return rf_errors_text(check->errors);
  if (finding->stopped != NULL)
    return rf_error_sentence(finding->stopped);
  if (check->property->outdated_at != 0)
    return g_strdup(_("Of earlier definitions"));
  return finding->warnings != NULL && finding->warnings->len > 0
             ? rf_capitalise(finding->warnings->pdata[0])
             : g_strdup(check->ranges);
}

static GtkWidget *sign_new(RfAnswer answer) {
  GtkWidget *sign = g_object_new(GTK_TYPE_LABEL, "label",
                                 answer == RF_YES  ? "✓"
                                 : answer == RF_NO ? "✗"
                                                   : "?",
                                 "css-classes",
                                 (const char *const[]){"heading",
                                                       answer == RF_YES  ? "success"
                                                       : answer == RF_NO ? "error"
                                                                         : "warning",
                                                       NULL},
                                 NULL);
  rf_set_accessible_name(sign, answer == RF_YES  ? _("Holds")
                               : answer == RF_NO ? _("Fails")
                                                 : _("Undecided"));
  return sign;
}

static GtkWidget *row_new(RfPropertyList *self, guint index) {
  Check *check = self->checks->pdata[index];
  const gboolean is_done = index < self->n_done;
  const gboolean leads_on =
      is_done && check->errors->len == 0 && check->property->outdated_at == 0 &&
      (check->finding.run != NULL || check->property->kind == RF_PROPERTY_RELATION);
  g_autofree char *remark = is_done ? remark_on(check) : NULL;
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, NULL);
  GtkWidget *sign = is_done
                        ? sign_new(check->finding.answer)
                        : g_object_new(GTK_TYPE_SPINNER, "spinning", index == self->n_done, NULL);
  GtkWidget *title = rf_label_new(check->property->title, NULL);
  GtkWidget *detail = rf_label_new(remark != NULL ? remark : "", "detail");
  rf_set_css_class(detail, "monospace", is_done && check->errors->len > 0);
  g_object_set(sign, "width-request", 16, "valign", GTK_ALIGN_START, NULL);
  /* The scroller is as tall as its rows are at their narrowest. */
  g_object_set(title, "hexpand", TRUE, "width-chars", TITLE_CHARS, NULL);
  gtk_widget_set_visible(detail, remark != NULL);
  gtk_grid_attach(grid, sign, 0, 0, 1, 1);
  gtk_grid_attach(grid, title, 1, 0, 1, 1);
  gtk_grid_attach(grid, detail, 1, 1, 1, 1);
  if (leads_on)
    gtk_grid_attach(grid,
                    gtk_image_new_from_icon_name(check->finding.run != NULL
                                                     ? "media-playback-start-symbolic"
                                                     : "go-next-symbolic"),
                    2, 0, 1, 1);
  GtkWidget *row = g_object_new(GTK_TYPE_BUTTON, "child", grid, "focusable", leads_on,
                                "css-classes", (const char *const[]){"flat", "line", NULL},
                                "tooltip-text", check->property->formula, NULL);
  g_object_set_data(G_OBJECT(row), "check", check);
  g_object_set_data(G_OBJECT(row), "detail", detail);
  if (leads_on)
    rf_listen(row, "clicked", on_row_clicked, self);
  return row;
}

static GtkWidget *row_at(const RfPropertyList *self, guint index) {
  GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows));
  while (index-- > 0)
    row = gtk_widget_get_next_sibling(row);
  return row;
}

static void renew_row(RfPropertyList *self, guint index) {
  GtkWidget *old = row_at(self, index);
  gtk_box_insert_child_after(self->rows, row_new(self, index), old);
  gtk_box_remove(self->rows, old);
}

static gboolean show_progress(gpointer data) {
  const RfPropertyList *self = data;
  g_autofree char *text =
      rf_progress_describe(((const Check *)self->checks->pdata[self->n_done])->progress);
  g_object_set(g_object_get_data(G_OBJECT(row_at(self, self->n_done)), "detail"), "label", text,
               "visible", TRUE, NULL);
  return G_SOURCE_CONTINUE;
}

static void start_next(RfPropertyList *self);

static void on_decided(gpointer owner, gpointer data) {
  RfPropertyList *self = owner;
  renew_row(self, self->n_done++);
  start_next(self);
}

static void start_next(RfPropertyList *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  if (self->n_done == self->checks->len)
    return;
  renew_row(self, self->n_done);
  self->timer = g_timeout_add(PROGRESS_MILLISECONDS, show_progress, self);
  rf_job_start(&self->job, self, decide, on_decided,
               g_atomic_rc_box_acquire(self->checks->pdata[self->n_done]), check_unref);
}

static void add_checks(RfPropertyList *self, GPtrArray *properties) {
  for (guint i = 0;
       properties != NULL && self->source != NULL && i < MIN(properties->len, MOST_LISTED); i++) {
    Check check = {g_ptr_array_ref(properties),
                   properties->pdata[i],
                   rf_source_ref(self->source),
                   self->setup,
                   rf_progress_new(),
                   rf_error_list_new(),
                   {RF_UNDECIDED}};
    g_ptr_array_add(self->checks, g_atomic_rc_box_dup(sizeof check, &check));
    gtk_box_append(self->rows, row_new(self, self->checks->len - 1));
  }
}

/* The question in the field comes first, so that it need not wait. */
static void start_over(RfPropertyList *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  g_autoptr(GPtrArray) stated = rf_properties_new();
  rf_job_cancel(&self->job);
  rf_box_empty(self->rows);
  g_ptr_array_set_size(self->checks, 0);
  self->n_done = 0;
  g_clear_pointer(&self->source, rf_source_unref);
  if (exploration != NULL) {
    self->source = rf_source_ref(rf_model_source(exploration->model));
    self->setup = exploration->setup;
    rf_properties_add_stated(stated, exploration->model);
  }
  add_checks(self, self->asked);
  add_checks(self, stated);
  add_checks(self, (GPtrArray *)rf_document_properties(self->document));
  gtk_widget_set_visible(GTK_WIDGET(self), self->checks->len > 0 || self->is_asking);
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->entry)), self->is_asking);
  start_next(self);
}

static void on_changed(RfPropertyList *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (exploration == NULL || rf_model_source(exploration->model) != self->source ||
      exploration->setup.process != self->setup.process ||
      exploration->setup.semantics != self->setup.semantics)
    start_over(self);
}

static void add_question(RfPropertyList *self, const char *text, const char *process) {
  RfProperty *property = rf_properties_add(self->asked, "question");
  property->kind = RF_PROPERTY_FORMULA;
  /* TRANSLATORS: a process, and a formula that is asked of it. */
  property->title = process != NULL ? g_strdup_printf(_("%s: %s"), process, text) : g_strdup(text);
  property->formula = g_strdup(text);
  property->processes[0] = g_strdup(process);
}

void rf_property_list_ask_of(RfPropertyList *self, const char *question,
                             const char *const *processes) {
  g_autofree char *text = g_strstrip(g_strdup(question));
  gtk_editable_set_text(self->entry, text);
  g_clear_pointer(&self->asked, g_ptr_array_unref);
  self->asked = rf_properties_new();
  self->is_asking = *text != '\0';
  if (self->is_asking && processes == NULL)
    add_question(self, text, NULL);
  for (; self->is_asking && processes != NULL && *processes != NULL; processes++)
    add_question(self, text, *processes);
  start_over(self);
}

static void on_asked(RfPropertyList *self) {
  rf_property_list_ask_of(self, gtk_editable_get_text(self->entry), NULL);
}

static void on_opened(RfPropertyList *self) {
  gtk_editable_set_text(self->entry, "");
  g_clear_pointer(&self->asked, g_ptr_array_unref);
  self->is_asking = FALSE;
}

void rf_property_list_ask(RfPropertyList *self) {
  self->is_asking = TRUE;
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->entry)), TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

gboolean rf_property_list_is_busy(const RfPropertyList *self) {
  return self->job != NULL;
}

void rf_property_list_attach(RfPropertyList *self, RfDocument *document, RfSimulator *simulator) {
  self->document = g_object_ref(document);
  self->simulator = g_object_ref(simulator);
  rf_listen(document, "opened", on_opened, self);
  rf_listen(simulator, "changed", on_changed, self);
  rf_listen(simulator, "status-changed", ring_culprits, self);
}

static void dispose(GObject *object) {
  RfPropertyList *self = RF_PROPERTY_LIST(object);
  rf_job_cancel(&self->job);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_pointer(&self->checks, g_ptr_array_unref);
  g_clear_pointer(&self->asked, g_ptr_array_unref);
  g_clear_pointer(&self->source, rf_source_unref);
  g_clear_pointer(&self->culprits, g_strfreev);
  g_clear_object(&self->document);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_property_list_parent_class)->dispose(object);
}

static void rf_property_list_class_init(RfPropertyListClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  rf_signal_new(klass, "compare", G_TYPE_POINTER);
}

static void rf_property_list_init(RfPropertyList *self) {
  self->checks = g_ptr_array_new_with_free_func(check_unref);
  self->rows = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  self->entry =
      g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Ask: always count(P) < 2"), NULL);
  rf_set_accessible_name(self->entry, _("Question"));
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "visible", FALSE,
               "hexpand", FALSE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "properties");
  gtk_box_append(GTK_BOX(self), rf_label_new(_("Properties"), "section"));
  gtk_box_append(GTK_BOX(self),
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->rows, "hscrollbar-policy",
                              GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                              "max-content-height", LIST_HEIGHT, NULL));
  GtkWidget *field =
      g_object_new(GTK_TYPE_BOX, "css-classes", (const char *const[]){"linked", NULL}, NULL);
  gtk_widget_set_hexpand(GTK_WIDGET(self->entry), TRUE);
  gtk_box_append(GTK_BOX(field), GTK_WIDGET(self->entry));
  gtk_box_append(GTK_BOX(field), rf_recipes_button_new(GTK_ENTRY(self->entry)));
  gtk_box_append(GTK_BOX(self), field);
  rf_listen(self->entry, "activate", on_asked, self);
}
