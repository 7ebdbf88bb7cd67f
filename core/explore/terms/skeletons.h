/* A prefixed term, less its values. Each largest closed expression in it, a literal too, is a
 * *hole*. Two terms are equal just if they have one skeleton, and the same cells in its holes, once
 * the summands that have one skeleton are put in the order of their cells.
 *
 * Only a thread that works alone may call these. */
#pragma once

#include "core/explore/terms/cells.h"
#include "core/syntax/eval.h"

/* The holes of summands that have one skeleton, and so must be sorted: `count` runs, one after the
 * other. In a list of these, inner sums come before the outer. */
typedef struct {
  guint first;
  guint width;
  guint count;
  gboolean is_set; /* a repeated run is dropped, as at the top of a location's sum */
} RfRuns;

/* Appends @n_runs to @out, which holds RfRuns, for holes that now start at @first. */
void rf_runs_append(GArray *out, const RfRuns *runs, guint n_runs, guint first);

typedef struct {
  const char *text;
  const RfProc *prefix; /* with a variable for each hole, named after a parameter that fills it */
  guint n_holes;
  guint n_head_holes; /* the first few: its message, or the ranges of its variables */
  const RfVariable *const *holes;
  guint n_runs;
  const RfRuns *runs;
} RfSkeleton;

/* One prefix of the model's text. */
typedef struct {
  const RfSkeleton *skeleton; /* NULL if it spells out a graph, and so is kept with its values */
  const RfExpr *const *exprs; /* by hole */
} RfSite;

/* One call, conditional or list expression of the model's text. */
typedef struct {
  const RfForm *form;
  const RfExpr *const *exprs; /* by hole */
} RfFormSite;

typedef struct RfSkeletons RfSkeletons;

/* All results lie in @store. It must be the model's, which remembers terms by their addresses. */
RfSkeletons *rf_skeletons_new(RfStore *store);
void rf_skeletons_free(RfSkeletons *skeletons);
const RfSite *rf_skeletons_site(RfSkeletons *skeletons, const RfProc *prefix);
const RfFormSite *rf_skeletons_form(RfSkeletons *skeletons, const RfExpr *expr);

/* The term that has these @cells in its holes: returns its prefix, and sets its @env. */
const RfProc *rf_skeleton_fill(RfStore *store, const RfSkeleton *skeleton, const RfCell *cells,
                               const RfEnv **env);
