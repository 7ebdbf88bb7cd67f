/* Writes an exploration, in the oldest version of the format that holds it. */
#include "ui/document/ramify-file.h"

#include "core/base/error.h"
#include "core/base/words.h"
#include "core/formats/dialects.h"
#include "ui/diagram/json.h"

const char *const RF_LAYOUT_MEMBERS[RF_N_LAYOUTS] = {"cards", "framed_cards"};

/* The parent's spot for a location, which is what a reader assumes where none is stored. */
static gboolean is_inherited(const GPtrArray *layouts, const RfHistoryNode *at, guint location,
                             RfSpot spot) {
  const GArray *earlier = at->step != NULL ? layouts->pdata[at->parent] : NULL;
  if (earlier == NULL)
    return FALSE;
  const RfSpot old = g_array_index(earlier, RfSpot, at->step->residual[location]);
  return old.centre.x == spot.centre.x && old.centre.y == spot.centre.y &&
         old.pinned == spot.pinned && old.fold == spot.fold;
}

static void add_cards(JsonBuilder *json, const RfExploration *exploration, RfLayoutKind kind,
                      guint node) {
  const RfHistoryNode *at = rf_history_node(exploration->history, node);
  const GArray *spots = exploration->spots[kind]->pdata[node];
  rf_json_begin_array(json, RF_LAYOUT_MEMBERS[kind]);
  for (guint i = 0; i < spots->len; i++) {
    const RfSpot spot = g_array_index(spots, RfSpot, i);
    if (is_inherited(exploration->spots[kind], at, i, spot))
      continue;
    json_builder_begin_object(json);
    rf_json_string(json, "id", at->state->locations[i].name);
    rf_json_number(json, "x", spot.centre.x);
    rf_json_number(json, "y", spot.centre.y);
    if (spot.pinned)
      rf_json_boolean(json, "pinned", TRUE);
    if (spot.fold != 0)
      rf_json_integer(json, "fold", spot.fold);
    json_builder_end_object(json);
  }
  json_builder_end_array(json);
}

static void add_node(JsonBuilder *json, const RfExploration *exploration, guint node) {
  const RfHistoryNode *at = rf_history_node(exploration->history, node);
  json_builder_begin_object(json);
  if (at->step != NULL) {
    g_autofree char *names = rf_step_name(at->step);
    rf_json_integer(json, "parent", at->parent);
    rf_json_string(json, "step", names);
  }
  if (at->forward != RF_NONE)
    rf_json_integer(json, "forward", at->forward);
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    if (exploration->spots[kind]->pdata[node] != NULL)
      add_cards(json, exploration, kind, node);
  json_builder_end_object(json);
}

/* What settled how its text is read, if a text with no ending might be read otherwise: the dialect
 * used or, for CCS in a .vccts file, that ending. */
static const RfDialect *dialect_to_keep(const RfExploration *exploration) {
  if (exploration == NULL)
    return NULL;
  const RfDialect *used = exploration->model->dialect;
  const RfSource *source = rf_model_source(exploration->model);
  const RfDialect *named = rf_dialect_for_ending(source->ending);
  if (source->dialect != NULL)
    return used;
  if (!used->is_ccs || (named == NULL && g_str_equal(source->ending, "ramify")))
    return NULL;
  return named != NULL && named->is_native ? named : used;
}

/* Versions 1 and 2 read the labels of a transition system in another way, set no consts, and
 * keep no styling. */
static gboolean needs_version_3(const RfExploration *exploration) {
  const RfSource *source = exploration != NULL ? rf_model_source(exploration->model) : NULL;
  return source != NULL && (source->consts != NULL || exploration->setup.styling != NULL ||
                            (exploration->model->listings->len > 0 &&
                             g_strcmp0(source->silent, RF_LABELS_VERBATIM) != 0));
}

/* One that needs nothing newer is written as version 1, which every release can open. */
static gint64 version_for(const RfExploration *exploration) {
  gboolean framed = exploration != NULL && exploration->setup.edges != RF_EDGES_ALL;
  for (guint node = 0; exploration != NULL && node < exploration->history->nodes->len; node++)
    framed |= exploration->spots[RF_LAYOUT_FRAMED]->pdata[node] != NULL;
  return needs_version_3(exploration) ? 3 : framed || dialect_to_keep(exploration) != NULL ? 2 : 1;
}

static void add_exploration(JsonBuilder *json, const RfExploration *exploration) {
  rf_json_string(json, "model", rf_model_source(exploration->model)->text);
  if (dialect_to_keep(exploration) != NULL)
    rf_json_string(json, "dialect", dialect_to_keep(exploration)->name);
  if (needs_version_3(exploration))
    rf_json_string(json, "silent", rf_model_source(exploration->model)->silent);
  if (rf_model_source(exploration->model)->consts != NULL)
    rf_json_string(json, "consts", rf_model_source(exploration->model)->consts);
  rf_json_string(json, "process", exploration->setup.process);
  rf_json_string(json, "semantics", exploration->setup.semantics);
  rf_json_string(json, "engine", RF_LAYOUT_ENGINE_NAMES[exploration->setup.engine]);
  if (version_for(exploration) > 1)
    rf_json_string(json, "edges", RF_EDGES_NAMES[exploration->setup.edges]);
  if (exploration->setup.styling != NULL)
    rf_styling_write(json, exploration->setup.styling);
  rf_json_integer(json, "current", exploration->history->current);
  rf_json_begin_array(json, "history");
  for (guint node = 0; node < exploration->history->nodes->len; node++)
    add_node(json, exploration, node);
  json_builder_end_array(json);
}

static GBytes *finish(JsonBuilder *json, GError **error) {
  g_autoptr(GBytes) bytes = rf_json_finish_bytes(json);
  if (g_bytes_get_size(bytes) <= RF_LIMIT_EXPLORATION_BYTES)
    return g_steal_pointer(&bytes);
  return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                     _("this exploration is larger than the limit of %d MiB"),
                                     RF_LIMIT_EXPLORATION_BYTES / RF_MIB));
}

GBytes *rf_exploration_write(const RfExploration *exploration, const char *typed, GError **error) {
  g_autoptr(JsonBuilder) json = rf_json_new();
  rf_json_string(json, "format", "ramify-exploration");
  rf_json_integer(json, "version", version_for(exploration));
  if (exploration == NULL ||
      (typed != NULL &&
       !g_str_equal(typed, rf_source_written(rf_model_source(exploration->model)))))
    rf_json_string(json, "typed", typed);
  if (exploration != NULL)
    add_exploration(json, exploration);
  return finish(json, error);
}

/* Each scene holds an exploration, with a version of its own. */
GBytes *rf_lecture_write(const GPtrArray *lecture, GError **error) {
  g_autoptr(JsonBuilder) json = rf_json_new();
  rf_json_string(json, "format", "ramify-exploration");
  rf_json_integer(json, "version", 3);
  rf_json_begin_array(json, "scenes");
  for (guint i = 0; i < lecture->len; i++) {
    const RfLectureScene *scene = lecture->pdata[i];
    rf_json_string(json_builder_begin_object(json), "name", scene->name);
    rf_json_string(json, "caption", scene->caption);
    rf_staging_write(json, &scene->staging);
    rf_json_begin_object(json, "exploration");
    rf_json_string(json, "format", "ramify-exploration");
    rf_json_integer(json, "version", version_for(scene->exploration));
    add_exploration(json, scene->exploration);
    json_builder_end_object(json_builder_end_object(json));
  }
  return finish(json_builder_end_array(json), error);
}
