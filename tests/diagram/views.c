/* Views, stylings and finished figures. */
#include "tests/support/scenes.h"
#include "ui/diagram/chart/plot.h"
#include "ui/diagram/figure/figure.h"
#include "ui/document/open.h"

#define CM RF_POINTS_A_CENTIMETRE

static const char TOKEN_RING[] =
    "Idle(i) = token(=i, laps).Holding(i, laps) + 'rest.Idle(i);"
    "Holding(i, laps) = 'token((i + 1) % 4, laps + 1).Idle(i) + 'enter(i).Holding(i, laps);"
    "Main = graph { for i in 0..3 { p[i]: if i = 0 then Holding(0, 0) else Idle(i);"
    "                               p[i] -- p[(i + 1) % 4]; } } \\ {token};";

static const char RELAY[] =
    "Source = 'a(1).Sent; Sent = *; Wait(i) = a(x).tau.Got(i, x); Got(i, x) = 'a(x + 1).*;"
    "Main = graph { n[0]: Source; n[1]: Wait(1); n[2]: Wait(2); n[0] -- n[1] -- n[2]; } \\ {a};"
    "view { Source: red, disc; Wait(i) if i = 1: blue, label concat(concat(\"<w\", i), \"&>\");"
    "  Got(i, x): colour x, disc, label 6 / (2 - i), arrow n[i - 1], arrow n[i], arrow n[9];"
    "  Sent: green; *: hidden; watch \"waiting\": count(Wait); }";

static RfExploration *after(const char *text, guint n_steps) {
  RfExploration *exploration = exploration_of(text, NULL);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint i = 0; i < n_steps; i++)
    g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
  return exploration;
}

static RfExploration *styled(RfExploration *exploration, RfStyling styling) {
  exploration->setup.styling = rf_styling_intern(styling);
  return exploration;
}

static const char *written(RfExploration *exploration, RfExportOptions options) {
  g_autoptr(GBytes) bytes = rf_export(exploration, &options, NULL, NULL, NULL);
  g_assert_nonnull(bytes);
  return keep(g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)));
}

static const char *layout_has(RfExploration *exploration, const char *path) {
  return query(written(exploration, (RfExportOptions){RF_FORMAT_LAYOUT}), path);
}

static void the_first_rule_that_fits_gives_the_look(void) {
  RfExploration *exploration = after(RELAY, 0);
  g_assert_cmpstr(layout_has(exploration, "$.locations[*].colour"), ==, "[`red`,`blue`,null]");
  g_assert_cmpstr(layout_has(exploration, "$.locations[*].shape"), ==, "[`disc`,`card`,`card`]");
  g_assert_cmpstr(layout_has(exploration, "$.locations[*].label"), ==, "[null,`<w1&>`,null]");
}

static void the_middle_of_a_definition_keeps_its_colour(void) {
  RfExploration *exploration = after(RELAY, 1);
  g_assert_cmpstr(layout_has(exploration, "$.locations[*].colour"), ==, "[`green`,`blue`,null]");
  g_assert_cmpstr(layout_has(exploration, "$.locations[1].label"), ==, "[null]");
}

static void an_arrow_needs_another_location(void) {
  g_assert_cmpstr(layout_has(after(RELAY, 2), "$.arrows"), ==, "[[[`n[1]`,`n[0]`]]]");
}

static void hidden_locations_are_counted_and_left_out(void) {
  RfExploration *exploration = after(RELAY, 3);
  g_assert_cmpstr(layout_has(exploration, "$.locations[*].id"), ==, "[`n[0]`,`n[2]`]");
  g_assert_cmpstr(layout_has(exploration, "$.lines"), ==, "[[]]");
  assert_contains(words_of(figure_of(exploration, (RfExportOptions){.legend = TRUE}), "legend"),
                  "1 location is hidden");
  g_assert_cmpuint(count_in(layout_has(styled(exploration, (RfStyling){.ignores_view = TRUE}),
                                       "$.locations[*].id"),
                            "n["),
                   ==, 3);
}

static void an_error_marks_its_card_and_stops_nothing(void) {
  RfExploration *exploration = after(RELAY, 4);
  assert_contains(words_of(figure_of(exploration, (RfExportOptions){0}), "problem"), "zero");
  assert_contains(layout_has(exploration, "$.locations[1].error"), "zero");
}

static void the_legend_lists_the_rules_in_use(void) {
  const char *words =
      words_of(figure_of(after(RELAY, 0), (RfExportOptions){.legend = TRUE}), "legend");
  assert_contains(words, "Source|Wait(i) if i = 1|");
  g_assert_null(strstr(words, "Sent"));
}

static void with_no_view_a_network_is_coloured_by_state(void) {
  RfExploration *exploration = after(TOKEN_RING, 1);
  g_assert_cmpstr(layout_has(exploration, "$.locations[*].colour"), ==,
                  "[`state:Idle`,`state:Holding`,`state:Idle`,`state:Idle`]");
  assert_contains(layout_has(after(example_text("division"), 1), "$.locations[0].colour"),
                  "family:");
  assert_contains(
      layout_has(styled(exploration, (RfStyling){RF_COLOURING_FAMILY}), "$.locations[3].colour"),
      "family:4");
}

static void a_step_that_splits_nothing_leaves_only_a_glow(void) {
  RfExploration *exploration = after(TOKEN_RING, 1);
  const RfExportOptions options = {.traces = TRUE};
  g_assert_cmpstr(words_of(figure_of(exploration, options), "ghost"), ==, "");
  g_assert_cmpstr(words_of(figure_of(exploration, options), "reason"), ==, "");
  g_assert_cmpstr(words_of(figure_of(exploration, options), "fired"), ==, "||");
  styled(exploration, (RfStyling){.all_traces = TRUE});
  g_assert_cmpuint(count_in(words_of(figure_of(exploration, options), "ghost"), "|"), ==, 2);
}

static void a_spent_constant_shows_its_call(void) {
  assert_contains(words_of(figure_of(after("Done(x) = *; Main = 'a(7).* | a(x).Done(x);", 1),
                                     (RfExportOptions){0}),
                           "location"),
                  "Done(7)");
}

static void grids_and_rings_stand_as_such(void) {
  RfExploration *grid = after(example_text("flooding"), 6);
  RfExploration *ring = after(example_text("election"), 3);
  g_assert_true(rf_exploration_draw(grid, NULL, NULL) && rf_exploration_draw(ring, NULL, NULL));
  const RfBox *cells = grid->picture->boxes;
  for (guint i = 0; i < 12; i++) {
    g_assert_cmpfloat(cells[i].centre.x, ==, cells[i - i % 3].centre.x);
    g_assert_cmpfloat(cells[i].centre.y, ==, cells[i % 3].centre.y);
  }
  const RfBox *cards = ring->picture->boxes;
  RfPoint centre = {0, 0};
  for (guint i = 0; i < 5; i++)
    centre = rf_point_along(centre, cards[i].centre, 0.2);
  for (guint i = 1; i < 5; i++)
    g_assert_cmpfloat_with_epsilon(rf_distance(centre, cards[i].centre),
                                   rf_distance(centre, cards[0].centre), 3);
}

/* Returns its height in centimetres. */
static double check_prints(RfExploration *exploration, RfFigureKind figure, double centimetres) {
  const RfExportOptions options = {
      .figure = figure, .traces = TRUE, .width = centimetres * CM, .min_type = 7};
  const RfScene *scene = figure_of(exploration, options);
  g_assert_cmpfloat(rf_scene_bounds(scene).width, <=, options.width);
  g_assert_cmpfloat(rf_scene_least_type(scene), >=, 7);
  return rf_export_measure(scene, &options).height / CM;
}

static void the_figures_of_a_token_ring_fit_a_journal(void) {
  RfExploration *exploration = after(TOKEN_RING, 4);
  g_assert_cmpfloat(check_prints(exploration, RF_FIGURE_STRIP, 17.5), <=, 20);
  for (RfFigureKind figure = RF_FIGURE_LINEAGE; figure <= RF_FIGURE_DERIVATION; figure++)
    if (rf_figure_is_chart(figure))
      g_assert_cmpfloat(check_prints(exploration, figure, 8.5), <=, 24);
  check_prints(exploration, RF_FIGURE_DERIVATION, 17.5);
  check_prints(after(example_text("division"), 2), RF_FIGURE_DERIVATION, 8.5);
  styled(exploration, (RfStyling){.terms = RF_TERMS_CALLS, .no_moves = TRUE});
  g_assert_cmpfloat(check_prints(exploration, RF_FIGURE_STRIP, 17.5), <=, 9);
}

static void an_abbreviated_term_is_listed_underneath(void) {
  RfExploration *exploration =
      after("Waiting(a, b) = 'x.*; Main = Waiting(1000000, 2000000) | x.* | y.* | z.*;", 1);
  const RfScene *scene =
      figure_of(exploration,
                (RfExportOptions){.figure = RF_FIGURE_SEQUENCE, .width = 8.5 * CM, .min_type = 7});
  assert_contains(words_of(scene, "location"), "1T1|");
  assert_contains(words_of(scene, "definitions"), "T1 = Waiting(1000000, 2000000)");
}

static void a_strip_shows_the_states_asked_for(void) {
  RfExploration *exploration = after(TOKEN_RING, 5);
  g_assert_true(rf_styling_read_states(&exploration->setup.styling, "5,0,2"));
  const RfExportOptions options = {.figure = RF_FIGURE_STRIP};
  const char *words = words_of(figure_of(exploration, options), "step");
  g_assert_true(g_str_has_prefix(words, "2 ") && strstr(words, "|5 ") != NULL &&
                count_in(words, "|") == 2);
  RfStyling styling = rf_styling_get(exploration->setup.styling);
  styling.columns = 3;
  const RfBox row = rf_scene_bounds(figure_of(styled(exploration, styling), options));
  styling.columns = 1;
  g_assert_cmpfloat(rf_scene_bounds(figure_of(styled(exploration, styling), options)).width, <,
                    row.width / 2.5);
  g_assert_true(rf_styling_read_states(&exploration->setup.styling, "6"));
  g_autoptr(GError) error = NULL;
  g_assert_null(rf_export_preview(exploration, &options, NULL, &error));
  assert_contains(error->message, "no state 6");
}

static int sign_of(double difference) {
  return (difference > 0.5) - (difference < -0.5);
}

static void a_width_never_swaps_pinned_cards(void) {
  for (guint32 seed = 0; seed < 25; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    RfExploration *exploration = after(keep(random_model(seed, TRUE)), 0);
    const guint count = rf_exploration_now(exploration)->state->n_locations;
    for (guint i = 0; i < count && rf_exploration_draw(exploration, NULL, NULL); i++)
      rf_exploration_pin(exploration, i,
                         (RfPoint){700.0 * g_rand_int_range(random, 0, 4), 300.0 * i});
    const RfExportOptions options = {.width = 8.5 * CM, .min_type = 7};
    g_autoptr(GPtrArray) pictures = g_ptr_array_new();
    g_ptr_array_add(pictures, exploration->picture);
    g_auto(RfDrawing) drawing = rf_drawing_new(pictures, &options, NULL);
    const RfBox *old = exploration->picture->boxes;
    const RfBox *now = ((const RfPicture *)drawing.pictures->pdata[0])->boxes;
    for (guint a = 0; a < count; a++)
      for (guint b = 0; b < a; b++) {
        g_assert_cmpint(sign_of(old[a].centre.x - old[b].centre.x) *
                            sign_of(now[a].centre.x - now[b].centre.x),
                        >=, 0);
        g_assert_cmpint(sign_of(old[a].centre.y - old[b].centre.y) *
                            sign_of(now[a].centre.y - now[b].centre.y),
                        >=, 0);
        g_assert_cmpfloat(rf_box_gap(now[a], now[b]), >, 0);
      }
  }
}

static void check_is_finite(const RfScene *scene) {
  const RfBox bounds = rf_scene_bounds(scene);
  g_assert_cmpfloat(fabs(bounds.centre.x) + fabs(bounds.centre.y) + bounds.width, <, 1e5);
}

/* Whatever is omitted, in any figure and at any moment of a step. */
static void an_omitted_location_leaves_no_mark(void) {
  guint n_omitted = 0;
  for (guint32 seed = 0; seed < 60; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    RfExploration *exploration = after(keep(random_model(seed, TRUE)), 3);
    const RfState *state = rf_exploration_now(exploration)->state;
    const char *name =
        state->locations[g_rand_int_range(random, 0, (gint32)state->n_locations)].name;
    exploration->setup.edges = seed % 3;
    exploration->setup.styling =
        rf_styling_with_mark(rf_styling_intern((RfStyling){seed % 3, .omits_spent = seed % 2,
                                                           .all_traces = seed % 5 == 0}),
                             (RfMark){name, .omitted = TRUE});
    if (rf_exploration_now(exploration)->step == NULL ||
        !rf_exploration_draw(exploration, NULL, NULL))
      continue;
    for (RfFigureKind figure = 0; figure <= RF_FIGURE_SEQUENCE; figure++) {
      const RfScene *scene =
          figure_of(exploration, (RfExportOptions){.figure = figure,
                                                   .traces = TRUE,
                                                   .legend = TRUE,
                                                   .fanned = TRUE,
                                                   .width = seed % 4 == 0 ? 300 : 0,
                                                   .min_type = 7});
      check_is_finite(scene);
      for (const RfGroup *group = &g_array_index(scene->groups, RfGroup, 0);
           group < &g_array_index(scene->groups, RfGroup, scene->groups->len); group++)
        g_assert_false(group->n_shapes > 0 && (group->name == name || group->other == name) &&
                       (g_str_equal(group->kind, "location") || g_str_equal(group->kind, "edge")));
    }
    for (int tenth = 1; tenth < 10; tenth++) {
      g_autoptr(RfScene) scene = rf_scene_step(exploration->before, exploration->picture,
                                               tenth / 10.0, &(RfView){.traces = TRUE});
      check_is_finite(scene);
    }
    n_omitted++;
  }
  g_assert_cmpuint(n_omitted, >, 20);
}

static RfColor face_at(RfExploration *exploration, const char *name, double t) {
  g_autoptr(RfScene) scene =
      rf_scene_step(exploration->before, exploration->picture, t, &(RfView){0});
  const RfGroup *group = &g_array_index(scene->groups, RfGroup, 0);
  while (!g_str_equal(group->kind, "location") || !g_str_equal(group->name, name))
    group++;
  return g_array_index(scene->shapes, RfShape, group->first_shape).fill;
}

static void a_colour_changes_gradually(void) {
  RfExploration *exploration = after(RELAY, 1);
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  g_assert_cmpfloat(face_at(exploration, "n[0]", 0).red, >,
                    face_at(exploration, "n[0]", 0.4).red + 0.05);
  g_assert_cmpfloat(face_at(exploration, "n[0]", 0.4).red, >,
                    face_at(exploration, "n[0]", 1).red + 0.05);
}

static void names_and_notes_stay_text(void) {
  RfExploration *exploration = after(RELAY, 0);
  exploration->setup.styling =
      rf_styling_with_mark(NULL, (RfMark){"n[2]", "w_1", "<b>\"50%\" \\end $x^2$"});
  const char *svg = written(exploration, (RfExportOptions){RF_FORMAT_SVG});
  const char *tex = written(exploration, (RfExportOptions){RF_FORMAT_TIKZ});
  g_assert_true(strstr(svg, "<b>") == NULL && strstr(svg, "<w1") == NULL &&
                strstr(svg, "w_1") == NULL);
  assert_contains(svg, "&lt;b&gt;");
  assert_contains(tex, "x^2");
  assert_contains(tex, "{\\%}");
  assert_contains(tex, "(location-n-2)");
  g_assert_null(strstr(tex, "\\end "));
  assert_contains(written(exploration, (RfExportOptions){RF_FORMAT_DOT}), "\\\"50%\\\" \\\\end");
}

static void a_value_takes_no_colour_that_the_view_names(void) {
  RfExploration *exploration =
      after("A(i) = *; B = *; C = *; Main = graph { b: B; c: C; for i in 0..9 { a[i]: A(i); } };"
            "view { B: green; C: blue; A(i): colour i; }",
            0);
  g_autoptr(RfLooks) looks = rf_looks_new(rf_exploration_now(exploration)->state, NULL);
  for (guint p = 0; p < looks->state->n_locations; p++)
    for (guint q = 0; q < p; q++)
      g_assert_false(rf_hue_equal(looks->of[p].hue, looks->of[q].hue));
  g_assert_cmpint(looks->of[2].hue.kind, ==, RF_HUE_NAMED);
}

static void a_ring_stays_round_when_a_location_is_omitted(void) {
  RfExploration *exploration =
      after("Main = graph { for i in 0..5 { p[i]: *; p[i] -- p[(i + 1) % 6]; } };", 0);
  exploration->setup.styling = rf_styling_with_mark(NULL, (RfMark){"p[3]", .omitted = TRUE});
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  const RfBox *boxes = exploration->picture->boxes;
  g_assert_cmpfloat(rf_distance(boxes[2].centre, boxes[4].centre), <,
                    1.8 * rf_distance(boxes[0].centre, boxes[1].centre));
}

static void a_note_leads_past_other_cards(void) {
  RfExploration *exploration = after(example_text("flooding"), 6);
  exploration->setup.styling = rf_styling_with_mark(NULL, (RfMark){"n[1,1]", "u", "a remark"});
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  const RfPicture *picture = exploration->picture;
  g_assert_cmpuint(picture->notes->len, ==, 2);
  for (guint i = 0; i < picture->notes->len; i++) {
    const RfNote *note = &g_array_index(picture->notes, RfNote, i);
    const RfCurve leader = rf_curve_between(note->box, picture->boxes[note->location], 0);
    for (guint p = 0; p < picture->state->n_locations; p++)
      for (int k = 0; k < 40 && p != note->location; k++)
        g_assert_cmpfloat(rf_distance(rf_curve_point(leader, k / 40.0), picture->boxes[p].centre),
                          >, picture->boxes[p].width / 2 - 1);
  }
}

static void charts_follow_the_styling(void) {
  RfExploration *exploration = after(TOKEN_RING, 2);
  exploration->setup.styling = rf_styling_with_mark(
      rf_styling_with_mark(NULL, (RfMark){"p[1]", "w"}), (RfMark){"p[3]", .omitted = TRUE});
  const char *words = words_of(
      figure_of(exploration, (RfExportOptions){.figure = RF_FIGURE_LINEAGE, .legend = TRUE}), NULL);
  assert_contains(words, "w ↦ w");
  assert_contains(words, "1 location is hidden");
  const char *proof = written(exploration, (RfExportOptions){RF_FORMAT_TIKZ, RF_FIGURE_DERIVATION,
                                                             .width = 8.5 * CM, .min_type = 7});
  g_assert_true(strstr(proof, "tikzpicture") != NULL && strstr(proof, "\\infer") == NULL);
}

static void a_plot_follows_the_run(void) {
  RfExploration *exploration = after(RELAY, 4);
  g_autoptr(RfPlot) plot = rf_plot_new();
  const RfPlotView view = {400, 50, 1};
  rf_plot_follow(plot, exploration->history, 2);
  rf_plot_follow(plot, exploration->history, 4);
  g_autoptr(RfScene) scene = rf_scene_plot(plot, RF_THEME_LIGHT, view);
  g_assert_cmpstr(words_of(scene, "watch"), ==, "waiting: 102|");
  g_assert_cmpuint(rf_plot_node_at(plot, view, 0), ==, 0);
  g_assert_cmpuint(rf_plot_node_at(plot, view, 217), ==, 2);
  g_assert_cmpuint(rf_plot_node_at(plot, view, 1000), ==, 4);
}

static const RfStyling *styling_in(const char *path) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  return rf_contents_read_file(&contents, path, errors) ? contents.exploration->setup.styling
                                                        : NULL;
}

static void an_exploration_keeps_its_styling(void) {
  RfExploration *exploration = styled(
      after(RELAY, 2), (RfStyling){RF_COLOURING_STATE, TRUE, TRUE, TRUE, .terms = RF_TERMS_CALLS,
                                   .no_moves = TRUE, .columns = 2, .font = "Serif"});
  exploration->setup.styling =
      rf_styling_with_mark(exploration->setup.styling, (RfMark){"n[1]", "a", "b", TRUE, TRUE});
  g_assert_true(rf_styling_read_states(&exploration->setup.styling, "0..1"));
  const char *json = written(exploration, (RfExportOptions){RF_FORMAT_EXPLORATION});
  g_assert_true(styling_in(scratch_file("kept.ramify", json)) == exploration->setup.styling);
  g_assert_true(
      styling_in(g_test_get_filename(G_TEST_DIST, "tests", "data", "version-3-styled.ramify", NULL))
          ->marks[0]
          .highlighted);
  g_autoptr(GString) damaged = g_string_new(json);
  g_assert_cmpuint(g_string_replace(damaged, "\"columns\":2", "\"columns\":-2", 0), ==, 1);
  g_assert_null(styling_in(scratch_file("damaged.ramify", damaged->str)));
}

static void the_options_name_what_is_wrong(void) {
  static const char *const cases[][3] = {{"--omit", "q", "no location “q”"},
                                         {"--name", "n[0]", "LOCATION=TEXT"},
                                         {"--states", "0", "--figure strip"},
                                         {"--colour", "red", "family"},
                                         {"--columns", "0", "--columns"}};
  const char *path = scratch_file("relay.vccts", RELAY);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const Outcome outcome = run_cli("export", path, "-o", "-", cases[i][0], cases[i][1]);
    g_assert_cmpint(outcome.status, ==, 2);
    assert_contains(outcome.err, cases[i][2]);
  }
  const Outcome outcome =
      run_cli("export", path, "--random", "4", "--omit", "n[ 0 ]", "--format", "json", "-o", "-");
  g_assert_cmpstr(query(outcome.out, "$.locations[*].id"), ==, "[`n[2]`]");
  assert_contains(outcome.err, "the view fails in line 1");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("views", the_first_rule_that_fits_gives_the_look);
  ADD_TEST("views", the_middle_of_a_definition_keeps_its_colour);
  ADD_TEST("views", an_arrow_needs_another_location);
  ADD_TEST("views", hidden_locations_are_counted_and_left_out);
  ADD_TEST("views", an_error_marks_its_card_and_stops_nothing);
  ADD_TEST("views", the_legend_lists_the_rules_in_use);
  ADD_TEST("views", with_no_view_a_network_is_coloured_by_state);
  ADD_TEST("views", a_step_that_splits_nothing_leaves_only_a_glow);
  ADD_TEST("views", a_spent_constant_shows_its_call);
  ADD_TEST("views", grids_and_rings_stand_as_such);
  ADD_TEST("views", the_figures_of_a_token_ring_fit_a_journal);
  ADD_TEST("views", an_abbreviated_term_is_listed_underneath);
  ADD_TEST("views", a_strip_shows_the_states_asked_for);
  ADD_TEST("views", a_width_never_swaps_pinned_cards);
  ADD_TEST("views", an_omitted_location_leaves_no_mark);
  ADD_TEST("views", a_colour_changes_gradually);
  ADD_TEST("views", names_and_notes_stay_text);
  ADD_TEST("views", a_value_takes_no_colour_that_the_view_names);
  ADD_TEST("views", a_ring_stays_round_when_a_location_is_omitted);
  ADD_TEST("views", a_note_leads_past_other_cards);
  ADD_TEST("views", charts_follow_the_styling);
  ADD_TEST("views", a_plot_follows_the_run);
  ADD_TEST("views", an_exploration_keeps_its_styling);
  ADD_TEST("views", the_options_name_what_is_wrong);
  return g_test_run();
}
