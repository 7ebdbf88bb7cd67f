/* The bisimulation game between the user and an opponent who never errs. A turn is a moment at
 * which the user is to move, or the end. Immutable and shared; any thread may make one. */
#pragma once

#include "ui/diagram/board/board.h"

typedef enum { RF_ATTACKER, RF_DEFENDER, RF_NOBODY } RfGameRole;

typedef struct RfTurn RfTurn;
struct RfTurn {
  RfTurn *before; /* NULL for the first */
  RfVerdict *verdict;
  RfGameRole role; /* the user's */
  RfGameRole winner;
  guint round;
  RfGamePosition *position; /* at the start of the round */
  RfPlay *plays[2];         /* by side: what it has done in this round */
  guint attacked;           /* the attacker's side, or RF_NONE until it has moved */
  GPtrArray *boards;        /* RfBoard: the last of the turn before, then one for each step since */
  GPtrArray *options[2];    /* by side: the RfStep that the user may take */
  gboolean may_end;         /* what the defender has done is a whole answer */
  gboolean winnable;        /* by the attacker, from `position` */
  GString *news;            /* what has happened since the turn before */
};

typedef enum {
  RF_CHOICE_STEP,
  RF_CHOICE_END,  /* of an answer, if `may_end` */
  RF_CHOICE_BEST, /* a perfect attack or answer, if rf_turn_is_fresh() */
} RfChoiceKind;

typedef struct {
  RfChoiceKind kind;
  guint side;
  guint option;
} RfChoice;

/* @verdict must be one that rf_verdict_can_play(). Both fail at a limit, or when cancelled. */
RfTurn *rf_turn_new(RfVerdict *verdict, RfGamePosition *position, RfGameRole role,
                    GCancellable *cancellable, GError **error);
RfTurn *rf_turn_new_after(RfTurn *turn, RfChoice choice, GCancellable *cancellable, GError **error);
RfTurn *rf_turn_ref(RfTurn *turn);
void rf_turn_unref(RfTurn *turn);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfTurn, rf_turn_unref)

static inline RfBoard *rf_turn_board(const RfTurn *turn) {
  return turn->boards->pdata[turn->boards->len - 1];
}

/* Is the user to move, with no answer half given? */
static inline gboolean rf_turn_is_fresh(const RfTurn *turn) {
  return turn->winner == RF_NOBODY &&
         (turn->attacked == RF_NONE || turn->plays[1 - turn->attacked]->step == NULL);
}
