/* The search, the router and the labeller, on bare boxes whose best arrangement is known. */
#include "tests/support/support.h"
#include "ui/diagram/layout/blocks.h"
#include "ui/diagram/layout/cost.h"
#include "ui/diagram/layout/labeller.h"
#include "ui/diagram/layout/router.h"

enum { MOST_CARDS = 12 };

typedef struct {
  RfNode nodes[MOST_CARDS];
  guint locations[MOST_CARDS];
  RfBox boxes[MOST_CARDS];
  RfMobility mobilities[MOST_CARDS];
  RfFraming framing;
  RfLayoutProblem problem;
} Cards;

/* @edges are pairs of letters, as in "ab bc". All the cards start unplaced, on the origin. */
static Cards *cards_new(guint count, const char *edges, RfArranging arranging) {
  Cards *cards = g_new0(Cards, 1);
  GArray *connections = g_array_new(FALSE, FALSE, sizeof(RfConnection));
  g_test_queue_free(cards);
  g_test_queue_destroy((GDestroyNotify)g_array_unref, connections);
  for (guint i = 0; i < count; i++) {
    cards->nodes[i] = (RfNode){.parent = RF_NONE, .first = i, .end = i + 1};
    cards->locations[i] = i;
    cards->boxes[i] = (RfBox){{0, 0}, 40, 30};
    cards->mobilities[i] = RF_MOBILITY_UNPLACED;
  }
  for (const char *at = edges; at < edges + strlen(edges); at += 3)
    g_array_append_vals(connections,
                        &(RfConnection){{(guint)at[0] - 'a', (guint)at[1] - 'a'}, 40, 40, 1}, 1);
  cards->framing = (RfFraming){count, .nodes = cards->nodes, .locations = cards->locations};
  cards->problem = (RfLayoutProblem){&cards->framing,
                                     .boxes = cards->boxes,
                                     .mobilities = cards->mobilities,
                                     .connections = connections,
                                     .inertia = 1,
                                     .effort = 1,
                                     .arranging = arranging,
                                     .lattice = {{100, 80}, 4, 4}};
  return cards;
}

static void stand(Cards *cards, guint card, double x, double y, RfMobility mobility) {
  cards->boxes[card].centre = (RfPoint){x, y};
  cards->mobilities[card] = mobility;
}

static guint count_faults(const Cards *cards) {
  const RfConnection *all = (const RfConnection *)(gconstpointer)cards->problem.connections->data;
  const RfBox *at = cards->boxes;
  guint count = 0;
  for (guint i = 0; i < cards->problem.connections->len; i++) {
    const RfEdge own = all[i].ends;
    for (guint k = 0; k < i; k++)
      count += rf_segments_cross(at[own.a].centre, at[own.b].centre, at[all[k].ends.a].centre,
                                 at[all[k].ends.b].centre);
    for (guint k = 0; k < cards->framing.n_locations; k++)
      count += k != own.a && k != own.b &&
               rf_segment_hits_box(at[own.a].centre, at[own.b].centre, at[k]);
  }
  return count;
}

static double faults_priced(const Cards *cards) {
  g_autoptr(RfBlocks) tree = rf_blocks_new(&cards->problem);
  double faults = 0;
  rf_blocks_start(tree, RF_LAYOUT_ENGINE_AUTO, NULL, NULL);
  rf_blocks_cost(tree, tree->placements, NULL, &faults);
  return faults;
}

static void each_fault_has_its_price(void) {
  Cards *cards = cards_new(5, "ab cd", RF_ARRANGE_IN_ROWS);
  const RfPoint places[] = {{-200, 0}, {200, 0}, {0, -150}, {0, 150}, {100, 90}};
  for (guint i = 0; i < G_N_ELEMENTS(places); i++)
    stand(cards, i, places[i].x, places[i].y, RF_MOBILITY_PLACED);
  g_assert_cmpfloat(faults_priced(cards), ==, RF_COST_CROSSING);
  stand(cards, 4, 100, 0, RF_MOBILITY_PLACED);
  g_assert_cmpfloat(faults_priced(cards), ==, RF_COST_CROSSING + RF_COST_THROUGH_CARD);
  stand(cards, 2, 0, 60, RF_MOBILITY_PLACED);
  g_assert_cmpfloat(faults_priced(cards), ==, RF_COST_THROUGH_CARD);
}

/* Where the newcomer belongs, both of its lines cross another. */
static void a_crossing_is_undone_by_the_card_that_is_free(void) {
  for (RfArranging arranging = RF_ARRANGE_IN_ROWS; arranging <= RF_ARRANGE_FREELY; arranging++) {
    Cards *cards = cards_new(5, "ab cd de", arranging);
    stand(cards, 0, -200, 0, RF_MOBILITY_PINNED);
    stand(cards, 1, 200, 0, RF_MOBILITY_PINNED);
    stand(cards, 2, -90, -170, RF_MOBILITY_PINNED);
    stand(cards, 4, 90, -170, RF_MOBILITY_PINNED);
    stand(cards, 3, 0, 25, RF_MOBILITY_UNPLACED);
    rf_layout_arrange(&cards->problem, RF_LAYOUT_ENGINE_AUTO, NULL, NULL);
    g_assert_cmpuint(count_faults(cards), ==, 0);
    g_assert_true(cards->boxes[0].centre.x == -200 && cards->boxes[2].centre.y == -170);
    g_assert_cmpfloat(rf_distance(cards->boxes[3].centre, (RfPoint){0, 25}), <, 130);
  }
}

static void a_lattice_holds_planar_graphs_without_faults(void) {
  static const char *const graphs[] = {"af ae fb eb bd fc cd dg gh ei ih",
                                       "ai bi ch dg ei fh gi hi ab"};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(graphs); i++) {
    Cards *cards = cards_new(9, graphs[i / 2], RF_ARRANGE_ON_LATTICE);
    if (i % 2 == 1)
      stand(cards, 4, 200, 160, RF_MOBILITY_PINNED);
    rf_layout_arrange(&cards->problem, RF_LAYOUT_ENGINE_AUTO, NULL, NULL);
    g_assert_cmpuint(count_faults(cards), ==, 0);
    g_assert_cmpfloat(cards->boxes[0].centre.x, ==, 0);
    g_assert_true(i % 2 == 0 || rf_distance(cards->boxes[4].centre, (RfPoint){200, 160}) == 0);
    for (guint card = 0; card < 9; card++) {
      const RfPoint at = cards->boxes[card].centre;
      g_assert_true(fmod(at.x, 100) == 0 && fmod(at.y, 80) == 0 && at.x <= 300 && at.y <= 240);
      for (guint other = 0; other < card; other++)
        g_assert_cmpfloat(rf_distance(at, cards->boxes[other].centre), >, 0);
    }
  }
}

static void a_line_bends_no_more_than_it_must(void) {
  g_autoptr(RfGrid) boxes = rf_grid_new();
  rf_grid_add(boxes, (RfBox){{0, 0}, 40, 30});
  rf_grid_add(boxes, (RfBox){{400, 0}, 40, 30});
  g_assert_cmpfloat(rf_route(&(RfRouting){boxes, 0, 1}).bend, ==, 0);
  g_assert_cmpfloat_with_epsilon(rf_route(&(RfRouting){boxes, 0, 1, .least_bend = 0.07}).bend,
                                 -0.07, 1e-9);
  rf_grid_add(boxes, (RfBox){{200, 10}, 40, 60});
  g_assert_cmpfloat_with_epsilon(rf_route(&(RfRouting){boxes, 0, 1}).bend, -0.11, 1e-9);
  g_assert_cmpfloat_with_epsilon(rf_route(&(RfRouting){boxes, 1, 0}).bend, 0.11, 1e-9);
}

static void a_label_slides_off_what_it_would_hide(void) {
  const RfCurve line = {{0, 0}, {100, 0}, {200, 0}};
  g_autoptr(RfLabeller) labeller = rf_labeller_new(1);
  RfLabelWish wish = {0, &line, 1, {{0, 0}, 20, 10}, 0.5, RF_LABEL_ON_LINE_OR_NOT_AT_ALL};
  rf_labeller_add_line(labeller, 0, line, 1);
  g_assert_cmpfloat(rf_labeller_find(labeller, &wish).at, ==, 0.5);
  rf_labeller_add_line(labeller, 1, (RfCurve){{103, -50}, {103, 0}, {103, 50}}, 1);
  g_assert_cmpfloat_with_epsilon(rf_labeller_find(labeller, &wish).at, 0.43, 1e-9);
  rf_labeller_move(labeller, 1, (RfBox){{100, 0}, 200, 0.1});
  g_assert_false(rf_labeller_find(labeller, &wish).is_found);
  rf_labeller_move(labeller, 1, (RfBox){{100, 90}, 200, 2});
  wish.habit = RF_LABEL_BESIDE;
  g_assert_cmpfloat(rf_labeller_find(labeller, &wish).box.centre.y, <, -5);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("engine", each_fault_has_its_price);
  ADD_TEST("engine", a_crossing_is_undone_by_the_card_that_is_free);
  ADD_TEST("engine", a_lattice_holds_planar_graphs_without_faults);
  ADD_TEST("engine", a_line_bends_no_more_than_it_must);
  ADD_TEST("engine", a_label_slides_off_what_it_would_hide);
  return g_test_run();
}
