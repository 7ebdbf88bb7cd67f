/* Pointing, firing and dragging, in the real window. */
#include "tests/window/driver.h"
#include "ui/widgets/gallery/examples.h"

static guint depth(void) {
  return rf_exploration_now(exploration())->depth;
}

static void hover_previews_and_a_click_fires(void) {
  open_window(example_path("two-reactions"), NULL);
  point_at(place_of_edge("2", "4"));
  g_assert_true(rf_selection_focus(rf_simulator_selection(window->simulator)).previewed);
  click_at(place_of_edge("2", "4"));
  g_assert_cmpuint(state()->n_locations, ==, 6);
  g_assert_true(sees("4 sends f2(2) to 2"));
  click_at(place_of_card("5"));
  g_assert_true(sees("Ancestors") && sees("step 1"));
  press("space");
  g_assert_true(sees("Can only act"));
}

static void space_fires_straight_after_opening(void) {
  open_window(example_path("two-reactions"), NULL);
  press("space");
  g_assert_cmpstr(term_at(state(), "1"), ==, "'g1(1).*");
  press("Left Down space");
  g_assert_cmpuint(state()->n_locations, ==, 6);
  g_assert_cmpuint(exploration()->history->nodes->len, ==, 3);
  RfTimeline *timeline = find_widget(RF_TYPE_TIMELINE, NULL);
  click_at(place_in(timeline, rf_timeline_place_of(timeline, 1)));
  g_assert_cmpuint(exploration()->history->current, ==, 1);
  press("Home Right b");
  g_assert_cmpuint(exploration()->history->current, ==, 2);
}

static void an_edge_with_several_reactions_asks(void) {
  open_window(scratch_file("m.vccts", "Main = ('left.* + 'right.0) | (left.* + right.*);"), NULL);
  click_at(place_of_edge("1", "2"));
  g_assert_nonnull(find_widget(GTK_TYPE_POPOVER, NULL));
  g_assert_cmpuint(depth(), ==, 0);
  click_label("right");
  g_assert_cmpstr(term_at(state(), "1"), ==, "0");
}

static void moves_fire_together(void) {
  open_window(example_path("two-reactions"), NULL);
  press("x");
  g_assert_true(sees("cannot take part in two moves"));
  press("m");
  click_label("Fire 2 Together");
  g_assert_cmpuint(rf_exploration_now(exploration())->step->n_moves, ==, 2);
}

static void the_user_plays_the_environment(void) {
  open_window(scratch_file("m.vccts", "symbol f/2 : 0..9; Main = f(x).('g(x).*, *);"), NULL);
  click_at(middle_of(find_widget(GTK_TYPE_ENTRY, NULL)));
  press("ctrl+a 1 2 Return");
  g_assert_true(sees("outside the range"));
  press("ctrl+a 7 Return");
  g_assert_true(sees("7 · ({1}, {2})"));
  press("space");
  g_assert_true(sees("Idle"));
}

static void cards_drag_and_the_view_pans(void) {
  open_window(example_path("two-reactions"), NULL);
  const RfPoint target = rf_point_add(place_of_card("1"), (RfPoint){-60, -90});
  drag(place_of_card("1"), target);
  g_assert_cmpfloat(rf_distance(place_of_card("1"), target), <, 3);
  const RfPoint dropped = exploration()->picture->boxes[0].centre;
  press("space");
  g_assert_cmpfloat(rf_distance(exploration()->picture->boxes[0].centre, dropped), ==, 0);
  const RfPoint card = place_of_card("2");
  drag((RfPoint){60, 400}, (RfPoint){100, 430});
  g_assert_cmpfloat(rf_distance(place_of_card("2"), rf_point_add(card, (RfPoint){40, 30})), <, 3);
  const double zoom = rf_viewport_zoom(rf_window_viewport(window));
  xdotool("click 4");
  g_assert_cmpfloat(rf_viewport_zoom(rf_window_viewport(window)), >, zoom);
  choose_from("View", "Tidy");
  g_assert_false(g_array_index(exploration()->picture->spots, RfSpot, 0).pinned);
}

static void the_view_follows_a_growing_graph(void) {
  open_window(example_path("division"), "Ring(5, 2)");
  press("r r r r r");
  GtkWidget *viewport = GTK_WIDGET(rf_window_viewport(window));
  for (guint i = 0; i < state()->n_locations; i++) {
    const RfPoint at =
        rf_viewport_to_widget(RF_VIEWPORT(viewport), exploration()->picture->boxes[i].centre);
    g_assert_true(gtk_widget_contains(viewport, at.x, at.y));
  }
}

static void random_play_runs_to_the_end(void) {
  open_window(example_path("two-reactions"), NULL);
  set_animated(TRUE);
  press("p");
  wait_until(depth() == 2 && !rf_transport_is_playing(rf_run_view_transport(window->run)));
  settle();
  press("comma");
  g_assert_cmpfloat(rf_player_time(rf_window_player(window)), <, 1);
  click_at((RfPoint){60, 400});
  g_assert_true(rf_player_is_at_rest(rf_window_player(window)));
}

static void a_talk_goes_phase_by_phase(void) {
  open_window(example_path("two-reactions"), NULL);
  press("F5 h Page_Down");
  g_assert_false(gtk_widget_get_visible(window->header));
  g_assert_true(sees("3 sends f1(1) to 1"));
  press("Page_Down");
  g_assert_false(sees("Each parent splits"));
  press("g a Page_Down");
  g_assert_true(sees("Each parent splits"));
  press("Right Left");
  g_assert_true(sees("Each parent splits"));
  press("Right Right Right");
  g_assert_cmpuint(depth(), ==, 2);
  press("h Escape");
  g_assert_true(gtk_widget_get_visible(window->header));
}

static void a_talk_goes_on_with_the_environment_and_in_any_view(void) {
  open_window(example_path("expansion-law"), NULL);
  press("F5 Right");
  g_assert_true(sees("1 sends f(1) to the environment"));
  press("Escape alt+4 F5");
  g_assert_true(rf_window_is(window, "present") && sees("Bisimilar"));
  press("Escape");
  g_assert_false(rf_window_is(window, "present"));
}

static void space_fires_after_the_slider_and_a_letter(void) {
  open_window(example_path("inheritance"), NULL);
  press("space");
  gtk_window_set_focus_visible(GTK_WINDOW(window), FALSE);
  click_tip("Speed");
  click_at(middle_of(find_widget(GTK_TYPE_SCALE, NULL)));
  press("Escape");
  press("g g space");
  g_assert_cmpuint(depth(), ==, 2);
}

static void the_shortcuts_window_opens(void) {
  open_window(example_path("inheritance"), NULL);
  press("F1");
  wait_until(sees("Next branch"));
}

static void barbs_lineage_and_the_process_chooser(void) {
  open_window(example_path("barbs"), NULL);
  g_assert_true(choose_item("What This Panel Shows", "Barbs"));
  g_assert_true(sees("Barbs of several symbols"));
  press("ctrl+p");
  click_label("Sequential");
  g_assert_cmpuint(state()->n_locations, ==, 1);
  press("space alt+2");
  g_assert_nonnull(find_widget(RF_TYPE_CHART_VIEW, NULL));
}

static void the_gallery_opens_examples(void) {
  open_window(NULL, NULL);
  wait_until(RF_EXAMPLES[rf_gallery_count_thumbnails(window->gallery)].file == NULL);
  click_label("Cell division");
  g_assert_cmpuint(state()->n_locations, ==, 6);
  press("space");
  g_assert_cmpuint(depth(), ==, 1);
}

static void a_handout_is_the_command_lines(void) {
  const char *path = scratch_file("page.html", NULL);
  open_window(example_path("inheritance"), NULL);
  press("space ctrl+e");
  click_label("SVG");
  click_label("Hand-out");
  wait_until(sees("One web page") && sees("Most megabytes") && !sees("Figure"));
  click_label("Export…");
  choose_path(path);
  wait_until(sees("Exported"));
  g_settings_reset(rf_settings(), "export-format");
  const char *step = keep(rf_step_name(rf_exploration_now(exploration())->step));
  g_assert_true(
      g_str_equal(read_text(path), run_cli("export", example_path("inheritance"), "--step", step,
                                           "--edges", "auto", "-o", "-", "--format", "html")
                                       .out));
}

static void the_export_is_the_command_lines(void) {
  const char *path = scratch_file("figure.svg", NULL);
  open_window(example_path("two-reactions"), NULL);
  press("Down space ctrl+e");
  click_label("Export…");
  choose_path(path);
  wait_until(sees("Exported"));
  g_assert_cmpstr(read_text(path), ==,
                  run_cli("export", example_path("two-reactions"), "--step", "4-2", "-o", "-").out);
  press("ctrl+e alt+o");
  wait_until(sees("Copied"));
  g_assert_true(gdk_content_formats_contain_mime_type(
      gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(window))), "image/svg+xml"));
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("stepping", hover_previews_and_a_click_fires);
  ADD_TEST("stepping", space_fires_straight_after_opening);
  ADD_TEST("stepping", an_edge_with_several_reactions_asks);
  ADD_TEST("stepping", moves_fire_together);
  ADD_TEST("stepping", the_user_plays_the_environment);
  ADD_TEST("stepping", cards_drag_and_the_view_pans);
  ADD_TEST("stepping", the_view_follows_a_growing_graph);
  ADD_TEST("stepping", random_play_runs_to_the_end);
  ADD_TEST("stepping", a_talk_goes_phase_by_phase);
  ADD_TEST("stepping", a_talk_goes_on_with_the_environment_and_in_any_view);
  ADD_TEST("stepping", space_fires_after_the_slider_and_a_letter);
  ADD_TEST("stepping", the_shortcuts_window_opens);
  ADD_TEST("stepping", barbs_lineage_and_the_process_chooser);
  ADD_TEST("stepping", the_gallery_opens_examples);
  ADD_TEST("stepping", the_export_is_the_command_lines);
  ADD_TEST("stepping", a_handout_is_the_command_lines);
  return driver_run();
}
