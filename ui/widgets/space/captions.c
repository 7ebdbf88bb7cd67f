#include "ui/widgets/space/captions.h"

#include "core/base/error.h"

#include "core/semantics/deadlock.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"

char *rf_survey_counts(const RfSurvey *survey) {
  const guint64 n_transitions = survey->shown->counts.transitions;
  g_autofree char *states = rf_map_describe(survey->map);
  g_autofree char *transitions = g_strdup_printf(
      ngettext("%'lu transition", "%'lu transitions", n_transitions), (gulong)n_transitions);
  g_autofree char *origin =
      survey->shown != survey->whole
          ? g_strdup_printf(_("merged from %'u"), (guint)survey->whole->counts.states)
          : NULL;
  return g_strjoin(" · ", states, transitions, origin, NULL);
}

static void add_sentence(GString *text, const char *sentence) {
  g_string_append_printf(text, "%s%s", text->len > 0 && *sentence != '\0' ? " " : "", sentence);
}

char *rf_survey_warning(const RfSurvey *survey, gboolean wants_quotient, gboolean has_current) {
  const RfSpace *space = survey->whole->space;
  if (survey->is_glance)
    return g_strdup(_("These are the states nearby. The others are being counted."));
  GString *text = g_string_new(NULL);
  if (space->stopped != NULL)
    g_string_append_printf(text, _("Only a part was explored: %s."), space->stopped->message);
  if (space->stopped != NULL && rf_error_details(space->stopped)->hint != NULL)
    g_string_append_printf(text, " %s.", rf_error_details(space->stopped)->hint);
  if (space->stopped != NULL && wants_quotient)
    add_sentence(text, _("A part cannot be minimised."));
  if (survey->left_actions_out)
    add_sentence(text,
                 _("Only reactions are shown, as an environment makes this space very large."));
  if (!has_current)
    add_sentence(text, _("The current state is not among these."));
  if (space->counts.transitions == 0 && rf_state_has_actions(space->first))
    add_sentence(text, _("This process waits for its environment. Choose “Reactions and "
                         "actions” to see where that leads."));
  g_autofree char *ranges = rf_ranges_sentence(space->first->model, space->ranged, " ");
  add_sentence(text, ranges);
  return g_string_free(text, FALSE);
}

char *rf_run_remark(const RfExploration *exploration, guint n_looped) {
  const RfState *state = rf_exploration_now(exploration)->state;
  if (n_looped > 0)
    return g_strdup_printf(ngettext("Livelock: the %u reaction in red can repeat for ever.",
                                    "Livelock: the %u reactions in red can repeat for ever.",
                                    n_looped),
                           n_looped);
  if (!rf_state_is_deadlock(state))
    return g_strdup("");
  return rf_deadlock_sentences(state, " ");
}
