/* Chooses the frames and the lines between them.
 *
 * The candidates are the families, which hold still from step to step, and within each family the
 * modules of the graph on its children. At first each edge is a line. Then each candidate, from
 * the inside out, takes over the lines that all of its members share. That keeps the invariant
 * that the lines and all-meet frames partition the edges, whatever the candidates are, so it holds
 * under `ccts` too, where a family need not be a module. Last, frames that save too little are
 * dissolved, and hand their lines back. */
#include "ui/diagram/frames/nesting.h"

#include "ui/diagram/frames/modules.h"

enum {
  /* A set that is no family must save this many lines. Less would turn a square into two frames. */
  LEAST_SAVING = 4,
  /* Frames that nest deeper are dissolved, as far as each costs no more than so many lines. */
  USUAL_DEPTH = 3,
  MOST_LINES_FOR_DEPTH = 2,
};

#define CLUSTER(index) (&g_array_index(clusters, RfCluster, index))
#define MEMBER(cluster, i) g_array_index((cluster)->members, guint, i)

static void cluster_clear(gpointer data) {
  RfCluster *cluster = data;
  g_clear_pointer(&cluster->members, g_array_unref);
  g_hash_table_unref(cluster->lines);
}

static GArray *indices_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(guint));
}

static void join(GArray *clusters, guint a, guint b) {
  g_hash_table_add(CLUSTER(a)->lines, GUINT_TO_POINTER(b));
  g_hash_table_add(CLUSTER(b)->lines, GUINT_TO_POINTER(a));
}

static void part(GArray *clusters, guint a, guint b) {
  g_hash_table_remove(CLUSTER(a)->lines, GUINT_TO_POINTER(b));
  g_hash_table_remove(CLUSTER(b)->lines, GUINT_TO_POINTER(a));
}

static gboolean are_joined(GArray *clusters, guint a, guint b) {
  return g_hash_table_contains(CLUSTER(a)->lines, GUINT_TO_POINTER(b));
}

/* A copy (guint), so that the lines may change meanwhile. */
static GArray *ends_from(const RfCluster *cluster) {
  GArray *ends = indices_new();
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, cluster->lines);
  for (gpointer end = NULL; g_hash_table_iter_next(&iter, &end, NULL);)
    g_array_append_vals(ends, &(guint){GPOINTER_TO_UINT(end)}, 1);
  return ends;
}

static GArray *clusters_new(const RfSubject *subject) {
  const RfState *state = subject->state;
  GArray *clusters = g_array_sized_new(FALSE, FALSE, sizeof(RfCluster), state->n_locations);
  g_array_set_clear_func(clusters, cluster_clear);
  for (guint i = 0; i < state->n_locations; i++) {
    const RfCluster location = {.parent = RF_NONE,
                                .lines = g_hash_table_new(NULL, NULL),
                                .least = i,
                                .n_parts = 1,
                                .fold = subject->folds != NULL ? subject->folds[i] : 0,
                                .frame = {.fired = RF_NONE}};
    g_array_append_val(clusters, location);
  }
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++)
    if (rf_subject_shows_edge(subject, *edge))
      join(clusters, edge->a, edge->b);
  return clusters;
}

/* Takes @members. */
static guint add_cluster(GArray *clusters, GArray *members) {
  const RfCluster *first = CLUSTER(g_array_index(members, guint, 0));
  RfCluster cluster = {.parent = RF_NONE,
                       .members = members,
                       .lines = g_hash_table_new(NULL, NULL),
                       .least = first->least,
                       .fold = first->fold,
                       .frame = {.fired = RF_NONE, .foldable = TRUE}};
  for (guint i = 0; i < members->len; i++) {
    RfCluster *member = CLUSTER(MEMBER(&cluster, i));
    member->parent = clusters->len;
    cluster.least = MIN(cluster.least, member->least);
    cluster.n_parts += member->n_parts;
    cluster.fold = member->fold == cluster.fold ? cluster.fold : 0;
  }
  return g_array_append_val(clusters, cluster)->len - 1;
}

static void take_inner_lines(GArray *clusters, RfCluster *cluster) {
  for (guint i = 0; i < cluster->members->len; i++)
    for (guint k = 0; k < i; k++)
      if (!are_joined(clusters, MEMBER(cluster, i), MEMBER(cluster, k)))
        return;
  for (guint i = 0; i < cluster->members->len; i++)
    for (guint k = 0; k < i; k++)
      part(clusters, MEMBER(cluster, i), MEMBER(cluster, k));
  cluster->frame.all_meet = TRUE;
}

static void take_shared_lines(GArray *clusters, guint index) {
  const RfCluster *cluster = CLUSTER(index);
  g_autoptr(GArray) ends = ends_from(CLUSTER(MEMBER(cluster, 0)));
  for (guint e = 0; e < ends->len; e++) {
    const guint end = g_array_index(ends, guint, e);
    guint sharing = 0;
    while (sharing < cluster->members->len && are_joined(clusters, MEMBER(cluster, sharing), end))
      sharing++;
    if (sharing < cluster->members->len)
      continue;
    for (guint i = 0; i < cluster->members->len; i++)
      part(clusters, MEMBER(cluster, i), end);
    join(clusters, index, end);
  }
}

/* The lines (RfEdge) among @parts, by their indices there. */
static GArray *quotient(GArray *clusters, const GArray *parts) {
  g_autoptr(GHashTable) indices = g_hash_table_new(NULL, NULL);
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  for (guint i = 0; i < parts->len; i++) {
    const guint index = g_array_index(parts, guint, i);
    g_autoptr(GArray) ends = ends_from(CLUSTER(index));
    for (guint e = 0; e < ends->len; e++) {
      gpointer earlier = NULL;
      if (g_hash_table_lookup_extended(indices, GUINT_TO_POINTER(g_array_index(ends, guint, e)),
                                       NULL, &earlier))
        g_array_append_vals(edges, &(RfEdge){GPOINTER_TO_UINT(earlier), i}, 1);
    }
    g_hash_table_insert(indices, GUINT_TO_POINTER(index), GUINT_TO_POINTER(i));
  }
  g_array_sort(edges, rf_edge_compare);
  return edges;
}

/* Adds a cluster for each strong module of the graph on @parts, and returns that of them all. */
static guint add_modules(GArray *clusters, const GArray *parts) {
  g_autoptr(GArray) edges = quotient(clusters, parts);
  g_autoptr(GArray) tree =
      rf_strong_modules(parts->len, (const RfEdge *)(gconstpointer)edges->data, edges->len);
  g_autofree GArray **members = g_new0(GArray *, tree->len);
  guint index = RF_NONE;
  for (guint node = 0; node < tree->len; node++) {
    const guint parent = g_array_index(tree, guint, node);
    if (node < parts->len) {
      index = g_array_index(parts, guint, node);
    } else {
      index = add_cluster(clusters, members[node]);
      take_inner_lines(clusters, CLUSTER(index));
      take_shared_lines(clusters, index);
    }
    if (parent != RF_NONE)
      members[parent] =
          g_array_append_val(members[parent] != NULL ? members[parent] : indices_new(), index);
  }
  return index;
}

/* The outermost cluster so far that starts at a location, and where it ends. */
typedef struct {
  guint cluster; /* RF_NONE if all of it is hidden */
  guint end;
} Top;

static GArray *tops_between(const Top *tops, guint first, guint end) {
  GArray *parts = indices_new();
  for (guint i = first; i < end; i = tops[i].end)
    if (tops[i].cluster != RF_NONE)
      g_array_append_val(parts, tops[i].cluster);
  return parts;
}

static void add_families(GArray *clusters, const RfSubject *subject) {
  const RfStep *step = subject->step;
  const guint n = subject->state->n_locations;
  g_autofree Top *tops = g_new0(Top, n);
  for (guint i = 0; i < n; i++)
    tops[i] = (Top){rf_subject_hides(subject, i) ? RF_NONE : i, i + 1};
  for (guint i = subject->families->len; i-- > 0;) {
    const RfFamily family = g_array_index(subject->families, RfFamily, i);
    g_autoptr(GArray) parts = tops_between(tops, family.first, family.end);
    if (parts->len < 2) {
      tops[family.first] =
          (Top){parts->len > 0 ? g_array_index(parts, guint, 0) : RF_NONE, family.end};
      continue;
    }
    tops[family.first] = (Top){add_modules(clusters, parts), family.end};
    RfCluster *cluster = CLUSTER(tops[family.first].cluster);
    cluster->n_parts = 1;
    cluster->frame.ancestor = family.ancestor;
    cluster->frame.generation = family.generation;
    if (step != NULL && step->residual[family.first] == step->residual[family.end - 1])
      cluster->frame.fired = step->residual[family.first];
  }
  g_autoptr(GArray) parts = tops_between(tops, 0, n);
  if (parts->len > 1)
    add_modules(clusters, parts);
}

/* A line that reaches into a frame says what a single card could not. */
static void find_foldable(GArray *clusters) {
  for (guint index = 0; index < clusters->len; index++) {
    g_autoptr(GArray) ends = ends_from(CLUSTER(index));
    for (guint e = 0; e < ends->len; e++) {
      guint own = CLUSTER(index)->parent;
      guint other = CLUSTER(g_array_index(ends, guint, e))->parent;
      while (own != other) {
        guint *inner = own < other ? &own : &other;
        CLUSTER(*inner)->frame.foldable = FALSE;
        *inner = CLUSTER(*inner)->parent;
      }
    }
  }
  for (guint index = 0; index < clusters->len; index++) {
    RfCluster *cluster = CLUSTER(index);
    cluster->frame.folded = cluster->frame.foldable && cluster->fold != 0;
  }
}

/* Its members take its place, and its lines. */
static void dissolve(GArray *clusters, guint index) {
  RfCluster *cluster = CLUSTER(index);
  g_autoptr(GArray) ends = ends_from(cluster);
  for (guint e = 0; e < ends->len; e++) {
    part(clusters, index, g_array_index(ends, guint, e));
    for (guint i = 0; i < cluster->members->len; i++)
      join(clusters, MEMBER(cluster, i), g_array_index(ends, guint, e));
  }
  for (guint i = 0; i < cluster->members->len; i++)
    CLUSTER(MEMBER(cluster, i))->parent = cluster->parent;
  cluster->dissolved = TRUE;
  if (cluster->parent == RF_NONE)
    return;
  GArray *siblings = CLUSTER(cluster->parent)->members;
  guint place = 0;
  while (g_array_index(siblings, guint, place) != index)
    place++;
  g_array_append_vals(g_array_remove_index_fast(siblings, place), cluster->members->data,
                      cluster->members->len);
}

static gboolean meets_siblings(GArray *clusters, const RfCluster *cluster) {
  return cluster->parent != RF_NONE && CLUSTER(cluster->parent)->frame.all_meet;
}

static gboolean is_optional(const RfCluster *cluster) {
  return cluster->members != NULL && !cluster->dissolved && cluster->frame.fired == RF_NONE &&
         !cluster->frame.folded;
}

/* `|` is associative, and two members are better shown with a line. */
static void simplify_meetings(GArray *clusters) {
  for (guint index = 0; index < clusters->len; index++) {
    const RfCluster *cluster = CLUSTER(index);
    if (is_optional(cluster) && cluster->frame.all_meet && meets_siblings(clusters, cluster) &&
        g_hash_table_size(cluster->lines) == 0)
      dissolve(clusters, index);
  }
  for (guint index = 0; index < clusters->len; index++) {
    RfCluster *cluster = CLUSTER(index);
    if (!cluster->dissolved && cluster->frame.all_meet && cluster->members->len == 2) {
      cluster->frame.all_meet = FALSE;
      join(clusters, MEMBER(cluster, 0), MEMBER(cluster, 1));
    }
  }
}

static gboolean can_dissolve(GArray *clusters, const RfCluster *cluster) {
  return is_optional(cluster) && !cluster->frame.all_meet && !meets_siblings(clusters, cluster);
}

/* A module's saving is counted in its family's children, so that it stays as they divide. */
static gboolean saves_enough(GArray *clusters, const RfCluster *cluster) {
  g_autoptr(GArray) ends = ends_from(cluster);
  guint saving = 0;
  for (guint e = 0; e < ends->len; e++)
    saving += cluster->n_parts * CLUSTER(g_array_index(ends, guint, e))->n_parts - 1;
  return cluster->frame.ancestor != NULL ? ends->len > 0 : saving >= LEAST_SAVING;
}

static void lessen_depth(GArray *clusters) {
  g_autofree guint *depths = g_new0(guint, clusters->len);
  g_autofree guint *heights = g_new0(guint, clusters->len);
  for (guint index = clusters->len; index-- > 0;)
    depths[index] = CLUSTER(index)->parent != RF_NONE ? depths[CLUSTER(index)->parent] + 1 : 1;
  for (guint index = 0; index < clusters->len; index++) {
    const RfCluster *cluster = CLUSTER(index);
    if (cluster->members == NULL || cluster->dissolved || cluster->frame.fired != RF_NONE)
      continue;
    const guint cost = g_hash_table_size(cluster->lines) * (cluster->members->len - 1);
    if (depths[index] + heights[index] > USUAL_DEPTH && cost <= MOST_LINES_FOR_DEPTH &&
        can_dissolve(clusters, cluster))
      dissolve(clusters, index);
    if (cluster->parent != RF_NONE)
      heights[cluster->parent] =
          MAX(heights[cluster->parent], heights[index] + (cluster->dissolved ? 0 : 1));
  }
}

GArray *rf_nesting_bundled(const RfSubject *subject) {
  GArray *clusters = clusters_new(subject);
  add_families(clusters, subject);
  find_foldable(clusters);
  simplify_meetings(clusters);
  for (guint index = clusters->len; index-- > 0;)
    if (can_dissolve(clusters, CLUSTER(index)) && !saves_enough(clusters, CLUSTER(index)))
      dissolve(clusters, index);
  lessen_depth(clusters);
  for (guint index = 0; index < clusters->len; index++) {
    RfCluster *cluster = CLUSTER(index);
    cluster->frame.is_trace = cluster->frame.fired != RF_NONE && !cluster->frame.folded &&
                              !cluster->frame.all_meet && !meets_siblings(clusters, cluster) &&
                              g_hash_table_size(cluster->lines) == 0;
  }
  return clusters;
}

static GArray *shown_children(const RfSubject *subject, guint parent) {
  GArray *children = indices_new();
  for (guint i = subject->step->first[parent]; i < subject->step->first[parent + 1]; i++)
    if (subject->step->child[i] != RF_NONE && !rf_subject_hides(subject, i))
      g_array_append_val(children, i);
  return children;
}

static guint add_lambda_frame(GArray *clusters, const RfStep *step, guint parent,
                              GArray *children) {
  const guint index = add_cluster(clusters, g_array_ref(children));
  CLUSTER(index)->frame = (RfFrame){
      .ancestor = step->before->locations[parent].name, .fired = parent, .is_trace = TRUE};
  return index;
}

GArray *rf_nesting_unbundled(const RfSubject *subject) {
  const RfStep *step = subject->step;
  GArray *clusters = clusters_new(subject);
  for (guint p = 0; step != NULL && p < step->before->n_locations; p++) {
    g_autoptr(GArray) children = shown_children(subject, p);
    if (children->len > 1)
      add_lambda_frame(clusters, step, p, children);
  }
  return clusters;
}

void rf_nesting_frame_only_children(GArray *clusters, const RfSubject *subject) {
  const RfStep *step = subject->step;
  for (guint p = 0; p < step->before->n_locations; p++) {
    g_autoptr(GArray) children = rf_step_fired(step, p) ? shown_children(subject, p) : NULL;
    if (children == NULL || children->len != 1)
      continue;
    const guint child = g_array_index(children, guint, 0);
    const guint outer = CLUSTER(child)->parent;
    const guint index = add_lambda_frame(clusters, step, p, children);
    CLUSTER(index)->parent = outer;
    for (guint i = 0; outer != RF_NONE && i < CLUSTER(outer)->members->len; i++)
      if (MEMBER(CLUSTER(outer), i) == child)
        MEMBER(CLUSTER(outer), i) = index;
  }
}
