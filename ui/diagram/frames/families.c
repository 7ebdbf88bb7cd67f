#include "ui/diagram/frames/families.h"

GArray *rf_families_none(void) {
  return g_array_new(FALSE, FALSE, sizeof(RfFamily));
}

static void follow(GArray *families, const RfStep *step) {
  if (step->after->n_locations == step->before->n_locations)
    return;
  for (guint i = 0; i < families->len; i++) {
    RfFamily *family = &g_array_index(families, RfFamily, i);
    family->first = step->first[family->first];
    family->end = step->first[family->end];
  }
  for (guint p = 0; p < step->before->n_locations; p++) {
    RfFamily family = {step->first[p], step->first[p + 1], step->before->locations[p].name};
    if (family.end - family.first == 1)
      continue;
    for (guint i = families->len; i-- > 0 && family.generation == 0;)
      if (g_array_index(families, RfFamily, i).ancestor == family.ancestor)
        family.generation = g_array_index(families, RfFamily, i).generation + 1;
    g_array_append_val(families, family);
  }
}

GArray *rf_families_after(const GArray *families, const RfStep *step) {
  GArray *after = g_array_append_vals(rf_families_none(), families->data, families->len);
  follow(after, step);
  return after;
}

GArray *rf_families_at(const RfHistory *history, guint node) {
  g_autoptr(GArray) path = rf_history_path(history, node);
  GArray *families = rf_families_none();
  for (guint i = 1; i < path->len; i++)
    follow(families, rf_history_node(history, g_array_index(path, guint, i))->step);
  return families;
}
