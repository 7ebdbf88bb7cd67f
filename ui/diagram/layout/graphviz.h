/* Graphviz, behind a helper process: it is not thread-safe, changes the process's locale, cannot
 * be cancelled, and may crash or run for hours. */
#pragma once

#include "core/syntax/graph-plan.h"
#include "ui/diagram/geometry.h"

#include <gio/gio.h>

/* The helper reads graphs, each an engine, a number of vertices and the edges, and writes each
 * vertex's position; both are serialised GVariants. */
#define RF_LAYOUT_REQUEST "a(sua(uu))"
#define RF_LAYOUT_REPLY "a(dd)"

/* With this argument it reads one digraph: whether its nodes are round, the unit of its gaps, the
 * nodes' sizes, and the arcs with their labels' sizes. It writes some drawings, each the nodes'
 * centres and, for each arc, its label's centre, the points of its spline, and its tip. */
#define RF_LAYERS_ARGUMENT "layers"
#define RF_LAYERS_REQUEST "(bda(dd)a(uudd))"
#define RF_LAYERS_REPLY "a(a(dd)aa(dd))"

/* With this one it reads a text in the DOT language, and writes each node's name and `pos`, and the
 * edges. */
#define RF_DOT_ARGUMENT "read"
#define RF_DOT_REQUEST "s"
#define RF_DOT_REPLY "(a(ss)a(uu))"

enum { RF_LIMIT_LAYOUT_SECONDS = 10 };

/* An array of @n_points RfPoint: the vertices of all graphs of @request, in order. */
GArray *rf_graphviz_run(GVariant *request, guint n_points, GCancellable *cancellable,
                        GError **error);

GVariant *rf_graphviz_layer(GVariant *request, GCancellable *cancellable, GError **error);
GVariant *rf_graphviz_read(const char *text, GError **error);
/* Those of an "a(dd)", borrowed; NULL if one is no usable place. */
const RfPoint *rf_graphviz_points(GVariant *points, gsize *count);
