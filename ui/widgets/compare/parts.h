/* The parts of the Compare view. Those that are attached keep a reference to the comparison. */
#pragma once

#include "ui/widgets/compare/comparison.h"

/* The two graphs, on which the game is played. */
#define RF_TYPE_GAME_VIEW (rf_game_view_get_type())
G_DECLARE_FINAL_TYPE(RfGameView, rf_game_view, RF, GAME_VIEW, AdwBin)
void rf_game_view_attach(RfGameView *self, RfComparison *comparison);

/* An entry for a formula, and whether it holds of each process. */
#define RF_TYPE_FORMULA_PANEL (rf_formula_panel_get_type())
G_DECLARE_FINAL_TYPE(RfFormulaPanel, rf_formula_panel, RF, FORMULA_PANEL, AdwBin)
void rf_formula_panel_attach(RfFormulaPanel *self, RfComparison *comparison,
                             RfSimulator *simulator);
void rf_formula_panel_check(RfFormulaPanel *self, const char *formula);
gboolean rf_formula_panel_is_busy(const RfFormulaPanel *self);

/* These fill an empty @box, for as long as the comparison stays as it is. Their buttons use the
 * actions "compare.observer" and "compare.formula". */
void rf_fill_reasons(GtkBox *box, RfComparison *comparison);
void rf_fill_game(GtkBox *box, RfComparison *comparison);

/* The process shown, by the name that Main passes on to; and `Spec` or the last other process that
 * is no part of it, or "" if there is none. Both are borrowed from @exploration. */
const char *rf_suggest_first(const RfExploration *exploration);
const char *rf_suggest_second(const RfExploration *exploration);

/* A tile for one relation, and bringing it up to date. */
GtkWidget *rf_tile_new(const RfRelation *relation);
void rf_tile_update(GtkWidget *tile, const RfComparison *comparison, const RfRelation *relation);

/* A button that previews and plays one option of the current turn. */
GtkWidget *rf_option_button_new(RfComparison *comparison, guint side, guint option);
/* Yes, No or Undecided, as a coloured sign. */
void rf_show_answer(GtkLabel *label, RfAnswer answer);
/* Names the ranges of input values that an answer rests on. */
void rf_add_ranges(GtkBox *box, const RfModel *model, const GPtrArray *ranged);

enum { RF_LISTED_OPTIONS = 60 };
