#include "ui/diagram/board/board.h"

#include "core/base/error.h"

#include <glib/gi18n-lib.h>

#define GAP 56.0
#define PADDING 24.0
#define TITLE_HEIGHT 26.0
#define LEAST_WIDTH 180.0
#define CAPTION_HEIGHT 30.0
#define MOST_BOW 52.0

enum {
  TITLE_CHARS = 40,
  /* More lines than these would hide the graphs. A full E says less, so it gives way sooner. */
  MOST_LINES = 400,
  MOST_LINES_OF_ALL = 12,
};

static RfText *title_new(const RfBoard *board, guint side) {
  const RfSource *source = board->position->states[side]->model->sources->pdata[side + 1];
  const guint n_steps = board->n_steps[side];
  g_autofree char *name = rf_shorten(source->text, TITLE_CHARS);
  g_autofree char *since =
      n_steps == RF_NONE
          ? g_strdup(_("in some state"))
          : g_strdup_printf(ngettext("after %u step", "after %u steps", n_steps), n_steps);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
  rf_typesetter_add(&typesetter, name, RF_STYLE_BOLD);
  rf_typesetter_add(&typesetter, n_steps > 0 ? " " : "", 0);
  rf_typesetter_add(&typesetter, n_steps > 0 ? since : "", 0);
  return rf_typesetter_finish(&typesetter);
}

RfBoard *rf_board_new(RfGamePosition *position, gboolean is_first, gboolean localized,
                      GCancellable *cancellable, GError **error) {
  if (!rf_picture_can_show(position->states[0], error) ||
      !rf_picture_can_show(position->states[1], error))
    return NULL;
  g_autoptr(GArray) families = rf_families_none();
  RfBoard *board = g_atomic_rc_box_new0(RfBoard);
  board->position = rf_game_position_ref(position);
  board->localized = localized;
  for (guint side = 0; side < 2; side++) {
    board->pictures[side] = rf_picture_new(
        (RfSubject){position->states[side], NULL, families},
        (RfPictureOptions){
            RF_EDGES_AUTO, .compact = TRUE,
            .styling = rf_styling_intern((RfStyling){RF_COLOURING_FAMILY, .ignores_view = TRUE})},
        NULL, RF_LAYOUT_ENGINE_AUTO, cancellable, NULL);
    board->n_steps[side] = is_first ? 0 : RF_NONE;
    board->titles[side] = title_new(board, side);
  }
  return board;
}

/* @position is the one after @side has taken @step. */
static RfBoard *board_after(const RfBoard *board, guint side, RfStep *step,
                            RfGamePosition *position, GCancellable *cancellable, GError **error) {
  if (!rf_picture_can_show(step->after, error))
    return NULL;
  RfBoard *next = g_atomic_rc_box_new(RfBoard);
  *next = *board;
  next->position = rf_game_position_ref(position);
  next->n_steps[side] += next->n_steps[side] != RF_NONE ? 1 : 0;
  next->titles[side] = title_new(next, side);
  rf_text_ref(next->titles[1 - side]);
  next->pictures[side] = rf_picture_new_after(board->pictures[side], step, cancellable);
  next->pictures[1 - side] = rf_picture_ref(board->pictures[1 - side]);
  return next;
}

GPtrArray *rf_boards_for_turn(const RfTurn *turn, RfBoard *last, GCancellable *cancellable,
                              GError **error) {
  g_autoptr(GPtrArray) boards = g_ptr_array_new_with_free_func((GDestroyNotify)rf_board_unref);
  RfBoard *board = last != NULL ? rf_board_ref(last)
                                : rf_board_new(turn->position, turn->position == turn->game->start,
                                               turn->game->has_locations, cancellable, error);
  for (guint i = 0; board != NULL; i++) {
    g_ptr_array_add(boards, board);
    if (i == turn->steps->len)
      return g_steal_pointer(&boards);
    const RfGameStep *taken = &g_array_index(turn->steps, RfGameStep, i);
    board = board_after(board, taken->side, taken->step, taken->position, cancellable, error);
  }
  return NULL;
}

RfBoard *rf_board_ref(RfBoard *board) {
  return g_atomic_rc_box_acquire(board);
}

static void board_clear(gpointer data) {
  RfBoard *board = data;
  rf_game_position_unref(board->position);
  for (guint side = 0; side < 2; side++) {
    rf_picture_unref(board->pictures[side]);
    rf_text_unref(board->titles[side]);
  }
}

void rf_board_unref(RfBoard *board) {
  g_atomic_rc_box_release_full(board, board_clear);
}

static RfBox frame_of(const RfBoard *board, guint side) {
  const RfBox own = rf_picture_bounds(board->pictures[side], FALSE);
  const RfBox other = rf_picture_bounds(board->pictures[1 - side], FALSE);
  const double width =
      fmax(fmax(own.width, board->titles[side]->width * RF_TERM_SIZE), LEAST_WIDTH) + 2 * PADDING;
  return (RfBox){{(side == 0 ? -1 : 1) * (GAP + width) / 2, -TITLE_HEIGHT / 2},
                 width,
                 fmax(fmax(own.height, other.height), 0) + 2 * PADDING + TITLE_HEIGHT};
}

RfPoint rf_board_shift(const RfBoard *board, guint side) {
  return rf_point_sub((RfPoint){frame_of(board, side).centre.x, 0},
                      rf_picture_bounds(board->pictures[side], FALSE).centre);
}

RfBox rf_board_bounds(const RfBoard *board) {
  RfBox bounds = rf_box_union(frame_of(board, 0), frame_of(board, 1));
  bounds.height += CAPTION_HEIGHT;
  bounds.centre.y += CAPTION_HEIGHT / 2;
  return bounds;
}

static gsize count_related(const RfGamePosition *position) {
  const gsize all = (gsize)position->states[0]->n_locations * position->states[1]->n_locations;
  gsize count = position->related == NULL ? all : 0;
  for (gsize i = 0; position->related != NULL && i < all; i++)
    count += position->related[i];
  return count;
}

static void add_related(RfScene *scene, const RfBoard *board, const RfPoint shifts[2],
                        double opacity) {
  const RfGamePosition *position = board->position;
  const gboolean full = position->related == NULL;
  if (!board->localized || opacity <= 0 ||
      count_related(position) > (full ? MOST_LINES_OF_ALL : MOST_LINES))
    return;
  RfPen pen = rf_pen(scene);
  pen.opacity = opacity * (full ? 0.45 : 1);
  for (guint p = 0; p < position->states[0]->n_locations; p++) {
    for (guint q = 0; q < position->states[1]->n_locations; q++) {
      if (!rf_game_position_relates(position, p, q))
        continue;
      const RfBox left = rf_box_at(board->pictures[0]->boxes[p],
                                   rf_point_add(board->pictures[0]->boxes[p].centre, shifts[0]));
      const RfBox right = rf_box_at(board->pictures[1]->boxes[q],
                                    rf_point_add(board->pictures[1]->boxes[q].centre, shifts[1]));
      rf_scene_begin_group(scene, "related", position->states[0]->locations[p].name,
                           position->states[1]->locations[q].name);
      /* Bowed, so that it passes round the cards that lie in a row between its ends. */
      rf_mark_line(
          &pen, "line",
          rf_curve_between(left, right,
                           (left.centre.y + right.centre.y < -1 ? -1 : 1) *
                               fmin(0.14, MOST_BOW / rf_distance(left.centre, right.centre))),
          scene->palette.selection, 1.8, RF_DOTTED);
    }
  }
}

static void add_caption(RfScene *scene, const RfBoard *board, RfBox frames) {
  const gsize count = count_related(board->position);
  g_autofree char *words = board->position->related == NULL
                               ? g_strdup(_("E relates every pair of locations"))
                               : g_strdup_printf(ngettext("E relates %u pair of locations",
                                                          "E relates %u pairs of locations", count),
                                                 (guint)count);
  g_autoptr(RfText) text = rf_text_new_plain(words, RF_STYLE_SANS, 2 * TITLE_CHARS);
  const RfPen pen = rf_pen(scene);
  rf_scene_begin_group(scene, "caption", NULL, NULL);
  rf_mark_text(&pen, "text", text,
               (RfPoint){frames.centre.x, frames.centre.y + (frames.height + CAPTION_HEIGHT) / 2},
               0.5, RF_GHOST_SIZE, scene->palette.selection);
}

void rf_mark_side(RfScene *scene, guint side, RfBox frame, RfText *title, double size) {
  const RfPen pen = rf_pen(scene);
  rf_scene_begin_group(scene, "side", side == 0 ? "first" : "second", NULL);
  rf_mark_box(&pen, "box", frame, 14, RF_CLEAR, rf_color_fade(scene->palette.edge, 0.45), 1,
              RF_SOLID);
  rf_mark_text(&pen, "title", title,
               (RfPoint){frame.centre.x, rf_box_corner(frame).y + TITLE_HEIGHT * 0.8}, 0.5, size,
               scene->palette.ink);
}

RfScene *rf_scene_board(const RfBoard *from, const RfBoard *to, double t, const RfView *view,
                        guint focused) {
  RfScene *scene = rf_scene_new(view->theme);
  /* The frames make room while the parents split. */
  const double moved = rf_phase_progress(RF_PHASE_SPLIT, t);
  RfPoint shifts[2];
  RfBox frames = RF_EMPTY_BOX;
  for (guint side = 0; side < 2; side++) {
    const RfBox frame = rf_box_mix(frame_of(from, side), frame_of(to, side), moved);
    frames = rf_box_union(frames, frame);
    shifts[side] = rf_point_mix(rf_board_shift(from, side), rf_board_shift(to, side), moved);
    rf_mark_side(scene, side, frame, to->titles[side], RF_TERM_SIZE);
  }
  add_related(scene, from, shifts, 1 - moved);
  add_related(scene, to, shifts, moved);
  if (to->localized)
    add_caption(scene, moved < 1 ? from : to, frames);
  for (guint side = 0; side < 2; side++) {
    RfView own = *view;
    own.visible.centre = rf_point_sub(view->visible.centre, shifts[side]);
    own.focus = side == focused ? view->focus : (RfFocus){0};
    g_autoptr(RfScene) graph =
        from->pictures[side] != to->pictures[side]
            ? rf_scene_step(from->pictures[side], to->pictures[side], t, &own)
            : rf_scene_still(to->pictures[side], &own);
    rf_scene_append(scene, graph, shifts[side], 1, side + 1);
  }
  return scene;
}
