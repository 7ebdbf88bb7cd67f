/* What a port with holes does with the cells that a state has in them. */
#pragma once

#include "core/explore/graphs/engine.h"
#include "core/explore/lifted/programs.h"

/* A firing of a numbered local state that gave one other. */
typedef struct {
  const RfControlPort *port;
  guint64 key; /* the parent's number, and the cell received */
  const RfOutcome *outcome;
  guint child;
} RfRecentFiring;

/* A larger table of them misses the cache, which costs as much as firing afresh. */
enum { RF_RECENT_BITS = 13 };

/* One thread's means of firing. */
typedef struct {
  RfEngine engine;
  RfMachine machine;
  RfLocalView view;
  RfNumbers children; /* the members that the firings in this state gave */
  RfRecentFiring *recent;
} RfFirer;

/* It must then stay where it is. */
void rf_firer_init(RfFirer *firer, RfEngine engine);
void rf_firer_clear(RfFirer *firer);

/* A port, as it stands in a state. */
typedef struct {
  guint member;
  const RfControlPort *port;
  RfCell received; /* RF_NO_CELL unless it binds variables */
} RfFiring;

gboolean rf_fire_afresh(RfFirer *firer, const RfFiring *firing, const RfOutcome **outcome);

/* Sets @outcome, to NULL if the input refuses what it receives, and appends the member of each of
 * its locations to the firer's children. FALSE if it must be deferred.
 *
 * What is recalled would also have been found, so no result depends on which thread fired it
 * before. */
static inline gboolean rf_fire_port(RfFirer *firer, const RfFiring *firing,
                                    const RfOutcome **outcome) {
  if (firing->member & RF_INLINE || rf_cell_is_box(firing->received) ||
      firing->received != (gint32)firing->received)
    return rf_fire_afresh(firer, firing, outcome);
  const guint64 key = rf_join_halves(firing->member, (guint)firing->received);
  RfRecentFiring *recent = &firer->recent[(key + (guintptr)firing->port) * RF_GOLDEN_RATIO >>
                                          (RF_WORD_BITS - RF_RECENT_BITS)];
  if (recent->key == key && recent->port == firing->port) {
    *outcome = recent->outcome;
    *rf_vector_add(&firer->children) = recent->child;
    return TRUE;
  }
  if (!rf_fire_afresh(firer, firing, outcome))
    return FALSE;
  if (*outcome == NULL || (*outcome)->n_locations != 1)
    return TRUE;
  const guint child = firer->children.at[firer->children.length - 1];
  if (!(child & RF_INLINE))
    *recent = (RfRecentFiring){firing->port, key, *outcome, child};
  return TRUE;
}

typedef struct {
  guint label;
  RfCell value; /* or RF_NO_CELL */
} RfPortAction;

struct RfPortActions {
  guint n_actions;
  RfPortAction actions[];
};

/* Those of a public port with the environment. */
RfFindStatus rf_list_port_actions(RfFirer *firer, const RfControlPort *port, const RfCell *holes,
                                  const RfPortActions **actions, GError **error);
