/* Edits to the text of a `graph { }`. */
#include "core/syntax/graph-edit.h"
#include "tests/support/support.h"

static const char TEXT[] = "Main = graph {\n  a: *;  # first\n  b: f. # inside\n *;\n  c[1]: *;\n  "
                           "a -- b -- c[1] -- a;\n} \\ {f};\n";

static const RfProc *graph_of(const char *text, GError **error) {
  const RfModel *model = exploration_of(text, NULL)->model;
  return rf_graph_find_editable(model, rf_model_main(model)->body, error);
}

static const char *edited(const char *text, GArray *edits) {
  GString *result = g_string_new(text);
  for (guint i = 0; i < edits->len; i++) {
    const RfTextEdit *edit = &g_array_index(edits, RfTextEdit, i);
    g_string_insert(g_string_erase(result, edit->start, edit->end - edit->start), edit->start,
                    edit->text);
  }
  g_array_unref(edits);
  return keep(g_string_free(result, FALSE));
}

static void edits_keep_comments_and_layout(void) {
  const RfProc *graph = graph_of(TEXT, NULL);
  assert_contains(edited(TEXT, rf_graph_add_vertex(graph, "4")), "  c[1]: *;\n  4: *;\n  a -- b");
  assert_contains(edited(TEXT, rf_graph_remove_edge(graph, "c[1]", "b", NULL)),
                  "\n  a -- b; c[1] -- a;\n}");
  const char *without = edited(TEXT, rf_graph_remove_vertex(graph, "b", NULL));
  assert_contains(without, "# first");
  assert_contains(without, "# inside");
  g_assert_cmpstr(describe(state_of(without, NULL)), ==, "a:* c[1]:* | a-c[1]");
}

static void random_edits_do_what_they_say(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  const char *text = TEXT;
  for (int round = 0; round < 400; round++) {
    text = round == 200 ? "Main = graph { a: *; };" : text;
    const RfState *old = state_of(text, NULL);
    const RfProc *graph = graph_of(text, NULL);
    const guint p = (guint)g_rand_int_range(random, 0, (gint32)old->n_locations);
    const guint q = (guint)g_rand_int_range(random, 0, (gint32)old->n_locations);
    const gboolean joined = rf_state_find_edge(old, p, q) != RF_NONE;
    if (p != q) {
      text = edited(text, (joined ? rf_graph_remove_edge : rf_graph_add_edge)(
                              graph, old->locations[p].name, old->locations[q].name, NULL));
      g_assert_cmpint(rf_state_find_edge(state_of(text, NULL), p, q) != RF_NONE, !=, joined);
      g_assert_cmpuint(state_of(text, NULL)->n_edges, ==,
                       joined ? old->n_edges - 1 : old->n_edges + 1);
    } else if (old->n_locations < 5) {
      text = edited(text, rf_graph_add_vertex(graph, keep(rf_graph_fresh_name(graph))));
      g_assert_cmpuint(state_of(text, NULL)->n_locations, ==, old->n_locations + 1);
    } else {
      text = edited(text, rf_graph_remove_vertex(graph, old->locations[p].name, NULL));
      g_assert_cmpuint(rf_state_find_location(state_of(text, NULL), old->locations[p].name), ==,
                       RF_NONE);
    }
  }
}

static void a_computed_graph_says_why_not(void) {
  g_autoptr(GError) looped = NULL;
  g_autoptr(GError) composed = NULL;
  g_assert_null(graph_of(example_text("division"), &looped));
  g_assert_null(graph_of("Main = * | *;", &composed));
  assert_contains(looped->message, "“for”");
  assert_contains(composed->message, "“|”");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("graph-edit", edits_keep_comments_and_layout);
  ADD_TEST("graph-edit", random_edits_do_what_they_say);
  ADD_TEST("graph-edit", a_computed_graph_says_why_not);
  return g_test_run();
}
