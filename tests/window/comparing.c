/* The Compare view and its game, in the real window. */
#include "tests/window/driver.h"
#include "ui/widgets/compare/parts.h"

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
  g_assert_cmpstr(answers(), ==, "nnynnnnnnyyn");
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
  g_assert_true(sees("Nothing to Compare"));
  GtkWidget *second = GTK_WIDGET(
      gtk_widget_get_template_child(GTK_WIDGET(window->compare), RF_TYPE_COMPARE_VIEW, "second"));
  click_at(place_in(second, (RfPoint){gtk_widget_get_width(second) - 8, 16}));
  click_label("Pong");
  g_assert_cmpstr(answers(), ==, "nnnnnnnnnnnn");
}

static void click_state(guint side, guint node) {
  const RfMapPair *pair = rf_systems_view_pair(find_widget(RF_TYPE_SYSTEMS_VIEW, NULL));
  RfViewport *viewport = rf_window_viewport(window);
  const RfPoint centre =
      rf_point_add(rf_map_box(pair->maps[side], node).centre, rf_map_pair_shift(pair, side));
  click_at(place_in(viewport, rf_viewport_to_widget(viewport, centre)));
  compared();
}

static void a_simulation_is_played_on_the_transition_systems(void) {
  open_comparison(scratch_file("m.ccs", "Main = a.(b.c.0 + c.0); Spec = a.b.c.0 + a.c.0;"));
  g_assert_true(rf_comparison_relation(compared()) == &RF_BY_WEAK);
  click_label("All relations");
  click_label("✗ Simulation");
  click_label("Game");
  compared();
  click_state(1, 1);
  g_assert_cmpuint(rf_comparison_turn(compared())->round, ==, 1);
  click_state(0, 1);
  g_assert_true(sees("Round 2"));
  click_label("Best Move");
  wait_until(sees("You win"));
}

static void a_witness_is_replayed_on_either_side(void) {
  open_comparison(scratch_file("m.ccs", "Main = a.b.0; Spec = a.tau.b.c.0;"));
  g_assert_true(choose_item("The Relation", "Weak traces"));
  g_assert_true(sees("Spec has the trace a, b, c"));
  click_label("Replay Spec");
  wait_until(rf_exploration_now(exploration())->depth == 4);
  press("alt+4");
  click_label("Options");
  gtk_drop_down_set_selected(find_widget(GTK_TYPE_DROP_DOWN, "Preorder"), 1);
  press("Escape");
  g_assert_cmpint(rf_comparison_result(compared(), &RF_BY_WEAK_TRACES)->verdict->answer, ==,
                  RF_YES);
}

static void an_observer_separates_the_two(void) {
  const char *path = scratch_file("board.svg", NULL);
  open_comparison(scratch_file("m.vccts", "P = a.(b.* + c.*); Q = a.b.* + a.c.*; Main = P;"));
  g_assert_true(choose_item("The Relation", "Congruent"));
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

static void the_formula_is_asked_of_both(void) {
  open_comparison(scratch_file("m.ccs", "Main = a.b.0; Spec = a.0;"));
  click_label("Check This Formula");
  wait_until(sees("✓") && sees("✗"));
  g_assert_true(sees("Main: <<a") && sees("Spec: <<a"));
}

static void comparing_can_be_cancelled(void) {
  open_window(scratch_file("m.vccts", keep(g_strconcat("Other = tau.Main;", ENDLESS_MODEL, NULL))),
              NULL);
  press("alt+4");
  wait_until(sees("so far"));
  click_label("Cancel");
  g_assert_cmpstr(answers(), ==, "????????????");
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("comparing", the_attacker_wins_by_clicking);
  ADD_TEST("comparing", the_defender_answers_by_clicking);
  ADD_TEST("comparing", another_model_starts_afresh);
  ADD_TEST("comparing", a_part_is_no_rival_but_can_be_chosen);
  ADD_TEST("comparing", a_simulation_is_played_on_the_transition_systems);
  ADD_TEST("comparing", a_witness_is_replayed_on_either_side);
  ADD_TEST("comparing", an_observer_separates_the_two);
  ADD_TEST("comparing", the_formula_is_asked_of_both);
  ADD_TEST("comparing", comparing_can_be_cancelled);
  return driver_run();
}
