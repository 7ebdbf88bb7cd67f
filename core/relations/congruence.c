/* The paper's weak barbed congruence. It is decided as a bisimulation on single actions that also
 * sees barbs, for the reasons in docs/semantics.md. A no stands only once a context has been
 * written from its formula, and barbed bisimilarity has told the two apart in it. */
#include "core/base/error.h"
#include "core/formats/convert.h"
#include "core/formats/dialects.h"
#include "core/relations/bisimulation.h"
#include "core/relations/compare.h"
#include "core/relations/observer.h"

static GError *unconfirmed(const RfVerdict *check) {
  return check != NULL && check->stopped != NULL
             ? g_error_copy(check->stopped)
             : rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                            _("the two differ, but no context that shows it could be confirmed"));
}

/* A context is written in .vccts, so it belongs to the model as rf_convert() writes it. */
static void convert_for_context(RfVerdict *verdict, const RfQuestion *question) {
  const RfModel *model = rf_game_model(verdict->game);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(GStrv) processes = NULL;
  g_autofree char *text = rf_convert(
      rf_model_source(model), NULL,
      (const char *const[]){rf_verdict_name(verdict, 0), rf_verdict_name(verdict, 1), NULL},
      &processes, errors);
  g_autoptr(RfSource) source =
      text != NULL ? rf_source_from_text("converted.vccts", text, NULL) : NULL;
  g_autoptr(RfModel) converted =
      source != NULL ? rf_model_load(source, (const char *const *)processes, errors) : NULL;
  g_autoptr(RfVerdict) again = converted != NULL ? rf_compare(converted, question, NULL) : NULL;
  if (again == NULL || again->context == NULL) {
    rf_verdict_give_up(verdict, unconfirmed(again));
    return;
  }
  verdict->context = g_steal_pointer(&again->context);
  verdict->observer = g_steal_pointer(&again->observer);
}

static void confirm_context(RfVerdict *verdict, const RfQuestion *question,
                            const RfFormula *formula) {
  const RfModel *model = rf_game_model(verdict->game);
  g_autofree char *name = NULL;
  g_autofree char *context = rf_observer_write(model, formula, &name);
  g_autofree char *text = g_strconcat(rf_model_source(model)->text, context, NULL);
  g_autofree char *first = g_strdup_printf("%s[%s\n]", name, rf_verdict_name(verdict, 0));
  g_autofree char *second = g_strdup_printf("%s[%s\n]", name, rf_verdict_name(verdict, 1));
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfSource) source = rf_source_from_text("observed.vccts", text, NULL);
  g_autoptr(RfModel) observed =
      source != NULL ? rf_model_load(source, (const char *const[]){first, second, NULL}, errors)
                     : NULL;
  g_autoptr(RfVerdict) barbed = observed != NULL
                                    ? rf_compare(observed,
                                                 &(RfQuestion){&RF_BY_BARBED, question->semantics,
                                                               NULL, RF_NONE, question->budget},
                                                 NULL)
                                    : NULL;
  if (barbed == NULL || barbed->answer != RF_NO) {
    rf_verdict_give_up(verdict, unconfirmed(barbed));
    return;
  }
  verdict->context = g_steal_pointer(&context);
  verdict->observer = g_steal_pointer(&name);
}

static void judge(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts, gboolean last) {
  const RfFormula *formula = rf_bisimulation_decide(verdict, question, lts, last);
  /* A context is text to append to one model, where it would meet hidden actions too. */
  const RfModel *model = rf_game_model(verdict->game);
  if (verdict->answer != RF_NO || model->has_two_files || model->hides)
    return;
  if (formula == NULL)
    rf_verdict_give_up(verdict, unconfirmed(NULL));
  else if (model->dialect->is_native)
    confirm_context(verdict, question, formula);
  else
    convert_for_context(verdict, question);
}

const RfRelation RF_BY_CONGRUENCE = {
    .name = "congruence",
    .sign = "≅",
    .title = N_("Congruent ≅"),
    .observes = N_("Sees barbs, in every context"),
    .holds = "barbed congruent",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE, .barbs = TRUE},
    .implies = {&RF_BY_BARBED, &RF_BY_WEAK},
    .has_game = TRUE,
    .has_depth = TRUE,
    .judge = judge,
};
