/* Data values. They are interned in a store, so equal values are equal pointers. */
#pragma once

#include "core/base/store.h"

typedef enum {
  RF_VALUE_INTEGER,
  RF_VALUE_BOOLEAN,
  RF_VALUE_ATOM,
  RF_VALUE_TUPLE,
  RF_VALUE_LIST,
} RfValueKind;

typedef struct RfValue RfValue;
struct RfValue {
  RfValueKind kind;
  guint n_items;
  guint parts; /* itself and all that it contains */
  guint depth;
  gint64 number; /* of an integer; 0 or 1 for a boolean */
  const char *atom;
  const RfValue *items[];
};

const RfValue *rf_value_integer(RfStore *store, gint64 number);
const RfValue *rf_value_boolean(RfStore *store, gboolean truth);
const RfValue *rf_value_atom(RfStore *store, const char *name);

/* A string is an atom whose name is its text in quotes. */
const RfValue *rf_value_string(RfStore *store, const char *text);
/* That, unless @text is how an integer is written. */
const RfValue *rf_value_from_text(RfStore *store, const char *text);

static inline gboolean rf_value_is_string(const RfValue *value) {
  return value->kind == RF_VALUE_ATOM && *value->atom == '"';
}

/* A string's text, or any other value as it is written. */
char *rf_value_text(const RfValue *value);
/* In characters. */
gint64 rf_value_length(const RfValue *string);

/* A tuple or a list; NULL if it would pass RF_LIMIT_VALUE_PARTS or RF_LIMIT_NESTING. */
const RfValue *rf_value_compound(RfStore *store, RfValueKind kind, const RfValue *const *items,
                                 guint n_items);

/* A total order: by kind, then as people would sort. */
gint rf_value_compare(const RfValue *a, const RfValue *b);
void rf_values_sort(GPtrArray *values);

/* Without spaces, as in labels and location names: "(End,0)". */
void rf_value_append(const RfValue *value, GString *out);
char *rf_value_to_string(const RfValue *value);

/* For messages: cut short when long. */
char *rf_value_describe(const RfValue *value);
