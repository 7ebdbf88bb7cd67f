/* An engine knows what the locations of a state hold, and what they can do. The search sees no more
 * of it than this. There are two: `tables/` lists every term with its moves, and `lifted/` keeps
 * values apart from terms, for models that have too many.
 *
 * An engine knows what a location holds by a number, its *member*. */
#pragma once

#include "core/explore/graphs/topologies.h"

typedef enum {
  RF_DONE,
  RF_DEFERRED, /* something must be made, which only a thread that works alone may do */
  RF_FAILED,
} RfFindStatus;

typedef struct RfEngineClass RfEngineClass;

/* One thread's. It is the first field of the engine's own struct. */
typedef struct {
  const RfEngineClass *class;
  RfControls *controls;
  gboolean alone; /* it may make things */
} RfEngine;

struct RfEngineClass {
  /* The control states for a search from @first; NULL if another engine suits it better. */
  RfControls *(*new_controls)(const RfState *first, const RfExploreOptions *options);
  void (*free_controls)(RfControls *controls);
  gsize (*count_bytes)(const RfControls *controls);
  RfEngine *(*new_engine)(RfControls *controls);
  void (*free_engine)(RfEngine *engine);

  /* Appends the reactions of @graph, and then the moves of each location by itself. */
  RfFindStatus (*add_reactions)(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out);
  RfFindStatus (*add_local_moves)(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out,
                                  GError **error);
  /* The parts of a broadcast: the sender's, and a hearer's, which has no outcome if it refuses the
   * message. These two return FALSE if they must be deferred. */
  gboolean (*send)(RfEngine *engine, const RfGraph *graph, guint location,
                   const RfControlPort *output, RfPart *part);
  gboolean (*hear)(RfEngine *engine, const RfGraph *graph, const guint ends[2],
                   const RfControlReaction *hearing, RfPart *part);
  RfCompleteReaction complete_reaction;
  guint firing_effort; /* of two participants, against that of looking them up */

  /* Those of a @mark of a location that holds @member, in the model's store. */
  const RfValue *const *(*arguments_of)(RfEngine *engine, guint member, const RfControlPort *mark);

  /* Sets the @members and @controls of a state, and returns whether it has dropped a `0`. Members
   * that the engine gave out before may then mean nothing. */
  gboolean (*unpack)(RfEngine *engine, const RfTopology *topology, const guint64 *words,
                     guint *members, const RfControl **controls);
  /* These two append a state's words to @out, and return their hash. The first takes the least
   * image of @members, and may spoil them. */
  guint64 (*pack)(RfEngine *engine, const RfTopology *topology, guint *members,
                  gboolean dropped_nil, RfWords *out);
  /* The unpacked @state after a @move in place, in a topology without symmetries. */
  guint64 (*pack_changed)(RfEngine *engine, const RfUnpackedState *state, guint *members,
                          const RfGraphMoves *moves, const RfGraphMove *move, RfWords *out);

  /* The rest are only for graphs that have `locals`, and NULL in an engine whose graphs have none.
   */
  void (*forget)(RfEngine *engine);
  guint (*member_of)(RfEngine *engine, const RfControl *control, const RfSum *sum);
  /* Until the next pack(), equal terms get equal @members, in an order that depends on them alone.
   */
  void (*rank)(RfEngine *engine, guint *members, guint n_members);
  /* Writes to @bytes what the second needs to give @members their meaning again. */
  void (*keep)(RfEngine *engine, const guint *members, guint n_members, RfBytes *bytes);
  void (*recall)(RfEngine *engine, guint *members, guint n_members, const RfBytes *bytes);
  const RfCell *(*cells_of)(const RfEngine *engine, guint member);
};

static inline gboolean rf_engine_lifts(const RfEngine *engine) {
  return engine->controls->lifts;
}
