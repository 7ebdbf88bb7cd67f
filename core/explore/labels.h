/* The labels of one state space, each numbered once. τ is the first. */
#pragma once

#include "core/syntax/ast.h"

typedef struct {
  const RfSymbol *symbol;
  gboolean output;
  const RfValue *value;
} RfAction;

enum { RF_TAU = 0 };

typedef struct {
  const char *text; /* "tau", "f!3", "a?|b!" */
  guint n_actions;
  const RfAction *actions; /* in the order of the text */
  const char *key; /* equal for equal labels, of any two spaces; it is the text, but for τ and for
                      another tool's label */
} RfLabelInfo;

typedef struct {
  GPtrArray *all;      /* RfLabelInfo */
  GHashTable *numbers; /* key -> its number + 1 */
  RfStore *store;
} RfLabels;

RfLabels *rf_labels_new(void);
void rf_labels_free(RfLabels *labels);
gsize rf_labels_bytes(const RfLabels *labels);

/* The label of one action, which is τ if it is hidden. */
guint rf_labels_add(RfLabels *labels, RfAction action);
/* That of the step made of these single actions. RF_NONE if it is new, unless @may_make. */
guint rf_labels_join(RfLabels *labels, const guint *singles, guint n_singles, gboolean may_make);
