/* One request to a simulator, and its outcome. Private to the simulator. */
#pragma once

#include "ui/widgets/model/simulator.h"

typedef enum {
  RF_REQUEST_OPEN,
  RF_REQUEST_EDIT,
  RF_REQUEST_CHOOSE,
  RF_REQUEST_FIRE,
  RF_REQUEST_FIRST,
  RF_REQUEST_RANDOM,
  RF_REQUEST_RUN,
  RF_REQUEST_BACK,
  RF_REQUEST_FORWARD,
  RF_REQUEST_ONWARD,
  RF_REQUEST_GO,
  RF_REQUEST_TIDY,
  RF_REQUEST_PIN,
  RF_REQUEST_FOLD,
  RF_REQUEST_UNFOLD,
  RF_REQUEST_EDGES,
  RF_REQUEST_TOGGLE_FRAMES,
} RfRequestKind;

/* It owns all that it points to. */
typedef struct {
  RfRequestKind kind;
  RfSource *source;
  RfSetup setup;
  RfState *state;     /* if not NULL, the request holds only while this is shown */
  RfFraming *framing; /* likewise */
  GArray *moves;
  GStrv names;  /* steps, or one location */
  guint number; /* a node of the history or of the framing, a seed, a count, or RfEdges */
  RfPoint centre;
  RfExploration *old; /* what it starts from; may be NULL */
  /* The outcome. With neither an exploration nor errors, there was nothing to do. */
  RfExploration *exploration;
  RfChange change;
  GPtrArray *errors;
  guint lost_steps;
} RfRequest;

RfRequest *rf_request_new(RfRequestKind kind);
void rf_request_free(RfRequest *request);
/* On any thread. */
void rf_request_run(RfRequest *request, GCancellable *cancellable);
