#include "ui/document/property.h"

static void property_free(gpointer data) {
  RfProperty *property = data;
  g_free(property->class_name);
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
