/* Whole programs, timed from outside. */
#pragma once

#include "tests/support/support.h"

typedef struct {
  double seconds; /* the least wall time of the runs */
  double mib;     /* the greatest resident size */
  const char *out;
} Cost;

/* Runs @argv in the test's folder, @n_runs times. */
Cost measure_argv(const char *const *argv, int n_runs);
/* Once, with any of ramify-cli's exit statuses. */
Cost measure_refusal(const char *const *argv);
/* Gives up each run after so many @seconds, which it then counts. */
Cost measure_for(double seconds, int n_runs, const char *const *argv);
#define measure(n_runs, ...) measure_argv((const char *const[]){__VA_ARGS__, NULL}, n_runs)
#define measure_cli(...) \
  measure(3, g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL), __VA_ARGS__, "--json")

/* Of a file in tests/bench/models. */
const char *model_path(const char *name);

/* A number in the JSON that was printed. */
double figure(Cost cost, const char *member);
void report(const char *what, Cost cost);
