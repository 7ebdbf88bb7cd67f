/* The current run is recorded first. Then the moves of its states, and of theirs, are recorded
 * breadth first until the page is full.
 *
 * Unlike the explorer, this tells states apart by their locations' names, which the page shows and
 * its address holds. A finite model recurs all the same: on a cycle no location splits, and an only
 * child keeps its parent's name. */
#include "ui/document/handout.h"

#include "core/base/error.h"
#include "ui/diagram/figure/figure.h"
#include "ui/diagram/handout/page.h"
#include "ui/diagram/handout/records.h"

/* A state of the page. */
typedef struct {
  RfState *state;
  GArray *families; /* RfFamily */
  GArray *spots;    /* RfSpot: where its cards stand, however it is reached */
  RfStep *step;     /* the first that led to it, or NULL */
  GPtrArray *taken; /* the names of its steps that the run has recorded */
} Stop;

typedef struct {
  RfRecorder recorder;
  RfHandoutPage *page;
  RfPictureOptions style;
  GPtrArray *stops;
  GHashTable *numbers; /* a state's key -> its number, plus one */
  RfHandoutReach reach;
  GCancellable *cancellable;
} Tour;

static void stop_free(gpointer data) {
  Stop *stop = data;
  rf_state_unref(stop->state);
  g_array_unref(stop->families);
  g_array_unref(stop->spots);
  g_clear_pointer(&stop->step, rf_step_unref);
  g_ptr_array_unref(stop->taken);
  g_free(stop);
}

static guint renumber(GHashTable *scopes, guint scope) {
  if (scope != RF_PUBLIC && !g_hash_table_contains(scopes, GUINT_TO_POINTER(scope)))
    g_hash_table_insert(scopes, GUINT_TO_POINTER(scope),
                        GUINT_TO_POINTER(g_hash_table_size(scopes) + 1));
  return GPOINTER_TO_UINT(g_hash_table_lookup(scopes, GUINT_TO_POINTER(scope)));
}

/* All that a state's future depends on, with its scopes numbered as they come. */
static char *key_of(const RfState *state) {
  g_autoptr(GHashTable) scopes = g_hash_table_new(NULL, NULL);
  GString *key = g_string_new(NULL);
  g_string_printf(key, "%u", state->last_number);
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++) {
    g_autofree char *term = rf_term_to_string(state->model, at->term);
    g_string_append_printf(key, "\n%s %u %zu %s", at->name, at->origin, strlen(term), term);
    for (gsize i = 0; at->privacy != NULL && i < at->privacy->n_bindings; i++) {
      const RfBinding binding = at->privacy->bindings[i];
      g_string_append_printf(key, " %u:%u", binding.symbol, renumber(scopes, binding.scope));
      g_string_append_printf(key, ":%u", renumber(scopes, binding.insulation));
    }
  }
  for (guint e = 0; e < state->n_edges; e++)
    g_string_append_printf(key, "\n%u-%u", state->edges[e].a, state->edges[e].b);
  return g_string_free(key, FALSE);
}

static guint find_stop(const Tour *tour, const char *key) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(tour->numbers, key)) - 1;
}

static guint add_stop(Tour *tour, const char *key, const RfPicture *picture) {
  const Stop stop = {rf_state_ref(picture->state), g_array_ref(picture->families),
                     g_array_ref(picture->spots),
                     picture->step != NULL ? rf_step_ref(picture->step) : NULL,
                     g_ptr_array_new_with_free_func(g_free)};
  g_ptr_array_add(tour->stops, g_memdup2(&stop, sizeof stop));
  g_hash_table_insert(tour->numbers, g_strdup(key), GUINT_TO_POINTER(tour->stops->len));
  return tour->reach.n_states++;
}

static RfPicture *picture_of(const Tour *tour, const Stop *stop) {
  return rf_picture_new_at((RfSubject){stop->state, stop->step, stop->families}, tour->style,
                           stop->spots);
}

static gboolean can_hold(const RfState *state, GError **error) {
  if (state->n_reactions > RF_LIMIT_HANDOUT_MOVES)
    return rf_refuse(error, rf_too_many_moves(RF_LIMIT_HANDOUT_MOVES));
  return state->n_locations + state->n_edges <= RF_LIMIT_HANDOUT_PARTS ||
         rf_refuse(error,
                   rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                _("a state of a hand-out is limited to %d locations and "
                                  "edges in all, but this one has %u"),
                                RF_LIMIT_HANDOUT_PARTS, state->n_locations + state->n_edges));
}

/* Its reactions; and its actions, unless @unlisted says why not. */
static GArray *list_moves(const RfState *state, GError **unlisted) {
  GArray *moves = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RfMove)), state->reactions,
                                      state->n_reactions);
  g_autoptr(GArray) actions = rf_state_actions(state, unlisted);
  if (actions != NULL && moves->len + actions->len > RF_LIMIT_HANDOUT_MOVES)
    g_propagate_error(unlisted, rf_too_many_moves(RF_LIMIT_HANDOUT_MOVES));
  else if (actions != NULL)
    g_array_append_vals(moves, actions->data, actions->len);
  return moves;
}

/* Records the step that led to @picture, whose state has that @key. Returns its
 * stop, or RF_NONE if the page is full. */
static guint record(Tour *tour, guint from, const RfPicture *before, const RfPicture *picture,
                    const char *key, gboolean needed) {
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(picture->state, &unlisted);
  const RfArrival arrival = {before, picture, moves, unlisted, find_stop(tour, key)};
  g_autofree char *json = rf_record_step(&tour->recorder, from, &arrival);
  if (!rf_handout_page_add(tour->page, json, needed))
    return RF_NONE;
  tour->reach.n_steps++;
  return arrival.number != RF_NONE ? arrival.number : add_stop(tour, key, picture);
}

/* A known state has its spots. A new one has those @given, or else is laid out as in the window. */
static RfPicture *picture_after(const Tour *tour, const RfPicture *before, RfStep *step,
                                const char *key, const GArray *given) {
  const guint known = find_stop(tour, key);
  const GArray *spots = known != RF_NONE ? ((Stop *)tour->stops->pdata[known])->spots : given;
  if (spots == NULL)
    return rf_picture_new_after(before, step, tour->cancellable);
  g_autoptr(GArray) families = rf_families_after(before->families, step);
  return rf_picture_new_at((RfSubject){step->after, step, families}, tour->style, spots);
}

static gboolean was_taken(const Stop *stop, const char *name) {
  return g_ptr_array_find_with_equal_func(stop->taken, name, g_str_equal, NULL);
}

static gboolean record_opening(Tour *tour, RfExploration *exploration, const GPtrArray *names,
                               GError **error) {
  g_autoptr(RfPicture) drawn = rf_exploration_picture(exploration, 0, tour->cancellable, error);
  if (drawn == NULL)
    return FALSE;
  g_autoptr(RfPicture) picture = tour->style.terms == RF_TERMS_SHORT
                                     ? rf_picture_ref(drawn)
                                     : rf_picture_new_near(rf_picture_subject(drawn), tour->style,
                                                           drawn->spots, 1, tour->cancellable);
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(picture->state, &unlisted);
  g_autofree char *key = key_of(picture->state);
  g_autofree char *json = rf_record_opening(&tour->recorder, names,
                                            &(RfArrival){NULL, picture, moves, unlisted, RF_NONE});
  add_stop(tour, key, picture);
  return rf_handout_page_add(tour->page, json, TRUE);
}

/* The cards of the run stand where the exploration has them, unless their size differs. */
static gboolean record_run(Tour *tour, RfExploration *exploration, const GArray *path,
                           const GPtrArray *names, GError **error) {
  for (guint i = 1, at = 0; i < path->len; i++) {
    const guint node = g_array_index(path, guint, i);
    RfStep *step = rf_history_node(exploration->history, node)->step;
    g_autofree char *key = key_of(step->after);
    const Stop *stop = tour->stops->pdata[at];
    if (was_taken(stop, names->pdata[i - 1])) {
      at = find_stop(tour, key);
      continue;
    }
    g_autoptr(RfPicture) drawn =
        rf_exploration_picture(exploration, node, tour->cancellable, error);
    if (drawn == NULL)
      return FALSE;
    g_autoptr(RfPicture) before = picture_of(tour, stop);
    g_autoptr(RfPicture) after = picture_after(
        tour, before, step, key, tour->style.terms == RF_TERMS_SHORT ? drawn->spots : NULL);
    g_ptr_array_add(stop->taken, g_strdup(names->pdata[i - 1]));
    at = record(tour, at, before, after, key, TRUE);
  }
  return TRUE;
}

/* These two say whether the page has room for more. */

static gboolean record_move(Tour *tour, guint from, const RfPicture *before, const RfMove *move) {
  g_autoptr(GError) failure = NULL;
  g_autoptr(RfStep) step = rf_step_new(before->state, move, 1, &failure);
  if (step == NULL || !can_hold(step->after, &failure)) {
    g_autofree char *json = rf_record_refusal(&tour->recorder, from, before->state, move, failure);
    tour->reach.whole &= failure->code != RF_ERROR_LIMIT;
    return rf_handout_page_add(tour->page, json, FALSE);
  }
  g_autofree char *key = key_of(step->after);
  g_autoptr(RfPicture) after = picture_after(tour, before, step, key, NULL);
  return record(tour, from, before, after, key, FALSE) != RF_NONE;
}

static gboolean record_moves(Tour *tour, guint from) {
  const Stop *stop = tour->stops->pdata[from];
  g_autoptr(RfPicture) before = picture_of(tour, stop);
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(stop->state, &unlisted);
  tour->reach.whole &= unlisted == NULL;
  for (guint i = 0; i < moves->len; i++) {
    const RfMove *move = &g_array_index(moves, RfMove, i);
    g_autofree char *name = rf_move_name(stop->state, move);
    if (g_cancellable_is_cancelled(tour->cancellable) ||
        (!was_taken(stop, name) && !record_move(tour, from, before, move)))
      return FALSE;
  }
  return TRUE;
}

/* The names of the steps along @path, if a hand-out can hold them. */
static GPtrArray *name_run(const RfHistory *history, const GArray *path, GError **error) {
  if (path->len > RF_LIMIT_HANDOUT_STEPS + 1)
    return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("the run of a hand-out is limited to %d steps"),
                                       RF_LIMIT_HANDOUT_STEPS));
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < path->len; i++) {
    const RfHistoryNode *node = rf_history_node(history, g_array_index(path, guint, i));
    if (!can_hold(node->state, error))
      return NULL;
    if (node->step != NULL)
      g_ptr_array_add(names, rf_step_name(node->step));
  }
  return g_steal_pointer(&names);
}

static gboolean is_crowded(const Stop *stop) {
  g_autoptr(RfFraming) framing =
      rf_framing_new(&(RfSubject){stop->state, NULL, stop->families}, RF_EDGES_AUTO, FALSE);
  return framing->n_frames > 0;
}

/* A light theme follows the reader's system into the dark. */
static RfFilmOptions filming_for(const RfExportOptions *options) {
  return (RfFilmOptions){rf_figure_view(options),
                         options->theme == RF_THEME_LIGHT      ? RF_THEME_DARK
                         : options->theme == RF_THEME_CONTRAST ? RF_THEME_CONTRAST_DARK
                                                               : options->theme,
                         .clean_start = TRUE};
}

/* "philosophers", or "philosophers: Named(4)" */
static char *title_of(const RfExploration *exploration) {
  g_autofree char *name = g_path_get_basename(rf_model_source(exploration->model)->name);
  const char *process = rf_exploration_process_name(exploration);
  const char *dot = strrchr(name, '.');
  if (dot == NULL || dot == name)
    return g_strdup(process);
  return g_strdup_printf(g_str_equal(process, "Main") ? "%.*s" : "%.*s: %s", (int)(dot - name),
                         name, process);
}

GBytes *rf_handout_write(RfExploration *exploration, const RfExportOptions *options,
                         RfHandoutReach *reach, GCancellable *cancellable, GError **error) {
  const RfHistory *history = exploration->history;
  g_autoptr(GArray) path = rf_history_path(history, history->current);
  g_autoptr(GPtrArray) names = name_run(history, path, error);
  if (names == NULL)
    return NULL;
  const RfFilmOptions filming = filming_for(options);
  g_autofree char *title = title_of(exploration);
  g_autoptr(RfHandoutPage) page = rf_handout_page_new(title, &filming, options->budget);
  g_autoptr(GPtrArray) stops = g_ptr_array_new_with_free_func(stop_free);
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Tour tour = {{rf_reel_new(), filming, rf_history_node(history, 0)->state},
               page,
               {exploration->setup.edges, options->terms},
               stops,
               numbers,
               {.whole = TRUE},
               cancellable};
  const gboolean begun = record_opening(&tour, exploration, names, error) &&
                         record_run(&tour, exploration, path, names, error);
  gboolean room = begun;
  for (guint from = 0; room && from < stops->len; from++)
    room = record_moves(&tour, from);
  tour.reach.whole &= room;
  rf_reel_clear(&tour.recorder.reel);
  if (reach != NULL && begun) {
    *reach = tour.reach;
    reach->crowded = is_crowded(stops->pdata[stops->len - 1]);
  }
  return begun && !g_cancellable_set_error_if_cancelled(cancellable, error)
             ? rf_handout_page_finish(page)
             : NULL;
}
