/* From a graph to its canonical state: a topology, and words. */
#pragma once

#include "core/explore/graphs/engine.h"

/* One thread's buffers. */
typedef struct {
  RfTopologies *topologies; /* these two are borrowed */
  RfEngine *engine;
  RfCanonWorkspace *canon;
  RfNumbers key;
  RfNumbers members;
  RfNumbers ranked;
  guint64 hash;       /* of the words last packed */
  const guint *order; /* of the graph last packed: by place, its location */
} RfPacker;

RfPacker rf_packer_new(RfTopologies *topologies, RfEngine *engine);
void rf_packer_clear(RfPacker *packer);

/* Returns the topology of @graph, and appends its words to @out. */
const RfTopology *rf_pack_graph(RfPacker *packer, const RfGraph *graph, gboolean known_fixed,
                                RfWords *out);

/* The same for `members` of the packer, already in the order of @topology. */
static inline void rf_pack_members(RfPacker *packer, const RfTopology *topology,
                                   gboolean dropped_nil, RfWords *out) {
  packer->hash =
      packer->engine->class->pack(packer->engine, topology, packer->members.at, dropped_nil, out);
}
