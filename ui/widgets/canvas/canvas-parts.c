/* Which part of the picture the user means. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/canvas/canvas-private.h"

#define SLACK_PIXELS 9.0

gboolean rf_canvas_shows_traces(void) {
  return g_settings_get_boolean(rf_settings(), "traces");
}

RfHit rf_canvas_hit(const RfCanvas *self, RfPoint point) {
  const RfPicture *picture = rf_player_picture(self->player);
  return picture != NULL
             ? rf_picture_hit(picture, point, SLACK_PIXELS / rf_viewport_zoom(self->viewport),
                              rf_canvas_shows_traces())
             : (RfHit){RF_HIT_NOTHING, 0};
}

/* The frame at @node or round it that can be folded next, or unfolded; else RF_NONE. */
static guint frame_to_fold(const RfCanvas *self, guint node, gboolean folded) {
  const RfFraming *framing = rf_player_picture(self->player)->framing;
  for (; node != RF_NONE; node = framing->nodes[node].parent) {
    const RfFrame *frame = rf_framing_frame(framing, node);
    if (frame != NULL && frame->foldable && frame->folded != folded &&
        (rf_canvas_shows_traces() || !frame->is_trace))
      break;
  }
  return node;
}

void rf_canvas_fold(RfCanvas *self, gboolean folded) {
  const gboolean on_node =
      self->pointed.kind != RF_HIT_NOTHING && self->pointed.kind != RF_HIT_LINE;
  const guint node = on_node ? self->pointed.index : rf_selection_location(self->selection);
  const guint frame = frame_to_fold(self, node, folded);
  if (frame != RF_NONE)
    rf_simulator_fold(rf_selection_simulator(self->selection), frame, folded);
  else if (node == RF_NONE)
    rf_toast(GTK_WIDGET(self), _("Point at a frame first, or select a location in it with N"));
  else if (folded)
    rf_toast(GTK_WIDGET(self), _("No frame here can be folded"));
}
