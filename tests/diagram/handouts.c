/* Films, and what a hand-out holds. tests/browser/ plays the pages. */
#include "tests/support/support.h"
#include "ui/document/handout.h"

static const char COUNTER[] = "C(n) = tau.C(n + 1) + tau.C(n + 2); Main = C(0);";

typedef struct {
  const char *html;
  RfHandoutReach reach;
} Page;

static Page page_of(RfExploration *exploration, gsize budget) {
  RfExportOptions options = RF_EXPORT_DEFAULTS;
  options.budget = budget;
  Page page;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = rf_handout_write(exploration, &options, &page.reach, NULL, &error);
  g_assert_no_error(error);
  page.html = keep(g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)));
  return page;
}

static const char *recording_of(Page page) {
  const char *start = strchr(strstr(page.html, "id=\"recording\""), '>') + 1;
  gsize size = 0;
  guchar *packed = g_base64_decode(keep(g_strndup(start, strcspn(start, "<"))), &size);
  g_autoptr(GInputStream) memory =
      g_memory_input_stream_new_from_data(packed, (gssize)size, g_free);
  g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW);
  g_autoptr(GInputStream) input = g_converter_input_stream_new(memory, G_CONVERTER(zlib));
  g_autoptr(GDataInputStream) lines = g_data_input_stream_new(input);
  g_autoptr(GError) error = NULL;
  const char *json = keep(g_data_input_stream_read_line(lines, NULL, NULL, &error));
  g_assert_no_error(error);
  return json;
}

static guint count_records(Page page) {
  g_autoptr(JsonNode) root = json_from_string(recording_of(page), NULL);
  g_assert_nonnull(root);
  return json_array_get_length(json_node_get_array(root));
}

/* The opacity and geometry that a player would give a track just after @beat. */
static double look_at(const RfFilm *film, const RfTrack *track, guint beat, double *numbers) {
  const RfKey *keys = rf_film_keys(film, track);
  guint next = 0;
  while (next < track->n_keys && keys[next].beat <= beat)
    next++;
  const RfKey *from = &keys[MAX(next, 1) - 1];
  const RfKey *to = &keys[MIN(next, track->n_keys - 1)];
  const double part = from != to ? (double)(beat - from->beat) / (to->beat - from->beat) : 0;
  double ends[RF_GEOMETRY_NUMBERS];
  rf_shape_geometry(&from->shape, numbers);
  rf_shape_geometry(&to->shape, ends);
  for (int i = 0; i < RF_GEOMETRY_NUMBERS; i++)
    numbers[i] = rf_mix(numbers[i], ends[i], part);
  return rf_mix(from->opacity, to->opacity, part);
}

static gboolean film_shows(const RfFilm *film, guint beat, const RfShape *shape) {
  const double opacity = fmax(shape->fill.alpha, shape->stroke.alpha);
  double wanted[RF_GEOMETRY_NUMBERS];
  rf_shape_geometry(shape, wanted);
  for (guint t = 0; t < film->tracks->len; t++) {
    const RfTrack *track = &g_array_index(film->tracks, RfTrack, t);
    double shown[RF_GEOMETRY_NUMBERS];
    gboolean alike = g_str_equal(rf_film_keys(film, track)->shape.role, shape->role) &&
                     fabs(look_at(film, track, beat, shown) - opacity) < 0.08;
    for (int i = 0; i < RF_GEOMETRY_NUMBERS && alike; i++)
      alike = fabs(shown[i] - wanted[i]) * opacity < 0.8;
    if (alike)
      return TRUE;
  }
  return FALSE;
}

static void check_film(const RfPicture *before, const RfPicture *after) {
  const RfView view = {.traces = TRUE};
  g_autoptr(RfFilm) film = rf_film_new(before, after, &(RfFilmOptions){view, RF_THEME_DARK});
  for (guint beat = 0; beat <= RF_LAST_BEAT; beat++) {
    const double t = rf_beat_time(beat) + (beat == RF_BEATS_A_PHASE ? 1e-6 : 0);
    g_autoptr(RfScene) scene = rf_scene_step(before, after, t, &view);
    guint n_shown = 0;
    double numbers[RF_GEOMETRY_NUMBERS];
    for (guint i = 0; i < scene->shapes->len; i++)
      g_assert_true(film_shows(film, beat, &g_array_index(scene->shapes, RfShape, i)));
    for (guint i = 0; i < film->tracks->len; i++)
      n_shown += look_at(film, &g_array_index(film->tracks, RfTrack, i), beat, numbers) > 0.08;
    g_assert_cmpuint(n_shown, <=, scene->shapes->len);
  }
  g_assert_cmpuint(film->keys->len, <, 6 * film->tracks->len);
}

static void a_film_shows_each_scene_of_its_step(void) {
  guint n_checked = 0;
  for (guint32 seed = 0; seed < 40; seed++) {
    RfExploration *exploration = exploration_of(keep(random_model(seed, TRUE)), NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    exploration->setup.edges = seed % 2 == 0 ? RF_EDGES_ALL : RF_EDGES_BUNDLED;
    for (int i = 0; i < 2 && rf_exploration_now(exploration)->state->n_reactions > 0; i++) {
      g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
      g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
      check_film(exploration->before, exploration->picture);
      n_checked++;
    }
  }
  g_assert_cmpuint(n_checked, >, 20);
}

/* The named philosophers have no symmetry, so the explorer's counts are the page's. */
static void a_finite_model_is_stored_once_and_whole(void) {
  const char *text = example_text("philosophers");
  const Page page = page_of(exploration_of(text, "Named(4)"), RF_EXPORT_DEFAULTS.budget);
  g_autoptr(RfSpace) space =
      rf_space_explore(state_of(text, "Named(4)"), &(RfExploreOptions){RF_MOVES_ACTIONS}, NULL);
  g_assert_true(page.reach.whole);
  g_assert_cmpuint(page.reach.n_states, ==, space->counts.states);
  g_assert_cmpuint(page.reach.n_steps, ==, space->counts.transitions);
  g_assert_cmpuint(count_records(page), ==, page.reach.n_steps + 1);
}

static void a_fresh_private_symbol_makes_no_new_state(void) {
  const Page page =
      page_of(exploration_of("P = tau.((tau.P + a.0) \\ {a}); Main = P;", NULL), 60000);
  g_assert_true(page.reach.whole);
  g_assert_cmpuint(page.reach.n_states, ==, 3);
}

static void a_page_fills_its_budget_and_no_more(void) {
  guint n_states = 0;
  for (gsize budget = 60000; budget <= 90000; budget += 15000) {
    const Page page = page_of(exploration_of(COUNTER, NULL), budget);
    g_assert_false(page.reach.whole);
    g_assert_cmpuint(strlen(page.html), <=, budget);
    g_assert_cmpuint(strlen(page.html), >, budget - 3000);
    g_assert_cmpuint(page.reach.n_states, >, n_states);
    g_assert_cmpuint(count_records(page), ==, page.reach.n_steps + 1);
    n_states = page.reach.n_states;
  }
}

/* The fewest steps after which a walk from @state may find no move that the page holds. The
 * space is a tree, so each record brings the next state. */
static guint least_reach(JsonArray *records, guint state, guint most) {
  guint least = RF_NONE;
  for (guint i = 1; i < json_array_get_length(records) && most > 0; i++)
    if (json_array_get_int_element(json_array_get_array_element(records, i), 0) == state)
      least = MIN(least, 1 + least_reach(records, i, most - 1));
  return least != RF_NONE ? least : 0;
}

static void every_move_of_the_first_state_goes_on_for_ten_steps(void) {
  const Page page = page_of(
      exploration_of("C(n) = tau.C(3 * n + 1) + tau.C(3 * n + 2) + tau.C(3 * n + 3); Main = C(0);",
                     NULL),
      90000);
  g_autoptr(JsonNode) root = json_from_string(recording_of(page), NULL);
  JsonArray *records = json_node_get_array(root);
  guint n_first = 0;
  for (guint i = 1; i < json_array_get_length(records); i++) {
    n_first += json_array_get_int_element(json_array_get_array_element(records, i), 0) == 0;
  }
  g_assert_cmpuint(n_first, ==, 3);
  g_assert_cmpuint(least_reach(records, 0, 11), ==, 11);
}

static void the_run_is_kept_whatever_the_budget(void) {
  RfExploration *exploration = exploration_of("C(n) = tau.C((n + 1) % 3); Main = C(0);", NULL);
  fire(exploration, "1:tau 1:tau 1:tau 1:tau 1:tau");
  const Page page = page_of(exploration, 1);
  g_assert_cmpuint(page.reach.n_states, ==, 3);
  g_assert_cmpuint(count_records(page), ==, 4);
}

static void a_move_that_fails_says_why(void) {
  const Page page = page_of(exploration_of("C(n) = tau.C(6 / n - 6);\nMain = C(1);", NULL), 60000);
  g_assert_true(page.reach.whole);
  assert_contains(recording_of(page), "This move fails in line 1");
}

static void no_text_leaves_its_place(void) {
  const char *path =
      scratch_file("{{recording}} <b>.vccts", "# </script><!-- {{player}}\nMain = a.*;");
  const Page page = {
      run_cli("export", path, "-p", "Main # </title>", "-o", "-", "--format", "html").out};
  assert_contains(page.html,
                  "<title>&#123;&#123;recording}} &lt;b&gt;: Main # &lt;/title&gt;</title>");
  g_assert_null(strstr(page.html, "<!--"));
  assert_contains(recording_of(page), "# </script><!-- {{player}}");
  g_assert_null(strstr(recording_of(page), keep(g_path_get_dirname(path))));
}

static void wrong_options_and_huge_states_are_refused(void) {
  const char *path =
      scratch_file("m.vccts", "Main = a.*; Wide = graph { for i in 0..10000 { c[i]: a.*; } };");
  static const char *const cases[][3] = {{"--budget", "0", "above 0 and up to 64"},
                                         {"--budget", "2 GB", "not “2 GB”"},
                                         {"--figure", "strip", "takes no --figure"},
                                         {"-p", "Wide", "limited to 10000 locations"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const Outcome outcome =
        run_cli("export", path, "-o", "-", "--format", "html", cases[i][0], cases[i][1]);
    g_assert_cmpint(outcome.status, !=, 0);
    assert_contains(outcome.err, cases[i][2]);
  }
  assert_contains(run_cli("export", path, "-o", "-", "--budget", "3").err, "must end in .html");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("handouts", a_film_shows_each_scene_of_its_step);
  ADD_TEST("handouts", a_finite_model_is_stored_once_and_whole);
  ADD_TEST("handouts", a_fresh_private_symbol_makes_no_new_state);
  ADD_TEST("handouts", a_page_fills_its_budget_and_no_more);
  ADD_TEST("handouts", every_move_of_the_first_state_goes_on_for_ten_steps);
  ADD_TEST("handouts", the_run_is_kept_whatever_the_budget);
  ADD_TEST("handouts", a_move_that_fails_says_why);
  ADD_TEST("handouts", no_text_leaves_its_place);
  ADD_TEST("handouts", wrong_options_and_huge_states_are_refused);
  return g_test_run();
}
