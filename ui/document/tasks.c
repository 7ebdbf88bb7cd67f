#include "ui/document/tasks.h"

#include "core/base/error.h"
#include "core/formats/convert.h"
#include "core/formats/dialects.h"
#include "core/relations/compare.h"
#include "core/semantics/census.h"
#include "core/semantics/deadlock.h"
#include "ui/document/deciding.h"

void rf_grade_clear(RfGrade *grade) {
  g_clear_pointer(&grade->reason, g_free);
}

static RfGrade failure(const char *reason) {
  return (RfGrade){RF_NO, g_strdup(reason)};
}

/* A limit leaves it undecided; any other error fails it. */
static RfGrade trouble(const GError *error) {
  const RfErrorDetails *details = rf_error_details(error);
  g_autofree char *line = details->place.file != NULL && *details->place.file != '<'
                              ? g_strdup_printf(_("line %u: "), details->place.start.line)
                              : g_strdup("");
  return (RfGrade){
      error->code == RF_ERROR_LIMIT ? RF_UNDECIDED : RF_NO,
      g_strconcat(line, error->message, details->hint != NULL ? "; " : NULL, details->hint, NULL)};
}

static RfState *first_state(RfModel *model, GError **error) {
  const RfTerm *term = rf_term_for_model(model, error);
  return term != NULL ? rf_state_new(model, term, model->semantics, error) : NULL;
}

/* Reaching a state */

static char *question_of(const RfProperty *task) {
  return g_str_equal(task->formula, "deadlock")
             ? g_strdup("deadlock-free")
             : g_strconcat("possibly ", task->formula, "\n", NULL);
}

gboolean rf_target_read(RfTarget *target, const RfProperty *task, RfModel *model, GError **error) {
  *target = (RfTarget){0};
  if (g_str_equal(task->formula, "deadlock"))
    return TRUE;
  g_autofree char *text = g_strconcat("holds(", task->formula, "\n)", NULL);
  const RfFormula *formula = rf_formula_parse(model, text, "<task>", NULL, error);
  if (formula != NULL && formula->kind != RF_FORMULA_HOLDS)
    return rf_refuse(error,
                     rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("“reach” takes one condition")));
  target->condition = formula != NULL ? formula->condition->expr : NULL;
  return formula != NULL;
}

gboolean rf_target_is_met(RfTarget target, const RfState *state) {
  if (target.condition == NULL)
    return rf_state_is_deadlock(state);
  const RfValue *value = rf_state_evaluate(state, target.condition, NULL);
  return value != NULL && value->kind == RF_VALUE_BOOLEAN && value->number != 0;
}

GStrv rf_task_solve(const RfProperty *task, RfState *first, const RfBudget *budget) {
  g_autofree char *question = question_of(task);
  const RfFormula *formula = rf_formula_parse(first->model, question, NULL, NULL, NULL);
  g_auto(RfFinding) finding = {RF_UNDECIDED};
  g_autoptr(GError) error = NULL;
  return formula != NULL && rf_verify(first, formula, budget, &finding, &error)
             ? g_steal_pointer(&finding.run)
             : NULL;
}

static RfGrade grade_run(const RfProperty *task, RfModel *model, const char *answer) {
  g_autoptr(GError) error = NULL;
  g_auto(GStrv) names = g_strsplit(answer, RF_ANSWER_SEPARATOR, -1);
  RfTarget target;
  g_autoptr(RfState) state =
      rf_target_read(&target, task, model, &error) ? first_state(model, &error) : NULL;
  for (gsize i = 0; state != NULL && names[i] != NULL; i++) {
    g_autoptr(RfStep) step = rf_step_new_named(state, names[i], &error);
    rf_state_unref(state);
    state = step != NULL ? rf_state_ref(step->after) : NULL;
  }
  if (state == NULL)
    return trouble(error);
  return rf_target_is_met(target, state) ? (RfGrade){RF_YES}
                                         : failure(_("The run does not end in such a state."));
}

/* Writing a process */

static RfQuestion comparison_of(const RfProperty *task, const RfModel *model,
                                const RfBudget *budget) {
  return (RfQuestion){task->relation, model->semantics, NULL, RF_NONE, *budget, task->preorder};
}

static gboolean is_in_another_dialect(RfSource *source) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfModel) model = rf_model_load(source, NULL, errors);
  return model != NULL && !model->dialect->is_native;
}

static RfGrade grade_process(const RfProperty *task, const RfModel *own, RfSource *handed_in,
                             const RfBudget *budget) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfSource) converted = NULL;
  if (is_in_another_dialect(handed_in)) {
    g_autofree char *text = rf_convert(handed_in, NULL, NULL, NULL, errors);
    if (text == NULL)
      return trouble(errors->pdata[0]);
    converted = rf_source_new("converted.vccts", text, strlen(text));
  }
  gboolean borrows = FALSE;
  g_autoptr(RfSource) student =
      rf_submission_process(converted != NULL ? converted : handed_in, rf_model_source(own),
                            task->processes[0], task->processes[1], &borrows);
  g_autoptr(GPtrArray) guesses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  g_autoptr(RfModel) model =
      rf_model_load_two((RfSource *const[]){student, rf_model_source(own)},
                        (const char *const *)task->processes, guesses, errors);
  if (model == NULL)
    return trouble(errors->pdata[0]);
  if (borrows)
    return (RfGrade){RF_NO, g_strdup_printf(_("%s may not call %s itself."), task->processes[0],
                                            task->processes[1])};
  const RfQuestion question = comparison_of(task, own, budget);
  g_autoptr(RfVerdict) verdict = rf_compare(model, &question, &error);
  if (verdict == NULL || verdict->stopped != NULL)
    return trouble(verdict != NULL ? verdict->stopped : error);
  if (verdict->answer == RF_YES)
    return (RfGrade){RF_YES};
  g_autofree char *formula =
      verdict->formula != NULL
          ? g_strdup_printf(_("True of %s, false of %s: %s"), task->processes[0],
                            task->processes[1], verdict->formula)
          : NULL;
  g_autoptr(GString) sentence = g_string_new(NULL);
  g_string_printf(sentence, _("%s."),
                  verdict->sentence != NULL ? verdict->sentence : _("They differ"));
  /* The verdict calls each process by its file as well, which a student has no use for. */
  for (guint side = 0; side < 2; side++) {
    g_autofree char *title = g_strjoin(":", student->name, task->processes[side], NULL);
    g_string_replace(sentence, title, task->processes[side], 0);
  }
  return (RfGrade){RF_NO, g_strjoin("\n", sentence->str, formula, NULL)};
}

/* Telling two apart */

static gboolean has_conditions(const RfFormula *formula) {
  return formula != NULL && (formula->kind == RF_FORMULA_HOLDS || has_conditions(formula->left) ||
                             has_conditions(formula->right));
}

static RfGrade grade_formula(const RfProperty *task, RfSource *lecturer, const char *answer,
                             const RfBudget *budget) {
  RfAnswer holds[2];
  for (guint side = 0; side < 2; side++) {
    const RfProperty asked = {RF_PROPERTY_FORMULA, .processes = {task->processes[side]},
                              .formula = (char *)answer};
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    g_autoptr(GError) error = NULL;
    g_auto(RfFinding) finding = {RF_UNDECIDED};
    g_autoptr(RfModel) model = rf_property_load(&asked, lecturer, NULL, errors);
    if (model == NULL)
      return trouble(errors->pdata[0]);
    if (!rf_property_decide(&asked, model, model->semantics, budget, &finding, &error) ||
        finding.stopped != NULL)
      return trouble(error != NULL ? error : finding.stopped);
    /* A condition could tell them apart by their names alone. */
    const RfFormula *formula = rf_formula_parse(model, answer, NULL, NULL, NULL);
    if (has_conditions(formula))
      return failure(_("The formula must speak of what they do, and not of their locations."));
    holds[side] = finding.answer;
  }
  if (holds[0] != holds[1])
    return (RfGrade){RF_YES};
  return failure(holds[0] == RF_YES ? _("This formula is true of both.")
                                    : _("This formula is false of both."));
}

/* Winning a game. The opponent never errs and never varies, so the student's choices replay it. */

static char *choice_name(const RfTurn *turn, RfChoice choice) {
  g_autofree char *step = choice.kind == RF_CHOICE_STEP
                              ? rf_step_name(turn->options[choice.side]->pdata[choice.option])
                              : NULL;
  return step != NULL ? g_strdup_printf("%s %s", choice.side == 0 ? "left" : "right", step)
                      : g_strdup(choice.kind == RF_CHOICE_END ? "end" : "best");
}

void rf_answer_add_choice(GString *answer, const RfTurn *turn, RfChoice choice) {
  g_autofree char *name = choice_name(turn, choice);
  g_string_append_printf(answer, "%s%s", answer->len > 0 ? RF_ANSWER_SEPARATOR : "", name);
}

static gboolean find_choice(const RfTurn *turn, const char *wanted, RfChoice *choice) {
  *choice = (RfChoice){RF_CHOICE_END};
  if (g_str_equal(wanted, "end"))
    return turn->may_end;
  for (*choice = (RfChoice){RF_CHOICE_STEP}; choice->side < 2; choice->side++)
    for (choice->option = 0; choice->option < turn->options[choice->side]->len; choice->option++) {
      g_autofree char *name = choice_name(turn, *choice);
      if (g_str_equal(name, wanted))
        return TRUE;
    }
  return FALSE;
}

static RfGrade grade_game(const RfProperty *task, RfModel *model, const char *answer,
                          const RfBudget *budget) {
  const RfQuestion question = comparison_of(task, model, budget);
  const RfGameRole role = task->task == RF_TASK_ATTACK ? RF_ATTACKER : RF_DEFENDER;
  g_autoptr(GError) error = NULL;
  g_autoptr(RfVerdict) verdict = rf_compare(model, &question, &error);
  if (verdict == NULL || verdict->stopped != NULL)
    return trouble(verdict != NULL ? verdict->stopped : error);
  if (!rf_verdict_can_play(verdict))
    return (RfGrade){RF_UNDECIDED, g_strdup(_("This relation has no game here."))};
  g_auto(GStrv) names = g_strsplit(answer, RF_ANSWER_SEPARATOR, -1);
  g_autoptr(RfTurn) turn =
      rf_turn_new(verdict->game, verdict->game->start, role, &budget->watch, &error);
  for (gsize i = 0; turn != NULL && turn->winner == RF_NOBODY && names[i] != NULL; i++) {
    g_autoptr(RfTurn) before = g_steal_pointer(&turn);
    RfChoice choice;
    if (!find_choice(before, names[i], &choice))
      return (RfGrade){RF_NO, g_strdup_printf(_("The game has no move “%s” there."), names[i])};
    turn = rf_turn_new_after(before, choice, &budget->watch, &error);
  }
  if (turn == NULL)
    return trouble(error);
  return turn->winner == role ? (RfGrade){RF_YES}
                              : failure(turn->winner == RF_NOBODY ? _("The game is not over.")
                                                                  : _("That game was lost."));
}

gboolean rf_task_check(const RfProperty *task, RfModel *lecturer, const RfBudget *budget,
                       GPtrArray *errors) {
  GError *error = task->error != NULL ? g_error_copy(task->error) : NULL;
  const gboolean is_game = task->task == RF_TASK_ATTACK || task->task == RF_TASK_DEFEND;
  const char *const *names = (const char *const *)task->processes;
  if (error == NULL && task->task == RF_TASK_REACH)
    rf_target_read(&(RfTarget){0}, task, lecturer, &error);
  g_autoptr(RfModel) model =
      error == NULL ? rf_model_load(rf_model_source(lecturer),
                                    names + (task->task == RF_TASK_WRITE ? 1 : 0), errors)
                    : NULL;
  const RfQuestion question = comparison_of(task, lecturer, budget);
  g_autoptr(RfVerdict) verdict =
      model != NULL && is_game ? rf_compare(model, &question, &error) : NULL;
  if (verdict != NULL && verdict->answer == (task->task == RF_TASK_ATTACK ? RF_YES : RF_NO))
    error = rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("the game of task %u cannot be won"),
                         task->item);
  if (error != NULL)
    g_ptr_array_add(errors, error);
  return model != NULL && error == NULL;
}

RfGrade rf_task_grade(const RfProperty *task, RfSource *lecturer, RfSource *student,
                      const char *answer, const RfBudget *budget) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  if (task->error != NULL)
    return trouble(task->error);
  if (task->task != RF_TASK_WRITE && answer == NULL)
    return failure(_("No answer is given."));
  if (task->task == RF_TASK_TELL)
    return grade_formula(task, lecturer, answer, budget);
  g_autoptr(RfModel) model = task->task == RF_TASK_WRITE
                                 ? rf_model_load(lecturer, NULL, errors)
                                 : rf_property_load(task, lecturer, NULL, errors);
  if (model == NULL)
    return trouble(errors->pdata[0]);
  return task->task == RF_TASK_WRITE   ? grade_process(task, model, student, budget)
         : task->task == RF_TASK_REACH ? grade_run(task, model, answer)
                                       : grade_game(task, model, answer, budget);
}

/* Answers as text */

char *rf_text_with_answer(const RfModel *model, guint number, const char *answer) {
  const char *old = rf_model_source(model)->text;
  GString *text = g_string_new(NULL);
  gsize copied = 0;
  for (guint i = 0; i < model->answers->len; i++) {
    const RfStatedAnswer *stated = model->answers->pdata[i];
    if (number != 0 && stated->task != number)
      continue;
    g_string_append_len(text, old + copied, (gssize)(stated->span.start - copied));
    copied = stated->span.end + (old[stated->span.end] == '\n' ? 1 : 0);
  }
  g_string_append(text, old + copied);
  if (number == 0)
    return g_string_free(text, FALSE);
  g_string_append_printf(text, "%sanswer %u: \"", g_str_has_suffix(text->str, "\n") ? "" : "\n",
                         number);
  for (const char *at = answer; *at != '\0'; at++)
    g_string_append_c(g_string_append(text, *at == '"' || *at == '\\' ? "\\" : ""),
                      *at == '\n' ? ' ' : *at);
  return g_string_free(g_string_append(text, "\";\n"), FALSE);
}

char *rf_run_as_answer(const RfHistory *history) {
  g_autoptr(GArray) path = rf_history_path(history, history->current);
  GString *answer = g_string_new(NULL);
  for (guint i = 1; i < path->len; i++) {
    g_autofree char *name =
        rf_step_name(rf_history_node(history, g_array_index(path, guint, i))->step);
    g_string_append_printf(answer, "%s%s", i > 1 ? RF_ANSWER_SEPARATOR : "", name);
  }
  return g_string_free(answer, FALSE);
}
