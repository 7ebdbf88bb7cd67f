/* The lineage of a run: its residual functions, composed. Time runs to the right, and each
 * location of the current state is a row that leads back to the first state. */
#pragma once

#include "core/semantics/history.h"
#include "ui/diagram/scene/marks.h"

/* Of a longer run, only that many last steps are drawn. */
enum { RF_LIMIT_LINEAGE_STEPS = 200 };

/* The ancestors of @selected, a location of the current state or RF_NONE, stand out. */
RfScene *rf_scene_lineage(const RfHistory *history, RfTheme theme, RfTerms terms, guint selected);

/* The location whose row @point lies in, or RF_NONE. */
guint rf_lineage_row_at(const RfHistory *history, RfPoint point);
