/* CAAL's projects: JSON round a CCS text and the properties to check on it. */
#pragma once

#include "ui/document/property.h"

#include <json-glib/json-glib.h>

gboolean rf_is_caal_project(JsonNode *root);
/* Returns its text, and sets @properties to an array of RfProperty. */
RfSource *rf_caal_read(const char *name, JsonNode *root, GPtrArray **properties, GError **error);
/* The project with another text, and all else as it was. */
GBytes *rf_caal_write(JsonNode *root, const char *text);
