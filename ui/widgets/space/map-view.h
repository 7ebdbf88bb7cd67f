/* A map on the screen, with a run marked on it. The signal "chosen" (guint) gives the node that the
 * user has clicked, or entered. */
#pragma once

#include "ui/diagram/map/map.h"
#include "ui/widgets/export/export-dialog.h"

#define RF_TYPE_MAP_VIEW (rf_map_view_get_type())
G_DECLARE_FINAL_TYPE(RfMapView, rf_map_view, RF, MAP_VIEW, AdwBin)

/* It keeps references to these, which may be NULL. When @map is a new quotient of the map @whole,
 * or the reverse, the change is animated. See RfMapMarks for @run and @loop. */
void rf_map_view_show(RfMapView *self, RfMap *map, RfMap *whole, GArray *run, guint loop);
/* The node of the run's last state, or RF_NONE. */
guint rf_map_view_current(const RfMapView *self);
gboolean rf_map_view_is_moving(const RfMapView *self);

/* Borrows @map. */
RfExportable rf_exportable_for_map(RfMap *map);
