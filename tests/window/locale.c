/* The window in French, whose numbers have a decimal comma. */
#include "tests/window/driver.h"

#include <locale.h>

static void the_window_is_translated(void) {
  g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
  open_window(scratch_file("m.vccts", "Main = Manque;"), NULL);
  g_assert_true(sees("Exporter") && sees("Ligne 1, colonne 8"));
}

static void files_are_those_of_the_command_line(void) {
  static const char *const endings[] = {"svg", "tex", "dot", "json", "ramify"};
  const char *model = example_path("philosophers");
  open_window(model, NULL);
  press("space");
  const char *step = keep(rf_step_name(rf_exploration_now(exploration())->step));
  for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
    const char *path = scratch_file(keep(g_strconcat("été 1.", endings[i], NULL)), NULL);
    press("ctrl+e Return");
    choose_path(path);
    wait_until(g_file_test(path, G_FILE_TEST_EXISTS) &&
               find_widget(RF_TYPE_TIMELINE, NULL) != NULL);
    settle();
    g_assert_cmpstr(read_text(path), ==,
                    run_cli("export", model, "--step", step, "--edges", "auto", "-o", "-",
                            "--format", endings[i])
                        .out);
  }
}

static void the_command_line_ignores_the_locale(void) {
  const char *path = scratch_file("figure.png", NULL);
  g_assert_cmpint(run_cli("export", example_path("barbs"), "-o", path, "--scale", "0.5").status, ==,
                  0);
  assert_contains(run_cli("export", example_path("barbs"), "-o", path, "--scale", "0,5").err,
                  "--scale takes a number from 0.05");
}

/* The system need not have the locale: it is compiled into a folder of the test's own. */
int main(int argc, char **argv) {
  g_autofree char *folder = g_dir_make_tmp("ramify-locale-XXXXXX", NULL);
  g_autofree char *make = g_strdup_printf("localedef -i fr_FR -f UTF-8 '%s/fr_FR.UTF-8'", folder);
  g_autofree char *remove = g_strdup_printf("rm -r '%s'", folder);
  g_assert_true(g_spawn_command_line_sync(make, NULL, NULL, NULL, NULL));
  g_setenv("LOCPATH", folder, TRUE);
  g_setenv("LC_ALL", "fr_FR.UTF-8", TRUE);
  driver_init(&argc, &argv);
  ADD_TEST("locale", the_window_is_translated);
  ADD_TEST("locale", files_are_those_of_the_command_line);
  ADD_TEST("locale", the_command_line_ignores_the_locale);
  const int status = driver_run();
  g_spawn_command_line_sync(remove, NULL, NULL, NULL, NULL);
  return status;
}
