/* What the lines say beyond the graph: the reasons of new edges, and the reactions. */
#include "ui/diagram/frames/nesting.h"

/* In an all-meet frame, arrows may outnumber the members by this many, up to a bound. More could
 * not be drawn apart, so the frame then bears their count. */
enum { SPARE_ARROWS = 2, MOST_ARROWS = 14 };

/* A reaction, and the pair of nodes that will bear it; the same node twice for a frame. */
typedef struct {
  RfEdge bearer;
  guint reaction;
  RfEdge shown; /* the nodes that show its sender and one receiver */
} Bearing;

static RfEdge pair_of(guint a, guint b) {
  return (RfEdge){MIN(a, b), MAX(a, b)};
}

/* The ends of the line that states an edge, or the two members of the all-meet frame that does. */
static RfEdge statement_of(const RfFraming *framing, RfEdge edge) {
  const RfNode *nodes = framing->nodes;
  const guint top_a = rf_framing_side_of(framing, edge.a, edge.b);
  const guint top_b = rf_framing_side_of(framing, edge.b, edge.a);
  for (guint a = edge.a; a != nodes[top_a].parent; a = nodes[a].parent)
    for (guint b = edge.b; b != nodes[top_b].parent; b = nodes[b].parent)
      if (rf_framing_find_line(framing, a, b) != RF_NONE)
        return pair_of(a, b);
  return pair_of(top_a, top_b);
}

/* A line to an only child's frame is a line to its card. */
static guint plain_end(const RfFraming *framing, guint node) {
  return rf_framing_size(framing, node) == 1 ? framing->locations[framing->nodes[node].first]
                                             : node;
}

static gint compare_bearings(gconstpointer left, gconstpointer right) {
  const Bearing *a = left;
  const Bearing *b = right;
  const gint order = rf_edge_compare(&a->bearer, &b->bearer);
  return order != 0 ? order : (a->reaction > b->reaction) - (a->reaction < b->reaction);
}

/* The end of the run of bearings from @first that have one bearer. */
static guint run_end(const GArray *bearings, guint first) {
  const Bearing *all = &g_array_index(bearings, Bearing, 0);
  guint end = first + 1;
  while (end < bearings->len && rf_edge_compare(&all[end].bearer, &all[first].bearer) == 0)
    end++;
  return end;
}

static RfEdge shown_ends(const RfFraming *framing, const RfMove *move, const RfPort *participant) {
  return pair_of(rf_framing_shown_as(framing, rf_move_actor(move)),
                 rf_framing_shown_as(framing, participant->location));
}

/* A broadcast has one for each hearer. */
static GArray *bearings_on_statements(const RfFraming *framing, const RfSubject *subject) {
  const RfState *state = subject->state;
  GArray *bearings = g_array_sized_new(FALSE, FALSE, sizeof(Bearing), state->n_reactions);
  for (guint i = 0; i < state->n_reactions; i++) {
    const RfMove *move = &state->reactions[i];
    RF_EACH_PARTICIPANT (port, move) {
      if ((port->location == rf_move_actor(move) && move->n_participants > 1) ||
          (subject->muted != NULL && subject->muted[i]) ||
          !rf_subject_shows_edge(subject, (RfEdge){rf_move_actor(move), port->location}))
        continue;
      const RfEdge ends = shown_ends(framing, move, port);
      const Bearing bearing = {ends.a == ends.b ? ends : statement_of(framing, ends), i, ends};
      if (ends.a != ends.b || rf_framing_frame(framing, ends.a) != NULL)
        g_array_append_val(bearings, bearing);
    }
  }
  g_array_sort(bearings, compare_bearings);
  return bearings;
}

static void drop_repeats(GArray *bearings) {
  Bearing *all = (Bearing *)(gpointer)bearings->data;
  guint kept = 0;
  for (guint i = 0; i < bearings->len; i++)
    if (kept == 0 || compare_bearings(&all[i], &all[kept - 1]) != 0)
      all[kept++] = all[i];
  g_array_set_size(bearings, kept);
}

/* The all-meet frame whose members @bearer names, or RF_NONE if it is a line or a folded frame. */
static guint meeting_of(const RfFraming *framing, RfEdge bearer) {
  return bearer.a == bearer.b || rf_framing_find_line(framing, bearer.a, bearer.b) != RF_NONE
             ? RF_NONE
             : framing->nodes[bearer.a].parent;
}

static void gather_crowded_arrows(const RfFraming *framing, GArray *bearings) {
  g_autofree guint *members = g_new0(guint, rf_framing_count_nodes(framing));
  g_autofree guint *arrows = g_new0(guint, rf_framing_count_nodes(framing));
  for (guint node = 0; node < rf_framing_count_nodes(framing); node++)
    if (framing->nodes[node].parent != RF_NONE)
      members[framing->nodes[node].parent]++;
  for (guint first = 0; first < bearings->len; first = run_end(bearings, first)) {
    const guint frame = meeting_of(framing, g_array_index(bearings, Bearing, first).bearer);
    if (frame != RF_NONE)
      arrows[frame]++;
  }
  for (guint i = 0; i < bearings->len; i++) {
    Bearing *bearing = &g_array_index(bearings, Bearing, i);
    const guint frame = meeting_of(framing, bearing->bearer);
    if (frame != RF_NONE && arrows[frame] > MIN(members[frame] + SPARE_ARROWS, (guint)MOST_ARROWS))
      bearing->bearer = (RfEdge){frame, frame};
  }
}

static gboolean is_taken_by(const RfStep *step, const RfMove *reaction) {
  const RfEdge ends = rf_move_ends(reaction);
  for (guint i = 0; step != NULL && i < step->n_moves; i++) {
    const RfEdge taken = rf_move_ends(&step->moves[i]);
    if (rf_edge_compare(&ends, &taken) == 0)
      return TRUE;
  }
  return FALSE;
}

/* Where a statement has just one live edge, its arrow goes from card to card. */
static void single_out_arrows(const RfFraming *framing, const RfSubject *subject,
                              GArray *bearings) {
  const RfMove *reactions = subject->state->reactions;
  Bearing *all = (Bearing *)(gpointer)bearings->data;
  for (guint first = 0, end = 0; first < bearings->len; first = end) {
    end = run_end(bearings, first);
    gboolean alone = TRUE;
    for (guint i = first; i < end && alone; i++)
      alone = rf_edge_compare(&all[i].shown, &all[first].shown) == 0;
    for (guint i = first; i < end; i++) {
      const RfMove *reaction = &reactions[all[i].reaction];
      all[i].bearer =
          alone || is_taken_by(subject->next, reaction)
              ? all[i].shown
              : pair_of(plain_end(framing, all[i].bearer.a), plain_end(framing, all[i].bearer.b));
    }
  }
}

/* By node: the parent whose children are all that it holds, or RF_NONE. */
static guint *find_parents(const RfFraming *framing, const RfStep *step) {
  guint *parents = g_new0(guint, rf_framing_count_nodes(framing));
  for (guint node = 0; node < rf_framing_count_nodes(framing); node++) {
    const guint first = framing->locations[framing->nodes[node].first];
    parents[node] = step->child[first] != RF_NONE ? step->residual[first] : RF_NONE;
    for (guint i = framing->nodes[node].first;
         i < framing->nodes[node].end && parents[node] != RF_NONE; i++)
      if (step->residual[framing->locations[i]] != parents[node])
        parents[node] = RF_NONE;
  }
  return parents;
}

/* The node that shows the children of @parent; RF_NONE if all are hidden. Sets the @first shown. */
static guint family_of(const RfFraming *framing, const RfStep *step, guint parent, guint *first) {
  guint node = RF_NONE;
  for (guint i = step->first[parent]; i < step->first[parent + 1]; i++) {
    if (framing->hidden[i])
      continue;
    if (node == RF_NONE)
      node = *first = rf_framing_shown_as(framing, i);
    while (!rf_framing_holds(framing, node, i))
      node = framing->nodes[node].parent;
  }
  return node;
}

/* The partners' children meet within a wider statement: a line over it shows where. Under `ccts`
 * that is so only if each partner has one child; otherwise their edges have lines of their own. */
static void add_partner_line(const RfFraming *framing, const RfStep *step, guint p, guint q,
                             GArray *lines) {
  RfEdge firsts = {0, 0};
  const RfEdge ends =
      pair_of(family_of(framing, step, p, &firsts.a), family_of(framing, step, q, &firsts.b));
  if (ends.a == ends.b || ends.b == RF_NONE ||
      (step->after->semantics == RF_SEMANTICS_CCTS &&
       (framing->hidden[step->first[p]] || framing->hidden[step->first[q]])))
    return;
  const RfEdge wider = statement_of(framing, firsts);
  if ((rf_framing_holds(framing, wider.a, ends.a) && rf_framing_holds(framing, wider.b, ends.b)) ||
      (rf_framing_holds(framing, wider.a, ends.b) && rf_framing_holds(framing, wider.b, ends.a)))
    g_array_append_vals(lines, &(RfLine){ends, RF_LINE_TRACE, TRUE, RF_REASON_PARTNERS}, 1);
}

static void add_partner_lines(const RfFraming *framing, const RfStep *step, GArray *lines) {
  for (const RfMove *move = step->moves; move < step->moves + step->n_moves; move++)
    RF_EACH_RECEIVER (port, move)
      add_partner_line(framing, step, rf_move_actor(move), port->location, lines);
}

static void give_reasons(RfFraming *framing, const RfStep *step) {
  g_autofree guint *parents = find_parents(framing, step);
  g_autofree gboolean *has_child = g_new0(gboolean, rf_framing_count_nodes(framing));
  for (guint i = 0; i < framing->n_locations; i++)
    for (guint node = i; node != RF_NONE && step->child[i] != RF_NONE;
         node = framing->nodes[node].parent)
      has_child[node] = TRUE;
  for (RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++) {
    const RfEdge ends = line->ends;
    if (line->is_new)
      continue;
    line->is_new = line->kind != RF_LINE_ARROW && (has_child[ends.a] || has_child[ends.b]);
    line->reason = RF_REASON_INHERITED;
    if (parents[ends.a] != RF_NONE && parents[ends.b] != RF_NONE)
      line->reason = step->reasons[rf_state_find_edge(
          step->after, framing->locations[framing->nodes[ends.a].first],
          framing->locations[framing->nodes[ends.b].first])];
  }
  for (guint i = 0; i < framing->n_frames; i++)
    framing->frames[i].is_new =
        framing->frames[i].all_meet && parents[framing->n_locations + i] != RF_NONE;
}

static gint compare_lines(gconstpointer left, gconstpointer right) {
  const RfLine *a = left;
  const RfLine *b = right;
  const gint order = rf_edge_compare(&a->ends, &b->ends);
  return order != 0 ? order : (gint)a->kind - (gint)b->kind;
}

/* Of the lines between two nodes, the first kind stands for all, with a trace's reason. */
static void set_lines(RfFraming *framing, GArray *lines) {
  g_array_sort(lines, compare_lines);
  RfLine *all = (RfLine *)(gpointer)lines->data;
  guint kept = 0;
  for (guint i = 0; i < lines->len; i++) {
    if (kept == 0 || rf_edge_compare(&all[i].ends, &all[kept - 1].ends) != 0)
      all[kept++] = all[i];
    else if (all[i].kind == RF_LINE_TRACE)
      all[kept - 1] = (RfLine){all[i].ends, all[kept - 1].kind, TRUE, all[i].reason};
  }
  g_array_set_size(lines, kept);
  g_free(framing->lines);
  framing->lines = g_memdup2(all, kept * sizeof(RfLine));
  framing->n_lines = kept;
}

static void set_reactions(RfFraming *framing, const GArray *bearings) {
  framing->reactions = g_new0(guint, bearings->len + 1);
  for (guint i = 0; i < bearings->len; i++)
    framing->reactions[i] = g_array_index(bearings, Bearing, i).reaction;
  for (guint first = 0; first < bearings->len; first = run_end(bearings, first)) {
    const RfEdge bearer = g_array_index(bearings, Bearing, first).bearer;
    const RfReactionRange range = {first, run_end(bearings, first) - first};
    if (bearer.a == bearer.b)
      framing->frames[bearer.a - framing->n_locations].reactions = range;
    else
      framing->lines[rf_framing_find_line(framing, bearer.a, bearer.b)].reactions = range;
  }
}

void rf_framing_add_lines(RfFraming *framing, const RfSubject *subject, GArray *stating) {
  g_autoptr(GArray) lines = stating;
  set_lines(framing, lines);
  g_autoptr(GArray) bearings = bearings_on_statements(framing, subject);
  if (framing->n_frames > 0) {
    gather_crowded_arrows(framing, bearings);
    g_array_sort(bearings, compare_bearings);
    single_out_arrows(framing, subject, bearings);
    g_array_sort(bearings, compare_bearings);
    for (guint first = 0; first < bearings->len; first = run_end(bearings, first)) {
      const RfLine arrow = {g_array_index(bearings, Bearing, first).bearer, RF_LINE_ARROW};
      if (arrow.ends.a != arrow.ends.b)
        g_array_append_val(lines, arrow);
    }
    if (subject->step != NULL)
      add_partner_lines(framing, subject->step, lines);
    set_lines(framing, lines);
  }
  drop_repeats(bearings);
  set_reactions(framing, bearings);
  if (subject->step != NULL)
    give_reasons(framing, subject->step);
}
