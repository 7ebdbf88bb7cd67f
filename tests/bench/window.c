/* The real window under the software renderer. Each figure is also given as a ratio to its target.
 */
#include "tests/window/driver.h"

static const char MODEL[] =
    "Cell = 'f(1).(Cell, *) + f(x).(Cell, *);\n"
    "Ring(n) = graph { for i in 0..n-1 { c[i]: Cell; c[i] -- c[(i + 1) % n]; } } \\ {f};\n"
    "Grid(w, h) = graph { for x in 1..w { for y in 1..h { c[x, y]: Cell;\n"
    "  if x < w { c[x, y] -- c[x + 1, y]; } if y < h { c[x, y] -- c[x, y + 1]; } } } } \\ {f};\n";

/* The same grid, as discs of a view. */
static const char LAMPS[] =
    "On(x, y) = 'f(x, y).Off(x, y, (x, y)); Off(x, y, from) = f(a, b).On(x, y);\n"
    "Lamps(w, h) = graph { for x in 1..w { for y in 1..h {\n"
    "  c[x, y]: if (x + y) % 2 = 0 then On(x, y) else Off(x, y, (x - 1, y));\n"
    "  if x < w { c[x, y] -- c[x + 1, y]; } if y < h { c[x, y] -- c[x, y + 1]; } } } } \\ {f};\n"
    "view { On(x, _): yellow, disc, label x; Off(_, y, from): colour y, disc, arrow c[from]; }\n";

static struct {
  gint64 frame_start;
  GArray *frames;      /* double: milliseconds from before layout to after painting */
  gint64 first_moving; /* when the first frame of an animation had been painted */
} watch;

static double since(gint64 start) {
  return (double)(g_get_monotonic_time() - start) / 1000;
}

static void before_paint(void) {
  watch.frame_start = g_get_monotonic_time();
}

static void after_paint(void) {
  const double taken = since(watch.frame_start);
  if (rf_player_is_moving(rf_window_player(window)) && watch.first_moving == 0)
    watch.first_moving = g_get_monotonic_time();
  else
    g_array_append_val(watch.frames, taken);
}

static gint compare_doubles(gconstpointer a, gconstpointer b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *process, const char *what, double milliseconds, double target) {
  g_print("%-14s %-34s %7.1f ms  %.2f of %.0f ms\n", process, what, milliseconds,
          milliseconds / target, target);
}

static void report_frames(const char *process, const char *what, double target) {
  g_array_sort(watch.frames, compare_doubles);
  report(process, keep(g_strconcat(what, ", median", NULL)),
         g_array_index(watch.frames, double, watch.frames->len / 2), target);
  report(process, keep(g_strconcat(what, ", 95th centile", NULL)),
         g_array_index(watch.frames, double, watch.frames->len * 95 / 100), target);
}

static void time_step(const char *process, const char *what) {
  g_array_set_size(watch.frames, 0);
  watch.first_moving = 0;
  const gint64 start = g_get_monotonic_time();
  rf_send(window->simulator, RF_FIRE_MOVE, .move = state()->n_reactions / 2);
  wait_until(watch.first_moving != 0 && !rf_player_is_moving(rf_window_player(window)));
  report(process, "click to first frame", (double)(watch.first_moving - start) / 1000, 100);
  report_frames(process, what, 16);
  settle();
}

static void time_panning(const char *process) {
  g_array_set_size(watch.frames, 0);
  for (guint frame = 1; frame <= 40; frame++) {
    rf_viewport_pan_by(rf_window_viewport(window), 3, 1);
    wait_until(watch.frames->len >= frame);
  }
  report_frames(process, "panning", 33);
}

static void measure(gconstpointer data) {
  const char *process = data;
  const char *path = scratch_file("m.vccts", *process == 'L' ? LAMPS : MODEL);
  const gint64 start = g_get_monotonic_time();
  open_window(path, process);
  report(process, "window and first picture", since(start), 3000);
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  g_signal_connect(clock, "before-paint", before_paint, NULL);
  g_signal_connect(clock, "after-paint", after_paint, NULL);
  set_animated(TRUE);
  if (state()->n_locations > 200) {
    time_panning(process);
    time_step(process, "frame");
  } else {
    time_step(process, "frame");
    rf_viewport_look_at(rf_window_viewport(window), exploration()->picture->boxes[100].centre, 0.6,
                        FALSE);
    time_step(process, "frame with text");
  }
  g_signal_handlers_disconnect_by_func(clock, after_paint, NULL);
}

int main(int argc, char **argv) {
  static const char *const processes[] = {"Ring(200)", "Grid(20, 10)", "Ring(2000)", "Grid(50, 40)",
                                          "Lamps(50, 40)"};
  driver_init(&argc, &argv);
  watch.frames = g_array_new(FALSE, FALSE, sizeof(double));
  for (gsize i = 0; i < G_N_ELEMENTS(processes); i++) {
    g_autofree char *name = g_strconcat("/window/", processes[i], NULL);
    g_test_add_data_func(name, processes[i], measure);
  }
  return driver_run();
}
