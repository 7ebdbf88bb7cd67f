/* Puts the states of a transition system on a lattice of the view's shape, by simulated annealing.
 * Graphviz's force layouts ignore which way an arrow points, and often leave the states scattered
 * and small. */
#include "ui/diagram/digraph/digraph.h"

/* Costs, in units of one crossing. */
#define COST_THROUGH_STATE 8.0
#define COST_LENGTH 0.55    /* a square column */
#define COST_BACKWARDS 1.4  /* an arrow to a later state that does not point right */
#define COST_LATE_START 1.5 /* a column before the first state */
#define HOTTEST 3.0
#define COLDEST 0.2
#define CELLS_A_STATE 1.55

/* Tests of one arrow against one other part, in all: about a quarter of a second. */
enum { MOST_WORK = 36000000, MOST_MOVES = 100000 };

typedef struct {
  const RfFigure *figure;
  RfPoint pitch;
  guint n_columns;
  guint n_cells;
  guint *cells;     /* by state */
  guint *occupants; /* by cell: a state, or RF_NONE */
  gsize work;
} Lattice;

/* Every other column is half a row lower, so that a choice fans out evenly. */
static void put(Lattice *lattice, guint state, guint cell) {
  const guint column = cell % lattice->n_columns;
  const guint row = cell / lattice->n_columns;
  lattice->occupants[cell] = state;
  if (state == RF_NONE)
    return;
  lattice->cells[state] = cell;
  lattice->figure->boxes[state].centre =
      (RfPoint){column * lattice->pitch.x, (row + 0.5 * (column % 2)) * lattice->pitch.y};
}

static void exchange(Lattice *lattice, guint a, guint b) {
  const guint at_a = lattice->occupants[a];
  put(lattice, lattice->occupants[b], a);
  put(lattice, at_a, b);
}

static gboolean touches(RfEdge edge, const guint states[2]) {
  return edge.a == states[0] || edge.b == states[0] || edge.a == states[1] || edge.b == states[1];
}

static gboolean runs_through(const RfFigure *figure, RfEdge edge, guint state) {
  return state != RF_NONE && state != edge.a && state != edge.b &&
         rf_segment_hits_box(figure->boxes[edge.a].centre, figure->boxes[edge.b].centre,
                             figure->boxes[state]);
}

/* A crossing of two arrows that both touch @moved is shared between them. */
static double cost_of_arrow(Lattice *lattice, RfEdge edge, const guint moved[2]) {
  const RfFigure *figure = lattice->figure;
  const RfPoint from = figure->boxes[edge.a].centre;
  const RfPoint to = figure->boxes[edge.b].centre;
  const double length = rf_distance(from, to) / lattice->pitch.x;
  double cost = COST_LENGTH * length * length + (to.x > from.x    ? 0
                                                 : to.x == from.x ? COST_BACKWARDS / 2
                                                                  : COST_BACKWARDS);
  for (guint i = 0; i < figure->n_boxes; i++)
    cost += runs_through(figure, edge, i) ? COST_THROUGH_STATE : 0;
  for (const RfEdge *other = figure->edges; other < figure->edges + figure->n_edges; other++)
    if (rf_segments_cross(from, to, figure->boxes[other->a].centre, figure->boxes[other->b].centre))
      cost += touches(*other, moved) ? 0.5 : 1;
  lattice->work += figure->n_boxes + figure->n_edges;
  return cost;
}

/* All of the cost that depends on where the two @moved states are; the second may be RF_NONE. */
static double cost_around(Lattice *lattice, const guint moved[2]) {
  const RfFigure *figure = lattice->figure;
  double cost = COST_LATE_START * (lattice->cells[0] % lattice->n_columns);
  for (const RfEdge *edge = figure->edges; edge < figure->edges + figure->n_edges; edge++)
    cost += touches(*edge, moved) ? cost_of_arrow(lattice, *edge, moved)
                                  : COST_THROUGH_STATE * (runs_through(figure, *edge, moved[0]) +
                                                          runs_through(figure, *edge, moved[1]));
  lattice->work += figure->n_edges;
  return cost;
}

/* A cell at most @reach rows and columns from @cell. */
static guint cell_near(const Lattice *lattice, GRand *random, guint cell, gint reach) {
  const gint n_columns = (gint)lattice->n_columns;
  const gint n_rows = (gint)lattice->n_cells / n_columns;
  const gint column = (gint)cell % n_columns;
  const gint row = (gint)cell / n_columns;
  const gint to_row = g_rand_int_range(random, MAX(row - reach, 0), MIN(row + reach + 1, n_rows));
  return (guint)(to_row * n_columns + g_rand_int_range(random, MAX(column - reach, 0),
                                                       MIN(column + reach + 1, n_columns)));
}

/* Tries one exchange, and returns by how much the cost has changed. */
static double try_move(Lattice *lattice, GRand *random, guint state, double done) {
  const guint from = lattice->cells[state];
  const guint to = cell_near(lattice, random, from, done < 0.5 ? 3 : 2);
  const guint moved[2] = {state, to != from ? lattice->occupants[to] : RF_NONE};
  const double before = cost_around(lattice, moved);
  exchange(lattice, from, to);
  const double change = cost_around(lattice, moved) - before;
  if (change <= -HOTTEST * pow(COLDEST / HOTTEST, done) * log(1 - g_rand_double(random)))
    return change;
  exchange(lattice, from, to);
  return 0;
}

static void anneal(Lattice *lattice, GCancellable *cancellable) {
  const RfFigure *figure = lattice->figure;
  const gsize size = figure->n_boxes * sizeof(RfBox);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree RfBox *best = g_memdup2(figure->boxes, size);
  double above_best = 0;
  for (guint move = 0;
       move < MOST_MOVES && lattice->work < MOST_WORK && !g_cancellable_is_cancelled(cancellable);
       move++) {
    above_best += try_move(lattice, random, move % figure->n_boxes,
                           fmax((double)move / MOST_MOVES, (double)lattice->work / MOST_WORK));
    if (above_best < -1e-6) {
      memcpy(best, figure->boxes, size);
      above_best = 0;
    }
  }
  memcpy(figure->boxes, best, size);
}

void rf_place_on_lattice(const RfFigure *figure, RfPoint pitch, double shape,
                         GCancellable *cancellable) {
  const double wanted = CELLS_A_STATE * figure->n_boxes + 2;
  const guint n_rows = (guint)fmax(2, floor(sqrt(wanted * pitch.x / pitch.y / shape)));
  const guint n_columns = (guint)ceil(wanted / n_rows);
  g_autofree guint *cells = g_new0(guint, figure->n_boxes);
  g_autofree guint *occupants = g_new0(guint, (gsize)n_rows * n_columns);
  Lattice lattice = {figure, pitch, n_columns, n_rows * n_columns, cells, occupants};
  for (guint cell = 0; cell < lattice.n_cells; cell++)
    occupants[cell] = RF_NONE;
  /* States are numbered as they are reached, so column by column is a fair start. */
  for (guint state = 0; state < figure->n_boxes; state++) {
    const guint place = state * lattice.n_cells / figure->n_boxes;
    put(&lattice, state, place % n_rows * n_columns + place / n_rows);
  }
  anneal(&lattice, cancellable);
}
