/* Families: the descendants of a location that has split. λ keeps the order of locations, so each
 * family is an interval of them, and two families nest or lie apart. */
#pragma once

#include "core/semantics/history.h"

typedef struct {
  guint first;
  guint end;
  const char *ancestor; /* its name; borrowed from the model */
  guint generation;     /* how many families round it have that name, which a first child keeps */
} RfFamily;

/* Each gives a new array of RfFamily, oldest first, so that a family stands before those in it. */
GArray *rf_families_none(void);
/* Those after @step, from the @families of the state before it. */
GArray *rf_families_after(const GArray *families, const RfStep *step);
GArray *rf_families_at(const RfHistory *history, guint node);
