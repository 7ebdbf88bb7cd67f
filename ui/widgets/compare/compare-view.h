/* Two processes of the document side by side: the verdicts, their reasons, the game and formulas.
 * It follows the text while it is in sight. */
#pragma once

#include "ui/document/lecture.h"
#include "ui/document/property.h"
#include "ui/widgets/compare/comparison.h"
#include "ui/widgets/export/export-dialog.h"
#include "ui/widgets/model/document.h"

#define RF_TYPE_COMPARE_VIEW (rf_compare_view_get_type())
G_DECLARE_FINAL_TYPE(RfCompareView, rf_compare_view, RF, COMPARE_VIEW, AdwBin)

void rf_compare_view_attach(RfCompareView *self, RfDocument *document, RfSimulator *simulator);
/* Borrowed. */
RfComparison *rf_compare_view_comparison(const RfCompareView *self);
/* Comes to the front, and asks about the relation of @property. */
void rf_compare_view_show_property(RfCompareView *self, const RfProperty *property);
gboolean rf_compare_view_is_busy(const RfCompareView *self);

/* What is in sight, borrowed. The comparison must have a board. */
RfExportable rf_compare_view_exportable(const RfCompareView *self);

/* For a scene of a lecture. The first has no names until something has been compared. */
RfCompareSettings rf_compare_view_settings(const RfCompareView *self);
void rf_compare_view_stage(RfCompareView *self, RfCompareSettings settings);
