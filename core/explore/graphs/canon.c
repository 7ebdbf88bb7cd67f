/* Canonical forms, by nauty (McKay and Piperno, "Practical graph isomorphism, II", 2014).
 *
 * Each class of twins becomes one vertex, coloured by its component or control state, its size, and
 * whether it is a clique. Private symbols become further vertices, so that renaming them is an
 * isomorphism like any other. nauty orders this quotient, and each class then takes a run of
 * places.
 *
 * Invariant: the order is a permutation of the locations, and those in one run are twins, so their
 * order among themselves cannot show. Isomorphic graphs thus get the same colours, edges and
 * placeholders, place by place. */
#include "core/explore/graphs/canon.h"

#include "core/base/invariants.h"
#include "core/explore/graphs/labelling.h"

/* A class's colour holds, from its low end: whether it is a clique, its size, and its component or
 * control state. The other vertices have colours above all those, so the classes come first in the
 * order. */
enum { CLIQUE_BIT = 1, SIZE_SHIFT = 1, KIND_SHIFT = 16 };

#define VARIANT_COLOUR (((G_GUINT64_CONSTANT(1) << RF_OPEN_COMPONENT_BITS) - 1) << KIND_SHIFT)
#define COPY_COLOUR (VARIANT_COLOUR + 1)
#define PLACEHOLDER_COLOUR (VARIANT_COLOUR + 2)

/* A location is filed under two hashes, so this keeps the table of twins under half full. */
enum { ENTRIES_A_LOCATION = 4 };

struct RfCanonWorkspace {
  const RfGraph *graph;
  guint width;       /* words in a row */
  RfNumbers colours; /* by location */
  RfNumbers normal;  /* the graph's placeholders, in their least order */
  RfWords matrix;
  RfWords sums;    /* by location: a hash of its neighbours */
  RfNumbers table; /* of locations, by such a hash */
  RfNumbers class_of;
  RfNumbers representatives; /* by class */
  RfNumbers sizes;
  RfNumbers places; /* by class, then by location */
  RfNumbers copies; /* by copy: its vertex */
  RfNumbers ranks;  /* by vertex */
  RfLabelling labelling;
  RfNumbers order;
  RfNumbers class_starts;
  RfNumbers edges;
  RfNumbers placeholders;
  RfNumbers generators;
};

RfCanonWorkspace *rf_canon_workspace_new(void) {
  return g_new0(RfCanonWorkspace, 1);
}

void rf_canon_workspace_free(RfCanonWorkspace *work) {
  const gpointer arrays[] = {
      work->colours.at,      work->normal.at,   work->matrix.at,          work->sums.at,
      work->table.at,        work->class_of.at, work->representatives.at, work->sizes.at,
      work->places.at,       work->copies.at,   work->ranks.at,           work->order.at,
      work->class_starts.at, work->edges.at,    work->placeholders.at,    work->generators.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  rf_labelling_clear(&work->labelling);
  g_free(work);
}

static void clear_matrix(RfCanonWorkspace *work) {
  rf_vector_resize(&work->matrix, (gsize)work->graph->n_locations * work->width);
  memset(work->matrix.at, 0, work->matrix.length * sizeof(guint64));
}

static guint64 *row_of(const RfCanonWorkspace *work, guint location) {
  return work->matrix.at + (gsize)location * work->width;
}

static void set_bit(const RfCanonWorkspace *work, guint a, guint b) {
  row_of(work, a)[rf_bit_word(b)] |= rf_bit_mask(b);
}

/* A local state may not fit in a colour, but its rank in the graph does, and sorts alike. */
static void find_colours(RfCanonWorkspace *work, gboolean by_control) {
  const RfGraph *graph = work->graph;
  rf_vector_resize(&work->colours, graph->n_locations);
  for (guint p = 0; p < graph->n_locations; p++)
    work->colours.at[p] = by_control ? graph->controls[p]->id : graph->controls[p]->component;
  if (!by_control || graph->locals == NULL)
    return;
  rf_vector_resize(&work->sums, graph->n_locations);
  guint64 *sorted = work->sums.at;
  for (guint p = 0; p < graph->n_locations; p++)
    sorted[p] = rf_join_halves(graph->locals[p], p);
  rf_sort_words(sorted, graph->n_locations);
  for (guint i = 0, rank = 0; i < graph->n_locations; i++) {
    rank += i > 0 && rf_high_half(sorted[i]) != rf_high_half(sorted[i - 1]);
    work->colours.at[rf_low_half(sorted[i])] = rank;
  }
}

static guint colour_of(const RfCanonWorkspace *work, guint location) {
  return work->colours.at[location];
}

static const guint *placeholders_of(const RfCanonWorkspace *work, guint location) {
  return work->normal.at + work->graph->placeholder_starts[location];
}

/* Appends the least of the orders of @copies that give the same term. */
static void add_least_order(RfNumbers *out, const RfControl *control, const guint *copies) {
  const guint n = control->n_placeholders;
  const gsize start = out->length;
  rf_vector_resize(out, start + 2 * (gsize)n);
  guint *least = out->at + start;
  guint *tried = least + n;
  for (guint v = 0; v < control->n_variants && n > 0; v++) {
    for (guint i = 0; i < n; i++)
      tried[i] = copies[control->variants[v * n + i]];
    for (guint i = 0; i < n; i++)
      if (control->placeholder_classes[i] < i &&
          (i + 1 == n || control->placeholder_classes[i + 1] != control->placeholder_classes[i]))
        rf_sort_numbers(tried + control->placeholder_classes[i],
                        i + 1 - control->placeholder_classes[i]);
    if (v == 0 || memcmp(tried, least, n * sizeof(guint)) < 0)
      memcpy(least, tried, n * sizeof(guint));
  }
  out->length = start + n;
}

/* Twins are known by their placeholders, so equal terms must list those in one order. */
static void normalise_placeholders(RfCanonWorkspace *work) {
  const RfGraph *graph = work->graph;
  work->normal.length = 0;
  for (guint p = 0; graph->placeholder_starts != NULL && p < graph->n_locations; p++)
    add_least_order(&work->normal, graph->controls[p],
                    graph->placeholders + graph->placeholder_starts[p]);
}

/* Have they the same colour, placeholders and neighbours, apart from each other? */
static gboolean are_twins(const RfCanonWorkspace *work, guint a, guint b) {
  const guint n_placeholders = work->graph->controls[a]->n_placeholders;
  if (colour_of(work, a) != colour_of(work, b) ||
      (n_placeholders > 0 && memcmp(placeholders_of(work, a), placeholders_of(work, b),
                                    n_placeholders * sizeof(guint)) != 0))
    return FALSE;
  for (guint w = 0; w < work->width; w++) {
    const guint64 themselves =
        (rf_bit_word(a) == w ? rf_bit_mask(a) : 0) | (rf_bit_word(b) == w ? rf_bit_mask(b) : 0);
    if (((row_of(work, a)[w] ^ row_of(work, b)[w]) & ~themselves) != 0)
      return FALSE;
  }
  return TRUE;
}

static guint64 mark_of(guint location) {
  return rf_scramble(location + 1);
}

/* Returns an earlier twin that was filed under @hash, or files @location there. */
static guint find_twin(RfCanonWorkspace *work, guint location, guint64 hash) {
  const gsize mask = work->table.length - 1;
  for (gsize at = rf_scramble(hash + colour_of(work, location)) & mask;; at = (at + 1) & mask) {
    const guint other = work->table.at[at];
    if (other == RF_NONE) {
      work->table.at[at] = location;
      return RF_NONE;
    }
    if (other != location && are_twins(work, other, location))
      return other;
  }
}

static void find_classes(RfCanonWorkspace *work) {
  const RfGraph *graph = work->graph;
  clear_matrix(work);
  rf_vector_resize(&work->sums, graph->n_locations);
  rf_vector_resize(&work->class_of, graph->n_locations);
  rf_vector_resize(&work->table, (gsize)ENTRIES_A_LOCATION << g_bit_storage(graph->n_locations));
  rf_fill_none(work->table.at, work->table.length);
  for (guint p = 0; p < graph->n_locations; p++)
    work->sums.at[p] = graph->controls[p]->n_placeholders > 0
                           ? rf_scramble(~(guint64)*placeholders_of(work, p))
                           : 0;
  for (guint e = 0; e < graph->n_edges; e++) {
    const guint a = RF_EDGE_A(graph->edges[e]);
    const guint b = RF_EDGE_B(graph->edges[e]);
    set_bit(work, a, b);
    set_bit(work, b, a);
    work->sums.at[a] += mark_of(b);
    work->sums.at[b] += mark_of(a);
  }
  work->representatives.length = work->sizes.length = 0;
  for (guint p = 0; p < graph->n_locations; p++) {
    guint twin = find_twin(work, p, work->sums.at[p]);
    /* Adjacent twins have the same neighbours only if each counts as its own. */
    if (twin == RF_NONE)
      twin = find_twin(work, p, work->sums.at[p] + mark_of(p));
    work->class_of.at[p] =
        twin != RF_NONE ? work->class_of.at[twin] : (guint)work->representatives.length;
    if (twin == RF_NONE) {
      *rf_vector_add(&work->representatives) = p;
      *rf_vector_add(&work->sizes) = 0;
    }
    work->sizes.at[work->class_of.at[p]]++;
  }
}

static guint add_vertex(RfLabelling *labelling, guint64 colour, guint neighbour) {
  const guint vertex = (guint)labelling->colours.length;
  *rf_vector_add(&labelling->colours) = colour;
  if (neighbour != RF_NONE) {
    *rf_vector_add(&labelling->ends) = vertex;
    *rf_vector_add(&labelling->ends) = neighbour;
  }
  return vertex;
}

/* A placeholder is a vertex between its location and the copy that fills it. A term with symmetries
 * shows every order of its placeholders, each under a vertex of its own. */
static void add_placeholder_vertices(RfCanonWorkspace *work) {
  const RfGraph *graph = work->graph;
  RfLabelling *labelling = &work->labelling;
  rf_vector_resize(&work->copies, graph->n_copies);
  rf_fill_none(work->copies.at, graph->n_copies);
  for (guint c = 0; c < work->representatives.length; c++) {
    const RfControl *control = graph->controls[work->representatives.at[c]];
    for (guint v = 0; v < control->n_variants; v++) {
      const guint holder = control->n_variants > 1 ? add_vertex(labelling, VARIANT_COLOUR, c) : c;
      for (guint i = 0; i < control->n_placeholders; i++) {
        const guint *placeholders = placeholders_of(work, work->representatives.at[c]);
        const guint *variant = control->variants + (gsize)v * control->n_placeholders;
        guint *copy = &work->copies.at[placeholders[variant[i]]];
        if (*copy == RF_NONE)
          *copy = add_vertex(labelling, COPY_COLOUR, RF_NONE);
        const guint placeholder =
            add_vertex(labelling, PLACEHOLDER_COLOUR + control->placeholder_classes[i], holder);
        *rf_vector_add(&labelling->ends) = placeholder;
        *rf_vector_add(&labelling->ends) = *copy;
      }
    }
  }
}

static void describe_quotient(RfCanonWorkspace *work) {
  const RfGraph *graph = work->graph;
  RfLabelling *labelling = &work->labelling;
  labelling->colours.length = labelling->ends.length = 0;
  for (guint c = 0; c < work->representatives.length; c++)
    add_vertex(labelling,
               (guint64)colour_of(work, work->representatives.at[c]) << KIND_SHIFT |
                   work->sizes.at[c] << SIZE_SHIFT,
               RF_NONE);
  for (guint e = 0; e < graph->n_edges; e++) {
    const guint a = work->class_of.at[RF_EDGE_A(graph->edges[e])];
    const guint b = work->class_of.at[RF_EDGE_B(graph->edges[e])];
    if (a == b) {
      labelling->colours.at[a] |= CLIQUE_BIT;
    } else if (graph->edges[e] ==
               RF_PACKED_EDGE(work->representatives.at[a], work->representatives.at[b])) {
      *rf_vector_add(&labelling->ends) = a;
      *rf_vector_add(&labelling->ends) = b;
    }
  }
  if (graph->placeholder_starts != NULL)
    add_placeholder_vertices(work);
}

static void place_locations(RfCanonWorkspace *work) {
  const guint n = work->graph->n_locations;
  const gsize n_classes = work->representatives.length;
  const RfNumbers *vertices = &work->labelling.order;
  rf_vector_resize(&work->ranks, vertices->length);
  rf_vector_resize(&work->class_starts, n_classes + 1);
  rf_vector_resize(&work->places, n_classes + n);
  rf_vector_resize(&work->order, n);
  for (guint i = 0; i < vertices->length; i++)
    work->ranks.at[vertices->at[i]] = i;
  work->class_starts.at[0] = 0;
  for (gsize i = 0; i < n_classes; i++) {
    work->places.at[vertices->at[i]] = work->class_starts.at[i];
    work->class_starts.at[i + 1] = work->class_starts.at[i] + work->sizes.at[vertices->at[i]];
  }
  for (guint p = 0; p < n; p++) {
    const guint place = work->places.at[work->class_of.at[p]]++;
    work->places.at[n_classes + p] = place;
    work->order.at[place] = p;
  }
}

static void place_edges(RfCanonWorkspace *work) {
  const RfGraph *graph = work->graph;
  const guint *places = work->places.at + work->representatives.length;
  clear_matrix(work);
  for (guint e = 0; e < graph->n_edges; e++) {
    const guint a = places[RF_EDGE_A(graph->edges[e])];
    const guint b = places[RF_EDGE_B(graph->edges[e])];
    set_bit(work, MIN(a, b), MAX(a, b));
  }
  rf_vector_resize(&work->edges, graph->n_edges);
  guint *edge = work->edges.at;
  for (guint a = 0; a < graph->n_locations; a++)
    for (guint w = 0; w < work->width; w++)
      for (guint64 bits = row_of(work, a)[w]; bits != 0; bits &= bits - 1)
        *edge++ = RF_PACKED_EDGE(a, RF_WORD_BITS * w + (guint)__builtin_ctzll(bits));
  /* An edge given twice would leave the end of the array unset. */
  g_assert(edge == work->edges.at + graph->n_edges);
}

static void place_placeholders(RfCanonWorkspace *work, guint location, guint first_copy) {
  const RfControl *control = work->graph->controls[location];
  guint *copies = work->normal.at + work->graph->placeholder_starts[location];
  for (guint i = 0; i < control->n_placeholders; i++)
    copies[i] = work->ranks.at[work->copies.at[copies[i]]] - first_copy;
  add_least_order(&work->placeholders, control, copies);
}

static void place_generators(RfCanonWorkspace *work) {
  const RfLabelling *labelling = &work->labelling;
  const gsize n = work->representatives.length;
  rf_vector_resize(&work->generators, labelling->generators.length);
  for (gsize base = 0; base < labelling->generators.length; base += n)
    for (gsize c = 0; c < n; c++)
      work->generators.at[base + work->ranks.at[c]] =
          work->ranks.at[labelling->generators.at[base + c]];
}

/* It needs the matrix of find_classes(), which place_edges() overwrites. */
static void check_order(const RfCanonWorkspace *work) {
  const guint n = work->graph->n_locations;
  const guint *starts = work->class_starts.at;
  g_autofree gboolean *placed = g_new0(gboolean, n + 1);
  g_assert(starts[work->representatives.length] == n);
  for (gsize c = 0; c < work->representatives.length; c++) {
    for (guint place = starts[c]; place < starts[c + 1]; place++) {
      const guint location = work->order.at[place];
      g_assert(location < n && !placed[location]);
      g_assert(are_twins(work, work->order.at[starts[c]], location));
      placed[location] = TRUE;
    }
  }
}

RfCanon rf_canonise(RfCanonWorkspace *work, const RfGraph *graph, gboolean by_control) {
  work->graph = graph;
  work->width = (graph->n_locations + RF_WORD_BITS - 1) / RF_WORD_BITS;
  find_colours(work, by_control);
  normalise_placeholders(work);
  find_classes(work);
  describe_quotient(work);
  rf_labelling_run(&work->labelling);
  place_locations(work);
  if (RF_CHECK_INVARIANTS)
    check_order(work);
  place_edges(work);
  const guint n_classes = (guint)work->representatives.length;
  work->placeholders.length = work->generators.length = 0;
  if (graph->placeholder_starts != NULL) {
    guint first_copy = n_classes;
    while (work->labelling.colours.at[work->labelling.order.at[first_copy]] != COPY_COLOUR)
      first_copy++;
    for (guint i = 0; i < graph->n_locations; i++)
      place_placeholders(work, work->order.at[i], first_copy);
  } else if (!by_control) {
    place_generators(work);
  }
  return (RfCanon){work->order.at,
                   n_classes,
                   work->class_starts.at,
                   work->edges.at,
                   work->placeholders.at,
                   work->labelling.group_order,
                   (guint)work->generators.length / MAX(n_classes, 1),
                   work->generators.at};
}
