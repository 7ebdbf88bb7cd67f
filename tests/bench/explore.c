/* Spin and Ramify on the same work, one after the other. */
#include "tests/bench/measure.h"

static Cost philosophers(const char *process, const char *threads) {
  const Cost cost =
      measure_cli("explore", example_path("philosophers"), "-p", process, "--threads", threads);
  report(keep(g_strdup_printf("%s, %s thread(s)", process, threads)), cost);
  return cost;
}

/* Only the verifier is timed: generating and compiling it is not counted against Spin. */
static Cost spin(void) {
  measure(1, "spin", "-a", "-DN=12",
          g_test_get_filename(G_TEST_DIST, "tests", "bench", "philosophers.pml", NULL));
  measure(1, "cc", "-O2", "-w", "-DSAFETY", "-DNOREDUCE", "-DNOFAIR", "-DBFS", "-o", "pan",
          "pan.c");
  const Cost cost = measure(1, "./pan");
  assert_contains(cost.out, "4656962 states, stored");
  report("Spin, 12 philosophers, 1 thread", cost);
  return cost;
}

static void against_spin(void) {
  const char *all = keep(g_strdup_printf("%u", g_get_num_processors()));
  const Cost theirs = spin();
  const Cost alone = philosophers("Named(12)", "1");
  const Cost named = philosophers("Named(12)", all);
  const Cost smaller = philosophers("Named(10)", all);
  const Cost anonymous = philosophers("Anonymous(12)", all);
  const Cost division = measure_cli("explore", example_path("division"), "-p", "Ring(8, 2)");
  report("division Ring(8, 2)", division);
  g_assert_cmpfloat(figure(named, "states"), ==, 4656962);
  g_print("speed against Spin: %.1f times (%.1f on one thread); target 5\n",
          theirs.seconds / named.seconds, theirs.seconds / alone.seconds);
  g_print("memory against Spin: %.2f; target 0.33\n", named.mib / theirs.mib);
  g_print("Anonymous(12) against Named(12): %.2f of the time; target 1\n",
          anonymous.seconds / named.seconds);
  g_print("division: %.0f transitions a second; target 100000\n",
          figure(division, "transitions") / division.seconds);
  g_print("Named(10) to Named(12): %.2f times the time a transition, %.2f times the memory a "
          "state; target 1.5\n",
          named.seconds / figure(named, "transitions") /
              (smaller.seconds / figure(smaller, "transitions")),
          named.mib / figure(named, "states") / (smaller.mib / figure(smaller, "states")));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("explore", against_spin);
  return g_test_run();
}
