/* How readable grown graphs are under `--edges auto`, over ten seeds of `--random`. */
#include "tests/support/growing.h"
#include "tests/support/legibility.h"
#include "ui/document/export.h"

enum { SEEDS = 10, MEDIAN_CROSSINGS = 3, MOST_CROSSINGS = 12, LEAST_PIXELS = 14 };

typedef struct {
  double crossings[SEEDS];
  double unbundled[SEEDS];
  double pixels[SEEDS];
  guint through_cards;
  guint most_locations;
  guint untouched; /* cards that are not spent, over all steps */
  guint moved;
  double distance; /* that they went in all, in points */
  double slowest;  /* step, in milliseconds */
} Row;

static Legibility read_figure(RfExploration *exploration, RfEdges edges) {
  exploration->setup.edges = edges;
  g_autoptr(RfScene) scene = rf_export_preview(exploration, &RF_EXPORT_DEFAULTS, NULL, NULL);
  return legibility_of(scene);
}

static void take_step(RfExploration *exploration, GRand *random, Row *row) {
  const gint64 start = g_get_monotonic_time();
  g_assert_true(rf_exploration_fire_random(exploration, random, NULL) &&
                rf_exploration_draw(exploration, NULL, NULL));
  row->slowest = fmax(row->slowest, (double)(g_get_monotonic_time() - start) / 1000);
  const RfPicture *after = exploration->picture;
  for (guint i = 0; i < after->state->n_locations; i++) {
    if (after->step->child[i] != RF_NONE || after->cards[i].spent)
      continue;
    row->untouched++;
    const double distance = rf_distance(
        after->boxes[i].centre, exploration->before->boxes[after->step->residual[i]].centre);
    row->moved += distance > 1;
    row->distance += distance;
  }
}

static void measure_run(const GrowingModel *model, guint32 seed, Row *row) {
  RfExploration *exploration = growing_exploration(model);
  g_autoptr(GRand) random = g_rand_new_with_seed(seed + 1);
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  for (guint i = 0;
       i < model->n_reactions && rf_exploration_now(exploration)->state->n_reactions > 0; i++)
    take_step(exploration, random, row);
  const Legibility found = read_figure(exploration, RF_EDGES_AUTO);
  row->crossings[seed] = found.crossings;
  row->pixels[seed] = found.term_pixels;
  row->through_cards += found.through_cards;
  row->unbundled[seed] = read_figure(exploration, RF_EDGES_ALL).crossings;
  row->most_locations =
      MAX(row->most_locations, rf_exploration_now(exploration)->state->n_locations);
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts them. */
static double median(double *values) {
  qsort(values, SEEDS, sizeof(double), compare_doubles);
  return (values[(SEEDS - 1) / 2] + values[SEEDS / 2]) / 2;
}

static void measure(gconstpointer data) {
  const GrowingModel *model = data;
  Row row = {0};
  for (guint32 seed = 0; seed < SEEDS; seed++)
    measure_run(model, seed, &row);
  const double crossings = median(row.crossings);
  const double pixels = median(row.pixels);
  const gboolean met = crossings <= MEDIAN_CROSSINGS &&
                       row.crossings[SEEDS - 1] <= MOST_CROSSINGS && row.pixels[0] >= LEAST_PIXELS;
  g_print("%-29s %2u steps, %2u cards: crossings %3.1f, most %2.0f (%4.0f edge by edge); terms "
          "%4.1f px, "
          "least %4.1f; %2u through cards; %2.0f%% moved, by %3.0f pt; slowest step %3.0f ms%s\n",
          model->title, model->n_reactions, row.most_locations, crossings, row.crossings[SEEDS - 1],
          median(row.unbundled), pixels, row.pixels[0], row.through_cards,
          100.0 * row.moved / MAX(row.untouched, 1), row.distance / MAX(row.moved, 1), row.slowest,
          met ? "" : "  MISSED");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (const GrowingModel *model = GROWING_MODELS; model->title != NULL; model++) {
    g_autofree char *name = g_strdup_printf("/pictures/%d", (int)(model - GROWING_MODELS));
    g_test_add_data_func(name, model, measure);
  }
  return g_test_run();
}
