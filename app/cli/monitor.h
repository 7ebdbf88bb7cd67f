/* A thread that follows a command's work from outside: it shows progress, holds the process to
 * --max-memory, and notices when nobody reads the results any more. */
#pragma once

#include "core/base/budget.h"

/* @max_mib may be 0. With @cancellable, Ctrl+C cancels the work rather than the program. */
void rf_monitor_start(guint max_mib, gboolean cancellable);
void rf_monitor_stop(void);

/* For one piece of work. It forgets that an earlier piece ran out of memory. */
RfWatch rf_monitor_watch(void);
/* The limit on memory as a new error, if that is why the work was cancelled; else NULL. */
GError *rf_monitor_out_of_memory(void);
gboolean rf_monitor_was_interrupted(void);

/* The results are not on standard output, so the work goes on even if that is closed. */
void rf_monitor_ignore_output(void);
/* Prints @text on standard output or error, clear of the line of progress. */
void rf_monitor_print(gboolean is_result, const char *text);
/* While it is @hushed no progress is shown, as when the user may be typing. */
void rf_monitor_hush(gboolean hushed);
