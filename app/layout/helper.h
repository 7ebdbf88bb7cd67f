/* ramify-layout: runs Graphviz for ui/diagram/layout/graphviz.c, which has the reasons. */
#pragma once

#include "ui/diagram/layout/graphviz.h"

#include <gvc.h>

/* Graphviz 2.42 takes its strings as non-const, but copies them. */
static inline void rf_graphviz_default(Agraph_t *graph, int kind, const char *name,
                                       const char *value) {
  agattr(graph, kind, (char *)name, (char *)value);
}

static inline Agnode_t *rf_graphviz_node(Agraph_t *graph, guint number) {
  char name[sizeof "4294967295"];
  g_snprintf(name, sizeof name, "%u", number);
  return agnode(graph, name, 1);
}

/* Each answers one kind of request, or gives NULL. */
GBytes *rf_answer_places(GVC_t *context, GVariant *request);
GBytes *rf_answer_layers(GVC_t *context, GVariant *request);
GBytes *rf_answer_dot(GVC_t *context, GVariant *request);
