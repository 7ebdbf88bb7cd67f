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

/* For a lecture: the recording from now on is that of one more scene, of which @n_left are still to
 * come with it. Its run is shown from that @start. @figure is an SVG to show with it, or NULL. */
void rf_handout_page_begin_scene(RfHandoutPage *page, const char *caption, guint start,
                                 GBytes *figure, guint n_left);
/* Adds the JSON of a @record if it fits or is @needed, and says whether it did. After a record that
 * did not fit, no other may be added. One that is not needed stays only if it is then kept. */
gboolean rf_handout_page_add(RfHandoutPage *page, const char *record, gboolean needed);
void rf_handout_page_keep(RfHandoutPage *page);
/* What part of its room the recording has taken. */
double rf_handout_page_fullness(const RfHandoutPage *page);
GBytes *rf_handout_page_finish(RfHandoutPage *page);
