/* Random transition systems, against the definitions: quotients by the three bisimilarities, and
 * formulas whose fixed points alternate. A set of states is a word, with a bit for each. */
#include "core/formats/convert.h"
#include "core/lts/system.h"
#include "tests/support/asking.h"

enum { MOST_STATES = 40, N_LABELS = 3, TAU = 0, MOST_VARIABLES = 4 };

static const char *const LABELS[N_LABELS] = {"tau", "a", "b"};

typedef guint64 Set;

typedef struct {
  guint n_states;
  Set next[N_LABELS][MOST_STATES];
  const char *text;
} System;

static Set only(guint state) {
  return (Set)1 << state;
}

#define EACH_STATE(name, set)                      \
  for (guint name = 0; name < MOST_STATES; name++) \
    if (((set)&only(name)) != 0)

/* Every state can be reached. Some systems are nearly chains, and some mostly silent. */
static System random_system(GRand *random) {
  System system = {(guint)g_rand_int_range(random, 1, g_rand_boolean(random) ? 8 : MOST_STATES)};
  const int reach = g_rand_boolean(random) ? 2 : MOST_STATES;
  const int silence = g_rand_int_range(random, 0, 6);
  const guint count =
      system.n_states + (guint)g_rand_int_range(random, 0, (int)system.n_states + 2);
  GString *text = g_string_new(NULL);
  g_string_printf(text, "des (0, %u, %u)\n", count - 1, system.n_states);
  for (int i = 1; i < (int)count; i++) {
    const gboolean is_new = i < (int)system.n_states;
    const int to = is_new ? i : g_rand_int_range(random, 0, (int)system.n_states);
    const int end =
        is_new || g_rand_int_range(random, 0, 4) > 0 ? MAX(to, 1) : (int)system.n_states;
    const int from = g_rand_int_range(random, MAX(end - reach, 0), end);
    const int roll = g_rand_int_range(random, -silence, N_LABELS);
    system.next[MAX(roll, TAU)][from] |= only((guint)to);
    g_string_append_printf(text, "(%d, %s, %d)\n", from, LABELS[MAX(roll, TAU)], to);
  }
  system.text = keep(g_string_free(text, FALSE));
  return system;
}

static Set after(const System *system, Set states, guint label) {
  Set found = 0;
  EACH_STATE (state, states)
    found |= system->next[label][state];
  return found;
}

static Set closure(const System *system, Set states) {
  for (Set last = 0; states != last; states |= after(system, states, TAU))
    last = states;
  return states;
}

static Set weakly_after(const System *system, Set states, guint label) {
  const Set first = closure(system, states);
  return label == TAU ? first : closure(system, after(system, first, label));
}

static gboolean answers(const System *system, RfRefinement by, const Set *related, guint p,
                        guint q) {
  for (guint label = 0; label < N_LABELS; label++) {
    Set replies = system->next[label][q];
    if (by == RF_REFINE_WEAK)
      replies = weakly_after(system, only(q), label);
    if (by == RF_REFINE_BRANCHING)
      replies = after(system, closure(system, only(q)) & related[p], label) |
                (label == TAU ? only(q) : 0);
    EACH_STATE (target, system->next[label][p])
      if ((replies & related[target]) == 0)
        return FALSE;
  }
  return TRUE;
}

static void find_bisimilarity(const System *system, RfRefinement by, Set *related) {
  for (guint p = 0; p < system->n_states; p++)
    related[p] = only(system->n_states) - 1;
  for (gboolean changed = TRUE; changed;) {
    changed = FALSE;
    for (guint p = 0; p < system->n_states; p++)
      EACH_STATE (q, related[p])
        if (!answers(system, by, related, p, q)) {
          related[p] &= ~only(q);
          related[q] &= ~only(p);
          changed = TRUE;
        }
  }
}

static RfSpace *space_of(const char *text) {
  RfSpace *space =
      rf_space_explore(state_of(text, NULL), &(RfExploreOptions){RF_MOVES_ACTIONS, TRUE}, NULL);
  g_test_queue_destroy((GDestroyNotify)rf_space_unref, space);
  return space;
}

static System system_from(const RfSystem *from) {
  System system = {(guint)from->counts.states};
  for (guint state = 0; state < system.n_states; state++)
    for (gsize i = from->starts[state]; i < from->starts[state + 1]; i++) {
      const RfLabelInfo *label = from->space->labels->pdata[from->transitions[i].label];
      const guint index = label->n_actions == 0                       ? TAU
                          : *label->actions->symbol->name.text == 'a' ? 1
                                                                      : 2;
      system.next[index][state] |= only(from->transitions[i].target);
    }
  return system;
}

/* It has the weak transitions of the whole, and would lose one with any of its own. */
static void check_weak_quotient(const System *whole, const guint *classes, System least) {
  for (guint state = 0; state < whole->n_states; state++)
    for (guint label = 0; label < N_LABELS; label++) {
      Set expected = 0;
      EACH_STATE (target, weakly_after(whole, only(state), label))
        expected |= only(classes[target]);
      g_assert_cmphex(weakly_after(&least, only(classes[state]), label), ==, expected);
    }
  for (guint state = 0; state < least.n_states; state++)
    for (guint label = 0; label < N_LABELS; label++)
      EACH_STATE (target, least.next[label][state]) {
        least.next[label][state] ^= only(target);
        g_assert_cmphex(weakly_after(&least, only(state), label) & only(target), ==, 0);
        least.next[label][state] ^= only(target);
      }
}

static void quotients_are_those_of_the_definitions(void) {
  for (guint32 seed = 0; seed < 400; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const System system = random_system(random);
    RfSpace *space = space_of(system.text);
    g_assert_cmpuint(space->counts.states, ==, system.n_states);
    for (RfRefinement by = RF_REFINE_STRONG; by <= RF_REFINE_WEAK; by++) {
      g_autoptr(RfSystem) least = rf_system_new_minimised(space, by, &(RfBudget){0}, NULL);
      guint classes[MOST_STATES] = {0};
      Set related[MOST_STATES] = {0};
      find_bisimilarity(&system, by, related);
      for (guint state = 0; state < system.n_states; state++)
        classes[rf_space_shown_number(space, state)] = rf_system_class(least, state);
      for (guint p = 0; p < system.n_states; p++)
        for (guint q = 0; q < system.n_states; q++)
          if ((classes[p] == classes[q]) != ((related[p] & only(q)) != 0))
            g_error("by %s, %u and %u of\n%s", RF_REFINEMENT_NAMES[by], p, q, system.text);
      if (by == RF_REFINE_WEAK)
        check_weak_quotient(&system, classes, system_from(least));
    }
  }
}

typedef enum { VARIABLE, CONSTANT, AND, OR, CAN, MUST, WEAK_CAN, WEAK_MUST, LEAST, GREATEST } Form;

typedef struct Formula {
  Form form;
  guint index; /* of the variable or label; or the constant */
  const struct Formula *parts[2];
} Formula;

static const Formula *random_formula(GRand *random, guint depth, guint n_bound, GString *text) {
  static const char *const shapes[] = {
      [CAN] = "<>", [MUST] = "[]", [WEAK_CAN] = "<<>>", [WEAK_MUST] = "[[]]"};
  Formula *formula = g_new0(Formula, 1);
  g_test_queue_free(formula);
  formula->form =
      depth == 0 ? (n_bound == 0 || g_rand_int_range(random, 0, 5) == 0 ? CONSTANT : VARIABLE)
      : n_bound < 2
          ? (Form)g_rand_int_range(random, LEAST, GREATEST + 1)
          : (Form)g_rand_int_range(random, AND, n_bound < MOST_VARIABLES ? GREATEST + 1 : LEAST);
  const Form form = formula->form;
  formula->index = form >= LEAST ? n_bound
                                 : (guint)g_rand_int_range(random, 0,
                                                           form == VARIABLE   ? (int)n_bound
                                                           : form == CONSTANT ? 2
                                                                              : N_LABELS);
  g_string_append_c(text, '(');
  if (form == VARIABLE || form >= LEAST)
    g_string_append_printf(text,
                           form == VARIABLE ? "X%u"
                           : form == LEAST  ? "mu X%u. "
                                            : "max X%u. ",
                           formula->index);
  if (form == CONSTANT)
    g_string_append(text, formula->index != 0 ? "true" : "false");
  if (form >= CAN && form <= WEAK_MUST) {
    const int half = (int)strlen(shapes[form]) / 2;
    g_string_append_printf(text, "%.*s%s%s", half, shapes[form], LABELS[formula->index],
                           shapes[form] + half);
  }
  if (form >= AND)
    formula->parts[0] = random_formula(random, depth - 1, n_bound + (form >= LEAST), text);
  if (form == AND || form == OR)
    formula->parts[1] = random_formula(random, depth - 1, n_bound,
                                       g_string_append(text, form == AND ? " && " : " or "));
  g_string_append_c(text, ')');
  return formula;
}

static Set evaluate(const System *system, const Formula *formula, Set *variables) {
  const Set all = only(system->n_states) - 1;
  const Form form = formula->form;
  if (form <= CONSTANT)
    return form == VARIABLE ? variables[formula->index] : formula->index != 0 ? all : 0;
  if (form >= LEAST) {
    Set next = form == LEAST ? 0 : all;
    do {
      variables[formula->index] = next;
      next = evaluate(system, formula->parts[0], variables);
    } while (next != variables[formula->index]);
    return next;
  }
  const Set first = evaluate(system, formula->parts[0], variables);
  if (form <= OR) {
    const Set second = evaluate(system, formula->parts[1], variables);
    return form == AND ? first & second : first | second;
  }
  Set found = 0;
  EACH_STATE (state, all) {
    const Set next = (form >= WEAK_CAN ? weakly_after : after)(system, only(state), formula->index);
    if (form == CAN || form == WEAK_CAN ? (next & first) != 0 : (next & ~first) == 0)
      found |= only(state);
  }
  return found;
}

static void fixed_points_are_those_of_plain_iteration(void) {
  guint n_yes = 0;
  for (guint32 seed = 0; seed < 300; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const System system = random_system(random);
    for (guint round = 0; round < 8; round++) {
      g_autoptr(GString) text = g_string_new(NULL);
      Set variables[MOST_VARIABLES] = {0};
      const Formula *formula = random_formula(random, 4 + round / 2, 0, text);
      const gboolean holds = (evaluate(&system, formula, variables) & only(0)) != 0;
      if (verify(system.text, NULL, text->str) != (holds ? RF_YES : RF_NO))
        g_error("%s on\n%s", text->str, system.text);
      n_yes += holds ? 1 : 0;
    }
  }
  g_assert_true(n_yes > 600 && n_yes < 1800);
}

static void a_converted_system_behaves_as_it_did(void) {
  for (guint32 seed = 0; seed < 60; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const System system = random_system(random);
    g_autoptr(RfSource) source = rf_source_from_text("m.aut", system.text, NULL);
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    const char *texts[] = {system.text, keep(rf_convert(source, NULL, NULL, NULL, errors))};
    RfCounts counts[2];
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
      g_autoptr(RfSystem) least =
          rf_system_new_minimised(space_of(texts[i]), RF_REFINE_STRONG, &(RfBudget){0}, NULL);
      counts[i] = least->counts;
    }
    g_assert_cmpuint(counts[0].states, ==, counts[1].states);
    g_assert_cmpuint(counts[0].transitions, ==, counts[1].transitions);
  }
}

static void sorting_agrees_with_qsort(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint round = 0; round < 200; round++) {
    const gsize length = (gsize)g_rand_int_range(random, 1, round % 10 == 0 ? 20000 : 300);
    const guint64 mask = rf_join_halves(g_rand_int(random) >> round % 32, g_rand_int(random));
    g_autofree guint64 *words = g_new(guint64, length);
    g_autofree guint *numbers = g_new(guint, length);
    for (gsize i = 0; i < length; i++) {
      words[i] = rf_join_halves(g_rand_int(random), g_rand_int(random)) & mask;
      numbers[i] = rf_high_half(words[i]);
    }
    g_autofree guint64 *wanted = g_memdup2(words, length * sizeof *words);
    qsort(wanted, length, sizeof *wanted, rf_compare_words);
    rf_sort_words(words, length);
    rf_sort_numbers(numbers, length);
    g_assert_cmpmem(words, length * sizeof *words, wanted, length * sizeof *wanted);
    for (gsize i = 0; i < length; i++)
      g_assert_cmpuint(numbers[i], ==, rf_high_half(wanted[i]));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("systems", quotients_are_those_of_the_definitions);
  ADD_TEST("systems", fixed_points_are_those_of_plain_iteration);
  ADD_TEST("systems", a_converted_system_behaves_as_it_did);
  ADD_TEST("systems", sorting_agrees_with_qsort);
  return g_test_run();
}
