/* Barbs: sets of unrestricted symbols and co-symbols that distinct locations offer. */
#pragma once

#include "core/semantics/state.h"

typedef struct {
  const RfSymbol *symbol;
  gboolean output;
  GArray *locations; /* guint: all that offer it */
} RfBarb;

/* An empty array of RfBarb. */
GArray *rf_barbs_new(void);
/* The single barbs, as an array of RfBarb, by name and with "f" before "'f". */
GArray *rf_state_barbs(const RfState *state);

/* Is the set of these @n_chosen indices into @barbs a barb? If so, and @witnesses is not NULL,
 * it receives a different location for each. */
gboolean rf_barbs_match(const GArray *barbs, const guint *chosen, guint n_chosen, guint *witnesses);

/* The barbs of two or more members, smallest first, each a GArray of indices into @barbs.
 * NULL if there are more than @limit. */
GPtrArray *rf_barbs_combine(const GArray *barbs, guint limit);

/* "f" or "'f" */
char *rf_barb_to_string(const RfBarb *barb);
