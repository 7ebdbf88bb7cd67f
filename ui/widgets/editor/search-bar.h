/* Find and replace in a source view. */
#pragma once

#include <adwaita.h>
#include <gtksourceview/gtksource.h>

#define RF_TYPE_SEARCH_BAR (rf_search_bar_get_type())
G_DECLARE_FINAL_TYPE(RfSearchBar, rf_search_bar, RF, SEARCH_BAR, AdwBin)

/* Borrows @view, whose buffer must not change afterwards. */
void rf_search_bar_attach(RfSearchBar *self, GtkTextView *view);
void rf_search_bar_open(RfSearchBar *self);
