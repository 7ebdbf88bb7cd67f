#include "tests/support/plain-space.h"

#include "core/semantics/deadlock.h"

enum { MOST_LOCATIONS = 7, MOST_SPENT = 30, MOST_SYMBOLS = 8, MOST_COPIES = 2 * MOST_SYMBOLS };

/* g_intern_string() drops its old tables as it grows, which the leak checker reports. */
static const char *intern(const char *text) {
  static GStringChunk *strings;
  strings = strings != NULL ? strings : g_string_chunk_new(4096);
  return g_string_chunk_insert_const(strings, text);
}

/* Does @proc use @symbol freely: 1 if it spells it out, 2 if a constant that it calls does,
 * or a `\\` names it. */
static guint use_of(const RfProc *proc, const RfSymbol *symbol, GHashTable *entered) {
  guint use =
      (proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT) && proc->symbol == symbol ? 1
                                                                                              : 0;
  for (guint i = 0; proc->kind == RF_PROC_RESTRICT && i < proc->n_items; i++)
    if (proc->symbols[i] == symbol)
      return proc->insulates ? 2 : 0;
  if (proc->kind == RF_PROC_CALL && g_hash_table_add(entered, (gpointer)proc->definition))
    return use_of(proc->definition->body, symbol, entered) != 0 ? 2 : 0;
  for (guint i = 0; i < proc->n_children; i++)
    use |= use_of(proc->children[i], symbol, entered);
  return use;
}

typedef struct {
  guint location;
  guint n_private;
  guint copies[MOST_COPIES]; /* scope * MOST_SYMBOLS + symbol */
  gboolean tied[MOST_COPIES];
  gboolean insulation[MOST_COPIES]; /* it is the copy of a `\\`, which renames nothing */
} Place;

typedef struct {
  RfState *state;
  guint n_places;
  gboolean dropped_nil;
  Place places[MOST_LOCATIONS];
} View;

static void add_copies(Place *place, const RfLocation *at, const RfSymbol *symbol) {
  g_autoptr(GHashTable) entered = g_hash_table_new(NULL, NULL);
  const RfBinding binding = rf_privacy_binding(at->privacy, symbol);
  const guint scopes[] = {binding.scope, binding.insulation};
  guint use = 0;
  for (guint i = 0; i < at->sum->n_offers && scopes[0] + scopes[1] != 0; i++)
    use |= use_of(at->sum->offers[i].prefix, symbol, entered);
  for (int k = 0; k < 2; k++) {
    if (use == 0 || scopes[k] == 0)
      continue;
    place->tied[place->n_private] = use >= 2 || binding.insulation != 0;
    place->insulation[place->n_private] = k == 1;
    place->copies[place->n_private++] = scopes[k] * MOST_SYMBOLS + symbol->index;
  }
}

static gboolean view_of(RfState *state, View *view) {
  *view = (View){state};
  g_assert_cmpuint(state->model->symbols->len, <=, MOST_SYMBOLS);
  for (guint p = 0; p < state->n_locations; p++) {
    const RfSum *sum = state->locations[p].sum;
    view->dropped_nil |= sum->n_offers == 0 && !sum->has_idle;
    if (sum->n_offers == 0)
      continue;
    if (view->n_places == MOST_LOCATIONS)
      return FALSE;
    Place *place = &view->places[view->n_places++];
    place->location = p;
    for (guint s = 0; s < state->model->symbols->len; s++)
      add_copies(place, &state->locations[p], state->model->symbols->pdata[s]);
  }
  return state->n_locations <= MOST_SPENT;
}

static gint compare_strings(gconstpointer a, gconstpointer b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *joined(GPtrArray *parts, const char *between) {
  g_ptr_array_sort(parts, compare_strings);
  g_ptr_array_add(parts, NULL);
  g_autofree char *text = g_strjoinv(between, (GStrv)parts->pdata);
  return intern(text);
}

/* The location's term, with its private symbols called after @copies. */
static const char *text_of(const View *view, const Place *place, const guint *copies) {
  const RfModel *model = view->state->model;
  const RfSum *sum = view->state->locations[place->location].sum;
  g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < place->n_private; i++) {
    g_autofree char *name = g_strdup_printf("#%u", copies[i]);
    if (!place->insulation[i])
      g_hash_table_insert(names, model->symbols->pdata[place->copies[i] % MOST_SYMBOLS],
                          (gpointer)intern(name));
    if (place->tied[i])
      g_ptr_array_add(parts, g_strdup_printf("%u %s %s", place->copies[i] % MOST_SYMBOLS,
                                             place->insulation[i] ? "in" : "is", name));
  }
  for (guint i = 0; i < sum->n_offers; i++) {
    RfPrinter printer = rf_printer_for_string(model->store, g_string_new(NULL));
    printer.canonical = TRUE;
    printer.renamed = names;
    rf_print_proc(&printer, sum->offers[i].prefix, sum->offers[i].env);
    g_ptr_array_add(parts, g_string_free(printer.sink, FALSE));
  }
  g_ptr_array_add(parts, g_strdup(sum->has_idle ? "*" : ""));
  return joined(parts, "\n");
}

typedef struct {
  const View *a;
  const View *b;
  guint images[MOST_LOCATIONS];
  guint copies[MOST_LOCATIONS][MOST_COPIES]; /* the images of each place's */
} Bijection;

static gboolean map_place(Bijection *map, guint index);

static gboolean map_copy(Bijection *map, guint index, guint slot) {
  const Place *from = &map->a->places[index];
  const Place *to = &map->b->places[map->images[index]];
  if (slot == from->n_private)
    return text_of(map->a, from, map->copies[index]) == text_of(map->b, to, to->copies) &&
           map_place(map, index + 1);
  for (guint k = 0; k < to->n_private; k++) {
    gboolean consistent = TRUE;
    for (guint p = 0; p <= index; p++)
      for (guint i = 0; i < (p < index ? map->a->places[p].n_private : slot); i++)
        consistent &= (map->a->places[p].copies[i] == from->copies[slot]) ==
                      (map->copies[p][i] == to->copies[k]);
    map->copies[index][slot] = to->copies[k];
    if (consistent && map_copy(map, index, slot + 1))
      return TRUE;
  }
  return FALSE;
}

static gboolean adjacent(const View *view, guint p, guint q) {
  return rf_state_find_edge(view->state, view->places[p].location, view->places[q].location) !=
         RF_NONE;
}

static gboolean map_place(Bijection *map, guint index) {
  for (guint image = 0; image < map->b->n_places && index < map->a->n_places; image++) {
    gboolean fits = map->a->places[index].n_private == map->b->places[image].n_private;
    for (guint p = 0; p < index && fits; p++)
      fits = map->images[p] != image &&
             adjacent(map->a, p, index) == adjacent(map->b, map->images[p], image);
    map->images[index] = image;
    if (fits && map_copy(map, index, 0))
      return TRUE;
  }
  return index == map->a->n_places;
}

/* Equal for states that are the same, which spares most comparisons. */
static const char *outline_of(const View *view) {
  static const guint anonymous[MOST_COPIES] = {0};
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  for (guint p = 0; p < view->n_places; p++)
    g_ptr_array_add(parts, (gpointer)text_of(view, &view->places[p], anonymous));
  g_ptr_array_add(parts, (gpointer)(view->dropped_nil ? "0" : ""));
  return joined(parts, "|");
}

static const char *plain_label(const RfStep *step) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < step->n_moves; i++)
    g_ptr_array_add(parts, rf_move_label(step->before, &step->moves[i]));
  return joined(parts, "|");
}

static guint number_of(PlainSpace *space, GArray *views, GPtrArray *outlines, RfState *state) {
  View view;
  if (!view_of(state, &view))
    return RF_NONE;
  const char *outline = outline_of(&view);
  for (guint i = 0; i < views->len; i++)
    if (outlines->pdata[i] == outline &&
        map_place(&(Bijection){&view, &g_array_index(views, View, i)}, 0))
      return i;
  g_ptr_array_add(space->states, rf_state_ref(state));
  g_ptr_array_add(outlines, (gpointer)outline);
  return g_array_append_val(views, view)->len - 1;
}

const PlainSpace *plain_space(RfState *first, RfMoves moves, guint most_states) {
  PlainSpace *space = g_new(PlainSpace, 1);
  *space = (PlainSpace){g_ptr_array_new_with_free_func((GDestroyNotify)rf_state_unref),
                        g_array_new(FALSE, FALSE, sizeof(PlainTransition))};
  g_test_queue_free(space);
  g_test_queue_destroy((GDestroyNotify)g_ptr_array_unref, space->states);
  g_test_queue_destroy((GDestroyNotify)g_array_unref, space->transitions);
  g_autoptr(GArray) views = g_array_new(FALSE, FALSE, sizeof(View));
  g_autoptr(GPtrArray) outlines = g_ptr_array_new();
  if (number_of(space, views, outlines, first) == RF_NONE)
    return NULL;
  for (guint source = 0; source < space->states->len; source++) {
    g_autoptr(GPtrArray) steps =
        rf_state_steps(space->states->pdata[source], moves, G_MAXUINT, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < steps->len; i++) {
      const PlainTransition transition = {
          source, plain_label(steps->pdata[i]),
          number_of(space, views, outlines, ((RfStep *)steps->pdata[i])->after)};
      if (transition.target >= most_states)
        return NULL;
      if (g_hash_table_add(seen, g_strdup_printf("%s %u", transition.label, transition.target)))
        g_array_append_val(space->transitions, transition);
    }
  }
  return space;
}

static gboolean has_transition(const RfSpace *space, guint source, const char *label,
                               guint target) {
  for (gsize i = space->starts[source]; i < space->starts[source + 1]; i++)
    if (space->transitions[i].target == target &&
        g_str_equal(rf_space_label(space, space->transitions[i].label)->text, label))
      return TRUE;
  return FALSE;
}

void check_against_plain(RfSpace *space, const PlainSpace *plain, const char *text) {
  RfCounts counts = {plain->states->len, plain->transitions->len};
  g_autofree guint *numbers = g_new0(guint, plain->states->len);
  for (guint i = 0; i < plain->states->len; i++) {
    numbers[i] = rf_space_find(space, plain->states->pdata[i]);
    counts.idle += (guint)rf_state_is_idle(plain->states->pdata[i]);
    counts.stuck += (guint)rf_state_is_stuck(plain->states->pdata[i]);
    const gboolean deadlock = rf_state_is_deadlock(plain->states->pdata[i]);
    counts.deadlocks += (guint)deadlock;
    counts.blocked += (guint)(deadlock && !rf_state_has_ended(plain->states->pdata[i]));
  }
  if (memcmp(&counts, &space->counts, sizeof counts) != 0)
    g_error("%u states against %u in\n%s", (guint)space->counts.states, plain->states->len, text);
  for (guint i = 0; i < plain->transitions->len; i++) {
    const PlainTransition *transition = &g_array_index(plain->transitions, PlainTransition, i);
    g_assert_true(has_transition(space, numbers[transition->source], transition->label,
                                 numbers[transition->target]));
  }
}
