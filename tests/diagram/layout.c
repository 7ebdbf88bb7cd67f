/* Layouts without frames, and the animation between two. */
#include "tests/support/support.h"
#include "ui/diagram/render/render.h"
#include "ui/diagram/scene/compose.h"

#include <glib/gstdio.h>
#include <signal.h>

static const RfPicture *draw(RfExploration *exploration) {
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  const RfPicture *picture = exploration->picture;
  for (guint i = 0; i < picture->state->n_locations; i++)
    for (guint k = 0; k < i; k++)
      g_assert_cmpfloat(rf_box_gap(picture->boxes[i], picture->boxes[k]), >, 0);
  return picture;
}

static void cards_never_overlap_and_most_hold_still(void) {
  guint steps = 0;
  guint untouched = 0;
  guint moved = 0;
  for (guint32 seed = 0; seed < 40; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    RfExploration *exploration = seed % 4 == 0
                                     ? exploration_of(example_text("division"), "Ring(5, 2)")
                                     : exploration_of(keep(random_model(seed, TRUE)), NULL);
    for (int round = 0; round < 5 && draw(exploration)->state->n_reactions > 0; round++) {
      g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
      const RfPicture *after = draw(exploration);
      steps++;
      for (guint i = 0; i < after->state->n_locations; i++) {
        untouched += after->step->child[i] == RF_NONE;
        moved += after->step->child[i] == RF_NONE &&
                 rf_distance(after->boxes[i].centre,
                             exploration->before->boxes[after->step->residual[i]].centre) > 0;
      }
    }
  }
  g_assert_cmpuint(steps, >, 60);
  g_assert_cmpuint(untouched, >, 200);
  g_assert_cmpuint(moved * 10, <, untouched);
}

static void every_engine_works(void) {
  for (RfLayoutEngine engine = 0; RF_LAYOUT_ENGINE_NAMES[engine] != NULL; engine++) {
    RfExploration *exploration = exploration_of(example_text("philosophers"), "Named(6)");
    exploration->setup.engine = engine;
    draw(exploration);
    g_assert_no_error(exploration->trouble);
  }
}

static void a_failing_graphviz_still_gives_a_picture(void) {
  static const char *const helpers[] = {"#!/bin/sh\nkill -9 $$\n", "#!/bin/sh\necho nonsense\n",
                                        "not a program"};
  for (gsize i = 0; i < G_N_ELEMENTS(helpers); i++) {
    const char *helper = scratch_file("helper", helpers[i]);
    g_assert_cmpint(g_chmod(helper, i < 2 ? 0700 : 0600), ==, 0);
    g_setenv("RAMIFY_LAYOUT_HELPER", helper, TRUE);
    RfExploration *exploration = exploration_of(example_text("routing"), NULL);
    draw(exploration);
    g_assert_nonnull(exploration->trouble);
  }
  g_unsetenv("RAMIFY_LAYOUT_HELPER");
}

static void a_dragged_card_stays(void) {
  RfExploration *exploration = exploration_of(example_text("two-reactions"), NULL);
  const RfPoint onto = draw(exploration)->boxes[1].centre;
  rf_exploration_pin(exploration, 0, onto);
  fire(exploration, "4-2 3-1");
  g_assert_cmpfloat(rf_distance(draw(exploration)->boxes[0].centre, onto), ==, 0);
  g_assert_true(rf_exploration_tidy(exploration, NULL, NULL));
  g_assert_false(g_array_index(draw(exploration)->spots, RfSpot, 0).pinned);
}

static GBytes *svg_of(RfScene *scene) {
  G_GNUC_UNUSED g_autoptr(RfScene) owned = scene;
  return rf_render_svg(scene, &(RfPage){rf_page_box(rf_scene_bounds(scene))});
}

static void an_animation_runs_from_one_picture_to_the_next(void) {
  RfExploration *exploration = exploration_of(example_text("inheritance"), NULL);
  const RfView view = {.traces = TRUE};
  fire(exploration, "p-q");
  const RfPicture *after = draw(exploration);
  g_autoptr(GBytes) start = svg_of(rf_scene_step(exploration->before, after, 0, &view));
  g_autoptr(GBytes) end = svg_of(rf_scene_step(exploration->before, after, 1, &view));
  g_autoptr(GBytes) first = svg_of(rf_scene_still(exploration->before, &view));
  g_autoptr(GBytes) second = svg_of(rf_scene_still(after, &view));
  g_assert_true(g_bytes_equal(start, first) && g_bytes_equal(end, second));
  for (int frame = 1; frame < 50; frame++) {
    g_autoptr(GBytes) between =
        svg_of(rf_scene_step(exploration->before, after, frame / 50.0, &view));
    g_assert_false(g_bytes_equal(between, first) || g_bytes_equal(between, second));
    g_assert_null(
        g_strstr_len(g_bytes_get_data(between, NULL), (gssize)g_bytes_get_size(between), "nan"));
  }
}

static void cards_that_grow_leave_room_for_their_message(void) {
  RfExploration *exploration = exploration_of(
      "V = coin.('tea.V + 'coffee.V); U = 'coin.(tea.U + coffee.0); Main = V | U;", NULL);
  for (int round = 0; round < 3; round++) {
    fire(exploration, "2-1");
    const RfPicture *picture = draw(exploration);
    const RfPoint place = picture->boxes[0].centre;
    g_assert_true(picture->links[0].messages[0].shown);
    fire(exploration, "1-2:tea");
    g_assert_cmpfloat(rf_distance(draw(exploration)->boxes[0].centre, place), ==, 0);
  }
}

static void an_edit_replays_what_still_applies(void) {
  RfExploration *old = exploration_of("Main = 'a.'b.'c.* | a.b.c.*;", NULL);
  RfExploration *exploration = exploration_of("Main = 'a.'b.'d.* | a.b.c.*;", NULL);
  draw(old);
  rf_exploration_pin(old, 0, (RfPoint){-500, 70});
  fire(old, "1-2 1-2 1-2");
  draw(old);
  g_assert_cmpuint(rf_exploration_replay(exploration, old, NULL), ==, 1);
  g_assert_cmpstr(term_at(rf_exploration_now(exploration)->state, "1"), ==, "'d.*");
  g_assert_cmpfloat(draw(exploration)->boxes[0].centre.x, ==, -500);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  (void)signal(SIGPIPE, SIG_IGN);
  ADD_TEST("layout", a_failing_graphviz_still_gives_a_picture);
  ADD_TEST("layout", cards_never_overlap_and_most_hold_still);
  ADD_TEST("layout", every_engine_works);
  ADD_TEST("layout", a_dragged_card_stays);
  ADD_TEST("layout", an_animation_runs_from_one_picture_to_the_next);
  ADD_TEST("layout", cards_that_grow_leave_room_for_their_message);
  ADD_TEST("layout", an_edit_replays_what_still_applies);
  return g_test_run();
}
