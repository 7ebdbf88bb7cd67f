/* Whole answers, word for word. In a file of tests/data/transcripts, "= NAME TEXT" writes a file,
 * in which ⏎ ends a line; "$ WORDS" runs ramify-cli; and the indented lines are what that printed.
 * The examples, and the samples of other dialects, are there under their own names. */
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void link_files(const char *folder) {
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; (name = g_dir_read_name(dir)) != NULL;)
    g_assert_cmpint(symlink(keep(g_build_filename(folder, name, NULL)), scratch_file(name, NULL)),
                    ==, 0);
}

static void add_answer(GString *transcript, const char *words) {
  g_auto(GStrv) argv = NULL;
  g_assert_true(g_shell_parse_argv(keep(g_strconcat("cli ", words, NULL)), NULL, &argv, NULL));
  g_free(argv[0]);
  argv[0] = g_strdup(g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL));
  const Outcome outcome = run_argv((const char *const *)argv);
  g_auto(GStrv) lines = g_strsplit(keep(g_strconcat(outcome.err, outcome.out, NULL)), "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    if (**line != '\0')
      g_string_append_printf(transcript, "  %s\n", *line);
  if (outcome.status != 0)
    g_string_append_printf(transcript, "  [exit %d]\n", outcome.status);
}

static void replay(gconstpointer name) {
  g_auto(GStrv) lines = g_strsplit(
      read_text(g_test_get_filename(G_TEST_DIST, "tests", "data", name, NULL)), "\n", -1);
  g_autoptr(GString) transcript = g_string_new(NULL);
  link_files(g_test_get_filename(G_TEST_DIST, "data", "examples", NULL));
  link_files(g_test_get_filename(G_TEST_DIST, "tests", "data", "dialects", NULL));
  link_files(g_test_get_filename(G_TEST_DIST, "tests", "fuzz", "seeds", NULL));
  g_assert_cmpint(g_chdir(scratch_file("", NULL)), ==, 0);
  for (char **line = lines; line[1] != NULL; line++) {
    if (**line != ' ')
      g_string_append_printf(transcript, "%s\n", *line);
    if (**line == '$')
      add_answer(transcript, *line + 2);
    if (**line != '=')
      continue;
    g_auto(GStrv) parts = g_strsplit(*line + 2, " ", 2);
    g_autoptr(GString) text = g_string_new(parts[1]);
    g_string_replace(text, "⏎", "\n", 0);
    scratch_file(parts[0], text->str);
  }
  check_reference(name, transcript->str);
}

int main(int argc, char **argv) {
  static const char *const paths[] = {"/transcripts/language.txt", "/transcripts/dialects.txt",
                                      "/transcripts/analyses.txt", "/transcripts/networks.txt"};
  g_test_init(&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(paths); i++)
    g_test_add_data_func(paths[i], paths[i] + 1, replay);
  return g_test_run();
}
