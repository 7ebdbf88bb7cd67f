#include "core/relations/verdict.h"

#include "core/base/error.h"
#include "core/logic/check.h"
#include "core/lts/runs.h"

RfVerdict *rf_verdict_new(const RfQuestion *question, RfGamePosition *start) {
  const RfRelation *relation = question->relation;
  RfVerdict *verdict = g_atomic_rc_box_new(RfVerdict);
  *verdict =
      (RfVerdict){relation,
                  RF_UNDECIDED,
                  .ranged = g_ptr_array_new(),
                  .depth = question->depth,
                  .preorder = question->preorder,
                  .game = rf_game_new(start, relation->observation, relation->localize != NULL)};
  return verdict;
}

void rf_verdict_give_up(RfVerdict *verdict, GError *why) {
  g_clear_error(&verdict->stopped);
  verdict->answer = RF_UNDECIDED;
  verdict->stopped = why;
}

const GError *rf_verdict_find_gap(const RfVerdict *verdict) {
  RfSpace *const *spaces = verdict->game->spaces;
  return spaces[0]->stopped != NULL ? spaces[0]->stopped : spaces[1]->stopped;
}

void rf_verdict_affirm(RfVerdict *verdict) {
  g_clear_error(&verdict->stopped);
  verdict->answer = RF_YES;
}

static guint find_label(const RfLts *lts, const RfFormula *modality) {
  guint label = 0;
  while (!rf_pattern_matches(modality->pattern, lts->labels->pdata[label]))
    label++;
  return label;
}

/* A formula starts with some moves that its holder can make, to a state where the rest holds. */
static void find_runs(RfVerdict *verdict, const RfLts *lts, const RfFormula *formula,
                      const RfWatch *watch) {
  g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(guint));
  const gboolean weak = verdict->relation->observation.weak;
  verdict->holder = formula->kind == RF_FORMULA_NOT ? 1 : 0;
  formula = verdict->holder == 1 ? formula->left : formula;
  for (; formula->kind == RF_FORMULA_DIAMOND; formula = formula->left) {
    const guint label = find_label(lts, formula);
    if (label != RF_TAU || !formula->weak)
      g_array_append_val(labels, label);
  }
  g_autofree guint8 *goal = rf_formula_find_states(formula, lts, watch);
  for (guint side = 0; side < 2 && !rf_watch_is_cancelled(watch); side++) {
    guint n_shown = 0;
    g_autoptr(GArray) run = rf_lts_follow_trace(lts, side, labels, weak,
                                                side == verdict->holder ? goal : NULL, &n_shown);
    g_autoptr(RfState) state = rf_state_ref(verdict->game->start->states[side]);
    verdict->runs[side] = rf_lts_name_run(lts, run, &state);
  }
}

gboolean rf_verdict_refute(RfVerdict *verdict, const RfLts *lts, const RfFormula *formula,
                           const RfWatch *watch) {
  RfAnswer answers[2] = {RF_UNDECIDED, RF_UNDECIDED};
  g_clear_error(&verdict->stopped);
  verdict->answer = RF_NO;
  if (formula != NULL)
    rf_formula_check(formula, lts, watch, answers, NULL, NULL);
  if (answers[0] == RF_YES && answers[1] == RF_NO) {
    find_runs(verdict, lts, formula, watch);
    verdict->formula = rf_formula_to_string(formula);
    verdict->sentence =
        rf_formula_to_sentence(formula, rf_verdict_name(verdict, 0), rf_verdict_name(verdict, 1));
  } else if (rf_watch_is_cancelled(watch)) {
    rf_verdict_give_up(verdict, rf_interrupted());
  } else if (formula != NULL) {
    rf_verdict_give_up(
        verdict,
        rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                     _("the two differ, but no formula that shows it could be confirmed")));
  } else {
    verdict->sentence = g_strdup_printf(
        _("The formula that tells them apart passes the limit of %d levels or %d parts"),
        RF_LIMIT_FORMULA_DEPTH, RF_LIMIT_FORMULA_PARTS);
  }
  return verdict->formula != NULL;
}

RfVerdict *rf_verdict_ref(RfVerdict *verdict) {
  return g_atomic_rc_box_acquire(verdict);
}

static void verdict_clear(gpointer data) {
  RfVerdict *verdict = data;
  g_clear_error(&verdict->stopped);
  g_free(verdict->formula);
  g_free(verdict->sentence);
  g_free(verdict->context);
  g_free(verdict->observer);
  g_strfreev(verdict->runs[0]);
  g_strfreev(verdict->runs[1]);
  g_strfreev(verdict->trace);
  g_strfreev(verdict->refusal);
  g_ptr_array_unref(verdict->ranged);
  rf_game_unref(verdict->game);
}

void rf_verdict_unref(RfVerdict *verdict) {
  g_atomic_rc_box_release_full(verdict, verdict_clear);
}
