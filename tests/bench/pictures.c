/* How readable grown graphs are, over ten seeds of `--random`, and the maps of random systems. */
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

/* Over all models: for each step, and for each model, the part of its untouched cards that moved.
 */
static GArray *by_step;
static GArray *by_model;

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
  const Row before = *row;
  for (guint i = 0; i < after->state->n_locations; i++) {
    if (after->step->child[i] != RF_NONE || after->cards[i].spent)
      continue;
    row->untouched++;
    const double distance = rf_distance(
        after->boxes[i].centre, exploration->before->boxes[after->step->residual[i]].centre);
    row->moved += distance > 1;
    row->distance += distance;
  }
  if (row->untouched > before.untouched && exploration->setup.edges != RF_EDGES_ALL)
    g_array_append_vals(
        by_step,
        &(double){100.0 * (row->moved - before.moved) / (row->untouched - before.untouched)}, 1);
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

/* Sorts them. */
static double median(double *values, guint count) {
  qsort(values, count, sizeof(double), rf_compare_doubles);
  return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static void measure(gconstpointer data) {
  const GrowingModel *model = data;
  Row row = {0};
  for (guint32 seed = 0; seed < SEEDS; seed++)
    measure_run(model, seed, &row);
  const double crossings = median(row.crossings, SEEDS);
  const double pixels = median(row.pixels, SEEDS);
  const gboolean met = crossings <= MEDIAN_CROSSINGS &&
                       row.crossings[SEEDS - 1] <= MOST_CROSSINGS && row.pixels[0] >= LEAST_PIXELS;
  g_print("%-29s %2u steps, %2u cards: crossings %3.1f, most %2.0f (%4.0f edge by edge); terms "
          "%4.1f px, "
          "least %4.1f; %2u through cards; %2.0f%% moved, by %3.0f pt; slowest step %3.0f ms%s\n",
          model->title, model->n_reactions, row.most_locations, crossings, row.crossings[SEEDS - 1],
          median(row.unbundled, SEEDS), pixels, row.pixels[0], row.through_cards,
          100.0 * row.moved / MAX(row.untouched, 1), row.distance / MAX(row.moved, 1), row.slowest,
          met ? "" : "  MISSED");
  if (row.untouched > 0)
    g_array_append_vals(by_model, &(double){100.0 * row.moved / row.untouched}, 1);
}

static void untouched_cards(void) {
  if (by_step->len > 0)
    g_print(
        "untouched cards that move: %.1f%% in the median of %u steps, %.1f%% in the median model\n",
        median(&g_array_index(by_step, double, 0), by_step->len), by_step->len,
        median(&g_array_index(by_model, double, 0), by_model->len));
}

static void add_up(Legibility *sum, Legibility found) {
  *sum = (Legibility){sum->crossings + found.crossings, sum->through_cards + found.through_cards,
                      sum->covered + found.covered, sum->term_pixels + found.term_pixels};
}

/* The first steps, while a line for each edge can still be read. */
static void edge_by_edge(void) {
  enum { N_STEPS = 4 };
  Legibility sum = {0};
  Row row = {0};
  guint n_pictures = 0;
  for (const GrowingModel *model = GROWING_MODELS; model->title != NULL; model++)
    for (guint32 seed = 0; seed < SEEDS / 2; seed++) {
      RfExploration *exploration = growing_exploration(model);
      g_autoptr(GRand) random = g_rand_new_with_seed(seed + 1);
      exploration->setup.edges = RF_EDGES_ALL;
      g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
      for (guint i = 0; i < N_STEPS && rf_exploration_now(exploration)->state->n_reactions > 0;
           i++, n_pictures++) {
        take_step(exploration, random, &row);
        add_up(&sum, read_figure(exploration, RF_EDGES_ALL));
      }
    }
  g_print("%u pictures edge by edge, each: %.1f crossings, %.2f through cards, %.2f covered, terms "
          "%.1f px; %.1f%% moved; slowest step %.0f ms\n",
          n_pictures, (double)sum.crossings / n_pictures, (double)sum.through_cards / n_pictures,
          (double)sum.covered / n_pictures, sum.term_pixels / n_pictures,
          100.0 * row.moved / row.untouched, row.slowest);
}

static guint count_crossings(const RfDigraph *digraph) {
  guint count = 0;
  for (guint a = 0; a < digraph->arcs->len; a++)
    for (guint b = 0; b < a; b++)
      for (guint i = 0; i < rf_digraph_arc(digraph, a)->path->len; i++)
        for (guint k = 0; k < rf_digraph_arc(digraph, b)->path->len; k++)
          count += rf_curves_cross(*rf_arc_piece(rf_digraph_arc(digraph, a), i),
                                   *rf_arc_piece(rf_digraph_arc(digraph, b), k));
  return count;
}

static void maps(void) {
  enum { N_MAPS = 40, LEAST_STATES = 6 };
  Legibility sum = {0};
  const gint64 start = g_get_monotonic_time();
  for (guint32 seed = 0, n_drawn = 0; n_drawn < N_MAPS; seed++) {
    RfExploration *exploration = exploration_of(keep(random_model(seed, TRUE)), NULL);
    g_autoptr(RfSpace) space = rf_space_explore(
        rf_exploration_now(exploration)->state,
        &(RfExploreOptions){RF_MOVES_ACTIONS, TRUE, .budget.max_states = 30}, NULL);
    if (!rf_space_is_complete(space) || space->counts.states < LEAST_STATES)
      continue;
    g_autoptr(RfSystem) system = rf_system_new(space);
    g_autoptr(RfMap) map =
        rf_exploration_map(exploration, system, RF_MAP_CIRCLES, RF_MAP_SHAPE, NULL, NULL);
    const RfBox bounds = rf_map_bounds(map);
    Legibility found = {count_crossings(map->drawing),
                        .term_pixels =
                            map->label_size * fmin(1280 / bounds.width, 720 / bounds.height)};
    for (guint i = 0; i < map->drawing->arcs->len; i++)
      found.through_cards += rf_arc_count_pierced(map->drawing, rf_digraph_arc(map->drawing, i));
    add_up(&sum, found);
    n_drawn++;
  }
  g_print("%d maps, each: %.1f crossings, %.2f through states, labels %.1f px; %.0f ms\n", N_MAPS,
          (double)sum.crossings / N_MAPS, (double)sum.through_cards / N_MAPS,
          sum.term_pixels / N_MAPS, (double)(g_get_monotonic_time() - start) / 1000 / N_MAPS);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  by_step = g_array_new(FALSE, FALSE, sizeof(double));
  by_model = g_array_new(FALSE, FALSE, sizeof(double));
  for (const GrowingModel *model = GROWING_MODELS; model->title != NULL; model++) {
    g_autofree char *name = g_strdup_printf("/pictures/%d", (int)(model - GROWING_MODELS));
    g_test_add_data_func(name, model, measure);
  }
  ADD_TEST("pictures", untouched_cards);
  ADD_TEST("pictures", edge_by_edge);
  ADD_TEST("pictures", maps);
  return g_test_run();
}
