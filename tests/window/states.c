/* The States view, and the charts. */
#include "tests/window/driver.h"
#include "ui/diagram/chart/sequence.h"

static const RfMap *map(void) {
  wait_until(!rf_space_view_is_busy(window->space));
  settle();
  return rf_space_view_map(window->space);
}

static RfPoint place_of_node(guint node) {
  return place_in(
      rf_window_viewport(window),
      rf_viewport_to_widget(rf_window_viewport(window), rf_map_box(map(), node).centre));
}

static void set_control(const char *name, guint choice) {
  map();
  gtk_drop_down_set_selected(GTK_DROP_DOWN(gtk_widget_get_template_child(GTK_WIDGET(window->space),
                                                                         RF_TYPE_SPACE_VIEW, name)),
                             choice);
}

static void choosing_a_state_takes_the_simulator_there(void) {
  open_window(example_path("two-reactions"), NULL);
  click_label("States");
  set_control("moves", RF_MOVES_REACTIONS);
  g_assert_cmpuint(map()->nodes->len, ==, 4);
  g_assert_true(sees("4 states"));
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
  click_label("Deadlock (2)");
  wait_until(rf_state_is_stuck(state()));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 4);
  g_assert_cmpuint(rf_map_locate(map(), state()), !=, RF_NONE);
  g_assert_true(sees("waits to"));
}

static void exploring_can_be_cancelled(void) {
  open_window(scratch_file("m.vccts", ENDLESS_MODEL), NULL);
  press("alt+3");
  wait_until(sees("the states nearby") && sees("states so far"));
  click_label("Cancel");
  g_assert_false(rf_space_is_complete(map()->system->space));
  g_assert_true(sees("of at least") && sees("interrupted"));
}

static void the_window_closes_during_long_work(void) {
  open_window(scratch_file("m.vccts", ENDLESS_MODEL), NULL);
  press("alt+3");
  g_assert_true(rf_space_view_is_busy(window->space));
  press("ctrl+w");
  wait_until(window == NULL);
}

static void a_file_of_ccs_opens_as_in_a_textbook_and_minimises(void) {
  open_window(scratch_file("m.ccs", "M = c.'d.M; S = 'c.d.'e.S; Sys = (M | S) \\ {c, d};"), NULL);
  press("alt+3");
  g_assert_cmpint(map()->system->space->moves, ==, RF_MOVES_ACTIONS);
  g_assert_cmpint(map()->style, ==, RF_MAP_TERMS);
  click_at(place_of_node(1));
  click_at(place_of_node(2));
  click_at(place_of_node(0));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 3);
  set_animated(TRUE);
  set_control("minimise", 1 + RF_REFINE_WEAK);
  wait_until(rf_map_view_is_moving(find_widget(RF_TYPE_MAP_VIEW, NULL)));
  g_assert_cmpuint(map()->nodes->len, ==, 1);
  g_assert_true(sees("merged from 3"));
}

static void a_livelock_is_found_and_marked(void) {
  open_window(scratch_file("m.ccs", "A = go.B; B = tau.C + stop.0; C = tau.B; Main = A;"), NULL);
  press("alt+3");
  map();
  click_label("Livelock");
  wait_until(sees("the 2 reactions in red"));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 3);
  click_label("Has Ended (1)");
  wait_until(sees("nothing waits"));
}

static void a_message_leads_to_its_state_and_its_proof(void) {
  open_window(example_path("two-reactions"), NULL);
  press("space");
  press("space");
  press("alt+2");
  click_label("Messages");
  RfViewport *viewport = rf_window_viewport(window);
  for (guint depth = 1; depth <= 2; depth++) {
    const GArray *rows = rf_chart_view_rows(find_widget(RF_TYPE_CHART_VIEW, NULL));
    click_at(place_in(viewport, rf_viewport_to_widget(
                                    viewport, g_array_index(rows, RfChartRow, depth).box.centre)));
    g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, depth);
  }
  const char *path = scratch_file("proof.svg", NULL);
  click_label("Proof");
  press("ctrl+e Return");
  choose_path(path);
  wait_until(sees("Exported"));
  assert_contains(read_text(path), "(Com1)");
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("states", choosing_a_state_takes_the_simulator_there);
  ADD_TEST("states", a_large_space_grows_on_demand);
  ADD_TEST("states", exploring_can_be_cancelled);
  ADD_TEST("states", the_window_closes_during_long_work);
  ADD_TEST("states", a_file_of_ccs_opens_as_in_a_textbook_and_minimises);
  ADD_TEST("states", a_livelock_is_found_and_marked);
  ADD_TEST("states", a_message_leads_to_its_state_and_its_proof);
  return driver_run();
}
