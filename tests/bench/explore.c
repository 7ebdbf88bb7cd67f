/* Spin and Ramify on the same work, one after the other. */
#include "tests/bench/measure.h"

#include <math.h>

static Cost philosophers(const char *process, const char *threads) {
  const Cost cost =
      measure_cli("explore", example_path("philosophers"), "-p", process, "--threads", threads);
  report(keep(g_strdup_printf("%s, %s thread(s)", process, threads)), cost);
  return cost;
}

typedef struct {
  const char *process; /* or a question */
  const char *promela;
  const char *defines[2];
  const char *table; /* Spin's option for the size of its hash table */
  int n_runs;
} Twins;

/* Only the verifier is timed: generating and compiling it is not counted against Spin. It is built
 * in two ways and the faster counts, as the default one collides badly on some vectors. */
static Cost spin(const Twins *twins, double n_states) {
  const char *const builds[] = {"-DNOCOMP", "-UNOCOMP"};
  const char *stored = keep(g_strdup_printf(" %.0f states, stored", n_states));
  Cost best = {600};
  measure(1, "spin", "-a", twins->defines[0], twins->defines[1], model_path(twins->promela));
  for (gsize i = 0; i < G_N_ELEMENTS(builds); i++) {
    measure(1, "cc", "-O2", "-w", "-DSAFETY", "-DNOREDUCE", "-DNOFAIR", "-DBFS", builds[i], "-o",
            "pan", "pan.c");
    const Cost cost = measure_for(1.2 * best.seconds, twins->n_runs,
                                  (const char *const[]){"./pan", twins->table, NULL});
    if (cost.seconds < best.seconds)
      best = cost;
  }
  assert_contains(best.out, stored);
  report("  Spin, 1 thread", best);
  return best;
}

static void values_against_spin(void) {
  static const Twins models[] = {
      {"Counter(1000)", "counter.pml", {"-DN=1", "-DK=1000"}, "-w22", 3},
      {"Mixers(2, 1000)", "mixers.pml", {"-DN=2", "-DK=1000"}, "-w22", 3},
      {"Mixers(3, 100)", "mixers.pml", {"-DN=3", "-DK=100"}, "-w22", 3},
      {"Pipe(8, 4)", "pipe.pml", {"-DN=8", "-DK=4"}, "-w22", 3},
      {"Server(100)", "server.pml", {"-DN=1", "-DK=100"}, "-w22", 3},
      {"Rover(1000)", "rover.pml", {"-DN=1", "-DK=1000"}, "-w22", 3},
      {"Fifo(10)", "fifo.pml", {"-DN=10", "-DK=4"}, "-w22", 3},
  };
  double logarithms = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
    const Cost ours = measure_cli("explore", model_path("values.vccts"), "-p", models[i].process);
    report(models[i].process, ours);
    const Cost theirs = spin(&models[i], figure(ours, "states"));
    g_print("  %.1f times Spin's speed, in %.2f of its memory; targets 1.5 and 1\n",
            theirs.seconds / ours.seconds, ours.mib / theirs.mib);
    logarithms += log(theirs.seconds / ours.seconds);
    g_print("  geometric mean so far: %.1f; target 3\n", exp(logarithms / (double)(i + 1)));
  }
}

static void invariant_against_spin(const Twins *twins, const char *example,
                                   const char *const settings[2]) {
  const Cost ours = measure_cli("verify", example_path(example), twins->process, "--const",
                                settings[0], "--const", settings[1]);
  report(keep(g_strdup_printf("%s, %.0f states", example, figure(ours, "states"))), ours);
  const Cost theirs = spin(twins, figure(ours, "states"));
  g_print("  %.1f times Spin's speed, in %.2f of its memory; targets 1 and 1\n",
          theirs.seconds / ours.seconds, ours.mib / theirs.mib);
}

static void networks_against_spin(void) {
  invariant_against_spin(
      &(Twins){"always count(Done) <= w * h", "flooding.pml", {"-DW=6", "-DH=3"}, "-w21", 3},
      "flooding", (const char *const[]){"w=6", "h=3"});
  invariant_against_spin(
      &(Twins){"always count(Loud) <= size", "routing.pml", {"-DW=5", "-DH=4"}, "-w21", 3},
      "routing",
      (const char *const[]){"size=20", "links=[(i, j) for i in 0..19 for j in [i + 1, i + 4] if j "
                                       "< 20 and (j = i + 4 or j % 4 > 0)]"});
  invariant_against_spin(
      &(Twins){"always count(Knows) = n", "gossip.pml", {"-DN=12", "-DK=1"}, "-w21", 3}, "gossip",
      (const char *const[]){"n=12", "values=[i for i in 0..11]"});
  const Cost liveness =
      measure_cli("verify", example_path("flooding"), "eventually count(Done) = w * h", "--const",
                  "w=6", "--const", "h=3");
  const Cost smaller =
      measure_cli("verify", example_path("flooding"), "eventually count(Done) = w * h", "--const",
                  "w=5", "--const", "h=3");
  report("the flood's liveness", liveness);
  g_print("  for %.1f times the states: %.1f times the time\n",
          figure(liveness, "states") / figure(smaller, "states"),
          liveness.seconds / smaller.seconds);
}

static void memory_against_its_limit(void) {
  const char *cli = g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL);
  const char *const searches[] = {"Tally(0)", "Server(1000)", "Fifo(20)", "Pipe(20, 4)",
                                  "Mixers(6, 1000)"};
  const Cost endless = measure_refusal((const char *const[]){
      cli, "explore", model_path("values.vccts"), "-p", "Tally(0)", "--json", NULL});
  report("an endless counter; target 5 s", endless);
  for (gsize i = 0; i < G_N_ELEMENTS(searches); i++) {
    for (guint limit = 64; limit <= 1024; limit *= 4) {
      const Cost cost = measure_refusal((const char *const[]){
          cli, "explore", model_path("values.vccts"), "-p", searches[i], "--max-states",
          "100000000", "--max-memory", keep(g_strdup_printf("%u", limit)), NULL});
      g_print("%-16s --max-memory %4u: the peak is %+.0f MiB from it\n", searches[i], limit,
              cost.mib - limit);
    }
  }
  const Cost compared = measure_refusal(
      (const char *const[]){cli, "compare", model_path("values.vccts"), "Level(3000, 0, 0)",
                            "Lead(3000, 0, 0)", "--by", "strong", "--max-memory", "256", NULL});
  g_print("compare          --max-memory  256: the peak is %+.0f MiB from it\n",
          compared.mib - 256);
}

static void against_spin(void) {
  const char *all = keep(g_strdup_printf("%u", g_get_num_processors()));
  const Cost alone = philosophers("Named(12)", "1");
  const Cost named = philosophers("Named(12)", all);
  const Cost theirs = spin(&(Twins){NULL, "philosophers.pml", {"-DN=12", "-DK=1"}, "-w24", 1},
                           figure(named, "states"));
  const Cost smaller = philosophers("Named(10)", all);
  const Cost anonymous = philosophers("Anonymous(12)", all);
  const Cost division = measure_cli("explore", example_path("division"), "-p", "Ring(8, 2)");
  report("division Ring(8, 2)", division);
  g_assert_cmpfloat(figure(named, "states"), ==, 4656962);
  g_print("speed against Spin: %.1f times (%.1f on one thread); target 12\n",
          theirs.seconds / named.seconds, theirs.seconds / alone.seconds);
  g_print("memory against Spin: %.2f; target 0.33\n", named.mib / theirs.mib);
  g_print("Anonymous(12) against Named(12): %.2f of the time; target 1\n",
          anonymous.seconds / named.seconds);
  g_print("division: %.0f transitions a second; target 1230000\n",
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
  ADD_TEST("explore", values_against_spin);
  ADD_TEST("explore", networks_against_spin);
  ADD_TEST("explore", memory_against_its_limit);
  return g_test_run();
}
