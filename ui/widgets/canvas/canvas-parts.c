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
