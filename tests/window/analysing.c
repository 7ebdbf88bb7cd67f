#include "tests/window/driver.h"

static const RfMap *map(void) {
  wait_until(!rf_space_view_is_busy(window->space));
  settle();
  return rf_space_view_map(window->space);
}

static RfPoint place_of_node(guint node) {
  return place_in(
      rf_window_viewport(window),
      rf_viewport_to_widget(rf_window_viewport(window), rf_map_node(map(), node)->box.centre));
}

static void choosing_a_state_takes_the_simulator_there(void) {
  open_window(example_path("two-reactions"), NULL);
  click_label("States");
  g_assert_cmpuint(map()->nodes->len, ==, 4);
  g_assert_true(sees("4 of 4 states"));
  click_at(place_of_node(3));
  g_assert_true(rf_state_is_stuck(state()));
}

static void a_large_space_grows_on_demand(void) {
  const char *path = scratch_file("map.svg", NULL);
  open_window(example_path("philosophers"), "Named(4)");
  press("alt+3");
  g_assert_cmpuint(map()->nodes->len, ==, RF_MAP_GROWTH);
  click_label("Show More");
  g_assert_cmpuint(map()->nodes->len, ==, 2 * RF_MAP_GROWTH);
  g_assert_true(sees("32 of 167 states"));
  press("ctrl+e Return");
  choose_path(path);
  wait_until(sees("Exported"));
  assert_contains(read_text(path), "32 of 167 states");
  click_label("Stuck (2)");
  wait_until(rf_state_is_stuck(state()));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 4);
}

static void exploring_can_be_cancelled(void) {
  open_window(scratch_file("m.vccts", ENDLESS_MODEL), NULL);
  press("alt+3");
  wait_until(sees("so far"));
  click_label("Cancel");
  g_assert_false(rf_space_is_complete(map()->space));
  g_assert_true(sees("of at least") && sees("interrupted"));
}

static void the_window_closes_during_long_work(void) {
  open_window(scratch_file("m.vccts", ENDLESS_MODEL), NULL);
  press("alt+3");
  g_assert_true(rf_space_view_is_busy(window->space));
  press("ctrl+w");
  wait_until(window == NULL);
}

static RfComparison *compared(void) {
  wait_until(!rf_compare_view_is_busy(window->compare));
  settle();
  return rf_compare_view_comparison(window->compare);
}

static const char *answers(void) {
  GString *letters = g_string_new(NULL);
  for (guint i = 0; i < RF_N_RELATIONS; i++) {
    const RfVerdict *verdict = rf_comparison_result(compared(), RF_RELATIONS[i])->verdict;
    g_string_append_c(letters, "yn?"[verdict != NULL ? verdict->answer : RF_UNDECIDED]);
  }
  return keep(g_string_free(letters, FALSE));
}

static void open_comparison(const char *path) {
  open_window(path, NULL);
  press("alt+4");
  compared();
}

static void click_card(guint side, guint location) {
  const RfBoard *board = rf_comparison_board(compared());
  RfViewport *viewport = rf_window_viewport(window);
  click_at(place_in(
      viewport,
      rf_viewport_to_widget(viewport, rf_point_add(board->pictures[side]->boxes[location].centre,
                                                   rf_board_shift(board, side)))));
  compared();
}

static void the_attacker_wins_by_clicking(void) {
  open_comparison(scratch_file("m.vccts", "P = a.(b.* + c.*); Q = a.b.* + a.c.*; Main = P;"));
  g_assert_cmpstr(answers(), ==, "nnynn");
  click_card(0, 0);
  g_assert_true(sees("Round 2") && sees("Q answers in 1 step"));
  click_label("Best Move");
  wait_until(sees("You win"));
  click_label("Take Back");
  g_assert_true(sees("Round 2"));
}

static void the_defender_answers_by_clicking(void) {
  open_comparison(scratch_file("m.vccts", "P = a.*; Q = a.*; Main = P;"));
  g_assert_true(sees("2 pairs of states are related"));
  click_label("Game");
  click_label("Defend");
  click_card(1 - rf_comparison_turn(compared())->attacked, 0);
  g_assert_true(sees("You win") && sees("Neither process has a move left"));
}

static void another_model_starts_afresh(void) {
  open_comparison(example_path("expansion-law"));
  click_label("Game");
  click_label("Defend");
  wait_until(sees("You lose"));
  rf_document_open_text(window->document, "m.vccts",
                        "P = a.*; Spec = b.*; Part = c.*; Main = tau.Part;", (RfSetup){0});
  settle();
  press("alt+4");
  g_assert_cmpstr(rf_comparison_pairing(compared())->names[1], ==, "Spec");
  g_assert_true(rf_comparison_board(compared())->n_steps[0] == 0 && sees("Check This Formula"));
}

static void a_part_is_no_rival_but_can_be_chosen(void) {
  open_comparison(example_path("inheritance"));
  g_assert_true(sees("Nothing to Compare") && sees("Never stuck"));
  click_at(middle_of(gtk_widget_get_template_child(GTK_WIDGET(window->compare),
                                                   RF_TYPE_COMPARE_VIEW, "second_menu")));
  click_label("Pong");
  g_assert_cmpstr(answers(), ==, "nnnnn");
}

static void a_waiting_process_says_what_to_choose(void) {
  open_window(example_path("buffer"), NULL);
  press("alt+3");
  g_assert_cmpuint(map()->nodes->len, ==, 1);
  g_assert_true(sees("waits for its environment"));
}

static void an_observer_separates_the_two(void) {
  const char *path = scratch_file("board.svg", NULL);
  open_comparison(scratch_file("m.vccts", "P = a.(b.* + c.*); Q = a.b.* + a.c.*; Main = P;"));
  click_label("Congruent");
  click_label("Open Observer");
  wait_until(rf_comparison_turn(compared()) != NULL);
  assert_contains(buffer_text(), "Observer[Y]");
  g_assert_true(answers()[rf_relation_index(&RF_BY_BARBED)] == 'n');
  g_assert_cmpstr(rf_exploration_process_name(exploration()), ==, "Observer[P]");
  press("ctrl+e Return");
  choose_path(path);
  wait_until(sees("Exported"));
  assert_contains(read_text(path), "Observer[Q]");
}

static void a_formula_replays_its_run(void) {
  open_comparison(example_path("two-reactions"));
  click_label("Formula");
  click_label("Never stuck");
  compared();
  click_label("Replay");
  wait_until(rf_state_is_stuck(state()));
}

static void comparing_can_be_cancelled(void) {
  open_window(scratch_file("m.vccts", keep(g_strconcat("Other = tau.Main;", ENDLESS_MODEL, NULL))),
              NULL);
  press("alt+4");
  wait_until(sees("so far"));
  click_label("Cancel");
  g_assert_cmpstr(answers(), ==, "?????");
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("analysing", choosing_a_state_takes_the_simulator_there);
  ADD_TEST("analysing", a_large_space_grows_on_demand);
  ADD_TEST("analysing", exploring_can_be_cancelled);
  ADD_TEST("analysing", the_window_closes_during_long_work);
  ADD_TEST("analysing", the_attacker_wins_by_clicking);
  ADD_TEST("analysing", the_defender_answers_by_clicking);
  ADD_TEST("analysing", another_model_starts_afresh);
  ADD_TEST("analysing", a_part_is_no_rival_but_can_be_chosen);
  ADD_TEST("analysing", a_waiting_process_says_what_to_choose);
  ADD_TEST("analysing", an_observer_separates_the_two);
  ADD_TEST("analysing", a_formula_replays_its_run);
  ADD_TEST("analysing", comparing_can_be_cancelled);
  return driver_run();
}
