/* A prefixed term, less its values. Each largest closed expression in it, a literal too, is a
 * *hole*. Two terms are equal just if they have one skeleton, and the same cells in its holes, once
 * the summands that have one skeleton are put in the order of their cells.
 *
 * Only a thread that works alone may call these. */
#pragma once

#include "core/explore/cells.h"
#include "core/syntax/eval.h"

/* A layout lists the holes in order, with marks round the runs of them that must be sorted:
 * OPEN run NEXT run ... CLOSE. Numbers below these marks stand for holes. */
#define RF_MARK_OPEN G_MAXUINT
#define RF_MARK_NEXT (G_MAXUINT - 1)
#define RF_MARK_CLOSE (G_MAXUINT - 2)
/* Only in a program: a CLOSE that also drops repeated runs, and the end of a location. */
#define RF_MARK_CLOSE_SET (G_MAXUINT - 3)
#define RF_MARK_END (G_MAXUINT - 4)

typedef struct {
  const char *text;
  const RfProc *prefix; /* with a variable for each hole, named after a parameter that fills it */
  guint n_holes;
  guint n_head_holes; /* the first few: its message, or the ranges of its variables */
  const RfVariable *const *holes;
  guint n_marks;
  const guint *layout;
} RfSkeleton;

/* One prefix of the model's text. */
typedef struct {
  const RfSkeleton *skeleton; /* NULL if it spells out a graph, and so is kept with its values */
  const RfExpr *const *exprs; /* by hole */
} RfSite;

typedef struct RfSkeletons RfSkeletons;

/* All results lie in @store. It must be the model's, which remembers terms by their addresses. */
RfSkeletons *rf_skeletons_new(RfStore *store);
void rf_skeletons_free(RfSkeletons *skeletons);
const RfSite *rf_skeletons_site(RfSkeletons *skeletons, const RfProc *prefix);

/* The term that has these @cells in its holes: returns its prefix, and sets its @env. */
const RfProc *rf_skeleton_fill(RfStore *store, const RfSkeleton *skeleton, const RfCell *cells,
                               const RfEnv **env);
