/* A lecture as slides, one for each step of each scene, or as one hand-out. */
#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "core/logic/check.h"
#include "core/relations/compare.h"
#include "ui/diagram/board/map-pair.h"
#include "ui/diagram/chart/proof.h"
#include "ui/document/export.h"
#include "ui/document/handout.h"
#include "ui/document/lecture.h"
#include "ui/document/ramify-file.h"

#define SLIDE_WIDTH 960.0
#define SLIDE_HEIGHT 540.0
#define MARGIN 28.0
#define CAPTION_SIZE 26.0
#define VERDICT_SIZE 18.0
#define SOURCE_SIZE 18.0
#define SOURCE_SHARE 0.42

enum { MOST_SOURCE_LINES = 48, SOURCE_CHARS = 80 };

static gboolean is_cancelled(gpointer cancellable) {
  return g_cancellable_is_cancelled(cancellable);
}

/* Lines from @top down, which it returns moved past them. */
static RfPoint add_words(RfScene *scene, const char *words, guint style, RfPoint top, double size,
                         double width) {
  const RfPen pen = rf_pen(scene);
  g_autoptr(RfText) text = rf_text_new_plain(words, RF_STYLE_SANS | style, RF_LIMIT_MARK_CHARS);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
  rf_text_wrap(text, width / size, lines);
  rf_scene_begin_group(scene, "caption", NULL, NULL);
  for (guint i = 0; i < lines->len; i++) {
    rf_mark_text(&pen, "text", lines->pdata[i], (RfPoint){top.x, top.y + rf_line_pitch(size) / 2},
                 0, size, scene->palette.ink);
    top.y += rf_line_pitch(size);
  }
  return top;
}

static RfScene *draw_states(RfExploration *exploration, RfSpaceSettings settings, RfTheme theme,
                            GCancellable *cancellable, GError **error) {
  const RfBudget budget = {RF_FIRST_LOOK_STATES, .watch = {is_cancelled, NULL, cancellable}};
  g_autoptr(RfSpace) space = rf_space_explore(
      rf_history_node(exploration->history, 0)->state,
      &(RfExploreOptions){settings.moves != RF_NONE ? settings.moves : RF_MOVES_ACTIONS, TRUE,
                          .budget = budget},
      error);
  if (space == NULL)
    return NULL;
  g_autoptr(RfSystem) system =
      settings.minimise != RF_NONE && rf_space_is_complete(space)
          ? rf_system_new_minimised(space, settings.minimise, &budget, error)
          : rf_system_new(space);
  g_autoptr(RfMap) map =
      system != NULL
          ? rf_exploration_map(exploration, system,
                               settings.style != RF_NONE ? settings.style : RF_MAP_CIRCLES,
                               RF_MAP_SHAPE, cancellable, error)
          : NULL;
  if (map == NULL)
    return NULL;
  RfMapMarks marks = RF_NO_MAP_MARKS;
  marks.current = rf_map_find(map, rf_system_find(system, rf_exploration_now(exploration)->state));
  return rf_scene_map(map, &(RfView){.theme = theme}, marks);
}

static RfScene *draw_pair(const RfVerdict *verdict, gboolean as_systems, RfTheme theme,
                          GCancellable *cancellable, GError **error) {
  g_autoptr(GPtrArray) first = g_ptr_array_new();
  g_autoptr(GPtrArray) second = g_ptr_array_new();
  g_ptr_array_add(first, verdict->game->start->states[0]);
  g_ptr_array_add(second, verdict->game->start->states[1]);
  g_autoptr(RfMapPair) pair =
      as_systems
          ? rf_map_pair_new(verdict->game, (GPtrArray *const[]){first, second}, NULL, cancellable)
          : NULL;
  if (pair != NULL)
    return rf_scene_map_pair(pair, &(RfView){.theme = theme}, RF_NONE, RF_NONE);
  g_autoptr(RfBoard) board = rf_board_new(verdict->game->start, TRUE, FALSE, cancellable, error);
  return board != NULL ? rf_scene_board(board, board, 1, &(RfView){.theme = theme}, RF_NONE) : NULL;
}

static RfScene *draw_comparison(const RfExploration *exploration, RfCompareSettings settings,
                                RfTheme theme, GCancellable *cancellable, GError **error) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfModel) model =
      rf_model_load(rf_model_source(exploration->model),
                    (const char *const[]){settings.names[0], settings.names[1], NULL}, errors);
  if (model == NULL)
    return rf_fail(error, g_ptr_array_steal_index(errors, 0));
  const RfQuestion question = {settings.relation,
                               rf_exploration_now(exploration)->state->semantics,
                               settings.relation->localize != NULL ? settings.related : NULL,
                               RF_NONE,
                               {.watch = {is_cancelled, NULL, cancellable}},
                               settings.preorder && settings.relation->below != NULL};
  g_autoptr(RfVerdict) verdict = rf_compare(model, &question, error);
  RfScene *scene =
      verdict != NULL ? draw_pair(verdict, settings.as_systems, theme, cancellable, error) : NULL;
  if (scene == NULL || settings.as_game)
    return scene;
  const RfBox bounds = rf_scene_bounds(scene);
  g_autofree char *answer = g_strjoin(": ", _(settings.relation->title),
                                      verdict->answer == RF_YES  ? _("Yes")
                                      : verdict->answer == RF_NO ? _("No")
                                                                 : _("Undecided"),
                                      NULL);
  const RfPoint below =
      add_words(scene, answer, RF_STYLE_BOLD,
                (RfPoint){rf_box_corner(bounds).x, bounds.centre.y + bounds.height / 2 + 10},
                VERDICT_SIZE, bounds.width);
  add_words(scene, verdict->sentence != NULL ? verdict->sentence : "", 0, below, VERDICT_SIZE,
            bounds.width);
  return scene;
}

RfScene *rf_lecture_scene_draw(const RfLectureScene *scene, guint node,
                               const RfExportOptions *options, GCancellable *cancellable,
                               GError **error) {
  const RfStaging *staging = &scene->staging;
  g_autoptr(RfExploration) exploration = rf_exploration_copy(scene->exploration);
  rf_history_go(exploration->history, node);
  const RfStep *step = rf_exploration_now(exploration)->step;
  RfExportOptions own = *options;
  own.format = RF_FORMAT_SVG;
  own.legend = TRUE;
  own.milner = staging->milner && step != NULL && rf_step_is_of_ccs(step);
  own.figure =
      staging->view == RF_VIEW_CHARTS && (step != NULL || staging->chart != RF_FIGURE_DERIVATION)
          ? staging->chart
          : RF_FIGURE_STATE;
  if (staging->view <= RF_VIEW_CHARTS)
    return rf_export_preview(exploration, &own, cancellable, error);
  RfScene *drawn =
      staging->view == RF_VIEW_STATES
          ? draw_states(exploration, staging->space, own.theme, cancellable, error)
          : draw_comparison(exploration, staging->compare, own.theme, cancellable, error);
  return drawn != NULL ? rf_export_scale(drawn, &own) : NULL;
}

/* Adds @part, with its centre at that of @area. */
static void place(RfScene *slide, const RfScene *part, RfBox area, double scale) {
  rf_scene_append(slide, part, rf_point_along(area.centre, rf_scene_bounds(part).centre, -scale),
                  scale, 0);
}

static void add_source(RfScene *slide, const RfSource *source, RfBox area) {
  g_autoptr(RfScene) part = rf_scene_new(slide->palette.theme);
  const RfPen pen = rf_pen(part);
  const guint mono = rf_font_family_style("monospace");
  g_auto(GStrv) lines = g_strsplit(source->text, "\n", MOST_SOURCE_LINES + 1);
  rf_scene_begin_group(part, "source", NULL, NULL);
  for (guint i = 0; lines[i] != NULL; i++) {
    g_autoptr(RfText) text =
        rf_text_new_plain(i < MOST_SOURCE_LINES ? lines[i] : "…", mono, SOURCE_CHARS);
    rf_mark_text(&pen, "line", text, (RfPoint){0, i * rf_line_pitch(SOURCE_SIZE)}, 0, SOURCE_SIZE,
                 part->palette.ink);
  }
  const RfBox bounds = rf_scene_bounds(part);
  place(slide, part, area, fmin(1, fmin(area.width / bounds.width, area.height / bounds.height)));
}

static RfScene *draw_slide(const RfLectureScene *scene, guint node, const RfExportOptions *options,
                           GCancellable *cancellable, GError **error) {
  g_autoptr(RfScene) slide = rf_scene_new(options->theme);
  const double size = g_utf8_strlen(scene->caption, -1) > 120 ? VERDICT_SIZE : CAPTION_SIZE;
  const RfPoint top = add_words(slide, scene->caption, RF_STYLE_BOLD, (RfPoint){MARGIN, MARGIN},
                                size, SLIDE_WIDTH - 2 * MARGIN);
  const double split = scene->staging.shows_source ? SOURCE_SHARE * SLIDE_WIDTH : 0;
  const RfBox area = rf_box_between((RfPoint){split + MARGIN, top.y + MARGIN / 2},
                                    (RfPoint){SLIDE_WIDTH - MARGIN, SLIDE_HEIGHT - MARGIN});
  RfExportOptions own = *options;
  own.width = area.width;
  own.height = area.height;
  g_autoptr(RfScene) figure = rf_lecture_scene_draw(scene, node, &own, cancellable, error);
  if (figure == NULL)
    return NULL;
  place(slide, figure, area, 1);
  if (split > 0)
    add_source(slide, rf_model_source(scene->exploration->model),
               rf_box_between((RfPoint){MARGIN, top.y + MARGIN / 2},
                              (RfPoint){split, SLIDE_HEIGHT - MARGIN}));
  return g_steal_pointer(&slide);
}

static GBytes *write_slides(const GPtrArray *lecture, const RfExportOptions *options,
                            GCancellable *cancellable, GError **error) {
  g_autoptr(GPtrArray) slides = g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_free);
  for (guint i = 0; i < lecture->len; i++) {
    g_autoptr(GArray) script = rf_lecture_scene_script(lecture->pdata[i]);
    if (script->len > RF_LIMIT_FIGURE_STEPS + 1)
      return rf_fail(error,
                     rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                  _("slides are limited to %d steps a scene, but scene %u has %u"),
                                  RF_LIMIT_FIGURE_STEPS, i + 1, script->len - 1));
    for (guint k = 0; k < script->len; k++) {
      RfScene *slide = draw_slide(lecture->pdata[i], g_array_index(script, guint, k), options,
                                  cancellable, error);
      if (slide == NULL)
        return NULL;
      g_ptr_array_add(slides, slide);
    }
  }
  return rf_render_pdf_pages(
      (const RfScene *const *)slides->pdata, slides->len,
      &(RfPage){rf_box_between((RfPoint){0, 0}, (RfPoint){SLIDE_WIDTH, SLIDE_HEIGHT}), TRUE},
      error);
}

/* Every scene can be played. One of another view also has that view's picture, as it ends. */
static gboolean record_scene(RfHandoutPage *page, const RfLectureScene *scene, guint n_left,
                             const RfExportOptions *options, GCancellable *cancellable,
                             GError **error) {
  g_autoptr(GArray) script = rf_lecture_scene_script(scene);
  const guint last = g_array_index(script, guint, script->len - 1);
  const RfExportOptions plain = RF_EXPORT_DEFAULTS;
  g_autoptr(RfScene) drawn = scene->staging.view != RF_VIEW_GRAPH
                                 ? rf_lecture_scene_draw(scene, last, &plain, cancellable, error)
                                 : NULL;
  if (scene->staging.view != RF_VIEW_GRAPH && drawn == NULL)
    return FALSE;
  g_autoptr(GBytes) figure = drawn != NULL ? rf_export_scene(drawn, &plain, NULL, NULL) : NULL;
  /* Beside a comparison, its first process can be played. */
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  const gboolean compares = scene->staging.view == RF_VIEW_COMPARE;
  RfSetup setup = scene->exploration->setup;
  setup.process = scene->staging.compare.names[0];
  g_autoptr(RfExploration) exploration =
      compares ? rf_exploration_new(rf_model_source(scene->exploration->model), setup, errors)
               : rf_exploration_copy(scene->exploration);
  if (exploration == NULL)
    return rf_refuse(error, g_ptr_array_steal_index(errors, 0));
  rf_handout_page_begin_scene(page, *scene->caption != '\0' ? scene->caption : scene->name,
                              rf_exploration_now(exploration)->depth, figure, n_left);
  rf_history_go(exploration->history, compares ? 0 : last);
  return rf_handout_record(page, exploration, options, NULL, cancellable, error);
}

GBytes *rf_lecture_export(const GPtrArray *lecture, const char *title,
                          const RfExportOptions *options, GCancellable *cancellable,
                          GError **error) {
  if (options->format == RF_FORMAT_EXPLORATION)
    return rf_lecture_write(lecture, error);
  if (options->format == RF_FORMAT_PDF)
    return write_slides(lecture, options, cancellable, error);
  if (options->format != RF_FORMAT_HANDOUT)
    return rf_fail(
        error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                            _("a lecture is written as slides in PDF, or as a hand-out in HTML")));
  const RfFilmOptions filming = rf_handout_filming(options);
  g_autoptr(RfHandoutPage) page = rf_handout_page_new(title, &filming, options->budget);
  RfExportOptions share = *options;
  share.budget /= lecture->len;
  for (guint i = 0; i < lecture->len; i++)
    if (!record_scene(page, lecture->pdata[i], lecture->len - i, &share, cancellable, error))
      return NULL;
  return rf_handout_page_finish(page);
}
