/* The canonical order of a graph's locations. Twins, which have the same neighbours, are merged
 * first, since cliques and siblings would make nauty search through their every order. */
#pragma once

#include "core/explore/graphs/graph.h"

typedef struct RfCanonWorkspace RfCanonWorkspace;

/* Borrowed from the workspace until its next use. */
typedef struct {
  const guint *order; /* by place: the location that goes there; twins are adjacent */
  guint n_classes;
  const guint *class_starts; /* places, and one more */
  const guint *edges;        /* between places, sorted */
  const guint *placeholders; /* of each place in turn, with the copies numbered canonically */
  double group_order;        /* of the automorphisms that permute the classes */
  guint n_generators;
  const guint *generators; /* n_classes numbers each; complete only for a small group */
} RfCanon;

/* Each successor is compared under every listed symmetry, so a larger group is left to nauty. */
enum { RF_SMALL_GROUP = 256 };

RfCanonWorkspace *rf_canon_workspace_new(void);
void rf_canon_workspace_free(RfCanonWorkspace *work);

/* Locations are told apart by their components, or with @by_control by their control states and
 * placeholders. */
RfCanon rf_canonise(RfCanonWorkspace *work, const RfGraph *graph, gboolean by_control);
