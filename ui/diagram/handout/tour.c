/* Moves are taken in batches. One thread fires them and numbers their states, all threads lay out
 * the new states and then film the steps, and one thread records them in order. So the page is the
 * same for any number of threads. */
#include "ui/diagram/handout/tour.h"

#include "core/base/error.h"
#include "core/explore/search/thread-pool.h"
#include "ui/diagram/handout/records.h"
#include "ui/diagram/handout/stops.h"

/* In locations and edges. A batch is all in memory, and the last is partly thrown away. */
enum { BATCH_PARTS = 2000, MOST_THREADS = 8 };

/* One move of a batch. It owns its parts. */
typedef struct {
  guint from;
  RfPicture *before;
  RfMove move;
  GError *failure; /* if it leads nowhere, the rest is unset */
  RfStep *step;
  GArray *families;
  guint to;
  gboolean first; /* it is the first to lead there */
  RfPicture *after;
  RfFilm *film;
} Leg;

struct RfTour {
  RfHandoutPage *page;
  RfRecorder recorder;
  RfPictureOptions style;
  RfStops stops;
  GArray *legs; /* Leg */
  guint at;     /* the stop that the author's run has reached */
  RfHandoutReach reach;
  GCancellable *cancellable;
};

gboolean rf_tour_can_hold(const RfState *state, GError **error) {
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

static void leg_clear(gpointer data) {
  Leg *leg = data;
  rf_picture_unref(leg->before);
  g_clear_error(&leg->failure);
  g_clear_pointer(&leg->step, rf_step_unref);
  g_clear_pointer(&leg->families, g_array_unref);
  g_clear_pointer(&leg->after, rf_picture_unref);
  g_clear_pointer(&leg->film, rf_film_free);
}

RfTour *rf_tour_new(RfHandoutPage *page, const RfPicture *first, const GPtrArray *run,
                    const RfFilmOptions *filming, GCancellable *cancellable) {
  RfTour *tour = g_new(RfTour, 1);
  *tour = (RfTour){page,
                   {rf_recording_new(), *filming, first->state},
                   first->options,
                   rf_stops_new(),
                   g_array_new(FALSE, FALSE, sizeof(Leg)),
                   .reach = {.n_states = 1, .whole = TRUE},
                   .cancellable = cancellable};
  g_array_set_clear_func(tour->legs, leg_clear);
  g_autofree char *key = rf_stop_key(first->state);
  rf_stops_enter(&tour->stops, key, rf_picture_subject(first));
  rf_stops_at(&tour->stops, 0)->spots = g_array_ref(first->spots);
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(first->state, &unlisted);
  g_autoptr(RfFilm) film = rf_film_new(NULL, first, filming);
  g_autofree char *json =
      rf_record_opening(&tour->recorder, run, &(RfArrival){first, film, moves, unlisted, RF_NONE});
  rf_handout_page_add(page, json, TRUE);
  return tour;
}

void rf_tour_free(RfTour *tour) {
  rf_recording_clear(&tour->recorder.recording);
  rf_stops_clear(&tour->stops);
  g_array_unref(tour->legs);
  g_free(tour);
}

static RfPicture *picture_of(const RfTour *tour, const RfStop *stop) {
  return rf_picture_new_at((RfSubject){stop->state, stop->step, stop->families}, tour->style,
                           stop->spots);
}

/* Finds where the step of @leg leads. */
static void enter(RfTour *tour, Leg *leg) {
  g_autofree char *key = rf_stop_key(leg->step->after);
  const guint n_known = tour->stops.all->len;
  leg->families = rf_families_after(leg->before->families, leg->step);
  leg->to =
      rf_stops_enter(&tour->stops, key, (RfSubject){leg->step->after, leg->step, leg->families});
  leg->first = leg->to == n_known;
}

static void lay_out(gpointer data, guint worker, guint index) {
  const RfTour *tour = data;
  Leg *leg = &g_array_index(tour->legs, Leg, index);
  if (!leg->first || rf_stops_at(&tour->stops, leg->to)->spots != NULL)
    return;
  leg->after = rf_picture_new_after(leg->before, leg->step, tour->cancellable);
  rf_stops_at(&tour->stops, leg->to)->spots = g_array_ref(leg->after->spots);
}

static void shoot(gpointer data, guint worker, guint index) {
  const RfTour *tour = data;
  Leg *leg = &g_array_index(tour->legs, Leg, index);
  if (leg->failure != NULL)
    return;
  if (leg->after == NULL)
    leg->after = rf_picture_new_at((RfSubject){leg->step->after, leg->step, leg->families},
                                   tour->style, rf_stops_at(&tour->stops, leg->to)->spots);
  leg->film = rf_film_new(leg->before, leg->after, &tour->recorder.filming);
}

static char *describe(RfTour *tour, const Leg *leg) {
  if (leg->failure != NULL)
    return rf_record_refusal(&tour->recorder, leg->from, leg->before->state, &leg->move,
                             leg->failure);
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(leg->step->after, &unlisted);
  return rf_record_step(
      &tour->recorder, leg->from,
      &(RfArrival){leg->after, leg->film, moves, unlisted, leg->first ? RF_NONE : leg->to});
}

/* Says whether the page had room. */
static gboolean record(RfTour *tour, const Leg *leg, gboolean needed) {
  g_autofree char *json = describe(tour, leg);
  if (!rf_handout_page_add(tour->page, json, needed))
    return FALSE;
  tour->reach.n_states += leg->first ? 1 : 0;
  tour->reach.n_steps += leg->failure == NULL ? 1 : 0;
  tour->reach.whole &= leg->failure == NULL || leg->failure->code != RF_ERROR_LIMIT;
  return TRUE;
}

gboolean rf_tour_repeat(RfTour *tour, const RfStep *step) {
  GHashTable *taken = rf_stops_at(&tour->stops, tour->at)->taken;
  g_autofree char *name = rf_step_name(step);
  gpointer to = NULL;
  if (taken == NULL || !g_hash_table_lookup_extended(taken, name, NULL, &to))
    return FALSE;
  tour->at = GPOINTER_TO_UINT(to);
  return TRUE;
}

void rf_tour_follow(RfTour *tour, RfStep *step, const GArray *spots) {
  RfStop *stop = rf_stops_at(&tour->stops, tour->at);
  Leg *leg = &(Leg){tour->at, picture_of(tour, stop), .step = rf_step_ref(step)};
  leg = &g_array_index(g_array_append_vals(tour->legs, leg, 1), Leg, 0);
  enter(tour, leg);
  if (leg->first && spots != NULL)
    rf_stops_at(&tour->stops, leg->to)->spots = g_array_ref((GArray *)spots);
  lay_out(tour, 0, 0);
  shoot(tour, 0, 0);
  record(tour, leg, TRUE);
  if (stop->taken == NULL)
    stop->taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_hash_table_insert(stop->taken, rf_step_name(step), GUINT_TO_POINTER(leg->to));
  tour->at = leg->to;
  g_array_set_size(tour->legs, 0);
}

/* The next move to take. */
typedef struct {
  guint stop;
  guint move;
} Cursor;

/* Adds the moves of the cursor's stop to the batch, while it has @room. */
static void gather(RfTour *tour, Cursor *cursor, gint64 *room) {
  const RfStop *stop = rf_stops_at(&tour->stops, cursor->stop);
  g_autoptr(RfPicture) before = picture_of(tour, stop);
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(stop->state, &unlisted);
  tour->reach.whole &= unlisted == NULL;
  for (; cursor->move<moves->len && * room> 0; cursor->move++) {
    const RfMove *move = &g_array_index(moves, RfMove, cursor->move);
    g_autofree char *name = stop->taken != NULL ? rf_move_name(stop->state, move) : NULL;
    if (name != NULL && g_hash_table_contains(stop->taken, name))
      continue;
    Leg leg = {cursor->stop, rf_picture_ref(before), *move};
    leg.step = rf_step_new(stop->state, move, 1, &leg.failure);
    if (leg.step != NULL && rf_tour_can_hold(leg.step->after, &leg.failure))
      enter(tour, &leg);
    g_array_append_val(tour->legs, leg);
    *room -= MIN(stop->state->n_locations + stop->state->n_edges, BATCH_PARTS / 2);
  }
  if (cursor->move == moves->len)
    *cursor = (Cursor){cursor->stop + 1, 0};
}

RfHandoutReach rf_tour_spread(RfTour *tour) {
  RfThreadPool *pool = rf_thread_pool_new(MIN(g_get_num_processors(), MOST_THREADS));
  gboolean fits = TRUE;
  for (Cursor cursor = {0, 0}; fits && cursor.stop < tour->reach.n_states;) {
    for (gint64 room = BATCH_PARTS; room > 0 && cursor.stop < tour->reach.n_states;)
      gather(tour, &cursor, &room);
    rf_thread_pool_run(pool, lay_out, tour, tour->legs->len);
    rf_thread_pool_run(pool, shoot, tour, tour->legs->len);
    fits = !g_cancellable_is_cancelled(tour->cancellable);
    for (guint i = 0; i < tour->legs->len && fits; i++)
      fits = record(tour, &g_array_index(tour->legs, Leg, i), FALSE);
    g_array_set_size(tour->legs, 0);
  }
  rf_thread_pool_free(pool);
  const RfStop *last = rf_stops_at(&tour->stops, tour->reach.n_states - 1);
  g_autoptr(RfFraming) framing =
      rf_framing_new(&(RfSubject){last->state, NULL, last->families}, RF_EDGES_AUTO, FALSE);
  tour->reach.crowded = framing->n_frames > 0;
  tour->reach.whole &= fits;
  return tour->reach;
}
