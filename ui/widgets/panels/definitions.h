/* A model's definitions, as a list to choose a process from. */
#pragma once

#include "ui/widgets/model/simulator.h"

#include <gtk/gtk.h>

/* Fills @box, which is empty, with buttons. A click puts the definition into @entry, and then
 * activates that or, if there are parameters to fill in, selects them. */
void rf_list_definitions(GtkBox *box, const RfModel *model, GtkEntry *entry);
/* Has the icon at the end of @entry list those of the model shown. It borrows @simulator. */
void rf_offer_definitions(GtkEntry *entry, RfSimulator *simulator);
