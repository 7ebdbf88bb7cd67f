#include "core/relations/compare.h"

#include "core/base/error.h"
#include "core/formats/convert.h"
#include "core/formats/dialect.h"
#include "core/game/bounded.h"
#include "core/relations/observer.h"

/* Spaces up to FIRST_STAGE are explored whole at once. Between stages, the bounded game looks for
 * a difference in what is known, with the effort of a second or so. */
enum {
  FIRST_STAGE = 100000,
  FIRST_DEPTH_STAGE = 1000,
  STAGE_EFFORT = 1000000,
  LAST_EFFORT = 40000000,
  TOLD_ROUNDS = 50
};

const char *const RF_RELATION_NAMES[] = {"bisimilarity", "congruence", "barbed",
                                         "weak",         "strong",     NULL};

const RfObservation RF_OBSERVATIONS[RF_N_RELATIONS] = {
    [RF_BY_BISIMILARITY] = {RF_MOVES_STEPS, TRUE, FALSE},
    [RF_BY_CONGRUENCE] = {RF_MOVES_ACTIONS, TRUE, TRUE},
    [RF_BY_BARBED] = {RF_MOVES_REACTIONS, TRUE, TRUE},
    [RF_BY_WEAK] = {RF_MOVES_ACTIONS, TRUE, FALSE},
    [RF_BY_STRONG] = {RF_MOVES_ACTIONS, FALSE, FALSE},
};

const char *rf_verdict_name(const RfVerdict *verdict, guint side) {
  return ((const RfSource *)verdict->start->states[0]->model->sources->pdata[side + 1])->text;
}

static void give_up(RfVerdict *verdict, GError *why) {
  g_clear_error(&verdict->stopped);
  verdict->answer = RF_UNDECIDED;
  verdict->stopped = why;
}

/* A space that is complete already stays. */
static gboolean explore(RfVerdict *verdict, const RfQuestion *question, guint max_states,
                        GError **error) {
  RfExploreOptions options = {RF_OBSERVATIONS[question->relation].moves, TRUE,
                              .budget = question->budget};
  options.budget.max_states = max_states;
  for (int side = 0; side < 2; side++) {
    if (verdict->spaces[side] != NULL && rf_space_is_complete(verdict->spaces[side]))
      continue;
    g_clear_pointer(&verdict->spaces[side], rf_space_unref);
    verdict->spaces[side] = rf_space_explore(verdict->start->states[side], &options, error);
    if (verdict->spaces[side] == NULL)
      return FALSE;
    for (guint i = 0; i < verdict->spaces[side]->ranged->len; i++)
      if (!g_ptr_array_find(verdict->ranged, verdict->spaces[side]->ranged->pdata[i], NULL))
        g_ptr_array_add(verdict->ranged, verdict->spaces[side]->ranged->pdata[i]);
  }
  return TRUE;
}

static GError *unconfirmed(const RfVerdict *check) {
  return check != NULL && check->stopped != NULL
             ? g_error_copy(check->stopped)
             : rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                            _("the two differ, but no context that shows it could be confirmed"));
}

/* A context is written in .vccts, so it belongs to the model as rf_convert() writes it. */
static void convert_for_context(RfVerdict *verdict, const RfQuestion *question) {
  const RfModel *model = verdict->start->states[0]->model;
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(GStrv) processes = NULL;
  g_autofree char *text = rf_convert(
      rf_model_source(model),
      (const char *const[]){rf_verdict_name(verdict, 0), rf_verdict_name(verdict, 1), NULL},
      &processes, errors);
  g_autoptr(RfSource) source =
      text != NULL ? rf_source_from_text("converted.vccts", text, NULL) : NULL;
  g_autoptr(RfModel) converted =
      source != NULL ? rf_model_load(source, (const char *const *)processes, errors) : NULL;
  g_autoptr(RfVerdict) again = converted != NULL ? rf_compare(converted, question, NULL) : NULL;
  if (again == NULL || again->context == NULL) {
    give_up(verdict, unconfirmed(again));
    return;
  }
  verdict->context = g_steal_pointer(&again->context);
  verdict->observer = g_steal_pointer(&again->observer);
}

static void confirm_context(RfVerdict *verdict, const RfQuestion *question,
                            const RfFormula *formula) {
  const RfModel *model = verdict->start->states[0]->model;
  g_autofree char *name = NULL;
  g_autofree char *context = rf_observer_write(model, formula, &name);
  g_autofree char *text = g_strconcat(rf_model_source(model)->text, context, NULL);
  g_autofree char *first = g_strdup_printf("%s[%s\n]", name, rf_verdict_name(verdict, 0));
  g_autofree char *second = g_strdup_printf("%s[%s\n]", name, rf_verdict_name(verdict, 1));
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfSource) source = rf_source_from_text(rf_model_source(model)->name, text, NULL);
  g_autoptr(RfModel) observed =
      source != NULL ? rf_model_load(source, (const char *const[]){first, second, NULL}, errors)
                     : NULL;
  g_autoptr(RfVerdict) barbed = observed != NULL
                                    ? rf_compare(observed,
                                                 &(RfQuestion){RF_BY_BARBED, question->semantics,
                                                               NULL, RF_NONE, question->budget},
                                                 NULL)
                                    : NULL;
  if (barbed == NULL || barbed->answer != RF_NO) {
    give_up(verdict, unconfirmed(barbed));
    return;
  }
  verdict->context = g_steal_pointer(&context);
  verdict->observer = g_steal_pointer(&name);
}

/* No formula is shown that has not been checked against both processes. */
static void explain(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                    const RfFormula *formula) {
  RfAnswer answers[2] = {RF_UNDECIDED, RF_UNDECIDED};
  if (formula != NULL)
    rf_formula_check(formula, lts, &question->budget.watch, answers, NULL);
  if (answers[0] == RF_YES && answers[1] == RF_NO) {
    verdict->formula = rf_formula_to_string(formula);
    verdict->sentence =
        rf_formula_to_sentence(formula, rf_verdict_name(verdict, 0), rf_verdict_name(verdict, 1));
    if (question->relation == RF_BY_CONGRUENCE &&
        verdict->start->states[0]->model->dialect != RF_DIALECT_VCCTS)
      convert_for_context(verdict, question);
    else if (question->relation == RF_BY_CONGRUENCE)
      confirm_context(verdict, question, formula);
  } else if (rf_watch_is_cancelled(&question->budget.watch)) {
    give_up(verdict, rf_interrupted());
  } else if (formula != NULL || question->relation == RF_BY_CONGRUENCE) {
    give_up(verdict,
            rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                         _("the two differ, but no formula that shows it could be confirmed")));
  } else {
    verdict->sentence = g_strdup_printf(
        _("The formula that tells them apart passes the limit of %d levels or %d parts"),
        RF_LIMIT_FORMULA_DEPTH, RF_LIMIT_FORMULA_PARTS);
  }
}

static void judge(RfVerdict *verdict, const RfQuestion *question, gboolean last) {
  const RfObservation observation = RF_OBSERVATIONS[question->relation];
  const GError *stopped = verdict->spaces[verdict->spaces[0]->stopped == NULL]->stopped;
  RfStore *store = verdict->start->states[0]->model->store;
  g_autoptr(RfLts) lts = rf_lts_new(verdict->spaces[0], verdict->spaces[1]);
  const RfFormula *formula = NULL;
  GError *error = stopped != NULL ? g_error_copy(stopped) : NULL;
  verdict->classes =
      stopped == NULL ? rf_classes_new(lts, observation, &question->budget, &error) : NULL;
  if (verdict->classes != NULL &&
      rf_classes_distance(verdict->classes, 0, lts->firsts[1]) == RF_NONE) {
    verdict->answer = RF_YES;
  } else if (verdict->classes != NULL && question->depth == RF_NONE) {
    verdict->answer = RF_NO;
    formula = rf_classes_distinguish(verdict->classes, store, 0, lts->firsts[1]);
  } else {
    g_clear_pointer(&verdict->classes, rf_classes_free);
    verdict->answer = rf_bounded_game(lts, observation, question->depth,
                                      last || stopped == NULL ? LAST_EFFORT : STAGE_EFFORT,
                                      &question->budget.watch, store, &formula);
  }
  g_clear_error(&verdict->stopped);
  if (verdict->answer == RF_UNDECIDED)
    give_up(verdict,
            error != NULL
                ? g_steal_pointer(&error)
                : rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                               _("the game passes the limit of %d rounds or %d steps of work"),
                               RF_LIMIT_FORMULA_DEPTH, LAST_EFFORT));
  else if (verdict->answer == RF_NO)
    explain(verdict, question, lts, formula);
  g_clear_error(&error);
}

static gboolean decide(RfVerdict *verdict, const RfQuestion *question, GError **error) {
  const guint most =
      question->budget.max_states != 0 ? question->budget.max_states : RF_DEFAULT_MAX_STATES;
  for (guint stage = MIN(question->depth != RF_NONE ? FIRST_DEPTH_STAGE : FIRST_STAGE, most);;
       stage = stage < FIRST_STAGE ? MIN(10 * stage, most) : most) {
    if (!explore(verdict, question, stage, error))
      return FALSE;
    gboolean last = TRUE;
    for (int side = 0; side < 2; side++)
      last &= stage == most || verdict->spaces[side]->stopped == NULL ||
              verdict->spaces[side]->counts.states < stage;
    judge(verdict, question, last);
    if (last || verdict->answer != RF_UNDECIDED || rf_watch_is_cancelled(&question->budget.watch))
      return TRUE;
  }
}

/* Plays the game out between two perfect players, and says how the defender loses. */
static char *tell_loss(RfVerdict *verdict, const RfWatch *watch) {
  g_autoptr(RfGamePosition) position = rf_game_position_ref(verdict->start);
  g_autoptr(GString) rounds = g_string_new(NULL);
  for (guint round = 0;; round++) {
    guint side = 0;
    g_autoptr(RfPlay) attack = rf_verdict_attack(verdict, position, 0, &side, watch, NULL);
    g_autoptr(RfPlay) answer =
        attack != NULL ? rf_verdict_defend(verdict, position, side, attack, watch, NULL) : NULL;
    if (attack == NULL || rf_watch_is_cancelled(watch))
      return NULL;
    g_autofree char *words = answer != NULL
                                 ? rf_play_in_words(attack)
                                 : rf_verdict_explain_loss(verdict, position, side, attack);
    if (answer == NULL)
      return round > 0 ? g_strdup_printf(_("After %s: %s"), rounds->str, words)
                       : g_steal_pointer(&words);
    if (round <= TOLD_ROUNDS)
      g_string_append_printf(rounds, "%s%s", round > 0 ? ", " : "",
                             round < TOLD_ROUNDS ? words : "…");
    g_autoptr(RfGamePosition) old = position;
    position = rf_game_position_new_after(old, side, attack, answer);
  }
}

/* Under any E, a process can match no more than under the full one. */
static gboolean localize(RfVerdict *verdict, const RfQuestion *question, GError **error) {
  GError *stopped = NULL;
  verdict->localized =
      rf_localized_solve(verdict->rules, verdict->start, question->depth, &question->budget, error);
  if (verdict->localized == NULL)
    return FALSE;
  const RfAnswer answer = rf_localized_answer(verdict->localized, &stopped);
  g_clear_pointer(&verdict->classes, rf_classes_free);
  if (answer == RF_UNDECIDED)
    g_clear_pointer(&verdict->localized, rf_localized_free);
  if (answer == RF_UNDECIDED && verdict->answer == RF_NO) {
    g_error_free(stopped);
    return TRUE;
  }
  give_up(verdict, stopped);
  verdict->answer = answer;
  g_free(verdict->sentence);
  verdict->sentence = answer == RF_NO ? tell_loss(verdict, &question->budget.watch) : NULL;
  return TRUE;
}

RfGamePosition *rf_question_start(RfModel *model, const RfQuestion *question, GError **error) {
  if (question->semantics == RF_SEMANTICS_CCTS && question->relation != RF_BY_BARBED)
    return rf_fail(
        error,
        rf_error_hint(
            rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                         _("under ccts an observer meets only one child of an action, which its "
                           "label does not record, so only barbed bisimilarity can be decided")),
            _("compare by “barbed”, or use the semantics vccts")));
  if (question->related != NULL && question->relation != RF_BY_BISIMILARITY)
    return rf_fail(error,
                   rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                _("a relation on locations belongs to “bisimilarity” alone")));
  g_autoptr(RfState) first = rf_state_new(model, rf_term_new(model, model->asked->pdata[0], NULL),
                                          question->semantics, error);
  g_autoptr(RfState) second =
      first != NULL ? rf_state_new(model, rf_term_new(model, model->asked->pdata[1], NULL),
                                   question->semantics, error)
                    : NULL;
  if (second == NULL)
    return NULL;
  return question->related != NULL ? rf_game_position_parse(first, second, question->related, error)
                                   : rf_game_position_new(first, second, NULL);
}

RfVerdict *rf_compare(RfModel *model, const RfQuestion *question, GError **error) {
  RfGamePosition *start = rf_question_start(model, question, error);
  if (start == NULL)
    return NULL;
  g_autoptr(RfVerdict) verdict = g_atomic_rc_box_new0(RfVerdict);
  *verdict = (RfVerdict){question->relation,
                         RF_UNDECIDED,
                         .ranged = g_ptr_array_new(),
                         .start = start,
                         .rules = rf_game_rules_new(start, RF_OBSERVATIONS[question->relation]),
                         .depth = question->depth};
  g_mutex_init(&verdict->lock);
  RfQuestion plain = *question;
  if (question->related != NULL && plain.budget.max_states == 0)
    plain.budget.max_states = FIRST_STAGE;
  return decide(verdict, &plain, error) &&
                 (question->related == NULL || localize(verdict, question, error))
             ? g_steal_pointer(&verdict)
             : NULL;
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
  g_clear_pointer(&verdict->classes, rf_classes_free);
  g_clear_pointer(&verdict->localized, rf_localized_free);
  g_clear_pointer(&verdict->spaces[0], rf_space_unref);
  g_clear_pointer(&verdict->spaces[1], rf_space_unref);
  rf_game_rules_free(verdict->rules);
  rf_game_position_unref(verdict->start);
  g_mutex_clear(&verdict->lock);
}

void rf_verdict_unref(RfVerdict *verdict) {
  g_atomic_rc_box_release_full(verdict, verdict_clear);
}
