/* The parts of the Compare view. Those that are attached keep a reference to the comparison. */
#pragma once

#include "ui/diagram/board/map-pair.h"
#include "ui/widgets/compare/comparison.h"
#include "ui/widgets/export/export-dialog.h"

#define RF_TYPE_SPECTRUM (rf_spectrum_get_type())
G_DECLARE_FINAL_TYPE(RfSpectrum, rf_spectrum, RF, SPECTRUM, GtkWidget)
void rf_spectrum_attach(RfSpectrum *self, RfComparison *comparison);

/* The two transition systems, on which the game can be played too. */
#define RF_TYPE_SYSTEMS_VIEW (rf_systems_view_get_type())
G_DECLARE_FINAL_TYPE(RfSystemsView, rf_systems_view, RF, SYSTEMS_VIEW, AdwBin)
void rf_systems_view_attach(RfSystemsView *self, RfComparison *comparison);
/* Whether the runs behind a no take the game's place. */
void rf_systems_view_show_witness(RfSystemsView *self, gboolean shows_witness);
/* Borrowed; NULL while there is none. */
RfMapPair *rf_systems_view_pair(const RfSystemsView *self);
gboolean rf_systems_view_is_busy(const RfSystemsView *self);

/* The two graphs, on which the game is played. */
#define RF_TYPE_GAME_VIEW (rf_game_view_get_type())
G_DECLARE_FINAL_TYPE(RfGameView, rf_game_view, RF, GAME_VIEW, AdwBin)
void rf_game_view_attach(RfGameView *self, RfComparison *comparison);

/* These fill an empty @box, for as long as the comparison stays as it is. Their buttons use the
 * actions "compare.observer", "compare.formula" and "compare.replay". */
void rf_fill_reasons(GtkBox *box, RfComparison *comparison);
void rf_fill_game(GtkBox *box, RfComparison *comparison);

/* The process shown, by the name that Main passes on to; and `Spec` or the last other process that
 * is no part of it, or "" if there is none. Both are borrowed from @exploration. */
const char *rf_suggest_first(const RfExploration *exploration);
const char *rf_suggest_second(const RfExploration *exploration);

/* These borrow their argument. */
RfExportable rf_exportable_for_board(RfBoard *board);
RfExportable rf_exportable_for_map_pair(RfMapPair *pair);

/* For the @options (guint) of one @side that lie under the pointer. The first returns a cursor's
 * name; the second plays one, or lists several in @chooser. */
const char *rf_point_at_options(RfComparison *comparison, GtkPopover *chooser, guint side,
                                const GArray *options);
void rf_choose_among_options(RfComparison *comparison, GtkPopover *chooser, guint side,
                             const GArray *options, RfPoint pixel);

/* Yes, No or Undecided. */
const char *rf_answer_word(RfAnswer answer);
/* The same, as a coloured sign. */
void rf_show_answer(GtkLabel *label, RfAnswer answer);
/* Names the ranges of input values that an answer rests on. */
void rf_add_ranges(GtkBox *box, const RfModel *model, const GPtrArray *ranged);

enum { RF_LISTED_OPTIONS = 60 };
