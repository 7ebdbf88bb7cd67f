#include "ui/diagram/frames/nesting.h"

#include <stdlib.h>

/* A graph whose frames save fewer lines reads well edge by edge. A small one must save more: it is
 * where inheritance is first seen. */
enum { AUTO_LEAST_EDGES = 9, AUTO_LEAST_SAVING = 4, AUTO_SMALL_SAVING = 7 };

const char *const RF_EDGES_NAMES[] = {"all", "bundled", "auto", NULL};

typedef struct {
  RfFraming *framing;
  const RfState *state;
  RfCluster *clusters;
  guint *nodes; /* by cluster: its node, or RF_NONE if it is not drawn */
  guint n_listed;
} Numbering;

static gint compare_clusters(gconstpointer left, gconstpointer right, gpointer clusters) {
  const guint a = ((const RfCluster *)clusters)[*(const guint *)left].least;
  const guint b = ((const RfCluster *)clusters)[*(const guint *)right].least;
  return (a > b) - (a < b);
}

static guint add_frame(Numbering *numbering, RfFrame frame) {
  RfFraming *framing = numbering->framing;
  char name[16];
  framing->frames[framing->n_frames++] = frame;
  g_snprintf(name, sizeof name, "@%u", framing->n_frames);
  const guint node = rf_framing_count_nodes(framing) - 1;
  framing->nodes[node].name = rf_store_string(numbering->state->model->store, name);
  return node;
}

static void number(Numbering *numbering, guint index, guint parent) {
  RfFraming *framing = numbering->framing;
  const RfCluster *cluster = &numbering->clusters[index];
  const gboolean hidden = parent != RF_NONE && rf_framing_frame(framing, parent)->folded;
  const guint first = numbering->n_listed;
  guint node = index;
  if (cluster->members == NULL) {
    framing->locations[numbering->n_listed++] = index;
    framing->nodes[node].name = numbering->state->locations[index].name;
  } else {
    node = hidden ? parent : add_frame(numbering, cluster->frame);
    g_array_sort_with_data(cluster->members, compare_clusters, numbering->clusters);
    for (guint i = 0; i < cluster->members->len; i++)
      number(numbering, g_array_index(cluster->members, guint, i), node);
  }
  numbering->nodes[index] = hidden ? RF_NONE : node;
  if (node != parent)
    framing->nodes[node] = (RfNode){framing->nodes[node].name, parent, first, numbering->n_listed};
}

static GArray *stating_lines(const Numbering *numbering, guint n_clusters) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(RfLine));
  for (guint index = 0; index < n_clusters; index++) {
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, numbering->clusters[index].lines);
    for (gpointer end = NULL; g_hash_table_iter_next(&iter, &end, NULL);) {
      const RfLine line = {{numbering->nodes[index], numbering->nodes[GPOINTER_TO_UINT(end)]}};
      if (line.ends.a < line.ends.b && line.ends.b != RF_NONE)
        g_array_append_val(lines, line);
    }
  }
  return lines;
}

static RfFraming *framing_alloc(const RfSubject *subject, guint most_frames) {
  const RfState *state = subject->state;
  RfFraming *framing = g_atomic_rc_box_new0(RfFraming);
  framing->n_locations = state->n_locations;
  framing->nodes = g_new0(RfNode, state->n_locations + most_frames);
  framing->frames = g_new0(RfFrame, most_frames);
  framing->locations = g_new0(guint, state->n_locations);
  framing->hidden = g_new0(gboolean, state->n_locations);
  for (guint i = 0; i < state->n_locations; i++)
    framing->hidden[i] = rf_subject_hides(subject, i);
  return framing;
}

static RfFraming *framing_of_clusters(const RfSubject *subject, GArray *clusters) {
  if (subject->step != NULL)
    rf_nesting_frame_only_children(clusters, subject);
  RfFraming *framing = framing_alloc(subject, clusters->len - subject->state->n_locations);
  g_autofree guint *nodes = g_new0(guint, clusters->len);
  g_autoptr(GArray) roots = g_array_new(FALSE, FALSE, sizeof(guint));
  Numbering numbering = {framing, subject->state, &g_array_index(clusters, RfCluster, 0), nodes};
  for (guint index = 0; index < clusters->len; index++)
    if (numbering.clusters[index].parent == RF_NONE && !numbering.clusters[index].dissolved)
      g_array_append_val(roots, index);
  g_array_sort_with_data(roots, compare_clusters, numbering.clusters);
  for (guint i = 0; i < roots->len; i++)
    number(&numbering, g_array_index(roots, guint, i), RF_NONE);
  rf_framing_add_lines(framing, subject, stating_lines(&numbering, clusters->len));
  return framing;
}

static RfFraming *framing_of_edges(const RfSubject *subject) {
  const RfState *state = subject->state;
  RfFraming *framing = framing_alloc(subject, 0);
  GArray *lines = g_array_sized_new(FALSE, FALSE, sizeof(RfLine), state->n_edges);
  for (guint i = 0; i < state->n_locations; i++) {
    framing->nodes[i] = (RfNode){state->locations[i].name, RF_NONE, i, i + 1};
    framing->locations[i] = i;
  }
  for (guint e = 0; e < state->n_edges; e++)
    if (rf_subject_shows_edge(subject, state->edges[e]))
      g_array_append_vals(lines, &(RfLine){state->edges[e]}, 1);
  rf_framing_add_lines(framing, subject, lines);
  return framing;
}

/* As if nothing were folded, since folding must not change what `auto` chooses. */
static guint count_lines(const RfSubject *subject, const GArray *clusters) {
  if (subject->folds != NULL) {
    const RfSubject unfolded = {subject->state, subject->step, subject->families,
                                .hidden = subject->hidden};
    g_autoptr(GArray) others = rf_nesting_bundled(&unfolded);
    return count_lines(&unfolded, others);
  }
  guint ends = 0;
  for (guint index = 0; index < clusters->len; index++)
    ends += g_hash_table_size(g_array_index(clusters, RfCluster, index).lines);
  return ends / 2;
}

RfFraming *rf_framing_new(const RfSubject *subject, RfEdges edges, gboolean lambda_frames) {
  guint n_edges = 0;
  for (guint e = 0; e < subject->state->n_edges; e++)
    n_edges += rf_subject_shows_edge(subject, subject->state->edges[e]) ? 1 : 0;
  if (edges == RF_EDGES_BUNDLED || (edges == RF_EDGES_AUTO && n_edges >= AUTO_LEAST_EDGES)) {
    g_autoptr(GArray) clusters = rf_nesting_bundled(subject);
    const guint saving = n_edges == AUTO_LEAST_EDGES ? AUTO_SMALL_SAVING : AUTO_LEAST_SAVING;
    if (edges == RF_EDGES_BUNDLED || count_lines(subject, clusters) + saving <= n_edges)
      return framing_of_clusters(subject, clusters);
  }
  if (!lambda_frames || subject->step == NULL)
    return framing_of_edges(subject);
  g_autoptr(GArray) clusters = rf_nesting_unbundled(subject);
  return framing_of_clusters(subject, clusters);
}

RfFraming *rf_framing_ref(RfFraming *framing) {
  return g_atomic_rc_box_acquire(framing);
}

static void framing_clear(gpointer data) {
  RfFraming *framing = data;
  g_free(framing->nodes);
  g_free(framing->frames);
  g_free(framing->lines);
  g_free(framing->locations);
  g_free(framing->reactions);
  g_free(framing->hidden);
}

void rf_framing_unref(RfFraming *framing) {
  g_atomic_rc_box_release_full(framing, framing_clear);
}
