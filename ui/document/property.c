#include "ui/document/property.h"

#include "core/base/error.h"
#include "core/syntax/reading/loader.h"

static void property_free(gpointer data) {
  RfProperty *property = data;
  g_free(property->class_name);
  g_free(property->name);
  g_free(property->title);
  g_free(property->processes[0]);
  g_free(property->processes[1]);
  g_free(property->formula);
  g_free(property->formula_file);
  g_clear_error(&property->error);
  g_free(property);
}

GPtrArray *rf_properties_new(void) {
  return g_ptr_array_new_with_free_func(property_free);
}

RfProperty *rf_properties_add(GPtrArray *properties, const char *class_name) {
  RfProperty *property = g_new(RfProperty, 1);
  *property = (RfProperty){RF_PROPERTY_OTHER, g_strdup(class_name)};
  g_ptr_array_add(properties, property);
  return property;
}

static void read_relation(RfProperty *property, const RfStatedProperty *stated) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  property->kind = RF_PROPERTY_RELATION;
  property->preorder = stated->preorder;
  for (guint side = 0; side < 2; side++)
    property->processes[side] = rf_span_text(stated->sides[side]);
  for (guint i = 0; i < RF_N_RELATIONS; i++) {
    g_ptr_array_add(names, (gpointer)RF_RELATIONS[i]->name);
    if (stated->relation.text == NULL ? i == 0
                                      : g_str_equal(stated->relation.text, RF_RELATIONS[i]->name))
      property->relation = RF_RELATIONS[i];
  }
  if (property->relation == NULL)
    property->error =
        rf_error_suggest(rf_error_new(RF_ERROR_INPUT, stated->relation.span,
                                      _("there is no relation “%s”"), stated->relation.text),
                         stated->relation.text, names);
  else if (stated->task >= RF_TASK_ATTACK && !property->relation->has_game)
    property->error =
        rf_error_hint(rf_error_new(RF_ERROR_INPUT, stated->question,
                                   _("the relation “%s” has no game"), property->relation->name),
                      _("choose a bisimilarity such as “weak”, or a simulation"));
}

static void add_items(GPtrArray *properties, const GPtrArray *items, const char *class_name) {
  for (guint i = 0; i < items->len; i++) {
    const RfStatedProperty *stated = items->pdata[i];
    RfProperty *property = rf_properties_add(properties, class_name);
    property->name = g_strdup(stated->name);
    property->title = g_strdelimit(g_strdup(stated->name), "\n", ' ');
    property->item = i + 1;
    property->kind = RF_PROPERTY_FORMULA;
    property->formula = rf_span_text(stated->question);
    property->task = stated->task;
    if (stated->sides[0].source != NULL)
      read_relation(property, stated);
  }
}

void rf_properties_add_stated(GPtrArray *properties, const RfModel *model) {
  add_items(properties, model->properties, "property");
}

GPtrArray *rf_model_list_tasks(const RfModel *model) {
  GPtrArray *tasks = rf_properties_new();
  add_items(tasks, model->tasks, "task");
  return tasks;
}
