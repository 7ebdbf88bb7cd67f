/* Pairs of states are found breadth first from the pair asked about, and the attacker's wins are
 * spread backwards through them: an attack wins once its last answer is lost. A pair that has not
 * been expanded counts as the defender's, so a win is real whenever it is found, and the search
 * looks for one each time that it has doubled. Complete systems are minimised first, which shrinks
 * the pairs and settles at once any two states that are bisimilar. */
#include "core/game/simulation.h"

#include "core/base/error.h"

enum { FIRST_LOOK = 64, BYTES_A_PAIR = 80 };

typedef struct {
  guint attacker;
  guint defender;
  guint rounds;      /* that the attacker needs, or RF_NONE */
  guint winning;     /* the attack that does it */
  guint last_answer; /* of those that lead here, linked through `earlier`; RF_NONE if none */
} Pair;

typedef struct {
  guint pair;
  RfTransition move;
  guint n_answers;
} Attack;

typedef struct {
  guint attack;
  guint earlier;
} Answer;

struct RfSimulation {
  const RfLts *lts; /* the quotient's, if there is one */
  RfQuotient *quotient;
  gboolean weak;
  GHashTable *numbers; /* both states, as one key -> the pair's number + 1 */
  RF_VECTOR(Pair) pairs;
  RF_VECTOR(Attack) attacks;
  RF_VECTOR(Answer) answers;
  gsize n_expanded;
  gboolean met_open; /* a pair has a state whose transitions are not known */
  guint8 *marks;
  RfNumbers successors;
  guint n_parts; /* of the formula being made */
};

static guint hash_key(gconstpointer key) {
  return (guint)rf_scramble(*(const guint64 *)key);
}

RfSimulation *rf_simulation_new(const RfLts *lts, gboolean is_complete, gboolean weak,
                                const RfBudget *budget, GError **error) {
  RfQuotient *quotient =
      is_complete
          ? rf_quotient_new(lts, weak ? RF_REFINE_WEAK : RF_REFINE_STRONG, FALSE, budget, error)
          : NULL;
  if (is_complete && quotient == NULL)
    return NULL;
  RfSimulation *simulation = g_new(RfSimulation, 1);
  *simulation = (RfSimulation){quotient != NULL ? quotient->lts : lts, quotient, weak,
                               g_hash_table_new_full(hash_key, g_int64_equal, g_free, NULL),
                               .marks = g_new0(guint8, lts->n_states)};
  return simulation;
}

void rf_simulation_free(RfSimulation *simulation) {
  g_clear_pointer(&simulation->quotient, rf_quotient_free);
  g_hash_table_unref(simulation->numbers);
  g_free(simulation->pairs.at);
  g_free(simulation->attacks.at);
  g_free(simulation->answers.at);
  g_free(simulation->successors.at);
  g_free(simulation->marks);
  g_free(simulation);
}

static guint class_of(const RfSimulation *simulation, guint state) {
  return simulation->quotient != NULL ? simulation->quotient->classes[state] : state;
}

static guint64 key_of(const RfSimulation *simulation, guint attacker, guint defender) {
  return (guint64)attacker * simulation->lts->n_states + defender;
}

static guint find_pair(const RfSimulation *simulation, guint attacker, guint defender) {
  const guint64 key = key_of(simulation, attacker, defender);
  return GPOINTER_TO_UINT(g_hash_table_lookup(simulation->numbers, &key)) - 1;
}

static guint add_pair(RfSimulation *simulation, guint attacker, guint defender) {
  const guint known = find_pair(simulation, attacker, defender);
  if (known != RF_NONE)
    return known;
  const guint64 key = key_of(simulation, attacker, defender);
  *rf_vector_add(&simulation->pairs) = (Pair){attacker, defender, RF_NONE, RF_NONE, RF_NONE};
  g_hash_table_insert(simulation->numbers, g_memdup2(&key, sizeof key),
                      GUINT_TO_POINTER(simulation->pairs.length));
  return (guint)simulation->pairs.length - 1;
}

static gboolean has_number(const RfNumbers *numbers, guint number) {
  for (gsize i = 0; i < numbers->length; i++)
    if (numbers->at[i] == number)
      return TRUE;
  return FALSE;
}

static void expand(RfSimulation *simulation, guint number) {
  const Pair pair = simulation->pairs.at[number];
  RfNumbers *answers = &simulation->successors;
  guint label = RF_NONE;
  gboolean all_known = TRUE;
  simulation->met_open |= rf_lts_is_open(simulation->lts, pair.attacker);
  RF_EACH_TRANSITION (move, simulation->lts, pair.attacker) {
    if (move->label != label)
      all_known = rf_lts_successors(simulation->lts, pair.defender, move->label, simulation->weak,
                                    simulation->marks, answers);
    label = move->label;
    simulation->met_open |= !all_known;
    /* A state simulates itself, so that answer holds for ever. */
    if (!all_known || has_number(answers, move->target))
      continue;
    *rf_vector_add(&simulation->attacks) = (Attack){number, *move, (guint)answers->length};
    for (gsize i = 0; i < answers->length; i++) {
      const guint next = add_pair(simulation, move->target, answers->at[i]);
      *rf_vector_add(&simulation->answers) =
          (Answer){(guint)simulation->attacks.length - 1, simulation->pairs.at[next].last_answer};
      simulation->pairs.at[next].last_answer = (guint)simulation->answers.length - 1;
    }
  }
}

static void win(RfSimulation *simulation, guint attack, guint rounds, RfNumbers *won) {
  const guint number = simulation->attacks.at[attack].pair;
  if (simulation->pairs.at[number].rounds != RF_NONE)
    return;
  simulation->pairs.at[number].rounds = rounds;
  simulation->pairs.at[number].winning = attack;
  *rf_vector_add(won) = number;
}

/* Pairs are won in the order of their rounds, so each gets the least. */
static void spread_wins(RfSimulation *simulation) {
  g_autofree guint *left = g_new(guint, simulation->attacks.length + 1);
  RfNumbers won = {0};
  for (gsize i = 0; i < simulation->pairs.length; i++)
    simulation->pairs.at[i].rounds = RF_NONE;
  for (guint attack = 0; attack < simulation->attacks.length; attack++) {
    left[attack] = simulation->attacks.at[attack].n_answers;
    if (left[attack] == 0)
      win(simulation, attack, 1, &won);
  }
  for (gsize i = 0; i < won.length; i++) {
    const Pair lost = simulation->pairs.at[won.at[i]];
    for (guint k = lost.last_answer; k != RF_NONE; k = simulation->answers.at[k].earlier)
      if (--left[simulation->answers.at[k].attack] == 0)
        win(simulation, simulation->answers.at[k].attack, lost.rounds + 1, &won);
  }
  g_free(won.at);
}

static GError *check_budget(const RfSimulation *simulation, const RfBudget *budget) {
  return rf_budget_check_pairs(budget, simulation->pairs.length,
                               simulation->pairs.length * BYTES_A_PAIR +
                                   simulation->attacks.length * sizeof(Attack) +
                                   simulation->answers.length * sizeof(Answer));
}

RfAnswer rf_simulation_decide(RfSimulation *simulation, guint attacker, guint defender,
                              const RfBudget *budget, GError **stopped) {
  const guint start =
      add_pair(simulation, class_of(simulation, attacker), class_of(simulation, defender));
  GError *limit = NULL;
  while (simulation->pairs.at[start].rounds == RF_NONE &&
         simulation->n_expanded < simulation->pairs.length && limit == NULL) {
    const gsize end = 2 * simulation->n_expanded + FIRST_LOOK;
    while (simulation->n_expanded < MIN(end, simulation->pairs.length) && limit == NULL) {
      expand(simulation, (guint)simulation->n_expanded++);
      limit = check_budget(simulation, budget);
    }
    spread_wins(simulation);
  }
  if (simulation->pairs.at[start].rounds != RF_NONE) {
    g_clear_error(&limit);
    return RF_NO;
  }
  if (limit != NULL)
    g_propagate_error(stopped, limit);
  return limit != NULL || simulation->met_open ? RF_UNDECIDED : RF_YES;
}

guint rf_simulation_distance(const RfSimulation *simulation, guint attacker, guint defender) {
  const guint pair =
      find_pair(simulation, class_of(simulation, attacker), class_of(simulation, defender));
  return pair != RF_NONE ? simulation->pairs.at[pair].rounds : RF_NONE;
}

/* The attacker can make its winning move, and then do what each answer cannot. */
static const RfFormula *tell(RfSimulation *simulation, RfStore *store, guint attacker,
                             guint defender) {
  const Pair pair = simulation->pairs.at[find_pair(simulation, attacker, defender)];
  if (pair.rounds > RF_LIMIT_FORMULA_DEPTH || ++simulation->n_parts > RF_LIMIT_FORMULA_PARTS)
    return NULL;
  const RfTransition move = simulation->attacks.at[pair.winning].move;
  RfNumbers answers = {0};
  rf_lts_successors(simulation->lts, defender, move.label, simulation->weak, simulation->marks,
                    &answers);
  g_autofree guint *all = answers.at;
  g_autoptr(GHashTable) parts = g_hash_table_new(NULL, NULL);
  const RfFormula *body = NULL;
  for (gsize i = 0; i < answers.length; i++) {
    const RfFormula *part = tell(simulation, store, move.target, all[i]);
    if (part == NULL)
      return NULL;
    if (g_hash_table_add(parts, (gpointer)part))
      body = rf_formula_and(store, body, part);
  }
  return rf_formula_can(store, simulation->lts->labels->pdata[move.label], simulation->weak, body);
}

const RfFormula *rf_simulation_distinguish(RfSimulation *simulation, RfStore *store, guint attacker,
                                           guint defender) {
  simulation->n_parts = 0;
  return tell(simulation, store, class_of(simulation, attacker), class_of(simulation, defender));
}
