/* A local search for the least fixed point of the attacker's wins, after Liu and Smolka (1998).
 * Each attack tries its answers one at a time, and goes on to the next only when that one is lost.
 * Once all are lost, its position is lost too, in one round more than the longest of them.
 * Positions are expanded nearest to the start first, so short wins are found before long ones, and
 * a bound on the rounds is a bound on how far to look.
 *
 * Invariant: what has not been expanded counts for the defender, so every loss is real, and a
 * position's rounds only ever fall. When nothing waits, they are the least. */
#include "core/game/solver.h"

#include "core/base/source.h"
#include "core/base/store.h"

enum {
  /* Storing a position takes about the time and memory of this many steps. */
  POSITION_EFFORT = 8,
  /* After a first win it looks for a shorter one, with as much effort again and this much more. */
  SHORTENING_EFFORT = 100000,
};

typedef struct Position Position;

typedef struct {
  RfAttack attack;
  Position *position;
  Position *last_tried;
  guint n_tried;
} Attack;

typedef struct Waiter {
  Attack *attack;
  const struct Waiter *next;
} Waiter;

struct Position {
  guint64 word;
  Attack *attacks;       /* NULL until it is expanded */
  const Waiter *waiters; /* the attacks that have tried it */
  guint n_attacks;
  guint depth;  /* the fewest rounds that lead here from a start */
  guint rounds; /* that the attacker needs, or RF_NONE; 0 in a record that is new */
};

struct RfSolver {
  const RfGameClass *class;
  gpointer game;
  RfStore *store;
  RF_VECTOR(GQueue) waiting; /* by depth */
  guint nearest;             /* no position of less depth waits */
  GQueue fallen; /* the positions whose rounds have fallen, and whose waiters do not know */
  RfAttacks listed;
  gsize n_positions;
  guint64 effort;
};

RfSolver *rf_solver_new(const RfGameClass *class, gpointer game) {
  RfSolver *solver = g_new(RfSolver, 1);
  *solver = (RfSolver){class, game, rf_store_new()};
  return solver;
}

void rf_solver_free(RfSolver *solver) {
  for (gsize depth = 0; depth < solver->waiting.length; depth++)
    g_queue_clear(&solver->waiting.at[depth]);
  g_free(solver->waiting.at);
  g_free(solver->listed.at);
  rf_store_free(solver->store);
  g_free(solver);
}

static Position *record_of(const RfSolver *solver, guint64 word) {
  Position *position = rf_store_memo(solver->store, &word, sizeof word, sizeof(Position));
  if (position->rounds == 0)
    *position = (Position){word, .depth = RF_NONE, .rounds = RF_NONE};
  return position;
}

static Position *answer_of(const RfSolver *solver, const Attack *attack, guint index) {
  return record_of(solver, solver->class->answer(solver->game, attack->position->word,
                                                 attack->attack.name, index));
}

static Position *reach(RfSolver *solver, Position *position, guint depth) {
  solver->effort++;
  if (depth >= position->depth)
    return position;
  solver->n_positions += position->depth == RF_NONE;
  solver->effort += POSITION_EFFORT;
  position->depth = depth;
  while (solver->waiting.length <= depth)
    g_queue_init(rf_vector_add(&solver->waiting));
  g_queue_push_tail(&solver->waiting.at[depth], position);
  solver->nearest = MIN(solver->nearest, depth);
  return position;
}

/* RF_NONE unless all its answers are known to be lost. */
static guint rounds_of(const RfSolver *solver, const Attack *attack) {
  guint longest = attack->n_tried < attack->attack.n_answers ? RF_NONE : 0;
  for (guint i = attack->n_tried; i-- > 0 && longest != RF_NONE;) {
    const guint rounds = answer_of(solver, attack, i)->rounds;
    longest = MAX(longest, rounds);
  }
  return longest != RF_NONE ? longest + 1 : RF_NONE;
}

/* Tries further answers, for as long as the attack might shorten the win at its position. */
static void press(RfSolver *solver, Attack *attack) {
  Position *position = attack->position;
  while (attack->last_tried == NULL || attack->last_tried->rounds < position->rounds - 1) {
    if (attack->n_tried == attack->attack.n_answers) {
      const guint rounds = rounds_of(solver, attack);
      solver->effort += attack->n_tried;
      if (rounds < position->rounds)
        g_queue_push_tail(&solver->fallen, position);
      position->rounds = MIN(position->rounds, rounds);
      return;
    }
    Position *next = reach(solver, answer_of(solver, attack, attack->n_tried), position->depth + 1);
    next->waiters = rf_store_copy(solver->store, &(Waiter){attack, next->waiters}, sizeof(Waiter));
    attack->last_tried = next;
    attack->n_tried++;
  }
}

static gboolean expand(RfSolver *solver, Position *position, GError **error) {
  solver->listed.length = 0;
  solver->effort +=
      solver->class->list_attacks(solver->game, position->word, &solver->listed, error);
  if (*error != NULL)
    return FALSE;
  /* An attack without an answer leaves nothing to ask of the others. */
  gsize first = 0;
  while (first < solver->listed.length && solver->listed.at[first].n_answers > 0)
    first++;
  const gboolean ends = first < solver->listed.length && !solver->class->is_exhaustive;
  position->n_attacks = ends ? 1 : (guint)solver->listed.length;
  position->attacks = rf_store_alloc(solver->store, MAX(position->n_attacks * sizeof(Attack), 1));
  for (guint i = 0; i < position->n_attacks; i++)
    position->attacks[i] = (Attack){solver->listed.at[ends ? first : i], position};
  return TRUE;
}

/* The position is new, or nearer to the start than it was thought to be. */
static void visit(RfSolver *solver, Position *position) {
  for (Attack *attack = position->attacks; attack < position->attacks + position->n_attacks;
       attack++) {
    const guint n_followed =
        solver->class->is_exhaustive ? attack->attack.n_answers : attack->n_tried;
    for (guint i = 0; i < n_followed; i++)
      reach(solver, answer_of(solver, attack, i), position->depth + 1);
    press(solver, attack);
  }
  for (const Position *lost = NULL; (lost = g_queue_pop_head(&solver->fallen)) != NULL;)
    for (const Waiter *waiter = lost->waiters; waiter != NULL; waiter = waiter->next)
      press(solver, waiter->attack);
}

/* The queue of least depth below @horizon that holds a position, or NULL. */
static GQueue *nearest_queue(RfSolver *solver, guint horizon) {
  for (; solver->nearest < MIN(horizon, solver->waiting.length); solver->nearest++)
    if (!g_queue_is_empty(&solver->waiting.at[solver->nearest]))
      return &solver->waiting.at[solver->nearest];
  return NULL;
}

RfAnswer rf_solver_solve(RfSolver *solver, guint64 start, guint depth, guint64 effort,
                         const RfBudget *budget, GError **error) {
  const Position *first = reach(solver, record_of(solver, start), 0);
  const guint64 begun = solver->effort;
  GError *stopped = NULL;
  GQueue *queue = NULL;
  while ((queue = nearest_queue(solver, MIN(depth, first->rounds - 1))) != NULL &&
         solver->effort - begun < effort) {
    Position *position = g_queue_peek_head(queue);
    stopped = rf_budget_check_pairs(budget, solver->n_positions, rf_store_size(solver->store));
    if (stopped != NULL || (position->attacks == NULL && !expand(solver, position, &stopped)))
      break;
    g_queue_pop_head(queue);
    if (position->depth == solver->nearest)
      visit(solver, position);
    if (first->rounds != RF_NONE && first->rounds <= depth)
      effort = MIN(effort, 2 * (solver->effort - begun) + SHORTENING_EFFORT);
  }
  const gboolean is_lost = first->rounds != RF_NONE && first->rounds <= depth;
  if (is_lost)
    g_clear_error(&stopped);
  if (stopped != NULL)
    g_propagate_error(error, stopped);
  return is_lost ? RF_NO : queue != NULL ? RF_UNDECIDED : RF_YES;
}

guint rf_solver_rounds(const RfSolver *solver, guint64 position) {
  return record_of(solver, position)->rounds;
}

RfAttack rf_solver_winning_attack(const RfSolver *solver, guint64 position) {
  const Position *lost = record_of(solver, position);
  const Attack *attack = lost->attacks;
  while (rounds_of(solver, attack) > lost->rounds)
    attack++;
  return attack->attack;
}
