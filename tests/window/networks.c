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

static void a_card_is_renamed_noted_and_omitted(void) {
  open_window(example_path("two-reactions"), NULL);
  point_at(place_of_card("2"));
  xdotool("click 3");
  type("w_1\tfirst\r");
  const RfMark mark = exploration()->picture->looks->of[1].mark;
  g_assert_cmpstr(mark.name, ==, "w_1");
  g_assert_cmpstr(mark.note, ==, "first");
  press("F2");
  click_label("Omit from the Picture");
  g_assert_false(rf_picture_has_card(exploration()->picture, 1));
  choose_from("View", "Show Omitted");
  g_assert_true(rf_picture_has_card(exploration()->picture, 1));
}

static void a_location_is_found_by_its_term(void) {
  open_window(scratch_file("m.vccts", "Needle = *; Hay = *;\n"
                                      "Main = graph { for i in 0..199 { c[i]: if i = 133 then "
                                      "Needle else Hay; c[i] -- c[(i + 1) % 200]; } };"),
              NULL);
  const double zoom = rf_viewport_zoom(rf_window_viewport(window));
  press("ctrl+f");
  type("needle\r");
  g_assert_cmpuint(rf_simulator_selection(window->simulator)->location, ==, 133);
  g_assert_cmpfloat(rf_viewport_zoom(rf_window_viewport(window)), >, zoom);
  const RfPoint at =
      rf_viewport_to_widget(rf_window_viewport(window), exploration()->picture->boxes[133].centre);
  g_assert_true(gtk_widget_contains(GTK_WIDGET(rf_window_viewport(window)), at.x, at.y));
}

static void a_click_on_the_plot_goes_to_that_state(void) {
  open_window(example_path("flooding"), NULL);
  press("r r r r r r");
  GtkWidget *plot = find_widget(RF_TYPE_PLOT_BAR, NULL);
  click_at(middle_of(plot));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, <, 5);
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, >, 0);
  click_at(place_in(plot, (RfPoint){gtk_widget_get_width(plot) - 8, 20}));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 6);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("networks", a_broken_property_plays_its_run);
  ADD_TEST("networks", a_model_without_properties_can_be_asked);
  ADD_TEST("networks", a_ready_made_question_replays_its_run);
  ADD_TEST("networks", each_hearer_chooses_for_itself);
  ADD_TEST("networks", a_card_is_renamed_noted_and_omitted);
  ADD_TEST("networks", a_location_is_found_by_its_term);
  ADD_TEST("networks", a_click_on_the_plot_goes_to_that_state);
  return driver_run();
}
