/* The conclusions of the paper's rules: P' and the residual function λ.
 *
 * (R-React), (Input), (Output), (Com1) and (Com2) all replace each location that fires by its
 * children, and hand the old edges on along λ. So one construction serves them all, on the whole
 * graph and without a derivation tree. Their premises are checked in state.c and move.c. */
#include "core/semantics/step.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/builder.h"

#include <stdlib.h>

/* What a location does in the step. */
typedef struct {
  const RfOffer *offer; /* NULL if it is untouched */
  guint sender;         /* the location that it receives from, or RF_NONE */
  guint first_child;    /* in the array of all children's fragments */
} Part;

typedef struct {
  RfEdge ends;
  RfReason reason;
} ReasonedEdge;

typedef struct {
  RfStep *step;
  Part *parts;         /* by location of `before` */
  GPtrArray *children; /* RfFragment */
  guint n_locations;   /* after the step */
  GArray *edges;       /* ReasonedEdge */
} Firing;

static gboolean unfold_children(Firing *firing, RfPort port, guint sender, const RfValue *value,
                                GError **error) {
  const RfState *before = firing->step->before;
  const RfOffer *offer = rf_state_offer(before, port);
  if (offer->prefix->kind == RF_PROC_INPUT && !rf_offer_accepts(offer, value))
    return rf_refuse(error, rf_offer_refusal(offer, value));
  firing->parts[port.location] = (Part){offer, sender, firing->children->len};
  firing->n_locations--;
  for (guint i = 0; i < offer->prefix->n_children; i++) {
    const RfFragment *child =
        rf_term_unfold(before->model, rf_offer_child(before->model, offer, value, i), error);
    if (child == NULL)
      return FALSE;
    g_ptr_array_add(firing->children, (gpointer)child);
    firing->n_locations += child->n_leaves;
    if (firing->n_locations > RF_LIMIT_LOCATIONS)
      return rf_refuse(error, rf_too_many_locations(offer->prefix->span));
  }
  return TRUE;
}

static gboolean add_edge(Firing *firing, guint a, guint b, RfReason reason) {
  const ReasonedEdge edge = {{a, b}, reason};
  return g_array_append_val(firing->edges, edge)->len <= RF_LIMIT_EDGES;
}

/* P[⊕Pi/p] of (Input) and (Output): replaces @p by its children, with their edges of reason (a).
 * The locations of child i are the label's Li. FALSE past the limit on edges. */
static gboolean add_children(Firing *firing, guint p) {
  RfStep *step = firing->step;
  const RfLocation *parent = &step->before->locations[p];
  const Part *part = &firing->parts[p];
  for (guint i = 0; i < part->offer->prefix->n_children; i++) {
    const RfFragment *child = firing->children->pdata[part->first_child + i];
    const guint base = step->after->n_locations;
    rf_builder_add_fragment(step->after, child, parent->privacy, parent->origin);
    for (guint k = base; k < step->after->n_locations; k++) {
      step->residual[k] = p;
      step->child[k] = i;
      if (step->after->locations[k].identity == NULL)
        step->after->locations[k].latest = parent->latest;
    }
    for (guint k = 0; k < child->n_edges; k++)
      if (!add_edge(firing, base + child->edges[k].a, base + child->edges[k].b, RF_REASON_INSIDE))
        return FALSE;
  }
  step->after->locations[step->first[p]].name = parent->name;
  step->after->locations[step->first[p]].place = parent->place;
  return TRUE;
}

/* |P'|, and the residual function λ: a child goes to its parent, and any other location to
 * itself. */
static gboolean add_locations(Firing *firing) {
  RfStep *step = firing->step;
  RfState *after = step->after;
  for (guint p = 0; p < step->before->n_locations; p++) {
    step->first[p] = after->n_locations;
    if (firing->parts[p].offer != NULL) {
      if (!add_children(firing, p))
        return FALSE;
      continue;
    }
    step->residual[after->n_locations] = p;
    step->child[after->n_locations] = RF_NONE;
    after->locations[after->n_locations++] = step->before->locations[p];
    rf_privacy_ref(step->before->locations[p].privacy);
  }
  step->first[step->before->n_locations] = after->n_locations;
  return TRUE;
}

static gboolean receives_from(const Firing *firing, guint receiver, guint sender) {
  return firing->parts[receiver].offer != NULL && firing->parts[receiver].sender == sender;
}

/* Hands an old edge on to the locations that λ takes to its ends: cases (b) and (c) of
 * (R-React), which are D' in (Com1), and "communication" and "inheritance" in (Com2). */
static gboolean inherit(Firing *firing, RfEdge edge) {
  const RfStep *step = firing->step;
  const gboolean partners =
      receives_from(firing, edge.a, edge.b) || receives_from(firing, edge.b, edge.a);
  const gboolean by_position = partners && step->before->semantics == RF_SEMANTICS_CCTS;
  guint from = step->first[edge.b];
  for (guint a = step->first[edge.a]; a < step->first[edge.a + 1]; a++) {
    while (by_position && step->child[from] < step->child[a])
      from++;
    for (guint b = from;
         b < step->first[edge.b + 1] && (!by_position || step->child[b] == step->child[a]); b++)
      if (!add_edge(firing, a, b, partners ? RF_REASON_PARTNERS : RF_REASON_INHERITED))
        return FALSE;
  }
  return TRUE;
}

static void store_edges(Firing *firing) {
  RfStep *step = firing->step;
  const guint n_edges = firing->edges->len;
  const ReasonedEdge *edges = (const ReasonedEdge *)(gpointer)firing->edges->data;
  gboolean sorted = TRUE;
  for (guint i = 1; i < n_edges && sorted; i++)
    sorted = rf_edge_compare(&edges[i - 1], &edges[i]) < 0;
  if (!sorted)
    g_array_sort(firing->edges, rf_edge_compare);
  step->after->n_edges = n_edges;
  step->after->edges = g_renew(RfEdge, step->after->edges, MAX(n_edges, 1));
  step->reasons = g_new(RfReason, n_edges);
  for (guint i = 0; i < n_edges; i++) {
    step->after->edges[i] = edges[i].ends;
    step->reasons[i] = edges[i].reason;
  }
}

static gboolean build_after(Firing *firing, GError **error) {
  RfStep *step = firing->step;
  const RfState *before = step->before;
  step->after = rf_builder_begin(before->model, before->semantics, firing->n_locations, 0);
  step->after->last_number = before->last_number;
  step->after->last_scope = before->last_scope;
  step->residual = g_new(guint, firing->n_locations);
  step->child = g_new(guint, firing->n_locations);
  step->first = g_new(guint, before->n_locations + 1);
  gboolean fits = add_locations(firing);
  for (guint e = 0; e < before->n_edges && fits; e++)
    fits = inherit(firing, before->edges[e]);
  if (!fits)
    return rf_refuse(
        error, rf_too_many_edges(
                   rf_state_offer(before, rf_move_participants(step->moves)[0])->prefix->span));
  store_edges(firing);
  return rf_builder_finish(step->after, error);
}

/* One move is a single-labelled transition, and several are a multi-labelled one (Com2). By the
 * Diamond Property their order does not matter. */
RfStep *rf_step_new(RfState *before, const RfMove *moves, guint n_moves, GError **error) {
  g_return_val_if_fail(n_moves > 0, NULL);
  g_autoptr(RfMoveSet) set = rf_move_set_new(before);
  for (guint i = 0; i < n_moves; i++)
    if (!rf_move_set_add(set, &moves[i], error))
      return NULL;

  g_autoptr(RfStep) step = g_atomic_rc_box_new0(RfStep);
  step->before = rf_state_ref(before);
  step->n_moves = n_moves;
  step->moves = g_memdup2(moves, n_moves * sizeof(RfMove));
  g_autofree Part *parts = g_new0(Part, before->n_locations);
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  g_autoptr(GArray) edges = g_array_sized_new(FALSE, FALSE, sizeof(ReasonedEdge), before->n_edges);
  Firing firing = {step, parts, children, before->n_locations, edges};
  for (const RfMove *move = moves; move < moves + n_moves; move++)
    RF_EACH_PARTICIPANT (port, move)
      if (!unfold_children(&firing, *port,
                           port > rf_move_participants(move) ? rf_move_actor(move) : RF_NONE,
                           move->value, error))
        return NULL;
  return build_after(&firing, error) ? g_steal_pointer(&step) : NULL;
}

RfStep *rf_step_new_named(RfState *before, const char *names, GError **error) {
  g_autoptr(GArray) moves = rf_moves_parse(before, names, error);
  return moves != NULL ? rf_step_new(before, &g_array_index(moves, RfMove, 0), moves->len, error)
                       : NULL;
}

char *rf_step_name(const RfStep *step) {
  return rf_moves_name(step->before, step->moves, step->n_moves);
}

RfStep *rf_step_ref(RfStep *step) {
  return g_atomic_rc_box_acquire(step);
}

static void step_clear(gpointer data) {
  RfStep *step = data;
  g_clear_pointer(&step->before, rf_state_unref);
  g_clear_pointer(&step->after, rf_state_unref);
  g_free(step->moves);
  g_free(step->residual);
  g_free(step->child);
  g_free(step->first);
  g_free(step->reasons);
}

void rf_step_unref(RfStep *step) {
  g_atomic_rc_box_release_full(step, step_clear);
}

const char *rf_reason_letter(RfReason reason) {
  static const char *const letters[RF_N_REASONS] = {"a", "b", "c"};
  return letters[reason];
}

void rf_print_move_label(RfPrinter *printer, const RfStep *step, const RfMove *fired) {
  const guint p = rf_move_actor(fired);
  if (!rf_move_is_action(fired)) {
    rf_print_token(printer, RF_ROLE_KEYWORD, "tau");
    return;
  }
  rf_print_token(printer, RF_ROLE_VALUE, step->before->locations[p].name);
  rf_print_token(printer, RF_ROLE_SIGN, " : ");
  rf_print_token(printer, fired->kind == RF_MOVE_OUTPUT ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                 rf_move_symbol(step->before, fired)->name.text);
  if (fired->value != NULL) {
    rf_print_token(printer, RF_ROLE_SIGN, " ");
    rf_print_value(printer, fired->value);
  }
  rf_print_token(printer, RF_ROLE_SIGN, " . ");
  for (guint k = step->first[p]; k < step->first[p + 1]; k++) {
    if (k == step->first[p])
      rf_print_token(printer, RF_ROLE_SIGN, "({");
    else
      rf_print_token(printer, RF_ROLE_SIGN, step->child[k] != step->child[k - 1] ? "}, {" : ", ");
    rf_print_token(printer, RF_ROLE_VALUE, step->after->locations[k].name);
  }
  rf_print_token(printer, RF_ROLE_SIGN, "})");
}
