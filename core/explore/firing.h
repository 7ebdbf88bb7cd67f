/* What a port with holes does with the cells that a state has in them. */
#pragma once

#include "core/explore/programs.h"

typedef enum {
  RF_DONE,
  RF_DEFERRED, /* something must be made, which only a thread that works alone may do */
  RF_FAILED,
} RfFindStatus;

/* A firing that gave one location. */
typedef struct {
  const RfKindPort *port;
  guint64 key; /* the parent's datum, and the number received */
  const RfOutcome *outcome;
  guint child;
} RfRecentFiring;

/* One thread's means of firing. */
typedef struct {
  RfKinds *kinds;
  RfMachine machine;
  gboolean alone;       /* it may make things, and so numbers data at once */
  RfRequests *requests; /* borrowed: where the children's data go */
  gboolean recalls;     /* the data are so few that it pays to look for them, and to keep firings */
  RfRecentFiring *recent;
} RfFirer;

void rf_firer_clear(RfFirer *firer);

/* Sets @outcome, to NULL if the input refuses @received, and appends the datum of each of its
 * locations to the firer's requests. FALSE if it must be deferred. */
gboolean rf_fire_port(RfFirer *firer, const RfKind *kind, guint datum, const RfKindPort *port,
                      const RfCell *holes, const RfCell *received, const RfOutcome **outcome);

typedef struct {
  guint label;
  const RfCell *value; /* or NULL */
} RfPortAction;

typedef struct {
  guint n_actions;
  RfPortAction actions[];
} RfPortActions;

/* Those of a public port with the environment. */
RfFindStatus rf_list_port_actions(RfFirer *firer, const RfKindPort *port, const RfCell *holes,
                                  const RfPortActions **actions, GError **error);
