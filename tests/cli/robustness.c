/* Runaway input, files as people save them, and writes that fail. */
#include "core/base/files.h"
#include "tests/support/runaway.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void runaway_input_names_its_limit(void) {
  const GArray *all = runaways();
  for (guint i = 0; i < all->len; i++) {
    const Runaway *runaway = &g_array_index(all, Runaway, i);
    const Outcome outcome = run_argv(runaway->argv);
    if ((outcome.status != 2 && outcome.status != 3) ||
        !g_regex_match_simple("limit|never ends", outcome.err, 0, 0))
      g_error("%s: status %d, %s", runaway->name, outcome.status, outcome.err);
  }
}

static const char *replaced(const char *text, const char *old, const char *new) {
  GString *copy = g_string_new(text);
  g_string_replace(copy, old, new, 0);
  return keep(g_string_free(copy, FALSE));
}

static const char *shown(const char *text, const char *encoding) {
  const char *path = scratch_file("un modèle à moi.txt", NULL);
  gsize size = 0;
  const char *bytes = keep(g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL));
  g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
  const Outcome outcome = run_cli("show", path, "--json");
  g_assert_cmpstr(outcome.err, ==, "");
  return outcome.out;
}

static void every_reader_takes_every_spelling(void) {
  static const char *const samples[] = {
      "# é\nCafé = 'thé.Café;\nMain = Café | thé.*;\n",
      "* é\nagent Café' = 'thé.Café';\nagent S = (Café' | x.0[thé/x]);\n",
      "Ops thé:1\nAutomaton A\nStates é\nFinal States é\nTransitions\na -> p\nthé(p) -> é\n",
      "{\"ccs\":\"* é\\nCafé = 'thé.Café; S = Café | thé.0;\",\n\"inputMode\":\"CCS\"}\n",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(samples); i++) {
    const char *text = samples[i];
    const char *clean = shown(text, "UTF-8");
    const char *marked = keep(g_strconcat("\ufeff", text, NULL));
    assert_contains(clean, "thé");
    g_assert_cmpstr(shown(marked, "UTF-8"), ==, clean);
    g_assert_cmpstr(shown(marked, "UTF-16BE"), ==, clean);
    g_assert_cmpstr(shown(text, "UTF-16LE"), ==, clean);
    g_assert_cmpstr(shown(replaced(text, "'", "’"), "WINDOWS-1252"), ==, clean);
    g_assert_cmpstr(shown(replaced(text, "\n", "\r\n"), "UTF-8"), ==, clean);
    g_assert_cmpstr(shown(replaced(text, "\n", "\r"), "UTF-8"), ==, clean);
    g_assert_cmpstr(shown(replaced(text, "é", "e\u0301"), "UTF-8"), ==, clean);
    g_assert_cmpstr(shown(replaced(text, " ", "\u00a0"), "UTF-8"), ==, clean);
  }
}

static void signs_from_the_paper_and_columns(void) {
  g_assert_cmpstr(shown("Main = (f\u0304(1)·∗ ∣ f(x)·τ·∗) ⊕ ∗;", "UTF-8"), ==,
                  shown("Main = ('f(1).* | f(x).tau.*) (+) *;", "UTF-8"));
  assert_contains(run_cli("check", scratch_file("m.ccs", "Été = é.;")).err, "m.ccs:1:9:");
}

static void two_objects_in_one_file_are_refused(void) {
  assert_contains(run_cli("check", scratch_file("m.caal", "{\"ccs\":\"A = 0;\"}{}")).err,
                  "1:16: error: there is more text");
}

static void a_full_disk_and_a_closed_folder_are_reported(void) {
  const Outcome full =
      run_cli("export", example_path("barbs"), "-o", "/dev/full", "--format", "svg");
  g_assert_cmpint(full.status, ==, 2);
  assert_contains(full.err, "No space left");
  const char *folder = scratch_file("closed", NULL);
  g_assert_cmpint(g_mkdir(folder, 0500), ==, 0);
  const Outcome closed =
      run_cli("export", example_path("barbs"), "-o", keep(g_build_filename(folder, "a.svg", NULL)));
  g_assert_cmpint(closed.status, ==, 2);
  assert_contains(closed.err, "Permission denied");
}

static void save_for_ever(const char *path, const char *const texts[2]) {
  for (guint i = 1;; i++) {
    g_autoptr(GBytes) bytes = g_bytes_new_static(texts[i % 2], strlen(texts[i % 2]));
    rf_write_file(path, bytes, NULL);
  }
}

/* A child saves two texts by turns until it is killed, at a different moment each time. */
static void a_kill_leaves_the_old_file_or_the_new(void) {
  const char *texts[] = {repeated("", "old #\n", 50000, ""), repeated("", "new #\n", 70000, "")};
  const char *path = scratch_file("m.vccts", texts[0]);
  for (gulong round = 0; round < 20; round++) {
    const pid_t child = fork();
    g_assert_cmpint(child, >=, 0);
    if (child == 0)
      save_for_ever(path, texts);
    g_usleep(300 * round);
    kill(child, SIGKILL);
    waitpid(child, NULL, 0);
    const char *found = read_text(path);
    g_assert_true(g_str_equal(found, texts[0]) || g_str_equal(found, texts[1]));
  }
}

int main(int argc, char **argv) {
  obey_permissions();
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("robustness", runaway_input_names_its_limit);
  ADD_TEST("robustness", every_reader_takes_every_spelling);
  ADD_TEST("robustness", signs_from_the_paper_and_columns);
  ADD_TEST("robustness", two_objects_in_one_file_are_refused);
  ADD_TEST("robustness", a_full_disk_and_a_closed_folder_are_reported);
  ADD_TEST("robustness", a_kill_leaves_the_old_file_or_the_new);
  return g_test_run();
}
