/* The one solver of games between an attacker and a defender. In each round the attacker picks an
 * attack, and the defender one of its answers, which leads to the next position. The attacker wins
 * when there is no answer, and the defender by going on for ever. */
#pragma once

#include "core/base/budget.h"
#include "core/base/vector.h"

typedef struct {
  guint name; /* the game's own */
  guint n_answers;
} RfAttack;

typedef RF_VECTOR(RfAttack) RfAttacks;

/* A game names each of its positions by a word. */
typedef struct {
  /* Appends those of @position. Returns the work that it took, or sets @error. */
  gsize (*list_attacks)(gpointer game, guint64 position, RfAttacks *attacks, GError **error);
  guint64 (*answer)(gpointer game, guint64 position, guint attack, guint index);
  /* Every answer is followed, where one that holds would do. */
  gboolean is_exhaustive;
} RfGameClass;

typedef struct RfSolver RfSolver;

/* Borrows both. */
RfSolver *rf_solver_new(const RfGameClass *class, gpointer game);
void rf_solver_free(RfSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSolver, rf_solver_free)

/* Can the defender hold out from @start for @depth rounds, or with RF_NONE for ever? Positions
 * count as the budget's states. With RF_UNDECIDED it sets @error, unless what ran out is the
 * @effort. It may be asked again, and keeps what it has found. */
RfAnswer rf_solver_solve(RfSolver *solver, guint64 start, guint depth, guint64 effort,
                         const RfBudget *budget, GError **error);

/* In how many rounds the attacker is known to win from there, or RF_NONE. */
guint rf_solver_rounds(const RfSolver *solver, guint64 position);
/* Where it wins: the first attack that does so in that many. */
RfAttack rf_solver_winning_attack(const RfSolver *solver, guint64 position);
