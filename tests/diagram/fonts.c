/* Text on several threads at once, as the window's jobs and its own painting have it. */
#include "ui/diagram/text/fonts.h"
#include "tests/support/support.h"

#include <pango/pangocairo.h>

enum { N_THREADS = 4, N_ROUNDS = 400, N_STYLES = 8 };

static const char SAMPLE[] = "f(x) ⊕ ∗ ≝ λ";

/* Each new size has cairo read the font again. */
static gpointer draw_at_many_sizes(gpointer n_running) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 64, 16);
  const double width = rf_font_measure(SAMPLE, 0);
  for (guint round = 0; round < N_ROUNDS; round++) {
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, 0, 12);
    rf_font_draw(cr, SAMPLE, round % N_STYLES, g_random_double_range(6, 12));
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
  }
  cairo_surface_destroy(surface);
  g_atomic_int_add((gint *)n_running, -1);
  return g_memdup2(&width, sizeof width);
}

/* As a toolkit does, with more faces than cairo keeps open. */
static void draw_as_a_toolkit(guint round) {
  static const char *const families[] = {"DejaVu Sans",     "DejaVu Serif",    "DejaVu Sans Mono",
                                         "Liberation Mono", "Liberation Sans", "Liberation Serif"};
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 16, 16);
  cairo_t *cr = cairo_create(surface);
  cairo_select_font_face(cr, families[round / 4 % G_N_ELEMENTS(families)], round % 2,
                         round / 2 % 2);
  cairo_set_font_size(cr, g_random_double_range(6, 12));
  cairo_move_to(cr, 0, 12);
  cairo_show_text(cr, "ab");
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void threads_do_not_close_each_others_faces(void) {
  GThread *threads[N_THREADS];
  gint n_running = N_THREADS;
  for (guint i = 0; i < N_THREADS; i++)
    threads[i] = g_thread_new("drawing", draw_at_many_sizes, &n_running);
  for (guint round = 0; g_atomic_int_get(&n_running) > 0; round++)
    draw_as_a_toolkit(round);
  for (guint i = 0; i < N_THREADS; i++) {
    g_autofree double *width = g_thread_join(threads[i]);
    g_assert_cmpfloat(*width, ==, rf_font_measure(SAMPLE, 0));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("fonts", threads_do_not_close_each_others_faces);
  return g_test_run();
}
