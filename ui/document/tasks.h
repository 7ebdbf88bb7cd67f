/* Exercises: checks a student's attempt at a lecturer's task, for the window, the command line and
 * hand-outs alike. A task is a property, and an attempt is text in the student's copy of the file:
 * the process that is asked for, or an `answer` item. */
#pragma once

#include "core/game/turn.h"
#include "core/semantics/history.h"
#include "ui/document/property.h"
#include "ui/document/submission.h"

/* Between the steps of a run, or the choices of a game, in an answer. */
#define RF_ANSWER_SEPARATOR " ; "

typedef struct {
  RfAnswer passed;
  char *reason; /* what is wrong, in sentences that give no solution away; NULL if it has passed */
} RfGrade;

void rf_grade_clear(RfGrade *grade);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfGrade, rf_grade_clear)

/* @task is one of the lecturer's, and all but the student's own process is read from the
 * @lecturer's text. @answer may be NULL. */
RfGrade rf_task_grade(const RfProperty *task, RfSource *lecturer, RfSource *student,
                      const char *answer, const RfBudget *budget);

/* An error in a task is the lecturer's, and must not count against the students. */
gboolean rf_task_check(const RfProperty *task, RfModel *lecturer, const RfBudget *budget,
                       GPtrArray *errors);

/* The text of @model with that answer in place of any earlier one; with a @number of 0, with no
 * answers at all. */
char *rf_text_with_answer(const RfModel *model, guint number, const char *answer);
/* The run to the current state, as an answer. */
char *rf_run_as_answer(const RfHistory *history);
/* Adds @choice, made in @turn, to an @answer. */
void rf_answer_add_choice(GString *answer, const RfTurn *turn, RfChoice choice);

/* What a task of RF_TASK_REACH asks of a state of @model. */
typedef struct {
  const RfExpr *condition; /* NULL for a deadlock */
} RfTarget;

gboolean rf_target_read(RfTarget *target, const RfProperty *task, RfModel *model, GError **error);
gboolean rf_target_is_met(RfTarget target, const RfState *state);
/* The names of the steps of a shortest run that meets it; NULL if none is found soon. */
GStrv rf_task_solve(const RfProperty *task, RfState *first, const RfBudget *budget);
