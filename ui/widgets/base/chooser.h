/* A list of moves to choose from, where one click could mean several. */
#pragma once

#include "ui/diagram/geometry.h"

#include <gtk/gtk.h>

/* Takes @markup. @on_pointed gets @self, a boolean property and the controller that has it, when
 * the pointer or the focus enters or leaves. */
GtkWidget *rf_choice_button_new(char *markup, const char *name, GCallback on_pointed,
                                gpointer self);
/* Shows @choices in @popover, pointing at @pixel. */
void rf_offer_choices(GtkPopover *popover, GtkWidget *choices, RfPoint pixel);

/* A popover of @child, in a scroller, which lives until it is closed. */
void rf_pop_up(GtkWidget *parent, GtkWidget *child, GtkPositionType position);
