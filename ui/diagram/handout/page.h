/* A hand-out's page: the files of data/handout/, round a compressed recording of no more than a
 * budget.
 */
#pragma once

#include "ui/diagram/scene/film.h"

typedef struct RfHandoutPage RfHandoutPage;

/* @budget is in bytes, for the whole page. */
RfHandoutPage *rf_handout_page_new(const char *title, const RfFilmOptions *filming, gsize budget);
void rf_handout_page_free(RfHandoutPage *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfHandoutPage, rf_handout_page_free)

/* Adds the JSON of a @record if it fits or is @needed, and says whether it did. After a record that
 * did not fit, no other may be added. */
gboolean rf_handout_page_add(RfHandoutPage *page, const char *record, gboolean needed);
GBytes *rf_handout_page_finish(RfHandoutPage *page);
