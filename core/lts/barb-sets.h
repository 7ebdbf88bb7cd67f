/* Sets of barbs. Every subset of a barb is one, so a set is held as its maximal members. Equal
 * sets are equal pointers. */
#pragma once

#include "core/lts/lts.h"

/* Each location with a choice of symbols may double the number of maximal barbs. */
enum { RF_LIMIT_BARBS = 20000 };

typedef struct {
  guint64 n_barbs; /* it is interned as a row of words, of which this is the first */
  guint64 words[]; /* for each barb, a row of bits by code */
} RfBarbSet;

typedef struct RfBarbSets RfBarbSets;

RfBarbSets *rf_barb_sets_new(const RfModel *model);
void rf_barb_sets_free(RfBarbSets *sets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBarbSets, rf_barb_sets_free)

/* The barbs of one state of @lts. These two fail past the limit. */
const RfBarbSet *rf_barb_sets_of(RfBarbSets *sets, const RfLts *lts, guint state, GError **error);
const RfBarbSet *rf_barb_sets_join(RfBarbSets *sets, const RfBarbSet *a, const RfBarbSet *b,
                                   GError **error);

/* A barb of @a that @b lacks, with no member to spare, as an array of codes; or NULL. */
GArray *rf_barb_sets_find_extra(const RfBarbSets *sets, const RfBarbSet *a, const RfBarbSet *b);
