/* Hand-outs: a web page that plays the states round an exploration's run. */
#pragma once

#include "ui/diagram/figure/page.h"
#include "ui/diagram/handout/tour.h"
#include "ui/document/exploration.h"

/* The current run is included whatever the budget. */
enum { RF_LIMIT_HANDOUT_STEPS = 10000 };

/* Of the @options it heeds the theme, the traces, the fan, the terms and the budget. Sets @reach,
 * which may be NULL. */
GBytes *rf_handout_write(RfExploration *exploration, const RfExportOptions *options,
                         RfHandoutReach *reach, GCancellable *cancellable, GError **error);

/* For a page of several: how it is filmed, and one recording. */
RfFilmOptions rf_handout_filming(const RfExportOptions *options);
gboolean rf_handout_record(RfHandoutPage *page, RfExploration *given,
                           const RfExportOptions *options, RfHandoutReach *reach,
                           GCancellable *cancellable, GError **error);
