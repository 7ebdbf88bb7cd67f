/* Lectures and exercises, in the real window. */
#include "tests/window/driver.h"

static guint depth(void) {
  return rf_exploration_now(exploration())->depth;
}

static const char *captions(void) {
  const GPtrArray *scenes = rf_lectern_scenes(window->lectern);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < scenes->len; i++)
    g_string_append_printf(text, "%s;", ((const RfLectureScene *)scenes->pdata[i])->caption);
  return keep(g_string_free(text, FALSE));
}

static void add_scene(const char *caption) {
  press("s");
  type(caption);
  press("Return");
}

static void assert_at(guint scene, const char *view, guint steps) {
  g_assert_cmpuint(rf_lectern_current(window->lectern), ==, scene);
  g_assert_cmpstr(rf_window_choice(window, "view"), ==, view);
  g_assert_cmpuint(depth(), ==, steps);
}

static void a_lecture_spans_models_and_is_saved(void) {
  const char *path = scratch_file("talk.ramify", NULL);
  open_window(example_path("inheritance"), NULL);
  press("space space Left");
  add_scene("first");
  press("ctrl+o");
  choose_path(example_path("two-reactions"));
  press("space alt+2");
  click_label("Proof");
  add_scene("proof");
  click_tip("The Lecture");
  click_label("Move the Scene Earlier");
  g_assert_cmpstr(captions(), ==, "proof;first;");
  click_tip("The Lecture");
  click_label("Delete the Scene");
  g_assert_cmpstr(captions(), ==, "first;");
  click_label("Undo");
  click_tip("proof");
  press("ctrl+s");
  choose_path(path);
  wait_until(sees("Saved the lecture"));
  press("ctrl+w");
  wait_until(window == NULL);
  open_window(path, NULL);
  g_assert_cmpstr(captions(), ==, "proof;first;");
  assert_at(0, "charts", 1);
  g_assert_cmpint(rf_window_figure(window), ==, RF_FIGURE_DERIVATION);
  press("F5 Page_Down");
  assert_at(1, "graph", 1);
  press("Page_Down");
  assert_at(1, "graph", 2);
}

static void two_keys_give_the_example_lecture(void) {
  open_window(NULL, NULL);
  click_tip("Main Menu");
  click_label("Open the Example Lecture");
  press("F5");
  g_assert_true(sees("only neighbours communicate") && rf_window_is(window, "editor"));
  press("Page_Down Page_Down Page_Down");
  assert_at(1, "graph", 1);
  /* A student's move, and back. */
  click_at(place_of_edge("q", "r"));
  assert_at(1, "graph", 2);
  press("Page_Down");
  assert_at(1, "graph", 1);
  press("Page_Down");
  g_assert_true(sees("p sends ping to 1"));
  press("Page_Down Page_Down Page_Down Page_Down Page_Down");
  assert_at(3, "charts", 1);
  press("Page_Down Page_Down");
  assert_at(4, "states", 1);
  press("Page_Down");
  wait_until(sees("at once; Interleaved cannot"));
  press("Page_Up Page_Up Page_Up Page_Up");
  assert_at(2, "graph", 3);
}

static void an_edit_in_a_talk_is_kept_without_a_question(void) {
  open_window(g_test_get_filename(G_TEST_DIST, "tests", "data", "version-3-lecture.ramify", NULL),
              NULL);
  press("F5 F6");
  type("#new\r");
  press("Escape");
  g_assert_true(rf_window_is(window, "present"));
  press("Page_Down");
  g_assert_true(g_str_has_suffix(captions(), "during the talk;"));
  g_assert_null(strstr(buffer_text(), "#new"));
  assert_at(0, "graph", 0);
  rf_lectern_save(window->lectern, scratch_file("talk.ramify", NULL), NULL);
}

static void unsaved_scenes_are_offered_again(void) {
  open_window(example_path("inheritance"), NULL);
  add_scene("kept");
  press("ctrl+w");
  wait_until(window == NULL);
  rf_drafts_flush();
  open_window(NULL, NULL);
  click_label("Open Them");
  g_assert_cmpstr(captions(), ==, "kept;");
  rf_lectern_save(window->lectern, scratch_file("talk.ramify", NULL), NULL);
}

static void wait_for_answer(const char *start) {
  wait_until(strstr(buffer_text(), start) != NULL);
  settle();
}

static void a_run_becomes_an_answer(void) {
  open_window(example_path("exercises"), NULL);
  g_assert_false(sees("✓"));
  click_at(place_of_edge("ann", "pen"));
  click_at(place_of_edge("bob", "stamp"));
  wait_for_answer("answer 2: \"ann-pen ; bob-stamp\";");
  g_assert_true(sees("✓") && !sees("2."));
  g_assert_cmpuint(depth(), ==, 2);
}

static void a_wrong_attempt_is_told_why(void) {
  open_window(scratch_file("m.vccts", "P = a.(b.0 + c.0); Q = a.b.0 + a.c.0; Main = 0;\n"
                                      "task \"Tell\": tell P from Q;\n"
                                      "task \"Write\": Mine like P by weak;\nMine = 0"
                                      ";"),
              NULL);
  g_assert_true(sees("True of Mine, false of P") && !sees(".vccts:"));
  click_at(middle_of(find_widget(GTK_TYPE_ENTRY, NULL)));
  type("<a>tt\r");
  wait_until(sees("true of both"));
  settle();
  type("[a]<b>tt\r");
  wait_until(sees("✓"));
  click_label("Write It");
  type("a.(b.0 + c.0)");
  g_assert_true(sees("Tasks") && !sees("True of Mine") && !sees("Write It"));
}

static void a_game_keeps_its_winner_to_itself(void) {
  open_window(scratch_file("m.vccts", "P = a.b.0; Q = a.0; Main = 0;\n"
                                      "task \"Win\": attack P like Q by strong;"),
              NULL);
  press("alt+4");
  GObject *compare = G_OBJECT(window->compare);
  gtk_editable_set_text(GTK_EDITABLE(gtk_widget_get_template_child(GTK_WIDGET(compare),
                                                                   RF_TYPE_COMPARE_VIEW, "first")),
                        "Q");
  click_at(middle_of(
      gtk_widget_get_template_child(GTK_WIDGET(compare), RF_TYPE_COMPARE_VIEW, "second")));
  press("ctrl+a");
  type("P\r");
  g_assert_true(sees("Task 1 asks you"));
  press("alt+1");
  click_label("Play");
  wait_until(!rf_compare_view_is_busy(window->compare));
  settle();
  g_assert_true(sees("Round 1"));
  g_assert_false(sees("Best Move") || sees("Who can win") || sees("can do") || sees("Why"));
  for (int round = 1; round <= 2; round++) {
    click_label("\n1"); /* the first option */
    wait_until(!rf_compare_view_is_busy(window->compare));
    settle();
  }
  wait_for_answer("answer 1: \"left 1:a? ; left 1:b?\";");
  g_assert_true(sees("You win"));
  click_label("Back to the Tasks");
  wait_until(sees("✓"));
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("teaching", a_lecture_spans_models_and_is_saved);
  ADD_TEST("teaching", two_keys_give_the_example_lecture);
  ADD_TEST("teaching", an_edit_in_a_talk_is_kept_without_a_question);
  ADD_TEST("teaching", unsaved_scenes_are_offered_again);
  ADD_TEST("teaching", a_run_becomes_an_answer);
  ADD_TEST("teaching", a_wrong_attempt_is_told_why);
  ADD_TEST("teaching", a_game_keeps_its_winner_to_itself);
  return driver_run();
}
