#include "core/explore/graphs/packer.h"

RfPacker rf_packer_new(RfTopologies *topologies, RfEngine *engine) {
  return (RfPacker){topologies, engine, rf_canon_workspace_new()};
}

void rf_packer_clear(RfPacker *packer) {
  rf_canon_workspace_free(packer->canon);
  g_free(packer->key.at);
  g_free(packer->members.at);
  g_free(packer->ranked.at);
}

const RfTopology *rf_pack_graph(RfPacker *packer, const RfGraph *graph, gboolean known_fixed,
                                RfWords *out) {
  RfGraph ranked = *graph;
  if (graph->locals != NULL) {
    rf_vector_resize(&packer->ranked, graph->n_locations);
    ranked.locals = memcpy(packer->ranked.at, graph->locals, graph->n_locations * sizeof(guint));
    packer->engine->class->rank(packer->engine, packer->ranked.at, graph->n_locations);
  }
  gboolean fixed = known_fixed || graph->placeholder_starts != NULL;
  RfCanon canon = rf_canonise(packer->canon, &ranked, fixed);
  if (!fixed && canon.group_order > RF_SMALL_GROUP) {
    fixed = TRUE;
    canon = rf_canonise(packer->canon, &ranked, fixed);
  }
  packer->order = canon.order;
  const RfTopology *topology =
      rf_topologies_intern(packer->topologies, &ranked, &canon, fixed, &packer->key);
  rf_vector_resize(&packer->members, graph->n_locations);
  for (guint i = 0; i < graph->n_locations; i++)
    packer->members.at[i] = rf_graph_member(&ranked, canon.order[i]);
  rf_pack_members(packer, topology, graph->dropped_nil, out);
  return topology;
}
