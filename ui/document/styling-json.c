/* A styling as a member of an exploration. What has its default is left out. */
#include "ui/diagram/json.h"
#include "ui/document/ramify-file.h"

static void add_flag(JsonBuilder *json, const char *name, gboolean value) {
  if (value)
    rf_json_boolean(json, name, TRUE);
}

static void add_text(JsonBuilder *json, const char *name, const char *text) {
  if (text != NULL)
    rf_json_string(json, name, text);
}

void rf_styling_write(JsonBuilder *json, const RfStyling *styling) {
  g_autofree char *states = styling->n_states > 0 ? rf_styling_list_states(styling) : NULL;
  rf_json_begin_object(json, "styling");
  rf_json_string(json, "colour", RF_COLOURING_NAMES[styling->colouring]);
  rf_json_string(json, "terms", RF_TERMS_CHOICES[styling->terms]);
  add_flag(json, "no_view", styling->ignores_view);
  add_flag(json, "omit_spent", styling->omits_spent);
  add_flag(json, "traces", styling->all_traces);
  add_flag(json, "no_moves", styling->no_moves);
  if (styling->columns > 0)
    rf_json_integer(json, "columns", styling->columns);
  add_text(json, "states", states);
  add_text(json, "font", styling->font);
  rf_json_begin_array(json, "marks");
  for (guint i = 0; i < styling->n_marks; i++) {
    const RfMark *mark = &styling->marks[i];
    json_builder_begin_object(json);
    rf_json_string(json, "id", mark->location);
    add_text(json, "name", mark->name);
    add_text(json, "note", mark->note);
    add_flag(json, "omit", mark->omitted);
    add_flag(json, "highlight", mark->highlighted);
    json_builder_end_object(json);
  }
  json_builder_end_object(json_builder_end_array(json));
}

/* It may be absent. */
static gboolean read_text(JsonNode *parent, const char *name, const char **text) {
  *text = rf_json_get_string(parent, name);
  return *text != NULL ? g_utf8_strlen(*text, -1) <= RF_LIMIT_MARK_CHARS
                       : !rf_json_has(parent, name);
}

static gboolean read_marks(JsonNode *list, GArray *marks) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  JsonArray *array = json_node_get_array(list);
  for (guint i = 0; i < json_array_get_length(array); i++) {
    JsonNode *node = json_array_get_element(array, i);
    RfMark mark = {rf_json_get_string(node, "id")};
    if (mark.location == NULL || !g_hash_table_add(seen, (gpointer)mark.location) ||
        !read_text(node, "name", &mark.name) || !read_text(node, "note", &mark.note) ||
        !rf_json_get_flag(node, "omit", &mark.omitted) ||
        !rf_json_get_flag(node, "highlight", &mark.highlighted))
      return FALSE;
    g_array_append_val(marks, mark);
  }
  return TRUE;
}

gboolean rf_styling_read(JsonNode *node, const RfStyling **styling) {
  if (node == NULL)
    return TRUE;
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(RfMark));
  JsonNode *list = rf_json_member(node, "marks", JSON_TYPE_ARRAY);
  const char *states = rf_json_get_string(node, "states");
  RfStyling own = {.columns = rf_json_has(node, "columns")
                                  ? rf_json_get_index(node, "columns", RF_LIMIT_COLUMNS + 1)
                                  : 0};
  if (list == NULL || own.columns == RF_NONE || !read_marks(list, marks) ||
      !rf_json_get_choice(node, "colour", RF_COLOURING_NAMES, &own.colouring) ||
      !rf_json_get_choice(node, "terms", RF_TERMS_CHOICES, &own.terms) ||
      !rf_json_get_flag(node, "no_view", &own.ignores_view) ||
      !rf_json_get_flag(node, "omit_spent", &own.omits_spent) ||
      !rf_json_get_flag(node, "traces", &own.all_traces) ||
      !rf_json_get_flag(node, "no_moves", &own.no_moves) || !read_text(node, "font", &own.font))
    return FALSE;
  own.marks = (const RfMark *)(const void *)marks->data;
  own.n_marks = marks->len;
  *styling = rf_styling_intern(own);
  return states != NULL ? rf_styling_read_states(styling, states) : !rf_json_has(node, "states");
}
