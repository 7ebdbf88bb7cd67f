/* Frames and lines state the graph exactly. */
#include "ui/diagram/frames/framing.h"
#include "tests/support/growing.h"
#include "ui/diagram/frames/modules.h"

static guint count_seeds(guint quick) {
  return g_test_thorough() ? 40 * quick : quick;
}

/* Is @set, as bits, a module of the graph with these rows of bits? */
static gboolean is_module(const guint *rows, guint n, guint set) {
  for (guint v = 0; v < n; v++)
    if (!(set >> v & 1) && (rows[v] & set) != 0 && (rows[v] & set) != set)
      return FALSE;
  return TRUE;
}

static gboolean is_strong_module(const guint *rows, guint n, guint set) {
  if (!is_module(rows, n, set))
    return FALSE;
  for (guint other = 1; other < 1U << n; other++)
    if ((other & set) != 0 && (other & ~set) != 0 && (set & ~other) != 0 &&
        is_module(rows, n, other))
      return FALSE;
  return TRUE;
}

/* Some vertices copy an earlier one's neighbours, or few graphs would have a module. */
static GArray *random_graph(GRand *random, guint n, guint *rows) {
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  for (guint b = 1; b < n; b++) {
    const guint twin = (guint)g_rand_int_range(random, 0, 3 * (gint32)b);
    const guint copied = twin < b ? rows[twin] : 0;
    for (guint a = 0; a < b; a++) {
      if (twin < b && a != twin ? !(copied >> a & 1) : g_rand_boolean(random))
        continue;
      rows[a] |= 1U << b;
      rows[b] |= 1U << a;
      g_array_append_vals(edges, &(RfEdge){a, b}, 1);
    }
  }
  return edges;
}

static void the_strong_modules_are_those_of_the_definition(void) {
  guint proper = 0; /* modules that are neither a vertex nor the whole graph */
  for (guint32 seed = 0; seed < count_seeds(400); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const guint n = 2 + seed % 8;
    guint rows[9] = {0};
    guint sets[18] = {0};
    g_autoptr(GArray) edges = random_graph(random, n, rows);
    g_autoptr(GArray) tree = rf_strong_modules(n, (RfEdge *)(gpointer)edges->data, edges->len);
    for (guint node = 0; node < tree->len; node++) {
      sets[node] |= node < n ? 1U << node : 0;
      g_assert_true(is_strong_module(rows, n, sets[node]));
      if (node + 1 < tree->len)
        sets[g_array_index(tree, guint, node)] |= sets[node];
    }
    guint expected = 0;
    for (guint set = 1; set < 1U << n; set++)
      expected += is_strong_module(rows, n, set);
    g_assert_cmpuint(tree->len, ==, expected);
    proper += expected - n - 1;
  }
  g_assert_cmpuint(proper, >, 300);
}

/* Counts, by edge, each pair between two nodes. All of them must be edges. */
static void state_pairs(const RfFraming *framing, const RfState *state, RfEdge ends,
                        guint *counts) {
  for (guint i = framing->nodes[ends.a].first; i < framing->nodes[ends.a].end; i++) {
    for (guint k = framing->nodes[ends.b].first; k < framing->nodes[ends.b].end; k++) {
      const guint edge = rf_state_find_edge(state, framing->locations[i], framing->locations[k]);
      g_assert_cmpuint(edge, !=, RF_NONE);
      counts[edge]++;
    }
  }
}

static void check_edges(const RfFraming *framing, const RfState *state) {
  g_autofree guint *stated = g_new0(guint, state->n_edges + 1);
  g_autofree guint *repeated = g_new0(guint, state->n_edges + 1);
  for (const RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++)
    state_pairs(framing, state, line->ends, line->kind == RF_LINE_STATING ? stated : repeated);
  for (guint a = 0; a < rf_framing_count_nodes(framing); a++) {
    const RfFrame *frame = rf_framing_frame(framing, framing->nodes[a].parent);
    for (guint b = 0; b < a && frame != NULL && frame->all_meet && !frame->folded; b++)
      if (framing->nodes[b].parent == framing->nodes[a].parent)
        state_pairs(framing, state, (RfEdge){a, b}, stated);
  }
  for (guint e = 0; e < state->n_edges; e++) {
    const gboolean hidden = rf_framing_shown_as(framing, state->edges[e].a) ==
                            rf_framing_shown_as(framing, state->edges[e].b);
    g_assert_cmpuint(stated[e], ==, hidden ? 0 : 1);
  }
}

static void count_reactions(const RfFraming *framing, const RfState *state, RfEdge ends,
                            RfReactionRange range, guint *counts) {
  for (guint i = range.first; i < range.first + range.count; i++) {
    const RfEdge own = rf_move_ends(&state->reactions[framing->reactions[i]]);
    g_assert_true(
        (rf_framing_holds(framing, ends.a, own.a) && rf_framing_holds(framing, ends.b, own.b)) ||
        (rf_framing_holds(framing, ends.a, own.b) && rf_framing_holds(framing, ends.b, own.a)));
    counts[framing->reactions[i]]++;
  }
}

static void check_reactions(const RfFraming *framing, const RfState *state) {
  g_autofree guint *counts = g_new0(guint, state->n_reactions + 1);
  for (const RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++)
    count_reactions(framing, state, line->ends, line->reactions, counts);
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++)
    count_reactions(framing, state, (RfEdge){node, node},
                    rf_framing_frame(framing, node)->reactions, counts);
  for (guint i = 0; i < state->n_reactions; i++) {
    const RfMove *move = &state->reactions[i];
    const gboolean on_card =
        move->kind == RF_MOVE_TAU &&
        rf_framing_shown_as(framing, rf_move_actor(move)) == rf_move_actor(move);
    g_assert_cmpuint(counts[i], ==, on_card ? 0 : 1);
  }
}

typedef struct {
  guint framings;
  guint bundles;
  guint meetings;
  guint folds;
  guint lambda_frames;
  guint reasons[RF_N_REASONS];
} Seen;

/* The narrowest new line over a new edge gives its reason, and each (b) edge has one. */
static void check_reasons(const RfFraming *framing, const RfStep *step, Seen *seen) {
  const RfState *state = step->after;
  g_autofree const RfLine **narrowest = g_new0(const RfLine *, state->n_edges + 1);
  for (const RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++) {
    g_autofree guint *covered = g_new0(guint, state->n_edges + 1);
    state_pairs(framing, state, line->ends, covered);
    for (guint e = 0; e < state->n_edges && line->is_new; e++)
      if (covered[e] > 0 && (narrowest[e] == NULL || line->kind == RF_LINE_TRACE))
        narrowest[e] = line;
  }
  for (guint e = 0; e < state->n_edges; e++) {
    seen->reasons[step->reasons[e]] += narrowest[e] != NULL;
    if (narrowest[e] != NULL)
      g_assert_cmpint(narrowest[e]->reason, ==, step->reasons[e]);
    else if (rf_step_edge_is_new(step, e))
      g_assert_cmpint(step->reasons[e], !=, RF_REASON_PARTNERS);
  }
}

static void check_lambda_frames(const RfFraming *framing, const RfStep *step, Seen *seen) {
  guint framed = 0;
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++) {
    const guint parent = rf_framing_frame(framing, node)->fired;
    if (parent == RF_NONE)
      continue;
    g_assert_cmpuint(rf_framing_size(framing, node), ==, rf_step_count_residuals(step, parent));
    for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++)
      g_assert_cmpuint(step->residual[framing->locations[i]], ==, parent);
    framed++;
  }
  seen->lambda_frames += framed;
  for (guint p = 0; p < step->before->n_locations; p++)
    framed -= rf_step_fired(step, p);
  g_assert_cmpuint(framed, ==, 0);
}

static void check_folded(RfSubject subject, const RfFraming *framing, guint node, Seen *seen) {
  g_autofree guint *folds = g_new0(guint, framing->n_locations);
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++)
    folds[framing->locations[i]] = 1;
  subject.folds = folds;
  g_autoptr(RfFraming) folded = rf_framing_new(&subject, RF_EDGES_BUNDLED, FALSE);
  const guint card = rf_framing_shown_as(folded, framing->locations[framing->nodes[node].first]);
  g_assert_cmpuint(rf_framing_size(folded, card), ==, rf_framing_size(framing, node));
  check_edges(folded, subject.state);
  check_reactions(folded, subject.state);
  seen->folds++;
}

static void check_state(const RfHistory *history, GRand *random, Seen *seen) {
  const RfHistoryNode *now = rf_history_node(history, history->current);
  g_autoptr(GArray) families = rf_families_at(history, history->current);
  const RfSubject subject = {now->state, now->step, families};
  for (RfEdges edges = RF_EDGES_ALL; edges <= RF_EDGES_AUTO; edges++) {
    g_autoptr(RfFraming) framing = rf_framing_new(&subject, edges, TRUE);
    check_edges(framing, now->state);
    check_reactions(framing, now->state);
    if (now->step != NULL) {
      check_reasons(framing, now->step, seen);
      check_lambda_frames(framing, now->step, seen);
    }
    seen->framings++;
    for (guint i = 0; i < framing->n_lines; i++)
      seen->bundles += rf_line_is_bundle(framing, &framing->lines[i]);
    for (guint i = 0; i < framing->n_frames; i++)
      seen->meetings += framing->frames[i].all_meet;
    const guint frame = (guint)g_rand_int_range(random, 0, (gint32)framing->n_frames + 1);
    if (frame < framing->n_frames && framing->frames[frame].foldable)
      check_folded(subject, framing, framing->n_locations + frame, seen);
  }
}

/* Any step: reactions, actions, or several at once. */
static gboolean take_some_step(RfHistory *history, GRand *random) {
  RfState *state = rf_history_node(history, history->current)->state;
  g_autoptr(GPtrArray) steps =
      rf_state_steps(state, state->n_locations < 6 ? RF_MOVES_STEPS : RF_MOVES_ACTIONS, 300, NULL);
  g_autoptr(RfMoveSet) set = rf_move_set_new(state);
  for (int i = g_rand_int_range(random, 0, 4); i > 0 && state->n_reactions > 0; i--)
    rf_move_set_add(set, &state->reactions[g_rand_int_range(random, 0, (gint32)state->n_reactions)],
                    NULL);
  if (set->moves->len == 0 && (steps == NULL || steps->len == 0))
    return FALSE;
  g_autoptr(RfStep) step =
      set->moves->len > 0
          ? rf_step_new(state, &g_array_index(set->moves, RfMove, 0), set->moves->len, NULL)
          : rf_step_ref(steps->pdata[g_rand_int_range(random, 0, (gint32)steps->len)]);
  rf_history_go(history, rf_history_add(history, history->current, step));
  return step->after->n_locations < 40;
}

static void check_run(const RfState *first, guint32 seed, Seen *seen) {
  for (RfSemantics semantics = RF_SEMANTICS_VCCTS; semantics <= RF_SEMANTICS_CCTS; semantics++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(RfState) state =
        rf_state_new(first->model, rf_term_for_model(first->model, NULL), semantics, NULL);
    g_autoptr(RfHistory) history = rf_history_new(state);
    for (int round = 0; round < 8 && (round == 0 || take_some_step(history, random)); round++)
      check_state(history, random, seen);
  }
}

static void the_marks_state_the_graph_exactly(void) {
  Seen seen = {0};
  for (guint32 seed = 0; seed < count_seeds(120); seed++)
    check_run(state_of(keep(random_model(seed, TRUE)), NULL), seed, &seen);
  for (const GrowingModel *model = GROWING_MODELS; model->title != NULL; model++)
    for (guint32 seed = 0; seed < count_seeds(2); seed++)
      check_run(rf_exploration_now(growing_exploration(model))->state, seed, &seen);
  g_assert_cmpuint(seen.framings, >, 3000);
  g_assert_cmpuint(seen.bundles, >, 2000);
  g_assert_cmpuint(seen.meetings, >, 500);
  g_assert_cmpuint(seen.folds, >, 300);
  g_assert_cmpuint(seen.lambda_frames, >, 5000);
  for (guint reason = 0; reason < RF_N_REASONS; reason++)
    g_assert_cmpuint(seen.reasons[reason], >, 1500);
}

/* "frames, all-meet frames, stating lines" */
static const char *counts_of(const char *text, const char *process, const char *steps,
                             RfEdges edges) {
  RfExploration *exploration = exploration_of(text, process);
  RfState *state =
      steps != NULL ? fire(exploration, steps) : rf_exploration_now(exploration)->state;
  g_autoptr(GArray) families = rf_families_at(exploration->history, exploration->history->current);
  g_autoptr(RfFraming) framing = rf_framing_new(&(RfSubject){state, NULL, families}, edges, FALSE);
  guint meetings = 0;
  guint stating = 0;
  for (guint i = 0; i < framing->n_frames; i++)
    meetings += framing->frames[i].all_meet;
  for (guint i = 0; i < framing->n_lines; i++)
    stating += framing->lines[i].kind == RF_LINE_STATING;
  return keep(g_strdup_printf("%u %u %u", framing->n_frames, meetings, stating));
}

static void frames_are_drawn_where_they_save_lines(void) {
  const char *division = example_text("division");
  static const char *const rows[][3] = {
      {"Ring(5, 2)", NULL, "0 0 5"},
      {"Ring(4, 2)", NULL, "0 0 4"},
      {"Ring(5, 2)", "c[0]-c[1]:divide c[2]-c[3]:divide c[4]-c[0]:divide", "5 0 5"},
      {"* | * | * | * | * | *", NULL, "1 1 0"},
      {"Ring(5, 1) | Ring(6, 1)", NULL, "2 0 12"},
      {"a.(* | * | *) | 'a.(* | *)", "2-1", "1 1 0"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
    g_assert_cmpstr(counts_of(division, rows[i][0], rows[i][1], RF_EDGES_BUNDLED), ==, rows[i][2]);
}

static void small_examples_stay_edge_by_edge(void) {
  g_assert_cmpstr(counts_of(example_text("inheritance"), NULL, "p-q", RF_EDGES_AUTO), ==, "0 0 9");
  g_assert_cmpstr(counts_of(example_text("philosophers"), "Named(8)", NULL, RF_EDGES_AUTO), ==,
                  "0 0 16");
  g_assert_cmpstr(
      counts_of(example_text("division"), "Ring(5, 2)", "c[0]-c[1]:divide", RF_EDGES_AUTO), ==,
      "2 0 5");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("framing", the_strong_modules_are_those_of_the_definition);
  ADD_TEST("framing", the_marks_state_the_graph_exactly);
  ADD_TEST("framing", frames_are_drawn_where_they_save_lines);
  ADD_TEST("framing", small_examples_stay_edge_by_edge);
  return g_test_run();
}
