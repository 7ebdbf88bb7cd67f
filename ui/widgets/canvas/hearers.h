/* Lets the user choose for each hearer of a broadcast, which picks one of its combinations. */
#pragma once

#include "ui/widgets/model/simulator.h"

#include <gtk/gtk.h>

/* For a popover: a choice for each hearer of the broadcast @reaction, and a button that fires it.
 * With @as_clicked, the button does what the last click on the picture would have. */
GtkWidget *rf_hearers_new(RfSimulator *simulator, guint reaction, gboolean as_clicked);
