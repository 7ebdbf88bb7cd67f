/* What a figure says and how large it says it, read off its scene. */
#include "tests/support/legibility.h"
#include "tests/support/scenes.h"

#define COLUMN (8.5 * RF_POINTS_A_CENTIMETRE)

static void check_fits(RfExploration *exploration, RfFigureKind figure) {
  const RfExportOptions options = {.figure = figure,
                                   .traces = TRUE,
                                   .legend = TRUE,
                                   .terms = RF_TERMS_FULL,
                                   .width = COLUMN,
                                   .min_type = 7};
  const RfScene *scene = figure_of(exploration, options);
  g_assert_cmpfloat(rf_scene_bounds(scene).width, <=, COLUMN);
  g_assert_cmpfloat(rf_scene_least_type(scene), >=, 7);
  g_assert_null(strstr(words_of(scene, "location"), "…"));
  g_assert_cmpuint(legibility_of(scene).covered, ==, 0);
}

static void the_papers_examples_fit_a_column(void) {
  static const char *const runs[][2] = {
      {"alternating-bit", "2-3"},   {"barbs", "1:f!3"},        {"expansion-law", "1:f!1"},
      {"local-connections", "1-2"}, {"simultaneous", "1:tau"}, {"tree-counterexample", "1-2"},
      {"two-reactions", "3-1+4-2"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(runs); i++) {
    RfExploration *exploration = exploration_of(example_text(runs[i][0]), NULL);
    g_test_message("%s", runs[i][0]);
    check_fits(exploration, RF_FIGURE_STATE);
    fire(exploration, runs[i][1]);
    check_fits(exploration, RF_FIGURE_STATE);
    check_fits(exploration, RF_FIGURE_STEP);
  }
}

static void what_cannot_fit_is_still_no_wider(void) {
  RfExploration *exploration = exploration_of(example_text("philosophers"), NULL);
  const RfExportOptions options = {.width = 60, .min_type = 12};
  RfFigureSize size = {0};
  G_GNUC_UNUSED g_autoptr(GBytes) bytes = rf_export(exploration, &options, &size, NULL, NULL);
  g_assert_cmpfloat(size.width, <=, 60);
  g_assert_true(rf_export_falls_short(size, &options));
}

static void terms_are_short_whole_or_left_out(void) {
  RfExploration *exploration = exploration_of(
      "Main = alpha.beta.gamma.delta.epsilon.zeta.eta.theta.iota.omega.* | *;", NULL);
  assert_contains(
      words_of(figure_of(exploration, (RfExportOptions){.terms = RF_TERMS_SHORT}), NULL), "…");
  assert_contains(words_of(figure_of(exploration, (RfExportOptions){.terms = RF_TERMS_FULL}), NULL),
                  "omega");
  g_assert_cmpstr(
      words_of(figure_of(exploration, (RfExportOptions){.terms = RF_TERMS_NAMES}), "location"), ==,
      "1|2∗|");
}

static void the_legend_lists_only_what_is_drawn(void) {
  RfExploration *exploration = exploration_of("Main = 'a.(*, *) | a.(*, *);", NULL);
  const RfExportOptions options = {.traces = TRUE, .legend = TRUE};
  g_assert_cmpstr(words_of(figure_of(exploration, options), "legend"), ==, "can react|");
  fire(exploration, "1-2");
  g_assert_cmpstr(words_of(figure_of(exploration, options), "legend"), ==,
                  "bbetween the partners’ children|λfrom child to parent|");
  g_assert_cmpstr(words_of(figure_of(exploration, (RfExportOptions){.legend = TRUE}), "legend"), ==,
                  "");
}

static void a_step_tags_every_new_edge_and_has_no_arrows(void) {
  guint n_checked = 0;
  for (guint32 seed = 0; seed < 30; seed++) {
    RfExploration *exploration = exploration_of(keep(random_model(seed, TRUE)), NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
    const RfStep *step = rf_exploration_now(exploration)->step;
    if (step == NULL || step->after->n_edges > 10)
      continue;
    exploration->setup.styling = rf_styling_intern((RfStyling){.all_traces = TRUE});
    guint n_new = 0;
    for (guint e = 0; e < step->after->n_edges; e++)
      n_new += rf_step_edge_is_new(step, e);
    const RfScene *scene =
        figure_of(exploration, (RfExportOptions){.figure = RF_FIGURE_STEP, .traces = TRUE});
    g_assert_cmpuint(count_in(words_of(scene, "reason"), "|"), ==, n_new);
    g_assert_cmpstr(words_of(scene, "residual"), ==, "");
    assert_contains(words_of(scene, "frame"), "child");
    n_checked++;
  }
  g_assert_cmpuint(n_checked, >=, 10);
}

static void a_private_symbol_is_marked_on_every_prefix(void) {
  RfExploration *exploration = exploration_of("P = (a.b.a.* | 'a.*) \\ {a}; Main = P | P;", NULL);
  const char *words = words_of(figure_of(exploration, (RfExportOptions){0}), "location");
  g_assert_cmpuint(count_in(words, "a#"), ==, 6);
  g_assert_cmpuint(count_in(words, "b#"), ==, 0);
}

static void a_name_goes_on_after_its_prime(void) {
  RfExploration *exploration =
      exploration_of("* CCS\nA'x = a.A'x; A'y = b.A'y; Sys = A'x | A'y;", NULL);
  const char *words = words_of(figure_of(exploration, (RfExportOptions){0}), "location");
  assert_contains(words, "A′x");
  assert_contains(words, "A′y");
}

static double linear(double channel) {
  return channel <= 0.04045 ? channel / 12.92 : pow((channel + 0.055) / 1.055, 2.4);
}

static double lab_curve(double t) {
  return t > 0.008856 ? cbrt(t) : 7.787 * t + 16.0 / 116;
}

/* CIELAB of @color, as the @sight matrix turns linear RGB. */
static void perceive(RfColor color, const double sight[3][3], double lab[3]) {
  double c[3];
  for (int i = 0; i < 3; i++)
    c[i] = fmin(1, fmax(0, sight[i][0] * linear(color.red) + sight[i][1] * linear(color.green) +
                               sight[i][2] * linear(color.blue)));
  const double x = lab_curve((0.4124 * c[0] + 0.3576 * c[1] + 0.1805 * c[2]) / 0.9505);
  const double y = lab_curve(0.2126 * c[0] + 0.7152 * c[1] + 0.0722 * c[2]);
  const double z = lab_curve((0.0193 * c[0] + 0.1192 * c[1] + 0.9505 * c[2]) / 1.089);
  lab[0] = 116 * y - 16;
  lab[1] = 500 * (x - y);
  lab[2] = 200 * (y - z);
}

static double least_difference(RfTheme theme, const double sight[3][3]) {
  const RfPalette palette = rf_palette(theme);
  double labs[8][3];
  double least = G_MAXDOUBLE;
  for (guint a = 0; a < 8; a++) {
    perceive(rf_numbered_tint(&palette, a).hue, sight, labs[a]);
    for (guint b = 0; b < a; b++)
      least = fmin(least, hypot(labs[a][0] - labs[b][0],
                                hypot(labs[a][1] - labs[b][1], labs[a][2] - labs[b][2])));
  }
  return least;
}

static void eight_hues_differ_for_every_reader(void) {
  /* Normal sight, then protanopia, deuteranopia and tritanopia (Machado et al., 2009). */
  static const double sights[][3][3] = {
      {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
      {{0.1523, 1.0526, -0.2049}, {0.1145, 0.7863, 0.0992}, {-0.0039, -0.0481, 1.0520}},
      {{0.3673, 0.8606, -0.2280}, {0.2801, 0.6725, 0.0474}, {-0.0118, 0.0429, 0.9689}},
      {{1.2555, -0.0767, -0.1788}, {-0.0784, 0.9308, 0.1476}, {0.0047, 0.6914, 0.3039}},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(sights); i++) {
    g_assert_cmpfloat(least_difference(RF_THEME_LIGHT, sights[i]), >, 20);
    g_assert_cmpfloat(least_difference(RF_THEME_DARK, sights[i]), >, 12);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("figures", the_papers_examples_fit_a_column);
  ADD_TEST("figures", what_cannot_fit_is_still_no_wider);
  ADD_TEST("figures", terms_are_short_whole_or_left_out);
  ADD_TEST("figures", the_legend_lists_only_what_is_drawn);
  ADD_TEST("figures", a_step_tags_every_new_edge_and_has_no_arrows);
  ADD_TEST("figures", a_private_symbol_is_marked_on_every_prefix);
  ADD_TEST("figures", a_name_goes_on_after_its_prime);
  ADD_TEST("figures", eight_hues_differ_for_every_reader);
  return g_test_run();
}
