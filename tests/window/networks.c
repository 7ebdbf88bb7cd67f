/* Properties and broadcasts in the real window. */
#include "tests/window/driver.h"

static RfPropertyList *properties(void) {
  return rf_run_view_properties(window->run);
}

static void a_broken_property_plays_its_run(void) {
  open_window(example_path("flooding"), NULL);
  wait_until(sees("✗") && !rf_property_list_is_busy(properties()));
  click_label("Every route is a shortest one");
  const RfSelection *selection = NULL;
  wait_until((selection = rf_simulator_selection(window->simulator))->ringed != NULL &&
             selection->ringed->len == 1);
  g_assert_cmpstr(state()->locations[g_array_index(selection->ringed, guint, 0)].name, ==,
                  "n[2,0]");
  g_assert_cmpstr(term_at(state(), "n[2,0]"), ==, "Done((2, 0), (2, 1), 4)");
}

static void a_model_without_properties_can_be_asked(void) {
  open_window(scratch_file("m.vccts", "A = tau.B; B = *; Main = A | A;"), NULL);
  g_assert_false(gtk_widget_get_visible(GTK_WIDGET(properties())));
  gtk_widget_activate_action(GTK_WIDGET(window), "win.ask", NULL);
  type("eventually count(B) = 2");
  press("Return");
  wait_until(sees("✓"));
}

static void a_ready_made_question_replays_its_run(void) {
  open_window(example_path("two-reactions"), NULL);
  gtk_widget_activate_action(GTK_WIDGET(window), "win.ask", NULL);
  settle();
  click_at(
      middle_of(gtk_widget_get_last_child(gtk_widget_get_last_child(GTK_WIDGET(properties())))));
  click_label("Never stuck");
  wait_until(sees("✗"));
  click_label("never-stuck");
  wait_until(rf_state_is_stuck(state()));
}

static void each_hearer_chooses_for_itself(void) {
  open_window(
      scratch_file(
          "m.vccts",
          "broadcast f; Got = *; Lost = *; Kept = *; Missed = *;"
          "Main = graph { p: 'f.*; a: f.Got + f.Lost; b: f.Kept + f.Missed; a -- p -- b; };"),
      NULL);
  point_at(place_of_edge("p", "a"));
  xdotool("click 1");
  wait_until(sees("Missed"));
  click_label("Lost");
  click_label("Broadcast");
  wait_until(state()->n_reactions == 0);
  g_assert_cmpstr(describe(state()), ==, "p:* a:Lost b:Kept | p-a p-b");
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("networks", a_broken_property_plays_its_run);
  ADD_TEST("networks", a_model_without_properties_can_be_asked);
  ADD_TEST("networks", a_ready_made_question_replays_its_run);
  ADD_TEST("networks", each_hearer_chooses_for_itself);
  return driver_run();
}
