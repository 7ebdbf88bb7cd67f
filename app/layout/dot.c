/* Reads a graph in the DOT language. Graphviz itself says on standard error what is wrong with it.
 */
#include "app/layout/helper.h"

GBytes *rf_answer_dot(GVC_t *context, GVariant *request) {
  Agraph_t *graph = agmemread(g_variant_get_string(request, NULL));
  if (graph == NULL && agerrors() == 0)
    graph = agmemread("graph { }");
  if (graph == NULL)
    return NULL;
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  g_autoptr(GVariantBuilder) nodes = g_variant_builder_new(G_VARIANT_TYPE("a(ss)"));
  g_autoptr(GVariantBuilder) edges = g_variant_builder_new(G_VARIANT_TYPE("a(uu)"));
  for (Agnode_t *node = agfstnode(graph); node != NULL; node = agnxtnode(graph, node)) {
    const char *written = agget(node, (char *)"pos");
    g_autofree char *name = g_utf8_make_valid(agnameof(node), -1);
    g_autofree char *position = g_utf8_make_valid(written != NULL ? written : "", -1);
    g_hash_table_insert(numbers, node, GUINT_TO_POINTER(g_hash_table_size(numbers)));
    g_variant_builder_add(nodes, "(ss)", name, position);
  }
  for (Agnode_t *node = agfstnode(graph); node != NULL; node = agnxtnode(graph, node))
    for (Agedge_t *edge = agfstout(graph, node); edge != NULL; edge = agnxtout(graph, edge))
      g_variant_builder_add(edges, "(uu)", GPOINTER_TO_UINT(g_hash_table_lookup(numbers, node)),
                            GPOINTER_TO_UINT(g_hash_table_lookup(numbers, aghead(edge))));
  g_autoptr(GVariant) reply = g_variant_ref_sink(g_variant_new(RF_DOT_REPLY, nodes, edges));
  return g_variant_get_data_as_bytes(reply);
}
