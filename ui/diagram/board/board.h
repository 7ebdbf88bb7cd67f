/* Two states side by side, with the relation E drawn between them. Immutable and shared. */
#pragma once

#include "core/game/turn.h"
#include "ui/diagram/scene/compose.h"

typedef struct {
  RfGamePosition *position;
  RfPicture *pictures[2];
  RfText *titles[2];
  guint n_steps[2];   /* since the first state; RF_NONE where the board did not start there */
  gboolean localized; /* the relation in play has an E, if only the full one */
} RfBoard;

/* These fail past the limits on pictures. @is_first: the states are the processes' first. */
RfBoard *rf_board_new(RfGamePosition *position, gboolean is_first, gboolean localized,
                      GCancellable *cancellable, GError **error);
/* The boards (RfBoard) that show @turn come about: the @last one, and one for each step since. For
 * a first turn, @last is NULL. */
GPtrArray *rf_boards_for_turn(const RfTurn *turn, RfBoard *last, GCancellable *cancellable,
                              GError **error);
RfBoard *rf_board_ref(RfBoard *board);
void rf_board_unref(RfBoard *board);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBoard, rf_board_unref)

/* Where the origin of one side's picture lies on the board. */
RfPoint rf_board_shift(const RfBoard *board, guint side);
RfBox rf_board_bounds(const RfBoard *board);

/* From a board to the next at time @t; both may be the same. The view's focus is on @focused. */
RfScene *rf_scene_board(const RfBoard *from, const RfBoard *to, double t, const RfView *view,
                        guint focused);

/* The border round one side, with its title. */
void rf_mark_side(RfScene *scene, guint side, RfBox frame, RfText *title, double size);
