#include "tests/window/driver.h"

static const RfMap *map(void) {
  wait_until(!rf_space_view_is_busy(window->space));
  settle();
  return rf_space_view_map(window->space);
}

static RfPoint place_of_node(guint node) {
  return place_in(
      rf_window_stage(window),
      rf_stage_to_widget(rf_window_stage(window), rf_map_node(map(), node)->box.centre));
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
  g_assert_cmpuint(rf_story_now(story())->depth, ==, 4);
}

static const char ENDLESS[] =
    "C(i, n) = tau.C(i, (n + 1) % 1000); Main = C(1, 0) | C(2, 0) | C(3, 0) | C(4, 0);";

static void exploring_can_be_cancelled(void) {
  open_window(scratch_file("m.vccts", ENDLESS), NULL);
  press("alt+3");
  click_label("Cancel");
  g_assert_false(rf_space_is_complete(map()->space));
  g_assert_true(sees("of at least") && sees("interrupted"));
}

static void the_window_closes_during_long_work(void) {
  open_window(scratch_file("m.vccts", ENDLESS), NULL);
  press("alt+3");
  g_assert_true(rf_space_view_is_busy(window->space));
  press("ctrl+w");
  wait_until(window == NULL);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("analysing", choosing_a_state_takes_the_simulator_there);
  ADD_TEST("analysing", a_large_space_grows_on_demand);
  ADD_TEST("analysing", exploring_can_be_cancelled);
  ADD_TEST("analysing", the_window_closes_during_long_work);
  return driver_run();
}
