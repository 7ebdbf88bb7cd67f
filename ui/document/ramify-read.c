/* Reads a saved exploration of any version, by replaying its steps. */
#include "ui/document/ramify-file.h"

#include "core/base/error.h"
#include "core/formats/dialects.h"

#include <json-glib/json-glib.h>

#define FARTHEST 1e8

typedef struct {
  const char *name;
  GPtrArray *errors;
  guint node;          /* being read, or RF_NONE */
  const char *ending;  /* for its texts, */
  const char *dialect; /* as are these */
  const char *silent;
} Reader;

static gboolean damaged(Reader *reader, const char *what) {
  g_autofree char *place = reader->node == RF_NONE
                               ? g_strdup(what)
                               : g_strdup_printf("history[%u].%s", reader->node, what);
  g_ptr_array_add(reader->errors,
                  rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                               _("the exploration %s is damaged: “%s” is missing or wrong"),
                               reader->name, place));
  return FALSE;
}

static gboolean failed(Reader *reader, GError *error) {
  g_ptr_array_add(reader->errors, error);
  return FALSE;
}

/* NULL unless @parent is an object with such a member. */
static JsonNode *member(JsonNode *parent, const char *name, GType type) {
  JsonNode *node = JSON_NODE_HOLDS_OBJECT(parent)
                       ? json_object_get_member(json_node_get_object(parent), name)
                       : NULL;
  return node != NULL && json_node_get_value_type(node) == type ? node : NULL;
}

static gboolean has_member(JsonNode *parent, const char *name) {
  return JSON_NODE_HOLDS_OBJECT(parent) &&
         json_object_has_member(json_node_get_object(parent), name) &&
         !json_object_get_null_member(json_node_get_object(parent), name);
}

static const char *string_member(JsonNode *parent, const char *name) {
  JsonNode *node = member(parent, name, G_TYPE_STRING);
  return node != NULL && g_utf8_validate(json_node_get_string(node), -1, NULL)
             ? json_node_get_string(node)
             : NULL;
}

/* RF_NONE unless it is an integer below @end. */
static guint index_member(JsonNode *parent, const char *name, guint end) {
  JsonNode *node = member(parent, name, G_TYPE_INT64);
  return node != NULL && json_node_get_int(node) >= 0 && json_node_get_int(node) < end
             ? (guint)json_node_get_int(node)
             : RF_NONE;
}

static double coordinate(JsonNode *card, const char *name) {
  JsonNode *node = member(card, name, G_TYPE_DOUBLE);
  node = node != NULL ? node : member(card, name, G_TYPE_INT64);
  return node != NULL && fabs(json_node_get_double(node)) < FARTHEST ? json_node_get_double(node)
                                                                     : NAN;
}

static GArray *inherited_spots(const GPtrArray *layouts, const RfHistoryNode *at) {
  const GArray *earlier = at->step != NULL ? layouts->pdata[at->parent] : NULL;
  GArray *spots = g_array_sized_new(FALSE, FALSE, sizeof(RfSpot), at->state->n_locations);
  for (guint i = 0; i < at->state->n_locations; i++) {
    const RfSpot spot = earlier != NULL ? g_array_index(earlier, RfSpot, at->step->residual[i])
                                        : (RfSpot){{NAN, NAN}, FALSE};
    g_array_append_val(spots, spot);
  }
  return spots;
}

static gboolean read_cards(Reader *reader, RfExploration *exploration, RfLayoutKind kind,
                           JsonNode *entry) {
  const char *name = RF_LAYOUT_MEMBERS[kind];
  JsonNode *list = member(entry, name, JSON_TYPE_ARRAY);
  if (list == NULL)
    return !has_member(entry, name) || damaged(reader, name);
  JsonArray *cards = json_node_get_array(list);
  const RfHistoryNode *at = rf_history_node(exploration->history, reader->node);
  g_autoptr(GArray) spots = inherited_spots(exploration->spots[kind], at);
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < spots->len; i++)
    g_hash_table_insert(by_name, (gpointer)at->state->locations[i].name,
                        &g_array_index(spots, RfSpot, i));
  for (guint i = 0; i < json_array_get_length(cards); i++) {
    JsonNode *card = json_array_get_element(cards, i);
    const char *id = string_member(card, "id");
    RfSpot *spot = id != NULL ? g_hash_table_lookup(by_name, id) : NULL;
    JsonNode *pinned = member(card, "pinned", G_TYPE_BOOLEAN);
    const gboolean folded = kind == RF_LAYOUT_FRAMED && has_member(card, "fold");
    const guint fold = folded ? index_member(card, "fold", G_MAXINT) : 0;
    if (spot == NULL || fold == RF_NONE)
      return damaged(reader, name);
    *spot = (RfSpot){{coordinate(card, "x"), coordinate(card, "y")},
                     pinned != NULL && json_node_get_boolean(pinned),
                     fold};
  }
  for (guint i = 0; i < spots->len; i++)
    if (isnan(g_array_index(spots, RfSpot, i).centre.x + g_array_index(spots, RfSpot, i).centre.y))
      return damaged(reader, name);
  rf_exploration_set_spots(exploration, kind, reader->node, spots);
  return TRUE;
}

static gboolean read_step(Reader *reader, RfExploration *exploration, JsonNode *entry) {
  const guint parent = index_member(entry, "parent", reader->node);
  const char *names = string_member(entry, "step");
  if (parent == RF_NONE || names == NULL)
    return damaged(reader, parent == RF_NONE ? "parent" : "step");
  GError *error = NULL;
  g_autoptr(RfStep) step =
      rf_step_new_named(rf_history_node(exploration->history, parent)->state, names, &error);
  if (step == NULL)
    return damaged(reader, "step") || failed(reader, error);
  rf_exploration_add(exploration, parent, step);
  return TRUE;
}

static gboolean read_history(Reader *reader, RfExploration *exploration, JsonArray *entries) {
  const guint n_nodes = json_array_get_length(entries);
  for (reader->node = 0; reader->node < n_nodes; reader->node++) {
    JsonNode *entry = json_array_get_element(entries, reader->node);
    if ((reader->node > 0 && !read_step(reader, exploration, entry)) ||
        !read_cards(reader, exploration, RF_LAYOUT_PLAIN, entry) ||
        !read_cards(reader, exploration, RF_LAYOUT_FRAMED, entry))
      return FALSE;
  }
  for (reader->node = 0; reader->node < n_nodes; reader->node++) {
    JsonNode *entry = json_array_get_element(entries, reader->node);
    const guint forward = index_member(entry, "forward", n_nodes);
    if (!has_member(entry, "forward"))
      continue;
    if (forward == RF_NONE ||
        rf_history_node(exploration->history, forward)->parent != reader->node)
      return damaged(reader, "forward");
    g_array_index(exploration->history->nodes, RfHistoryNode, reader->node).forward = forward;
  }
  reader->node = RF_NONE;
  return TRUE;
}

static RfSource *read_text(Reader *reader, JsonNode *root, const char *name) {
  const char *text = string_member(root, name);
  GError *error = NULL;
  RfSource *source = text != NULL ? rf_source_from_text(reader->name, text, &error) : NULL;
  if (text == NULL)
    damaged(reader, name);
  else if (source == NULL)
    failed(reader, error);
  if (source != NULL) {
    source->ending = reader->ending;
    source->dialect = reader->dialect;
    source->silent = reader->silent;
    source->consts = g_intern_string(string_member(root, "consts"));
  }
  return source;
}

static gboolean read_choice(Reader *reader, JsonNode *root, const char *name,
                            const char *const *choices, guint *choice) {
  for (*choice = 0; choices[*choice] != NULL; ++*choice)
    if (g_strcmp0(choices[*choice], string_member(root, name)) == 0)
      return TRUE;
  return damaged(reader, name);
}

static gboolean read_setup(Reader *reader, JsonNode *root, RfSetup *setup) {
  *setup = (RfSetup){g_intern_string(string_member(root, "process")),
                     g_intern_string(string_member(root, "semantics")), RF_LAYOUT_ENGINE_AUTO};
  if (setup->process == NULL && has_member(root, "process"))
    return damaged(reader, "process");
  if (setup->semantics == NULL && has_member(root, "semantics"))
    return damaged(reader, "semantics");
  /* Version 1 has no `edges`, and draws them all. */
  return read_choice(reader, root, "engine", RF_LAYOUT_ENGINE_NAMES, &setup->engine) &&
         (!has_member(root, "edges") ||
          read_choice(reader, root, "edges", RF_EDGES_NAMES, &setup->edges));
}

static gboolean read_exploration(Reader *reader, JsonNode *root, RfSavedFile *saved) {
  g_autoptr(RfSource) source = read_text(reader, root, "model");
  RfSetup setup;
  if (source == NULL || !read_setup(reader, root, &setup))
    return FALSE;
  JsonNode *history = member(root, "history", JSON_TYPE_ARRAY);
  const guint current =
      history != NULL
          ? index_member(root, "current", json_array_get_length(json_node_get_array(history)))
          : RF_NONE;
  if (current == RF_NONE)
    return damaged(reader, history == NULL ? "history" : "current");
  saved->exploration = rf_exploration_new(source, setup, reader->errors);
  if (saved->exploration == NULL ||
      !read_history(reader, saved->exploration, json_node_get_array(history)))
    return FALSE;
  rf_history_go(saved->exploration->history, current);
  return TRUE;
}

static gboolean read_root(Reader *reader, JsonNode *root, RfSavedFile *saved) {
  JsonNode *version = member(root, "version", G_TYPE_INT64);
  if (g_strcmp0(string_member(root, "format"), "ramify-exploration") != 0)
    return failed(reader,
                  rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                               _("%s is JSON, but not a Ramify exploration"), reader->name));
  if (version == NULL || json_node_get_int(version) < 1)
    return damaged(reader, "version");
  if (json_node_get_int(version) > RF_EXPLORATION_VERSION)
    return failed(reader,
                  rf_error_hint(rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                             _("%s was saved by a newer Ramify, in format version "
                                               "%.0f; this one reads up to version %d"),
                                             reader->name, json_node_get_double(version),
                                             RF_EXPLORATION_VERSION),
                                _("update Ramify to open it; the file has not been changed")));
  const RfDialect *dialect = rf_dialect_find(string_member(root, "dialect"));
  if (dialect == NULL && has_member(root, "dialect"))
    return damaged(reader, "dialect");
  reader->ending = g_intern_string(dialect != NULL ? dialect->endings[0] : "ramify");
  reader->dialect = dialect != NULL && !dialect->is_native ? g_intern_string(dialect->name) : NULL;
  if (string_member(root, "silent") == NULL && has_member(root, "silent"))
    return damaged(reader, "silent");
  if (string_member(root, "consts") == NULL && has_member(root, "consts"))
    return damaged(reader, "consts");
  reader->silent = g_intern_string(json_node_get_int(version) < 3 && has_member(root, "model")
                                       ? RF_LABELS_VERBATIM
                                       : string_member(root, "silent"));
  if (has_member(root, "typed")) {
    saved->typed = read_text(reader, root, "typed");
    if (saved->typed == NULL || !has_member(root, "model"))
      return saved->typed != NULL;
  }
  return read_exploration(reader, root, saved);
}

gboolean rf_exploration_read(const char *name, JsonNode *root, RfSavedFile *saved,
                             GPtrArray *errors) {
  *saved = (RfSavedFile){0};
  if (read_root(&(Reader){name, errors, RF_NONE}, root, saved))
    return TRUE;
  g_clear_pointer(&saved->exploration, rf_exploration_unref);
  g_clear_pointer(&saved->typed, rf_source_unref);
  return FALSE;
}
