#include "core/logic/verify.h"

#include "core/base/error.h"
#include "core/logic/vacuity.h"
#include "core/lts/runs.h"
#include "core/semantics/census.h"

enum { PATTERN_CHARS = 60 };

/* What a formula asks of single states. */
typedef struct {
  GPtrArray *conditions;   /* RfExpr */
  GPtrArray *patterns;     /* RfPathPattern */
  const RfCondition *last; /* the goal of a question; NULL if there is no condition */
} Asked;

static void gather_conditions(const RfFormula *formula, Asked *asked) {
  if (formula == NULL)
    return;
  const RfCondition *own = formula->condition;
  if (own != NULL && !g_ptr_array_find(asked->conditions, own->expr, NULL)) {
    g_ptr_array_add(asked->conditions, (gpointer)own->expr);
    for (guint i = 0; i < own->n_patterns; i++)
      g_ptr_array_add(asked->patterns, (gpointer)own->patterns[i]);
    asked->last = own;
  }
  gather_conditions(formula->left, asked);
  gather_conditions(formula->right, asked);
}

static void name_culprits(const RfState *state, const RfCondition *goal, RfFinding *finding) {
  g_autoptr(GArray) culprits =
      rf_state_find_culprits(state, goal->expr, goal->patterns, goal->n_patterns);
  finding->culprits = g_new0(char *, culprits->len + 1);
  for (guint i = 0; i < culprits->len; i++)
    finding->culprits[i] = g_strdup(state->locations[g_array_index(culprits, guint, i)].name);
}

static void check_formula(RfSpace *space, const RfFormula *formula, const RfCondition *goal,
                          const RfWatch *watch, RfFinding *finding) {
  g_autoptr(RfLts) lts = rf_lts_new(space, NULL);
  g_autoptr(GArray) run = g_array_new(FALSE, FALSE, sizeof(RfTransition));
  g_autoptr(GArray) loop = g_array_new(FALSE, FALSE, sizeof(RfTransition));
  g_autoptr(RfState) state = rf_state_ref(space->first);
  rf_formula_check(formula, lts, watch, &finding->answer, run, loop);
  if (goal != NULL && goal->is_fair && loop->len > 0 && !rf_lts_make_fair(lts, run, loop))
    rf_warn(finding->warnings, _("a fair loop is too long to give; the goal is out of reach all "
                                 "along this one"));
  const gboolean ends_at_once =
      goal != NULL && finding->answer == RF_NO && space->counts.transitions == 0;
  finding->run =
      run->len + loop->len > 0 || ends_at_once ? rf_lts_name_run(lts, run, &state) : NULL;
  if (finding->run != NULL && goal != NULL)
    name_culprits(state, goal, finding);
  finding->loop = finding->run != NULL && loop->len > 0 ? rf_lts_name_run(lts, loop, &state) : NULL;
}

/* The search has stopped at the nearest state that settles the question, if there is one. */
static void conclude_search(RfSpace *space, const RfCondition *goal, RfFinding *finding) {
  const gboolean is_found = space->sought != RF_NONE;
  if (is_found || rf_space_is_complete(space))
    finding->answer = is_found == (goal->stop == RF_STOP_IF_TRUE) ? RF_YES : RF_NO;
  g_autoptr(RfState) last = NULL;
  finding->run = is_found ? rf_space_run_to(space, space->sought, &last, NULL) : NULL;
  if (last != NULL)
    name_culprits(last, goal, finding);
}

static void warn_of_unmatched(const RfSpace *space, const GPtrArray *patterns,
                              GPtrArray *warnings) {
  for (guint i = 0; i < patterns->len && rf_space_is_complete(space); i++) {
    g_autofree char *whole = rf_span_text(((const RfPathPattern *)patterns->pdata[i])->span);
    g_autofree char *text = rf_shorten(whole, PATTERN_CHARS);
    if (!space->matched[i])
      rf_warn(warnings, _("the pattern “%s” matches in no state"), text);
  }
}

gboolean rf_verify(RfState *first, const RfFormula *formula, const RfBudget *budget,
                   RfFinding *finding, GError **error) {
  g_autoptr(GPtrArray) conditions = g_ptr_array_new();
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  Asked asked = {conditions, patterns};
  gather_conditions(formula, &asked);
  const RfStopRule stop = asked.last != NULL ? asked.last->stop : RF_STOP_NEVER;
  const gboolean needs_all = stop == RF_STOP_NEVER;
  RfExploreOptions options = {rf_formula_moves(formula), needs_all, .budget = *budget,
                              .analysed = needs_all,
                              .inquiry = {conditions->len > 0 ? conditions : NULL, patterns, stop}};
  const gboolean looks_first =
      needs_all && (budget->max_states == 0 || budget->max_states > RF_FIRST_LOOK_STATES);
  *finding = (RfFinding){RF_UNDECIDED};
  for (int last = !looks_first; last <= 1 && finding->answer == RF_UNDECIDED; last++) {
    options.budget.max_states = last ? budget->max_states : RF_FIRST_LOOK_STATES;
    g_autoptr(RfSpace) space = rf_space_explore(first, &options, error);
    if (space == NULL)
      return FALSE;
    rf_finding_clear(finding);
    finding->warnings = g_ptr_array_new_with_free_func(g_free);
    if (needs_all)
      check_formula(space, formula, asked.last, &budget->watch, finding);
    else
      conclude_search(space, asked.last, finding);
    finding->n_states = space->counts.states;
    finding->ranged = g_ptr_array_copy(space->ranged, NULL, NULL);
    warn_of_unmatched(space, patterns, finding->warnings);
    if (finding->answer == RF_UNDECIDED)
      finding->stopped = space->stopped != NULL && !rf_watch_is_cancelled(&budget->watch)
                             ? g_error_copy(space->stopped)
                             : rf_interrupted();
    if (space->counts.states < RF_FIRST_LOOK_STATES)
      break;
  }
  return TRUE;
}

void rf_finding_clear(RfFinding *finding) {
  g_clear_error(&finding->stopped);
  g_clear_pointer(&finding->run, g_strfreev);
  g_clear_pointer(&finding->loop, g_strfreev);
  g_clear_pointer(&finding->culprits, g_strfreev);
  g_clear_pointer(&finding->ranged, g_ptr_array_unref);
  g_clear_pointer(&finding->warnings, g_ptr_array_unref);
}
