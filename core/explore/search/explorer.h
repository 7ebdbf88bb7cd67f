/* What the parts of the search share. */
#pragma once

#include "core/explore/graphs/moves.h"
#include "core/explore/graphs/packer.h"
#include "core/explore/graphs/rewrites.h"
#include "core/explore/search/table.h"
#include "core/explore/state-set.h"

/* One thread's buffers. */
typedef struct {
  RfEngine *engine;
  RfPacker packer;
  RfGraphBuffer buffer;
  RfGraphMoves moves;
  RF_VECTOR(const RfControl *) controls;
  RfNumbers members;
  RfNumbers next_members;
  RfSuccessors successors; /* of one state; `source` holds the shard */
  RfWords seen; /* a table of those: each is numbered, from 1, among all that there have been */
  guint64 n_seen;
  RF_VECTOR(RfInstance) instances;
  guint8 padding[RF_CACHE_LINE];
} RfWorker;

/* What comes of expanding some states. */
typedef struct {
  RfSuccessors successors[RF_N_SHARDS];
  RfWords words;
  RfNumbers deferred;
  RfCounts counts;
  guint nearest[RF_N_GOALS];
  guint sought;
  guint64 effort; /* a measure of the time taken that does not depend on the machine */
  guint largest;  /* the most locations seen */
  GError *error;
  guint failed; /* the state of that error */
  guint8 padding[RF_CACHE_LINE];
} RfBatchResult;

typedef struct {
  RfStateSet set;
  RfSpace *space;
  RfExploreOptions options; /* with the defaults filled in; valid only during the search */
  const RfEngineClass *engine;
  RfControls *controls;
  RfTopologies *topologies;
  RfRewrites *rewrites; /* only during a search that has grown large */
  RfShard shards[RF_N_SHARDS];
  RfWords keys; /* by state */
  GMutex lock;  /* after the search: of `controls` and the worker */
  RfWorker worker;
} RfExplorer;

extern const RfStateSetClass RF_EXPLORER_CLASS;

void rf_worker_init(RfWorker *worker, const RfExplorer *explorer);
void rf_worker_clear(RfWorker *worker);

void rf_explorer_unpack(const RfExplorer *explorer, RfWorker *worker, guint state,
                        RfUnpackedState *unpacked);

/* Adds the transitions of @state to @result, or lists it there as deferred. */
void rf_explorer_expand(RfExplorer *explorer, RfWorker *worker, guint state, gboolean alone,
                        RfBatchResult *result);

/* Evaluates the conditions in @state, whose moves the worker has found. FALSE on an error. */
gboolean rf_explorer_inquire(RfExplorer *explorer, RfWorker *worker, guint state,
                             const RfGraph *graph, RfBatchResult *result);

/* The key of a simulator's state, with its words in @words; 0 on failure. */
guint64 rf_explorer_key_of(RfExplorer *explorer, const RfState *state, RfWords *words, guint *shard,
                           GError **error);

/* Looks for a graph past the limit on locations, by deep runs from @state and earlier ones, with up
 * to twice that @effort. The search goes by levels, and may never get that deep. Returns the error
 * of that limit, or NULL. */
GError *rf_explorer_probe_growth(RfExplorer *explorer, guint state, guint64 effort);

/* Adds a hint to the error of a limit, if some value keeps growing on the run to the last state. */
void rf_explorer_name_growing_value(RfExplorer *explorer, GError *error);

/* Records in @error the moves that lead to it from the state @failed. */
void rf_explorer_trace_error(RfExplorer *explorer, guint failed, GError **error);
