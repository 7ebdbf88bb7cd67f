/* The one use of nauty. */
#pragma once

#include "core/base/vector.h"

/* A coloured graph, and the buffers of its labelling. Zeroed, it is ready for use. */
typedef struct {
  RfWords colours; /* by vertex; 40 bits */
  RfNumbers ends;  /* of the edges, in pairs */
  /* The result: */
  RfNumbers order;      /* the vertices, canonically; lesser colours come first */
  RfNumbers generators; /* the first few of the automorphism group's, one vertex after another */
  double group_order;
  gpointer work;
} RfLabelling;

void rf_labelling_run(RfLabelling *labelling);
void rf_labelling_clear(RfLabelling *labelling);
/* Frees the memory that nauty keeps for this thread. */
void rf_labelling_leave_thread(void);
