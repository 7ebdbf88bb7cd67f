/* Short forms for building JSON with json-glib. */
#pragma once

#include <json-glib/json-glib.h>

/* Each adds a member to the open object. A NULL string becomes null. */
void rf_json_string(JsonBuilder *json, const char *member, const char *value);
void rf_json_strings(JsonBuilder *json, const char *member, GStrv values);
void rf_json_integer(JsonBuilder *json, const char *member, gint64 value);
void rf_json_number(JsonBuilder *json, const char *member, double value);
void rf_json_boolean(JsonBuilder *json, const char *member, gboolean value);
void rf_json_begin_array(JsonBuilder *json, const char *member);
void rf_json_begin_object(JsonBuilder *json, const char *member);

/* A builder with an open object. */
JsonBuilder *rf_json_new(void);
/* Closes that object, and gives the text, on one line. */
char *rf_json_finish(JsonBuilder *json);
/* The same, with a line end. */
GBytes *rf_json_finish_bytes(JsonBuilder *json);
