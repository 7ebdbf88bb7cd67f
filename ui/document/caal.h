/* CAAL's projects: JSON round a CCS text and the properties to check on it. */
#pragma once

#include "core/relations/table.h"

#include <json-glib/json-glib.h>

typedef enum { RF_PROPERTY_RELATION, RF_PROPERTY_FORMULA, RF_PROPERTY_OTHER } RfPropertyKind;

typedef struct {
  RfPropertyKind kind;
  char *class_name;   /* CAAL's */
  char *title;        /* one line */
  char *processes[3]; /* NULL-terminated */
  const RfRelation *relation;
  gboolean preorder;
  char *formula; /* in Ramify's syntax */
  GError *error; /* why the formula cannot be read */
} RfProperty;

gboolean rf_is_caal_project(JsonNode *root);
/* Returns its text, and sets @properties to an array of RfProperty. */
RfSource *rf_caal_read(const char *name, JsonNode *root, GPtrArray **properties, GError **error);
/* The project with another text, and all else as it was. */
GBytes *rf_caal_write(JsonNode *root, const char *text);
