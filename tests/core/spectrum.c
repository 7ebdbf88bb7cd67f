/* The relations over single actions, against their definitions on small random systems. */
#include "core/lts/system.h"
#include "tests/support/asking.h"

enum { N = 8, N_LABELS = 3, TAU = 0, N_SETS = 1 << N };

static gboolean is_the_paper_s(const RfRelation *by) {
  return by == &RF_BY_BISIMILARITY || by == &RF_BY_CONGRUENCE || by == &RF_BY_BARBED;
}

static const char *const PREFIXES[N_LABELS] = {"tau", "a", "'b"};
static const char *const LABELS[N_LABELS] = {"tau", "a?", "b!"};

/* Sets of states are bits. */
typedef struct {
  guint next[N][N_LABELS];
} System;

typedef guint Relation[N];

static gboolean has(guint set, guint state) {
  return (set >> state & 1) != 0;
}

static guint after(const System *system, guint set, guint label) {
  guint result = 0;
  for (guint s = 0; s < N; s++)
    result |= has(set, s) ? system->next[s][label] : 0;
  return result;
}

static guint closure(const System *system, guint set) {
  for (guint i = 0; i < N; i++)
    set |= after(system, set, TAU);
  return set;
}

static guint answers(const System *system, guint set, guint label, gboolean weak) {
  if (!weak)
    return after(system, set, label);
  set = closure(system, set);
  return label == TAU ? set : closure(system, after(system, set, label));
}

typedef enum { STRONG, WEAK, BRANCHING } Matching;

static gboolean is_matched(const System *system, const Relation related, Matching matching, guint p,
                           guint label, guint target, guint q) {
  if (matching != BRANCHING)
    return (answers(system, 1U << q, label, matching == WEAK) & related[target]) != 0;
  return (label == TAU && has(related[target], q)) ||
         (after(system, closure(system, 1U << q) & related[p], label) & related[target]) != 0;
}

static void greatest_fixed_point(const System *system, Matching matching, gboolean symmetric,
                                 Relation related) {
  for (guint p = 0; p < N; p++)
    related[p] = N_SETS - 1;
  for (gboolean changed = TRUE; changed;) {
    changed = FALSE;
    for (guint i = 0; i < N * N * N * N_LABELS; i++) {
      const guint p = i % N;
      const guint q = i / N % N;
      const guint target = i / (N * N) % N;
      const guint label = i / (N * N * N);
      if (!has(related[p], q) || !has(system->next[p][label], target) ||
          is_matched(system, related, matching, p, label, target, q))
        continue;
      related[p] &= ~(1U << q);
      related[q] &= symmetric ? ~(1U << p) : ~0U;
      changed = TRUE;
    }
  }
}

static gboolean is_related(const System *system, Matching matching, gboolean symmetric, guint p,
                           guint q) {
  Relation related;
  greatest_fixed_point(system, matching, symmetric, related);
  return has(related[p], q);
}

static gboolean is_rooted_below(const System *system, guint p, guint q) {
  Relation weak;
  greatest_fixed_point(system, WEAK, TRUE, weak);
  for (guint i = 0; i < N * N_LABELS; i++) {
    const guint label = i / N;
    const guint reached = closure(system, after(system, closure(system, 1U << q), label));
    if (has(system->next[p][label], i % N) && (reached & weak[i % N]) == 0)
      return FALSE;
  }
  return TRUE;
}

/* Can a stable state of @set refuse these labels, a bit for each? */
static gboolean refuses(const System *system, guint set, guint labels) {
  for (guint s = 0; s < N; s++) {
    gboolean able = has(set, s) && system->next[s][TAU] == 0;
    for (guint label = 1; label < N_LABELS; label++)
      able &= !has(labels, label) || system->next[s][label] == 0;
    if (able)
      return TRUE;
  }
  return FALSE;
}

/* The length of a shortest trace or failure of @p that @q lacks, by subsets; else RF_NONE. */
static guint shortest_excess(const System *system, guint p, guint q, gboolean weak,
                             gboolean failures) {
  g_autofree guint8 *seen = g_new0(guint8, (gsize)N_SETS * N_SETS);
  g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, 3 * sizeof(guint));
  g_array_append_vals(queue,
                      (guint[]){weak ? closure(system, 1U << p) : 1U << p,
                                weak ? closure(system, 1U << q) : 1U << q, 0},
                      1);
  for (guint i = 0; i < queue->len; i++) {
    guint at[3];
    memcpy(at, queue->data + i * sizeof at, sizeof at);
    if (at[1] == 0)
      return at[2];
    for (guint labels = 0; failures && labels < 1U << N_LABELS; labels += 2)
      if (refuses(system, at[0], labels) && !refuses(system, at[1], labels))
        return at[2];
    for (guint label = weak ? 1 : 0; label < N_LABELS; label++) {
      const guint next[] = {answers(system, at[0], label, weak),
                            answers(system, at[1], label, weak), at[2] + 1};
      if (next[0] != 0 && !seen[next[0] * N_SETS + next[1]])
        g_array_append_vals(queue, next, 1);
      seen[next[0] * N_SETS + next[1]] = TRUE;
    }
  }
  return RF_NONE;
}

static gboolean is_linear(const RfRelation *by) {
  return by == &RF_BY_TRACES || by == &RF_BY_WEAK_TRACES || by == &RF_BY_FAILURES;
}

static gboolean is_below(const System *system, const RfRelation *by, guint p, guint q) {
  const Matching matching = by->observation.weak ? WEAK : STRONG;
  if (is_linear(by))
    return shortest_excess(system, p, q, by->observation.weak, by == &RF_BY_FAILURES) == RF_NONE;
  if (by == &RF_BY_ROOTED_WEAK)
    return is_rooted_below(system, p, q);
  return is_related(system, by == &RF_BY_BRANCHING ? BRANCHING : matching, by->below == NULL, p, q);
}

/* The second half is the first with a few changes, so that the two are often alike. */
static System random_system(GRand *random) {
  System system = {0};
  for (guint n = g_rand_int_range(random, 3, 8); n-- > 0;) {
    const guint from = g_rand_int_range(random, 0, MIN(n + 1, N / 2));
    const guint label = g_rand_int_range(random, 0, N_LABELS);
    const guint to = g_rand_int_range(random, 0, N / 2);
    system.next[from][label] |= 1U << to;
    system.next[N / 2 + from][label] |= 1U << (N / 2 + to);
  }
  for (guint n = g_rand_int_range(random, 1, 3); n-- > 0;) {
    const guint from = g_rand_int_range(random, N / 2, N);
    const guint label = g_rand_int_range(random, 0, N_LABELS);
    const guint weakly = answers(&system, 1U << from, label, TRUE);
    const guint to = g_rand_int_range(random, N / 2, N);
    system.next[from][label] ^=
        g_rand_boolean(random) ? 1U << to : weakly & ~system.next[from][label];
  }
  return system;
}

static const char *text_of(const System *system) {
  GString *text = g_string_new(NULL);
  for (guint s = 0; s < N; s++) {
    g_string_append_printf(text, "S%u = 0", s);
    for (guint i = 0; i < N * N_LABELS; i++)
      if (has(system->next[s][i / N], i % N))
        g_string_append_printf(text, " + %s.S%u", PREFIXES[i / N], i % N);
    g_string_append(text, ";\n");
  }
  return keep(g_string_free(text, FALSE));
}

static guint label_named(const char *name) {
  guint label = 0;
  while (!g_str_equal(LABELS[label], name))
    label++;
  return label;
}

static void check_trace(const System *system, const RfVerdict *verdict) {
  const gboolean weak = verdict->relation->observation.weak;
  const gboolean failures = verdict->relation == &RF_BY_FAILURES;
  guint sets[] = {1U << verdict->holder * (N / 2), 1U << (1 - verdict->holder) * (N / 2)};
  guint refusal = 0;
  for (guint side = 0; side < 2; side++) {
    sets[side] = weak ? closure(system, sets[side]) : sets[side];
    for (GStrv name = verdict->trace; *name != NULL; name++)
      sets[side] = answers(system, sets[side], label_named(*name), weak);
  }
  for (GStrv name = verdict->refusal; name != NULL && *name != NULL; name++)
    refusal |= 1U << label_named(*name);
  if (verdict->refusal != NULL)
    g_assert_true(refuses(system, sets[0], refusal) && !refuses(system, sets[1], refusal));
  else
    g_assert_true(sets[0] != 0 && sets[1] == 0);
  g_assert_cmpuint(
      g_strv_length(verdict->trace), ==,
      MIN(shortest_excess(system, 0, N / 2, weak, failures),
          verdict->preorder ? RF_NONE : shortest_excess(system, N / 2, 0, weak, failures)));
}

static void check_witness(const char *text, const RfVerdict *verdict) {
  check_evidence(text, verdict);
  for (guint side = 0; side < 2; side++) {
    g_assert_nonnull(verdict->runs[side]);
    if (*verdict->runs[side] != NULL)
      fire(exploration_of(text, rf_verdict_name(verdict, side)),
           keep(g_strjoinv(" ", verdict->runs[side])));
  }
}

static RfAnswer check_relation(const System *system, RfModel *model, const RfRelation *by,
                               gboolean preorder, gboolean with_witness) {
  const char *text = rf_model_source(model)->text;
  g_autoptr(RfVerdict) verdict = rf_compare(
      model, &(RfQuestion){by, .depth = RF_NONE, .budget.threads = 1, .preorder = preorder}, NULL);
  /* The paper's relations have their definitions in equivalences.c. */
  if (is_the_paper_s(by))
    return verdict->answer;
  const gboolean expected =
      is_below(system, by, 0, N / 2) && (preorder || is_below(system, by, N / 2, 0));
  if (verdict->answer != (expected ? RF_YES : RF_NO))
    g_error("by %s%s:\n%s", by->name, preorder ? ", as a preorder" : "", text);
  g_assert_true(expected || verdict->formula != NULL);
  if (!expected && is_linear(by))
    check_trace(system, verdict);
  if (!expected && with_witness)
    check_witness(text, verdict);
  return verdict->answer;
}

static void each_relation_is_as_defined(void) {
  /* By relation: how often it failed where those that it implies held. */
  guint n_strict[32] = {0};
  for (guint32 seed = 0; seed < (g_test_thorough() ? 5000 : 400); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const System system = random_system(random);
    g_autoptr(RfSource) source = rf_source_from_text("m", text_of(&system), NULL);
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    g_autoptr(RfModel) model =
        rf_model_load(source, (const char *const[]){"S0", "S4", NULL}, errors);
    RfAnswer found[G_N_ELEMENTS(n_strict)] = {0};
    for (guint i = 0; i < RF_N_RELATIONS; i++) {
      found[i] = check_relation(&system, model, RF_RELATIONS[i], FALSE, seed % 16 == 0);
      if (RF_RELATIONS[i]->below != NULL)
        check_relation(&system, model, RF_RELATIONS[i], TRUE, seed % 16 == 1);
    }
    for (guint i = 0; i < RF_N_RELATIONS; i++) {
      for (const RfRelation *const *coarser = RF_RELATIONS[i]->implies; *coarser != NULL;
           coarser++) {
        g_assert_true(found[i] == RF_NO || found[rf_relation_index(*coarser)] == RF_YES);
        n_strict[i] += found[i] == RF_NO && found[rf_relation_index(*coarser)] == RF_YES ? 1 : 0;
      }
    }
  }
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    if (!is_the_paper_s(RF_RELATIONS[i]) && *RF_RELATIONS[i]->implies != NULL && n_strict[i] == 0)
      g_error("no system tells %s from what it implies", RF_RELATIONS[i]->name);
}

static void quotients_are_least_and_alike(void) {
  static const RfRelation *const relations[] = {&RF_BY_STRONG, &RF_BY_BRANCHING, &RF_BY_WEAK};
  static const Matching matchings[] = {STRONG, BRANCHING, WEAK};
  for (guint32 seed = 0; seed < 80; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    System system = random_system(random);
    system.next[0][1] |= 1U << N / 2;
    const char *text = text_of(&system);
    guint reached = 1;
    for (guint i = 0; i < N * N_LABELS; i++)
      reached |= after(&system, reached, i % N_LABELS);
    g_autoptr(RfSpace) space =
        rf_space_explore(state_of(text, "S0"), &(RfExploreOptions){RF_MOVES_ACTIONS, TRUE}, NULL);
    for (RfRefinement by = RF_REFINE_STRONG; by <= RF_REFINE_WEAK; by++) {
      g_autoptr(RfSystem) quotient = rf_system_new_minimised(space, by, &(RfBudget){0}, NULL);
      Relation related;
      greatest_fixed_point(&system, matchings[by], TRUE, related);
      guint n_classes = 0;
      for (guint s = 0; s < N; s++)
        n_classes += has(reached, s) && (related[s] & reached & ((1U << s) - 1)) == 0 ? 1 : 0;
      g_assert_cmpuint(quotient->counts.states, ==, n_classes);
      g_autoptr(GString) both = g_string_new(text);
      for (guint state = 0; state < n_classes; state++) {
        g_string_append_printf(both, "Q%u = 0", state);
        RF_EACH_TRANSITION (next, quotient, state)
          g_string_append_printf(both, " + %s.Q%u",
                                 PREFIXES[label_named(rf_space_label(space, next->label)->text)],
                                 next->target);
        g_string_append(both, ";\n");
      }
      g_assert_cmpint(compare(both->str, "S0", "Q0", relations[by])->answer, ==, RF_YES);
    }
  }
}

static void graphs_and_values_keep_the_implications(void) {
  guint n_held = 0;
  for (guint32 seed = 0; seed < 24; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Generator generator = {random, FALSE, TRUE};
    const char *p = keep(random_process(&generator, 2));
    const char *text =
        keep(g_strdup_printf("%s P = %s; Q = tau.P + tau.(%s);", keep(random_prelude(&generator)),
                             p, seed % 2 == 0 ? p : keep(random_process(&generator, 1))));
    for (guint i = 0; i < RF_N_RELATIONS; i++) {
      const RfVerdict *verdict = compare(text, "P", "Q", RF_RELATIONS[i]);
      check_evidence(text, verdict);
      for (const RfRelation *const *coarser = RF_RELATIONS[i]->implies;
           *coarser != NULL && verdict->answer == RF_YES; coarser++) {
        g_assert_cmpint(compare(text, "P", "Q", *coarser)->answer, ==, RF_YES);
        n_held++;
      }
    }
  }
  g_assert_cmpuint(n_held, >, 60);
}

/* Telling that the n-th last action was an `a` takes 2ⁿ subsets, and no one holds another. */
static void trace_inclusion_obeys_the_limits(void) {
  const char *text =
      "Any = a.Any + b.Any; Start = G + a.C(0) + b.C(0);"
      "C(n) = if n < 24 then (a.C(n + 1) + b.C(n + 1)); G = a.G + b.G + a.A(0) + b.B(0);"
      "A(n) = if n < 24 then (a.A(n + 1) + b.A(n + 1)) else x.0;"
      "B(n) = if n < 24 then (a.B(n + 1) + b.B(n + 1)) else y.0;";
  const RfQuestion question = {&RF_BY_TRACES, .depth = RF_NONE, .budget.max_states = 5000,
                               .preorder = TRUE};
  const RfVerdict *verdict = ask(text, "Any", "Start", question);
  g_assert_cmpint(verdict->answer, ==, RF_UNDECIDED);
  assert_contains(verdict->stopped->message, "limit of 5000");
}

static void a_part_of_an_endless_space_can_say_no(void) {
  const char *text = "Up(n) = 'tick.Up(n + 1); Down(n) = if n > 0 then 'tick.Down(n - 1);";
  for (guint i = 0; i < RF_N_RELATIONS; i++) {
    const RfQuestion question = {RF_RELATIONS[i], .depth = RF_NONE, .budget.max_states = 200};
    if (RF_RELATIONS[i] == &RF_BY_BARBED)
      continue;
    g_assert_cmpint(ask(text, "Up(0)", "Down(3)", question)->answer, ==, RF_NO);
    g_assert_cmpint(ask(text, "Up(0)", "Up(1)", question)->answer, ==, RF_UNDECIDED);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("spectrum", each_relation_is_as_defined);
  ADD_TEST("spectrum", quotients_are_least_and_alike);
  ADD_TEST("spectrum", graphs_and_values_keep_the_implications);
  ADD_TEST("spectrum", trace_inclusion_obeys_the_limits);
  ADD_TEST("spectrum", a_part_of_an_endless_space_can_say_no);
  return g_test_run();
}
