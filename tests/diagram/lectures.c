/* A lecture's file, and its slides. */
#include "tests/support/support.h"
#include "ui/document/open.h"
#include "ui/document/ramify-file.h"

static const char *frozen(void) {
  return read_text(
      g_test_get_filename(G_TEST_DIST, "tests", "data", "version-3-lecture.ramify", NULL));
}

/* NULL, with the reason, if it is refused. */
static GPtrArray *lecture_in(const char *json, const char **reason) {
  g_autoptr(GBytes) bytes = g_bytes_new(json, strlen(json));
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  if (rf_contents_read(&contents, "talk.ramify", NULL, bytes, errors))
    return g_ptr_array_ref(contents.lecture);
  *reason = keep(rf_error_format(errors->pdata[errors->len - 1]));
  return NULL;
}

static const char *text_of(const GPtrArray *lecture) {
  g_autoptr(GBytes) bytes = rf_lecture_write(lecture, NULL);
  return keep(g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)));
}

static void the_frozen_sample_opens_whole(void) {
  static const guint lengths[] = {2, 3, 4, 1, 2, 1};
  g_autoptr(GPtrArray) lecture = lecture_in(frozen(), NULL);
  RfLectureScene **scenes = (RfLectureScene **)lecture->pdata;
  g_assert_cmpuint(lecture->len, ==, G_N_ELEMENTS(lengths));
  for (guint i = 0; i < lecture->len; i++) {
    g_autoptr(GArray) script = rf_lecture_scene_script(scenes[i]);
    g_assert_cmpuint(script->len, ==, lengths[i]);
  }
  g_assert_true(scenes[0]->staging.shows_source && !scenes[1]->staging.shows_source);
  g_assert_cmpint(scenes[3]->staging.chart, ==, RF_FIGURE_LINEAGE);
  g_assert_cmpuint(scenes[4]->staging.space.moves, ==, RF_MOVES_REACTIONS);
  g_assert_cmpstr(scenes[5]->staging.compare.names[1], ==, "Interleaved");
  g_assert_cmpstr(text_of(lecture), ==, frozen());
}

static void random_lectures_reopen_and_draw(void) {
  for (guint32 seed = 0; seed < 12; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GPtrArray) lecture = rf_lecture_new(NULL);
    for (guint i = 0; i < 3; i++) {
      RfExploration *exploration = exploration_of(keep(random_model(3 * seed + i, FALSE)), NULL);
      if (rf_exploration_now(exploration)->state->n_reactions > 0)
        g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
      g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
      const RfStaging staging = {(seed + i) % 4,
                                 g_rand_boolean(random),
                                 seed % 2 ? RF_FIGURE_SEQUENCE : RF_FIGURE_DERIVATION,
                                 g_rand_boolean(random),
                                 {RF_MOVES_REACTIONS, RF_NONE, RF_NONE},
                                 {{"Main", "a.*"}, NULL, &RF_BY_STRONG}};
      g_ptr_array_add(lecture, rf_lecture_scene_new("m.vccts", "<b>\"$ é\n", staging, exploration));
    }
    g_autoptr(GPtrArray) again = lecture_in(text_of(lecture), NULL);
    g_assert_cmpstr(text_of(again), ==, text_of(lecture));
    g_autoptr(GError) error = NULL;
    RfExportOptions options = RF_EXPORT_DEFAULTS;
    options.format = RF_FORMAT_PDF;
    g_autoptr(GBytes) slides = rf_lecture_export(again, "Talk", &options, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(g_bytes_get_size(slides), >, 3000);
  }
}

static void a_damaged_scene_is_named(void) {
  static const char *const changes[][3] = {{"\"view\":\"states\"", "\"view\":\"stats\"", "[4]"},
                                           {"\"p-q\"", "\"p-r\"", "[1]"},
                                           {"\"bisimilarity\"", "\"magic\"", "[5]"},
                                           {"\"chart\":\"lineage\"", "\"chart\":7", "[3]"}};
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(frozen());
    const char *reason = NULL;
    g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 1), ==, 1);
    g_assert_null(lecture_in(text->str, &reason));
    assert_contains(reason, keep(g_strconcat("scenes", changes[i][2], NULL)));
  }
}

static void there_is_a_slide_for_each_step(void) {
  const char *path = scratch_file("slides.pdf", NULL);
  g_assert_cmpint(run_cli("export", scratch_file("t.ramify", frozen()), "-o", path).status, ==, 0);
  if (!have_program("pdftotext"))
    return;
  g_auto(GStrv) pages = g_strsplit(run_program("pdftotext", path, "-").out, "\f", -1);
  g_assert_cmpuint(g_strv_length(pages), ==, 13 + 1);
  assert_contains(pages[0], "Main = (A1 | A2) (+) A3;");
  assert_contains(pages[12], "Interleaved cannot");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("lectures", the_frozen_sample_opens_whole);
  ADD_TEST("lectures", random_lectures_reopen_and_draw);
  ADD_TEST("lectures", a_damaged_scene_is_named);
  ADD_TEST("lectures", there_is_a_slide_for_each_step);
  return g_test_run();
}
