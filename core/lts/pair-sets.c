/* Along a chain of τs, each state reaches all that the next one does and a little more. Written
 * out, those sets take the square of its length. So a set is a Patricia tree whose nodes are
 * interned (Okasaki and Gill, "Fast mergeable integer maps", 1998): a union copies only the paths
 * on which the two differ. A leaf holds many pairs, so that a small set is a plain sorted row.
 *
 * Invariant: a set of up to LEAF_PAIRS is a leaf, and any other forks at the highest bit in which
 * its pairs differ. So a set has just one tree. */
#include "core/lts/pair-sets.h"

enum { LEAF_PAIRS = 32, MEMO_BITS = 14 };

/* A result that is remembered until another takes its place. */
typedef struct {
  guint64 operands; /* 0 if there is none */
  RfPairSet result;
} Memo;

struct RfPairSets {
  RfRows rows; /* a set is twice its row's number, plus one for a fork */
  Memo unions[1 << MEMO_BITS];
  Memo relabellings[1 << MEMO_BITS];
  gboolean has_memos;
  /* The set being built: */
  RfWords loose;
  RfPairSet forks;
};

/* The pairs of a set agree with `sample` above `bit`, and some differ there. It is 0 for one pair.
 */
typedef struct {
  guint64 sample;
  guint64 bit;
} Spread;

static gboolean is_fork(RfPairSet set) {
  return set % 2 == 1;
}

static guint64 highest_bit(guint64 word) {
  return word != 0 ? G_GUINT64_CONSTANT(1) << (rf_bit_length(word) - 1) : 0;
}

static guint64 lowest_bit(guint64 word) {
  return word & -word;
}

/* A fork's row is its common bits followed by a single one, and then its two halves. */
static RfPairSet fork_new(RfPairSets *sets, Spread spread, RfPairSet low, RfPairSet high) {
  const guint64 row[] = {(spread.sample & -spread.bit) | spread.bit, rf_join_halves(high, low)};
  return 2 * rf_rows_number(&sets->rows, row, G_N_ELEMENTS(row)) + 1;
}

static const guint64 *row_of(const RfPairSets *sets, RfPairSet set, guint *length) {
  return rf_rows_get(&sets->rows, set / 2, length);
}

static Spread spread_of(const RfPairSets *sets, RfPairSet set) {
  guint length = 0;
  const guint64 *row = row_of(sets, set, &length);
  return (Spread){row[0],
                  is_fork(set) ? lowest_bit(row[0]) : highest_bit(row[0] ^ row[length - 1])};
}

static gsize count_without(const guint64 *pairs, gsize length, guint64 bit) {
  gsize count = 0;
  while (count < length && (pairs[count] & bit) == 0)
    count++;
  return count;
}

static RfPairSet from_sorted(RfPairSets *sets, const guint64 *pairs, gsize length) {
  if (length <= LEAF_PAIRS)
    return 2 * rf_rows_number(&sets->rows, pairs, length);
  const Spread spread = {pairs[0], highest_bit(pairs[0] ^ pairs[length - 1])};
  const gsize n_low = count_without(pairs, length, spread.bit);
  const RfPairSet low = from_sorted(sets, pairs, n_low);
  return fork_new(sets, spread, low, from_sorted(sets, pairs + n_low, length - n_low));
}

static guint copy_leaf(const RfPairSets *sets, RfPairSet leaf, guint label, guint64 *out) {
  guint length = 0;
  const guint64 *row = row_of(sets, leaf, &length);
  for (guint i = 0; i < length; i++)
    out[i] = row[i] | rf_join_halves(label, 0);
  return length;
}

/* Into those without @bit and those with it. They must agree in all higher bits. */
static void divide(RfPairSets *sets, RfPairSet set, guint64 bit, RfPairSet halves[2]) {
  const Spread spread = spread_of(sets, set);
  guint length = 0;
  if (spread.bit != bit) {
    halves[0] = (spread.sample & bit) == 0 ? set : RF_NO_PAIRS;
    halves[1] = (spread.sample & bit) != 0 ? set : RF_NO_PAIRS;
  } else if (is_fork(set)) {
    halves[0] = rf_low_half(row_of(sets, set, &length)[1]);
    halves[1] = rf_high_half(row_of(sets, set, &length)[1]);
  } else {
    guint64 pairs[LEAF_PAIRS];
    length = copy_leaf(sets, set, 0, pairs);
    const gsize n_low = count_without(pairs, length, bit);
    halves[0] = from_sorted(sets, pairs, n_low);
    halves[1] = from_sorted(sets, pairs + n_low, length - n_low);
  }
}

static Memo *memo_for(RfPairSets *sets, Memo *memos, guint64 operands) {
  sets->has_memos = TRUE;
  return &memos[operands * RF_GOLDEN_RATIO >> (RF_WORD_BITS - MEMO_BITS)];
}

static RfPairSet unite_leaves(RfPairSets *sets, RfPairSet a, RfPairSet b) {
  guint lengths[2] = {0, 0};
  const guint64 *x = row_of(sets, a, &lengths[0]);
  const guint64 *y = row_of(sets, b, &lengths[1]);
  guint64 pairs[2 * LEAF_PAIRS];
  guint length = 0;
  for (guint i = 0, k = 0; i < lengths[0] || k < lengths[1]; length++) {
    pairs[length] = k == lengths[1] || (i < lengths[0] && x[i] < y[k]) ? x[i] : y[k];
    i += i < lengths[0] && x[i] == pairs[length];
    k += k < lengths[1] && y[k] == pairs[length];
  }
  return length == lengths[0] ? a : length == lengths[1] ? b : from_sorted(sets, pairs, length);
}

static RfPairSet unite(RfPairSets *sets, RfPairSet a, RfPairSet b) {
  if (a == b || a == RF_NO_PAIRS || b == RF_NO_PAIRS)
    return MAX(a, b);
  if (!is_fork(a) && !is_fork(b))
    return unite_leaves(sets, a, b);
  const guint64 operands = rf_join_halves(MIN(a, b), MAX(a, b));
  Memo *memo = memo_for(sets, sets->unions, operands);
  if (memo->operands == operands)
    return memo->result;
  const Spread x = spread_of(sets, a);
  const Spread y = spread_of(sets, b);
  const Spread both = {x.sample, highest_bit(x.bit | y.bit | (x.sample ^ y.sample))};
  RfPairSet of_a[2];
  RfPairSet of_b[2];
  divide(sets, a, both.bit, of_a);
  divide(sets, b, both.bit, of_b);
  const RfPairSet low = unite(sets, of_a[0], of_b[0]);
  const RfPairSet result = fork_new(sets, both, low, unite(sets, of_a[1], of_b[1]));
  *memo = (Memo){operands, result};
  return result;
}

static RfPairSet relabel(RfPairSets *sets, RfPairSet set, guint label) {
  if (!is_fork(set)) {
    guint64 pairs[LEAF_PAIRS];
    return from_sorted(sets, pairs, copy_leaf(sets, set, label, pairs));
  }
  const guint64 operands = rf_join_halves(label, set);
  Memo *memo = memo_for(sets, sets->relabellings, operands);
  if (memo->operands == operands)
    return memo->result;
  Spread spread = spread_of(sets, set);
  RfPairSet halves[2];
  divide(sets, set, spread.bit, halves);
  spread.sample |= rf_join_halves(label, 0);
  const RfPairSet low = relabel(sets, halves[0], label);
  const RfPairSet result = fork_new(sets, spread, low, relabel(sets, halves[1], label));
  *memo = (Memo){operands, result};
  return result;
}

RfPairSets *rf_pair_sets_new(void) {
  RfPairSets *sets = g_new0(RfPairSets, 1);
  rf_pair_sets_reset(sets);
  return sets;
}

void rf_pair_sets_free(RfPairSets *sets) {
  rf_rows_clear(&sets->rows);
  g_free(sets->loose.at);
  g_free(sets);
}

void rf_pair_sets_reset(RfPairSets *sets) {
  rf_rows_reset(&sets->rows);
  rf_rows_number(&sets->rows, NULL, 0); /* RF_NO_PAIRS */
  if (!sets->has_memos)
    return;
  memset(sets->unions, 0, sizeof sets->unions);
  memset(sets->relabellings, 0, sizeof sets->relabellings);
  sets->has_memos = FALSE;
}

gsize rf_pair_sets_bytes(const RfPairSets *sets) {
  return rf_rows_bytes(&sets->rows);
}

void rf_pair_sets_add(RfPairSets *sets, guint label, guint number) {
  *rf_vector_add(&sets->loose) = rf_join_halves(label, number);
}

static void add_leaf(RfPairSets *sets, RfPairSet leaf, guint label) {
  rf_vector_reserve(&sets->loose, sets->loose.length + LEAF_PAIRS);
  sets->loose.length += copy_leaf(sets, leaf, label, sets->loose.at + sets->loose.length);
}

void rf_pair_sets_add_all(RfPairSets *sets, RfPairSet set) {
  if (is_fork(set))
    sets->forks = unite(sets, sets->forks, set);
  else
    add_leaf(sets, set, 0);
}

void rf_pair_sets_add_relabelled(RfPairSets *sets, RfPairSet set, guint label) {
  if (is_fork(set))
    rf_pair_sets_add_all(sets, relabel(sets, set, label));
  else
    add_leaf(sets, set, label);
}

RfPairSet rf_pair_sets_finish(RfPairSets *sets) {
  const gsize length = rf_sort_distinct_words(sets->loose.at, sets->loose.length);
  const RfPairSet set = unite(sets, sets->forks, from_sorted(sets, sets->loose.at, length));
  sets->loose.length = 0;
  sets->forks = RF_NO_PAIRS;
  return set;
}

gboolean rf_pair_set_contains(const RfPairSets *sets, RfPairSet set, guint label, guint number) {
  const guint64 pair = rf_join_halves(label, number);
  for (guint length = 0; is_fork(set);) {
    const guint64 *row = row_of(sets, set, &length);
    set = (pair & lowest_bit(row[0])) != 0 ? rf_high_half(row[1]) : rf_low_half(row[1]);
  }
  return rf_rows_contain(&sets->rows, set / 2, pair);
}
