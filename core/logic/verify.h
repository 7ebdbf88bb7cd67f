/* Answers a formula or a question about a process, by exploring as much of it as that takes. */
#pragma once

#include "core/logic/check.h"

typedef struct {
  RfAnswer answer;
  GError *stopped;     /* why it is undecided */
  GStrv run;           /* the names of the steps of a run that shows the answer, or NULL */
  GStrv loop;          /* those that can follow it for ever, or NULL */
  GStrv culprits;      /* the locations at its end that bring the answer about, or NULL */
  GPtrArray *ranged;   /* RfSymbol: the ranges that the answer rests on */
  GPtrArray *warnings; /* sentences: a pattern that matched in no state */
  guint64 n_states;    /* that were found */
} RfFinding;

/* Fails on an error in the model, or in a condition. */
gboolean rf_verify(RfState *first, const RfFormula *formula, const RfBudget *budget,
                   RfFinding *finding, GError **error);
void rf_finding_clear(RfFinding *finding);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfFinding, rf_finding_clear)
