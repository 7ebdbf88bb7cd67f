/* Frames and bundles, in the real window. */
#include "tests/window/driver.h"
#include "ui/widgets/base/wording.h"

static const RfPicture *picture(void) {
  return exploration()->picture;
}

static guint depth(void) {
  return rf_exploration_now(exploration())->depth;
}

static void open_ring(const char *keys) {
  open_window(example_path("division"), "Ring(6, 4)");
  press(keys);
}

/* The line with the most reactions; of those with none, the first bundle if @quiet. */
static guint find_line(gboolean quiet) {
  const RfFraming *framing = picture()->framing;
  guint best = 0;
  for (guint i = 0; i < framing->n_lines; i++) {
    const RfLine *line = &framing->lines[i];
    if (quiet && line->reactions.count == 0 && rf_line_is_bundle(framing, line))
      return i;
    best = line->reactions.count > framing->lines[best].reactions.count ? i : best;
  }
  g_assert_false(quiet);
  return best;
}

static RfPoint place_of_message(guint line) {
  const RfLink *link = &picture()->links[line];
  return on_canvas(rf_label_centre(&link->messages[link->messages[0].shown ? 0 : 1], link->curve));
}

static RfPoint place_of_heading(guint frame) {
  return on_canvas(rf_picture_title_box(picture(), frame, picture()->boxes[frame]).centre);
}

static void twelve_reactions_can_be_clicked_through(void) {
  open_window(example_path("division"), "Ring(6, 4)");
  g_assert_false(rf_picture_is_framed(picture()));
  for (guint i = 1; i <= 12; i++) {
    click_at(place_of_message(find_line(FALSE)));
    g_assert_nonnull(find_widget(GTK_TYPE_POPOVER, NULL));
    press(i % 2 ? "Down Return" : "Return");
    g_assert_cmpuint(depth(), ==, i);
    g_assert_true(rf_picture_is_framed(picture()) && rf_window_is(window, "frames"));
  }
}

static void the_switch_and_its_key_change_the_view(void) {
  open_ring("space space");
  press("e");
  g_assert_cmpuint(exploration()->setup.edges, ==, RF_EDGES_ALL);
  g_assert_cmpuint(picture()->framing->n_lines, ==, state()->n_edges);
  choose_from("View", "Frames");
  g_assert_cmpuint(exploration()->setup.edges, ==, RF_EDGES_AUTO);
  g_assert_true(rf_picture_is_framed(picture()));
  press("Home e");
  g_assert_true(sees("No frame would save a line"));
}

static void pointing_says_what_a_bundle_stands_for(void) {
  open_ring("space");
  const guint line = find_line(TRUE);
  point_at(on_canvas(rf_curve_point(picture()->links[line].curve, 0.5)));
  const RfHit pointed = rf_simulator_session(window->simulator)->pointed;
  g_assert_true(pointed.kind == RF_HIT_LINE && pointed.index == line);
  assert_contains(keep(rf_hit_sentence(picture(), pointed)), "edges: each of {");
  point_at(place_of_card("c[0]"));
  g_assert_cmpint(rf_simulator_session(window->simulator)->pointed.kind, ==, RF_HIT_CARD);
}

static void a_frame_is_dragged_and_folded(void) {
  open_ring("space");
  const guint frame = state()->n_locations;
  const double x = picture()->boxes[frame].centre.x;
  drag(place_of_heading(frame), rf_point_add(place_of_heading(frame), (RfPoint){-60, 0}));
  g_assert_cmpfloat(picture()->boxes[frame].centre.x, <, x - 30);
  click_at(on_canvas(rf_fold_button_box(picture()->boxes[frame]).centre));
  g_assert_true(rf_framing_frame(picture()->framing, frame)->folded);
  xdotool("mousemove 700 20");
  press("space");
  g_assert_cmpuint(depth(), ==, 2);
  g_assert_false(rf_picture_has_card(picture(), 0));
  press("n shift+c");
  g_assert_true(rf_picture_has_card(picture(), 0));
  press("c");
  g_assert_false(rf_picture_has_card(picture(), 0));
}

static void undo_steps_back(void) {
  open_ring("space space ctrl+z");
  g_assert_cmpuint(depth(), ==, 1);
  press("ctrl+shift+z");
  g_assert_cmpuint(depth(), ==, 2);
}

static void building_shows_every_edge(void) {
  open_window(
      scratch_file(
          "m.vccts",
          "Main = graph { a: *; b: *; c: *; d: *; e: *;\n"
          "a -- b; a -- c; a -- d; a -- e; b -- c; b -- d; b -- e; c -- d; c -- e; d -- e; };"),
      NULL);
  g_assert_true(rf_picture_is_framed(picture()));
  press("ctrl+b");
  g_assert_false(rf_picture_is_framed(picture()));
  press("Escape");
  g_assert_true(rf_picture_is_framed(picture()));
}

static void the_export_dialog_remembers(void) {
  open_window(example_path("two-reactions"), NULL);
  press("space ctrl+e");
  wait_until(sees(" cm · smallest type"));
  click_label("As on screen");
  click_label("One column");
  wait_until(sees(" cm · smallest type 7.") || sees(" cm · smallest type 8."));
  press("Escape");
  g_assert_false(sees("One column"));
  press("ctrl+e");
  wait_until(sees("One column"));
  g_settings_reset(rf_settings(), "export-size");
}

static void the_editor_leaves_room_for_the_picture_and_its_errors(void) {
  open_window(scratch_file("m.vccts", "Main = Aa | Bb | Cc;"), NULL);
  g_assert_false(rf_window_is(window, "sidebar"));
  GtkWidget *last = find_widget(GTK_TYPE_LABEL, "“Cc” is not defined");
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(
      GTK_SCROLLED_WINDOW(gtk_widget_get_ancestor(last, GTK_TYPE_SCROLLED_WINDOW)));
  g_assert_cmpfloat(gtk_adjustment_get_upper(scroll), <=, gtk_adjustment_get_page_size(scroll));
  press("F4");
  g_assert_true(rf_window_is(window, "sidebar"));
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("frames", twelve_reactions_can_be_clicked_through);
  ADD_TEST("frames", the_switch_and_its_key_change_the_view);
  ADD_TEST("frames", pointing_says_what_a_bundle_stands_for);
  ADD_TEST("frames", a_frame_is_dragged_and_folded);
  ADD_TEST("frames", undo_steps_back);
  ADD_TEST("frames", building_shows_every_edge);
  ADD_TEST("frames", the_export_dialog_remembers);
  ADD_TEST("frames", the_editor_leaves_room_for_the_picture_and_its_errors);
  return driver_run();
}
