/* The window stays simple, fits small screens, and speaks plain CCS to those who write it. */
#include "tests/window/driver.h"

#include <gdk/x11/gdkx.h>

enum { MOST_CONTROLS = 20 };

static gboolean is_control(GtkWidget *widget) {
  return GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
         GTK_IS_ENTRY(widget) || GTK_IS_DROP_DOWN(widget) || GTK_IS_SCALE(widget) ||
         GTK_IS_EXPANDER(widget) || RF_IS_TIMELINE(widget);
}

/* Moves, which are rows of a list, do not count; nor do the desktop's own three buttons. */
static void gather_controls(GtkWidget *widget, GArray *boxes) {
  graphene_rect_t box;
  if (!gtk_widget_get_mapped(widget) || GTK_IS_LIST_BOX(widget) || GTK_IS_WINDOW_CONTROLS(widget))
    return;
  if (is_control(widget) && gtk_widget_compute_bounds(widget, GTK_WIDGET(window), &box)) {
    g_array_append_val(boxes, box);
    return;
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    gather_controls(child, boxes);
}

static GArray *controls(void) {
  GArray *boxes = g_array_new(FALSE, FALSE, sizeof(graphene_rect_t));
  wait_until(!rf_compare_view_is_busy(window->compare) && !rf_space_view_is_busy(window->space));
  settle();
  gather_controls(GTK_WIDGET(window), boxes);
  return boxes;
}

static void resize(int width, int height) {
  xdotool("windowsize %lu %d %d",
          gdk_x11_surface_get_xid(gtk_native_get_surface(GTK_NATIVE(window))), width, height);
  wait_until(ABS(gtk_widget_get_width(GTK_WIDGET(window)) - width) < 20);
  settle();
}

static void check_views(int width, int height) {
  resize(width, height);
  for (int view = 1; view <= 4; view++) {
    xdotool("key alt+%d", view);
    g_autoptr(GArray) boxes = controls();
    graphene_rect_t whole;
    g_assert_true(gtk_widget_compute_bounds(GTK_WIDGET(window), GTK_WIDGET(window), &whole));
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), <=, width);
    g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(window)), <=, height);
    g_test_message("view %d at %d: %u controls", view, width, boxes->len);
    g_assert_cmpuint(boxes->len, >, 10);
    g_assert_cmpuint(boxes->len, <=, MOST_CONTROLS);
    for (guint i = 0; i < boxes->len; i++)
      g_assert_true(graphene_rect_contains_rect(&whole, &g_array_index(boxes, graphene_rect_t, i)));
  }
}

static void few_controls_show_and_all_fit(void) {
  open_window(example_path("expansion-law"), NULL);
  press("space");
  check_views(1024, 600);
  press("F4");
  check_views(1280, 700);
}

static void a_toast_covers_no_control(void) {
  open_window(example_path("expansion-law"), NULL);
  for (int view = 1; view <= 4; view++) {
    xdotool("key alt+%d", view);
    rf_toast(GTK_WIDGET(window), keep(g_strnfill(300, 'm')));
    g_autoptr(GArray) boxes = controls();
    graphene_rect_t toast;
    g_assert_true(
        gtk_widget_compute_bounds(GTK_WIDGET(window->toast_text), GTK_WIDGET(window), &toast));
    for (guint i = 0; i < boxes->len; i++)
      g_assert_false(
          graphene_rect_intersection(&toast, &g_array_index(boxes, graphene_rect_t, i), NULL));
  }
}

static void the_picture_grows_back_with_the_window(void) {
  open_window(example_path("division"), NULL);
  static const char *const keys[] = {"alt+1", "space space", "alt+2"};
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    resize(1200, 700);
    press(keys[i]);
    const double zoom = rf_viewport_zoom(rf_window_viewport(window));
    resize(900, 480);
    g_assert_cmpfloat(rf_viewport_zoom(rf_window_viewport(window)), <, zoom);
    resize(1200, 700);
    g_assert_cmpfloat(rf_viewport_zoom(rf_window_viewport(window)), >, 0.98 * zoom);
  }
}

static void a_talk_shows_the_source_and_keeps_its_keys(void) {
  open_window(example_path("two-reactions"), NULL);
  const char *text = buffer_text();
  press("F5 F4 Right");
  g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(window->editor)));
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 1);
  press("alt+3 Page_Down");
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 2);
  press("alt+2");
  click_label("Messages");
  g_assert_cmpint(rf_window_figure(window), ==, RF_FIGURE_SEQUENCE);
  press("Page_Up");
  g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, 1);
  g_assert_cmpstr(buffer_text(), ==, text);
}

static void a_new_location_is_given_a_behaviour(void) {
  open_window(scratch_file("m.vccts", "P = a.*;\nMain = graph { 1: P; };\n"), NULL);
  click_label("Build");
  click_at(rf_point_add(place_of_card("1"), (RfPoint){-200, 100}));
  type("'stop.f.*\r");
  g_assert_cmpstr(term_at(state(), "2"), ==, "'stop.f.*");
  g_assert_cmpuint(rf_lectern_scenes(window->lectern)->len, ==, 0);
}

static void plain_ccs_reads_as_in_its_textbook(void) {
  open_window(scratch_file("m.ccs", "Student = 'coin.work.Student; Machine = coin.Machine;\n"
                                    "Main = (Student | Machine) \\ {coin};"),
              NULL);
  press("space");
  g_assert_true(sees("Student sends coin to Machine"));
  g_assert_false(sees("λ") || choose_item("What This Panel Shows", "Barbs"));
  click_at(place_of_card("1"));
  g_assert_cmpstr(term_at(state(), "1"), ==, "Student");
  press("ctrl+b");
  click_label("Convert");
  wait_until(g_str_has_suffix(rf_document_name(window->document), ".vccts"));
}

static void a_new_ccs_model_runs(void) {
  open_window(NULL, NULL);
  click_tip("Main Menu");
  click_label("New CCS Model");
  g_assert_true(exploration()->model->dialect->is_ccs && rf_window_is(window, "editor"));
  g_assert_cmpuint(state()->n_reactions, >, 0);
}

static void states_names_its_process_and_looks_near_first(void) {
  open_window(scratch_file("m.vccts", keep(g_strconcat("Small = tau.*;", ENDLESS_MODEL, NULL))),
              NULL);
  press("alt+3");
  wait_until(sees("the states nearby"));
  g_assert_cmpuint(rf_space_view_map(window->space)->nodes->len, >, 4);
  click_label("Main");
  click_label("Small");
  wait_until(sees("2 states"));
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("calm", few_controls_show_and_all_fit);
  ADD_TEST("calm", a_toast_covers_no_control);
  ADD_TEST("calm", the_picture_grows_back_with_the_window);
  ADD_TEST("calm", a_talk_shows_the_source_and_keeps_its_keys);
  ADD_TEST("calm", a_new_location_is_given_a_behaviour);
  ADD_TEST("calm", plain_ccs_reads_as_in_its_textbook);
  ADD_TEST("calm", a_new_ccs_model_runs);
  ADD_TEST("calm", states_names_its_process_and_looks_near_first);
  return driver_run();
}
