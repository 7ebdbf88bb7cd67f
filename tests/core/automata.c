/* Tree automata, directly and as processes. */
#include "core/automata/recognition.h"
#include "tests/support/support.h"

static RfRecognition *recognise(const RfState *first) {
  RfRecognition *recognition = rf_recognition_new(first, NULL);
  g_assert_nonnull(recognition);
  g_test_queue_destroy((GDestroyNotify)rf_recognition_free, recognition);
  return recognition;
}

static gboolean can_become_idle(RfState *first) {
  g_autoptr(RfSpace) space =
      rf_space_explore(first, &(RfExploreOptions){.budget.threads = 1}, NULL);
  g_assert_true(rf_space_is_complete(space));
  return space->counts.idle > 0;
}

/* NULL if there is none. */
static const char *smallest(const char *text, const char *state) {
  const RfState *first = state_of(text, state);
  g_autoptr(RfAutomaton) automaton = rf_automaton_new(first->locations[0].term->proc, NULL);
  const RfProc *root = rf_automaton_smallest(automaton, first->model->store, NULL);
  g_autoptr(GArray) tree = root != NULL ? rf_tree_new(root, NULL) : NULL;
  return tree != NULL ? keep(rf_tree_to_string(tree, first->model->dialect)) : NULL;
}

static const char TIMBUK[] =
    "Ops f:2\nAutomaton A\nStates q0:0 007\nFinal States q0 7\nTransitions\n"
    "a -> 007\nf() -> 007\nf(007, q1) -> q0\ng(007) -> q1:0\nf(q0,q0)->7\nh(dead) -> q0\n";

static void timbuk_files(void) {
  g_assert_true(recognise(state_of(TIMBUK, "- | f(a, g(f))"))->recognised);
  g_assert_true(recognise(state_of(TIMBUK, "7 | f(f(a, g(a)), f(a(), g(a)))"))->recognised);
  g_assert_false(recognise(state_of(TIMBUK, "007 | f(a, g(f))"))->recognised);
  g_assert_false(recognise(state_of(TIMBUK, "- | f(a, g(f(a)))"))->recognised);
  g_assert_false(recognise(state_of(TIMBUK, "- | unknown"))->recognised);
  g_assert_cmpstr(smallest(TIMBUK, "-"), ==, "f(a, g(a))");
  g_assert_null(smallest(TIMBUK, "dead"));
  g_assert_true(recognise(state_of(TIMBUK, NULL))->recognised);
  assert_contains(errors_of("Ops\nAutomaton A\nStates\nFinal States q\nTransitions\nf(q -> q"),
                  "6:5: error: expected “)”");
}

static void the_counterexample(void) {
  const char *text = example_text("tree-counterexample");
  RfState *skewed = state_of(text, "Q | Skewed");
  g_auto(RfFinding) finding = {0};
  g_assert_true(recognise(state_of(text, "Q | Balanced"))->recognised);
  g_assert_false(recognise(skewed)->recognised);
  g_assert_true(rf_recognition_reduce(recognise(skewed), skewed, &(RfBudget){0}, &finding, NULL));
  g_assert_cmpint(finding.answer, ==, RF_YES);
  g_assert_null(rf_recognition_new(state_of(text, "Skewed | Q"), NULL));
}

static const char *random_tree(GRand *random, guint depth) {
  const gint32 kind = depth > 0 ? g_rand_int_range(random, 0, 4) : 0;
  const char *left = kind > 0 ? random_tree(random, depth - 1) : NULL;
  return kind == 0
             ? "*"
             : keep(kind == 1 ? g_strdup_printf("f(%s, %s)", left, random_tree(random, depth - 1))
                              : g_strdup_printf("%c(%s)", 'e' + kind, left));
}

static const char *random_automaton(GRand *random) {
  GString *text = g_string_new("automaton A { Q2 -> *; Q0 -> f(Q1, Q2);");
  for (int i = 0; i < 7; i++) {
    const gint32 kind = g_rand_int_range(random, 0, 4);
    g_string_append_printf(text, " Q%d -> ", g_rand_int_range(random, 0, 3));
    g_string_append_printf(text, kind > 0 ? "%c(Q%d" : "*", 'e' + kind,
                           g_rand_int_range(random, 0, 3));
    g_string_append_printf(text,
                           kind == 1  ? ", Q%d);"
                           : kind > 1 ? ");"
                                      : ";",
                           g_rand_int_range(random, 0, 3));
  }
  return keep(g_string_free(g_string_append(text, " }"), FALSE));
}

static guint count_nodes(const char *tree) {
  guint count = 0;
  for (; *tree != '\0'; tree++)
    count += *tree == '(';
  return count;
}

static void recognition_agrees_with_reduction(void) {
  guint counts[2][2] = {{0}};
  guint replayed = 0;
  guint inhabited = 0;
  for (guint32 seed = 0; seed < 400; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const char *text = random_automaton(random);
    const char *tree = random_tree(random, 3);
    const char *pair = keep(g_strconcat("Q0 | ", tree, NULL));
    RfState *first = state_of(text, pair);
    const RfRecognition *recognition = recognise(first);
    const gboolean idle = can_become_idle(first);
    g_auto(RfFinding) finding = {0};
    g_assert_true(idle || !recognition->recognised);
    g_assert_cmpint(
        can_become_idle(state_of(keep(g_strconcat("semantics ccts; ", text, NULL)), pair)), ==,
        recognition->recognised);
    g_assert_true(
        rf_recognition_reduce(recognition, first, &(RfBudget){.threads = 1}, &finding, NULL));
    g_assert_cmpint(finding.answer, ==, idle ? RF_YES : RF_NO);
    if (idle && *tree != '*') {
      g_assert_true(
          rf_state_is_idle(fire(exploration_of(text, pair), keep(g_strjoinv(" ", finding.run)))));
      replayed++;
    }
    const char *least = smallest(text, "Q0");
    if (least != NULL)
      g_assert_true(recognise(state_of(text, keep(g_strconcat("Q0 | ", least, NULL))))->recognised);
    if (recognition->recognised)
      g_assert_cmpuint(count_nodes(least), <=, count_nodes(tree));
    counts[recognition->recognised][idle]++;
    inhabited += least != NULL;
  }
  g_assert_cmpuint(MIN(counts[0][0], counts[1][1]), >, 50);
  g_assert_cmpuint(counts[0][1], >, 0);
  g_assert_cmpuint(replayed, >, 40);
  g_assert_cmpuint(inhabited, >, 250);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("automata", timbuk_files);
  ADD_TEST("automata", the_counterexample);
  ADD_TEST("automata", recognition_agrees_with_reduction);
  return g_test_run();
}
