/* The classes of one relation on a whole system. */
#pragma once

#include "core/lts/barb-sets.h"
#include "core/lts/minimise.h"

/* What a relation sees. */
typedef struct {
  RfMoves moves;
  gboolean weak;
  gboolean barbs;
} RfObservation;

typedef struct {
  RfObservation observation;
  const RfModel *model;
  RfLts *reduced;
  guint *reduced_states;  /* by state of the system */
  RfPartition *partition; /* of the reduced system, once it is refined */
  RfBarbSets *sets;
  const RfBarbSet **barbs; /* by reduced state: its weak barbs, if they are observed */
} RfClasses;

/* The reduced system alone. For a weak relation, its states are the classes of branching
 * bisimilarity, so that long paths of τ are gone before weak transitions are formed. @lts must be
 * complete. */
RfClasses *rf_classes_new(const RfLts *lts, RfObservation observation, const RfWatch *watch,
                          GError **error);
/* Finds the partition, which all else needs. Fails at the budget's memory. */
gboolean rf_classes_refine(RfClasses *classes, const RfBudget *budget, GError **error);
void rf_classes_free(RfClasses *classes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfClasses, rf_classes_free)

/* The least depth of a formula that tells two states apart, or RF_NONE if they are equivalent. */
guint rf_classes_distance(const RfClasses *classes, guint a, guint b);
