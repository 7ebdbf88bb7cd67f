/* How locations and moves are worded, on cards and in the window alike. */
#pragma once

#include "core/explore/space.h"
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
/* The children that @move makes, after the names of their parents. */
void rf_set_outcome(RfTypesetter *typesetter, const RfState *state, const RfMove *move);

/* A transition's label: "τ", or its actions. */
void rf_set_label(RfTypesetter *typesetter, const RfLabelInfo *label);
/* All its locations, less the spent ones but for one `0`. Restrictions are left out. */
void rf_set_state(RfTypesetter *typesetter, const RfState *state);

typedef struct {
  GHashTable *ambiguous;
  gboolean named;    /* each term stands in brackets, with its location's name below */
  gboolean unfolded; /* a constant is written as its summands */
  guint most_chars;  /* for each term */
} RfTermStyle;

/* The graph on some @locations (guint), as one term. */
void rf_set_locations(RfTypesetter *typesetter, const RfState *state, const GArray *locations,
                      RfTermStyle style);
/* The summand at @port, with its children. */
void rf_set_offer(RfTypesetter *typesetter, const RfState *state, RfPort port, RfTermStyle style);
/* A location's summands, whether or not it holds a constant. */
void rf_set_sum(RfTypesetter *typesetter, const RfState *state, guint location,
                GHashTable *ambiguous);
