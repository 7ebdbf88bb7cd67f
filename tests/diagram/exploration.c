/* Saved explorations: of every version, and of any run. */
#include "tests/support/support.h"
#include "ui/document/export.h"
#include "ui/document/open.h"

static const char *refusal_of(const char *text, gsize length) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, length);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  return rf_contents_read(&contents, "x", NULL, bytes, errors)
             ? NULL
             : keep(rf_error_format(errors->pdata[0]));
}

static void it_reopens_exactly(void) {
  for (guint32 seed = 0; seed < 20; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    RfExploration *exploration = exploration_of(
        keep(g_strconcat("# \"é\" \\ \x1f\t<\n", keep(random_model(seed, TRUE)), NULL)),
        seed % 2 ? "Main | *" : NULL);
    exploration->setup.edges = seed % 3;
    for (int round = 0; round < 6; round++) {
      rf_history_go(exploration->history,
                    (guint)g_rand_int_range(random, 0, (gint32)exploration->history->nodes->len));
      g_assert_true(rf_exploration_fire_random(exploration, random, NULL) &&
                    rf_exploration_draw(exploration, NULL, NULL));
      if (round == 3)
        rf_exploration_pin(exploration, 0, (RfPoint){g_rand_double(random) * 300, 17});
      const RfFraming *framing = exploration->picture->framing;
      if (round == 4 && framing->n_frames > 0 && framing->frames[0].foldable)
        rf_exploration_fold(exploration, framing->n_locations, TRUE, NULL);
    }
    g_autoptr(GBytes) saved = rf_exploration_write(exploration, "half-typed (", NULL);
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    g_auto(RfContents) contents = {0};
    g_assert_true(rf_contents_read(&contents, "x", NULL, saved, errors));
    g_autoptr(GBytes) again =
        rf_exploration_write(contents.exploration, contents.typed->text, NULL);
    g_assert_true(g_bytes_equal(saved, again));
    const RfExportOptions strip = {.figure = RF_FIGURE_STRIP, .traces = TRUE};
    g_autoptr(GBytes) figure = rf_export(exploration, &strip, NULL, NULL, NULL);
    g_autoptr(GBytes) reopened = rf_export(contents.exploration, &strip, NULL, NULL, NULL);
    g_assert_true(g_bytes_equal(figure, reopened));
  }
}

/* A few of the characters that a step's name gives a meaning to. */
static const char *odd_string(GRand *random) {
  static const char *const pieces[] = {" ",    "  ",   "-",   "+", ":", "!",  "?", "#",
                                       "[",    "]",    ",",   ".", "(", ")",  "'", "é",
                                       "\\\"", "\\\\", "tau", "1", "p", "\t", "|"};
  GString *text = g_string_new("\"");
  for (int n = g_rand_int_range(random, 0, 5); n > 0; n--)
    g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
  return keep(g_string_free(g_string_append_c(text, '"'), FALSE));
}

static const char *odd_model(GRand *random) {
  static const char *const names[] = {"town[@]", "t[@, -1]", "t[(@, [@])]", "x[@, @]", "x_[@]"};
  Generator generator = {random, TRUE, TRUE};
  GString *text = g_string_new(keep(random_prelude(&generator)));
  g_string_append(text, "Main = graph { hub: H;");
  for (guint i = 0; i < 3; i++) {
    g_autoptr(GString) name = g_string_new(names[(i + g_rand_int(random) % 2 * 3) % 5]);
    g_string_insert(name, (gssize)strcspn(name->str, "["), keep(g_strdup_printf("%u", i)));
    while (g_string_replace(name, "@", odd_string(random), 1) > 0)
      continue;
    g_string_append_printf(text, " %s: 'm(%s).(%s) + m(x).'m(x).* + 'm(%s).X; hub -- %s;",
                           name->str, odd_string(random), keep(random_process(&generator, 2)),
                           odd_string(random), name->str);
  }
  g_string_append_printf(text, " }; H = m(x).'m((x, %s)).H + 'a.H;", odd_string(random));
  return keep(g_string_free(text, FALSE));
}

static void any_run_with_any_names_is_saved_and_replayed(void) {
  for (guint32 seed = 0; seed < 150; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const char *text = odd_model(random);
    RfExploration *exploration = exploration_of(text, NULL);
    for (int round = 0; round < 6; round++)
      rf_exploration_fire_random(exploration, random, NULL);
    g_assert_cmpuint(exploration->history->nodes->len, >, 1);
    g_autoptr(GBytes) saved = rf_exploration_write(exploration, NULL, NULL);
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    g_auto(RfContents) contents = {0};
    if (!rf_contents_read(&contents, "x", NULL, saved, errors))
      g_error("%s\n%s", rf_error_format(errors->pdata[0]), text);
    g_assert_cmpstr(describe(rf_exploration_now(contents.exploration)->state), ==,
                    describe(rf_exploration_now(exploration)->state));
  }
}

static const char *version_1(void) {
  return read_text(g_test_get_filename(G_TEST_DIST, "tests", "data", "version-1.ramify", NULL));
}

/* This file stands for those that users have: it never changes. */
static void version_1_opens(void) {
  g_autoptr(GBytes) bytes = g_bytes_new(version_1(), strlen(version_1()));
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  g_assert_true(rf_contents_read(&contents, "x", NULL, bytes, errors) &&
                rf_exploration_draw(contents.exploration, NULL, NULL));
  g_assert_cmpuint(contents.exploration->history->nodes->len, ==, 4);
  g_assert_cmpstr(describe(rf_exploration_now(contents.exploration)->state), ==,
                  "p:* 1:* q:'g(2).* 2:* | p-q p-2 1-q 1-2");
  g_assert_cmpfloat(contents.exploration->picture->boxes[3].centre.y, ==, 60.5);
  g_assert_cmpuint(contents.exploration->setup.edges, ==, RF_EDGES_ALL);
}

/* Nor does this one. */
static void version_2_opens(void) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  g_assert_true(rf_contents_read_file(
                    &contents,
                    g_test_get_filename(G_TEST_DIST, "tests", "data", "version-2.ramify", NULL),
                    errors) &&
                rf_exploration_draw(contents.exploration, NULL, NULL));
  const RfPicture *picture = contents.exploration->picture;
  g_assert_cmpuint(contents.exploration->history->nodes->len, ==, 3);
  g_assert_true(!rf_picture_has_card(picture, 0) && rf_picture_has_card(picture, 2));
  g_assert_cmpfloat(picture->boxes[3].centre.y, ==, 40.5);
  contents.exploration->setup.edges = RF_EDGES_ALL;
  g_assert_true(rf_exploration_draw(contents.exploration, NULL, NULL));
  g_assert_cmpfloat(contents.exploration->picture->boxes[3].centre.y, ==, 60.5);
}

static const char *last_state_of(const char *name) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  g_assert_true(rf_contents_read_file(
      &contents, g_test_get_filename(G_TEST_DIST, "tests", "data", name, NULL), errors));
  g_assert_cmpuint(contents.exploration->history->nodes->len, ==, 4);
  return describe(rf_exploration_now(contents.exploration)->state);
}

/* Nor these two. In the older both `i` and `tau` are silent, and in the newer only the one chosen.
 */
static void runs_of_transition_systems_open(void) {
  g_assert_cmpstr(last_state_of("version-1-aut.ramify"), ==, "1:S3 |");
  g_assert_cmpstr(last_state_of("version-3.ramify"), ==, "1:S3 |");
}

static void bad_files_are_refused(void) {
  static const char *const changes[][3] = {
      {"\"version\": 1", "\"version\": 4", "newer Ramify"},
      {"\"current\": 1", "\"current\": 9", "“current”"},
      {"\"p-q\"", "\"p-r\"", "history[1].step"},
      {"\"parent\": 0", "\"parent\": 3", "history[1].parent"},
      {"60.5", "\"x\"", "history[1].cards"},
      {"\"forward\": 1", "\"forward\": 3", "forward"},
      {"ramify-", "other-", "not a Ramify"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(version_1());
    g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 1), ==, 1);
    assert_contains(refusal_of(text->str, text->len), changes[i][2]);
  }
  const char *whole = version_1();
  for (gsize length = 1; length + 1 < strlen(whole); length++)
    assert_contains(refusal_of(whole, length), "cut short");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("exploration", it_reopens_exactly);
  ADD_TEST("exploration", any_run_with_any_names_is_saved_and_replayed);
  ADD_TEST("exploration", version_1_opens);
  ADD_TEST("exploration", version_2_opens);
  ADD_TEST("exploration", runs_of_transition_systems_open);
  ADD_TEST("exploration", bad_files_are_refused);
  return g_test_run();
}
