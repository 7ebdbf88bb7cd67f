/* How locations and moves are worded, on cards and in the window alike. */
#pragma once

#include "core/semantics/step.h"
#include "ui/diagram/text/text.h"

/* The set of symbols that the cards of @state show under more than one scope. They are written with
 * their scope's number, or a viewer could not tell why two neighbours do not react. May be NULL
 * below. */
GHashTable *rf_ambiguous_symbols(const RfState *state);

void rf_set_term(RfTypesetter *typesetter, const RfState *state, guint location,
                 GHashTable *ambiguous);
/* Its prefixes, joined by "+". */
void rf_set_offers(RfTypesetter *typesetter, const RfState *state, guint location,
                   GHashTable *ambiguous);
/* "f(5)" or "τ"; the symbol of an output to the environment is overlined. */
void rf_set_message(RfTypesetter *typesetter, const RfState *state, const RfMove *move,
                    GHashTable *ambiguous);
/* The same, without the value. */
void rf_set_symbol(RfTypesetter *typesetter, const RfState *state, const RfMove *move,
                   GHashTable *ambiguous);
/* Its moves: "τ" and the message for a reaction, and the paper's label for an action. */
void rf_set_step(RfTypesetter *typesetter, const RfStep *step);
/* The child @index that @port would get from @move, or "?" if it cannot take the value. */
void rf_set_child(RfTypesetter *typesetter, const RfState *state, const RfMove *move, RfPort port,
                  guint index, GHashTable *ambiguous);
