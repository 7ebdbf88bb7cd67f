/* Within frames/: the stages of making a framing. */
#pragma once

#include "ui/diagram/frames/framing.h"

/* A location, or a set of them that may become a frame. */
typedef struct {
  guint parent;      /* or RF_NONE */
  GArray *members;   /* guint; NULL for a location */
  GHashTable *lines; /* the clusters at their other ends */
  guint least;       /* its first location */
  guint n_parts;     /* how many of one family's children it gathers; 1 for a family itself */
  guint fold;        /* the number that all its locations share, or 0 */
  gboolean dissolved;
  RfFrame frame;
} RfCluster;

/* Each gives an array of RfCluster: the locations, and then each cluster after those in it. */
GArray *rf_nesting_bundled(const RfSubject *subject);
/* The step's families, with a line for each edge. */
GArray *rf_nesting_unbundled(const RfSubject *subject);
/* Gives each only child of the step a λ frame; these stand last, after the clusters round them. */
void rf_nesting_frame_only_children(GArray *clusters, const RfSubject *subject);

/* Takes @stating, an array of RfLine, and sets the framing's lines and reactions. */
void rf_framing_add_lines(RfFraming *framing, const RfSubject *subject, GArray *stating);
