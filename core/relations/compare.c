/* Both spaces are explored in stages of growing size, and the relation judges after each. So a
 * difference near the start is found even if the spaces are huge, or infinite. */
#include "core/relations/compare.h"

#include "core/base/error.h"
#include "core/base/words.h"

/* In states. The first stage takes well under a second; a bounded depth seldom needs so many. */
enum { FIRST_STAGE = 100000, FIRST_DEPTH_STAGE = 1000 };

/* A space that is complete already stays, and a listing is taken whole at once.
 * One that may yet grow is owed half of the memory. */
static gboolean explore(RfVerdict *verdict, const RfQuestion *question, guint max_states,
                        GError **error) {
  RfExploreOptions options = {question->relation->observation.moves, TRUE,
                              .budget = question->budget, .analysed = TRUE};
  for (int side = 0; side < 2; side++) {
    if (verdict->game->spaces[side] != NULL && rf_space_is_complete(verdict->game->spaces[side]))
      continue;
    options.budget.max_states = rf_state_is_listed(verdict->game->start->states[side])
                                    ? question->budget.max_states
                                    : max_states;
    const RfSpace *other = verdict->game->spaces[1 - side];
    options.held = other != NULL && (side == 1 || rf_space_is_complete(other))
                       ? other->bytes
                       : (guint64)question->budget.max_mib * RF_MIB / 2;
    g_clear_pointer(&verdict->game->spaces[side], rf_space_unref);
    verdict->game->spaces[side] =
        rf_space_explore(verdict->game->start->states[side], &options, error);
    if (verdict->game->spaces[side] == NULL)
      return FALSE;
    for (guint i = 0; i < verdict->game->spaces[side]->ranged->len; i++)
      if (!g_ptr_array_find(verdict->ranged, verdict->game->spaces[side]->ranged->pdata[i], NULL))
        g_ptr_array_add(verdict->ranged, verdict->game->spaces[side]->ranged->pdata[i]);
  }
  return TRUE;
}

static void judge(RfVerdict *verdict, const RfQuestion *question, gboolean last) {
  g_autoptr(RfLts) lts = rf_lts_new(verdict->game->spaces[0], verdict->game->spaces[1]);
  verdict->explored_all = last && !rf_watch_is_cancelled(&question->budget.watch);
  question->relation->judge(verdict, question, lts, last);
}

static void take_spaces(RfVerdict *verdict, const RfVerdict *earlier) {
  for (guint side = 0; side < 2; side++)
    verdict->game->spaces[side] = rf_space_ref(earlier->game->spaces[side]);
  g_ptr_array_extend(verdict->ranged, earlier->ranged, NULL, NULL);
}

static gboolean decide(RfVerdict *verdict, const RfQuestion *question, GError **error) {
  const guint most =
      question->budget.max_states != 0 ? question->budget.max_states : RF_DEFAULT_MAX_STATES;
  if (question->earlier != NULL && question->earlier->explored_all) {
    take_spaces(verdict, question->earlier);
    judge(verdict, question, TRUE);
    return TRUE;
  }
  for (guint stage = MIN(question->depth != RF_NONE ? FIRST_DEPTH_STAGE : FIRST_STAGE, most);;
       stage = stage < FIRST_STAGE ? MIN(10 * stage, most) : most) {
    if (!explore(verdict, question, stage, error))
      return FALSE;
    gboolean last = TRUE;
    for (int side = 0; side < 2; side++)
      last &= stage == most || verdict->game->spaces[side]->stopped == NULL ||
              verdict->game->spaces[side]->counts.states < stage;
    judge(verdict, question, last);
    if (last || verdict->answer != RF_UNDECIDED || rf_watch_is_cancelled(&question->budget.watch))
      return TRUE;
  }
}

RfGamePosition *rf_question_start(RfModel *model, const RfQuestion *question, GError **error) {
  if (question->semantics == RF_SEMANTICS_CCTS && !question->relation->under_ccts)
    return rf_fail(
        error,
        rf_error_hint(
            rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                         _("under ccts an observer meets only one child of an action, which its "
                           "label does not record, so only barbed bisimilarity can be decided")),
            _("compare by “barbed”, or use the semantics vccts")));
  if (question->related != NULL && question->relation->localize == NULL)
    return rf_fail(error,
                   rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                _("a relation on locations belongs to “bisimilarity” alone")));
  if (question->related != NULL && model->hides)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("with a relation on locations, no action can be hidden")));
  if (question->preorder && question->relation->below == NULL)
    return rf_fail(error,
                   rf_error_hint(rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("“%s” has no preorder"),
                                              question->relation->name),
                                 _("those of simulation, traces and failures have")));
  if (question->depth != RF_NONE && !question->relation->has_depth)
    return rf_fail(error,
                   rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("“%s” cannot be bounded to a depth"),
                                question->relation->name));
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
  g_autoptr(RfVerdict) verdict = rf_verdict_new(question, start);
  /* With an E, the answer under the full one is only a first look. */
  RfQuestion plain = *question;
  if (question->related != NULL && plain.budget.max_states == 0)
    plain.budget.max_states = FIRST_STAGE;
  if (!decide(verdict, &plain, error))
    return NULL;
  if (question->related != NULL && !question->relation->localize(verdict, question, error))
    return NULL;
  return g_steal_pointer(&verdict);
}
