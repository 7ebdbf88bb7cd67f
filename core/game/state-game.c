/* A position is two states, of which the first made the last attack. An attack is a transition of
 * either, or a barb that the other can never show. */
#include "core/game/state-game.h"

#include "core/game/solver.h"

/* An attack's name is twice one of these, and 1 more if the second state makes it. */
enum { BY_BARB, BY_UNKNOWN, BY_FIRST_TRANSITION };

struct RfStateGame {
  const RfLts *lts; /* the quotient's, if there is one */
  RfQuotient *quotient;
  RfObservation observation;
  guint n_attacking_sides;
  gboolean unknown_wins; /* what lies beyond the known part counts for the attacker */
  gboolean met_unknown;
  RfSolver *solver;
  RfStore *answers; /* by state and label */
  RfBarbSets *barb_sets;
  guint8 *marks;
  RfNumbers scratch;
  gsize work; /* since the last position */
};

typedef struct {
  const guint *states; /* NULL until they are listed */
  guint length;
  gboolean whole;
} Answers;

static guint state_at(guint64 position, guint side) {
  return side == 0 ? rf_high_half(position) : rf_low_half(position);
}

static const Answers *answers_of(RfStateGame *game, guint state, guint label) {
  const guint key[] = {state, label};
  Answers *answers = rf_store_memo(game->answers, key, sizeof key, sizeof(Answers));
  if (answers->states == NULL) {
    answers->whole = rf_lts_successors(game->lts, state, label, game->observation.weak, game->marks,
                                       &game->scratch);
    answers->length = (guint)game->scratch.length;
    *rf_vector_add(&game->scratch) = RF_NONE;
    answers->states =
        rf_store_copy(game->answers, game->scratch.at, game->scratch.length * sizeof(guint));
    game->work += game->scratch.length;
  }
  return answers;
}

static const RfTransition *transition_of(const RfStateGame *game, guint64 position, guint attack) {
  return &game->lts->transitions[game->lts->starts[state_at(position, attack % 2)] + attack / 2 -
                                 BY_FIRST_TRANSITION];
}

/* The clause on barbs of Weak Barbed Bisimulation: can @q, after reactions, show every barb of @p?
 * With RF_NO, sets @extra to one that it cannot. */
static RfAnswer matches_barbs(RfStateGame *game, guint p, guint q, GArray **extra) {
  const Answers *near = answers_of(game, q, RF_TAU);
  const RfBarbSet *shown = rf_barb_sets_of(game->barb_sets, game->lts, p, NULL);
  const RfBarbSet *weak = NULL;
  for (guint i = 0; i < near->length && shown != NULL; i++, game->work++) {
    const RfBarbSet *own = rf_barb_sets_of(game->barb_sets, game->lts, near->states[i], NULL);
    weak = own != NULL ? rf_barb_sets_join(game->barb_sets, weak, own, NULL) : NULL;
    if (weak == NULL)
      return RF_UNDECIDED;
    g_clear_pointer(extra, g_array_unref);
    *extra = rf_barb_sets_find_extra(game->barb_sets, shown, weak);
    if (*extra == NULL)
      return RF_YES;
  }
  return shown != NULL && near->whole ? RF_NO : RF_UNDECIDED;
}

/* Is an attack listed whose outcome may rest on what is not known? */
static gboolean counts(RfStateGame *game, gboolean is_known) {
  game->met_unknown |= !is_known;
  return is_known || game->unknown_wins;
}

/* A state matches itself, so that answer holds for ever. */
static gboolean can_copy(const RfStateGame *game, const Answers *answers, guint target) {
  for (guint i = 0; game->quotient != NULL && i < answers->length; i++)
    if (answers->states[i] == target)
      return TRUE;
  return FALSE;
}

static gsize list_attacks(gpointer data, guint64 position, RfAttacks *attacks, GError **error) {
  RfStateGame *game = data;
  game->work = 0;
  for (guint side = 0; side < game->n_attacking_sides; side++) {
    const guint p = state_at(position, side);
    const guint q = state_at(position, 1 - side);
    g_autoptr(GArray) extra = NULL;
    const RfAnswer matched = game->observation.barbs ? matches_barbs(game, p, q, &extra) : RF_YES;
    if (matched != RF_YES && counts(game, matched == RF_NO))
      *rf_vector_add(attacks) = (RfAttack){2 * BY_BARB + side};
    if (rf_lts_is_open(game->lts, p) && counts(game, FALSE))
      *rf_vector_add(attacks) = (RfAttack){2 * BY_UNKNOWN + side};
    guint name = 2 * BY_FIRST_TRANSITION + side;
    RF_EACH_TRANSITION (move, game->lts, p) {
      const Answers *answers = answers_of(game, q, move->label);
      if (!can_copy(game, answers, move->target) && counts(game, answers->whole))
        *rf_vector_add(attacks) = (RfAttack){name, answers->length};
      name += 2;
    }
  }
  return game->work + attacks->length;
}

static guint64 answer(gpointer data, guint64 position, guint attack, guint index) {
  const RfTransition *move = transition_of(data, position, attack);
  const Answers *answers = answers_of(data, state_at(position, 1 - attack % 2), move->label);
  return rf_join_halves(move->target, answers->states[index]);
}

static const RfGameClass STATE_GAME = {list_attacks, answer};

RfStateGame *rf_bisimulation_game_new(const RfLts *lts, RfObservation observation) {
  RfStateGame *game = g_new(RfStateGame, 1);
  *game = (RfStateGame){
      .lts = lts,
      .observation = observation,
      .n_attacking_sides = 2,
      .solver = rf_solver_new(&STATE_GAME, game),
      .answers = rf_store_new(),
      .barb_sets = observation.barbs ? rf_barb_sets_new(lts->spaces[0]->first->model) : NULL,
      .marks = g_new0(guint8, lts->n_states)};
  return game;
}

RfStateGame *rf_simulation_game_new(const RfLts *lts, gboolean is_complete, gboolean weak,
                                    const RfBudget *budget, GError **error) {
  RfQuotient *quotient =
      is_complete
          ? rf_quotient_new(lts, weak ? RF_REFINE_WEAK : RF_REFINE_STRONG, FALSE, budget, error)
          : NULL;
  if (is_complete && quotient == NULL)
    return NULL;
  RfStateGame *game = rf_bisimulation_game_new(is_complete ? quotient->lts : lts,
                                               (RfObservation){RF_MOVES_ACTIONS, weak});
  game->quotient = quotient;
  game->n_attacking_sides = 1;
  return game;
}

void rf_state_game_free(RfStateGame *game) {
  g_clear_pointer(&game->quotient, rf_quotient_free);
  g_clear_pointer(&game->barb_sets, rf_barb_sets_free);
  rf_solver_free(game->solver);
  rf_store_free(game->answers);
  g_free(game->scratch.at);
  g_free(game->marks);
  g_free(game);
}

static guint64 position_of(const RfStateGame *game, guint p, guint q) {
  return game->quotient != NULL
             ? rf_join_halves(game->quotient->classes[p], game->quotient->classes[q])
             : rf_join_halves(p, q);
}

/* A no must hold even if all that is unknown helps the defender, and a yes if it all helps the
 * attacker. */
RfAnswer rf_state_game_decide(RfStateGame *game, guint p, guint q, guint depth, guint64 effort,
                              const RfBudget *budget, GError **stopped) {
  const guint64 start = position_of(game, p, q);
  const RfAnswer hopeful = rf_solver_solve(game->solver, start, depth, effort, budget, stopped);
  if (hopeful != RF_YES || !game->met_unknown)
    return hopeful;
  g_autoptr(RfSolver) wary = rf_solver_new(&STATE_GAME, game);
  game->unknown_wins = TRUE;
  const RfAnswer sure = rf_solver_solve(wary, start, depth, effort, budget, stopped);
  game->unknown_wins = FALSE;
  return sure == RF_YES ? RF_YES : RF_UNDECIDED;
}

guint rf_state_game_distance(const RfStateGame *game, guint p, guint q) {
  return rf_solver_rounds(game->solver, position_of(game, p, q));
}

typedef struct {
  const RfFormula *formula; /* NULL past the limits */
  guint n_parts;            /* 0 until it is made */
} Reason;

/* The attacker can make its winning move, and then do what each answer cannot. */
static const Reason *reason_for(RfStateGame *game, RfStore *store, RfStore *made,
                                guint64 position) {
  Reason *reason = rf_store_memo(made, &position, sizeof position, sizeof(Reason));
  if (reason->n_parts > 0 || rf_solver_rounds(game->solver, position) > RF_LIMIT_FORMULA_DEPTH)
    return reason;
  const RfAttack attack = rf_solver_winning_attack(game->solver, position);
  const guint side = attack.name % 2;
  g_autoptr(GHashTable) parts = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) extra = NULL;
  const RfFormula *formula = NULL;
  reason->n_parts = 1;
  for (guint i = 0; i < attack.n_answers; i++) {
    const Reason *part = reason_for(game, store, made, answer(game, position, attack.name, i));
    if (!g_hash_table_add(parts, (gpointer)part->formula))
      continue;
    reason->n_parts += part->n_parts;
    if (part->formula == NULL || reason->n_parts > RF_LIMIT_FORMULA_PARTS)
      return reason;
    formula = rf_formula_and(store, formula, part->formula);
  }
  if (attack.name / 2 == BY_BARB) {
    matches_barbs(game, state_at(position, side), state_at(position, 1 - side), &extra);
    formula = rf_formula_weak_barb(store, game->lts->spaces[0]->first->model, extra);
  } else {
    const guint label = transition_of(game, position, attack.name)->label;
    formula =
        rf_formula_can(store, game->lts->labels->pdata[label], game->observation.weak, formula);
  }
  reason->formula = side == 1 ? rf_formula_not(store, formula) : formula;
  return reason;
}

const RfFormula *rf_state_game_distinguish(RfStateGame *game, RfStore *store, guint p, guint q) {
  RfStore *made = rf_store_new();
  const RfFormula *formula = reason_for(game, store, made, position_of(game, p, q))->formula;
  rf_store_free(made);
  return formula;
}
