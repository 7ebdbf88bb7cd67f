/* Relations between processes, the questions asked about them, and the answers.
 *
 * A relation is a row of table.c and the functions that its row names. It is given the two
 * processes in the order asked, and nothing outside those functions takes it to be symmetric. */
#pragma once

#include "core/game/game.h"

typedef struct RfRelation RfRelation;
typedef struct RfVerdict RfVerdict;

typedef struct {
  const RfRelation *relation;
  RfSemantics semantics;
  const char *related; /* E, as "1:1,2:2", for a relation that has locations; or NULL */
  guint depth;         /* for ≈n; RF_NONE for the relation itself */
  RfBudget budget;
  gboolean preorder; /* only whether the first is below the second, for a relation that has one */
  /* A verdict on the same two processes, under the same budget and over the same moves, whose
   * spaces need not be explored again; or NULL. */
  const RfVerdict *earlier;
  gboolean answer_only; /* a yes need not come with its pairs or its game, which may cost more */
} RfQuestion;

/* Shared. Its strings are NULL where they do not apply. */
struct RfVerdict {
  const RfRelation *relation;
  RfAnswer answer;
  GError *stopped; /* why it is undecided */
  char *formula;   /* the first process satisfies it and the second does not; both are checked */
  char *sentence;
  char *context;     /* text to append to the model; the barbed check has confirmed it */
  char *observer;    /* the context's name */
  GPtrArray *ranged; /* RfSymbol: the ranges that the answer rests on */
  guint depth;
  RfGame *game; /* has the two processes and their state spaces */
  gboolean preorder;
  gboolean explored_all; /* as far as the budget allows */
  /* Of a no: */
  guint holder;  /* the side that can do what the other cannot */
  GStrv runs[2]; /* by side: the holder's run, and how far the other follows it */
  GStrv trace;   /* for traces and failures, the labels of a shortest one that shows it, */
  GStrv refusal; /* and for a failure, what the holder can then refuse */
};

enum { RF_MOST_IMPLIED = 4 };

struct RfRelation {
  const char *name;     /* on the command line */
  const char *sign;     /* between two related states */
  const char *title;    /* these two are for gettext */
  const char *observes; /* in a few words */
  const char *holds;    /* what follows "P and Q are" */
  const char *below;    /* if it has a preorder: what stands between P and Q after "is" */
  RfObservation observation;
  const RfRelation *implies[RF_MOST_IMPLIED + 1]; /* the next coarser ones; NULL-terminated */
  gboolean has_game;
  gboolean has_depth;  /* it can be asked for a bounded number of rounds */
  gboolean under_ccts; /* it can be decided under that semantics too */
  /* Sets the answer and its evidence from @lts, which holds both spaces as far as they are known.
   * Unless this is the @last time, they will grow if it leaves the verdict undecided. */
  void (*judge)(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts, gboolean last);
  /* Only for a relation that has locations: judges again under the question's E. It fails on an
   * error in the model. */
  gboolean (*localize)(RfVerdict *verdict, const RfQuestion *question, GError **error);
};

/* Takes @start. It is undecided. */
RfVerdict *rf_verdict_new(const RfQuestion *question, RfGamePosition *start);
RfVerdict *rf_verdict_ref(RfVerdict *verdict);
void rf_verdict_unref(RfVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfVerdict, rf_verdict_unref)

/* The text of a process that was asked about. */
static inline const char *rf_verdict_name(const RfVerdict *verdict, guint side) {
  return rf_game_name(verdict->game, side);
}

static inline gboolean rf_verdict_can_play(const RfVerdict *verdict) {
  return verdict->answer != RF_UNDECIDED && rf_game_is_solved(verdict->game);
}

/* For a relation's functions. */

/* Why one of its spaces is incomplete, borrowed; or NULL. */
const GError *rf_verdict_find_gap(const RfVerdict *verdict);
/* Sets the answer to yes. */
void rf_verdict_affirm(RfVerdict *verdict);
/* Takes @why. */
void rf_verdict_give_up(RfVerdict *verdict, GError *why);
/* Says no, with a @formula that it first checks on both processes; if that check fails, it gives
 * up. A NULL one has passed the limits on formulas. Returns whether the verdict has the formula. */
gboolean rf_verdict_refute(RfVerdict *verdict, const RfLts *lts, const RfFormula *formula,
                           const RfWatch *watch);
