/* A panel that rebuilds its contents from a selection, but only while it can be seen. */
#pragma once

#include "ui/widgets/model/simulator.h"

#include <adwaita.h>

/* Fills @box, which is empty. There is an exploration. */
typedef void (*RfFillFunc)(gpointer self, GtkBox *box, RfSimulator *simulator);

/* Gives @self a scrolled box, refilled after each of @signals (NULL-terminated) of @selection. */
void rf_panel_attach(AdwBin *self, RfSimulator *simulator, RfFillFunc fill,
                     const char *const *signals);

void rf_panel_add_heading(GtkBox *box, const char *text);
/* "and 12 more", if @count is not 0. */
void rf_panel_add_remainder(GtkBox *box, guint count);
