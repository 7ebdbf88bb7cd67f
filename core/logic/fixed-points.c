/* Whether a state satisfies a part of a formula is a position of a parity game. At `or` and a
 * diamond the side that says "true" picks the next position, and elsewhere the side that says
 * "false". An endless play is won by "true" if the outermost fixed point that it keeps passing is a
 * greatest one.
 *
 * Values first spread backwards from the closed parts, in linear time. With fixed points of only
 * one sort, what is left undecided takes that sort's value. Otherwise Zielonka's algorithm (1998)
 * goes on: it grants one side the outermost fixed points, and solves the rest as a game of its own.
 * If the other side wins nothing there, the grant was right; else those wins stand, and it starts
 * again. On a chain that takes a round for each state, so a game that needs more than a few is cut
 * into its strongly connected components, which are solved from the last.
 *
 * Invariant: every move of a *slice* of positions leads into that slice, to a decided position, or
 * out of the game at hand. Only positions of the slice being worked on have `missing` above 0. */
#include "core/logic/fixed-points.h"

enum { ROUNDS_BEFORE_CUT = 2, POSITIONS_A_CHECK = 1 << 16 };

/* Beyond FALSE and TRUE. One that is due has its value in the low bit, and has not spread yet. */
enum { UNDECIDED = 2, DUE = 4 };

/* A part's number and a state, as halves. */
typedef guint64 Position;

typedef struct {
  RfFormulaNode *node;
  guint8 chooser; /* the value for which one successor is enough */
  guint children[2];
  RfNumbers parents;
  guint *missing;  /* by state: its undecided successors. NULL for a closed part. */
  guint16 *depths; /* by state: of the innermost game that it is in; NULL while there is one game */
} Part;

typedef struct {
  gsize start; /* in `positions` */
  gsize end;
  guint n_rounds;
} Slice;

typedef RF_VECTOR(Slice) Slices;

typedef struct {
  const RfLts *lts;
  const RfLts *reverse;
  const RfWatch *watch;
  Part *parts;
  guint n_parts;
  guint8 by_default; /* the value of all the fixed points' sort; UNDECIDED if there are both */
  RfWords positions; /* those that the closed parts leave undecided */
  RfWords successors;
  RfWords spreading;
  guint64 n_examined;
  gboolean cancelled;
} Solver;

static Part *part_of(const Solver *solver, Position position) {
  return &solver->parts[rf_high_half(position)];
}

static guint8 *value_of(const Solver *solver, Position position) {
  return &part_of(solver, position)->node->values[rf_low_half(position)];
}

static guint *missing_of(const Solver *solver, Position position) {
  return &part_of(solver, position)->missing[rf_low_half(position)];
}

static gboolean is_fixed_point(const Part *part) {
  return part->missing != NULL &&
         (part->node->kind == RF_FORMULA_MIN || part->node->kind == RF_FORMULA_MAX);
}

/* Spreading values */

static void add_successor(Solver *solver, guint part, guint state, guint depth) {
  const guint16 *depths = solver->parts[part].depths;
  if (depth == 0 || (depths != NULL && depths[state] == depth))
    *rf_vector_add(&solver->successors) = rf_join_halves(part, state);
}

/* Those in the game at that @depth. */
static const RfWords *list_successors(Solver *solver, Position position, guint depth) {
  const Part *part = part_of(solver, position);
  const guint8 *matches = part->node->matches;
  solver->successors.length = 0;
  for (int i = 0; i < 2 && part->children[i] != RF_NONE && matches == NULL; i++)
    add_successor(solver, part->children[i], rf_low_half(position), depth);
  if (matches != NULL)
    RF_EACH_TRANSITION (next, solver->lts, rf_low_half(position))
      if (matches[next->label])
        add_successor(solver, part->children[0], next->target, depth);
  return &solver->successors;
}

/* Counts its undecided successors, or makes it due. No modality is known to hold of an open state.
 */
static void examine(Solver *solver, Position position, guint depth) {
  const Part *part = part_of(solver, position);
  const RfWords *successors = list_successors(solver, position, depth);
  guint missing = 0;
  gboolean chosen = FALSE;
  for (gsize i = 0; i < successors->length && !chosen; i++) {
    const guint8 value = *value_of(solver, successors->at[i]);
    missing += value >= UNDECIDED;
    chosen = value == part->chooser;
  }
  const gboolean open = successors->length == 0 && part->node->matches != NULL &&
                        rf_lts_is_open(solver->lts, rf_low_half(position));
  *missing_of(solver, position) = chosen ? 0 : missing;
  if (chosen || missing == 0)
    *value_of(solver, position) = DUE | (open ? FALSE : chosen ? part->chooser : !part->chooser);
  if (++solver->n_examined % POSITIONS_A_CHECK == 0)
    solver->cancelled = !rf_watch_report(solver->watch, RF_WORK_VALUES, solver->n_examined);
}

static void tell(Solver *solver, guint number, guint state, guint8 value) {
  const Part *part = &solver->parts[number];
  if (part->missing[state] == 0 || (part->chooser != value && --part->missing[state] > 0))
    return;
  part->missing[state] = 0;
  part->node->values[state] = value;
  *rf_vector_add(&solver->spreading) = rf_join_halves(number, state);
}

/* Also decides every position from which that side can force the play to @position. */
static void decide(Solver *solver, Position position, guint8 value) {
  *value_of(solver, position) = value;
  *missing_of(solver, position) = 0;
  if (value != solver->by_default)
    *rf_vector_add(&solver->spreading) = position;
  while (solver->spreading.length > 0) {
    const Position known = solver->spreading.at[--solver->spreading.length];
    const RfNumbers *parents = &part_of(solver, known)->parents;
    for (const guint *parent = parents->at; parent < parents->at + parents->length; parent++) {
      const guint8 *matches = solver->parts[*parent].node->matches;
      if (matches == NULL) {
        tell(solver, *parent, rf_low_half(known), value);
        continue;
      }
      RF_EACH_TRANSITION (back, solver->reverse, rf_low_half(known))
        if (matches[back->label])
          tell(solver, *parent, back->target, value);
    }
  }
}

static void decide_if_due(Solver *solver, Position position) {
  if (*value_of(solver, position) & DUE)
    decide(solver, position, *value_of(solver, position) & TRUE);
}

static void settle_all(Solver *solver) {
  const guint n_states = solver->lts->n_states;
  for (guint part = 0; part < solver->n_parts; part++)
    for (guint state = 0;
         state < n_states && solver->parts[part].missing != NULL && !solver->cancelled; state++)
      examine(solver, rf_join_halves(part, state), 0);
  for (guint part = 0; part < solver->n_parts && !solver->cancelled; part++)
    for (guint state = 0; state < n_states && solver->parts[part].missing != NULL; state++)
      decide_if_due(solver, rf_join_halves(part, state));
}

/* Gathers them at its front, and returns their end. */
static gsize gather_undecided(const Solver *solver, Slice slice) {
  Position *positions = solver->positions.at;
  gsize end = slice.start;
  for (gsize i = slice.start; i < slice.end; i++) {
    const Position position = positions[i];
    if (*value_of(solver, position) != UNDECIDED)
      continue;
    positions[i] = positions[end];
    positions[end++] = position;
  }
  return end;
}

/* Returns what is left of it. */
static Slice settle(Solver *solver, Slice slice, guint depth) {
  slice.end = gather_undecided(solver, slice);
  for (gsize i = slice.start; i < slice.end; i++)
    examine(solver, solver->positions.at[i], depth);
  for (gsize i = slice.start; i < slice.end; i++)
    decide_if_due(solver, solver->positions.at[i]);
  slice.end = gather_undecided(solver, slice);
  return slice;
}

/* Both sorts of fixed point */

/* The moves within a settled @slice, as τs between its positions. It uses up their `missing`. */
static guint find_components(Solver *solver, Slice slice, guint depth, guint *components) {
  const Position *positions = solver->positions.at + slice.start;
  const guint n = (guint)(slice.end - slice.start);
  g_autofree gsize *starts = g_new0(gsize, (gsize)n + 1);
  RF_VECTOR(RfTransition) moves = {0};
  for (guint i = 0; i < n; i++)
    *missing_of(solver, positions[i]) = i + 1;
  for (guint i = 0; i < n; i++) {
    const RfWords *successors = list_successors(solver, positions[i], depth);
    for (gsize k = 0; k < successors->length; k++)
      if (*value_of(solver, successors->at[k]) == UNDECIDED)
        *rf_vector_add(&moves) = (RfTransition){RF_TAU, *missing_of(solver, successors->at[k]) - 1};
    starts[i + 1] = moves.length;
  }
  for (guint i = 0; i < n; i++)
    *missing_of(solver, positions[i]) = 0;
  const guint count = rf_lts_find_cycles(&(RfLts){n, starts, moves.at}, components);
  g_free(moves.at);
  return count;
}

/* Adds them to @stack so that a component is taken before any that leads to it. */
static void cut_into_components(Solver *solver, Slice slice, guint depth, Slices *stack) {
  const gsize n = slice.end - slice.start;
  g_autofree guint *components = g_new(guint, n);
  const guint n_components = find_components(solver, slice, depth, components);
  g_autofree guint *ends = g_new0(guint, (gsize)n_components + 1);
  g_autofree Position *unsorted =
      g_memdup2(solver->positions.at + slice.start, n * sizeof(Position));
  for (gsize i = 0; i < n; i++)
    ends[components[i] + 1]++;
  for (guint k = 0; k < n_components; k++)
    ends[k + 1] += ends[k];
  for (gsize i = 0; i < n; i++)
    solver->positions.at[slice.start + ends[components[i]]++] = unsorted[i];
  for (guint k = n_components; k-- > 0;)
    *rf_vector_add(stack) = (Slice){slice.start + (k > 0 ? ends[k - 1] : 0), slice.start + ends[k]};
}

static void solve(Solver *solver, Slice whole, guint depth);

static void move_to_depth(const Solver *solver, Slice slice, guint depth) {
  for (const Position *at = solver->positions.at + slice.start;
       at < solver->positions.at + slice.end; at++) {
    part_of(solver, *at)->depths[rf_low_half(*at)] = (guint16)depth;
    *missing_of(solver, *at) = 0;
  }
}

/* One round of Zielonka's, on a settled @slice. Returns whether it has decided all of it. */
static gboolean play_round(Solver *solver, Slice slice, guint depth) {
  const Position *positions = solver->positions.at;
  guint outermost[2] = {RF_NONE, RF_NONE}; /* the parts, by the value that their sort favours */
  for (gsize i = slice.start; i < slice.end; i++) {
    const Part *part = part_of(solver, positions[i]);
    guint *known = &outermost[part->node->kind == RF_FORMULA_MAX];
    if (is_fixed_point(part))
      *known = MIN(*known, rf_high_half(positions[i]));
  }
  const guint8 granted = outermost[TRUE] < outermost[FALSE];
  for (gsize i = slice.start; i < slice.end; i++)
    if (is_fixed_point(part_of(solver, positions[i])) &&
        rf_high_half(positions[i]) < outermost[!granted] &&
        *value_of(solver, positions[i]) == UNDECIDED)
      decide(solver, positions[i], granted);
  const Slice rest = {slice.start, gather_undecided(solver, slice)};
  move_to_depth(solver, rest, depth + 1);
  solve(solver, rest, depth + 1);
  move_to_depth(solver, rest, depth);
  gboolean stands = TRUE;
  for (gsize i = rest.start; i < rest.end; i++)
    stands &= *value_of(solver, positions[i]) == granted;
  for (gsize i = slice.start; i < slice.end && !stands; i++)
    if (*value_of(solver, positions[i]) == granted)
      *value_of(solver, positions[i]) = UNDECIDED;
  return stands;
}

static void solve(Solver *solver, Slice whole, guint depth) {
  if (whole.start == whole.end)
    return;
  Slices stack = {0};
  *rf_vector_add(&stack) = whole;
  while (stack.length > 0 && !solver->cancelled) {
    const Slice slice = settle(solver, stack.at[--stack.length], depth);
    if (slice.start == slice.end)
      continue;
    if (slice.n_rounds == ROUNDS_BEFORE_CUT)
      cut_into_components(solver, slice, depth, &stack);
    else if (!play_round(solver, slice, depth))
      *rf_vector_add(&stack) = (Slice){slice.start, slice.end, slice.n_rounds + 1};
  }
  g_free(stack.at);
}

static void solve_undecided(Solver *solver) {
  for (guint number = 0; number < solver->n_parts; number++) {
    Part *part = &solver->parts[number];
    part->depths = part->missing != NULL ? g_new0(guint16, solver->lts->n_states) : NULL;
    for (guint state = 0; part->missing != NULL && state < solver->lts->n_states; state++)
      if (part->node->values[state] == UNDECIDED)
        *rf_vector_add(&solver->positions) = rf_join_halves(number, state);
  }
  solve(solver, (Slice){0, solver->positions.length}, 0);
}

/* The game */

/* A variable is no position: a play goes straight on to its binder. */
static void add_parts(Solver *solver, const GPtrArray *nodes) {
  const guint n_states = solver->lts->n_states;
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < nodes->len; i++) {
    RfFormulaNode *node = nodes->pdata[i];
    if (node->binder != NULL)
      continue;
    g_hash_table_insert(numbers, node, GUINT_TO_POINTER(solver->n_parts));
    Part *part = &solver->parts[solver->n_parts++];
    *part = (Part){
        node, node->kind == RF_FORMULA_OR || node->kind == RF_FORMULA_DIAMOND, {RF_NONE, RF_NONE}};
    if (i > 0 && node->free_from == RF_NONE)
      continue;
    part->missing = g_new0(guint, n_states);
    node->values = memset(g_realloc(node->values, n_states), UNDECIDED, n_states);
  }
  for (Part *part = solver->parts; part < solver->parts + solver->n_parts; part++) {
    for (int i = 0; i < 2 && part->missing != NULL && part->node->children[i] != NULL; i++) {
      const RfFormulaNode *child = part->node->children[i];
      part->children[i] = GPOINTER_TO_UINT(
          g_hash_table_lookup(numbers, child->binder != NULL ? child->binder : child));
      *rf_vector_add(&solver->parts[part->children[i]].parents) = (guint)(part - solver->parts);
    }
  }
}

static guint8 find_default(const Solver *solver) {
  for (const Part *part = solver->parts; part < solver->parts + solver->n_parts; part++)
    if (is_fixed_point(part) && part->node->kind != solver->parts->node->kind)
      return UNDECIDED;
  return solver->parts->node->kind == RF_FORMULA_MAX;
}

void rf_solve_fixed_points(const GPtrArray *nodes, const RfLts *lts, const RfLts *reverse,
                           const RfWatch *watch) {
  g_autofree Part *parts = g_new0(Part, nodes->len);
  Solver solver = {lts, reverse, watch, parts};
  add_parts(&solver, nodes);
  solver.by_default = find_default(&solver);
  settle_all(&solver);
  if (solver.by_default == UNDECIDED && !solver.cancelled)
    solve_undecided(&solver);
  for (Part *part = parts; part < parts + solver.n_parts; part++) {
    for (guint state = 0; part->missing != NULL && state < lts->n_states; state++)
      if (part->node->values[state] > TRUE)
        part->node->values[state] = solver.by_default == TRUE;
    g_free(part->parents.at);
    g_free(part->missing);
    g_free(part->depths);
  }
  g_free(solver.positions.at);
  g_free(solver.successors.at);
  g_free(solver.spreading.at);
}
