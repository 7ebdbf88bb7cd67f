/* Indents by braces, as the user types. */
#pragma once

#include <gtksourceview/gtksource.h>

G_DECLARE_FINAL_TYPE(RfIndenter, rf_indenter, RF, INDENTER, GObject)

/* A GtkSourceIndenter. */
RfIndenter *rf_indenter_new(void);
