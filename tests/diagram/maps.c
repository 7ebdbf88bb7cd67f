/* Transition systems as they are drawn, and sequence charts. */
#include "tests/support/support.h"
#include "ui/diagram/chart/sequence.h"

static const char MODELS[] =
    "CM = coin.'coffee.CM; CS = 'pub.'coin.coffee.CS; Shop = CM | CS;"
    "L = ping.L + pong.L + go.M; M = back.L + stay.M + tau.M + halt.0;"
    "Ring(n) = 'tick(n % 3).Ring((n + 1) % 50); Round = Ring(0);"
    "A = a.b.c.d.e.A; B = 'h.'i.'j.'k.B; Torus = A | B;"
    "X = x.'x1.X; Y = y.'y1.Y; Z = z.'z1.Z; Cube = X | Y | Z;"
    "Tree(n) = if n < 16 then (left.Tree(2 * n) + right.Tree(2 * n + 1)) else 'leaf(n).0;";

static RfMap *map_of(const char *text, const char *process, RfMapStyle style) {
  RfExploration *exploration = exploration_of(text, process);
  g_autoptr(RfSpace) space = rf_space_explore(rf_exploration_now(exploration)->state,
                                              &(RfExploreOptions){RF_MOVES_ACTIONS, TRUE}, NULL);
  g_autoptr(RfSystem) system = rf_system_new(space);
  RfMap *map = rf_exploration_map(exploration, system, style, RF_MAP_SHAPE, NULL, NULL);
  g_test_queue_destroy((GDestroyNotify)rf_map_unref, map);
  return map;
}

static GArray *boxes_of(const RfScene *scene, const char *kind, const char *role) {
  GArray *boxes = g_array_new(FALSE, FALSE, sizeof(RfBox));
  for (guint g = 0; g < scene->groups->len; g++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, g);
    for (guint i = 0; i < group->n_shapes && g_str_equal(group->kind, kind); i++) {
      const RfShape *shape = &g_array_index(scene->shapes, RfShape, group->first_shape + i);
      const RfBox box = rf_shape_bounds(shape);
      if (g_str_equal(shape->role, role))
        g_array_append_val(boxes, box);
    }
  }
  g_test_queue_destroy((GDestroyNotify)g_array_unref, boxes);
  return boxes;
}

static void assert_apart(const GArray *some, const GArray *others) {
  for (guint i = 0; i < some->len; i++)
    for (guint k = 0; k < (some == others ? i : others->len); k++)
      g_assert_cmpfloat(rf_box_gap(g_array_index(some, RfBox, i), g_array_index(others, RfBox, k)),
                        >, -1);
}

static void check_legible(const RfMap *map) {
  g_autoptr(RfScene) scene = rf_scene_map(map, &(RfView){0}, RF_NO_MAP_MARKS);
  const GArray *states = boxes_of(scene, "state", "frame");
  const GArray *labels = boxes_of(scene, "label", "patch");
  const GArray *heads = boxes_of(scene, "transition", "head");
  g_autoptr(GHashTable) pairs = g_hash_table_new(NULL, NULL);
  for (guint state = 0; state < map->system->counts.states; state++)
    RF_EACH_TRANSITION (next, map->system, state)
      g_hash_table_add(pairs, GUINT_TO_POINTER(state * RF_WHOLE_MAP_STATES + next->target));
  g_assert_cmpuint(states->len, ==, map->system->counts.states);
  g_assert_cmpuint(heads->len, ==, g_hash_table_size(pairs));
  g_assert_cmpuint(labels->len, ==, heads->len);
  g_assert_cmpuint(boxes_of(scene, "start", "head")->len, ==, 1);
  assert_apart(states, states);
  assert_apart(labels, labels);
  assert_apart(labels, states);
  assert_apart(labels, heads);
}

static void circles_fit_a_slide_and_hide_no_label(void) {
  static const char *const processes[] = {"Shop", "L", "Round", "Torus", "Cube", "Tree(1)", "0"};
  for (gsize i = 0; i < G_N_ELEMENTS(processes); i++) {
    const RfMap *map = map_of(MODELS, processes[i], RF_MAP_CIRCLES);
    const RfBox bounds = rf_map_bounds(map);
    check_legible(map);
    g_assert_cmpfloat(map->label_size * fmin(1280 / bounds.width, 720 / bounds.height), >=, 14);
    check_legible(map_of(MODELS, processes[i], RF_MAP_TERMS));
  }
}

static void random_systems_hide_no_label(void) {
  guint n_drawn = 0;
  for (guint32 seed = 0; seed < 200 && n_drawn < (g_test_thorough() ? 60 : 8); seed++) {
    const char *text = keep(random_model(seed, TRUE));
    g_autoptr(RfSpace) space = rf_space_explore(
        state_of(text, NULL), &(RfExploreOptions){RF_MOVES_ACTIONS, .budget.max_states = 30}, NULL);
    if (!rf_space_is_complete(space) || space->counts.states < 5)
      continue;
    check_legible(map_of(text, NULL, n_drawn++ % 2 == 0 ? RF_MAP_CIRCLES : RF_MAP_TERMS));
  }
  g_assert_cmpuint(n_drawn, >=, 8);
}

static const char *term_of(const char *process) {
  const RfMap *map = map_of("A = a.A; B = b.B;", process, RF_MAP_TERMS);
  GString *words = g_string_new(NULL);
  for (guint i = 0; i < rf_map_node(map, 0)->lines->len; i++) {
    const RfText *line = rf_map_node(map, 0)->lines->pdata[i];
    for (guint k = 0; k < line->runs->len; k++)
      g_string_append(words, g_array_index(line->runs, RfRun, k).text);
  }
  return keep(g_string_free(words, FALSE));
}

static void a_state_is_written_as_its_term(void) {
  g_assert_cmpstr(term_of("A | B | *"), ==, "A | B");
  g_assert_cmpstr(term_of("(A | B) (+) A"), ==, "(A | B) ⊕ A");
  g_assert_cmpstr(term_of("graph { w: A; x: B; y: A; z: B; w -- x -- y -- z; }"), ==,
                  "⟨A, B, A, B; 1–2, 2–3, 3–4⟩");
}

static void lifelines_fork_and_messages_run_down(void) {
  RfExploration *exploration = exploration_of("Main = 'f(1).(a.*, 'b.*) | f(x).('a.*, b.*);", NULL);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint i = 0; i < 3; i++)
    g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
  g_autoptr(RfScene) scene = rf_scene_sequence(exploration->history, 3, &(RfChartStyle){0}, NULL);
  const GArray *heads = boxes_of(scene, "message", "head");
  g_assert_cmpuint(heads->len, ==, 3);
  for (guint i = 1; i < heads->len; i++)
    g_assert_cmpfloat(g_array_index(heads, RfBox, i).centre.y, >,
                      g_array_index(heads, RfBox, i - 1).centre.y);
  g_assert_cmpuint(boxes_of(scene, "location", "frame")->len, ==, 2 + 4);
  g_assert_cmpuint(boxes_of(scene, "end", "line")->len, ==, 4);
  assert_apart(boxes_of(scene, "message", "text"), boxes_of(scene, "location", "frame"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("maps", circles_fit_a_slide_and_hide_no_label);
  ADD_TEST("maps", random_systems_hide_no_label);
  ADD_TEST("maps", a_state_is_written_as_its_term);
  ADD_TEST("maps", lifelines_fork_and_messages_run_down);
  return g_test_run();
}
