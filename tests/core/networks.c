/* Broadcasts and questions about states, on random models: the explorer's answers against a naive
 * evaluation over the simulator, which merges no symmetric states and drops no location. */
#include "core/logic/verify.h"
#include "core/semantics/census.h"
#include "tests/support/plain-space.h"

enum { MOST_STATES = 400 };

#define PICK(random, ...) pick(random, (const char *const[]){__VA_ARGS__, NULL})

static const char *pick(GRand *random, const char *const *choices) {
  return choices[g_rand_int_range(random, 0, (gint32)g_strv_length((GStrv)choices))];
}

/* Each @ becomes a value from 0 to 2, made of n and @variable. */
static const char *with_values(GRand *random, const char *text, const char *variable) {
  GString *out = g_string_new(text);
  while (g_string_replace(out, "@",
                          PICK(random, "n", "$", "$", "1", "next($)", "max(n, $)", "[2, 0, 1][$]",
                               "(if $ in [0, n] then 2 else $)",
                               "sum([i for i in 0..$ if i != n]) % 3", "depth($)",
                               "sort(insert([n], $))[0]",
                               "(if ($, n) < (1, 1) then 0 else 1 / ($ + n))"),
                          1) > 0)
    g_string_replace(out, "$", variable, 0);
  return keep(g_string_free(out, FALSE));
}

static const char *random_summand(GRand *random) {
  const char *prefix =
      PICK(random, "'b(@)", "'b(@)", "b(x)", "b(x)", "b(=@)", "'f(@)", "f(x)", "tau", "'o",
           "sum x in 1..n: tau", "sum (x, y) in [(n, 0), (0, 0)]: 'f(y)", "'g", "g");
  const char *child = g_str_has_suffix(prefix, "g")
                          ? PICK(random, "(Last, Done(@))", "(*, Last)", "(Last, Last)")
                          : PICK(random, "A(@)", "A(@)", "B(@)", "B(@)", "Alias(@)", "Done(@)", "0",
                                 "(Done(@) | Last)", "(if @ = 1 then B(@))", "b(z).A(z)");
  return keep(g_strconcat(with_values(random, prefix, "n"), ".",
                          with_values(random, child, strchr(prefix, 'x') != NULL ? "x" : "n"),
                          NULL));
}

static const char *random_network(GRand *random) {
  GString *text = g_string_new(
      "broadcast b, g; symbol f/1 : 0..2; function next(i) = (i + 1) % 3; function depth(i) = if i "
      "= 0 then 0 else 1 + depth(i - 1);\n"
      "Done(n) = *; Last = b(x).Done(x); Alias(n) = if n > 0 then Alias(n - 1) else A(n);\n");
  g_string_append(text, PICK(random, "", "semantics ccts;"));
  for (const char *name = "AB"; *name != '\0'; name++)
    g_string_append_printf(text, "%c(n) = %s + %s%s;\n", *name, random_summand(random),
                           random_summand(random), PICK(random, "", " + *", " + b(x).B(x)"));
  g_string_append_printf(text, "Main = graph { for i in 0..2 { v[i]: %s; } %s }%s;",
                         PICK(random, "A(0)", "A(i)",
                              "if i = 1 then B(length(neighbours)) else A(1)",
                              "if i = 0 then A(2) \\ {b} else B(0)"),
                         PICK(random, "v[0] -- v[1] -- v[2];", "v[0] -- v[1] -- v[2] -- v[0];",
                              "v[0] -- v[1]; w: B(1); w -- v[1];"),
                         PICK(random, "", " \\ {f}", " \\ {b, f}"));
  return keep(g_string_free(text, FALSE));
}

static const char *random_condition(GRand *random) {
  return PICK(random, "count(Done) > 0", "count(Done) < 2", "count(A) = 0", "count(B(1)) <= 1",
              "count(A(x) -- B(x)) = 0", "1 in [x for Alias(x)]", "count(A(0) -- A -- B) > 0",
              "all([x < 2 for Done(x)])", "count(Last -- Done(_)) < 2",
              "sum([x + y for A(x) for B(y) if x != y]) % 2 = 0");
}

typedef struct {
  GPtrArray *states;
  GArray *edges;
  guint depths[MOST_STATES];
} Naive;

static char *key_of(const RfState *state) {
  GString *key = g_string_new(NULL);
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++) {
    g_string_append_printf(key, "|%p %u", (gconstpointer)at->sum, at->origin);
    for (const RfIdentity *is = at->identity; is != NULL; is = is->caller)
      g_string_append_printf(key, " %p", (gconstpointer)is->constant);
  }
  for (guint e = 0; e < state->n_edges; e++)
    g_string_append_printf(key, " %u-%u", state->edges[e].a, state->edges[e].b);
  return g_string_free(key, FALSE);
}

/* FALSE if there are too many states. */
static gboolean explore_naively(Naive *naive, RfState *first) {
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_ptr_array_add(naive->states, rf_state_ref(first));
  g_hash_table_insert(numbers, key_of(first), GUINT_TO_POINTER(1));
  for (guint i = 0; i < naive->states->len; i++) {
    g_autoptr(GPtrArray) steps =
        rf_state_steps(naive->states->pdata[i], RF_MOVES_ACTIONS, G_MAXUINT, NULL);
    for (guint k = 0; k < steps->len; k++) {
      const RfStep *step = steps->pdata[k];
      g_autofree char *key = key_of(step->after);
      if (!g_hash_table_contains(numbers, key)) {
        if (naive->states->len == MOST_STATES)
          return FALSE;
        naive->depths[naive->states->len] = naive->depths[i] + 1;
        g_ptr_array_add(naive->states, rf_state_ref(step->after));
        g_hash_table_insert(numbers, g_strdup(key), GUINT_TO_POINTER(naive->states->len));
      }
      g_array_append_vals(naive->edges,
                          &(RfEdge){i, GPOINTER_TO_UINT(g_hash_table_lookup(numbers, key)) - 1}, 1);
    }
  }
  return TRUE;
}

typedef struct {
  gboolean at[MOST_STATES];
} Set;

static gboolean holds_in(RfState *state, const char *condition) {
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  const RfSource *text = rf_model_keep_text(state->model, "", condition, NULL);
  return rf_state_evaluate(
             state,
             rf_model_read_question(state->model, (RfSpan){text, 0, text->length}, patterns, NULL),
             NULL)
             ->number != 0;
}

/* The states from which some run meets @goal without passing one of @avoided; with @surely, every
 * run. */
static Set reach(const Naive *naive, Set goal, const Set *avoided, gboolean surely) {
  for (gboolean grows = TRUE; grows;) {
    Set some = {0};
    Set not_all = {0};
    grows = FALSE;
    for (guint e = 0; e < naive->edges->len; e++) {
      const RfEdge edge = g_array_index(naive->edges, RfEdge, e);
      (goal.at[edge.b] ? &some : &not_all)->at[edge.a] = TRUE;
    }
    for (guint i = 0; i < naive->states->len; i++)
      if (!goal.at[i] && some.at[i] && !(surely && not_all.at[i]) &&
          (avoided == NULL || !avoided->at[i]))
        grows = goal.at[i] = TRUE;
  }
  return goal;
}

static Set complement(Set set) {
  for (guint i = 0; i < MOST_STATES; i++)
    set.at[i] = !set.at[i];
  return set;
}

static RfState *follow(RfState *state, GStrv run) {
  for (char **name = run; name != NULL && *name != NULL; name++) {
    RfStep *step = rf_step_new_named(state, *name, NULL);
    g_assert_nonnull(step);
    g_test_queue_destroy((GDestroyNotify)rf_step_unref, step);
    state = step->after;
  }
  return state;
}

/* A run is expected where some state is in @witnesses. With @condition it is a shortest one to such
 * a state, where that is as @truth says. Without, it ends or loops. */
static void check_answer(const Naive *naive, const char *question, const Set *witnesses,
                         const char *condition, gboolean truth) {
  RfState *first = naive->states->pdata[0];
  g_auto(RfFinding) finding = {0};
  guint nearest = 0;
  while (nearest < naive->states->len && !witnesses->at[nearest])
    nearest++;
  const gboolean is_found = nearest < naive->states->len;
  g_test_message("%s", question);
  g_assert_true(rf_verify(first, rf_formula_parse(first->model, question, NULL, NULL, NULL),
                          &(RfBudget){0}, &finding, NULL));
  g_assert_cmpint(finding.answer, ==, is_found == truth ? RF_YES : RF_NO);
  if (!is_found)
    return;
  g_assert_nonnull(finding.run);
  RfState *last = follow(follow(first, finding.run), finding.loop);
  if (condition != NULL) {
    g_assert_cmpuint(g_strv_length(finding.run), ==, naive->depths[nearest]);
    g_assert_cmpint(holds_in(last, condition), ==, truth);
  } else {
    g_assert_true(finding.loop != NULL || (last->n_reactions == 0 && !rf_state_has_actions(last)));
  }
}

static void check_questions(const Naive *naive, const char *premise, const char *goal) {
  Set met = {0};
  Set ended = complement(met);
  for (guint e = 0; e < naive->edges->len; e++)
    ended.at[g_array_index(naive->edges, RfEdge, e).a] = FALSE;
  for (guint i = 0; i < naive->states->len; i++) {
    met.at[i] = holds_in(naive->states->pdata[i], goal);
    ended.at[i] &= !met.at[i];
  }
  const Set unmet = complement(met);
  check_answer(naive, keep(g_strconcat("always ", goal, NULL)), &unmet, goal, FALSE);
  check_answer(naive, keep(g_strconcat("possibly ", goal, NULL)), &met, goal, TRUE);
  check_answer(naive, keep(g_strconcat("at-end ", goal, NULL)), &ended, goal, FALSE);
  for (int fairly = 0; fairly < 2; fairly++) {
    Set missed = fairly ? reach(naive, complement(reach(naive, met, NULL, FALSE)), &met, FALSE)
                        : complement(reach(naive, met, NULL, TRUE));
    const char *opening = fairly ? "fairly " : "";
    check_answer(naive, keep(g_strconcat(opening, "eventually ", goal, NULL)),
                 &(Set){{missed.at[0]}}, NULL, FALSE);
    for (guint i = 0; i < naive->states->len; i++)
      missed.at[i] &= holds_in(naive->states->pdata[i], premise);
    check_answer(naive, keep(g_strconcat(opening, premise, " leads-to ", goal, NULL)), &missed,
                 NULL, FALSE);
  }
}

/* By tables, by lifted values, and by those written inline. */
static void check_engines(RfState *first, const char *text, const char *condition) {
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  g_autoptr(GPtrArray) conditions = g_ptr_array_new();
  const RfSource *source = rf_model_keep_text(first->model, "", condition, NULL);
  g_ptr_array_add(conditions, (gpointer)rf_model_read_question(first->model,
                                                               (RfSpan){source, 0, source->length},
                                                               patterns, NULL));
  const PlainSpace *plain = plain_space(first, RF_MOVES_ACTIONS, MOST_STATES / 4);
  guint64 expected[3] = {0};
  for (guint engine = 0; engine < 3; engine++) {
    RfExploreOptions options = {RF_MOVES_ACTIONS, TRUE, .always_lift = engine > 0,
                                .numbered_locals = engine / 2};
    g_autoptr(RfSpace) bare = rf_space_explore(first, &options, NULL);
    if (plain != NULL && strstr(text, "\\") == NULL)
      check_against_plain(bare, plain, text);
    options.inquiry = (RfInquiry){conditions, patterns};
    g_autoptr(RfSpace) marked = rf_space_explore(first, &options, NULL);
    guint64 found[] = {marked->counts.states, marked->counts.transitions, 0};
    for (guint i = 0; i < marked->counts.states; i++)
      found[2] += marked->truths[i];
    if (engine == 0)
      memcpy(expected, found, sizeof found);
    g_assert_cmpmem(found, sizeof found, expected, sizeof expected);
  }
}

static void answers_agree_with_the_simulator(void) {
  guint n_checked = 0;
  for (guint32 seed = 0; seed < (g_test_thorough() ? 3000 : 120); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const char *text = random_network(random);
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func((GDestroyNotify)rf_state_unref);
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
    Naive naive = {states, edges};
    RfState *first = state_of(text, NULL);
    g_test_message("%s", text);
    if (!explore_naively(&naive, first))
      continue;
    const char *goal = random_condition(random);
    check_questions(&naive, random_condition(random), goal);
    check_engines(first, text, goal);
    n_checked += states->len > 3;
  }
  g_assert_cmpuint(n_checked, >, 25);
}

static const RfFinding *finding_for(const char *text, const char *question) {
  RfState *first = state_of(text, NULL);
  RfFinding *finding = g_new0(RfFinding, 1);
  g_test_queue_free(finding);
  g_test_queue_destroy((GDestroyNotify)rf_finding_clear, finding);
  g_assert_true(rf_verify(first, rf_formula_parse(first->model, question, NULL, NULL, NULL),
                          &(RfBudget){0}, finding, NULL));
  g_assert_cmpint(finding->answer, ==, RF_NO);
  return finding;
}

static void a_fair_loop_takes_every_transition_it_could(void) {
  const char *text = "A = a.A + go.B + win.W; B = b.B + c.C; C = d.C + e.D; D = f.C + g.D; "
                     "W = *; Main = A;";
  const RfFinding *fair = finding_for(text, "fairly eventually count(W) = 1");
  g_assert_cmpstr(keep(g_strjoinv(" ", fair->run)), ==, "1:go? 1:c?");
  g_assert_cmpstr(keep(g_strjoinv(" ", fair->loop)), ==, "1:d? 1:e? 1:f? 1:e? 1:g? 1:f?");
  const RfFinding *any = finding_for(text, "eventually count(W) = 1");
  g_assert_cmpstr(keep(g_strjoinv(" ", any->loop)), ==, "1:a?");
}

static void the_culprits_are_those_to_blame(void) {
  const char *text = "L = *; W = w.W; Main = graph { p: tau.L; q: tau.L; r: tau.L; s: W; t: 0; };";
  static const char *const cases[][2] = {{"always count(L) <= 2", "p q r"},
                                         {"eventually count(L) = 4 and count(L) > 9", "s"},
                                         {"count(W) = 1 leads-to count(L) = 4", "s"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *question = keep(g_strconcat(i > 0 ? "fairly " : "", cases[i][0], NULL));
    g_assert_cmpstr(keep(g_strjoinv(" ", finding_for(text, question)->culprits)), ==, cases[i][1]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("networks", answers_agree_with_the_simulator);
  ADD_TEST("networks", a_fair_loop_takes_every_transition_it_could);
  ADD_TEST("networks", the_culprits_are_those_to_blame);
  return g_test_run();
}
