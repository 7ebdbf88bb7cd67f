/* The paper's Stratification of Weak Bisimilarity, ≈n, where E relates all locations, so that a
 * position is just two states. The observation may instead make it strong, or barbed.
 *
 * The game is played depth first, and each pair remembers its results: as ≈n shrinks when n
 * grows, what holds for n rounds holds for fewer, and what fails in n fails in more. */
#include "core/game/bounded.h"

typedef struct {
  guint holds_for; /* rounds */
  guint open_for;  /* the most rounds for which it was tried without an answer */
  guint fails_in;  /* 0: not known to */
  const RfFormula *formula;
  guint n_parts;
} Pair;

typedef struct {
  gboolean known;
  gboolean whole;
  gsize length;
  const guint *states;
} Answers;

typedef struct {
  const RfLts *lts;
  RfObservation observation;
  const RfWatch *watch;
  RfStore *formulas;
  RfStore *memo;
  RfBarbSets *sets;
  guint8 *marks;
  RfNumbers scratch;
  gint64 effort;
} Game;

/* Remembering a pair takes about the time and memory of this many steps. */
enum { PAIR_EFFORT = 8 };

/* The depth grows by one at first, and then by this fraction, so a deep game needs few tries. */
enum { DEEPENING_DIVISOR = 8 };

static gpointer remembered(Game *game, guint a, guint b, gsize size) {
  const guint key[] = {a, b};
  return rf_store_memo(game->memo, key, sizeof key, size);
}

/* Both are remembered under two numbers, and only their sizes keep them apart. */
G_STATIC_ASSERT(sizeof(Pair) != sizeof(Answers));

static const Answers *answers_of(Game *game, guint state, guint label) {
  Answers *answers = remembered(game, state, label, sizeof(Answers));
  if (!answers->known) {
    const gboolean whole = rf_lts_successors(game->lts, state, label, game->observation.weak,
                                             game->marks, &game->scratch);
    *answers = (Answers){
        TRUE, whole, game->scratch.length,
        rf_store_copy(game->memo, game->scratch.at, game->scratch.length * sizeof(guint))};
    game->effort -= (gint64)game->scratch.length;
  }
  return answers;
}

static RfAnswer play(Game *game, guint p, guint q, guint rounds, Pair **result);

/* The clause on barbs of Weak Barbed Bisimulation: can @q, after reactions, show every barb of
 * @p? */
static RfAnswer attack_by_barb(Game *game, guint p, guint q, Pair *attack) {
  const Answers *near = answers_of(game, q, RF_TAU);
  const RfBarbSet *shown = rf_barb_sets_of(game->sets, game->lts, p, NULL);
  const RfBarbSet *weak = NULL;
  for (gsize i = 0; i < near->length && shown != NULL; i++) {
    const RfBarbSet *own = rf_barb_sets_of(game->sets, game->lts, near->states[i], NULL);
    weak = own != NULL ? rf_barb_sets_join(game->sets, weak, own, NULL) : NULL;
    g_autoptr(GArray) extra =
        weak != NULL ? rf_barb_sets_find_extra(game->sets, shown, weak) : NULL;
    game->effort -= PAIR_EFFORT;
    if (extra == NULL)
      return weak != NULL ? RF_YES : RF_UNDECIDED;
    if (i + 1 == near->length && near->whole) {
      *attack = (Pair){.formula = rf_formula_weak_barb(game->formulas,
                                                       game->lts->spaces[0]->first->model, extra),
                       .n_parts = 1};
      return RF_NO;
    }
  }
  return RF_UNDECIDED;
}

static RfAnswer attack_by_move(Game *game, const RfTransition *move, guint q, guint rounds,
                               Pair *attack) {
  const Answers *answers = answers_of(game, q, move->label);
  RfAnswer answer = answers->whole ? RF_NO : RF_UNDECIDED;
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  guint n_parts = 1;
  for (gsize i = 0; i < answers->length && game->effort > 0; i++) {
    Pair *next = NULL;
    const RfAnswer outcome = play(game, move->target, answers->states[i], rounds - 1, &next);
    if (outcome == RF_YES)
      return RF_YES;
    answer = outcome == RF_UNDECIDED ? outcome : answer;
    if (answer == RF_NO && !g_ptr_array_find(parts, next->formula, NULL)) {
      g_ptr_array_add(parts, (gpointer)next->formula);
      n_parts = MIN(n_parts + next->n_parts, RF_LIMIT_FORMULA_PARTS + 1);
    }
  }
  if (answer != RF_NO || game->effort <= 0)
    return RF_UNDECIDED;
  const RfFormula *body = NULL;
  for (guint i = 0; i < parts->len; i++)
    body = rf_formula_and(game->formulas, body, parts->pdata[i]);
  *attack = (Pair){.formula = rf_formula_can(game->formulas, game->lts->labels->pdata[move->label],
                                             game->observation.weak, body),
                   .n_parts = n_parts};
  return RF_NO;
}

static RfAnswer attack_from(Game *game, guint p, guint q, guint rounds, Pair *attack) {
  RfAnswer answer = game->observation.barbs ? attack_by_barb(game, p, q, attack) : RF_YES;
  if (answer == RF_YES && rf_lts_is_open(game->lts, p))
    return RF_UNDECIDED;
  for (gsize i = game->lts->starts[p]; i < game->lts->starts[p + 1] && answer != RF_NO; i++) {
    const RfAnswer outcome = attack_by_move(game, &game->lts->transitions[i], q, rounds, attack);
    answer = outcome == RF_YES ? answer : outcome;
  }
  return answer;
}

/* Is (@p, @q) in ≈rounds? ≈0 relates everything. */
static RfAnswer play(Game *game, guint p, guint q, guint rounds, Pair **result) {
  if (rounds == 0)
    return RF_YES;
  Pair *pair = remembered(game, p, q, sizeof(Pair));
  *result = pair;
  game->effort = rf_watch_is_cancelled(game->watch) ? 0 : game->effort - PAIR_EFFORT;
  if (pair->fails_in != 0 && rounds >= pair->fails_in)
    return RF_NO;
  if (rounds <= pair->holds_for)
    return RF_YES;
  if (rounds == pair->open_for || game->effort <= 0)
    return RF_UNDECIDED;
  Pair attack = {0};
  const RfAnswer forth = attack_from(game, p, q, rounds, &attack);
  const RfAnswer back = forth != RF_NO ? attack_from(game, q, p, rounds, &attack) : RF_YES;
  if (forth == RF_NO || back == RF_NO) {
    *pair = (Pair){pair->holds_for, 0, rounds,
                   back == RF_NO ? rf_formula_not(game->formulas, attack.formula) : attack.formula,
                   attack.n_parts};
    return RF_NO;
  }
  if (forth == RF_YES && back == RF_YES) {
    pair->holds_for = rounds;
    return RF_YES;
  }
  pair->open_for = rounds;
  return RF_UNDECIDED;
}

RfAnswer rf_bounded_game(const RfLts *lts, RfObservation observation, guint depth, guint64 effort,
                         const RfWatch *watch, RfStore *store, const RfFormula **formula) {
  g_autofree guint8 *marks = g_new0(guint8, lts->n_states);
  g_autoptr(RfBarbSets) sets = rf_barb_sets_new(lts->spaces[0]->first->model);
  Game game = {lts, observation, watch, store, rf_store_new(), sets, marks, {0}, (gint64)effort};
  RfAnswer answer = RF_YES;
  Pair *pair = NULL;
  guint rounds = 0;
  /* Deepening step by step finds the shortest difference first. */
  while (answer != RF_NO && rounds < MIN(depth, RF_LIMIT_FORMULA_DEPTH) && game.effort > 0) {
    rounds = MIN(rounds + 1 + rounds / DEEPENING_DIVISOR, MIN(depth, RF_LIMIT_FORMULA_DEPTH));
    answer = play(&game, lts->firsts[0], lts->firsts[1], rounds, &pair);
  }
  *formula = answer == RF_NO && pair->n_parts <= RF_LIMIT_FORMULA_PARTS ? pair->formula : NULL;
  rf_store_free(game.memo);
  g_free(game.scratch.at);
  return answer == RF_YES && rounds < depth ? RF_UNDECIDED : answer;
}
