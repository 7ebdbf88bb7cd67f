/* Topologies: graphs of components, each interned once in canonical form. A state is a topology
 * and, packed into words, the member of its component that each location holds. Most moves keep the
 * topology and change two fields; where the topology has symmetries, the least of the equivalent
 * states is taken.
 *
 * A graph with placeholders, or with too many symmetries to list, is labelled by nauty with its
 * control states as colours instead. Its topology is then *fixed*: just the graph in that order.
 *
 * Any thread may call these. */
#pragma once

#include "core/explore/graphs/canon.h"

/* The first few topologies, which are all that most models have, take fewest bits of a key. */
enum { RF_FEW_CODE_BITS = 6, RF_MANY_CODE_BITS = 25 };

/* One bit of a key tells whether it is long. */
enum { RF_KEY_BITS = RF_WORD_BITS - 1 };

/* Where a location's member lies in a state's words. */
typedef struct {
  const RfControl *const *members; /* of its component; NULL for the open one */
  guint16 word;
  guint8 shift;
  guint32 mask;
} RfField;

typedef struct {
  guint id; /* from 1; unlike all else here, it depends on the threads' timing */
  guint64 hash;
  gboolean fixed;
  gboolean symmetric;
  gboolean has_fields; /* its members have bounds, and so fixed places in a state */
  guint n_words;       /* that those take */
  guint code_bits;     /* of the id in a short key; 0 if states of this topology have long keys */
  RfGraph graph;       /* without control states */
  const RfField *fields;
  guint n_classes;
  const guint *class_starts;
  guint n_symmetries; /* but for the identity */
  const guint16 *symmetries;
  const guint *key;
  guint key_length;
} RfTopology;

typedef struct RfTopologies RfTopologies;

RfTopologies *rf_topologies_new(const RfControls *controls);
void rf_topologies_free(RfTopologies *topologies);
gsize rf_topologies_bytes(RfTopologies *topologies);
const RfTopology *rf_topologies_get(const RfTopologies *topologies, guint id);

/* That of @graph, in the order of @canon. It writes to @key. */
const RfTopology *rf_topologies_intern(RfTopologies *topologies, const RfGraph *graph,
                                       const RfCanon *canon, gboolean fixed, RfNumbers *key);
/* Sorts the @members of each class of twins, and returns the symmetry that then gives the least;
 * NULL for the identity. */
const guint16 *rf_topology_find_least(const RfTopology *topology, guint *members);

/* So many more can be read after a state's words. */
enum { RF_SLACK_WORDS = RF_SLACK / sizeof(guint64) };

/* A state, unpacked. It must stay where it is, and borrows from a worker. */
typedef struct {
  RfGraph graph;
  const RfTopology *topology;
  const guint64 *words;
  guint64 spare[1 + RF_SLACK_WORDS];
} RfUnpackedState;

static inline guint rf_field_get(const RfField *field, const guint64 *words) {
  return (guint)(words[field->word] >> field->shift) & field->mask;
}

/* What to xor into the word of the part's location to give it its new member. */
static inline guint64 rf_field_change(const RfField *fields, const guint *members,
                                      const RfPart *part) {
  return (guint64)(members[part->location] ^ part->outcome->member) << fields[part->location].shift;
}
