/* Exports: an exploration, as the bytes of a file. Equal input gives equal bytes. */
#pragma once

#include "ui/diagram/figure/page.h"
#include "ui/document/exploration.h"

/* A figure of a whole run holds every state: past these it is of no use to a reader. */
enum { RF_LIMIT_FIGURE_STEPS = 200, RF_LIMIT_FIGURE_PARTS = 40000 };

/* These two set @size, unless it is NULL or the file has no size. */
GBytes *rf_export(RfExploration *exploration, const RfExportOptions *options, RfFigureSize *size,
                  GCancellable *cancellable, GError **error);
/* In a drawn format, or DOT. */
GBytes *rf_export_map(const RfMap *map, const RfExportOptions *options, RfFigureSize *size,
                      GError **error);

/* What rf_export() would draw; for an animation, its last frame. */
RfScene *rf_export_preview(RfExploration *exploration, const RfExportOptions *options,
                           GCancellable *cancellable, GError **error);
