/* What a model's `view` says of a state. It never changes behaviour, and an error stops nothing. */
#pragma once

#include "core/semantics/state.h"

/* Of one location. Any part may be absent. */
typedef struct {
  const RfViewRule *rule;      /* the first that fits it */
  const RfViewRule *coloured;  /* that which gives its colour: that one, or else an ancestor's */
  const RfValue *colour_value; /* if that is a `colour e` */
  const RfValue *label;
  GError *error; /* with which it has nothing else */
} RfViewed;

typedef struct {
  guint n_locations;
  RfViewed *locations;
  GArray *arrows; /* RfEdge, from `a` to `b`; sorted, and each once */
} RfViewing;

RfViewing rf_viewing_new(const RfState *state);
void rf_viewing_clear(RfViewing *viewing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfViewing, rf_viewing_clear)

/* By the model's `watched`, in its store. One that fails is NULL, and adds to @errors unless that
 * is NULL. */
const RfValue *const *rf_state_watch(const RfState *state, GPtrArray *errors);
