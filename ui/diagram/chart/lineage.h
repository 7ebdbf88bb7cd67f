/* The lineage of a run: its residual functions, composed. Time runs to the right, and each
 * location of the current state is a row that leads back to the first state. For a width, it goes
 * on in bands, one under another. */
#pragma once

#include "ui/diagram/chart/descent.h"

/* The ancestors of @selected, a location of the current state or RF_NONE, stand out. */
RfScene *rf_scene_lineage(const RfHistory *history, const RfChartStyle *style, guint selected);

/* The location whose row @point lies in, or RF_NONE. */
guint rf_lineage_row_at(const RfHistory *history, RfPoint point);
