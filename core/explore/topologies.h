/* Topologies: graphs of families, each interned once in canonical form. A state is a topology and,
 * packed into words, the member of its family that each location holds. Most moves keep the
 * topology and change two fields; where the topology has symmetries, the least of the equivalent
 * states is taken.
 *
 * A graph with slots, or with too many symmetries to list, is labelled by nauty with its kinds as
 * colours instead. Its topology is then *fixed*: just the graph in that order.
 *
 * Where values are lifted, members have no bound, and data-packing.h packs them.
 *
 * Any thread may call these. */
#pragma once

#include "core/explore/canon.h"

/* The first few topologies, which are all that most models have, take fewest bits of a key. */
enum { RF_FEW_CODE_BITS = 6, RF_MANY_CODE_BITS = 25 };

/* One bit of a key tells whether it is long. */
enum { RF_KEY_BITS = RF_WORD_BITS - 1 };

/* Where a location's member lies in a state's words. */
typedef struct {
  const RfKind *const *members; /* of its family; NULL for the open one */
  guint16 word;
  guint8 shift;
  guint32 mask;
} RfField;

typedef struct {
  guint id; /* from 1; unlike all else here, it depends on the threads' timing */
  guint64 hash;
  gboolean fixed;
  gboolean symmetric;
  gboolean lifted;
  guint n_words;   /* unless values are lifted */
  guint code_bits; /* of the id in a short key; 0 if states of this topology have long keys */
  RfGraph graph;   /* without kinds */
  const RfField *fields;
  guint n_classes;
  const guint *class_starts;
  guint n_symmetries; /* but for the identity */
  const guint16 *symmetries;
  const guint *key;
  guint key_length;
} RfTopology;

typedef struct RfTopologies RfTopologies;

RfTopologies *rf_topologies_new(const RfKinds *kinds);
void rf_topologies_free(RfTopologies *topologies);
gsize rf_topologies_bytes(RfTopologies *topologies);
const RfTopology *rf_topologies_get(const RfTopologies *topologies, guint id);

/* One thread's buffers for turning graphs into states. */
typedef struct {
  RfTopologies *topologies;
  RfCanonWorkspace *canon;
  RfNumbers key;
  RfNumbers members;
  RfNumbers ranked;
  RfDataView *view;   /* borrowed: of those members, where values are lifted */
  guint64 hash;       /* of the state last packed, where values are lifted */
  const guint *order; /* of the graph last packed: by place, its location */
} RfPacker;

RfPacker rf_packer_new(RfTopologies *topologies, RfDataView *view);
void rf_packer_clear(RfPacker *packer);

/* The canonical state of @graph: returns its topology, and appends its words to @out. */
const RfTopology *rf_pack_graph(RfPacker *packer, const RfGraph *graph, gboolean known_fixed,
                                RfWords *out);
/* The same for `members` of the packer, already in the order of a topology that is not fixed. */
void rf_pack_members(RfPacker *packer, const RfTopology *topology, gboolean dropped_nil,
                     RfWords *out);

static inline guint rf_field_get(const RfField *field, const guint64 *words) {
  return (guint)(words[field->word] >> field->shift) & field->mask;
}
