/* Every command reads a file in the same way, and writes one without harm to what was there. */
#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

#define IN_BOTH "A = a.0; Sys = A | 'a.0; Spec = tau.0;\n"

static const char *first_terms(const char *path) {
  return query(run_cli("show", path, "--json").out, "$.locations[*].term");
}

static void the_ending_decides_and_no_comment_does(void) {
  static const char *const comments[] = {"", "* a comment\n", "# a comment\n"};
  for (gsize i = 0; i < G_N_ELEMENTS(comments); i++) {
    const char *text = keep(g_strconcat(comments[i], IN_BOTH, NULL));
    g_assert_cmpstr(first_terms(scratch_file("m.CCS", text)), ==, "[`A`,`'a.0`]");
    g_assert_cmpstr(first_terms(scratch_file("m.vccts", text)), ==, "[`Spec`]");
  }
  g_assert_cmpstr(first_terms(scratch_file("own.ccs", "Main = 'f(1).*  (+) *;")), ==,
                  "[`'f(1).*`,`*`]");
}

static void an_exploration_keeps_its_dialect(void) {
  const char *saved = scratch_file("run.ramify", NULL);
  run_cli("export", scratch_file("m.ccs", IN_BOTH), "--step", "2-1", "-o", saved);
  g_assert_cmpstr(first_terms(saved), ==, "[`0`,`0`]");
}

static const char *exploration_file(const char *name, const char *members) {
  return scratch_file(
      name, keep(g_strdup_printf("{\"format\": \"ramify-exploration\", \"version\": 1, %s, "
                                 "\"engine\": \"auto\", \"current\": 0, \"history\": [{}]}",
                                 members)));
}

/* Whatever the file is called, it was saved from the last definition. */
static void an_older_exploration_starts_where_it_did(void) {
  g_assert_cmpstr(first_terms(exploration_file(
                      "draft.ccs", "\"model\": \"A = a.0; Sys = A | 'a.0; Spec = tau.0;\"")),
                  ==, "[`Spec`]");
}

static void every_command_reads_the_model_and_not_what_was_typed(void) {
  const char *path = exploration_file(
      "e.ramify", "\"model\": \"P = a.*; Q = a.*;\", \"typed\": \"P = a.*; Q = b.(;\"");
  const Outcome outcomes[] = {run_cli("compare", path, "P", "Q"), run_cli("convert", path),
                              run_cli("check", path), run_cli("show", path),
                              run_cli("explore", path)};
  for (gsize i = 0; i < G_N_ELEMENTS(outcomes); i++) {
    g_assert_cmpint(outcomes[i].status, ==, 0);
    assert_contains(outcomes[i].err, "later text");
  }
  g_assert_cmpstr(outcomes[1].out, ==, "P = a.*; Q = a.*;");
}

static void a_conversion_keeps_the_semantics(void) {
  g_assert_cmpstr(
      run_cli("convert",
              exploration_file("e.ramify", "\"model\": \"P = *;\", \"semantics\": \"ccts\""))
          .out,
      ==, "semantics ccts;\nP = *;");
  g_assert_cmpstr(
      run_cli("convert", scratch_file("m.vccts", "semantics ccts; P = *;"), "--semantics", "vccts")
          .out,
      ==, "semantics vccts; P = *;");
}

static void properties_heeds_the_common_options(void) {
  const char *project = scratch_file(
      "p.caal",
      "{\"ccs\": \"A = a.0;\", \"properties\": [{\"className\": \"Bisimulation\", \"options\": "
      "{\"type\": \"weak\", \"firstProcess\": \"A\", \"secondProcess\": \"A\"}}]}");
  g_assert_cmpint(run_cli("properties", project).status, ==, 0);
  assert_contains(run_cli("properties", project, "--semantics", "nonsense").err, "vccts, ccts");
  assert_contains(run_cli("properties", project, "--semantics", "ccts").err, "under ccts");
  g_assert_cmpint(run_cli("properties", project, "-p", "A").status, ==, 2);
}

static void the_help_lists_the_tables(void) {
  assert_contains(run_cli("--help").out, "(.ccs, .cwb, .caal)");
  assert_contains(run_cli("compare", "--help").out, "bisimilarity (the default), congruence");
}

static void write_to(const char *path) {
  g_assert_cmpint(run_cli("convert", scratch_file("m.vccts", "New = *;"), "-o", path).status, ==,
                  0);
}

static void a_dangling_link_gets_its_target(void) {
  const char *link_path = scratch_file("link", NULL);
  g_assert_cmpint(symlink("target", link_path), ==, 0);
  write_to(link_path);
  g_assert_true(g_file_test(link_path, G_FILE_TEST_IS_SYMLINK));
  g_assert_cmpstr(read_text(scratch_file("target", NULL)), ==, "New = *;");
  g_assert_cmpint(symlink("loop", scratch_file("loop", NULL)), ==, 0);
  g_assert_cmpint(run_cli("convert", link_path, "-o", scratch_file("loop", NULL)).status, ==, 2);
}

static void hard_links_and_owners_stay(void) {
  static const char *const old_texts[] = {"old", "an old text that is longer"};
  for (gsize i = 0; i < G_N_ELEMENTS(old_texts); i++) {
    const char *path = scratch_file(old_texts[i], old_texts[i]);
    const char *other = keep(g_strconcat(path, " too", NULL));
    g_assert_cmpint(link(path, other), ==, 0);
    write_to(path);
    g_assert_cmpstr(read_text(other), ==, "New = *;");
  }
  const char *theirs = scratch_file("theirs", "old");
  GStatBuf before;
  GStatBuf after;
  g_assert_true((geteuid() != 0 || chown(theirs, 1234, 1235) == 0) && g_stat(theirs, &before) == 0);
  write_to(theirs);
  g_assert_true(g_stat(theirs, &after) == 0 && after.st_uid == before.st_uid &&
                after.st_gid == before.st_gid);
}

static void standard_output_by_name_is_appended_to(void) {
  const char *log = scratch_file("log", "earlier\n");
  run_program("sh", "-c", "\"$0\" convert \"$1\" -o /dev/stdout >>\"$2\"",
              g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL),
              scratch_file("m.vccts", "New = *;"), log);
  g_assert_cmpstr(read_text(log), ==, "earlier\nNew = *;");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("loading", the_ending_decides_and_no_comment_does);
  ADD_TEST("loading", an_exploration_keeps_its_dialect);
  ADD_TEST("loading", an_older_exploration_starts_where_it_did);
  ADD_TEST("loading", every_command_reads_the_model_and_not_what_was_typed);
  ADD_TEST("loading", a_conversion_keeps_the_semantics);
  ADD_TEST("loading", properties_heeds_the_common_options);
  ADD_TEST("loading", the_help_lists_the_tables);
  ADD_TEST("loading", a_dangling_link_gets_its_target);
  ADD_TEST("loading", hard_links_and_owners_stay);
  ADD_TEST("loading", standard_output_by_name_is_appended_to);
  return g_test_run();
}
