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

enum { RF_LIMIT_LAYOUT_SECONDS = 10 };

/* An array of @n_points RfPoint: the vertices of all graphs of @request, in order. */
GArray *rf_graphviz_run(GVariant *request, guint n_points, GCancellable *cancellable,
                        GError **error);
