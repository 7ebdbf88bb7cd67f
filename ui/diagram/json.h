/* Short forms for building and reading JSON with json-glib. */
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

/* In these, @parent may be any node. What they give is borrowed. */

/* NULL unless it has such a member, of that @type. */
JsonNode *rf_json_member(JsonNode *parent, const char *name, GType type);
/* One that is not null. */
gboolean rf_json_has(JsonNode *parent, const char *name);
/* NULL unless it is a string in UTF-8. */
const char *rf_json_get_string(JsonNode *parent, const char *name);
/* RF_NONE unless it is an integer below @end. */
guint rf_json_get_index(JsonNode *parent, const char *name, guint end);
/* FALSE unless it is one of the @choices, which are NULL-terminated. */
gboolean rf_json_get_choice(JsonNode *parent, const char *name, const char *const *choices,
                            guint *choice);
/* One that is absent is false. Fails if it is of another type. */
gboolean rf_json_get_flag(JsonNode *parent, const char *name, gboolean *flag);
