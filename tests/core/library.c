/* The public interface, through the shared library alone. */
#include "core/public/ramify.h"

static RamifyState *load(const char *example, const char *process, GError **error) {
  return ramify_state_load(g_test_get_filename(G_TEST_DIST, "data", "examples", example, NULL),
                           process, error);
}

static void assert_text(char *text, const char *expected) {
  g_assert_cmpstr(text, ==, expected);
  g_free(text);
}

static void a_state_shows_its_graph(void) {
  g_autoptr(RamifyState) state = load("inheritance.vccts", NULL, NULL);
  g_assert_cmpuint(ramify_state_count_locations(state), ==, 3);
  g_assert_cmpuint(ramify_state_count_edges(state), ==, 2);
  g_assert_cmpuint(ramify_state_count_reactions(state), ==, 1);
  assert_text(ramify_state_dup_location_name(state, 2), "r");
  assert_text(ramify_state_dup_location_term(state, 2), "tell(y).*");
  assert_text(ramify_state_dup_reaction_name(state, 0), "p-q");
  g_assert_cmpuint(ramify_state_get_residual(state, 2), ==, 2);
  guint a = 0;
  guint b = 0;
  ramify_state_get_edge(state, 1, &a, &b);
  g_assert_true(a == 1 && b == 2);
}

static void a_state_outlives_those_before_it(void) {
  RamifyState *state = load("inheritance.vccts", NULL, NULL);
  while (ramify_state_count_reactions(state) > 0) {
    g_assert_false(ramify_state_is_idle(state));
    g_autoptr(RamifyState) before = state;
    state = ramify_state_fire_reaction(before, 0, NULL);
  }
  g_assert_true(ramify_state_is_idle(state));
  g_assert_false(ramify_state_is_stuck(state));
  ramify_state_free(state);
}

static void a_named_step_has_a_residual(void) {
  g_autoptr(RamifyState) before = load("two-reactions.vccts", NULL, NULL);
  g_autoptr(RamifyState) after = ramify_state_fire_step(before, "3-1+4-2", NULL);
  static const guint residual[] = {0, 1, 1, 2, 3, 3};
  g_assert_cmpuint(ramify_state_count_locations(after), ==, G_N_ELEMENTS(residual));
  for (guint i = 0; i < G_N_ELEMENTS(residual); i++)
    g_assert_cmpuint(ramify_state_get_residual(after, i), ==, residual[i]);
  g_assert_true(ramify_state_is_stuck(after));
  g_assert_cmpuint(ramify_state_count_reactions(before), ==, 2);
}

static void assert_refused(const RamifyState *state, GError **error, int code, const char *part) {
  g_assert_null(state);
  g_assert_error(*error, RAMIFY_ERROR, code);
  if (strstr((*error)->message, part) == NULL)
    g_error("“%s” is not in “%s”", part, (*error)->message);
  g_clear_error(error);
}

static void errors_say_what_and_where(void) {
  GError *error = NULL;
  assert_refused(load("absent.vccts", NULL, &error), &error, RAMIFY_ERROR_INPUT, "cannot read");
  assert_refused(load("inheritance.vccts", "Ping | Pang", &error), &error, RAMIFY_ERROR_INPUT,
                 ":1:8: error: ");
  assert_refused(load("inheritance.vccts", "graph { for i in 1..200000 { v[i]: *; } }", &error),
                 &error, RAMIFY_ERROR_LIMIT, "error: ");
  g_autoptr(RamifyState) state = load("inheritance.vccts", "Ping | Pong", NULL);
  assert_refused(ramify_state_fire_step(state, "1-9", &error), &error, RAMIFY_ERROR_INPUT, "9");
  assert_refused(ramify_state_fire_step(state, "", &error), &error, RAMIFY_ERROR_INPUT, "error: ");
  g_assert_null(ramify_state_fire_step(state, "1-9", NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/library/a_state_shows_its_graph", a_state_shows_its_graph);
  g_test_add_func("/library/a_state_outlives_those_before_it", a_state_outlives_those_before_it);
  g_test_add_func("/library/a_named_step_has_a_residual", a_named_step_has_a_residual);
  g_test_add_func("/library/errors_say_what_and_where", errors_say_what_and_where);
  return g_test_run();
}
