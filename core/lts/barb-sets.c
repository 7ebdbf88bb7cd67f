#include "core/lts/barb-sets.h"

#include "core/base/error.h"

enum {
  /* A symbol and its co-symbol have a bit each. */
  SYMBOLS_A_WORD = RF_WORD_BITS / 2,
  /* The limit applies only once repeats are dropped; this bounds the rows until then. */
  MAX_UNSORTED_ROWS = 64 * RF_LIMIT_BARBS,
};

struct RfBarbSets {
  RfStore *store;
  gsize width; /* words in a row */
  GArray *offers;
  RfWords rows;
  RfWords next;
};

RfBarbSets *rf_barb_sets_new(const RfModel *model) {
  RfBarbSets *sets = g_new0(RfBarbSets, 1);
  *sets = (RfBarbSets){rf_store_new(), model->symbols->len / SYMBOLS_A_WORD + 1,
                       g_array_new(FALSE, FALSE, sizeof(guint))};
  return sets;
}

void rf_barb_sets_free(RfBarbSets *sets) {
  rf_store_free(sets->store);
  g_array_unref(sets->offers);
  g_free(sets->rows.at);
  g_free(sets->next.at);
  g_free(sets);
}

static guint64 *add_row(const RfBarbSets *sets, RfWords *rows, const guint64 *row) {
  const gsize start = rows->length;
  rf_vector_resize(rows, start + sets->width);
  return memcpy(rows->at + start, row, sets->width * sizeof(guint64));
}

static gint compare_rows(gconstpointer a, gconstpointer b, gpointer sets) {
  return memcmp(a, b, ((const RfBarbSets *)sets)->width * sizeof(guint64));
}

/* Makes the distinct rows of `next`, sorted, the `rows`. */
static gboolean take_next(RfBarbSets *sets, GError **error) {
  const gsize width = sets->width;
  g_qsort_with_data(sets->next.at, (gint)(sets->next.length / width), width * sizeof(guint64),
                    compare_rows, sets);
  sets->rows.length = 0;
  for (gsize at = 0; at < sets->next.length; at += width)
    if (at == 0 || compare_rows(sets->next.at + at, sets->next.at + at - width, sets) != 0)
      add_row(sets, &sets->rows, sets->next.at + at);
  return sets->rows.length / width <= RF_LIMIT_BARBS ||
         rf_refuse(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("a state has more than the limit of %d maximal barbs"),
                                       RF_LIMIT_BARBS));
}

static const RfBarbSet *intern_rows(RfBarbSets *sets) {
  rf_vector_resize(&sets->next, sets->rows.length + 1);
  sets->next.at[0] = sets->rows.length / sets->width;
  memcpy(sets->next.at + 1, sets->rows.at, sets->rows.length * sizeof(guint64));
  return rf_store_intern(sets->store, sets->next.at, sets->next.length * sizeof(guint64));
}

/* The maximal barbs all have one size. A further location adds a member to each that it can, and
 * if there is none such, changes nothing. */
static const RfBarbSet *find_maximal(RfBarbSets *sets, GError **error) {
  const guint *offers = (const guint *)(gconstpointer)sets->offers->data;
  rf_vector_resize(&sets->rows, sets->width);
  memset(sets->rows.at, 0, sets->width * sizeof(guint64));
  for (guint at = 0; at < sets->offers->len; at += offers[at] + 1) {
    sets->next.length = 0;
    for (gsize row = 0;
         row < sets->rows.length && sets->next.length <= MAX_UNSORTED_ROWS * sets->width;
         row += sets->width)
      for (const guint *code = offers + at + 1; code <= offers + at + offers[at]; code++)
        if (!(sets->rows.at[row + rf_bit_word(*code)] & rf_bit_mask(*code))) {
          guint64 *larger = add_row(sets, &sets->next, sets->rows.at + row);
          larger[rf_bit_word(*code)] |= rf_bit_mask(*code);
        }
    if (sets->next.length > 0 && !take_next(sets, error))
      return NULL;
  }
  return intern_rows(sets);
}

/* Where the result for @key is remembered. */
static const RfBarbSet **memo_for(RfBarbSets *sets, gconstpointer key, gsize size, gsize kind) {
  return rf_store_memo(sets->store, key, size, kind * sizeof(gpointer));
}

const RfBarbSet *rf_barb_sets_of(RfBarbSets *sets, const RfLts *lts, guint state, GError **error) {
  RfSpace *space = rf_lts_space_of(lts, &state);
  rf_space_offers(space, state, sets->offers);
  /* A location that offers nothing keeps the key from being empty. */
  g_array_append_vals(sets->offers, &(guint){0}, 1);
  const RfBarbSet **memo = memo_for(sets, sets->offers->data, sets->offers->len * sizeof(guint), 1);
  if (*memo == NULL)
    *memo = find_maximal(sets, error);
  return *memo;
}

static gboolean covers(const RfBarbSets *sets, const RfBarbSet *set, const guint64 *row,
                       gboolean strictly) {
  for (const guint64 *other = set->words; other < set->words + set->n_barbs * sets->width;
       other += sets->width) {
    guint64 outside = 0;
    for (gsize w = 0; w < sets->width; w++)
      outside |= row[w] & ~other[w];
    if (outside == 0 && (!strictly || compare_rows(row, other, (gpointer)sets) != 0))
      return TRUE;
  }
  return FALSE;
}

const RfBarbSet *rf_barb_sets_join(RfBarbSets *sets, const RfBarbSet *a, const RfBarbSet *b,
                                   GError **error) {
  const RfBarbSet *const both[] = {a, b};
  if (a == b || a == NULL)
    return b;
  const RfBarbSet **memo = memo_for(sets, both, sizeof both, 2);
  if (*memo != NULL)
    return *memo;
  sets->next.length = 0;
  for (int k = 0; k < 2; k++)
    for (gsize i = 0; i < both[k]->n_barbs; i++)
      if (!covers(sets, both[1 - k], both[k]->words + i * sets->width, TRUE))
        add_row(sets, &sets->next, both[k]->words + i * sets->width);
  *memo = take_next(sets, error) ? intern_rows(sets) : NULL;
  return *memo;
}

GArray *rf_barb_sets_find_extra(const RfBarbSets *sets, const RfBarbSet *a, const RfBarbSet *b) {
  for (gsize i = 0; i < a->n_barbs; i++) {
    if (covers(sets, b, a->words + i * sets->width, FALSE))
      continue;
    g_autofree guint64 *row = g_memdup2(a->words + i * sets->width, sets->width * sizeof(guint64));
    GArray *codes = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint code = 0; code < RF_WORD_BITS * sets->width; code++) {
      const guint64 bit = row[rf_bit_word(code)] & rf_bit_mask(code);
      row[rf_bit_word(code)] ^= bit;
      if (bit != 0 && covers(sets, b, row, FALSE)) {
        row[rf_bit_word(code)] ^= bit;
        g_array_append_val(codes, code);
      }
    }
    return codes;
  }
  return NULL;
}
