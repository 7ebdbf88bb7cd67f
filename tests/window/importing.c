/* Other tools' files, and tree automata. */
#include "tests/window/driver.h"

static void the_switch_shows_the_counterexample(void) {
  open_window(example_path("tree-counterexample"), NULL);
  click_label("Run to Idle");
  wait_until(rf_state_is_idle(state()));
  g_assert_true(sees("Not recognised"));
  click_at(middle_of(gtk_widget_get_template_child(find_widget(RF_TYPE_TREE_PANE, NULL),
                                                   RF_TYPE_TREE_PANE, "ccts")));
  wait_until(state()->semantics == RF_SEMANTICS_CCTS &&
             gtk_widget_is_sensitive(find_widget(RF_TYPE_TREE_PANE, NULL)));
  settle();
  click_label("Run to Idle");
  wait_until(sees("No run leads to an idle process"));
  click_label("Smallest Tree");
  wait_until(sees("Recognised"));
  g_assert_cmpstr(rf_exploration_process_name(exploration()), ==, "Q | f(g1(*, *), g2(*, *))");
}

static void an_empty_automaton_says_so(void) {
  open_window(
      scratch_file("a.txt", "Ops\nAutomaton A\nStates\nFinal States q\nTransitions\nf(q) -> q\n"),
      NULL);
  wait_until(sees("accepts no tree"));
}

static const char PROJECT[] =
    "{\"title\":\"T\",\"ccs\":\"S-1 = (a.0 | 'a.b.0)\\\\{a};\\nSpec = b.0;\",\"properties\":["
    "{\"className\":\"Bisimulation\",\"options\":{\"type\":\"weak\",\"firstProcess\":\"Spec\","
    "\"secondProcess\":\"S-1\"}},{\"className\":\"Simulation\"}]}";

static void a_project_is_saved_whole(void) {
  const char *path = scratch_file("p.caal", PROJECT);
  open_window(path, NULL);
  press("F4 ctrl+End");
  type(" * new");
  press("ctrl+s");
  assert_contains(query(read_text(path), "$.ccs"), "* new");
  g_assert_cmpstr(query(read_text(path), "$.properties[*].className"), ==,
                  "[`Bisimulation`,`Simulation`]");
}

static void stored_properties_run(void) {
  open_window(scratch_file("p.caal", PROJECT), NULL);
  wait_until(!rf_property_list_is_busy(rf_run_view_properties(window->run)));
  wait_until(sees("Not supported"));
  click_label("Bisimulation (weak)");
  wait_until(sees("of states are related"));
}

static void a_converted_model_can_lose_an_edge(void) {
  open_window(scratch_file("p.caal", PROJECT), NULL);
  gtk_widget_activate_action(GTK_WIDGET(window), "win.convert", NULL);
  wait_until(g_str_equal(rf_document_name(window->document), "p.vccts"));
  g_assert_true(rf_document_is_unsaved(window->document));
  click_label("Build");
  point_at(place_of_edge("1", "2"));
  xdotool("click 3");
  wait_until(state()->n_edges == 0);
}

static void a_guess_is_told_and_the_text_is_highlighted(void) {
  open_window(scratch_file("m.ccs", "C[n] := up?.C[n+1]\n(C[0] | up!.0) \\ {up}"), NULL);
  wait_until(sees("is read as pseuCo"));
  g_assert_cmpstr(describe(state()), ==, "1:C(0) 2:'up.0 | 1-2");
  GtkSourceLanguage *shown = gtk_source_buffer_get_language(rf_document_buffer(window->document));
  g_assert_cmpstr(gtk_source_language_get_id(shown), ==, "pseuco");
  g_autoptr(GtkSourceLanguageManager) languages = gtk_source_language_manager_new();
  gtk_source_language_manager_prepend_search_path(languages,
                                                  "resource://" RF_RESOURCE("language-specs"));
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++)
    g_assert_nonnull(gtk_source_language_manager_get_language(languages, dialect->highlighting));
}

static void a_session_s_questions_are_listed(void) {
  open_window(scratch_file("s.cwb",
                           "agent A = a.0; agent B = b.0; eq(A, B);\nagent B = tau.a.0; eq(B, A);"),
              NULL);
  wait_until(!rf_property_list_is_busy(rf_run_view_properties(window->run)));
  wait_until(sees("Of earlier definitions"));
  click_label("eq(B, A)");
  wait_until(sees("of states are related"));
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  ADD_TEST("importing", the_switch_shows_the_counterexample);
  ADD_TEST("importing", an_empty_automaton_says_so);
  ADD_TEST("importing", a_project_is_saved_whole);
  ADD_TEST("importing", stored_properties_run);
  ADD_TEST("importing", a_converted_model_can_lose_an_edge);
  ADD_TEST("importing", a_guess_is_told_and_the_text_is_highlighted);
  ADD_TEST("importing", a_session_s_questions_are_listed);
  return driver_run();
}
