#include "core/relations/table.h"

const RfRelation *const RF_RELATIONS[] = {
    &RF_BY_BISIMILARITY,    &RF_BY_CONGRUENCE, &RF_BY_BARBED,      &RF_BY_WEAK,
    &RF_BY_STRONG,          &RF_BY_BRANCHING,  &RF_BY_ROOTED_WEAK, &RF_BY_SIMULATION,
    &RF_BY_WEAK_SIMULATION, &RF_BY_TRACES,     &RF_BY_WEAK_TRACES, &RF_BY_FAILURES,
};
const guint RF_N_RELATIONS = G_N_ELEMENTS(RF_RELATIONS);

GStrv rf_relation_names(void) {
  GStrv names = g_new0(char *, RF_N_RELATIONS + 1);
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    names[i] = g_strdup(RF_RELATIONS[i]->name);
  return names;
}

guint rf_relation_index(const RfRelation *relation) {
  guint index = 0;
  while (RF_RELATIONS[index] != relation)
    index++;
  return index;
}
