/* A page should never end soon after a choice. So it grows by *threads*: a move, and after it one
 * move of each state, until ten steps are assured. A thread is kept whole or not at all. The first
 * state gets all its moves first; the deeper a state lies, the fewer it gets.
 *
 * Threads are taken in batches. One processor fires their moves and numbers the states, all lay out
 * the new states, wave by wave, and then film the steps, and one records them in order. So the page
 * is the same for any number of processors. */
#include "ui/diagram/handout/tour.h"

#include "core/base/error.h"
#include "core/base/words.h"
#include "core/explore/search/thread-pool.h"
#include "ui/diagram/handout/records.h"
#include "ui/diagram/handout/stops.h"

/* In locations and edges. A batch is all in memory, and the last is partly thrown away. */
enum { BATCH_PARTS = 6000, MOST_THREADS = 8 };

/* One move of a batch. It owns its parts. */
typedef struct {
  guint from;
  RfMove move;
  GError *failure; /* if it leads nowhere, the rest is unset */
  RfStep *step;
  GArray *families;
  guint to;
  gboolean first; /* it is the first to lead there */
  RfPicture *after;
  RfFilm *film;
  gboolean ends_thread;
} Leg;

struct RfTour {
  RfHandoutPage *page;
  RfRecorder recorder;
  RfPictureOptions style;
  RfStops stops;
  GArray *legs; /* Leg */
  guint at;     /* the stop that the author's run has reached */
  RfHandoutReach reach;
  GSequence *waiting; /* RfStop: those with moves to try, by priority */
  guint wave;         /* being laid out */
  guint n_waves;
  gint64 n_parts; /* filmed so far, or about to be */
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
  g_clear_error(&leg->failure);
  g_clear_pointer(&leg->step, rf_step_unref);
  g_clear_pointer(&leg->families, g_array_unref);
  g_clear_pointer(&leg->after, rf_picture_unref);
  g_clear_pointer(&leg->film, rf_film_free);
}

RfTour *rf_tour_new(RfHandoutPage *page, const RfPicture *first, const RfOpening *opening,
                    const RfFilmOptions *filming, GCancellable *cancellable) {
  RfTour *tour = g_new(RfTour, 1);
  *tour = (RfTour){page,
                   {rf_recording_new(), *filming, opening},
                   first->options,
                   rf_stops_new(),
                   g_array_new(FALSE, FALSE, sizeof(Leg)),
                   .reach = {.n_states = 1, .whole = TRUE},
                   .waiting = g_sequence_new(NULL),
                   .cancellable = cancellable};
  g_array_set_clear_func(tour->legs, leg_clear);
  g_autofree char *key = rf_stop_key(first->state);
  rf_stops_enter(&tour->stops, key, rf_picture_subject(first));
  rf_stops_at(&tour->stops, 0)->spots = g_array_ref(first->spots);
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(first->state, &unlisted);
  g_autoptr(RfFilm) film = rf_film_new(NULL, first, filming);
  g_autofree char *json =
      rf_record_opening(&tour->recorder, &(RfArrival){first, film, moves, unlisted, RF_NONE});
  rf_handout_page_add(page, json, TRUE);
  return tour;
}

void rf_tour_free(RfTour *tour) {
  rf_recording_clear(&tour->recorder.recording);
  rf_stops_clear(&tour->stops);
  g_array_unref(tour->legs);
  g_sequence_free(tour->waiting);
  g_free(tour);
}

static RfStop *stop_at(const RfTour *tour, guint number) {
  return rf_stops_at(&tour->stops, number);
}

/* Adds a leg for @step, which it takes, or for the @failure of a @move. */
static Leg *add_leg(RfTour *tour, RfStop *from, RfStep *step, const RfMove *move, GError *failure) {
  Leg leg = {from->number, *move, failure, step};
  if (from->picture == NULL && from->spots != NULL)
    from->picture = rf_picture_new_at((RfSubject){from->state, from->step, from->families},
                                      tour->style, from->spots);
  if (failure == NULL) {
    g_autofree char *key = rf_stop_key(step->after);
    const guint n_known = tour->stops.all->len;
    leg.families = rf_families_after(from->families, step);
    leg.to = rf_stops_enter(&tour->stops, key, (RfSubject){step->after, step, leg.families});
    leg.first = leg.to == n_known;
    g_array_append_val(from->onward, leg.to);
    tour->n_parts += step->after->n_locations + step->after->n_edges;
  }
  if (leg.first) {
    stop_at(tour, leg.to)->depth = from->depth + 1;
    stop_at(tour, leg.to)->wave = from->wave + 1;
    tour->n_waves = MAX(tour->n_waves, from->wave + 1);
  }
  g_array_append_val(tour->legs, leg);
  return &g_array_index(tour->legs, Leg, tour->legs->len - 1);
}

static void lay_out(gpointer data, guint worker, guint index) {
  const RfTour *tour = data;
  Leg *leg = &g_array_index(tour->legs, Leg, index);
  const RfStop *from = stop_at(tour, leg->from);
  if (!leg->first || from->wave != tour->wave || stop_at(tour, leg->to)->spots != NULL)
    return;
  leg->after = rf_picture_new_after(from->picture, leg->step, tour->cancellable);
  stop_at(tour, leg->to)->spots = g_array_ref(leg->after->spots);
  stop_at(tour, leg->to)->picture = rf_picture_ref(leg->after);
}

static void shoot(gpointer data, guint worker, guint index) {
  const RfTour *tour = data;
  Leg *leg = &g_array_index(tour->legs, Leg, index);
  if (leg->failure != NULL)
    return;
  if (leg->after == NULL)
    leg->after = rf_picture_new_at((RfSubject){leg->step->after, leg->step, leg->families},
                                   tour->style, stop_at(tour, leg->to)->spots);
  leg->film = rf_film_new(stop_at(tour, leg->from)->picture, leg->after, &tour->recorder.filming);
}

static void end_batch(RfTour *tour) {
  for (guint i = 0; i < tour->legs->len; i++) {
    const Leg *leg = &g_array_index(tour->legs, Leg, i);
    RfStop *const ends[] = {stop_at(tour, leg->from), stop_at(tour, leg->to)};
    for (gsize k = 0; k < G_N_ELEMENTS(ends); k++) {
      g_clear_pointer(&ends[k]->picture, rf_picture_unref);
      ends[k]->wave = 0;
    }
  }
  g_array_set_size(tour->legs, 0);
  tour->wave = tour->n_waves = 0;
}

static char *describe(RfTour *tour, const Leg *leg) {
  if (leg->failure != NULL)
    return rf_record_refusal(&tour->recorder, leg->from, stop_at(tour, leg->from)->state,
                             &leg->move, leg->failure);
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
  RfStop *stop = stop_at(tour, tour->at);
  const Leg *leg = add_leg(tour, stop, rf_step_ref(step), step->moves, NULL);
  if (leg->first && spots != NULL)
    stop_at(tour, leg->to)->spots = g_array_ref((GArray *)spots);
  /* A reader may leave the run anywhere. */
  stop_at(tour, leg->to)->depth = MIN(stop_at(tour, leg->to)->depth, 1);
  lay_out(tour, 0, 0);
  shoot(tour, 0, 0);
  record(tour, leg, TRUE);
  if (stop->taken == NULL)
    stop->taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_hash_table_insert(stop->taken, rf_step_name(step), GUINT_TO_POINTER(leg->to));
  tour->at = leg->to;
  end_batch(tour);
}

void rf_tour_rewind(RfTour *tour) {
  tour->at = 0;
}

static gint compare_priorities(gconstpointer left, gconstpointer right, gpointer unused) {
  const RfStop *a = left;
  const RfStop *b = right;
  return a->priority != b->priority ? (a->priority < b->priority ? -1 : 1)
                                    : (a->number > b->number) - (a->number < b->number);
}

static void enqueue(RfTour *tour, RfStop *stop) {
  stop->priority = stop->depth == 0 ? 0 : 2 * stop->depth + stop->n_tried;
  g_sequence_insert_sorted(tour->waiting, stop, compare_priorities, NULL);
}

/* For variety, the moves are tried in strides, from a reaction that differs from stop to stop. The
 * stride is a prime above their limit, so each gets its turn. */
static guint next_move(const RfStop *stop, guint n_moves) {
  enum { STRIDE = 10007 };
  const guint n_reactions = stop->state->n_reactions;
  const guint64 start =
      (rf_scramble(stop->number) >> RF_HALF_BITS) % (n_reactions > 0 ? n_reactions : n_moves);
  return (guint)((start + (guint64)stop->n_tried * STRIDE) % n_moves);
}

/* Adds a leg for the next move of @stop that the author has not taken. FALSE if none is left. */
static gboolean try_move(RfTour *tour, RfStop *stop) {
  g_autoptr(GError) unlisted = NULL;
  g_autoptr(GArray) moves = list_moves(stop->state, &unlisted);
  tour->reach.whole &= unlisted == NULL;
  while (stop->n_tried < moves->len) {
    const RfMove *move = &g_array_index(moves, RfMove, next_move(stop, moves->len));
    g_autofree char *name = stop->taken != NULL ? rf_move_name(stop->state, move) : NULL;
    stop->n_tried++;
    if (name != NULL && g_hash_table_contains(stop->taken, name))
      continue;
    GError *failure = NULL;
    RfStep *step = rf_step_new(stop->state, move, 1, &failure);
    if (step != NULL)
      rf_tour_can_hold(step->after, &failure);
    const Leg *leg = add_leg(tour, stop, step, move, failure);
    if (leg->first)
      enqueue(tour, stop_at(tour, leg->to));
    return TRUE;
  }
  return FALSE;
}

static void assure(RfTour *tour, RfStop *stop, guint n_steps) {
  if (n_steps <= stop->assured)
    return;
  stop->assured = n_steps;
  while (stop->onward->len == 0 && try_move(tour, stop))
    ;
  for (guint i = 0; i < stop->onward->len; i++)
    assure(tour, stop_at(tour, g_array_index(stop->onward, guint, i)), n_steps - 1);
}

static void add_thread(RfTour *tour) {
  GSequenceIter *first = g_sequence_get_begin_iter(tour->waiting);
  RfStop *stop = g_sequence_get(first);
  const guint n_onward = stop->onward->len;
  g_sequence_remove(first);
  if (try_move(tour, stop))
    enqueue(tour, stop);
  if (stop->onward->len > n_onward)
    assure(tour, stop_at(tour, g_array_index(stop->onward, guint, n_onward)), RF_ASSURED_STEPS);
}

static void end_thread(const RfTour *tour) {
  if (tour->legs->len > 0)
    g_array_index(tour->legs, Leg, tour->legs->len - 1).ends_thread = TRUE;
}

/* Says whether the page had room for all. Even one that has none for a whole thread gets a start.
 */
static gboolean film_batch(RfTour *tour, RfThreadPool *pool, gboolean *has_thread) {
  for (tour->wave = 0; tour->wave < tour->n_waves; tour->wave++)
    rf_thread_pool_run(pool, lay_out, tour, tour->legs->len);
  rf_thread_pool_run(pool, shoot, tour, tour->legs->len);
  gboolean fits = !g_cancellable_is_cancelled(tour->cancellable);
  RfHandoutReach kept = tour->reach;
  for (guint i = 0; i < tour->legs->len && fits; i++) {
    const Leg *leg = &g_array_index(tour->legs, Leg, i);
    fits = record(tour, leg, FALSE);
    if (fits && (leg->ends_thread || !*has_thread)) {
      rf_handout_page_keep(tour->page);
      kept = tour->reach;
      *has_thread |= leg->ends_thread;
    }
  }
  tour->reach = kept;
  end_batch(tour);
  return fits;
}

RfHandoutReach rf_tour_spread(RfTour *tour, gsize budget, void (*progress)(double part)) {
  RfThreadPool *pool = rf_thread_pool_new(MIN(g_get_num_processors(), MOST_THREADS));
  const gint64 most_parts = (gint64)((double)budget / 1e6 * RF_LIMIT_HANDOUT_WORK);
  const guint n_followed = tour->stops.all->len;
  gboolean fits = TRUE;
  gboolean has_thread = FALSE;
  for (guint i = 0; i < n_followed; i++)
    enqueue(tour, stop_at(tour, i));
  tour->n_parts = 0;
  for (guint i = 0; fits && !g_sequence_is_empty(tour->waiting) && tour->n_parts < most_parts;) {
    const gint64 end = MIN(tour->n_parts + BATCH_PARTS, most_parts);
    while (tour->n_parts < end && tour->legs->len < BATCH_PARTS &&
           !g_sequence_is_empty(tour->waiting)) {
      if (i < n_followed)
        assure(tour, stop_at(tour, i++), RF_ASSURED_STEPS + 1);
      else
        add_thread(tour);
      end_thread(tour);
    }
    fits = film_batch(tour, pool, &has_thread);
    if (progress != NULL)
      progress(fmin(
          fmax((double)tour->n_parts / (double)most_parts, rf_handout_page_fullness(tour->page)),
          1));
  }
  rf_thread_pool_free(pool);
  const RfStop *last = stop_at(tour, tour->reach.n_states - 1);
  g_autoptr(RfFraming) framing =
      rf_framing_new(&(RfSubject){last->state, NULL, last->families}, RF_EDGES_AUTO, FALSE);
  tour->reach.crowded = framing->n_frames > 0;
  tour->reach.whole &= fits && g_sequence_is_empty(tour->waiting);
  return tour->reach;
}
