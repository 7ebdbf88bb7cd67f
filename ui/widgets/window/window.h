/* The main window. It starts on the gallery. */
#pragma once

#include "ui/document/exploration.h"

#include <adwaita.h>

#define RF_TYPE_WINDOW (rf_window_get_type())
G_DECLARE_FINAL_TYPE(RfWindow, rf_window, RF, WINDOW, AdwApplicationWindow)

RfWindow *rf_window_new(GtkApplication *application);
/* Opens @path, which may be NULL, or the unsaved work that a killed program left of it. */
void rf_window_start(RfWindow *self, const char *path, RfSetup setup);

void rf_window_add_accelerators(GtkApplication *application);
