/* Changes to a plain `graph { }`, as edits of the text that keep its comments and layout. */
#pragma once

#include "core/syntax/model.h"

/* Replaces the bytes [start, end). */
typedef struct {
  guint start;
  guint end;
  char *text;
} RfTextEdit;

/* The plain graph that @process is, under its constants and restrictions. Else the error says why
 * its shape cannot be edited by pointing. */
const RfProc *rf_graph_find_editable(const RfModel *model, const RfProc *process, GError **error);

/* A name that no vertex of @graph has. */
char *rf_graph_fresh_name(const RfProc *graph);

/* Each gives an array of RfTextEdit, from the end of the text backwards. Vertices are named as
 * locations are. A new vertex holds `*`. */
GArray *rf_graph_add_vertex(const RfProc *graph, const char *name);
GArray *rf_graph_add_edge(const RfProc *graph, const char *a, const char *b, GError **error);
GArray *rf_graph_remove_vertex(const RfProc *graph, const char *name, GError **error);
GArray *rf_graph_remove_edge(const RfProc *graph, const char *a, const char *b, GError **error);
