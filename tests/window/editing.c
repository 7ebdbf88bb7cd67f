/* Typing, building and saving, in the real window. */
#include "tests/window/driver.h"

static const char MODEL[] =
    "# note\nMain = graph {\n  1: 'f(1).*;\n  2: f(x).'g(x).*;\n  1 -- 2;\n};\n";

static void the_picture_follows_the_text(void) {
  open_window(scratch_file("m.vccts", MODEL), NULL);
  press("space F4 ctrl+End");
  type("Oops");
  g_assert_true(sees("Stale") && sees("Line 7"));
  g_assert_cmpstr(term_at(state(), "2"), ==, "'g(1).*");
  press("ctrl+z ctrl+f");
  type("f(1)");
  press("Escape");
  type("f(8)");
  g_assert_false(sees("Stale"));
  g_assert_cmpstr(term_at(state(), "2"), ==, "'g(8).*");
}

static void names_are_completed(void) {
  open_window(scratch_file("m.vccts", "Transmitter = *;\nMain = "), NULL);
  press("ctrl+End");
  type("*;");
  press("BackSpace BackSpace");
  type("Tra");
  wait_until(sees("Transmitter"));
  press("Down Return");
  assert_contains(buffer_text(), "Main = Transmitter");
}

static void braces_indent(void) {
  open_window(scratch_file("m.vccts", "Main = "), NULL);
  press("ctrl+End");
  type("graph {\rfor i in 1..2 {\rv[i]: *;\r}\r};");
  g_assert_cmpstr(buffer_text(), ==, "Main = graph {\n  for i in 1..2 {\n    v[i]: *;\n  }\n};");
}

static void a_file_with_errors_shows_them(void) {
  open_window(scratch_file("m.vccts", "Main = Missing;"), NULL);
  g_assert_true(sees("“Missing” is not defined") && rf_window_is(window, "editor"));
}

static void a_topology_is_built_by_pointing(void) {
  open_window(scratch_file("m.vccts", MODEL), NULL);
  click_label("Build");
  const RfPoint spot = rf_point_add(place_of_edge("1", "2"), (RfPoint){0, 150});
  click_at(spot);
  g_assert_cmpfloat(rf_distance(place_of_card("3"), spot), <, 3);
  drag(place_of_card("3"), place_of_card("1"));
  g_assert_cmpstr(buffer_text(), ==,
                  "# note\nMain = graph {\n  1: 'f(1).*;\n  2: f(x).'g(x).*;\n  3: *;\n  1 -- 2;\n "
                  " 3 -- 1;\n};\n");
  click_at(place_of_edge("1", "2"));
  press("Delete");
  click_at(place_of_card("2"));
  press("Delete");
  g_assert_cmpstr(describe(state()), ==, "1:'f(1).* 3:* | 1-3");
  press("ctrl+z ctrl+z ctrl+z ctrl+z");
  g_assert_cmpstr(buffer_text(), ==, MODEL);
}

static void a_computed_graph_is_not(void) {
  open_window(example_path("division"), NULL);
  press("ctrl+b");
  g_assert_true(sees("the text computes this graph"));
}

static void a_change_on_disk_is_followed(void) {
  open_window(scratch_file("m.vccts", MODEL), NULL);
  press("space plus");
  const RfPoint place = place_of_card("1");
  scratch_file("m.vccts", keep(g_strdelimit(g_strdup(MODEL), "x", 'y')));
  wait_until(strstr(buffer_text(), "f(y)") != NULL);
  settle();
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 1);
  g_assert_cmpfloat(rf_distance(place_of_card("1"), place), <, 1);
  press("F4");
  type("#mine ");
  scratch_file("m.vccts", MODEL);
  wait_until(sees("changed on disk"));
  assert_contains(buffer_text(), "#mine");
}

static void closing_asks_about_unsaved_work(void) {
  const char *path = scratch_file("m.vccts", MODEL);
  open_window(path, NULL);
  press("F4");
  type("#new");
  press("Return ctrl+w");
  click_label("Cancel");
  g_assert_cmpstr(read_text(path), ==, MODEL);
  press("ctrl+w Return");
  wait_until(window == NULL);
  assert_contains(read_text(path), "#new\n# note");
}

static void an_exploration_is_saved_and_opened(void) {
  const char *path = scratch_file("run.ramify", NULL);
  open_window(example_path("two-reactions"), NULL);
  press("space Left Down space ctrl+shift+e");
  choose_path(path);
  press("ctrl+n ctrl+o");
  choose_path(path);
  g_assert_cmpuint(exploration()->history->nodes->len, ==, 3);
  g_assert_cmpuint(exploration()->history->current, ==, 2);
  press("alt+Home");
  g_assert_true(sees("Recent"));
}

static void a_run_on_an_unchanged_model_is_kept(void) {
  const char *path = scratch_file("m.ccs", "A = a.0; Sys = A | 'a.0; Spec = tau.0;");
  open_window(path, NULL);
  press("space ctrl+w");
  wait_until(window == NULL);
  rf_drafts_flush();
  open_window(path, NULL);
  g_assert_cmpuint(exploration()->history->nodes->len, ==, 1);
  click_label("Resume It");
  g_assert_cmpstr(describe(state()), ==, "1:0 2:0 | 1-2");
  g_assert_false(rf_document_is_unsaved(window->document) || sees("Resume It"));
}

static gboolean a_draft_holds(const char *text) {
  return run_program("grep", "-rqs", "--include=*.ramify", text, g_get_user_state_dir()).status ==
         0;
}

static void a_draft_survives_a_kill(void) {
  const char *path = scratch_file("m.vccts", "Main = ");
  /* The program lacks thread-order.c, without which the thread sanitizer sees false races. */
  g_autoptr(GSubprocess) other =
      g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, "env", "TSAN_OPTIONS=report_bugs=0",
                       g_test_get_filename(G_TEST_BUILT, "app", "ramify", NULL), path, NULL);
  xdotool("search --sync --onlyvisible --name m.vccts windowfocus --sync mousemove 200 300");
  wait_until(a_draft_holds("kept") || (xdotool("click 1 type --delay 60 kept."), FALSE));
  g_subprocess_force_exit(other);
  g_subprocess_wait(other, NULL, NULL);
  open_window(path, NULL);
  assert_contains(buffer_text(), "kept");
  g_assert_true(sees("recovered") && rf_document_is_unsaved(window->document));
  g_assert_cmpstr(read_text(path), ==, "Main = ");
}

static void runaway_text_leaves_the_window_alive(void) {
  open_window(
      scratch_file("m.vccts", "A(n) = if n = 0 then a.* else (A(n - 1) | A(n - 1));\nMain = A(2);"),
      NULL);
  press("F4 ctrl+End Left Left");
  type("00");
  wait_until(sees("limit"));
  g_assert_cmpuint(state()->n_locations, ==, 4);
  press("BackSpace BackSpace BackSpace 3");
  wait_until(state()->n_locations == 8);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("editing", the_picture_follows_the_text);
  ADD_TEST("editing", names_are_completed);
  ADD_TEST("editing", braces_indent);
  ADD_TEST("editing", a_file_with_errors_shows_them);
  ADD_TEST("editing", a_topology_is_built_by_pointing);
  ADD_TEST("editing", a_computed_graph_is_not);
  ADD_TEST("editing", a_change_on_disk_is_followed);
  ADD_TEST("editing", closing_asks_about_unsaved_work);
  ADD_TEST("editing", an_exploration_is_saved_and_opened);
  ADD_TEST("editing", a_run_on_an_unchanged_model_is_kept);
  ADD_TEST("editing", a_draft_survives_a_kill);
  ADD_TEST("editing", runaway_text_leaves_the_window_alive);
  return driver_run();
}
