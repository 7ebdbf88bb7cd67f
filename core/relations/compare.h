/* Whether two processes behave alike, and why. */
#pragma once

#include "core/game/localized.h"

typedef enum {
  RF_BY_BISIMILARITY,
  RF_BY_CONGRUENCE,
  RF_BY_BARBED,
  RF_BY_WEAK,
  RF_BY_STRONG
} RfRelation;

enum { RF_N_RELATIONS = 5 };

/* By RfRelation; NULL-terminated. */
extern const char *const RF_RELATION_NAMES[];
extern const RfObservation RF_OBSERVATIONS[RF_N_RELATIONS];

typedef struct {
  RfRelation relation;
  RfSemantics semantics;
  const char *related; /* E, as "1:1,2:2", for RF_BY_BISIMILARITY; or NULL */
  guint depth;         /* for ≈n; RF_NONE for the relation itself */
  RfBudget budget;
} RfQuestion;

/* Shared. Its strings are NULL where they do not apply. */
typedef struct {
  RfRelation relation;
  RfAnswer answer;
  GError *stopped; /* why it is undecided */
  char *formula;   /* the first process satisfies it and the second does not; both are checked */
  char *sentence;
  char *context;     /* text to append to the model; the barbed check has confirmed it */
  char *observer;    /* the context's name */
  GPtrArray *ranged; /* RfSymbol: the ranges that the answer rests on */
  RfGamePosition *start;
  guint depth;
  /* For the relation and the game: */
  RfSpace *spaces[2];
  RfClasses *classes; /* NULL unless both spaces are complete */
  RfGameRules *rules;
  RfLocalized *localized;
  GMutex lock; /* of the rules */
} RfVerdict;

/* The first states of the two processes that @model was asked about, and E. */
RfGamePosition *rf_question_start(RfModel *model, const RfQuestion *question, GError **error);
/* Compares the two processes that @model was asked about. Fails on an error in the model or the
 * question; a limit gives RF_UNDECIDED. */
RfVerdict *rf_compare(RfModel *model, const RfQuestion *question, GError **error);
RfVerdict *rf_verdict_ref(RfVerdict *verdict);
void rf_verdict_unref(RfVerdict *verdict);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfVerdict, rf_verdict_unref)

/* The text of a process that was asked about. */
const char *rf_verdict_name(const RfVerdict *verdict, guint side);

/* Of a yes: up to @most of its related positions (RfGamePosition), and in @total how many there
 * are. NULL for ≈n, whose positions are related only for some rounds. */
GPtrArray *rf_verdict_pairs(RfVerdict *verdict, guint most, guint64 *total);
/* "1: a.*, 2: B  ~  1: C", with the edges, and E if it is not full. */
char *rf_game_position_to_string(const RfGamePosition *position);

/* The game, for a verdict that rf_verdict_can_play(). */

static inline gboolean rf_verdict_can_play(const RfVerdict *verdict) {
  return verdict->answer != RF_UNDECIDED &&
         (verdict->localized != NULL || verdict->classes != NULL);
}

/* In how many rounds the attacker wins: 0 if the barbs differ already, RF_NONE if never. */
guint rf_verdict_distance(RfVerdict *verdict, const RfGamePosition *position);
/* The attack that wins soonest, and its @side. Where none wins, one chosen by @seed.
 * NULL without an error if neither process can move. */
RfPlay *rf_verdict_attack(RfVerdict *verdict, const RfGamePosition *position, guint32 seed,
                          guint *side, const RfWatch *watch, GError **error);
/* The answer that holds out longest; NULL without an error if there is none. */
RfPlay *rf_verdict_defend(RfVerdict *verdict, const RfGamePosition *position, guint side,
                          const RfPlay *attack, const RfWatch *watch, GError **error);
/* Why @attack has no answer, or, if it is NULL, how the barbs differ. */
char *rf_verdict_explain_loss(RfVerdict *verdict, const RfGamePosition *position, guint side,
                              const RfPlay *attack);
/* "'f(1) and 'g(2) at once", or "τ" */
char *rf_play_in_words(const RfPlay *play);
