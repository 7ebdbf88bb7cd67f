/* Gallai's theorem splits a graph into its largest strong modules in one of three ways: they are
 * its components, or those of its complement, or else the graph is prime and they are its largest
 * proper modules. Each part is then split in the same way.
 *
 * In the prime case, partition refinement gives the largest modules that avoid a vertex v. Those
 * are the wanted ones, but for the module of v itself, which comes in pieces. A second refinement,
 * from a vertex outside that module, gives it whole. */
#include "ui/diagram/frames/modules.h"

/* Pivots go breadth first, so a few passes do. A graph that needs more is given no modules. */
enum { MOST_PASSES = 64 };

typedef struct {
  guint *starts; /* by vertex, and one more: where its neighbours start */
  guint *neighbours;
  guint *owner; /* by vertex: the number of the set being split, while it lies in that set */
  guint *local; /* by vertex: its index in that set */
  guint n_sets;
  GArray *parents;
} Graph;

/* The subgraph on some vertices, which are numbered afresh. */
typedef struct {
  guint size;
  guint *starts;
  GArray *neighbours; /* guint */
} Subgraph;

#define EACH_NEIGHBOUR(y, graph, x)                                                     \
  for (const guint *y = &g_array_index((graph)->neighbours, guint, (graph)->starts[x]); \
       y < &g_array_index((graph)->neighbours, guint, (graph)->starts[(x) + 1]); y++)

static Subgraph induce(Graph *graph, const guint *vertices, guint size) {
  const Subgraph part = {size, g_new(guint, size + 1),
                         g_array_sized_new(FALSE, FALSE, sizeof(guint), size)};
  graph->n_sets++;
  for (guint i = 0; i < size; i++) {
    graph->owner[vertices[i]] = graph->n_sets;
    graph->local[vertices[i]] = i;
  }
  for (guint i = 0; i < size; i++) {
    part.starts[i] = part.neighbours->len;
    for (guint k = graph->starts[vertices[i]]; k < graph->starts[vertices[i] + 1]; k++)
      if (graph->owner[graph->neighbours[k]] == graph->n_sets)
        g_array_append_val(part.neighbours, graph->local[graph->neighbours[k]]);
  }
  part.starts[size] = part.neighbours->len;
  return part;
}

/* These fill @classes, by vertex, with numbers below the count that they return. */

/* @order gets the vertices as they were reached. */
static guint find_components(const Subgraph *graph, guint *classes, guint *order) {
  guint count = 0;
  guint reached = 0;
  for (guint i = 0; i < graph->size; i++)
    classes[i] = RF_NONE;
  for (guint start = 0; start < graph->size; start++) {
    if (classes[start] != RF_NONE)
      continue;
    classes[start] = count;
    order[reached] = start;
    for (guint next = reached++; next < reached; next++) {
      EACH_NEIGHBOUR (y, graph, order[next]) {
        if (classes[*y] == RF_NONE) {
          classes[*y] = count;
          order[reached++] = *y;
        }
      }
    }
    count++;
  }
  return count;
}

/* A vertex that a search passes over is a neighbour, which keeps this linear. */
static guint find_cocomponents(const Subgraph *graph, guint *classes) {
  g_autofree guint *order = g_new0(guint, graph->size);
  g_autofree guint *beside = g_new0(guint, graph->size); /* the last pivot next to it, plus one */
  guint count = 0;
  for (guint i = 0; i < graph->size; i++)
    order[i] = i;
  for (guint next = 0, reached = 0; next < graph->size; next++) {
    const guint pivot = order[next];
    if (next == reached) {
      reached++;
      count++;
    }
    classes[pivot] = count - 1;
    EACH_NEIGHBOUR (y, graph, pivot) {
      beside[*y] = pivot + 1;
    }
    for (guint i = reached; i < graph->size; i++) {
      const guint vertex = order[i];
      if (beside[vertex] != pivot + 1) {
        order[i] = order[reached];
        order[reached++] = vertex;
      }
    }
  }
  return count;
}

typedef struct {
  guint size;
  guint met;      /* how many of it are neighbours of the pivot */
  guint offshoot; /* the class that those go to */
} Class;

/* Splits each class but its own into the neighbours of @pivot and the rest. */
static guint split_by(const Subgraph *graph, guint pivot, guint *classes, Class *table,
                      guint count) {
  EACH_NEIGHBOUR (y, graph, pivot) {
    table[classes[*y]].met++;
  }
  EACH_NEIGHBOUR (y, graph, pivot) {
    Class *old = &table[classes[*y]];
    if (old->met > 0) {
      const gboolean splits = old->met < old->size && classes[*y] != classes[pivot];
      old->offshoot = splits ? count++ : classes[*y];
      old->met = 0;
    }
    old->size--;
    classes[*y] = old->offshoot;
    table[classes[*y]].size++;
  }
  return count;
}

/* The largest modules that avoid @vertex, and that vertex alone. Returns 0 if it gives up. */
static guint find_modules_avoiding(const Subgraph *graph, guint vertex, const guint *order,
                                   guint *classes) {
  g_autofree Class *table = g_new0(Class, graph->size);
  for (guint i = 0; i < graph->size; i++)
    classes[i] = i == vertex ? 0 : 1;
  table[0].size = 1;
  table[1].size = graph->size - 1;
  guint count = 2;
  for (guint pass = 0; pass < MOST_PASSES; pass++) {
    const guint before = count;
    for (guint i = 0; i < graph->size; i++)
      count = split_by(graph, order[i], classes, table, count);
    if (count == before)
      return count;
  }
  return 0;
}

/* A module that holds vertex 0 and x must hold each y that is joined to just one of the two: x
 * forces y. Only a vertex outside the module of 0 forces all, and the last search starts at one. */
static guint find_outsider(const Subgraph *graph) {
  g_autofree guint *queue = g_new0(guint, graph->size);
  g_autofree gboolean *forced = g_new0(gboolean, graph->size);
  g_autofree gboolean *tells = g_new0(gboolean, graph->size);
  guint last = 0;
  forced[0] = TRUE;
  for (guint start = 1; start < graph->size; start++) {
    if (forced[start])
      continue;
    forced[start] = TRUE;
    queue[0] = last = start;
    for (guint next = 0, reached = 1; next < reached; next++) {
      const guint pair[] = {0, queue[next]};
      for (int k = 0; k < 2; k++) {
        EACH_NEIGHBOUR (y, graph, pair[k]) {
          tells[*y] = !tells[*y];
        }
      }
      for (int k = 0; k < 2; k++) {
        EACH_NEIGHBOUR (y, graph, pair[k]) {
          if (tells[*y] && !forced[*y])
            queue[reached++] = *y;
          forced[*y] |= tells[*y];
          tells[*y] = FALSE;
        }
      }
    }
  }
  return last;
}

static guint find_prime_parts(const Subgraph *graph, const guint *order, guint *classes) {
  g_autofree guint *others = g_new0(guint, graph->size);
  const gboolean found = find_modules_avoiding(graph, 0, order, classes) > 0 &&
                         find_modules_avoiding(graph, find_outsider(graph), order, others) > 0;
  for (guint i = 0; i < graph->size; i++)
    classes[i] = !found ? i : others[i] == others[0] ? 0 : classes[i];
  return graph->size;
}

static guint find_parts(Graph *graph, const guint *vertices, guint size, guint *classes) {
  const Subgraph part = induce(graph, vertices, size);
  g_autofree guint *order = g_new0(guint, size);
  guint count = find_components(&part, classes, order);
  if (count == 1)
    count = find_cocomponents(&part, classes);
  if (count == 1)
    count = find_prime_parts(&part, order, classes);
  g_free(part.starts);
  g_array_unref(part.neighbours);
  return count;
}

/* Returns the node of the tree for these vertices. */
static guint decompose(Graph *graph, const guint *vertices, guint size) {
  if (size == 1)
    return vertices[0];
  g_autofree guint *classes = g_new0(guint, size);
  const guint count = find_parts(graph, vertices, size, classes);
  g_autofree guint *ends = g_new0(guint, count + 1);
  g_autofree guint *sorted = g_new0(guint, size);
  for (guint i = 0; i < size; i++)
    ends[classes[i] + 1]++;
  for (guint c = 0; c < count; c++)
    ends[c + 1] += ends[c];
  for (guint i = 0; i < size; i++)
    sorted[ends[classes[i]]++] = vertices[i];
  g_autofree guint *parts = g_new0(guint, count);
  guint n_parts = 0;
  for (guint c = 0, first = 0; c < count; first = ends[c++])
    if (ends[c] > first)
      parts[n_parts++] = decompose(graph, sorted + first, ends[c] - first);
  const guint module = graph->parents->len;
  g_array_append_vals(graph->parents, &(guint){RF_NONE}, 1);
  for (guint i = 0; i < n_parts; i++)
    g_array_index(graph->parents, guint, parts[i]) = module;
  return module;
}

GArray *rf_strong_modules(guint n_vertices, const RfEdge *edges, guint n_edges) {
  g_autofree guint *starts = g_new0(guint, n_vertices + 2);
  g_autofree guint *neighbours = g_new0(guint, 2 * (gsize)n_edges + 1);
  g_autofree guint *owner = g_new0(guint, n_vertices);
  g_autofree guint *local = g_new0(guint, n_vertices);
  g_autofree guint *vertices = g_new0(guint, n_vertices);
  for (const RfEdge *edge = edges; edge < edges + n_edges; edge++) {
    starts[edge->a + 2]++;
    starts[edge->b + 2]++;
  }
  for (guint i = 0; i < n_vertices; i++) {
    starts[i + 2] += starts[i + 1];
    vertices[i] = i;
  }
  for (const RfEdge *edge = edges; edge < edges + n_edges; edge++) {
    neighbours[starts[edge->a + 1]++] = edge->b;
    neighbours[starts[edge->b + 1]++] = edge->a;
  }
  Graph graph = {starts, neighbours,
                 owner,  local,
                 0,      g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint)), n_vertices)};
  decompose(&graph, vertices, n_vertices);
  return graph.parents;
}
