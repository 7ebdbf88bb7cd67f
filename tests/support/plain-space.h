/* The yardstick for the explorer: a state space made with the simulator alone, whose states are
 * compared by trying bijections of their locations and private symbols. */
#pragma once

#include "core/explore/space.h"
#include "tests/support/support.h"

typedef struct {
  guint source;
  const char *label; /* interned */
  guint target;
} PlainTransition;

typedef struct {
  GPtrArray *states;   /* RfState */
  GArray *transitions; /* PlainTransition, each once */
} PlainSpace;

/* Borrowed until the test ends. NULL past @most_states, or for large graphs. */
const PlainSpace *plain_space(RfState *first, RfMoves moves, guint most_states);

/* They have the same states, transitions and counts. @text is shown if not. */
void check_against_plain(RfSpace *space, const PlainSpace *plain, const char *text);
