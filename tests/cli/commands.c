/* What scripts rely on: commands, JSON and exit statuses. */
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void check(void) {
  g_assert_cmpint(run_cli("check", example_path("barbs")).status, ==, 0);
  const Outcome bad = run_cli("check", scratch_file("bad é.vccts", "Main = a.;\n"));
  g_assert_cmpint(bad.status, ==, 2);
  g_assert_cmpstr(bad.out, ==, "");
  assert_contains(bad.err, "bad é.vccts:1:10: error: expected a process");
}

static void show(void) {
  const char *json = run_cli("show", example_path("two-reactions"), "--json", "--step", "4-2").out;
  g_assert_cmpstr(query(json, "$.locations[0]"), ==, "[{`id`:`1`,`term`:`f1(x).'g1(x).*`}]");
  g_assert_cmpstr(query(json, "$.edges[0]"), ==, "[[`1`,`3`]]");
  g_assert_cmpstr(
      query(json, "$.reactions[*]"), ==,
      "[{`move`:`3-1`,`sender`:`3`,`receiver`:`1`,`symbol`:`f1`,`value`:`1`,`receivers`:[`1`]}]");
  g_assert_cmpstr(query(json, "$.actions[0]"), ==,
                  "[{`move`:`1:f1?1`,`location`:`1`,`label`:`f1?1`}]");
  g_assert_cmpstr(query(json, "$.barbs[*]"), ==, "[`f1`,`'f1`]");
  g_assert_cmpstr(query(json, "$.idle"), ==, "[false]");
}

static void run(void) {
  const char *json =
      run_cli("run", example_path("two-reactions"), "--json", "--step", "3-1+4-2", "--random", "5")
          .out;
  g_assert_cmpstr(query(json, "$.states[*].stuck"), ==, "[false,true]");
  g_assert_cmpstr(query(json, "$.steps[*].residual"), ==,
                  "[{`1`:`1`,`2`:`2`,`5`:`2`,`3`:`3`,`4`:`4`,`6`:`4`}]");
  assert_contains(run_cli("run", example_path("two-reactions"), "--step", "2:f2?1").out,
                  "label 2 : f2 1 . ({2}, {5})");
}

static void explore(void) {
  const char *model = example_path("local-connections");
  const char *aut = scratch_file("space.aut", NULL);
  const char *json = run_cli("explore", model, "--moves", "steps", "-o", aut, "--json").out;
  g_assert_true(g_str_has_prefix(
      json, "{\"states\":1,\"transitions\":4,\"idle\":0,\"stuck\":0,\"complete\":true"));
  g_assert_true(g_str_has_prefix(read_text(aut), "des (0, 4, 1)\n(0, \"tau\", 0)\n"));
  assert_contains(read_text(aut), "(0, \"f!5|f?5\", 0)\n");
  assert_contains(run_cli("explore", example_path("two-reactions"), "--barb", "'g1").out,
                  "shortest run to the barb: --step 3-1\n");
  const Outcome part = run_cli("explore", example_path("philosophers"), "--max-states", "10", "-o",
                               scratch_file("part.aut", NULL), "--json");
  g_assert_cmpint(part.status, ==, 3);
  g_assert_cmpstr(query(part.out, "$.complete"), ==, "[false]");
  g_assert_false(g_file_test(scratch_file("part.aut", NULL), G_FILE_TEST_EXISTS));
}

static void a_seed_fixes_the_run(void) {
  const char *model = example_path("philosophers");
  const char *first = run_cli("run", model, "--random", "9", "--seed", "3").out;
  g_assert_cmpstr(run_cli("run", model, "--random", "9", "--seed", "3").out, ==, first);
  g_assert_cmpstr(run_cli("run", model, "--random", "9", "--seed", "4").out, !=, first);
}

static void standard_input_and_options(void) {
  const char *cli = g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL);
  const Outcome outcome = run_program("sh", "-c",
                                      "echo 'É = g.(*, *);' | LC_ALL=C \"$0\" show - -p \"É | "
                                      "'g.(*, *)\" --semantics ccts --step 2-1 --json",
                                      cli);
  g_assert_cmpstr(query(outcome.out, "$.edges[*]"), ==, "[[`1`,`2`],[`3`,`4`]]");
}

static void misuse(void) {
  const char *model = example_path("division");
  const Outcome outcomes[] = {
      run_cli("dance"),
      run_cli("show"),
      run_cli("show", "/no/such/file"),
      run_cli("show", model, "--random", "-1"),
      run_cli("show", model, "--semantics", "pi"),
      run_cli("show", model, "-p", "Ring("),
      run_cli("show", model, "--step", "c[0]-c[2]"),
      run_cli("show", model, "--step", "c[0]-c[1]"),
      run_cli("export", model),
      run_cli("export", model, "-o", "x.gif"),
      run_cli("export", model, "-o", "x.png", "--scale", "0"),
      run_cli("export", model, "-o", "x.pdf", "--figure", "step"),
  };
  for (gsize i = 0; i < G_N_ELEMENTS(outcomes); i++) {
    g_assert_cmpint(outcomes[i].status, ==, 2);
    g_assert_cmpstr(outcomes[i].out, ==, "");
    assert_contains(outcomes[i].err, "error: ");
  }
  assert_contains(outcomes[7].err, "write one of c[0]-c[1]:divide, c[1]-c[0]:divide");
}

static void export_reads_an_exploration(void) {
  const char *saved = scratch_file("run.ramify", NULL);
  g_assert_cmpint(run_cli("export", example_path("division"), "--random", "2", "-o", saved).status,
                  ==, 0);
  const char *direct =
      run_cli("export", example_path("division"), "--random", "2", "-o", "-", "--format", "json")
          .out;
  g_assert_cmpstr(run_cli("export", saved, "-o", "-", "--format", "json").out, ==, direct);
  g_assert_cmpstr(query(direct, "$.locations[0].id"), ==, "[`c[0]`]");
}

static void only_a_longer_exploration_replaces_its_input(void) {
  const char *path = scratch_file("run.ramify", NULL);
  run_cli("export", example_path("division"), "--random", "1", "-o", path);
  const char *saved = read_text(path);
  assert_contains(run_cli("export", path, "-o", path, "--format", "svg").err, "would be lost");
  assert_contains(run_cli("export", path, "-o", path, "-p", "*").err, "would be lost");
  assert_contains(run_cli("explore", path, "-o", path, "--format", "aut").err, "would be lost");
  assert_contains(run_cli("convert", path, "-o", path).err, "would be lost");
  g_assert_cmpstr(read_text(path), ==, saved);
  g_assert_cmpint(run_cli("export", path, "-o", path, "--random", "1").status, ==, 0);
  g_assert_cmpuint(strlen(read_text(path)), >, strlen(saved));
}

static void insulated_neighbours_act_at_once(void) {
  const char *path = scratch_file("m.vccts", "Out = 'f(1).*; In = f(x).*; Apart = Out (+) In;\n"
                                             "Main = (Out | In) \\\\ {f};");
  g_assert_cmpint(run_cli("show", path, "--step", "1:f!1+2:f?1").status, ==, 0);
  g_assert_cmpint(run_cli("compare", path, "Main", "Apart").status, ==, 0);
}

static void a_range_of_the_wrong_shape_is_noted(void) {
  const Outcome outcome =
      run_cli("check", scratch_file("m.vccts", "symbol g/1 : 0..1;\nMain = g(x, y).*;"));
  g_assert_cmpint(outcome.status, ==, 0);
  assert_contains(outcome.err, "2:8: note: the range of “g” has no tuple of 2 values");
  g_assert_cmpstr(
      run_cli("check", scratch_file("m.vccts", "symbol g/1 : {1, (0, 1)}; Main = g(x, y).*;")).err,
      ==, "");
}

static void a_failed_write_leaves_the_old_file(void) {
  const char *cli = g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL);
  const char *old = scratch_file("old.svg", "precious");
  const Outcome full = run_program("sh", "-c", "ulimit -f 1; exec \"$0\" export \"$1\" -o \"$2\"",
                                   cli, example_path("division"), old);
  g_assert_cmpint(full.status, ==, 2);
  assert_contains(full.err, "cannot write");
  g_assert_cmpstr(read_text(old), ==, "precious");
  g_assert_cmpstr(run_program("ls", "-A", scratch_file("", NULL)).out, ==, "old.svg\n");
  g_assert_cmpint(
      run_program("sh", "-c", "exec \"$0\" show \"$1\" >/dev/full", cli, example_path("division"))
          .status,
      ==, 2);
}

static void a_write_keeps_links_and_permissions(void) {
  const char *target = scratch_file("target.svg", "old");
  const char *link = scratch_file("link.svg", NULL);
  GStatBuf status;
  g_assert_true(g_chmod(target, 0640) == 0 && symlink(target, link) == 0);
  g_assert_cmpint(run_cli("export", example_path("barbs"), "-o", link).status, ==, 0);
  assert_contains(read_text(target), "<svg");
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK) && g_stat(target, &status) == 0 &&
                (status.st_mode & 0777) == 0640);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("cli", check);
  ADD_TEST("cli", show);
  ADD_TEST("cli", run);
  ADD_TEST("cli", explore);
  ADD_TEST("cli", a_seed_fixes_the_run);
  ADD_TEST("cli", standard_input_and_options);
  ADD_TEST("cli", misuse);
  ADD_TEST("cli", export_reads_an_exploration);
  ADD_TEST("cli", only_a_longer_exploration_replaces_its_input);
  ADD_TEST("cli", insulated_neighbours_act_at_once);
  ADD_TEST("cli", a_range_of_the_wrong_shape_is_noted);
  ADD_TEST("cli", a_failed_write_leaves_the_old_file);
  ADD_TEST("cli", a_write_keeps_links_and_permissions);
  return g_test_run();
}
