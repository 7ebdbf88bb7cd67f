/* When the disk, a file or a helper fails: the user is told, and no work is lost. */
#include "tests/window/driver.h"
#include "ui/widgets/base/job.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

static const char MODEL[] = "Main = 'f(1).* | f(x).'g(x).* | g(y).*;\n";

static void open_and_edit(const char *path) {
  open_window(path, NULL);
  press("F4 ctrl+End");
  type("#mine");
}

/* Past @size bytes every write to a file fails, as it does on a full disk. */
static void limit_files_to(rlim_t size) {
  struct rlimit limit;
  g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &limit), ==, 0);
  limit.rlim_cur = MIN(size, limit.rlim_max);
  g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);
}

static void a_full_disk_keeps_the_window_open(void) {
  const char *path = scratch_file("m.vccts", MODEL);
  open_and_edit(path);
  limit_files_to(8);
  type("!");
  wait_until(sees("No draft can be kept"));
  press("ctrl+w Return");
  wait_until(sees("Could Not Save"));
  g_assert_true(sees("File too large"));
  click_label("Close");
  limit_files_to(RLIM_INFINITY);
  g_assert_cmpstr(read_text(path), ==, MODEL);
  g_assert_true(window != NULL && rf_document_is_unsaved(window->document));
  press("ctrl+s");
  assert_contains(read_text(path), "#mine!");
  g_assert_cmpstr(run_program("ls", "-A", scratch_file("", NULL)).out, ==, "m.vccts\n");
}

static void a_closed_folder_leaves_save_as(void) {
  const char *folder = scratch_file("closed", NULL);
  const char *elsewhere = scratch_file("copy.vccts", NULL);
  g_assert_cmpint(g_mkdir(folder, 0700), ==, 0);
  const char *path = scratch_file("closed/m.vccts", MODEL);
  g_assert_cmpint(g_chmod(folder, 0500), ==, 0);
  open_and_edit(path);
  press("ctrl+s");
  wait_until(sees("Permission denied"));
  click_label("Save Elsewhere");
  choose_path(elsewhere);
  g_assert_cmpint(g_chmod(folder, 0700), ==, 0);
  g_assert_cmpstr(read_text(path), ==, MODEL);
  assert_contains(read_text(elsewhere), "#mine");
  g_assert_false(rf_document_is_unsaved(window->document));
}

static void a_failed_export_keeps_its_dialog(void) {
  const char *path = scratch_file("figure.svg", NULL);
  open_window(example_path("philosophers"), NULL);
  press("ctrl+e Return");
  limit_files_to(8000); /* room for the chooser's list of recent files */
  choose_path(path);
  wait_until(sees("Could Not Export"));
  limit_files_to(RLIM_INFINITY);
  click_label("Close");
  g_assert_true(sees("Format") && !g_file_test(path, G_FILE_TEST_EXISTS));
}

static void a_failing_layout_still_steps(void) {
  const char *helper = scratch_file("helper", "#!/bin/sh\nkill -9 $$\n");
  /* A ring, even of three, needs no Graphviz. */
  const char *path =
      scratch_file("m.vccts", "Main = 'f(1).* | (f(x).'g(x).* (+) g(y).* (+) h.*);\n");
  g_assert_cmpint(g_chmod(helper, 0700), ==, 0);
  g_setenv("RAMIFY_LAYOUT_HELPER", helper, TRUE);
  open_window(path, NULL);
  g_assert_true(sees("A simpler layout is shown: Graphviz failed"));
  click_at(place_of_edge("1", "2"));
  g_assert_cmpstr(term_at(state(), "2"), ==, "'g(1).*");
  g_unsetenv("RAMIFY_LAYOUT_HELPER");
}

static void a_truncated_exploration_replaces_nothing(void) {
  const char *whole =
      run_cli("export", example_path("division"), "--random", "2", "-o", "-", "--format", "ramify")
          .out;
  const char *path = scratch_file("cut.ramify", keep(g_strndup(whole, strlen(whole) / 2)));
  open_window(scratch_file("m.vccts", MODEL), NULL);
  press("space ctrl+o");
  choose_path(path);
  wait_until(sees("cut short"));
  click_label("Close");
  g_assert_cmpstr(buffer_text(), ==, MODEL);
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 1);
}

static void a_deleted_file_becomes_unsaved_work(void) {
  const char *path = scratch_file("m.vccts", MODEL);
  open_window(path, NULL);
  g_assert_cmpint(g_unlink(path), ==, 0);
  wait_until(sees("No such file"));
  press("ctrl+w Return");
  wait_until(window == NULL);
  g_assert_cmpstr(read_text(path), ==, MODEL);
}

static void closing_during_long_work_saves_first(void) {
  const char *path = scratch_file("m.vccts", ENDLESS_MODEL);
  open_and_edit(path);
  press("alt+3");
  wait_until(sees("so far"));
  press("ctrl+w Return");
  wait_until(window == NULL);
  assert_contains(read_text(path), "#mine");
  rf_jobs_finish();
}

static void what_is_typed_during_a_save_stays_unsaved(void) {
  const char *path = scratch_file("m.vccts", MODEL);
  open_and_edit(path);
  rf_document_save(window->document, path);
  rf_document_append(window->document, "#later");
  settle();
  g_assert_null(strstr(read_text(path), "#later"));
  g_assert_true(rf_document_is_unsaved(window->document));
  rf_document_save(window->document, path);
  gtk_window_close(GTK_WINDOW(window));
  wait_until(window == NULL);
  assert_contains(read_text(path), "#later");
}

static void a_part_of_a_space_gives_no_verdict(void) {
  open_window(
      g_test_get_filename(G_TEST_DIST, "tests", "data", "faults", "late-livelock.vccts", NULL),
      NULL);
  press("alt+3");
  wait_until(sees("Livelock (none so far)"));
  g_assert_false(sees("No Livelock"));
}

static void a_file_from_windows_is_read_and_saved(void) {
  const char *path = scratch_file("modèle à moi.vccts",
                                  "Caf\xe9 = \x92th\xe9.*;\r\nMain\xa0= Caf\xe9 | th\xe9.*;\r\n");
  open_and_edit(path);
  g_assert_cmpuint(state()->n_reactions, ==, 1);
  press("ctrl+s");
  g_assert_cmpstr(read_text(path), ==, "Café = ’thé.*;\r\nMain\u00a0= Café | thé.*;\r\n#mine");
}

int main(int argc, char **argv) {
  obey_permissions();
  driver_init(&argc, &argv);
  ADD_TEST("faults", a_full_disk_keeps_the_window_open);
  ADD_TEST("faults", a_closed_folder_leaves_save_as);
  ADD_TEST("faults", a_failed_export_keeps_its_dialog);
  ADD_TEST("faults", a_failing_layout_still_steps);
  ADD_TEST("faults", a_truncated_exploration_replaces_nothing);
  ADD_TEST("faults", a_deleted_file_becomes_unsaved_work);
  ADD_TEST("faults", closing_during_long_work_saves_first);
  ADD_TEST("faults", what_is_typed_during_a_save_stays_unsaved);
  ADD_TEST("faults", a_part_of_a_space_gives_no_verdict);
  ADD_TEST("faults", a_file_from_windows_is_read_and_saved);
  return driver_run();
}
