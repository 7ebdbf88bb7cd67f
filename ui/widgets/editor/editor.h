/* The text of a document, with its errors, completion and search. */
#pragma once

#include "ui/widgets/model/document.h"
#include "ui/widgets/model/simulator.h"

#include <adwaita.h>

#define RF_TYPE_EDITOR (rf_editor_get_type())
G_DECLARE_FINAL_TYPE(RfEditor, rf_editor, RF, EDITOR, AdwBin)

void rf_editor_attach(RfEditor *self, RfDocument *document, RfSimulator *simulator);
void rf_editor_focus(RfEditor *self);
/* Puts the cursor on the source of the selected location. */
void rf_editor_go_to_location(RfEditor *self);
/* Or on the body of that one, which it selects if it is `0`; with none, at the end. */
void rf_editor_go_to_definition(RfEditor *self, const char *name);
/* Selects the first `*` that stands at the vertex @name, ready to be typed over. */
gboolean rf_editor_select_placeholder(RfEditor *self, const char *name);
/* Puts @process in its place. */
void rf_editor_fill_placeholder(RfEditor *self, const char *name, const char *process);
void rf_editor_find(RfEditor *self);
