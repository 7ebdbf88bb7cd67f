#include "core/lts/lts.h"

#include "core/base/invariants.h"

static RfLts *lts_new(guint n_states, gsize n_transitions, GPtrArray *labels) {
  RfLts *lts = g_new0(RfLts, 1);
  *lts = (RfLts){n_states, g_new0(gsize, (gsize)n_states + 2),
                 g_new(RfTransition, n_transitions + 1), g_ptr_array_ref(labels)};
  return lts;
}

void rf_lts_free(RfLts *lts) {
  if (!lts->is_borrowed) {
    g_free(lts->starts);
    g_free(lts->transitions);
  }
  g_ptr_array_unref(lts->labels);
  g_free(lts);
}

/* Sorts each state's transitions, and drops repeats. */
static void sort_transitions(RfLts *lts) {
  RfWords words = {0};
  gsize kept = 0;
  for (guint state = 0; state < lts->n_states; state++) {
    words.length = 0;
    RF_EACH_TRANSITION (next, lts, state)
      *rf_vector_add(&words) = rf_join_halves(next->label, next->target);
    words.length = rf_sort_distinct_words(words.at, words.length);
    lts->starts[state] = kept;
    for (gsize i = 0; i < words.length; i++)
      lts->transitions[kept++] =
          (RfTransition){rf_high_half(words.at[i]), rf_low_half(words.at[i])};
  }
  lts->starts[lts->n_states] = kept;
  g_free(words.at);
}

static void add_space(RfLts *lts, guint side, GHashTable *numbers) {
  const RfSpace *space = lts->spaces[side];
  const guint first = lts->firsts[side];
  const gsize base = lts->starts[first];
  g_autofree guint *labels = g_new0(guint, space->labels->len);
  for (guint i = 0; i < space->labels->len; i++) {
    const char *key = rf_space_label(space, i)->key;
    if (!g_hash_table_contains(numbers, key)) {
      g_hash_table_insert(numbers, (gpointer)key, GUINT_TO_POINTER(lts->labels->len));
      g_ptr_array_add(lts->labels, space->labels->pdata[i]);
    }
    labels[i] = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, key));
  }
  for (guint state = 0; state <= space->counts.states; state++)
    lts->starts[first + state] = base + space->starts[MIN(state, space->n_expanded)];
  for (gsize i = 0; i < space->starts[space->n_expanded]; i++)
    lts->transitions[base + i] =
        (RfTransition){labels[space->transitions[i].label], first + space->transitions[i].target};
}

/* The search for cycles and rf_lts_successors() stop at the first label past the one they want. */
static void check_sorted(const RfLts *lts) {
  for (guint state = 0; state < lts->n_states; state++)
    for (gsize i = lts->starts[state] + 1; i < lts->starts[state + 1]; i++)
      g_assert(lts->transitions[i - 1].label <= lts->transitions[i].label);
}

static RfLts *borrow_space(RfSpace *space) {
  RfLts *lts = g_new(RfLts, 1);
  *lts = (RfLts){space->n_expanded,
                 space->starts,
                 space->transitions,
                 g_ptr_array_copy(space->labels, NULL, NULL),
                 {space},
                 {0, space->n_expanded},
                 TRUE};
  return lts;
}

RfLts *rf_lts_new(RfSpace *first, RfSpace *second) {
  if (second == NULL && rf_space_is_complete(first))
    return borrow_space(first);
  g_autoptr(GPtrArray) labels = g_ptr_array_new();
  g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
  const RfCounts more = second != NULL ? second->counts : (RfCounts){0};
  RfLts *lts = lts_new((guint)(first->counts.states + more.states),
                       first->counts.transitions + more.transitions, labels);
  lts->spaces[0] = first;
  lts->spaces[1] = second;
  lts->firsts[1] = (guint)first->counts.states;
  add_space(lts, 0, numbers);
  if (second != NULL) {
    add_space(lts, 1, numbers);
    sort_transitions(lts);
  }
  if (RF_CHECK_INVARIANTS)
    check_sorted(lts);
  return lts;
}

/* Both ends go through @classes, unless it is NULL. */
static RfLts *regroup(const RfLts *lts, const guint *classes, guint n_classes, gboolean inert,
                      gboolean reversed) {
  RfLts *result = lts_new(n_classes, lts->starts[lts->n_states], lts->labels);
  for (int pass = 0; pass < 2; pass++) {
    for (guint state = 0; state < lts->n_states; state++) {
      RF_EACH_TRANSITION (next, lts, state) {
        const guint ends[] = {classes != NULL ? classes[state] : state,
                              classes != NULL ? classes[next->target] : next->target};
        if (inert && next->label == RF_TAU && ends[0] == ends[1])
          continue;
        if (pass == 0)
          result->starts[ends[reversed] + 2]++;
        else
          result->transitions[result->starts[ends[reversed] + 1]++] =
              (RfTransition){next->label, ends[!reversed]};
      }
    }
    for (guint state = 0; state < n_classes && pass == 0; state++)
      result->starts[state + 2] += result->starts[state + 1];
  }
  return result;
}

RfLts *rf_lts_new_quotient(const RfLts *lts, const guint *classes, guint n_classes,
                           gboolean inert) {
  RfLts *quotient = regroup(lts, classes, n_classes, inert, FALSE);
  sort_transitions(quotient);
  quotient->transitions =
      g_renew(RfTransition, quotient->transitions, quotient->starts[n_classes] + 1);
  return quotient;
}

RfLts *rf_lts_new_reverse(const RfLts *lts) {
  return regroup(lts, NULL, lts->n_states, FALSE, TRUE);
}

typedef struct {
  guint state;
  guint order;
  gsize next;
} Visit;

/* Tarjan's algorithm, on a stack of its own. */
guint rf_lts_find_cycles(const RfLts *lts, guint *cycles) {
  g_autofree guint *lows = g_new0(guint, (gsize)lts->n_states + 1);
  RF_VECTOR(Visit) path = {0};
  RfNumbers open = {0};
  guint n_cycles = 0;
  guint n_seen = 0;
  rf_fill_none(cycles, lts->n_states);
  for (guint root = 0; root < lts->n_states; root++) {
    for (guint entered = lows[root] == 0 ? root : RF_NONE; entered != RF_NONE || path.length > 0;) {
      if (entered != RF_NONE) {
        lows[entered] = ++n_seen;
        *rf_vector_add(&path) = (Visit){entered, n_seen, lts->starts[entered]};
        *rf_vector_add(&open) = entered;
      }
      Visit *top = &path.at[path.length - 1];
      const RfTransition *next =
          top->next < lts->starts[top->state + 1] && lts->transitions[top->next].label == RF_TAU
              ? &lts->transitions[top->next]
              : NULL;
      entered = next != NULL && lows[next->target] == 0 ? next->target : RF_NONE;
      if (next != NULL && entered == RF_NONE) {
        if (cycles[next->target] == RF_NONE)
          lows[top->state] = MIN(lows[top->state], lows[next->target]);
        top->next++;
      } else if (next == NULL) {
        while (lows[top->state] == top->order && cycles[top->state] == RF_NONE)
          cycles[open.at[--open.length]] = n_cycles;
        n_cycles += lows[top->state] == top->order;
        path.length--;
      }
    }
  }
  g_free(path.at);
  g_free(open.at);
  return n_cycles;
}

gboolean rf_lts_taus_descend(const RfLts *lts) {
  for (guint state = 0; state < lts->n_states; state++)
    RF_EACH_TRANSITION (next, lts, state)
      if (next->label == RF_TAU && next->target >= state)
        return FALSE;
  return TRUE;
}

RfSpace *rf_lts_space_of(const RfLts *lts, guint *state) {
  const guint side = *state >= lts->firsts[1];
  *state -= lts->firsts[side];
  return lts->spaces[side];
}

gboolean rf_lts_is_open(const RfLts *lts, guint state) {
  const RfSpace *space = lts->spaces[0] != NULL ? rf_lts_space_of(lts, &state) : NULL;
  return space != NULL && state >= space->n_expanded;
}

/* A state may be reached both before the label and after it, so each has its own mark. */
enum { BEFORE_LABEL = 1, AFTER_LABEL = 2 };

static void follow(const RfLts *lts, guint state, guint label, guint8 mark, guint8 *marks,
                   RfNumbers *out) {
  RF_EACH_TRANSITION (next, lts, state) {
    if (next->label > label)
      break;
    if (next->label == label && !(marks[next->target] & mark)) {
      marks[next->target] |= mark;
      *rf_vector_add(out) = next->target;
    }
  }
}

gboolean rf_lts_successors(const RfLts *lts, guint state, guint label, gboolean weak, guint8 *marks,
                           RfNumbers *out) {
  gboolean whole = TRUE;
  out->length = 0;
  *rf_vector_add(out) = state;
  marks[state] = BEFORE_LABEL;
  for (gsize i = 0; i < out->length && weak; i++)
    follow(lts, out->at[i], RF_TAU, BEFORE_LABEL, marks, out);
  const gsize n_before = weak && label == RF_TAU ? 0 : out->length;
  for (gsize i = 0; i < out->length && n_before > 0 && (weak || i == 0); i++)
    follow(lts, out->at[i], i < n_before ? label : RF_TAU, AFTER_LABEL, marks, out);
  for (gsize i = 0; i < out->length; i++) {
    marks[out->at[i]] = 0;
    whole &= (!weak && i > 0) || !rf_lts_is_open(lts, out->at[i]);
  }
  out->length -= n_before;
  memmove(out->at, out->at + n_before, out->length * sizeof(guint));
  return whole;
}
