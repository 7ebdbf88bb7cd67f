/* A model's tasks, each with its verdict. They are checked again after each edit, and a run that
 * reaches what one asks for becomes its answer. */
#include "core/base/error.h"
#include "ui/document/tasks.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/panels/panels.h"

/* No one has asked for these checks, so an endless attempt must give up soon. */
enum { CHECK_STATES = 200000, LIST_HEIGHT = 300, TITLE_CHARS = 26 };

/* It owns its parts. */
typedef struct {
  RfModel *model;
  GPtrArray *tasks;
  char *run;
  GArray *grades; /* RfGrade; those that are missing are made */
  guint reached;  /* the number of a task that the run has newly solved, or 0 */
} Checking;

struct _RfTaskList {
  GtkBox parent_instance;
  GtkBox *rows;
  RfSimulator *simulator;
  RfModel *model; /* what these two are about, or NULL */
  GPtrArray *tasks;
  GArray *grades;
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE(RfTaskList, rf_task_list, GTK_TYPE_BOX)

static void checking_free(gpointer data) {
  Checking *checking = data;
  rf_model_unref(checking->model);
  g_ptr_array_unref(checking->tasks);
  g_array_unref(checking->grades);
  g_free(checking->run);
  g_free(checking);
}

static gboolean is_cancelled(gpointer cancellable) {
  return g_cancellable_is_cancelled(cancellable);
}

static void check(gpointer data, GCancellable *cancellable) {
  Checking *checking = data;
  RfSource *source = rf_model_source(checking->model);
  const RfBudget budget = {CHECK_STATES, .watch = {is_cancelled, NULL, cancellable}};
  for (guint i = 0; i < checking->tasks->len; i++) {
    const RfProperty *task = checking->tasks->pdata[i];
    if (i == checking->grades->len) {
      g_autofree char *answer = rf_submission_answer(source, i + 1);
      const RfGrade grade = rf_task_grade(task, source, source, answer, &budget);
      g_array_append_val(checking->grades, grade);
    }
    if (task->task != RF_TASK_REACH || checking->run == NULL || checking->reached != 0 ||
        g_array_index(checking->grades, RfGrade, i).passed == RF_YES)
      continue;
    g_auto(RfGrade) now = rf_task_grade(task, source, source, checking->run, &budget);
    checking->reached = now.passed == RF_YES ? i + 1 : 0;
  }
}

static guint number_of(gpointer widget) {
  return GPOINTER_TO_UINT(g_object_get_data(widget, "task"));
}

static void on_formula(RfTaskList *self, GtkEditable *entry) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.answer", "(us)", number_of(entry),
                             gtk_editable_get_text(entry));
}

static void on_clicked(RfTaskList *self, GtkButton *button) {
  /* The rows are still those of an earlier text. */
  if (self->grades == NULL)
    return;
  g_signal_emit_by_name(self, "try", self->tasks->pdata[number_of(button) - 1]);
}

/* What it takes to try the task; NULL for a run, which is tried on the picture. */
static GtkWidget *control_new(RfTaskList *self, const RfProperty *task, const char *answer) {
  if (task->task == RF_TASK_REACH || task->error != NULL)
    return NULL;
  GtkWidget *control =
      task->task == RF_TASK_TELL
          ? g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("A formula, such as <a>[b]ff"),
                         "text", answer != NULL ? answer : "", NULL)
          : g_object_new(GTK_TYPE_BUTTON, "label",
                         task->task == RF_TASK_WRITE ? _("Write It") : _("Play"), "halign",
                         GTK_ALIGN_START, "css-classes", (const char *const[]){"small", NULL},
                         NULL);
  g_object_set_data(G_OBJECT(control), "task", GUINT_TO_POINTER(task->item));
  if (task->task == RF_TASK_TELL) {
    rf_set_accessible_name(control, task->title);
    rf_listen(control, "activate", on_formula, self);
  } else {
    rf_listen(control, "clicked", on_clicked, self);
  }
  return control;
}

static GtkWidget *row_new(RfTaskList *self, const RfProperty *task, const RfGrade *grade) {
  g_autofree char *answer = rf_submission_answer(rf_model_source(self->model), task->item);
  const gboolean is_solved = grade->passed == RF_YES;
  g_autofree char *number = g_strdup_printf("%u.", task->item);
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "row-spacing", 2, "margin-start",
                               6, "margin-end", 6, NULL);
  GtkWidget *sign =
      g_object_new(GTK_TYPE_LABEL, "label", is_solved ? "✓" : number, "valign", GTK_ALIGN_START,
                   "width-request", 16, "css-classes",
                   (const char *const[]){"heading", is_solved ? "success" : NULL, NULL}, NULL);
  GtkWidget *title = rf_label_new(task->name, NULL);
  GtkWidget *control = is_solved ? NULL : control_new(self, task, answer);
  rf_set_accessible_name(sign, is_solved ? _("Solved") : number);
  g_object_set(title, "hexpand", TRUE, "width-chars", TITLE_CHARS, NULL);
  gtk_grid_attach(grid, sign, 0, 0, 1, 1);
  gtk_grid_attach(grid, title, 1, 0, 1, 1);
  if (!is_solved && (answer != NULL || task->task == RF_TASK_WRITE || task->error != NULL))
    gtk_grid_attach(grid, rf_label_new(grade->reason, "detail"), 1, 1, 1, 1);
  if (control != NULL)
    gtk_grid_attach(grid, control, 1, 2, 1, 1);
  return GTK_WIDGET(grid);
}

/* A field that is being typed in keeps the keys. */
static void list_tasks(RfTaskList *self) {
  GtkWidget *row = gtk_widget_get_focus_child(GTK_WIDGET(self->rows));
  const guint focused = row != NULL ? number_of(gtk_widget_get_focus_child(row)) : 0;
  if (row != NULL)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
  rf_box_empty(self->rows);
  for (guint i = 0; i < self->tasks->len; i++) {
    row = row_new(self, self->tasks->pdata[i], &g_array_index(self->grades, RfGrade, i));
    gtk_box_append(self->rows, row);
    if (focused == i + 1 && GTK_IS_ENTRY(gtk_widget_get_last_child(row)))
      gtk_widget_grab_focus(gtk_widget_get_last_child(row));
  }
}

static void on_checked(gpointer owner, gpointer data) {
  RfTaskList *self = owner;
  const Checking *checking = data;
  if (self->grades == NULL) {
    self->grades = g_array_ref(checking->grades);
    list_tasks(self);
  }
  if (checking->reached != 0)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.answer", "(us)", checking->reached,
                               checking->run);
}

static void forget(RfTaskList *self) {
  rf_job_cancel(&self->job);
  g_clear_pointer(&self->model, rf_model_unref);
  g_clear_pointer(&self->tasks, g_ptr_array_unref);
  g_clear_pointer(&self->grades, g_array_unref);
}

static void on_changed(RfTaskList *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const gboolean has_tasks = exploration != NULL && exploration->model->tasks->len > 0;
  if (!has_tasks || exploration->model != self->model)
    forget(self);
  gtk_widget_set_visible(GTK_WIDGET(self), has_tasks);
  if (!has_tasks) {
    rf_box_empty(self->rows);
    return;
  }
  if (self->model == NULL) {
    self->model = rf_model_ref(exploration->model);
    self->tasks = rf_model_list_tasks(self->model);
  }
  Checking checking = {rf_model_ref(self->model), g_ptr_array_ref(self->tasks),
                       exploration->setup.process == NULL ? rf_run_as_answer(exploration->history)
                                                          : NULL,
                       self->grades != NULL ? g_array_ref(self->grades)
                                            : g_array_new(FALSE, FALSE, sizeof(RfGrade))};
  if (self->grades == NULL)
    g_array_set_clear_func(checking.grades, (GDestroyNotify)rf_grade_clear);
  rf_job_start(&self->job, self, check, on_checked, g_memdup2(&checking, sizeof checking),
               checking_free);
}

void rf_task_list_attach(RfTaskList *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
  rf_listen(simulator, "changed", on_changed, self);
}

gboolean rf_task_list_is_busy(const RfTaskList *self) {
  return self->job != NULL;
}

static void dispose(GObject *object) {
  forget(RF_TASK_LIST(object));
  g_clear_object(&RF_TASK_LIST(object)->simulator);
  G_OBJECT_CLASS(rf_task_list_parent_class)->dispose(object);
}

static void rf_task_list_class_init(RfTaskListClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  rf_signal_new(klass, "try", G_TYPE_POINTER);
}

static void rf_task_list_init(RfTaskList *self) {
  self->rows = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8));
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "visible", FALSE,
               "hexpand", FALSE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "properties");
  gtk_box_append(GTK_BOX(self), rf_label_new(_("Tasks"), "section"));
  gtk_box_append(GTK_BOX(self),
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->rows, "hscrollbar-policy",
                              GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                              "max-content-height", LIST_HEIGHT, NULL));
}
