#include "ui/document/caal.h"

#include "core/base/error.h"
#include "core/formats/logics/hml.h"

/* CAAL's relations. In a preorder, its first process is the one below. */
static const struct {
  const char *name;
  const RfRelation *strong;
  const RfRelation *weak;
  gboolean preorder;
} CLASSES[] = {
    {"Bisimulation", &RF_BY_STRONG, &RF_BY_WEAK},
    {"SimulationEquivalence", &RF_BY_SIMULATION, &RF_BY_WEAK_SIMULATION},
    {"Simulation", &RF_BY_SIMULATION, &RF_BY_WEAK_SIMULATION, TRUE},
    {"TraceEquivalence", &RF_BY_TRACES, &RF_BY_WEAK_TRACES},
    {"TraceInclusion", &RF_BY_TRACES, &RF_BY_WEAK_TRACES, TRUE},
};

static JsonNode *member_of(JsonNode *node, const char *name) {
  return node != NULL && JSON_NODE_HOLDS_OBJECT(node)
             ? json_object_get_member(json_node_get_object(node), name)
             : NULL;
}

/* "" for anything but valid text. */
static const char *text_of(JsonNode *node, const char *name) {
  JsonNode *member = member_of(node, name);
  const char *text =
      member != NULL && JSON_NODE_HOLDS_VALUE(member) ? json_node_get_string(member) : NULL;
  return text != NULL && g_utf8_validate(text, -1, NULL) ? text : "";
}

gboolean rf_is_caal_project(JsonNode *root) {
  return member_of(root, "ccs") != NULL && member_of(root, "format") == NULL;
}

static void add_property(GPtrArray *properties, JsonNode *node) {
  JsonNode *options = member_of(node, "options");
  const char *type = text_of(options, "type");
  RfProperty *property = rf_properties_add(properties, text_of(node, "className"));
  if (g_str_equal(property->class_name, "HML")) {
    g_autofree char *top =
        g_strstrip(g_strdelimit(g_strdup(text_of(options, "topFormula")), ";\r\n", ' '));
    property->kind = RF_PROPERTY_FORMULA;
    property->processes[0] = g_strdup(text_of(options, "process"));
    property->formula = rf_formula_from_caal(text_of(options, "topFormula"),
                                             text_of(options, "definitions"), &property->error);
    property->title = g_strdup_printf("%s ⊨ %s", property->processes[0], top);
    return;
  }
  property->processes[0] = g_strdup(text_of(options, "firstProcess"));
  property->processes[1] = g_strdup(text_of(options, "secondProcess"));
  const gboolean weak = g_str_equal(type, "weak");
  for (gsize i = 0; i < G_N_ELEMENTS(CLASSES); i++) {
    if (!g_str_equal(property->class_name, CLASSES[i].name) ||
        (!weak && !g_str_equal(type, "strong")))
      continue;
    property->kind = RF_PROPERTY_RELATION;
    property->relation = weak ? CLASSES[i].weak : CLASSES[i].strong;
    property->preorder = CLASSES[i].preorder;
  }
  property->title = g_strdup_printf("%s (%s): %s, %s", property->class_name, type,
                                    property->processes[0], property->processes[1]);
}

RfSource *rf_caal_read(const char *name, JsonNode *root, GPtrArray **properties, GError **error) {
  JsonNode *text = member_of(root, "ccs");
  JsonNode *list = member_of(root, "properties");
  if (g_str_equal(text_of(root, "inputMode"), "TCCS"))
    return rf_fail(
        error,
        rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                     _("“%s” is a project in timed CCS (TCCS), which Ramify does not read"), name));
  if (!JSON_NODE_HOLDS_VALUE(text) ||
      g_strcmp0(json_node_get_string(text), text_of(root, "ccs")) != 0)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("the member “ccs” of “%s” is not text"), name));
  RfSource *source = rf_source_from_text(name, text_of(root, "ccs"), error);
  if (source != NULL) {
    source->ending = g_intern_static_string("caal");
    source->dialect = g_intern_static_string("ccs");
  }
  JsonArray *array = list != NULL && JSON_NODE_HOLDS_ARRAY(list) ? json_node_get_array(list) : NULL;
  *properties = rf_properties_new();
  for (guint i = 0; source != NULL && array != NULL && i < json_array_get_length(array); i++)
    add_property(*properties, json_array_get_element(array, i));
  return source;
}

GBytes *rf_caal_write(JsonNode *root, const char *text) {
  json_object_set_string_member(json_node_get_object(root), "ccs", text);
  char *json = json_to_string(root, FALSE);
  return g_bytes_new_take(json, strlen(json));
}
