/* The labels of other tools' transition systems, which are free text: mCRL2's "pay(1, 2)" and
 * "ring|buzz", or CADP's "Reply !1". Blanks, and the order of a multi-action's parts, mean nothing.
 * A file and a formula both have their labels taken apart here, so that they read alike. */
#pragma once

#include "core/syntax/ast.h"

/* One action of a label. Its strings are interned, and have no needless blanks. */
typedef struct {
  const char *text;
  const char *name;
  char mark;        /* '!' for an output, '?' for an input, and 0 if it does not say */
  const char *data; /* what follows those, without brackets round it; may be empty */
} RfLabelPart;

struct RfFreeLabel {
  const char *key; /* interned: the same for all spellings of one label */
  guint n_parts;
  const RfLabelPart *parts; /* sorted by their text */
};

/* It lies in @store. */
const RfFreeLabel *rf_free_label_new(RfStore *store, const char *text);
