#include "ui/diagram/json.h"

#include "core/base/source.h"

void rf_json_string(JsonBuilder *json, const char *member, const char *value) {
  json_builder_set_member_name(json, member);
  if (value != NULL)
    json_builder_add_string_value(json, value);
  else
    json_builder_add_null_value(json);
}

void rf_json_strings(JsonBuilder *json, const char *member, GStrv values) {
  if (values == NULL) {
    rf_json_string(json, member, NULL);
    return;
  }
  rf_json_begin_array(json, member);
  for (; *values != NULL; values++)
    json_builder_add_string_value(json, *values);
  json_builder_end_array(json);
}

void rf_json_integer(JsonBuilder *json, const char *member, gint64 value) {
  json_builder_add_int_value(json_builder_set_member_name(json, member), value);
}

void rf_json_number(JsonBuilder *json, const char *member, double value) {
  /* Adding zero turns -0 into 0. */
  json_builder_add_double_value(json_builder_set_member_name(json, member), value + 0.0);
}

void rf_json_boolean(JsonBuilder *json, const char *member, gboolean value) {
  json_builder_add_boolean_value(json_builder_set_member_name(json, member), value);
}

void rf_json_begin_array(JsonBuilder *json, const char *member) {
  json_builder_begin_array(json_builder_set_member_name(json, member));
}

void rf_json_begin_object(JsonBuilder *json, const char *member) {
  json_builder_begin_object(json_builder_set_member_name(json, member));
}

JsonBuilder *rf_json_new(void) {
  return json_builder_begin_object(json_builder_new());
}

char *rf_json_finish(JsonBuilder *json) {
  g_autoptr(JsonNode) root = json_builder_get_root(json_builder_end_object(json));
  g_autofree char *text = json_to_string(root, FALSE);
  /* json-glib 1.6 leaves U+001F unescaped, which is not JSON. */
  GString *escaped = g_string_new(text);
  g_string_replace(escaped, "\x1f", "\\u001f", 0);
  return g_string_free(escaped, FALSE);
}

GBytes *rf_json_finish_bytes(JsonBuilder *json) {
  g_autofree char *text = rf_json_finish(json);
  return g_string_free_to_bytes(g_string_append_c(g_string_new(text), '\n'));
}

JsonNode *rf_json_member(JsonNode *parent, const char *name, GType type) {
  JsonNode *node = JSON_NODE_HOLDS_OBJECT(parent)
                       ? json_object_get_member(json_node_get_object(parent), name)
                       : NULL;
  return node != NULL && json_node_get_value_type(node) == type ? node : NULL;
}

gboolean rf_json_has(JsonNode *parent, const char *name) {
  return JSON_NODE_HOLDS_OBJECT(parent) &&
         json_object_has_member(json_node_get_object(parent), name) &&
         !json_object_get_null_member(json_node_get_object(parent), name);
}

const char *rf_json_get_string(JsonNode *parent, const char *name) {
  JsonNode *node = rf_json_member(parent, name, G_TYPE_STRING);
  return node != NULL && g_utf8_validate(json_node_get_string(node), -1, NULL)
             ? json_node_get_string(node)
             : NULL;
}

guint rf_json_get_index(JsonNode *parent, const char *name, guint end) {
  JsonNode *node = rf_json_member(parent, name, G_TYPE_INT64);
  return node != NULL && json_node_get_int(node) >= 0 && json_node_get_int(node) < end
             ? (guint)json_node_get_int(node)
             : RF_NONE;
}

gboolean rf_json_get_choice(JsonNode *parent, const char *name, const char *const *choices,
                            guint *choice) {
  for (*choice = 0; choices[*choice] != NULL; ++*choice)
    if (g_strcmp0(choices[*choice], rf_json_get_string(parent, name)) == 0)
      return TRUE;
  return FALSE;
}

gboolean rf_json_get_flag(JsonNode *parent, const char *name, gboolean *flag) {
  JsonNode *node = rf_json_member(parent, name, G_TYPE_BOOLEAN);
  *flag = node != NULL && json_node_get_boolean(node);
  return node != NULL || !rf_json_has(parent, name);
}
