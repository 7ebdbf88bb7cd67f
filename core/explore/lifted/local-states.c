/* The table is a hash table with linear probing, as in table.c. Most probes look only at its tags,
 * which are few enough to stay in the fastest cache. */
#include "core/explore/lifted/local-states.h"

enum {
  BYTES_A_MEMO = 48, /* an estimate, as GLib does not tell the size of a hash table */
  FIRST_SLOTS = 64,
  /* Every inline local state is looked for in vain, and that ends at the first slot if most are
     free. */
  SLOTS_A_LOCAL_STATE = 4,
  /* One thread numbers so many in a few milliseconds, and they take 32 KiB of tags. */
  ALLOWANCE = 7000,
  /* Beyond those, a local state must serve so many states to be worth a number. */
  STATES_A_LOCAL_STATE = 8,
  /* A control state with less than this share of the allowance is not what fills the table. */
  CONTROL_SHARE = 32,
  /* Every successor repeats an inline local state, so one with more bytes is numbered in any case.
   */
  MOST_INLINE = 1024,
};

RfLocalStates *rf_local_states_new(guint allowance) {
  RfLocalStates *locals = g_new(RfLocalStates, 1);
  *locals = (RfLocalStates){.tags = g_new0(guint8, FIRST_SLOTS),
                            .numbers = g_new(guint, FIRST_SLOTS),
                            .mask = FIRST_SLOTS - 1,
                            .store = rf_store_new(),
                            .memo = rf_memo_new(),
                            .allowance = allowance != 0 ? allowance : ALLOWANCE};
  *rf_vector_add(&locals->numbered) = (RfLocalState){0};
  return locals;
}

void rf_local_states_free(RfLocalStates *locals) {
  g_free(locals->numbered.at);
  g_free(locals->tags);
  g_free(locals->numbers);
  g_hash_table_unref(locals->memo);
  rf_store_free(locals->store);
  g_free(locals);
}

gsize rf_local_states_bytes(const RfLocalStates *locals) {
  return (locals->mask + 1) * (1 + sizeof(guint)) + locals->numbered.length * sizeof(RfLocalState) +
         rf_store_size(locals->store) + (gsize)g_hash_table_size(locals->memo) * BYTES_A_MEMO;
}

static inline gint compare_locals(const RfLocalState *a, const RfLocalState *b) {
  if (a->hash != b->hash)
    return a->hash < b->hash ? -1 : 1;
  if (a->control != b->control)
    return a->control->id < b->control->id ? -1 : 1;
  gint comparison = 0;
  for (guint i = 0, n = a->control->n_holes; i < n && comparison == 0; i++)
    if (a->cells[i] != b->cells[i])
      comparison = rf_cells_compare(a->cells[i], b->cells[i]);
  return comparison;
}

RfLocalState rf_local_state_keep(RfStore *store, const RfLocalState *local) {
  const guint n = local->control->n_holes;
  RfCell *cells = rf_store_alloc(store, n * sizeof(RfCell) +
                                            (local->n_boxed > 0 ? local->n_boxed + RF_SLACK : 0));
  guint8 *to = (guint8 *)(cells + n);
  for (guint i = 0; i < n; i++) {
    cells[i] = rf_cell_is_box(local->cells[i]) ? rf_boxed_at(to) : local->cells[i];
    if (rf_cell_is_box(cells[i]))
      to = rf_cell_write(to, local->cells[i]);
  }
  return (RfLocalState){local->control, cells, local->hash, local->n_boxed};
}

static inline guint8 tag_of(guint hash) {
  return (guint8)(hash >> (RF_HALF_BITS - CHAR_BIT) | 1);
}

/* 0 if it has none. */
static inline guint find_number(const RfLocalStates *locals, const RfLocalState *local) {
  for (gsize at = local->hash & locals->mask; locals->tags[at] != 0; at = (at + 1) & locals->mask)
    if (locals->tags[at] == tag_of(local->hash) &&
        compare_locals(&locals->numbered.at[locals->numbers[at]], local) == 0)
      return locals->numbers[at];
  return 0;
}

static void fill_slot(RfLocalStates *locals, guint number) {
  const guint hash = locals->numbered.at[number].hash;
  gsize at = hash & locals->mask;
  while (locals->tags[at] != 0)
    at = (at + 1) & locals->mask;
  locals->tags[at] = tag_of(hash);
  locals->numbers[at] = number;
}

static void grow(RfLocalStates *locals) {
  g_free(locals->tags);
  locals->mask = 2 * locals->mask + 1;
  locals->tags = g_new0(guint8, locals->mask + 1);
  locals->numbers = g_renew(guint, locals->numbers, locals->mask + 1);
  for (guint number = 1; number < locals->numbered.length; number++)
    fill_slot(locals, number);
}

static guint add_numbered(RfLocalStates *locals, const RfLocalState *local) {
  const guint number = (guint)locals->numbered.length;
  *rf_vector_add(&locals->numbered) = rf_local_state_keep(locals->store, local);
  fill_slot(locals, number);
  ((RfControl *)local->control)->n_numbered++;
  if (locals->numbered.length > locals->mask / SLOTS_A_LOCAL_STATE)
    grow(locals);
  return number;
}

static gboolean close_if_crowding(const RfControls *controls, const RfControl *control) {
  const RfLocalStates *locals = controls->locals;
  if (locals->numbered.length <= locals->allowance + controls->n_states / STATES_A_LOCAL_STATE ||
      control->n_numbered < locals->allowance / CONTROL_SHARE)
    return FALSE;
  ((RfControl *)control)->is_closed = TRUE;
  return TRUE;
}

RfLocalView rf_local_view_new(const RfControls *controls) {
  return (RfLocalView){controls, controls->locals, .arena.values = controls->model->store};
}

void rf_local_view_clear(RfLocalView *view) {
  g_free(view->inlined.at);
  g_free(view->order.at);
  rf_cell_arena_clear(&view->arena);
}

/* Field by field: a processor stalls on reading whole what has just been written in pieces. */
static inline guint add_inline(RfLocalView *view, const volatile RfLocalState *local) {
  RfLocalState *added = rf_vector_add(&view->inlined);
  added->control = local->control;
  added->cells = local->cells;
  added->hash = local->hash;
  added->n_boxed = local->n_boxed;
  return RF_INLINE | (guint)(view->inlined.length - 1);
}

guint rf_local_view_add(RfLocalView *view, const RfLocalState *local, gboolean alone) {
  const guint number = find_number(view->locals, local);
  if (number != 0)
    return number;
  const gboolean is_large = local->n_boxed + local->control->n_holes > MOST_INLINE;
  if (G_UNLIKELY(!local->control->is_closed || is_large)) {
    if (!alone)
      return RF_NONE;
    if (is_large || !close_if_crowding(view->controls, local->control))
      return add_numbered(view->locals, local);
  }
  return add_inline(view, local);
}

guint rf_local_view_read(RfLocalView *view, const guint8 **from) {
  const guint8 *at = *from;
  const RfControl *control = view->controls->all.at[rf_read_number(&at)];
  RfCell *cells = rf_cells_new(&view->arena, control->n_holes);
  RfDigest digest = rf_digest_new(control);
  for (RfCell *cell = cells, *end = cells + control->n_holes; cell < end; cell++)
    rf_digest_add(&digest, *cell = rf_cell_read(&at));
  *from = at;
  *rf_vector_add(&view->inlined) = rf_digest_end(&digest, control, cells);
  return RF_INLINE | (guint)(view->inlined.length - 1);
}

/* Each of these words is a hash, and a place in @members. */
static gint compare_places(const RfLocalView *view, const guint *members, guint64 a, guint64 b) {
  return compare_locals(rf_local_state(view, members[rf_low_half(a)]),
                        rf_local_state(view, members[rf_low_half(b)]));
}

/* They are sorted by their hashes, and then the few that collide by their cells. */
void rf_local_view_rank(RfLocalView *view, guint *members, guint n_members) {
  view->order.length = 0;
  for (guint p = 0; p < n_members; p++)
    if (members[p] & RF_INLINE)
      *rf_vector_add(&view->order) = rf_join_halves(rf_local_state(view, members[p])->hash, p);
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
    const RfLocalState local = *rf_local_state(view, members[rf_low_half(order[i])]);
    if (i == 0 || compare_places(view, members, order[i - 1], order[i]) != 0)
      *rf_vector_add(&view->inlined) = local;
    members[rf_low_half(order[i])] = RF_INLINE | (guint)(view->inlined.length - 1);
  }
}
