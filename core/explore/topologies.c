#include "core/explore/topologies.h"

enum { BLOCK_BITS = 14, N_BLOCKS = 1 << 14, FEW_SHAPES = 32, KEY_BITS = 63 };
enum { KEY_FIXED, KEY_LOCATIONS, KEY_EDGES, KEY_SLOTS, KEY_HEADER };

struct RfShapes {
  const RfKinds *kinds;
  GMutex lock;
  RfStore *store;
  GHashTable *set;
  gsize bytes;
  const RfShape **blocks[N_BLOCKS]; /* by id; they never move, so readers need no lock */
};

static guint shape_hash(gconstpointer shape) {
  return (guint)((const RfShape *)shape)->hash;
}

static gboolean shape_equal(gconstpointer left, gconstpointer right) {
  const RfShape *a = left;
  const RfShape *b = right;
  return a->key_length == b->key_length &&
         memcmp(a->key, b->key, a->key_length * sizeof(guint)) == 0;
}

RfShapes *rf_shapes_new(const RfKinds *kinds) {
  RfShapes *shapes = g_new0(RfShapes, 1);
  shapes->kinds = kinds;
  g_mutex_init(&shapes->lock);
  shapes->store = rf_store_new();
  shapes->set = g_hash_table_new(shape_hash, shape_equal);
  return shapes;
}

void rf_shapes_free(RfShapes *shapes) {
  g_hash_table_unref(shapes->set);
  rf_store_free(shapes->store);
  g_mutex_clear(&shapes->lock);
  g_free(shapes);
}

gsize rf_shapes_bytes(RfShapes *shapes) {
  return shapes->bytes;
}

const RfShape *rf_shapes_get(const RfShapes *shapes, guint id) {
  return shapes->blocks[id >> BLOCK_BITS][id & ((1U << BLOCK_BITS) - 1)];
}

static gpointer allocate(RfShapes *shapes, gsize size) {
  shapes->bytes += size;
  return rf_store_alloc(shapes->store, size);
}

static void lay_out_fields(RfShapes *shapes, RfShape *shape) {
  RfField *fields = allocate(shapes, shape->graph.n_locations * sizeof(RfField));
  guint used = 1;
  shape->n_words = 1;
  for (guint p = 0; p < shape->graph.n_locations; p++) {
    const guint family = shape->key[KEY_HEADER + p];
    const guint bits = shapes->kinds->families.at[family].bits;
    if (used + bits > 64) {
      shape->n_words++;
      used = 0;
    }
    fields[p] = (RfField){family, (guint16)(shape->n_words - 1), (guint8)(bits > 0 ? used : 0),
                          (1U << bits) - 1};
    used += bits;
  }
  const guint code_bits = shape->id < FEW_SHAPES ? RF_FEW_CODE_BITS : RF_MANY_CODE_BITS;
  shape->code_bits =
      shape->n_words == 1 && used + code_bits <= KEY_BITS && shape->id >> (code_bits - 1) == 0
          ? code_bits
          : 0;
  shape->fields = fields;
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

static void add_symmetries(RfShapes *shapes, RfShape *shape, const RfCanon *canon) {
  const guint n = shape->graph.n_locations;
  gboolean has_choices = FALSE;
  for (guint p = 0; p < n; p++)
    has_choices |= shape->fields[p].mask != 0;
  shape->symmetric = has_choices && (canon->n_classes < n || canon->group_order > 1);
  if (!shape->symmetric)
    return;
  const RfNumbers group = list_group(canon);
  shape->n_classes = canon->n_classes;
  shape->class_starts = memcpy(allocate(shapes, (canon->n_classes + 1) * sizeof(guint)),
                               canon->class_starts, (canon->n_classes + 1) * sizeof(guint));
  shape->n_symmetries = (guint)group.length / canon->n_classes - 1;
  guint16 *place = allocate(shapes, (gsize)shape->n_symmetries * n * sizeof(guint16));
  shape->symmetries = place;
  for (gsize i = canon->n_classes; i < group.length; i++)
    for (guint p = canon->class_starts[group.at[i]]; p < canon->class_starts[group.at[i] + 1]; p++)
      *place++ = (guint16)p;
  g_free(group.at);
}

static const RfShape *shape_new(RfShapes *shapes, const RfShape *wanted, const RfCanon *canon) {
  RfShape *shape = allocate(shapes, sizeof(RfShape));
  const guint *key = memcpy(allocate(shapes, wanted->key_length * sizeof(guint)), wanted->key,
                            wanted->key_length * sizeof(guint));
  const guint *edges = key + KEY_HEADER + key[KEY_LOCATIONS];
  const guint *slot_starts = key[KEY_SLOTS] > 0 ? edges + key[KEY_EDGES] : NULL;
  *shape = (RfShape){g_hash_table_size(shapes->set) + 1,
                     wanted->hash,
                     key[KEY_FIXED] != 0,
                     .key = key,
                     .key_length = wanted->key_length,
                     .graph = {key[KEY_LOCATIONS], key[KEY_EDGES], key[KEY_SLOTS], FALSE, NULL,
                               edges, slot_starts,
                               slot_starts != NULL ? slot_starts + key[KEY_LOCATIONS] + 1 : NULL}};
  lay_out_fields(shapes, shape);
  if (!shape->fixed)
    add_symmetries(shapes, shape, canon);
  if (shapes->blocks[shape->id >> BLOCK_BITS] == NULL)
    shapes->blocks[shape->id >> BLOCK_BITS] = allocate(shapes, sizeof(gpointer) << BLOCK_BITS);
  shapes->blocks[shape->id >> BLOCK_BITS][shape->id & ((1U << BLOCK_BITS) - 1)] = shape;
  g_hash_table_add(shapes->set, shape);
  return shape;
}

static void write_key(RfNumbers *key, const RfGraph *graph, const RfCanon *canon, gboolean fixed) {
  const guint n = graph->n_locations;
  const guint n_slots = graph->slot_starts != NULL ? graph->slot_starts[n] : 0;
  rf_vector_resize(key, KEY_HEADER + n + graph->n_edges + (n_slots > 0 ? n + 1 + n_slots : 0));
  guint *at = (guint *)memcpy(key->at, (const guint[]){(guint)fixed, n, graph->n_edges, n_slots},
                              KEY_HEADER * sizeof(guint)) +
              KEY_HEADER;
  for (guint i = 0; i < n; i++)
    *at++ = graph->kinds[canon->order[i]]->family;
  at = (guint *)memcpy(at, canon->edges, graph->n_edges * sizeof(guint)) + graph->n_edges;
  if (n_slots == 0)
    return;
  at[0] = 0;
  for (guint i = 0; i < n; i++)
    at[i + 1] = at[i] + graph->kinds[canon->order[i]]->n_slots;
  memcpy(at + n + 1, canon->slots, n_slots * sizeof(guint));
}

static const RfShape *intern(RfPacker *packer, const RfGraph *graph, const RfCanon *canon,
                             gboolean fixed) {
  RfShapes *shapes = packer->shapes;
  write_key(&packer->key, graph, canon, fixed);
  RfShape wanted = {.key = packer->key.at, .key_length = (guint)packer->key.length};
  for (guint i = 0; i < wanted.key_length; i++)
    wanted.hash = (wanted.hash << 7 | wanted.hash >> 57) * 0x9e3779b1U + wanted.key[i];
  wanted.hash = rf_scramble(wanted.hash);
  g_mutex_lock(&shapes->lock);
  const RfShape *shape = g_hash_table_lookup(shapes->set, &wanted);
  shape = shape != NULL ? shape : shape_new(shapes, &wanted, canon);
  g_mutex_unlock(&shapes->lock);
  return shape;
}

RfPacker rf_packer_new(RfShapes *shapes) {
  return (RfPacker){shapes, rf_canon_room_new()};
}

void rf_packer_clear(RfPacker *packer) {
  rf_canon_room_free(packer->canon);
  g_free(packer->key.at);
  g_free(packer->members.at);
}

/* The symmetry that gives the least members, or NULL for the identity. */
static const guint16 *find_least(const RfShape *shape, guint *members) {
  const guint n = shape->graph.n_locations;
  for (guint c = 0; c < shape->n_classes && shape->n_classes < n; c++)
    if (shape->class_starts[c + 1] - shape->class_starts[c] > 1)
      rf_sort_numbers(members + shape->class_starts[c],
                      shape->class_starts[c + 1] - shape->class_starts[c]);
  const guint16 *best = NULL;
  for (const guint16 *tried = shape->symmetries;
       tried < shape->symmetries + (gsize)shape->n_symmetries * n; tried += n) {
    guint p = 0;
    while (p < n && members[tried[p]] == members[best != NULL ? best[p] : p])
      p++;
    if (p < n && members[tried[p]] < members[best != NULL ? best[p] : p])
      best = tried;
  }
  return best;
}

void rf_pack_members(RfPacker *packer, const RfShape *shape, gboolean dropped_nil, RfWords *out) {
  const guint *members = packer->members.at;
  const guint16 *least = shape->symmetric ? find_least(shape, packer->members.at) : NULL;
  guint64 word = dropped_nil ? 1 : 0;
  guint index = 0;
  for (guint p = 0; p < shape->graph.n_locations; p++) {
    if (G_UNLIKELY(shape->fields[p].word != index)) {
      *rf_vector_add(out) = word;
      word = 0;
      index++;
    }
    word |= (guint64)members[least != NULL ? least[p] : p] << shape->fields[p].shift;
  }
  *rf_vector_add(out) = word;
}

const RfShape *rf_pack_graph(RfPacker *packer, const RfGraph *graph, gboolean known_fixed,
                             RfWords *out) {
  gboolean fixed = known_fixed || graph->slot_starts != NULL;
  RfCanon canon = rf_canonise(packer->canon, graph, fixed);
  if (!fixed && canon.group_order > RF_SMALL_GROUP)
    canon = rf_canonise(packer->canon, graph, fixed = TRUE);
  const RfShape *shape = intern(packer, graph, &canon, fixed);
  rf_vector_resize(&packer->members, graph->n_locations);
  for (guint i = 0; i < graph->n_locations; i++)
    packer->members.at[i] = graph->kinds[canon.order[i]]->member;
  rf_pack_members(packer, shape, graph->dropped_nil, out);
  return shape;
}
