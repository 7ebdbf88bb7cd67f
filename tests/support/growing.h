/* Models whose graphs grow, for the tests and the benchmark of frames. */
#pragma once

#include "tests/support/support.h"

typedef struct {
  const char *title;
  const char *example; /* a name for example_text(), or NULL */
  const char *text;    /* if it is no example; NULL for scheduler_text() */
  const char *process;
  const char *semantics;
  guint n_reactions;
  gboolean is_tangled; /* its families are far from modules, and it misses the targets; these come
                          last */
} GrowingModel;

/* The last has no title. */
extern const GrowingModel GROWING_MODELS[];

/* Milner's scheduler of twelve, in CCS. */
const char *scheduler_text(void);

/* At its first state, drawn with `auto`. Borrowed until the test ends. */
RfExploration *growing_exploration(const GrowingModel *model);
