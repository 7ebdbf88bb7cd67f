/* The table is a hash table with linear probing, as in table.c. Most probes look only at its tags,
 * which are few enough to stay in the fastest cache. */
#include "core/explore/lifted/local-states.h"

enum {
  BYTES_A_MEMO = 48, /* an estimate, as GLib does not tell the size of a hash table */
  FIRST_SLOTS = 64,
  /* Every inline datum is looked for in vain, and that ends at the first slot if most are free. */
  SLOTS_A_DATUM = 4,
  /* One thread numbers so many in a few milliseconds, and they take 32 KiB of tags. */
  ALLOWANCE = 7000,
  /* Beyond those, a datum must serve so many states to be worth a number. */
  STATES_A_DATUM = 8,
  /* A kind with less than this share of the allowance is not what fills the table. */
  KIND_SHARE = 32,
  /* Every successor repeats an inline datum, so one with more bytes is numbered in any case. */
  MOST_INLINE = 1024,
};

RfData *rf_data_new(guint allowance) {
  RfData *data = g_new(RfData, 1);
  *data = (RfData){.tags = g_new0(guint8, FIRST_SLOTS),
                   .numbers = g_new(guint, FIRST_SLOTS),
                   .mask = FIRST_SLOTS - 1,
                   .store = rf_store_new(),
                   .memo = rf_memo_new(),
                   .allowance = allowance != 0 ? allowance : ALLOWANCE};
  *rf_vector_add(&data->numbered) = (RfDatum){0};
  return data;
}

void rf_data_free(RfData *data) {
  g_free(data->numbered.at);
  g_free(data->tags);
  g_free(data->numbers);
  g_hash_table_unref(data->memo);
  rf_store_free(data->store);
  g_free(data);
}

gsize rf_data_bytes(const RfData *data) {
  return (data->mask + 1) * (1 + sizeof(guint)) + data->numbered.length * sizeof(RfDatum) +
         rf_store_size(data->store) + (gsize)g_hash_table_size(data->memo) * BYTES_A_MEMO;
}

static inline gint compare_data(const RfDatum *a, const RfDatum *b) {
  if (a->hash != b->hash)
    return a->hash < b->hash ? -1 : 1;
  if (a->kind != b->kind)
    return a->kind->id < b->kind->id ? -1 : 1;
  gint comparison = 0;
  for (guint i = 0, n = a->kind->n_holes; i < n && comparison == 0; i++)
    if (a->cells[i] != b->cells[i])
      comparison = rf_cells_compare(a->cells[i], b->cells[i]);
  return comparison;
}

RfDatum rf_datum_keep(RfStore *store, const RfDatum *datum) {
  const guint n = datum->kind->n_holes;
  RfCell *cells = rf_store_alloc(store, n * sizeof(RfCell) +
                                            (datum->n_boxed > 0 ? datum->n_boxed + RF_SLACK : 0));
  guint8 *to = (guint8 *)(cells + n);
  for (guint i = 0; i < n; i++) {
    cells[i] = rf_cell_is_box(datum->cells[i]) ? rf_boxed_at(to) : datum->cells[i];
    if (rf_cell_is_box(cells[i]))
      to = rf_cell_write(to, datum->cells[i]);
  }
  return (RfDatum){datum->kind, cells, datum->hash, datum->n_boxed};
}

static inline guint8 tag_of(guint hash) {
  return (guint8)(hash >> (RF_HALF_BITS - CHAR_BIT) | 1);
}

/* 0 if it has none. */
static inline guint find_number(const RfData *data, const RfDatum *datum) {
  for (gsize at = datum->hash & data->mask; data->tags[at] != 0; at = (at + 1) & data->mask)
    if (data->tags[at] == tag_of(datum->hash) &&
        compare_data(&data->numbered.at[data->numbers[at]], datum) == 0)
      return data->numbers[at];
  return 0;
}

static void fill_slot(RfData *data, guint number) {
  const guint hash = data->numbered.at[number].hash;
  gsize at = hash & data->mask;
  while (data->tags[at] != 0)
    at = (at + 1) & data->mask;
  data->tags[at] = tag_of(hash);
  data->numbers[at] = number;
}

static void grow(RfData *data) {
  g_free(data->tags);
  data->mask = 2 * data->mask + 1;
  data->tags = g_new0(guint8, data->mask + 1);
  data->numbers = g_renew(guint, data->numbers, data->mask + 1);
  for (guint number = 1; number < data->numbered.length; number++)
    fill_slot(data, number);
}

static guint add_numbered(RfData *data, const RfDatum *datum) {
  const guint number = (guint)data->numbered.length;
  *rf_vector_add(&data->numbered) = rf_datum_keep(data->store, datum);
  fill_slot(data, number);
  ((RfKind *)datum->kind)->n_numbered++;
  if (data->numbered.length > data->mask / SLOTS_A_DATUM)
    grow(data);
  return number;
}

static gboolean close_if_crowding(const RfKinds *kinds, const RfKind *kind) {
  const RfData *data = kinds->data;
  if (data->numbered.length <= data->allowance + kinds->n_states / STATES_A_DATUM ||
      kind->n_numbered < data->allowance / KIND_SHARE)
    return FALSE;
  ((RfKind *)kind)->is_closed = TRUE;
  return TRUE;
}

RfDataView rf_data_view_new(const RfKinds *kinds) {
  return (RfDataView){kinds, kinds->data, .arena.values = kinds->model->store};
}

void rf_data_view_clear(RfDataView *view) {
  g_free(view->inlined.at);
  g_free(view->order.at);
  rf_cell_arena_clear(&view->arena);
}

/* Field by field: a processor stalls on reading whole what has just been written in pieces. */
static inline guint add_inline(RfDataView *view, const volatile RfDatum *datum) {
  RfDatum *added = rf_vector_add(&view->inlined);
  added->kind = datum->kind;
  added->cells = datum->cells;
  added->hash = datum->hash;
  added->n_boxed = datum->n_boxed;
  return RF_INLINE | (guint)(view->inlined.length - 1);
}

guint rf_data_view_add(RfDataView *view, const RfDatum *datum, gboolean alone) {
  const guint number = find_number(view->data, datum);
  if (number != 0)
    return number;
  const gboolean is_large = datum->n_boxed + datum->kind->n_holes > MOST_INLINE;
  if (G_UNLIKELY(!datum->kind->is_closed || is_large)) {
    if (!alone)
      return RF_NONE;
    if (is_large || !close_if_crowding(view->kinds, datum->kind))
      return add_numbered(view->data, datum);
  }
  return add_inline(view, datum);
}

guint rf_data_view_read(RfDataView *view, const guint8 **from) {
  const guint8 *at = *from;
  const RfKind *kind = view->kinds->all.at[rf_read_number(&at)];
  RfCell *cells = rf_cells_new(&view->arena, kind->n_holes);
  RfDigest digest = rf_digest_new(kind);
  for (RfCell *cell = cells, *end = cells + kind->n_holes; cell < end; cell++)
    rf_digest_add(&digest, *cell = rf_cell_read(&at));
  *from = at;
  *rf_vector_add(&view->inlined) = rf_digest_end(&digest, kind, cells);
  return RF_INLINE | (guint)(view->inlined.length - 1);
}

/* Each of these words is a hash, and a place in @members. */
static gint compare_places(const RfDataView *view, const guint *members, guint64 a, guint64 b) {
  return compare_data(rf_datum(view, members[rf_low_half(a)]),
                      rf_datum(view, members[rf_low_half(b)]));
}

/* They are sorted by their hashes, and then the few that collide by their cells. */
void rf_data_view_rank(RfDataView *view, guint *members, guint n_members) {
  view->order.length = 0;
  for (guint p = 0; p < n_members; p++)
    if (members[p] & RF_INLINE)
      *rf_vector_add(&view->order) = rf_join_halves(rf_datum(view, members[p])->hash, p);
  guint64 *order = view->order.at;
  if (view->order.length <= 1)
    return;
  rf_sort_words(order, view->order.length);
  for (gsize i = 1; i < view->order.length; i++) {
    const guint64 moved = order[i];
    gsize place = i;
    for (; place > 0 && compare_places(view, members, order[place - 1], moved) > 0; place--)
      order[place] = order[place - 1];
    order[place] = moved;
  }
  for (gsize i = 0; i < view->order.length; i++) {
    const RfDatum datum = *rf_datum(view, members[rf_low_half(order[i])]);
    if (i == 0 || compare_places(view, members, order[i - 1], order[i]) != 0)
      *rf_vector_add(&view->inlined) = datum;
    members[rf_low_half(order[i])] = RF_INLINE | (guint)(view->inlined.length - 1);
  }
}
