/* Reads a saved exploration of any version, by replaying its steps. */
#include "ui/document/ramify-file.h"

#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "ui/diagram/json.h"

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

static double coordinate(JsonNode *card, const char *name) {
  JsonNode *node = rf_json_member(card, name, G_TYPE_DOUBLE);
  node = node != NULL ? node : rf_json_member(card, name, G_TYPE_INT64);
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
  JsonNode *list = rf_json_member(entry, name, JSON_TYPE_ARRAY);
  if (list == NULL)
    return !rf_json_has(entry, name) || damaged(reader, name);
  JsonArray *cards = json_node_get_array(list);
  const RfHistoryNode *at = rf_history_node(exploration->history, reader->node);
  g_autoptr(GArray) spots = inherited_spots(exploration->spots[kind], at);
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < spots->len; i++)
    g_hash_table_insert(by_name, (gpointer)at->state->locations[i].name,
                        &g_array_index(spots, RfSpot, i));
  for (guint i = 0; i < json_array_get_length(cards); i++) {
    JsonNode *card = json_array_get_element(cards, i);
    const char *id = rf_json_get_string(card, "id");
    RfSpot *spot = id != NULL ? g_hash_table_lookup(by_name, id) : NULL;
    JsonNode *pinned = rf_json_member(card, "pinned", G_TYPE_BOOLEAN);
    const gboolean folded = kind == RF_LAYOUT_FRAMED && rf_json_has(card, "fold");
    const guint fold = folded ? rf_json_get_index(card, "fold", G_MAXINT) : 0;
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
  const guint parent = rf_json_get_index(entry, "parent", reader->node);
  const char *names = rf_json_get_string(entry, "step");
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
    const guint forward = rf_json_get_index(entry, "forward", n_nodes);
    if (!rf_json_has(entry, "forward"))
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
  const char *text = rf_json_get_string(root, name);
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
    source->consts = g_intern_string(rf_json_get_string(root, "consts"));
  }
  return source;
}

static gboolean read_choice(Reader *reader, JsonNode *root, const char *name,
                            const char *const *choices, guint *choice) {
  return rf_json_get_choice(root, name, choices, choice) || damaged(reader, name);
}

static gboolean read_setup(Reader *reader, JsonNode *root, RfSetup *setup) {
  *setup = (RfSetup){g_intern_string(rf_json_get_string(root, "process")),
                     g_intern_string(rf_json_get_string(root, "semantics")), RF_LAYOUT_ENGINE_AUTO};
  if (setup->process == NULL && rf_json_has(root, "process"))
    return damaged(reader, "process");
  if (setup->semantics == NULL && rf_json_has(root, "semantics"))
    return damaged(reader, "semantics");
  if (!rf_styling_read(rf_json_member(root, "styling", JSON_TYPE_OBJECT), &setup->styling) ||
      (rf_json_has(root, "styling") && rf_json_member(root, "styling", JSON_TYPE_OBJECT) == NULL))
    return damaged(reader, "styling");
  /* Version 1 has no `edges`, and draws them all. */
  return read_choice(reader, root, "engine", RF_LAYOUT_ENGINE_NAMES, &setup->engine) &&
         (!rf_json_has(root, "edges") ||
          read_choice(reader, root, "edges", RF_EDGES_NAMES, &setup->edges));
}

static gboolean read_exploration(Reader *reader, JsonNode *root, RfSavedFile *saved) {
  g_autoptr(RfSource) source = read_text(reader, root, "model");
  RfSetup setup;
  if (source == NULL || !read_setup(reader, root, &setup))
    return FALSE;
  JsonNode *history = rf_json_member(root, "history", JSON_TYPE_ARRAY);
  const guint current =
      history != NULL
          ? rf_json_get_index(root, "current", json_array_get_length(json_node_get_array(history)))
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

static gboolean read_root(Reader *reader, JsonNode *root, RfSavedFile *saved);

static gboolean read_scene(Reader *reader, JsonNode *node, GPtrArray *lecture) {
  JsonNode *inner = rf_json_member(node, "exploration", JSON_TYPE_OBJECT);
  const char *name = rf_json_get_string(node, "name");
  const char *caption = rf_json_get_string(node, "caption");
  g_autofree char *place = g_strdup_printf("scenes[%u]", lecture->len);
  RfStaging staging;
  if (inner == NULL || name == NULL || *name == '\0' || caption == NULL ||
      rf_json_has(inner, "scenes") || rf_json_has(inner, "typed") ||
      !rf_staging_read(node, &staging))
    return damaged(reader, place);
  RfSavedFile own = {0};
  const gboolean is_read = read_root(&(Reader){name, reader->errors, RF_NONE}, inner, &own);
  g_autoptr(RfExploration) exploration = own.exploration;
  if (is_read)
    g_ptr_array_add(lecture, rf_lecture_scene_new(name, caption, staging, exploration));
  return is_read || damaged(reader, place);
}

static gboolean read_lecture(Reader *reader, JsonNode *list, RfSavedFile *saved) {
  const guint count = list != NULL ? json_array_get_length(json_node_get_array(list)) : 0;
  if (count == 0)
    return damaged(reader, "scenes");
  if (count > RF_LIMIT_SCENES)
    return failed(reader, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("a lecture is limited to %d scenes"), RF_LIMIT_SCENES));
  saved->lecture = rf_lecture_new(NULL);
  for (guint i = 0; i < count; i++)
    if (!read_scene(reader, json_array_get_element(json_node_get_array(list), i), saved->lecture))
      return FALSE;
  saved->exploration =
      rf_exploration_copy(((const RfLectureScene *)saved->lecture->pdata[0])->exploration);
  return TRUE;
}

static gboolean read_root(Reader *reader, JsonNode *root, RfSavedFile *saved) {
  JsonNode *version = rf_json_member(root, "version", G_TYPE_INT64);
  if (g_strcmp0(rf_json_get_string(root, "format"), "ramify-exploration") != 0)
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
  if (rf_json_has(root, "scenes"))
    return read_lecture(reader, rf_json_member(root, "scenes", JSON_TYPE_ARRAY), saved);
  const RfDialect *dialect = rf_dialect_find(rf_json_get_string(root, "dialect"));
  if (dialect == NULL && rf_json_has(root, "dialect"))
    return damaged(reader, "dialect");
  reader->ending = g_intern_string(dialect != NULL ? dialect->endings[0] : "ramify");
  reader->dialect = dialect != NULL && !dialect->is_native ? g_intern_string(dialect->name) : NULL;
  if (rf_json_get_string(root, "silent") == NULL && rf_json_has(root, "silent"))
    return damaged(reader, "silent");
  if (rf_json_get_string(root, "consts") == NULL && rf_json_has(root, "consts"))
    return damaged(reader, "consts");
  reader->silent = g_intern_string(json_node_get_int(version) < 3 && rf_json_has(root, "model")
                                       ? RF_LABELS_VERBATIM
                                       : rf_json_get_string(root, "silent"));
  if (rf_json_has(root, "typed")) {
    saved->typed = read_text(reader, root, "typed");
    if (saved->typed == NULL || !rf_json_has(root, "model"))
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
  g_clear_pointer(&saved->lecture, g_ptr_array_unref);
  return FALSE;
}
