/* Moves: listing them, which can go together, and their names. */
#pragma once

#include "core/semantics/state.h"

static inline gboolean rf_move_is_action(const RfMove *move) {
  return move->kind == RF_MOVE_OUTPUT || move->kind == RF_MOVE_INPUT;
}

gboolean rf_move_equal(const RfMove *a, const RfMove *b);

/* NULL for `tau`. */
const RfSymbol *rf_move_symbol(const RfState *state, const RfMove *move);

/* Every action, as an array of RfMove: each public output, and each public input once for each
 * value in its range. Fails past RF_LIMIT_RANGE or RF_LIMIT_MOVES. */
GArray *rf_state_actions(const RfState *state, GError **error);

/* The action of a public @port. An input takes @value, and fails if it cannot. */
gboolean rf_move_for_port(const RfState *state, RfPort port, const RfValue *value, RfMove *move,
                          GError **error);

/* A set of moves that may fire as one step. It borrows its state. */
typedef struct {
  const RfState *state;
  GArray *moves;       /* RfMove */
  GHashTable *busy;    /* the locations that take part */
  GHashTable *hushed;  /* the neighbours of those that broadcast */
  GHashTable *actions; /* a symbol or co-symbol -> the index of its action, from 1 */
} RfMoveSet;

RfMoveSet *rf_move_set_new(const RfState *state);
void rf_move_set_free(RfMoveSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfMoveSet, rf_move_set_free)

/* If @move cannot join, the error says why. */
gboolean rf_move_set_admits(const RfMoveSet *set, const RfMove *move, GError **error);
gboolean rf_move_set_add(RfMoveSet *set, const RfMove *move, GError **error);

/* The symbol and value of a move that is no `tau`: "f(5)". */
char *rf_move_message(const RfState *state, const RfMove *move);
/* The names of the locations that receive it, with commas between. */
char *rf_move_list_receivers(const RfState *state, const RfMove *move);
/* "tau", "f?1", "send!(End,0)", "a!" */
char *rf_move_label(const RfState *state, const RfMove *move);

/* The name that rf_moves_parse() reads back: "3-1", "3-1:f", "3-1:f:2", "1:tau", "1:f?5". A
 * broadcast is named like an output. */
char *rf_move_name(const RfState *state, const RfMove *move);
/* The names of @moves, joined by "+". */
char *rf_moves_name(const RfState *state, const RfMove *moves, guint n_moves);

/* An array of RfMove, from names joined by "+". */
GArray *rf_moves_parse(const RfState *state, const char *text, GError **error);

/* The location that a user means by @written, where blanks count only inside strings; or RF_NONE.
 */
guint rf_state_location_named(const RfState *state, const char *written, GError **error);

/* Splits at each @separator outside brackets, and trims the pieces. */
GPtrArray *rf_split_outside_brackets(const char *text, char separator);
