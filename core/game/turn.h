/* The bisimulation game between the user and an opponent who never errs. A turn is a moment at
 * which the user is to move, or the end. Immutable and shared; any thread may make one. */
#pragma once

#include "core/game/game.h"

typedef enum { RF_ATTACKER, RF_DEFENDER, RF_NOBODY } RfGameRole;

/* A step of one side, and the position that it leaves. It owns both. */
typedef struct {
  guint side;
  RfStep *step;
  RfGamePosition *position;
} RfGameStep;

typedef struct RfTurn RfTurn;
struct RfTurn {
  RfTurn *before; /* NULL for the first */
  RfGame *game;
  RfGameRole role; /* the user's */
  RfGameRole winner;
  guint round;
  RfGamePosition *position; /* at the start of the round */
  guint64 key;              /* its rf_game_key() */
  RfPlay *plays[2];         /* by side: what it has done in this round */
  guint attacked;           /* the attacker's side, or RF_NONE until it has moved */
  GArray *steps;            /* RfGameStep: those since the turn before */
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

/* @game must be one that rf_game_is_solved(). Both fail at a limit, or when cancelled. */
RfTurn *rf_turn_new(RfGame *game, RfGamePosition *position, RfGameRole role, const RfWatch *watch,
                    GError **error);
RfTurn *rf_turn_new_after(RfTurn *turn, RfChoice choice, const RfWatch *watch, GError **error);
RfTurn *rf_turn_ref(RfTurn *turn);
void rf_turn_unref(RfTurn *turn);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfTurn, rf_turn_unref)

/* Is the user to move, with no answer half given? */
static inline gboolean rf_turn_is_fresh(const RfTurn *turn) {
  return turn->winner == RF_NOBODY &&
         (turn->attacked == RF_NONE || turn->plays[1 - turn->attacked]->step == NULL);
}
