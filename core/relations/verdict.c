#include "core/relations/verdict.h"

#include "core/base/error.h"

RfVerdict *rf_verdict_new(const RfQuestion *question, RfGamePosition *start) {
  const RfRelation *relation = question->relation;
  RfVerdict *verdict = g_atomic_rc_box_new(RfVerdict);
  *verdict =
      (RfVerdict){relation, RF_UNDECIDED, .ranged = g_ptr_array_new(), .depth = question->depth,
                  .game = rf_game_new(start, relation->observation, relation->localize != NULL)};
  return verdict;
}

void rf_verdict_give_up(RfVerdict *verdict, GError *why) {
  g_clear_error(&verdict->stopped);
  verdict->answer = RF_UNDECIDED;
  verdict->stopped = why;
}

gboolean rf_verdict_refute(RfVerdict *verdict, const RfLts *lts, const RfFormula *formula,
                           const RfWatch *watch) {
  RfAnswer answers[2] = {RF_UNDECIDED, RF_UNDECIDED};
  g_clear_error(&verdict->stopped);
  verdict->answer = RF_NO;
  if (formula != NULL)
    rf_formula_check(formula, lts, watch, answers, NULL);
  if (answers[0] == RF_YES && answers[1] == RF_NO) {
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
  g_ptr_array_unref(verdict->ranged);
  rf_game_unref(verdict->game);
}

void rf_verdict_unref(RfVerdict *verdict) {
  g_atomic_rc_box_release_full(verdict, verdict_clear);
}
