/* A memo of what moves do to topologies. Few topologies serve many states, and the canonical order
 * of the next one depends only on the last, on where the move is made, and on the shapes of its
 * outcomes. So nauty is asked once for each such rewrite, and not for each transition.
 *
 * It changes no result, and so may forget. Any threads may find and add at once. */
#pragma once

#include "core/explore/graphs/topologies.h"

typedef struct {
  const RfTopology *topology;
  gconstpointer shapes[2]; /* the second is NULL for a move of one location */
  guint locations[2];
  gsize is_reaction;
} RfRewriteKey;

typedef struct {
  RfRewriteKey key;
  const RfTopology *next;
  guint16 order[]; /* by place in `next`: a location as rf_graph_fire() numbers them */
} RfRewrite;

typedef struct RfRewrites RfRewrites;

RfRewrites *rf_rewrites_new(void);
void rf_rewrites_free(RfRewrites *rewrites);
/* FALSE if the move is of a sort that is not kept. */
gboolean rf_rewrite_key(const RfTopology *topology, const RfGraphMove *move, const RfPart *parts,
                        RfRewriteKey *key);
/* NULL if it is not known. */
const RfRewrite *rf_rewrites_find(const RfRewrites *rewrites, const RfRewriteKey *key);
void rf_rewrites_add(RfRewrites *rewrites, const RfRewriteKey *key, const RfTopology *next,
                     const guint *order);
/* Forgets all if it is full. Only a thread that works alone may call it. */
void rf_rewrites_make_room(RfRewrites *rewrites);
