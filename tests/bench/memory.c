/* The window's memory over many reactions of a finite model. A history keeps every state, so the
 * model is opened anew after each hundred. */
#include "tests/window/driver.h"

#include <unistd.h>

enum { ROUNDS = 100, REACTIONS_A_ROUND = 100, WARM_ROUNDS = 10 };

static double resident_mib(void) {
  return g_ascii_strtod(strchr(read_text("/proc/self/statm"), ' '), NULL) *
         (double)sysconf(_SC_PAGESIZE) / (1024 * 1024);
}

static void stays_level(void) {
  const char *text = "A = 'a.A + b.A; B = a.B + 'b.B; Main = A | B | A | B;";
  double warm = 0;
  open_window(NULL, NULL);
  for (int round = 0; round < ROUNDS; round++) {
    rf_document_open_text(window->document, "m.vccts", text, (RfSetup){0});
    for (int i = 0; i < REACTIONS_A_ROUND; i++) {
      rf_send(window->simulator, RF_FIRE_RANDOM);
      wait_until(!rf_simulator_is_busy(window->simulator));
    }
    settle();
    g_assert_cmpuint(rf_exploration_now(exploration())->depth, ==, REACTIONS_A_ROUND);
    warm = round < WARM_ROUNDS ? resident_mib() : warm;
  }
  g_print("%.1f MiB after %d reactions, %.1f MiB after %d: %.2f times\n", warm,
          WARM_ROUNDS * REACTIONS_A_ROUND, resident_mib(), ROUNDS * REACTIONS_A_ROUND,
          resident_mib() / warm);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("memory", stays_level);
  return driver_run();
}
