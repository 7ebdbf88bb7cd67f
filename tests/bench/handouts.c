/* What hand-outs hold within their budget, and how large an animated SVG is. */
#include "tests/bench/measure.h"
#include "ui/document/handout.h"

static void within_the_budget(void) {
  static const char *const cases[][2] = {
      {"philosophers", "Named(4)"}, {"philosophers", "Named(6)"}, {"philosophers", "Named(8)"},
      {"division", "Ring(6, 4)"},   {"division", "Ring(100, 2)"}, {"division", "Ring(1000, 2)"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    RfExploration *exploration = exploration_of(example_text(cases[i][0]), cases[i][1]);
    RfHandoutReach reach;
    exploration->setup.edges = RF_EDGES_AUTO;
    g_test_timer_start();
    g_autoptr(GBytes) page = rf_handout_write(exploration, &RF_EXPORT_DEFAULTS, &reach, NULL, NULL);
    g_print("%-12s %5u states, %5u steps, %s: %4zu KB in %.1f s\n", cases[i][1], reach.n_states,
            reach.n_steps, reach.whole ? "whole" : "a part", g_bytes_get_size(page) / 1000,
            g_test_timer_elapsed());
  }
}

static void a_step_of_an_animation(void) {
  enum { N_STEPS = 4 };
  static const char *const names[] = {"server", "philosophers", "division"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const Outcome outcome = run_cli("export", example_path(names[i]), "--random", "4", "--seed",
                                    "1", "--edges", "auto", "--figure", "animation", "-o", "-");
    g_print("%-12s %zu KB a step\n", names[i], strlen(outcome.out) / N_STEPS / 1000);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("handouts", within_the_budget);
  ADD_TEST("handouts", a_step_of_an_animation);
  return g_test_run();
}
