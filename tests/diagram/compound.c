/* Layouts with frames: they must never suggest what the framing does not say. */
#include "tests/support/growing.h"
#include "tests/support/legibility.h"
#include "ui/diagram/scene/compose.h"
#include "ui/document/export.h"

static gboolean lies_within(RfBox inner, RfBox outer) {
  const RfBox both = rf_box_union(inner, outer);
  return both.width <= outer.width + 1e-6 && both.height <= outer.height + 1e-6;
}

static gboolean is_drawn(const RfPicture *picture, guint node) {
  return node >= picture->framing->n_locations || rf_picture_has_card(picture, node);
}

/* Any two parts nest as the framing says, or lie apart. */
static void check_nesting(const RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  for (guint a = 0; a < rf_framing_count_nodes(framing); a++) {
    const guint parent = framing->nodes[a].parent;
    if (!is_drawn(picture, a))
      continue;
    g_assert_true(parent == RF_NONE || lies_within(picture->boxes[a], picture->boxes[parent]));
    for (guint b = 0; b < a; b++)
      if (is_drawn(picture, b) && framing->nodes[b].parent == parent)
        g_assert_cmpfloat(rf_box_gap(picture->boxes[a], picture->boxes[b]), >, 0);
  }
}

static const RfPicture *draw(RfExploration *exploration) {
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  check_nesting(exploration->picture);
  return exploration->picture;
}

static RfExploration *grown(const char *process, guint n_reactions, guint32 seed) {
  RfExploration *exploration = growing_exploration(&(GrowingModel){"", "division", NULL, process});
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  for (guint i = 0; i < n_reactions; i++)
    g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
  draw(exploration);
  return exploration;
}

static void disturb(RfExploration *exploration, GRand *random) {
  const RfFraming *framing = exploration->picture->framing;
  const guint node = (guint)g_rand_int_range(random, 0, (gint32)rf_framing_count_nodes(framing));
  const RfFrame *frame = rf_framing_frame(framing, node);
  if (frame != NULL && frame->foldable && g_rand_boolean(random))
    rf_exploration_fold(exploration, node, !frame->folded, NULL);
  else if (is_drawn(exploration->picture, node))
    rf_exploration_pin(
        exploration, node,
        (RfPoint){g_rand_int_range(random, -200, 200), g_rand_int_range(random, -99, 99)});
}

static void frames_nest_or_lie_apart_whatever_is_done(void) {
  guint n_framed = 0;
  for (guint32 seed = 0; seed < (g_test_thorough() ? 400U : 24U); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const char *semantics = seed % 3 == 0 ? "ccts" : NULL;
    RfExploration *exploration = growing_exploration(
        seed % 4 == 0 ? &(GrowingModel){"", "division", NULL, "Ring(4, 2)", semantics}
                      : &(GrowingModel){"", NULL, keep(random_model(seed, TRUE))});
    exploration->setup.edges = RF_EDGES_BUNDLED;
    for (int round = 0; round < 4; round++) {
      g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
      n_framed += rf_picture_is_framed(draw(exploration));
      disturb(exploration, random);
      draw(exploration);
    }
  }
  g_assert_cmpuint(n_framed, >, 60);
}

static void grown_graphs_read_well(void) {
  for (const GrowingModel *model = GROWING_MODELS; model->title != NULL && !model->is_tangled;
       model++) {
    RfExploration *exploration = growing_exploration(model);
    g_autoptr(GRand) random = g_rand_new_with_seed(77);
    for (guint i = 0; i < model->n_reactions; i++)
      g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
    g_autoptr(RfScene) scene = rf_scene_still(draw(exploration), &(RfView){.traces = TRUE});
    const Legibility found = legibility_of(scene);
    g_test_message("%s", model->title);
    g_assert_cmpuint(found.crossings, <=, 12);
    g_assert_cmpuint(found.covered, ==, 0);
    g_assert_cmpfloat(found.term_pixels, >=, 14);
  }
}

static void most_untouched_cards_hold_still(void) {
  guint untouched = 0;
  guint moved = 0;
  for (guint32 seed = 0; seed < 4; seed++) {
    RfExploration *exploration = grown("Ring(6, 3)", 0, 0);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (int round = 0; round < 8; round++) {
      g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
      const RfPicture *after = draw(exploration);
      for (guint i = 0; i < after->state->n_locations; i++) {
        const RfPoint was = exploration->before->boxes[after->step->residual[i]].centre;
        const gboolean counts = after->step->child[i] == RF_NONE && !after->cards[i].spent;
        untouched += counts;
        moved += counts && rf_distance(after->boxes[i].centre, was) > 0;
      }
    }
  }
  g_assert_cmpuint(moved * 6, <, untouched);
}

static void spent_cards_gather(void) {
  RfExploration *exploration =
      growing_exploration(&(GrowingModel){"", "crystal", NULL, "Crystal(4)"});
  for (int i = 0; i < 10; i++)
    g_assert_true(rf_exploration_fire(exploration,
                                      rf_exploration_now(exploration)->state->reactions, 1, NULL));
  const RfPicture *picture = draw(exploration);
  RfBox gathered = RF_EMPTY_BOX;
  double area = 0;
  for (guint i = 0; i < picture->state->n_locations; i++) {
    if (!picture->cards[i].spent || picture->step->child[i] != RF_NONE ||
        picture->state->locations[i].origin != 1)
      continue;
    gathered = rf_box_union(gathered, picture->boxes[i]);
    area += picture->boxes[i].width * picture->boxes[i].height;
  }
  g_assert_cmpfloat(area, >, 0);
  g_assert_cmpfloat(gathered.width * gathered.height, <, 2.2 * area);
}

static void a_frame_moves_with_its_cards(void) {
  RfExploration *exploration = grown("Ring(5, 2)", 3, 1);
  g_autoptr(RfPicture) before = rf_picture_ref(exploration->picture);
  const RfFraming *framing = before->framing;
  const guint frame = framing->n_locations;
  const RfPoint offset = {-900, 40};
  rf_exploration_pin(exploration, frame, rf_point_add(before->boxes[frame].centre, offset));
  for (guint i = 0; i < framing->n_locations; i++)
    g_assert_cmpfloat_with_epsilon(draw(exploration)->boxes[i].centre.x - before->boxes[i].centre.x,
                                   rf_framing_holds(framing, frame, i) ? offset.x : 0, 1e-6);
}

static void switching_the_view_loses_neither_layout(void) {
  RfExploration *exploration = grown("Ring(5, 2)", 3, 1);
  g_autoptr(GBytes) framed = rf_export(exploration, &RF_EXPORT_DEFAULTS, NULL, NULL, NULL);
  exploration->setup.edges = RF_EDGES_ALL;
  g_assert_false(rf_picture_is_framed(draw(exploration)));
  rf_exploration_pin(exploration, 0, (RfPoint){-700, 0});
  exploration->setup.edges = RF_EDGES_AUTO;
  g_autoptr(GBytes) again = rf_export(exploration, &RF_EXPORT_DEFAULTS, NULL, NULL, NULL);
  g_assert_true(g_bytes_equal(framed, again));
  exploration->setup.edges = RF_EDGES_ALL;
  g_assert_cmpfloat(draw(exploration)->boxes[0].centre.x, ==, -700);
}

static void a_folded_frame_keeps_its_reason(void) {
  RfExploration *exploration = grown("Ring(5, 3)", 0, 0);
  fire(exploration, "c[0]-c[1]:divide");
  rf_exploration_fold(exploration, draw(exploration)->framing->nodes[0].parent, TRUE, NULL);
  fire(exploration, "c[0]-c[1]:divide");
  const RfFraming *framing = draw(exploration)->framing;
  guint n_partners = 0;
  g_assert_cmpuint(rf_framing_shown_as(framing, 0), !=, 0);
  for (guint i = 0; i < framing->n_lines; i++)
    n_partners += framing->lines[i].is_new && framing->lines[i].reason == RF_REASON_PARTNERS;
  g_assert_cmpuint(n_partners, ==, 1);
}

static const RfShape *first_shape(const RfScene *scene, const char *kind, const char *name) {
  for (guint i = 0; i < scene->groups->len; i++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, i);
    if (g_str_equal(group->kind, kind) && g_strcmp0(group->name, name) == 0)
      return &g_array_index(scene->shapes, RfShape, group->first_shape);
  }
  g_assert_not_reached();
}

static void a_parent_becomes_its_frame(void) {
  const RfExploration *exploration = grown("Ring(5, 2)", 3, 1);
  const RfFraming *framing = exploration->picture->framing;
  const RfView view = {.traces = TRUE};
  g_autoptr(RfScene) start = rf_scene_step(exploration->before, exploration->picture,
                                           RF_PHASE_ENDS[RF_PHASE_SEND] + 1e-6, &view);
  g_autoptr(RfScene) end = rf_scene_step(exploration->before, exploration->picture, 1, &view);
  guint n_parents = 0;
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++) {
    const guint parent = rf_framing_frame(framing, node)->fired;
    if (parent == RF_NONE)
      continue;
    const RfBox card = exploration->before->boxes[parent];
    const RfBox early = first_shape(start, "frame", framing->nodes[node].name)->box;
    g_assert_true(lies_within(early, rf_box_grow(card, 1)) &&
                  lies_within(card, rf_box_grow(early, 1)));
    g_assert_true(
        lies_within(exploration->picture->boxes[node],
                    rf_box_grow(first_shape(end, "frame", framing->nodes[node].name)->box, 1)));
    n_parents++;
  }
  g_assert_cmpuint(n_parents, ==, 2);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("compound", frames_nest_or_lie_apart_whatever_is_done);
  ADD_TEST("compound", grown_graphs_read_well);
  ADD_TEST("compound", most_untouched_cards_hold_still);
  ADD_TEST("compound", spent_cards_gather);
  ADD_TEST("compound", a_frame_moves_with_its_cards);
  ADD_TEST("compound", switching_the_view_loses_neither_layout);
  ADD_TEST("compound", a_folded_frame_keeps_its_reason);
  ADD_TEST("compound", a_parent_becomes_its_frame);
  return g_test_run();
}
