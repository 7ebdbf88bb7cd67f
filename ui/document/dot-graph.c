#include "ui/document/dot-graph.h"

#include "core/base/error.h"
#include "core/base/quoting.h"
#include "core/syntax/reading/lexer.h"
#include "ui/diagram/layout/graphviz.h"

/* Of a `pos`, and of a place in cells. */
#define FARTHEST 1e9

gboolean rf_source_is_dot(const RfSource *source) {
  return g_str_equal(source->ending, "dot") || g_str_equal(source->ending, "gv");
}

/* A name that is no word or integer becomes an index. */
static char *vertex_for(const char *name) {
  const gboolean is_plain =
      g_regex_match_simple("^([A-Za-z][A-Za-z0-9_]*|0|[1-9][0-9]{0,17})\\z", name, 0, 0) &&
      !g_strv_contains(RF_KEYWORDS, name);
  g_autofree char *quoted = rf_string_escape(name);
  return is_plain ? g_strdup(name) : g_strdup_printf("v[%s]", quoted);
}

/* "x,y", with y growing downwards. */
static gboolean read_position(const char *text, RfPoint *point) {
  char *end = NULL;
  point->x = g_ascii_strtod(text, &end);
  if (end == text || *end != ',')
    return FALSE;
  point->y = -g_ascii_strtod(end + 1, NULL);
  return fabs(point->x) < FARTHEST && fabs(point->y) < FARTHEST;
}

static gint compare_across(gconstpointer left, gconstpointer right) {
  return (((const RfPoint *)left)->x > ((const RfPoint *)right)->x) -
         (((const RfPoint *)left)->x < ((const RfPoint *)right)->x);
}

/* The largest cell of a grid on which no two different positions fall together, and its @corner. */
static double find_cell(GArray *positions, RfPoint *corner) {
  const RfPoint *all = (const RfPoint *)(gconstpointer)positions->data;
  double cell = FARTHEST;
  g_array_sort(positions, compare_across);
  *corner = (RfPoint){FARTHEST, FARTHEST};
  for (guint i = 0; i < positions->len; i++) {
    *corner = (RfPoint){fmin(corner->x, all[i].x), fmin(corner->y, all[i].y)};
    for (guint k = i + 1; k < positions->len && all[k].x - all[i].x < cell; k++) {
      const double distance = fmax(all[k].x - all[i].x, fabs(all[k].y - all[i].y));
      cell = distance > 0 ? fmin(cell, distance) : cell;
    }
  }
  return cell;
}

static void append_vertices(GString *out, GVariant *nodes, GPtrArray *vertices) {
  g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(RfPoint));
  const char *name = NULL;
  const char *position = NULL;
  RfPoint point;
  RfPoint corner;
  for (gsize i = 0; i < g_variant_n_children(nodes); i++) {
    g_variant_get_child(nodes, i, "(&s&s)", &name, &position);
    if (read_position(position, &point))
      g_array_append_val(positions, point);
  }
  const double cell = find_cell(positions, &corner);
  for (gsize i = 0; i < g_variant_n_children(nodes); i++) {
    g_variant_get_child(nodes, i, "(&s&s)", &name, &position);
    g_ptr_array_add(vertices, vertex_for(name));
    g_string_append_printf(out, "  %s: Node", (const char *)vertices->pdata[i]);
    if (read_position(position, &point))
      g_string_append_printf(out, " at (%.0f, %.0f)",
                             round(fmin((point.x - corner.x) / cell, FARTHEST)),
                             round(fmin((point.y - corner.y) / cell, FARTHEST)));
    g_string_append(out, ";\n");
  }
}

char *rf_convert_dot(const RfSource *source, GError **error) {
  g_autoptr(GError) failure = NULL;
  g_autoptr(GVariant) graph = rf_graphviz_read(source->text, &failure);
  if (graph == NULL)
    return rf_fail(
        error, rf_error_new(failure->code, RF_NOWHERE, "%s: %s", source->name, failure->message));
  g_autoptr(GVariant) nodes = g_variant_get_child_value(graph, 0);
  g_autoptr(GVariant) edges = g_variant_get_child_value(graph, 1);
  if (g_variant_n_children(nodes) == 0)
    return rf_fail(error,
                   rf_error_new(RF_ERROR_INPUT, (RfSpan){source, 0, 0}, _("this graph is empty")));
  g_autoptr(GPtrArray) vertices = g_ptr_array_new_with_free_func(g_free);
  GString *out = g_string_new("Node = *;\n\nMain = graph {\n");
  append_vertices(out, nodes, vertices);
  for (gsize i = 0; i < g_variant_n_children(edges); i++) {
    guint a = 0;
    guint b = 0;
    g_variant_get_child(edges, i, "(uu)", &a, &b);
    if (a != b && MAX(a, b) < vertices->len)
      g_string_append_printf(out, "  %s -- %s;\n", (const char *)vertices->pdata[a],
                             (const char *)vertices->pdata[b]);
  }
  return g_string_free(g_string_append(out, "};\n"), FALSE);
}
