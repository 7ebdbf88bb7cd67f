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

static RfGrade grade_task(Marker *marker, guint index, const RfContents *contents) {
  const RfProperty *task = marker->tasks->pdata[index];
  g_autofree char *answer = rf_submission_answer(contents->source, index + 1);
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

/* Its first error heads its reasons, but what can be read of it is marked all the same. */
static void mark_file(Marker *marker, const char *path, const char *name) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  g_autoptr(GString) marks = g_string_new(NULL);
  g_autoptr(GString) reasons = g_string_new(NULL);
  guint n_passed = 0;
  const gboolean is_read =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) && rf_contents_read_file(&contents, path, errors);
  g_autoptr(RfModel) model = is_read ? rf_model_load(contents.source, NULL, errors) : NULL;
  const GError *error = errors->len > 0 ? errors->pdata[0] : NULL;
  if (error != NULL && rf_error_details(error)->place.file != NULL)
    g_string_printf(reasons, "line %u: ", rf_error_details(error)->place.start.line);
  if (model == NULL)
    g_string_append(reasons, error != NULL ? error->message : "this is no plain file");
  for (guint i = 0; i < marker->tasks->len; i++) {
    g_auto(RfGrade) grade = is_read ? grade_task(marker, i, &contents) : (RfGrade){RF_NO};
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

/* Adds the paths within the folder of what lies @under it, but for hidden files, the lecturer's own
 * and the output. */
static gboolean list_files(const RfCli *cli, const char *under, GPtrArray *names, GError **error) {
  g_autofree char *place = g_build_filename(cli->operands[1], under, NULL);
  g_autoptr(GDir) folder = g_dir_open(place, 0, error);
  for (const char *entry; folder != NULL && (entry = g_dir_read_name(folder)) != NULL;) {
    g_autofree char *name = g_build_filename(under, entry, NULL);
    g_autofree char *path = g_build_filename(place, entry, NULL);
    if (*entry != '.' && !rf_same_file(path, cli->operands[0]) &&
        (given.output == NULL || !rf_same_file(path, given.output)) &&
        (g_file_test(path, G_FILE_TEST_IS_SYMLINK) || !list_files(cli, name, names, NULL)))
      g_ptr_array_add(names, g_steal_pointer(&name));
  }
  return folder != NULL;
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
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  if (tasks->len == 0)
    return rf_cli_misuse(
        cli, "this file sets no task; add one, as in “task \"Find a deadlock\": reach deadlock;”");
  if (!list_files(cli, "", names, &error))
    return rf_cli_misuse(cli, "%s", error->message);
  const RfBudget budget = rf_cli_budget(cli);
  for (guint i = 0; i < tasks->len; i++)
    if (!rf_task_check(tasks->pdata[i], model, &budget, errors))
      return rf_cli_fail_all(errors);
  g_ptr_array_sort(names, compare_paths);
  Marker marker = {rf_model_source(model),        tasks, budget, seconds, 0,
                   g_string_new("file,passed,of")};
  for (guint i = 0; i < tasks->len; i++)
    g_string_append_printf(marker.csv, ",task %u", i + 1);
  g_string_append(marker.csv, ",reasons\n");
  for (guint i = 0; i < names->len && !rf_watch_is_cancelled(&marker.budget.watch); i++) {
    g_autofree char *path = g_build_filename(cli->operands[1], names->pdata[i], NULL);
    mark_file(&marker, path, names->pdata[i]);
  }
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
