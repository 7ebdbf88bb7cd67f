/* `ramify-cli mark`: checks a folder of students' files against a lecturer's tasks. */
#include "app/cli/cli.h"
#include "core/base/files.h"
#include "core/formats/dialects.h"
#include "ui/document/tasks.h"

enum { USUAL_SECONDS = 20, MOST_SECONDS = 86400 };

static struct {
  char *output;
  char *seconds;
} given;

static const GOptionEntry OPTIONS[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
                                        "The CSV file; standard output by default", "OUT"},
                                       {"seconds", 0, 0, G_OPTION_ARG_FILENAME, &given.seconds,
                                        "The most time for one task of one file (20)", "N"},
                                       {NULL}};

typedef struct {
  RfSource *lecturer;
  GPtrArray *tasks;
  RfBudget budget; /* its watch is the command's own */
  guint64 seconds;
  gint64 deadline;
  GString *csv;
} Marker;

static gboolean is_late(gpointer data) {
  const Marker *marker = data;
  return g_get_monotonic_time() > marker->deadline || rf_watch_is_cancelled(&marker->budget.watch);
}

/* A spreadsheet would run a field that starts like a formula. */
static void add_field(GString *csv, const char *before, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_string_append_printf(csv, "%s\"%s", before,
                         *valid != '\0' && strchr("=+-@\t\r", *valid) != NULL ? "'" : "");
  for (const char *at = valid; *at != '\0'; at++)
    g_string_append_c(g_string_append(csv, *at == '"' ? "\"" : ""), *at == '\n' ? ' ' : *at);
  g_string_append_c(csv, '"');
}

static RfGrade grade_task(Marker *marker, guint index, const RfContents *contents,
                          const RfModel *model) {
  const RfProperty *task = marker->tasks->pdata[index];
  const char *answer = rf_model_answer(model, index + 1);
  g_autofree char *run =
      answer == NULL && task->task == RF_TASK_REACH && contents->exploration != NULL
          ? rf_run_as_answer(contents->exploration->history)
          : NULL;
  RfBudget budget = marker->budget;
  budget.watch = (RfWatch){is_late, NULL, marker};
  marker->deadline = g_get_monotonic_time() + (gint64)marker->seconds * G_TIME_SPAN_SECOND;
  RfGrade grade =
      rf_task_grade(task, marker->lecturer, contents->source, run != NULL ? run : answer, &budget);
  if (grade.passed == RF_UNDECIDED && is_late(marker)) {
    g_free(grade.reason);
    grade.reason =
        g_strdup_printf("not decided in %u s; its states may be endless", (guint)marker->seconds);
  }
  return grade;
}

static void mark_file(Marker *marker, const char *path) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  g_autoptr(RfModel) model = rf_contents_read_file(&contents, path, errors)
                                 ? rf_model_load(contents.source, NULL, errors)
                                 : NULL;
  g_autoptr(GString) marks = g_string_new(NULL);
  g_autoptr(GString) reasons = g_string_new(NULL);
  g_autofree char *name = g_path_get_basename(path);
  guint n_passed = 0;
  if (model == NULL && rf_error_details(errors->pdata[0])->place.file != NULL)
    g_string_printf(reasons, "line %u: ", rf_error_details(errors->pdata[0])->place.start.line);
  if (model == NULL)
    g_string_append(reasons, ((const GError *)errors->pdata[0])->message);
  for (guint i = 0; i < marker->tasks->len; i++) {
    g_auto(RfGrade) grade =
        model != NULL ? grade_task(marker, i, &contents, model) : (RfGrade){RF_NO};
    n_passed += grade.passed == RF_YES ? 1 : 0;
    g_string_append(marks, grade.passed == RF_YES  ? ",pass"
                           : grade.passed == RF_NO ? ",fail"
                                                   : ",undecided");
    if (grade.reason != NULL)
      g_string_append_printf(reasons, "%stask %u: %s", reasons->len > 0 ? " | " : "", i + 1,
                             grade.reason);
  }
  add_field(marker->csv, "", name);
  g_string_append_printf(marker->csv, ",%u,%u%s", n_passed, marker->tasks->len, marks->str);
  add_field(marker->csv, ",", reasons->str);
  g_string_append_c(marker->csv, '\n');
}

static gint compare_paths(gconstpointer left, gconstpointer right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* Its plain files in order, but for hidden ones, the lecturer's own and the output. */
static GPtrArray *list_files(const RfCli *cli, GError **error) {
  g_autoptr(GDir) folder = g_dir_open(cli->operands[1], 0, error);
  GPtrArray *paths = folder != NULL ? g_ptr_array_new_with_free_func(g_free) : NULL;
  for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
    g_autofree char *path = g_build_filename(cli->operands[1], name, NULL);
    if (*name != '.' && g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
        !rf_same_file(path, cli->operands[0]) &&
        (given.output == NULL || !rf_same_file(path, given.output)))
      g_ptr_array_add(paths, g_steal_pointer(&path));
  }
  if (paths != NULL)
    g_ptr_array_sort(paths, compare_paths);
  return paths;
}

/* An error in a task is the lecturer's, and must not count against the students. */
static gboolean check_tasks(const GPtrArray *tasks, RfModel *model, GPtrArray *errors) {
  for (guint i = 0; i < tasks->len && errors->len == 0; i++) {
    const RfProperty *task = tasks->pdata[i];
    GError *error = task->error != NULL ? g_error_copy(task->error) : NULL;
    const char *const own[] = {task->processes[1],
                               task->task != RF_TASK_WRITE ? task->processes[0] : NULL, NULL};
    if (error != NULL ||
        (task->task == RF_TASK_REACH && !rf_target_read(&(RfTarget){0}, task, model, &error)))
      g_ptr_array_add(errors, error);
    G_GNUC_UNUSED g_autoptr(RfModel) asked =
        errors->len == 0 ? rf_model_load(rf_model_source(model), own, errors) : NULL;
  }
  return errors->len == 0;
}

static RfExit run(RfCli *cli) {
  guint64 seconds = USUAL_SECONDS;
  RfSemantics semantics;
  RfExit status = RF_EXIT_BAD_INPUT;
  if (!rf_cli_read_count(cli, "--seconds", given.seconds, 1, MOST_SECONDS, &seconds) ||
      !rf_cli_may_write(cli, given.output))
    return status;
  g_autoptr(RfModel) model = rf_cli_load(cli, NULL, &semantics, &status);
  if (model == NULL)
    return status;
  g_autoptr(GPtrArray) tasks = rf_model_list_tasks(model);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) paths = list_files(cli, &error);
  if (tasks->len == 0)
    return rf_cli_misuse(
        cli, "this file sets no task; add one, as in “task \"Find a deadlock\": reach deadlock;”");
  if (paths == NULL)
    return rf_cli_misuse(cli, "%s", error->message);
  if (!check_tasks(tasks, model, errors))
    return rf_cli_fail_all(errors);
  Marker marker = {rf_model_source(model),        tasks, rf_cli_budget(cli), seconds, 0,
                   g_string_new("file,passed,of")};
  for (guint i = 0; i < tasks->len; i++)
    g_string_append_printf(marker.csv, ",task %u", i + 1);
  g_string_append(marker.csv, ",reasons\n");
  for (guint i = 0; i < paths->len && !rf_watch_is_cancelled(&marker.budget.watch); i++)
    mark_file(&marker, paths->pdata[i]);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(marker.csv);
  if (rf_watch_is_cancelled(&marker.budget.watch))
    error = rf_interrupted();
  else
    rf_cli_write(given.output != NULL ? given.output : "-", bytes, &error);
  return error != NULL ? rf_cli_fail(error) : RF_EXIT_DONE;
}

const RfCommand RF_COMMAND_MARK = {"mark",
                                   "FILE FOLDER",
                                   2,
                                   "Mark a folder of answers to a file's tasks, as CSV",
                                   FALSE,
                                   OPTIONS,
                                   run,
                                   TRUE,
                                   .refuses_process = TRUE,
                                   .runs_nothing = TRUE};
