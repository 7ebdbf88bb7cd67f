/* Symmetry reduction by least representatives. Canonising a graph of components fixes the order of
 * its locations up to its automorphisms. Those are the orders of each class of twins, which sorting
 * the class's members settles, and a group on the classes, which is listed in full once for each
 * topology. A state is the least image of its members under that list.
 *
 * Invariant: two graphs of control states get the same topology and words just if they are
 * isomorphic. For that the list must be the whole group, and each member must fit its field. */
#include "core/explore/graphs/topologies.h"

enum {
  /* Two levels hold 2^28 topologies, and a small model allocates one block. */
  BLOCK_BITS = 14,
  BLOCK_SIZE = 1 << BLOCK_BITS,
  N_BLOCKS = 1 << 14,
  /* One bit of a code tells its length. */
  FEW_TOPOLOGIES = 1 << (RF_FEW_CODE_BITS - 1),
};

/* After this header, a topology's key has its components, its edges, and any placeholders. */
enum { KEY_FIXED, KEY_LOCATIONS, KEY_EDGES, KEY_PLACEHOLDERS, KEY_HEADER };

struct RfTopologies {
  const RfControls *controls;
  GMutex lock;
  RfStore *store;
  GHashTable *set;
  gsize bytes;
  const RfTopology **blocks[N_BLOCKS]; /* by id; they never move, so readers need no lock */
};

static guint topology_hash(gconstpointer topology) {
  return (guint)((const RfTopology *)topology)->hash;
}

static gboolean topology_equal(gconstpointer left, gconstpointer right) {
  const RfTopology *a = left;
  const RfTopology *b = right;
  return a->key_length == b->key_length &&
         memcmp(a->key, b->key, a->key_length * sizeof(guint)) == 0;
}

RfTopologies *rf_topologies_new(const RfControls *controls) {
  RfTopologies *topologies = g_new0(RfTopologies, 1);
  topologies->controls = controls;
  g_mutex_init(&topologies->lock);
  topologies->store = rf_store_new();
  topologies->set = g_hash_table_new(topology_hash, topology_equal);
  return topologies;
}

void rf_topologies_free(RfTopologies *topologies) {
  g_hash_table_unref(topologies->set);
  rf_store_free(topologies->store);
  g_mutex_clear(&topologies->lock);
  g_free(topologies);
}

gsize rf_topologies_bytes(RfTopologies *topologies) {
  return topologies->bytes;
}

const RfTopology *rf_topologies_get(const RfTopologies *topologies, guint id) {
  return topologies->blocks[id / BLOCK_SIZE][id % BLOCK_SIZE];
}

static gpointer allocate(RfTopologies *topologies, gsize size) {
  topologies->bytes += size;
  return rf_store_alloc(topologies->store, size);
}

static void lay_out_fields(RfTopologies *topologies, RfTopology *topology) {
  RfField *fields = allocate(topologies, topology->graph.n_locations * sizeof(RfField));
  guint used = 1; /* by RF_DROPPED_NIL_BIT */
  topology->n_words = 1;
  for (guint p = 0; p < topology->graph.n_locations; p++) {
    const RfComponent *component =
        &topologies->controls->components.at[topology->key[KEY_HEADER + p]];
    const guint bits = component->bits;
    if (used + bits > RF_WORD_BITS) {
      topology->n_words++;
      used = 0;
    }
    fields[p] = (RfField){component->members, (guint16)(topology->n_words - 1),
                          (guint8)(bits > 0 ? used : 0), (1U << bits) - 1};
    used += bits;
  }
  const guint code_bits = topology->id < FEW_TOPOLOGIES ? RF_FEW_CODE_BITS : RF_MANY_CODE_BITS;
  const gboolean may_fit =
      !topology->has_fields || (topology->n_words == 1 && used + code_bits <= RF_KEY_BITS);
  topology->code_bits = may_fit && topology->id >> (code_bits - 1) == 0 ? code_bits : 0;
  topology->fields = fields;
}

/* The whole group from its generators, as permutations of the classes, the identity first. */
static RfNumbers list_group(const RfCanon *canon) {
  const gsize n = canon->n_classes;
  RfNumbers group = {0};
  for (guint i = 0; i < n; i++)
    *rf_vector_add(&group) = i;
  for (gsize next = 0; next < group.length && (double)group.length < canon->group_order * (double)n;
       next += n) {
    for (const guint *generator = canon->generators;
         generator < canon->generators + canon->n_generators * n; generator += n) {
      const gsize product = group.length;
      rf_vector_resize(&group, product + n);
      for (gsize i = 0; i < n; i++)
        group.at[product + i] = generator[group.at[next + i]];
      for (gsize other = 0; other < product && group.length > product; other += n)
        if (memcmp(group.at + other, group.at + product, n * sizeof(guint)) == 0)
          group.length = product;
    }
  }
  return group;
}

static void add_symmetries(RfTopologies *topologies, RfTopology *topology, const RfCanon *canon) {
  const guint n = topology->graph.n_locations;
  gboolean has_choices = FALSE;
  for (guint p = 0; p < n; p++)
    has_choices |= topology->fields[p].mask != 0;
  topology->symmetric = has_choices && (canon->n_classes < n || canon->group_order > 1);
  if (!topology->symmetric)
    return;
  const RfNumbers group = list_group(canon);
  g_assert(group.length == (gsize)canon->group_order * canon->n_classes);
  topology->n_classes = canon->n_classes;
  topology->class_starts = memcpy(allocate(topologies, (canon->n_classes + 1) * sizeof(guint)),
                                  canon->class_starts, (canon->n_classes + 1) * sizeof(guint));
  topology->n_symmetries = (guint)group.length / canon->n_classes - 1;
  guint16 *place = allocate(topologies, (gsize)topology->n_symmetries * n * sizeof(guint16));
  topology->symmetries = place;
  for (gsize i = canon->n_classes; i < group.length; i++)
    for (guint p = canon->class_starts[group.at[i]]; p < canon->class_starts[group.at[i] + 1]; p++)
      *place++ = (guint16)p;
  g_free(group.at);
}

static const RfTopology *topology_new(RfTopologies *topologies, const RfTopology *wanted,
                                      const RfCanon *canon) {
  RfTopology *topology = allocate(topologies, sizeof(RfTopology));
  const guint *key = memcpy(allocate(topologies, wanted->key_length * sizeof(guint)), wanted->key,
                            wanted->key_length * sizeof(guint));
  const guint *edges = key + KEY_HEADER + key[KEY_LOCATIONS];
  const guint *placeholder_starts = key[KEY_PLACEHOLDERS] > 0 ? edges + key[KEY_EDGES] : NULL;
  *topology = (RfTopology){
      g_hash_table_size(topologies->set) + 1,
      wanted->hash,
      key[KEY_FIXED] != 0,
      .has_fields = !topologies->controls->lifts,
      .key = key,
      .key_length = wanted->key_length,
      .graph = {key[KEY_LOCATIONS], key[KEY_EDGES], key[KEY_PLACEHOLDERS], FALSE, NULL, edges,
                placeholder_starts,
                placeholder_starts != NULL ? placeholder_starts + key[KEY_LOCATIONS] + 1 : NULL}};
  lay_out_fields(topologies, topology);
  if (!topology->fixed)
    add_symmetries(topologies, topology, canon);
  const guint block = topology->id / BLOCK_SIZE;
  g_assert(block < N_BLOCKS);
  if (topologies->blocks[block] == NULL)
    topologies->blocks[block] = allocate(topologies, BLOCK_SIZE * sizeof(gpointer));
  topologies->blocks[block][topology->id % BLOCK_SIZE] = topology;
  g_hash_table_add(topologies->set, topology);
  return topology;
}

static void write_key(RfNumbers *key, const RfGraph *graph, const RfCanon *canon, gboolean fixed) {
  const guint n = graph->n_locations;
  const guint n_placeholders = graph->placeholder_starts != NULL ? graph->placeholder_starts[n] : 0;
  rf_vector_resize(key, KEY_HEADER + n + graph->n_edges +
                            (n_placeholders > 0 ? n + 1 + n_placeholders : 0));
  const guint header[KEY_HEADER] = {(guint)fixed, n, graph->n_edges, n_placeholders};
  memcpy(key->at, header, sizeof header);
  guint *at = key->at + KEY_HEADER;
  for (guint i = 0; i < n; i++)
    *at++ = graph->controls[canon->order[i]]->component;
  memcpy(at, canon->edges, graph->n_edges * sizeof(guint));
  at += graph->n_edges;
  if (n_placeholders == 0)
    return;
  at[0] = 0;
  for (guint i = 0; i < n; i++)
    at[i + 1] = at[i] + graph->controls[canon->order[i]]->n_placeholders;
  memcpy(at + n + 1, canon->placeholders, n_placeholders * sizeof(guint));
}

/* The hash picks the shards of a topology's states, so changing it renumbers them. */
static guint64 hash_key(const guint *key, guint length) {
  const guint rotation = 7;             /* brings the well mixed high bits back down */
  const guint multiplier = 0x9e3779b1U; /* a prime near 2^32 over the golden ratio */
  guint64 hash = 0;
  for (guint i = 0; i < length; i++)
    hash = (hash << rotation | hash >> (RF_WORD_BITS - rotation)) * multiplier + key[i];
  return rf_scramble(hash);
}

const RfTopology *rf_topologies_intern(RfTopologies *topologies, const RfGraph *graph,
                                       const RfCanon *canon, gboolean fixed, RfNumbers *key) {
  write_key(key, graph, canon, fixed);
  RfTopology wanted = {.key = key->at, .key_length = (guint)key->length};
  wanted.hash = hash_key(wanted.key, wanted.key_length);
  g_mutex_lock(&topologies->lock);
  const RfTopology *topology = g_hash_table_lookup(topologies->set, &wanted);
  if (topology == NULL)
    topology = topology_new(topologies, &wanted, canon);
  g_mutex_unlock(&topologies->lock);
  return topology;
}

const guint16 *rf_topology_find_least(const RfTopology *topology, guint *members) {
  const guint n = topology->graph.n_locations;
  for (guint c = 0; c < topology->n_classes && topology->n_classes < n; c++)
    if (topology->class_starts[c + 1] - topology->class_starts[c] > 1)
      rf_sort_numbers(members + topology->class_starts[c],
                      topology->class_starts[c + 1] - topology->class_starts[c]);
  const guint16 *best = NULL;
  for (const guint16 *tried = topology->symmetries;
       tried < topology->symmetries + (gsize)topology->n_symmetries * n; tried += n) {
    guint p = 0;
    while (p < n && members[tried[p]] == members[best != NULL ? best[p] : p])
      p++;
    if (p < n && members[tried[p]] < members[best != NULL ? best[p] : p])
      best = tried;
  }
  return best;
}
