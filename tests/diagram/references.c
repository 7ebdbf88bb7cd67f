/* Every kind of picture, against the checksums in tests/data/pictures.txt: so none changes unless
 * someone means it to. They hold for one set of libraries and fonts, and elsewhere the test is
 * skipped. With RAMIFY_PICTURES naming a folder, the pictures are written there, to be looked at.
 */
#include "tests/support/asking.h"
#include "tests/support/growing.h"
#include "ui/diagram/board/board.h"
#include "ui/diagram/board/map-pair.h"
#include "ui/diagram/chart/lineage.h"
#include "ui/diagram/picture/sentences.h"
#include "ui/diagram/render/paint.h"
#include "ui/diagram/scene/trees.h"
#include "ui/document/export.h"

#include <pango/pango.h>
#include <unistd.h>

static const char *const FONTS[] = {"liberation2/LiberationSans-Regular",
                                    "liberation2/LiberationSans-Bold",
                                    "liberation2/LiberationSans-Italic",
                                    "liberation2/LiberationSerif-Regular",
                                    "liberation2/LiberationSerif-Bold",
                                    "liberation2/LiberationSerif-Italic",
                                    "dejavu/DejaVuSans",
                                    "dejavu/DejaVuSans-Bold",
                                    "dejavu/DejaVuSerif"};

static GString *sums;

/* Only those fonts are seen. Returns a line that names all that pictures depend on. */
static char *fix_surroundings(void) {
  GString *words = g_string_new(NULL);
  g_string_printf(words, "%s %zu %s %s %s", __VERSION__, sizeof(gpointer), pango_version_string(),
                  cairo_version_string(), run_program("dot", "-V").err);
  for (gsize i = 0; i < G_N_ELEMENTS(FONTS); i++) {
    const char *path = keep(g_strdup_printf("/usr/share/fonts/truetype/%s.ttf", FONTS[i]));
    g_autoptr(GMappedFile) font = g_mapped_file_new(path, FALSE, NULL);
    g_string_append_printf(words, " %zu", font != NULL ? g_mapped_file_get_length(font) : 0);
    g_assert_cmpint(symlink(path, scratch_file(strrchr(path, '/') + 1, NULL)), ==, 0);
  }
  for (int i = 1; i < 2000; i++)
    g_string_append_printf(words, " %a %a", sin(i * 0.37) + cos(i * 0.11),
                           pow(1.14, i * 0.01) + cbrt(i));
  g_setenv("FONTCONFIG_FILE",
           scratch_file("fonts.conf",
                        keep(g_markup_printf_escaped(
                            "<fontconfig><dir>%s</dir><cachedir>%s</cachedir></fontconfig>",
                            scratch_file("", NULL), scratch_file("cache", NULL)))),
           TRUE);
  return g_strdup_printf(
      "%s surroundings\n",
      keep(g_compute_checksum_for_string(G_CHECKSUM_MD5, keep(g_string_free(words, FALSE)), -1)));
}

/* Takes @bytes. */
static void note(const char *name, const char *ending, GBytes *bytes) {
  const char *file = keep(g_strdup_printf("%s.%s", name, ending));
  g_assert_nonnull(bytes);
  g_string_append_printf(sums, "%s %s\n", keep(g_compute_checksum_for_bytes(G_CHECKSUM_MD5, bytes)),
                         file);
  if (g_getenv("RAMIFY_PICTURES") != NULL)
    g_assert_true(
        g_file_set_contents(keep(g_build_filename(g_getenv("RAMIFY_PICTURES"), file, NULL)),
                            g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), NULL));
  g_bytes_unref(bytes);
}

static void note_text(const char *name, GString *text) {
  note(name, "txt", g_string_free_to_bytes(text));
}

/* Takes @scene. */
static void note_scene(const char *name, guint number, RfScene *scene) {
  note(keep(g_strdup_printf("%s-%u", name, number)), "svg",
       rf_render_svg(scene, &(RfPage){rf_page_box(rf_scene_bounds(scene)), TRUE}));
  rf_scene_free(scene);
}

/* As the window paints it. Takes @scene. */
static void note_screen(const char *name, RfScene *scene, double zoom) {
  enum { SIDE = 400 };
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  rf_paint_fitted(cr, scene, SIDE / 2.0, SIDE / 3.0, 1);
  cairo_translate(cr, SIDE / 2.0, SIDE / 2.0);
  cairo_scale(cr, zoom, zoom);
  rf_paint_on_screen(cr, scene, zoom);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  note(name, "bgra",
       g_bytes_new(cairo_image_surface_get_data(surface),
                   (gsize)SIDE * cairo_image_surface_get_stride(surface)));
  cairo_surface_destroy(surface);
  rf_scene_free(scene);
}

static void note_export(const char *name, RfExploration *exploration, RfExportOptions options) {
  options.scale = 1;
  options.min_type = 7;
  options.budget = 30000;
  note(keep(g_strdup_printf("%s-%s", name, RF_FIGURE_NAMES[options.figure])),
       RF_FORMAT_NAMES[options.format], rf_export(exploration, &options, NULL, NULL, NULL));
}

static RfExploration *after_reactions(RfExploration *exploration, RfEdges edges, guint count) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  exploration->setup.edges = edges;
  for (guint i = 0; i < count; i++)
    g_assert_true(rf_exploration_fire_random(exploration, random, NULL));
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  return exploration;
}

static void note_exports(const char *name, RfExploration *exploration, RfTheme theme) {
  for (RfFigureKind figure = 0; figure < RF_FIGURE_PLOT + (exploration->model->watched->len > 0);
       figure++) {
    note_export(name, exploration,
                (RfExportOptions){RF_FORMAT_SVG, figure, theme, TRUE, .legend = TRUE});
    if (figure != RF_FIGURE_ANIMATION)
      note_export(
          name, exploration,
          (RfExportOptions){RF_FORMAT_TIKZ, figure, theme, TRUE, .fragment = figure % 2 != 0});
  }
  for (RfFormat format = RF_FORMAT_PDF; format <= RF_FORMAT_LAYOUT; format++)
    if (format != RF_FORMAT_TIKZ)
      note_export(name, exploration, (RfExportOptions){format, .theme = theme, .traces = TRUE});
  note_export(name, exploration, (RfExportOptions){RF_FORMAT_DOT, RF_FIGURE_STEP, .traces = TRUE});
  name = keep(g_strconcat(name, "-column", NULL));
  note_export(name, exploration,
              (RfExportOptions){.figure = RF_FIGURE_STEP, .traces = TRUE, .width = 420});
  note_export(name, exploration,
              (RfExportOptions){RF_FORMAT_PNG, .transparent = TRUE, .width = 240});
  note_export(
      name, exploration,
      (RfExportOptions){
          .outlines = TRUE, .fanned = TRUE, .traces = TRUE, .terms = RF_TERMS_FULL, .width = 300});
}

/* What lies under each point of a coarse grid, and what is said of it. */
static void note_hits(const char *name, const RfPicture *picture) {
  const RfBox bounds = rf_picture_bounds(picture, TRUE);
  GString *text = g_string_new(NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (int y = 0; y < bounds.height; y += 5, g_string_append_c(text, '\n'))
    for (int x = 0; x < bounds.width; x += 5) {
      const RfHit hit = rf_picture_hit(
          picture, rf_point_add(rf_box_corner(bounds), (RfPoint){x, y}), 9, x % 2 == 0);
      g_string_append_printf(text, "%u:%u ", hit.kind, hit.index);
      if (hit.kind == RF_HIT_NOTHING ||
          !g_hash_table_add(seen, GUINT_TO_POINTER(hit.index * 8 + hit.kind)))
        continue;
      g_autofree char *sentence = hit.kind == RF_HIT_CARD
                                      ? rf_location_sentence(picture->state, hit.index)
                                      : rf_hit_sentence(picture, hit);
      g_autoptr(GArray) reactions = rf_picture_reactions_at(picture, hit);
      const guint *numbers = (const guint *)(gconstpointer)reactions->data;
      const RfFocus focus = {reactions->len > 0 ? &picture->state->reactions[*numbers] : NULL,
                             MIN(reactions->len, 1),
                             reactions->len > 0,
                             (const guint[]){0},
                             1,
                             hit};
      g_autoptr(RfScene) scene = rf_scene_still(picture, &(RfView){.traces = TRUE, .focus = focus});
      g_autoptr(GBytes) svg = rf_render_svg(scene, &(RfPage){bounds});
      g_string_append_printf(text, "(%s; %u; %u) ", sentence != NULL ? sentence : "",
                             reactions->len, g_bytes_hash(svg));
    }
  note_text(keep(g_strconcat(name, "-hits", NULL)), text);
}

static void note_canvas(const char *name, RfExploration *exploration) {
  g_autoptr(RfPicture) picture = rf_picture_ref(exploration->picture);
  const RfView view = {.traces = TRUE, .fanned = 0.6};
  for (guint frame = 1; frame < 10; frame += 2)
    note_scene(name, frame, rf_scene_step(exploration->before, picture, frame / 10.0, &view));
  for (guint i = 0; i < 3; i++) {
    const double zoom = (const double[]){0.12, 0.4, 1}[i];
    note_screen(keep(g_strdup_printf("%s-screen-%u", name, i)),
                rf_scene_still(picture, &(RfView){.traces = TRUE,
                                                  .zoom = zoom,
                                                  .visible = {{0, 0}, 400 / zoom, 400 / zoom}}),
                zoom);
  }
  note_hits(name, picture);
  rf_exploration_pin(exploration, 0, picture->boxes[1].centre);
  for (guint i = 0; i < picture->framing->n_frames; i++)
    if (picture->framing->frames[i].foldable) {
      rf_exploration_fold(exploration, picture->framing->n_locations + i, TRUE, NULL);
      break;
    }
  g_assert_true(rf_exploration_draw(exploration, NULL, NULL));
  note_scene(name, 10, rf_scene_morph(picture, exploration->picture, 0.5, &view));
  g_assert_true(rf_exploration_tidy(exploration, NULL, NULL) &&
                rf_exploration_draw(exploration, NULL, NULL));
  note_scene(name, 11, rf_scene_still(exploration->picture, &view));
  note_scene(name, 12,
             rf_scene_lineage(exploration->history,
                              &(RfChartStyle){RF_THEME_CONTRAST, RF_TERMS_NAMES}, 1));
}

static void note_runs(void) {
  RfExploration *plain = exploration_of(example_text("inheritance"), NULL);
  RfExploration *framed =
      after_reactions(exploration_of(example_text("division"), "Ring(4, 2)"), RF_EDGES_BUNDLED, 3);
  RfExploration *open =
      exploration_of("A_1(n) = get(x).('k((x, \"a<b&\")).A_1(n + 1), tau.0) + 'o(n).*; B = "
                     "k(p).'put(fst(p), [1, 2, 3], A_very_long_atom_that_must_be_cut).B + tau.B;"
                     "Main = (A_1(0) | B) \\ {k} (+) ('k(1).* | k(y).*) \\ {k};",
                     NULL);
  fire(plain, "p-q");
  fire(open, "1:get?5 1-2+5:tau+3-4 1:get?0+2:put!(5,[1,2,3],A_very_long_atom_that_must_be_cut)");
  note_exports("plain", plain, RF_THEME_LIGHT);
  note_exports("framed", framed, RF_THEME_DARK);
  note_exports("open", open, RF_THEME_GREY);
  note_canvas("plain", after_reactions(plain, RF_EDGES_ALL, 0));
  note_canvas("framed", after_reactions(framed, RF_EDGES_BUNDLED, 0));
  note_canvas("open", after_reactions(open, RF_EDGES_AUTO, 0));
  for (const GrowingModel *model = GROWING_MODELS; model->title != NULL; model++) {
    const guint number = (guint)(model - GROWING_MODELS);
    for (RfEdges edges = RF_EDGES_ALL; edges <= RF_EDGES_AUTO; edges += 2)
      note_scene(
          RF_EDGES_NAMES[edges], number,
          rf_scene_still(after_reactions(growing_exploration(model), edges,
                                         MIN(model->n_reactions, edges == RF_EDGES_ALL ? 2 : 5))
                             ->picture,
                         &(RfView){.traces = TRUE}));
  }
  for (RfLayoutEngine engine = 0; RF_LAYOUT_ENGINE_NAMES[engine] != NULL; engine++) {
    RfExploration *exploration =
        exploration_of("A = 'a.A + a.A; Main = graph { for i in 0..6 { p[i]: A; p[i] -- p[(i + 1) "
                       "% 7]; } q: A; q -- p[0]; } (+) (A | A | A | A | A) (+) *;",
                       NULL);
    exploration->setup.engine = engine;
    note_scene(
        "engine", engine,
        rf_scene_still(after_reactions(exploration, RF_EDGES_ALL, 0)->picture, &(RfView){0}));
  }
}

static void note_maps(const char *example, const char *process) {
  RfExploration *exploration =
      after_reactions(exploration_of(example_text(example), process), RF_EDGES_AUTO, 0);
  g_autoptr(RfSpace) space = rf_space_explore(rf_exploration_now(exploration)->state,
                                              &(RfExploreOptions){RF_MOVES_ACTIONS, TRUE}, NULL);
  g_autoptr(RfSystem) system = rf_system_new(space);
  g_autoptr(RfSystem) least = rf_system_new_minimised(space, RF_REFINE_WEAK, &(RfBudget){0}, NULL);
  g_autoptr(GArray) run =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), (const guint[]){0, 1}, 2);
  for (RfMapStyle style = 0; RF_MAP_STYLE_NAMES[style] != NULL; style++) {
    const char *name = keep(g_strdup_printf("map-%s-%s", example, RF_MAP_STYLE_NAMES[style]));
    g_autoptr(RfMap) map = rf_exploration_map(exploration, system, style, RF_MAP_SHAPE, NULL, NULL);
    note_scene(name, 0, rf_scene_map(map, &(RfView){0}, (RfMapMarks){1, 2, run, RF_NONE}));
    if (style != RF_MAP_CIRCLES)
      continue;
    g_autoptr(RfMap) merged =
        rf_exploration_map(exploration, least, style, RF_MAP_SHAPE, NULL, NULL);
    g_autoptr(RfMap) grown = rf_map_new_grown(map, 3, NULL);
    g_auto(GStrv) steps = rf_map_run_to(grown, grown->nodes->len - 1);
    GString *text = g_string_new(keep(g_strjoinv(" ", steps)));
    g_string_append(text, keep(rf_map_describe(grown)));
    for (int i = 0; i < 900; i++)
      g_string_append_printf(
          text, " %d",
          (int)rf_map_hit(map, (RfPoint){i % 30 * 20 - 300, floor(i / 30.0) * 12 - 180}, 0));
    note_text(name, text);
    note(name, "dot", rf_map_to_dot(grown));
    for (guint frame = 1; frame < 10; frame += 4)
      note_scene(name, frame, rf_scene_map_merging(map, merged, frame / 10.0, &(RfView){0}));
  }
}

static void note_games(void) {
  const RfVerdict *verdict = ask("", "a.('c.0 | 'd.0) | b.0", "b.0 | a.'c.'d.0",
                                 (RfQuestion){.related = "1:2,2:1", .depth = RF_NONE});
  RfGame *game = verdict->game;
  g_autoptr(RfTurn) first = rf_turn_new(game, game->start, RF_ATTACKER, &(RfWatch){0}, NULL);
  g_autoptr(RfTurn) second =
      rf_turn_new_after(first, (RfChoice){RF_CHOICE_BEST}, &(RfWatch){0}, NULL);
  g_autoptr(GPtrArray) start = rf_boards_for_turn(first, NULL, NULL, NULL);
  g_autoptr(GPtrArray) boards = rf_boards_for_turn(second, start->pdata[0], NULL, NULL);
  g_autoptr(GPtrArray) left = g_ptr_array_new();
  g_autoptr(GPtrArray) right = g_ptr_array_new();
  for (guint i = 0; i < boards->len; i++) {
    const RfBoard *board = boards->pdata[i];
    note_scene(
        "board", i,
        rf_scene_board(boards->pdata[i > 0 ? i - 1 : 0], board, 0.7, &(RfView){.traces = TRUE}, 0));
    for (guint side = 0; side < 2; side++)
      if (!g_ptr_array_find(side == 0 ? left : right, board->position->states[side], NULL))
        g_ptr_array_add(side == 0 ? left : right, board->position->states[side]);
  }
  g_autoptr(RfMapPair) pair = rf_map_pair_new(game, (GPtrArray *const[]){left, right}, NULL, NULL);
  g_autoptr(RfMapPair) again = rf_map_pair_new(game, (GPtrArray *const[]){left, right}, pair, NULL);
  g_assert_true(again->maps[0] == pair->maps[0]);
  note_scene("pair", 0, rf_scene_map_pair(pair, &(RfView){0}, 1, 0));
}

static void note_trees(void) {
  RfExploration *exploration = exploration_of(example_text("tree-counterexample"), NULL);
  g_autoptr(RfRecognition) recognition =
      rf_recognition_new(rf_exploration_now(exploration)->state, NULL);
  for (guint i = 0; i < 3; i++) {
    fire(exploration, i < 2 ? "2-1" : "2-3");
    note_scene("trees", i,
               rf_scene_trees(recognition, exploration->history, 0.8, RF_THEME_CONTRAST_DARK));
  }
}

static void pictures_are_as_they_were(void) {
  g_autoptr(GString) all = sums = g_string_new(keep(fix_surroundings()));
  if (g_getenv("RAMIFY_RENEW") == NULL &&
      !g_str_has_prefix(
          read_text(g_test_get_filename(G_TEST_DIST, "tests", "data", "pictures.txt", NULL)),
          all->str)) {
    g_test_skip("the references were made with other libraries or fonts");
    return;
  }
  note_runs();
  note_maps("deadlock.ccs", "Office");
  note_maps("buffer", "Chain(2)");
  note_maps("philosophers", "Named(4)");
  note_games();
  note_trees();
  check_reference("pictures.txt", all->str);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("references", pictures_are_as_they_were);
  return g_test_run();
}
