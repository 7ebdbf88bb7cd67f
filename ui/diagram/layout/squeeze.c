/* Fits an arrangement that must be kept. Two cards need room along one axis or the other. First all
 * is scaled by the least factor that gives each pair its room. While that is too wide, the factor
 * across shrinks: cards that stand side by side then push each other apart in one sweep, and the
 * others find their room in a sweep downwards.
 *
 * Invariant: a sweep keeps the order of the coordinates, and keeps equal ones equal. */
#include "core/base/words.h"
#include "ui/diagram/layout/problem.h"

#define LEAST_GAP 12.0
#define SAME_PLACE 0.75
/* Up to this slope two cards stand side by side. */
#define SIDE_BY_SIDE 0.35
/* Against the factor across, that downwards lies between these, so that shapes are recognised. */
#define FLATTEST 0.6
#define TALLEST 1.5

/* Among more cards than this, only those that stand near each other are compared. */
enum { ALL_PAIRS_UP_TO = 150, NEAR_SIZES = 4 };
enum { X, Y, EITHER };

static const double SHRINKINGS[] = {1, 0.88, 0.76, 0.64, 0.5, 0.35, 0.2, 0.02};

typedef struct {
  double order; /* the later of its two places, along the axis being swept */
  guint ends[2];
  double need[2]; /* between their centres, by axis */
  guint axis;     /* along which it must have that */
} Pair;

typedef struct {
  double place;
  guint location;
} Stop;

typedef struct {
  const RfLayoutProblem *problem;
  GArray *cards;  /* guint: the locations shown */
  double *old[2]; /* by axis, then by location */
  double *now[2];
  RfBox *centres;    /* by node: round the centres of its locations */
  GHashTable *rooms; /* two nodes, as one word -> the RfPoint that their connections need */
  GArray *pairs;
} Squeezer;

static guint64 key_of(guint a, guint b) {
  return rf_join_halves(MIN(a, b), MAX(a, b));
}

static void gather_rooms(const Squeezer *squeezer) {
  const GArray *connections = squeezer->problem->connections;
  for (guint i = 0; i < connections->len; i++) {
    const RfConnection *connection = &g_array_index(connections, RfConnection, i);
    const guint64 key = key_of(connection->ends.a, connection->ends.b);
    RfPoint *room = g_hash_table_lookup(squeezer->rooms, &key);
    if (room == NULL)
      g_hash_table_insert(squeezer->rooms, g_memdup2(&key, sizeof key), room = g_new0(RfPoint, 1));
    *room = (RfPoint){fmax(room->x, connection->across), fmax(room->y, connection->down)};
  }
}

/* Between the borders of the two nodes that hold @a and @b apart, which are @sides. */
static RfPoint room_between(const Squeezer *squeezer, guint a, guint b, RfEdge sides) {
  const RfNode *nodes = squeezer->problem->framing->nodes;
  RfPoint most = {LEAST_GAP, LEAST_GAP};
  for (guint one = a; one != nodes[sides.a].parent; one = nodes[one].parent) {
    for (guint other = b; other != nodes[sides.b].parent; other = nodes[other].parent) {
      const RfPoint *room = g_hash_table_lookup(squeezer->rooms, &(guint64){key_of(one, other)});
      most = room != NULL ? (RfPoint){fmax(most.x, room->x), fmax(most.y, room->y)} : most;
    }
  }
  return most;
}

/* From the centre of @location to the border of @side, across and upwards or downwards. */
static RfPoint reach_of(const Squeezer *squeezer, guint location, guint side, gboolean upwards) {
  const RfLayoutProblem *problem = squeezer->problem;
  const RfFraming *framing = problem->framing;
  guint node = rf_framing_shown_as(framing, location);
  RfPoint reach = {problem->boxes[node].width / 2, problem->boxes[node].height / 2};
  while (node != side) {
    node = framing->nodes[node].parent;
    const RfPadding padding = problem->paddings[node - framing->n_locations];
    const double least = squeezer->centres[node].width < SAME_PLACE ? padding.least_width / 2 : 0;
    reach = (RfPoint){fmax(reach.x + padding.side, least),
                      reach.y + (upwards ? padding.top : padding.side)};
  }
  return reach;
}

static void add_pair(const Squeezer *squeezer, guint a, guint b) {
  const RfFraming *framing = squeezer->problem->framing;
  const RfEdge sides = {rf_framing_side_of(framing, a, b), rf_framing_side_of(framing, b, a)};
  const RfPoint gaps = rf_box_gaps(squeezer->centres[sides.a], squeezer->centres[sides.b]);
  if (rf_framing_shown_as(framing, a) == rf_framing_shown_as(framing, b) ||
      MAX(gaps.x, gaps.y) < SAME_PLACE)
    return;
  const gboolean is_above = squeezer->old[Y][a] < squeezer->old[Y][b];
  const RfPoint need = rf_point_add(rf_point_add(reach_of(squeezer, a, sides.a, !is_above),
                                                 reach_of(squeezer, b, sides.b, is_above)),
                                    room_between(squeezer, a, b, sides));
  Pair pair = {0, {a, b}, {need.x, need.y}, EITHER};
  /* All the cards of two frames must part along one axis. */
  if (gaps.x >= SAME_PLACE && gaps.y < SIDE_BY_SIDE * gaps.x)
    pair.axis = X;
  else if (gaps.x < SAME_PLACE || rf_framing_size(framing, sides.a) > 1 ||
           rf_framing_size(framing, sides.b) > 1)
    pair.axis = Y;
  g_array_append_val(squeezer->pairs, pair);
}

static void gather_pairs(const Squeezer *squeezer) {
  const RfLayoutProblem *problem = squeezer->problem;
  const guint *cards = &g_array_index(squeezer->cards, guint, 0);
  double reach = squeezer->cards->len > ALL_PAIRS_UP_TO ? 0 : G_MAXDOUBLE;
  for (guint i = 0; i < squeezer->cards->len; i++) {
    const RfBox box = problem->boxes[cards[i]];
    reach = fmax(reach, NEAR_SIZES * (box.width + box.height));
    for (guint node = cards[i]; node != RF_NONE; node = problem->framing->nodes[node].parent)
      squeezer->centres[node] = rf_box_union(squeezer->centres[node], (RfBox){box.centre, 0, 0});
  }
  for (guint i = 0; i < squeezer->cards->len; i++)
    for (guint k = 0; k < i; k++)
      if (rf_distance(problem->boxes[cards[i]].centre, problem->boxes[cards[k]].centre) < reach)
        add_pair(squeezer, cards[k], cards[i]);
}

static double distance_in(const double *places, const Pair *pair) {
  return fabs(places[pair->ends[0]] - places[pair->ends[1]]);
}

/* The factor that gives @pair its room along @axis. */
static double factor_for(const Squeezer *squeezer, const Pair *pair, guint axis) {
  return pair->axis == axis || pair->axis == EITHER
             ? pair->need[axis] / fmax(distance_in(squeezer->old[axis], pair), SAME_PLACE)
             : G_MAXDOUBLE;
}

/* Downwards, once the places across are known. */
static gboolean is_left_to(const Squeezer *squeezer, const Pair *pair, guint axis) {
  return pair->axis == axis || (axis == Y && pair->axis == EITHER &&
                                distance_in(squeezer->now[X], pair) < pair->need[X] - SAME_PLACE);
}

static void sweep(const Squeezer *squeezer, guint axis, double factor) {
  const double *old = squeezer->old[axis];
  double *now = squeezer->now[axis];
  g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(Stop));
  g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  for (guint i = 0; i < squeezer->cards->len; i++) {
    const guint location = g_array_index(squeezer->cards, guint, i);
    g_array_append_vals(stops, &(Stop){old[location], location}, 1);
  }
  for (guint i = 0; i < squeezer->pairs->len; i++) {
    Pair pair = g_array_index(squeezer->pairs, Pair, i);
    pair.order = fmax(old[pair.ends[0]], old[pair.ends[1]]);
    g_array_append_vals(pairs, &pair, is_left_to(squeezer, &pair, axis) ? 1 : 0);
  }
  g_array_sort(stops, rf_compare_doubles);
  g_array_sort(pairs, rf_compare_doubles);
  const Stop *all = &g_array_index(stops, Stop, 0);
  double at = 0;
  for (guint first = 0, end = 0, next = 0; first < stops->len; first = end) {
    while (end < stops->len && all[end].place - all[first].place < SAME_PLACE)
      end++;
    at += first > 0 ? fmax(factor * (all[first].place - all[first - 1].place), SAME_PLACE) : 0;
    for (; next < pairs->len && g_array_index(pairs, Pair, next).order <= all[end - 1].place;
         next++) {
      const Pair *pair = &g_array_index(pairs, Pair, next);
      at = fmax(at, now[pair->ends[old[pair->ends[0]] < old[pair->ends[1]] ? 0 : 1]] +
                        pair->need[axis]);
    }
    for (guint i = first; i < end; i++)
      now[all[i].location] = at;
  }
}

/* Moves the cards to where the sweeps have put them, and returns the width of the whole. */
static double settle(const Squeezer *squeezer) {
  const RfLayoutProblem *problem = squeezer->problem;
  for (guint i = 0; i < squeezer->cards->len; i++) {
    const guint location = g_array_index(squeezer->cards, guint, i);
    problem->boxes[location].centre =
        (RfPoint){squeezer->now[X][location], squeezer->now[Y][location]};
  }
  rf_layout_wrap(problem);
  return rf_layout_bounds(problem->boxes, rf_framing_count_nodes(problem->framing)).width;
}

static double try_evenly(const Squeezer *squeezer, double factor) {
  sweep(squeezer, X, factor);
  sweep(squeezer, Y, factor);
  return settle(squeezer);
}

static double try_factor(const Squeezer *squeezer, double even, double shrinking) {
  double down = FLATTEST * even * shrinking;
  sweep(squeezer, X, even * shrinking);
  for (guint i = 0; i < squeezer->pairs->len; i++)
    if (is_left_to(squeezer, &g_array_index(squeezer->pairs, Pair, i), Y))
      down = fmax(down, factor_for(squeezer, &g_array_index(squeezer->pairs, Pair, i), Y));
  sweep(squeezer, Y, fmin(down, TALLEST * even));
  return settle(squeezer);
}

void rf_layout_squeeze(const RfLayoutProblem *problem, gboolean roomy) {
  const gsize n = problem->framing->n_locations;
  g_autoptr(GArray) cards = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  g_autoptr(GHashTable) rooms = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
  g_autofree double *places = g_new0(double, 4 * n);
  g_autofree RfBox *centres = g_new0(RfBox, rf_framing_count_nodes(problem->framing));
  const Squeezer squeezer = {
      problem, cards, {places, places + n}, {places + 2 * n, places + 3 * n}, centres,
      rooms,   pairs};
  for (guint node = 0; node < rf_framing_count_nodes(problem->framing); node++)
    centres[node] = RF_EMPTY_BOX;
  for (guint i = 0; i < n; i++) {
    squeezer.old[X][i] = problem->boxes[i].centre.x;
    squeezer.old[Y][i] = problem->boxes[i].centre.y;
    g_array_append_vals(cards, &i, problem->boxes[i].width >= 0 ? 1 : 0);
  }
  if (cards->len == 0)
    return;
  gather_rooms(&squeezer);
  gather_pairs(&squeezer);
  double even = 0;
  for (guint i = 0; i < pairs->len; i++)
    even = fmax(even, fmin(factor_for(&squeezer, &g_array_index(pairs, Pair, i), X),
                           factor_for(&squeezer, &g_array_index(pairs, Pair, i), Y)));
  /* Lines that pass between cards need more room than the cards do. */
  for (gsize i = 0; roomy && i < G_N_ELEMENTS(SHRINKINGS) && SHRINKINGS[i] > even; i++)
    if (try_evenly(&squeezer, SHRINKINGS[i]) <= problem->width)
      return;
  /* Shrinking that gains no width only adds height. */
  double least = G_MAXDOUBLE;
  double best = 1;
  for (gsize i = 0; i < G_N_ELEMENTS(SHRINKINGS) && least > problem->width; i++) {
    const double width = try_factor(&squeezer, fmin(even, TALLEST), SHRINKINGS[i]);
    best = width < least - 1 ? SHRINKINGS[i] : best;
    least = fmin(least, width);
  }
  try_factor(&squeezer, fmin(even, TALLEST), best);
}
