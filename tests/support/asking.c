#include "tests/support/asking.h"

RfVerdict *ask(const char *text, const char *p, const char *q, RfQuestion question) {
  g_autoptr(RfSource) source = rf_source_from_text("m", text, NULL);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfModel) model = rf_model_load(source, (const char *const[]){p, q, NULL}, errors);
  g_autoptr(GError) error = NULL;
  g_assert_nonnull(model);
  question.relation = question.relation != NULL ? question.relation : &RF_BY_BISIMILARITY;
  RfVerdict *verdict = rf_compare(model, &question, &error);
  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)rf_verdict_unref, verdict);
  return verdict;
}

RfVerdict *compare(const char *text, const char *p, const char *q, const RfRelation *relation) {
  return ask(text, p, q, (RfQuestion){relation, .depth = RF_NONE});
}

const RfFinding *verify_within(const char *text, const char *process, const char *formula,
                               guint max_states) {
  RfExploration *exploration = exploration_of(text, process);
  RfFinding *finding = g_new0(RfFinding, 1);
  g_autoptr(GError) error = NULL;
  const RfFormula *parsed = rf_formula_parse(exploration->model, formula, NULL, NULL, &error);
  g_assert_no_error(error);
  g_assert_true(rf_verify(rf_exploration_now(exploration)->state, parsed,
                          &(RfBudget){.max_states = max_states}, finding, NULL));
  g_test_queue_free(finding);
  g_test_queue_destroy((GDestroyNotify)rf_finding_clear, finding);
  return finding;
}

RfAnswer verify(const char *text, const char *process, const char *formula) {
  return verify_within(text, process, formula, 0)->answer;
}

void check_evidence(const char *text, const RfVerdict *verdict) {
  const char *p = rf_verdict_name(verdict, 0);
  const char *q = rf_verdict_name(verdict, 1);
  if (verdict->answer != RF_NO)
    return;
  g_assert_cmpint(verify_within(text, p, verdict->formula, 3000)->answer, ==, RF_YES);
  g_assert_cmpint(verify_within(text, q, verdict->formula, 3000)->answer, ==, RF_NO);
  if (verdict->relation == &RF_BY_CONGRUENCE)
    g_assert_cmpint(compare(keep(g_strconcat(text, verdict->context, NULL)),
                            keep(g_strdup_printf("Observer[%s]", p)),
                            keep(g_strdup_printf("Observer[%s]", q)), &RF_BY_BARBED)
                        ->answer,
                    ==, RF_NO);
}
