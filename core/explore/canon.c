#include "core/explore/canon.h"

#include "core/explore/labelling.h"

/* Colours have 40 bits: a location's has its class's size and whether that is a clique below it. */
#define VARIANT_COLOUR (G_GUINT64_CONSTANT(0xffffff) << 16)
#define COPY_COLOUR (VARIANT_COLOUR + 1)
#define SLOT_COLOUR (VARIANT_COLOUR + 2)

struct RfCanonRoom {
  const RfGraph *graph;
  gboolean by_kind;
  guint width;      /* words in a row */
  RfNumbers normal; /* the graph's slots, in their least order */
  RfWords matrix;
  RfWords sums;    /* by location: a hash of its neighbours */
  RfNumbers table; /* of locations, by such a hash */
  RfNumbers class_of;
  RfNumbers leaders; /* by class */
  RfNumbers sizes;
  RfNumbers places; /* by class, then by location */
  RfNumbers copies; /* by copy: its vertex */
  RfNumbers ranks;  /* by vertex */
  RfLabelling labelling;
  RfNumbers order;
  RfNumbers class_starts;
  RfNumbers edges;
  RfNumbers slots;
  RfNumbers generators;
};

RfCanonRoom *rf_canon_room_new(void) {
  return g_new0(RfCanonRoom, 1);
}

void rf_canon_room_free(RfCanonRoom *room) {
  const gpointer arrays[] = {room->normal.at, room->matrix.at,   room->sums.at,
                             room->table.at,  room->class_of.at, room->leaders.at,
                             room->sizes.at,  room->places.at,   room->copies.at,
                             room->ranks.at,  room->order.at,    room->class_starts.at,
                             room->edges.at,  room->slots.at,    room->generators.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  rf_labelling_clear(&room->labelling);
  g_free(room);
}

static void clear_matrix(RfCanonRoom *room) {
  rf_vector_resize(&room->matrix, (gsize)room->graph->n_locations * room->width);
  memset(room->matrix.at, 0, room->matrix.length * sizeof(guint64));
}

static guint64 *row_of(const RfCanonRoom *room, guint location) {
  return room->matrix.at + (gsize)location * room->width;
}

static void set_bit(const RfCanonRoom *room, guint a, guint b) {
  row_of(room, a)[b / 64] |= G_GUINT64_CONSTANT(1) << b % 64;
}

static guint colour_of(const RfCanonRoom *room, guint location) {
  return room->by_kind ? room->graph->kinds[location]->id : room->graph->kinds[location]->family;
}

static const guint *slots_of(const RfCanonRoom *room, guint location) {
  return room->normal.at + room->graph->slot_starts[location];
}

/* Appends the least of the orders of @copies that give the same term. */
static void add_least_order(RfNumbers *out, const RfKind *kind, const guint *copies) {
  const guint n = kind->n_slots;
  const gsize start = out->length;
  rf_vector_resize(out, start + 2 * (gsize)n);
  guint *least = out->at + start;
  guint *tried = least + n;
  for (guint v = 0; v < kind->n_variants && n > 0; v++) {
    for (guint i = 0; i < n; i++)
      tried[i] = copies[kind->variants[v * n + i]];
    for (guint i = 0; i < n; i++)
      if (kind->slot_classes[i] < i &&
          (i + 1 == n || kind->slot_classes[i + 1] != kind->slot_classes[i]))
        rf_sort_numbers(tried + kind->slot_classes[i], i + 1 - kind->slot_classes[i]);
    if (v == 0 || memcmp(tried, least, n * sizeof(guint)) < 0)
      memcpy(least, tried, n * sizeof(guint));
  }
  out->length = start + n;
}

/* Twins are known by their slots, so equal terms must list those in one order. */
static void normalise_slots(RfCanonRoom *room) {
  const RfGraph *graph = room->graph;
  room->normal.length = 0;
  for (guint p = 0; graph->slot_starts != NULL && p < graph->n_locations; p++)
    add_least_order(&room->normal, graph->kinds[p], graph->slots + graph->slot_starts[p]);
}

/* Have they the same colour, slots and neighbours, apart from each other? */
static gboolean are_twins(const RfCanonRoom *room, guint a, guint b) {
  const guint n_slots = room->graph->kinds[a]->n_slots;
  if (colour_of(room, a) != colour_of(room, b) ||
      (n_slots > 0 && memcmp(slots_of(room, a), slots_of(room, b), n_slots * sizeof(guint)) != 0))
    return FALSE;
  for (guint w = 0; w < room->width; w++) {
    const guint64 themselves = (a / 64 == w ? G_GUINT64_CONSTANT(1) << a % 64 : 0) |
                               (b / 64 == w ? G_GUINT64_CONSTANT(1) << b % 64 : 0);
    if (((row_of(room, a)[w] ^ row_of(room, b)[w]) & ~themselves) != 0)
      return FALSE;
  }
  return TRUE;
}

static guint64 mark_of(guint location) {
  return rf_scramble(location + 1);
}

/* Returns an earlier twin that was filed under @hash, or files @location there. */
static guint find_twin(RfCanonRoom *room, guint location, guint64 hash) {
  const gsize mask = room->table.length - 1;
  for (gsize at = rf_scramble(hash + colour_of(room, location)) & mask;; at = (at + 1) & mask) {
    const guint other = room->table.at[at];
    if (other == RF_NONE) {
      room->table.at[at] = location;
      return RF_NONE;
    }
    if (other != location && are_twins(room, other, location))
      return other;
  }
}

static void find_classes(RfCanonRoom *room) {
  const RfGraph *graph = room->graph;
  clear_matrix(room);
  rf_vector_resize(&room->sums, graph->n_locations);
  rf_vector_resize(&room->class_of, graph->n_locations);
  rf_vector_resize(&room->table, (gsize)4 << g_bit_storage(graph->n_locations));
  memset(room->table.at, 0xff, room->table.length * sizeof(guint));
  for (guint p = 0; p < graph->n_locations; p++)
    room->sums.at[p] = graph->kinds[p]->n_slots > 0 ? rf_scramble(~(guint64)*slots_of(room, p)) : 0;
  for (guint e = 0; e < graph->n_edges; e++) {
    const guint a = RF_EDGE_A(graph->edges[e]);
    const guint b = RF_EDGE_B(graph->edges[e]);
    set_bit(room, a, b);
    set_bit(room, b, a);
    room->sums.at[a] += mark_of(b);
    room->sums.at[b] += mark_of(a);
  }
  room->leaders.length = room->sizes.length = 0;
  for (guint p = 0; p < graph->n_locations; p++) {
    guint twin = find_twin(room, p, room->sums.at[p]);
    twin = twin != RF_NONE ? twin : find_twin(room, p, room->sums.at[p] + mark_of(p));
    room->class_of.at[p] = twin != RF_NONE ? room->class_of.at[twin] : (guint)room->leaders.length;
    if (twin == RF_NONE) {
      *rf_vector_add(&room->leaders) = p;
      *rf_vector_add(&room->sizes) = 0;
    }
    room->sizes.at[room->class_of.at[p]]++;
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

/* A slot is a vertex between its location and the copy that fills it. A term with symmetries
 * shows every order of its slots, each under a vertex of its own. */
static void add_slot_vertices(RfCanonRoom *room) {
  const RfGraph *graph = room->graph;
  RfLabelling *labelling = &room->labelling;
  rf_vector_resize(&room->copies, graph->n_copies);
  memset(room->copies.at, 0xff, graph->n_copies * sizeof(guint));
  for (guint c = 0; c < room->leaders.length; c++) {
    const RfKind *kind = graph->kinds[room->leaders.at[c]];
    for (guint v = 0; v < kind->n_variants; v++) {
      const guint holder = kind->n_variants > 1 ? add_vertex(labelling, VARIANT_COLOUR, c) : c;
      for (guint i = 0; i < kind->n_slots; i++) {
        guint *copy =
            &room->copies
                 .at[slots_of(room, room->leaders.at[c])[kind->variants[v * kind->n_slots + i]]];
        *copy = *copy != RF_NONE ? *copy : add_vertex(labelling, COPY_COLOUR, RF_NONE);
        const guint slot = add_vertex(labelling, SLOT_COLOUR + kind->slot_classes[i], holder);
        *rf_vector_add(&labelling->ends) = slot;
        *rf_vector_add(&labelling->ends) = *copy;
      }
    }
  }
}

static void describe_quotient(RfCanonRoom *room) {
  const RfGraph *graph = room->graph;
  RfLabelling *labelling = &room->labelling;
  labelling->colours.length = labelling->ends.length = 0;
  for (guint c = 0; c < room->leaders.length; c++)
    add_vertex(labelling,
               (guint64)colour_of(room, room->leaders.at[c]) << 16 | room->sizes.at[c] << 1,
               RF_NONE);
  for (guint e = 0; e < graph->n_edges; e++) {
    const guint a = room->class_of.at[RF_EDGE_A(graph->edges[e])];
    const guint b = room->class_of.at[RF_EDGE_B(graph->edges[e])];
    if (a == b) {
      labelling->colours.at[a] |= 1;
    } else if (graph->edges[e] == RF_PACKED_EDGE(room->leaders.at[a], room->leaders.at[b])) {
      *rf_vector_add(&labelling->ends) = a;
      *rf_vector_add(&labelling->ends) = b;
    }
  }
  if (graph->slot_starts != NULL)
    add_slot_vertices(room);
}

static void place_locations(RfCanonRoom *room) {
  const guint n = room->graph->n_locations;
  const gsize n_classes = room->leaders.length;
  const RfNumbers *vertices = &room->labelling.order;
  rf_vector_resize(&room->ranks, vertices->length);
  rf_vector_resize(&room->class_starts, n_classes + 1);
  rf_vector_resize(&room->places, n_classes + n);
  rf_vector_resize(&room->order, n);
  for (guint i = 0; i < vertices->length; i++)
    room->ranks.at[vertices->at[i]] = i;
  room->class_starts.at[0] = 0;
  for (gsize i = 0; i < n_classes; i++) {
    room->places.at[vertices->at[i]] = room->class_starts.at[i];
    room->class_starts.at[i + 1] = room->class_starts.at[i] + room->sizes.at[vertices->at[i]];
  }
  for (guint p = 0; p < n; p++)
    room->order.at[room->places.at[n_classes + p] = room->places.at[room->class_of.at[p]]++] = p;
}

static void place_edges(RfCanonRoom *room) {
  const RfGraph *graph = room->graph;
  const guint *places = room->places.at + room->leaders.length;
  clear_matrix(room);
  for (guint e = 0; e < graph->n_edges; e++) {
    const guint a = places[RF_EDGE_A(graph->edges[e])];
    const guint b = places[RF_EDGE_B(graph->edges[e])];
    set_bit(room, MIN(a, b), MAX(a, b));
  }
  rf_vector_resize(&room->edges, graph->n_edges);
  guint *edge = room->edges.at;
  for (guint a = 0; a < graph->n_locations; a++)
    for (guint w = 0; w < room->width; w++)
      for (guint64 bits = row_of(room, a)[w]; bits != 0; bits &= bits - 1)
        *edge++ = RF_PACKED_EDGE(a, 64 * w + (guint)__builtin_ctzll(bits));
}

static void place_slots(RfCanonRoom *room, guint location, guint first_copy) {
  const RfKind *kind = room->graph->kinds[location];
  guint *copies = room->normal.at + room->graph->slot_starts[location];
  for (guint i = 0; i < kind->n_slots; i++)
    copies[i] = room->ranks.at[room->copies.at[copies[i]]] - first_copy;
  add_least_order(&room->slots, kind, copies);
}

static void place_generators(RfCanonRoom *room) {
  const RfLabelling *labelling = &room->labelling;
  const gsize n = room->leaders.length;
  rf_vector_resize(&room->generators, labelling->generators.length);
  for (gsize base = 0; base < labelling->generators.length; base += n)
    for (gsize c = 0; c < n; c++)
      room->generators.at[base + room->ranks.at[c]] =
          room->ranks.at[labelling->generators.at[base + c]];
}

RfCanon rf_canonise(RfCanonRoom *room, const RfGraph *graph, gboolean by_kind) {
  room->graph = graph;
  room->by_kind = by_kind;
  room->width = (graph->n_locations + 63) / 64;
  normalise_slots(room);
  find_classes(room);
  describe_quotient(room);
  rf_labelling_run(&room->labelling);
  place_locations(room);
  place_edges(room);
  const guint n_classes = (guint)room->leaders.length;
  room->slots.length = room->generators.length = 0;
  if (graph->slot_starts != NULL) {
    guint first_copy = n_classes;
    while (room->labelling.colours.at[room->labelling.order.at[first_copy]] != COPY_COLOUR)
      first_copy++;
    for (guint i = 0; i < graph->n_locations; i++)
      place_slots(room, room->order.at[i], first_copy);
  } else if (!by_kind) {
    place_generators(room);
  }
  return (RfCanon){room->order.at,
                   n_classes,
                   room->class_starts.at,
                   room->edges.at,
                   room->slots.at,
                   room->labelling.group_order,
                   (guint)room->generators.length / MAX(n_classes, 1),
                   room->generators.at};
}
