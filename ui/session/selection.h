/* What the user has selected, picked or is pointing at in one state. The moves on offer are
 * numbered: the reactions, then each public input and output. Copies share their parts, so a part
 * is replaced and never changed. */
#pragma once

#include "ui/diagram/scene/compose.h"
#include "ui/document/exploration.h"

/* Moves that are to fire as one step. */
typedef struct {
  RfMoveSet *set;
  GHashTable *numbers; /* of each -> its place in the set */
} RfPicks;

typedef struct {
  RfState *state;     /* may be NULL */
  GArray *ports;      /* RfPort: the public ones */
  GHashTable *values; /* "location symbol" -> the text typed for that input */
  guint current;      /* RF_NONE only if there is no move */
  RfPicks *picks;     /* NULL if there are none */
  GArray *previewed;  /* guint: moves */
  guint location;     /* or RF_NONE */
  GArray *ringed;     /* guint: locations */
  GArray *focused;    /* RfMove: those previewed, else those picked, else the current one */
} RfSelection;

/* It keeps the typed values and the location of the selection @before, which may be NULL. */
RfSelection rf_selection_new(RfState *state, const RfSelection *before);
RfSelection rf_selection_copy(const RfSelection *selection);
void rf_selection_clear(RfSelection *selection);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfSelection, rf_selection_clear)

guint rf_selection_count_moves(const RfSelection *selection);
/* Always sets @move. For an input, it fails if the text of its value is not fit. */
gboolean rf_selection_move(const RfSelection *selection, guint number, RfMove *move,
                           GError **error);
/* The text that an input would receive. */
char *rf_selection_value(const RfSelection *selection, guint number);

guint rf_selection_count_picked(const RfSelection *selection);
gboolean rf_selection_is_picked(const RfSelection *selection, guint number);
/* If the move cannot join those picked, the error says why. */
gboolean rf_selection_may_pick(const RfSelection *selection, guint number, GError **error);

/* Has the user said which move is to fire, other than the first? */
static inline gboolean rf_selection_has_choice(const RfSelection *selection) {
  return (selection->current != 0 && selection->current != RF_NONE) || selection->picks != NULL;
}

/* It borrows from @selection. */
RfFocus rf_selection_focus(const RfSelection *selection);

/* These change a selection that is not shared yet. */

void rf_selection_set_current(RfSelection *selection, guint number);
void rf_selection_set_value(RfSelection *selection, guint number, const char *text);
/* Picks those of the moves with these @numbers that can join the ones before them. */
void rf_selection_set_picks(RfSelection *selection, const guint *numbers, guint count);
/* The numbers (guint) of those picked, in the order of their picking. */
GArray *rf_selection_list_picks(const RfSelection *selection);
void rf_selection_set_previewed(RfSelection *selection, const guint *numbers, guint count);
void rf_selection_set_ringed(RfSelection *selection, const guint *locations, guint count);
