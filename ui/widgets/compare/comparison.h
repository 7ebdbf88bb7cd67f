/* Two processes under comparison: a verdict for each relation, worked out in turn on another
 * thread, and the game on the chosen one.
 *
 * Signals: "changed" for the question, a verdict or the choice of relation; "turned" (whether the
 * turn follows from the one before) for the board; "pointed"; "failed" (GError). */
#pragma once

#include "core/relations/compare.h"
#include "ui/diagram/board/board.h"
#include "ui/widgets/panels/panels.h"

/* For one relation, with its two state spaces. ramify-cli takes any limit. */
enum { RF_LIMIT_COMPARED_MIB = 1024 };

/* Borrowed where it is an argument. */
typedef struct {
  RfSource *source;
  RfSemantics semantics;
  const char *names[2]; /* interned; the second may be empty, and then nothing is compared */
  const char *related;  /* interned, or NULL */
  gboolean is_ccs;
  gboolean preorder; /* for the relations that have one */
} RfPairing;

/* All is NULL while it is not known. */
typedef struct {
  RfVerdict *verdict;
  GError *error;    /* why there is none */
  GPtrArray *pairs; /* RfGamePosition: the first few of a yes */
  guint64 n_pairs;
} RfRelationResult;

G_DECLARE_FINAL_TYPE(RfComparison, rf_comparison, RF, COMPARISON, GObject)

RfComparison *rf_comparison_new(RfProgressBar *progress);
/* @pairing may be NULL, which also stops all work. */
void rf_comparison_ask(RfComparison *self, const RfPairing *pairing);
void rf_comparison_choose(RfComparison *self, const RfRelation *relation);

/* These are borrowed until the next signal. */
const RfPairing *rf_comparison_pairing(const RfComparison *self);
/* Why the processes cannot be read. */
const GPtrArray *rf_comparison_errors(const RfComparison *self);
/* Its file is in Milner's CCS. */
gboolean rf_comparison_leads_with_milner(const RfComparison *self);
const RfRelation *rf_comparison_relation(const RfComparison *self);
const RfRelationResult *rf_comparison_result(const RfComparison *self, const RfRelation *relation);
/* NULL where there is no game, or none yet. */
RfTurn *rf_comparison_turn(const RfComparison *self);
/* RfBoard: how that turn came about, or NULL; see rf_boards_for_turn(). */
const GPtrArray *rf_comparison_boards(const RfComparison *self);
/* The turn's board, else the first states, else NULL. */
RfBoard *rf_comparison_board(const RfComparison *self);
gboolean rf_comparison_is_busy(const RfComparison *self);

/* Starts the game again, from @position or, if that is NULL, from the first states. */
void rf_comparison_start(RfComparison *self, RfGameRole role, RfGamePosition *position);
RfGameRole rf_comparison_role(const RfComparison *self);
/* Ignored while the opponent is thinking. */
void rf_comparison_play(RfComparison *self, RfChoice choice);
void rf_comparison_take_back(RfComparison *self);

/* The option that the user points at. Its side is RF_NONE for none. */
RfChoice rf_comparison_pointed(const RfComparison *self);
void rf_comparison_point(RfComparison *self, guint side, guint option);

/* While the game is that of the @task with this number, from 1, the user keeps that @role, and
 * nothing may give the winner away. With 0 it is none. */
void rf_comparison_set_task(RfComparison *self, guint task, RfGameRole role);
guint rf_comparison_task(const RfComparison *self);
/* The user's choices so far, as a task's answer. */
char *rf_comparison_answer(const RfComparison *self);
