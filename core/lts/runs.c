#include "core/lts/runs.h"

typedef struct {
  RfTransition arrival;
  guint n_shown;
  gsize before;
} Visit;

static GArray *run_to(const Visit *visits, gsize last) {
  guint length = 0;
  for (gsize i = last; i != 0; i = visits[i].before)
    length++;
  GArray *run = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(RfTransition)), length);
  for (gsize i = last; i != 0; i = visits[i].before)
    g_array_index(run, RfTransition, --length) = visits[i].arrival;
  return run;
}

GArray *rf_lts_follow_trace(const RfLts *lts, guint side, const GArray *labels, gboolean weak,
                            const guint8 *goal, guint *n_shown) {
  RF_VECTOR(Visit) visits = {0};
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  gsize best = 0;
  *rf_vector_add(&visits) = (Visit){{RF_TAU, lts->firsts[side]}};
  for (gsize i = 0; i < visits.length; i++) {
    const Visit visit = visits.at[i];
    const gboolean whole = visit.n_shown == labels->len;
    const gboolean arrived = whole && (goal == NULL || goal[visit.arrival.target]);
    best = arrived || visit.n_shown > visits.at[best].n_shown ? i : best;
    if (arrived)
      break;
    RF_EACH_TRANSITION (next, lts, visit.arrival.target) {
      const gboolean shows = !whole && next->label == g_array_index(labels, guint, visit.n_shown);
      const guint count = visit.n_shown + (shows ? 1 : 0);
      const guint64 key = (guint64)count * lts->n_states + next->target;
      if ((shows || (weak && next->label == RF_TAU)) &&
          g_hash_table_add(seen, g_memdup2(&key, sizeof key)))
        *rf_vector_add(&visits) = (Visit){*next, count, i};
    }
  }
  GArray *run = run_to(visits.at, best);
  *n_shown = visits.at[best].n_shown;
  g_free(visits.at);
  return run;
}

/* Two spaces number their labels each in its own way. */
static guint label_in(const RfSpace *space, const RfLabelInfo *label) {
  guint number = 0;
  while (!g_str_equal(rf_space_label(space, number)->key, label->key))
    number++;
  return number;
}

GStrv rf_lts_name_run(const RfLts *lts, const GArray *run, RfState **state) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  if (run->len > RF_LIMIT_WITNESS_STEPS)
    return NULL;
  for (guint i = 0; i < run->len; i++) {
    RfTransition next = g_array_index(run, RfTransition, i);
    RfSpace *space = rf_lts_space_of(lts, &next.target);
    const guint label =
        space == lts->spaces[0] ? next.label : label_in(space, lts->labels->pdata[next.label]);
    g_autoptr(RfStep) step = rf_space_realise(space, *state, label, next.target);
    if (step == NULL)
      return NULL;
    g_autofree char *name = rf_step_name(step);
    g_strv_builder_add(names, name);
    rf_state_unref(*state);
    *state = rf_state_ref(step->after);
  }
  return g_strv_builder_end(names);
}

GArray *rf_space_find_run(const RfSpace *space, guint from, guint target, const guint *classes,
                          gboolean silent) {
  RF_VECTOR(Visit) visits = {0};
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GArray *run = NULL;
  *rf_vector_add(&visits) = (Visit){{RF_TAU, from}};
  for (gsize i = 0; i < visits.length && run == NULL; i++) {
    const guint state = visits.at[i].arrival.target;
    if (state >= space->n_expanded)
      continue;
    RF_EACH_TRANSITION (next, space, state) {
      if (run != NULL || (silent && next->label != RF_TAU) ||
          !g_hash_table_add(seen, GUINT_TO_POINTER(next->target)))
        continue;
      *rf_vector_add(&visits) = (Visit){*next, 0, i};
      if ((classes != NULL ? classes[next->target] : next->target) == target)
        run = run_to(visits.at, visits.length - 1);
    }
  }
  g_free(visits.at);
  return run;
}

guint rf_lts_find_livelock(const RfLts *lts) {
  g_autofree guint *cycles = g_new(guint, lts->n_states);
  rf_lts_find_cycles(lts, cycles);
  for (guint state = 0; state < lts->n_states; state++)
    RF_EACH_TRANSITION (next, lts, state)
      if (next->label == RF_TAU && cycles[next->target] == cycles[state])
        return state;
  return RF_NONE;
}

gboolean rf_lts_name_livelock(const RfLts *lts, guint state, GStrv *run, GStrv *loop) {
  const RfSpace *space = lts->spaces[0];
  g_autoptr(RfState) real = rf_state_ref(space->first);
  g_autoptr(GArray) lead = state != 0 ? rf_space_find_run(space, 0, state, NULL, FALSE)
                                      : g_array_new(FALSE, FALSE, sizeof(RfTransition));
  g_autoptr(GArray) cycle = rf_space_find_run(space, state, state, NULL, TRUE);
  *run = rf_lts_name_run(lts, lead, &real);
  *loop = *run != NULL ? rf_lts_name_run(lts, cycle, &real) : NULL;
  return *loop != NULL;
}
