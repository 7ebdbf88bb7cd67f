/* One order to a simulator, and its outcome. Private to the simulator. */
#pragma once

#include "ui/widgets/model/simulator.h"

typedef enum {
  RF_ORDER_OPEN,
  RF_ORDER_EDIT,
  RF_ORDER_CHOOSE,
  RF_ORDER_FIRE,
  RF_ORDER_FIRST,
  RF_ORDER_RANDOM,
  RF_ORDER_RUN,
  RF_ORDER_BACK,
  RF_ORDER_FORWARD,
  RF_ORDER_ONWARD,
  RF_ORDER_GO,
  RF_ORDER_TIDY,
  RF_ORDER_PIN,
  RF_ORDER_FOLD,
  RF_ORDER_UNFOLD,
  RF_ORDER_EDGES,
  RF_ORDER_TOGGLE_FRAMES,
} RfOrderKind;

/* It owns all that it points to. */
typedef struct {
  RfOrderKind kind;
  RfSource *source;
  RfSetup setup;
  RfState *state;     /* if not NULL, the order holds only while this is shown */
  RfFraming *framing; /* likewise */
  GArray *moves;
  GStrv names;  /* steps, or one location */
  guint number; /* a node of the history or of the framing, a seed, a count, or RfEdges */
  RfPoint centre;
  RfStory *old; /* what it starts from; may be NULL */
  /* The outcome. With neither a story nor errors, there was nothing to do. */
  RfStory *story;
  RfChange change;
  GPtrArray *errors;
  guint lost_steps;
} RfOrder;

RfOrder *rf_order_new(RfOrderKind kind);
void rf_order_free(RfOrder *order);
/* On any thread. */
void rf_order_carry_out(RfOrder *order, GCancellable *cancellable);
