/* A state's words, where values are lifted. After RF_DROPPED_NIL_BIT comes the width of a field,
 * which is what the greatest number needs, and then a field for each location's number. An inline
 * local state has the number 0, and is written after the fields. The words are little-endian, so
 * that they can be read as bytes too. */
#pragma once

#include "core/explore/graphs/graph.h"
#include "core/explore/lifted/local-states.h"

/* Appends the words to @out, and returns a hash of them. */
guint64 rf_pack_locals(const RfLocalView *view, const guint *members, guint n_members,
                       gboolean dropped_nil, RfWords *out);

/* Sets @members, and returns whether a `0` was dropped. The inline local states replace those of
 * @view, and borrow @words, which need slack. */
gboolean rf_unpack_locals(RfLocalView *view, const guint64 *words, guint *members, guint n_members);
