/* Traces, weak traces, and the stable failures of Roscoe's CSP. As an equivalence, each process has
 * all of the other's. Complete spaces are minimised first, by a bisimilarity that keeps them. */
#include "core/base/error.h"
#include "core/lts/inclusion.h"
#include "core/lts/minimise.h"
#include "core/relations/table.h"

/* A sentence names no more labels than these. */
enum { MOST_TOLD = 40 };

static const RfLabelInfo *label_at(const RfLts *lts, const GArray *labels, guint i) {
  return lts->labels->pdata[g_array_index(labels, guint, i)];
}

static GStrv texts_of(const RfLts *lts, const GArray *labels) {
  GStrv texts = labels != NULL ? g_new0(char *, labels->len + 1) : NULL;
  for (guint i = 0; labels != NULL && i < labels->len; i++)
    texts[i] = g_strdup(label_at(lts, labels, i)->text);
  return texts;
}

static char *in_words(const RfLts *lts, const GArray *labels) {
  GString *words = g_string_new(NULL);
  for (guint i = 0; i < MIN(labels->len, MOST_TOLD); i++) {
    g_autofree char *word =
        rf_label_in_words(label_at(lts, labels, i)->actions, label_at(lts, labels, i)->n_actions);
    g_string_append_printf(words, "%s%s", i > 0 ? ", " : "", word);
  }
  return g_string_free(g_string_append(words, labels->len > MOST_TOLD ? ", …" : ""), FALSE);
}

static char *sentence_for(const RfLts *lts, const RfCounterexample *found, const char *holder,
                          const char *other) {
  g_autofree char *trace = in_words(lts, found->trace);
  if (found->refusal == NULL)
    return g_strdup_printf(_("%s has the trace %s; %s does not"), holder, trace, other);
  g_autofree char *refusal = in_words(lts, found->refusal);
  g_autofree char *ability =
      found->refusal->len > 0
          ? g_strdup_printf(_("%s can come to rest and refuse %s; %s cannot"), holder, refusal,
                            other)
          : g_strdup_printf(_("%s can come to rest; %s only reacts for ever"), holder, other);
  return found->trace->len > 0 ? g_strdup_printf(_("After %s: %s"), trace, ability)
                               : g_steal_pointer(&ability);
}

/* NULL past the limits on formulas. */
static const RfFormula *formula_for(RfStore *store, const RfLts *lts, const RfCounterexample *found,
                                    gboolean weak) {
  const RfLabelInfo *tau = lts->labels->pdata[RF_TAU];
  const RfFormula *formula = NULL;
  if (found->trace->len + (found->refusal != NULL ? found->refusal->len : 0) >
      RF_LIMIT_FORMULA_DEPTH)
    return NULL;
  if (found->refusal != NULL) {
    formula = rf_formula_not(store, rf_formula_can(store, tau, FALSE, NULL));
    for (guint i = 0; i < found->refusal->len; i++)
      formula = rf_formula_and(
          store, formula,
          rf_formula_not(store,
                         rf_formula_can(store, label_at(lts, found->refusal, i), FALSE, NULL)));
  }
  if (found->trace->len == 0)
    return rf_formula_can(store, tau, TRUE, formula);
  for (guint i = found->trace->len; i-- > 0;)
    formula = rf_formula_can(store, label_at(lts, found->trace, i), weak, formula);
  return formula;
}

static void refute(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                   const RfCounterexample *found, guint side) {
  RfStore *store = rf_game_model(verdict->game)->store;
  const RfFormula *formula = formula_for(store, lts, found, verdict->relation->observation.weak);
  rf_verdict_refute(verdict, lts,
                    formula != NULL && side == 1 ? rf_formula_not(store, formula) : formula,
                    &question->budget.watch);
  if (verdict->answer != RF_NO)
    return;
  g_free(verdict->sentence);
  verdict->holder = side;
  verdict->sentence =
      sentence_for(lts, found, rf_verdict_name(verdict, side), rf_verdict_name(verdict, 1 - side));
  verdict->trace = texts_of(lts, found->trace);
  verdict->refusal = texts_of(lts, found->refusal);
}

static void judge(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                  gboolean failures) {
  const gboolean weak = verdict->relation->observation.weak;
  const GError *gap = rf_verdict_find_gap(verdict);
  g_autoptr(GError) stopped = NULL;
  g_autoptr(RfQuotient) quotient =
      gap == NULL ? rf_quotient_new(lts, weak ? RF_REFINE_BRANCHING : RF_REFINE_STRONG, failures,
                                    &question->budget, &stopped)
                  : NULL;
  const RfInclusion inclusion = {quotient != NULL ? quotient->lts : lts, weak, failures,
                                 quotient != NULL ? quotient->diverges : NULL};
  const guint firsts[] = {0, quotient != NULL ? quotient->classes[lts->firsts[1]] : lts->firsts[1]};
  g_auto(RfCounterexample) shortest = {0};
  gboolean decided = stopped == NULL;
  guint holder = 0;
  for (guint side = 0; side < (question->preorder ? 1 : 2); side++) {
    /* The other way round, only a shorter one is of interest. */
    const guint longest = shortest.trace != NULL ? MAX(shortest.trace->len, 1) - 1 : RF_NONE;
    g_auto(RfCounterexample) found = {0};
    const RfAnswer answer =
        rf_inclusion_decide(&inclusion, firsts[side], firsts[1 - side], longest, &question->budget,
                            &found, stopped == NULL ? &stopped : NULL);
    decided &= answer != RF_UNDECIDED;
    if (answer != RF_NO || (shortest.trace != NULL && shortest.trace->len == 0))
      continue;
    rf_counterexample_clear(&shortest);
    shortest = (RfCounterexample){g_steal_pointer(&found.trace), g_steal_pointer(&found.refusal)};
    holder = side;
  }
  if (shortest.trace != NULL)
    refute(verdict, question, lts, &shortest, holder);
  else if (decided)
    rf_verdict_affirm(verdict);
  else
    rf_verdict_give_up(verdict, g_error_copy(stopped != NULL ? stopped : gap));
}

static void judge_traces(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                         gboolean last) {
  judge(verdict, question, lts, FALSE);
}

static void judge_failures(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                           gboolean last) {
  judge(verdict, question, lts, TRUE);
}

const RfRelation RF_BY_TRACES = {
    .name = "traces",
    .sign = "=T",
    .title = N_("Traces"),
    .observes = N_("The same sequences of actions and τs"),
    .holds = "trace equivalent",
    .below = "trace included in",
    .observation = {RF_MOVES_ACTIONS},
    .implies = {&RF_BY_WEAK_TRACES},
    .judge = judge_traces,
};

const RfRelation RF_BY_WEAK_TRACES = {
    .name = "weak-traces",
    .sign = "≈T",
    .title = N_("Weak traces"),
    .observes = N_("The same sequences of actions"),
    .holds = "weakly trace equivalent",
    .below = "weakly trace included in",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE},
    .judge = judge_traces,
};

const RfRelation RF_BY_FAILURES = {
    .name = "failures",
    .sign = "=F",
    .title = N_("Failures"),
    .observes = N_("The same traces, and the same refusals after them"),
    .holds = "failures equivalent",
    .below = "failures included in",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE},
    .implies = {&RF_BY_WEAK_TRACES},
    .judge = judge_failures,
};
