/* The names of moves, which users type and saved runs store:
 *
 *   SENDER-RECEIVER [ ":" SYMBOL [ ":" N ] ]     LOCATION ":tau" [ ":" N ]
 *   LOCATION ":" SYMBOL ( "!" | "?" ) [ VALUE ] [ ":" N ]
 *
 * N counts, from 1, the moves that the rest of the name fits. A broadcast is named like an output.
 */
#include "core/base/error.h"
#include "core/base/quoting.h"
#include "core/semantics/move.h"

enum { SUGGESTED_MOVES = 12, MOST_SPELLED_MOVES = 20000 };

static GArray *moves_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(RfMove));
}

/* The reactions from @sender to @receiver, or the taus if they are one, on @symbol if given. */
static GArray *matching_reactions(const RfState *state, guint sender, guint receiver,
                                  const char *symbol) {
  GArray *found = moves_new();
  guint first = 0;
  const guint count = rf_state_reactions_between(state, sender, receiver, &first);
  for (guint i = first; i < first + count; i++) {
    const RfMove *move = &state->reactions[i];
    if (rf_move_is_broadcast(move))
      continue;
    if (symbol == NULL || (rf_move_actor(move) == sender &&
                           strcmp(rf_move_symbol(state, move)->name.text, symbol) == 0))
      g_array_append_vals(found, move, 1);
  }
  return found;
}

/* The actions or broadcasts of @location with that label. A NULL @value fits any output. */
static GArray *matching_actions(const RfState *state, guint location, const char *symbol,
                                RfProcKind kind, const RfValue *value, GError **why_not) {
  GArray *found = moves_new();
  guint first = 0;
  const guint count =
      kind == RF_PROC_OUTPUT ? rf_state_reactions_between(state, location, location, &first) : 0;
  for (guint i = first; i < first + count; i++) {
    const RfMove *own = &state->reactions[i];
    if (rf_move_is_broadcast(own) && (value == NULL || own->value == value) &&
        strcmp(rf_move_symbol(state, own)->name.text, symbol) == 0)
      g_array_append_vals(found, own, 1);
  }
  for (RfPort port = {location, 0}; port.offer < state->locations[location].sum->n_offers;
       port.offer++) {
    const RfProc *prefix = rf_state_offer(state, port)->prefix;
    RfMove move;
    if (prefix->kind == kind && strcmp(prefix->symbol->name.text, symbol) == 0 &&
        rf_state_port_is_public(state, port) &&
        rf_move_for_port(state, port, value, &move,
                         why_not != NULL && *why_not == NULL ? why_not : NULL) &&
        (value == NULL || move.value == value))
      g_array_append_val(found, move);
  }
  return found;
}

char *rf_move_message(const RfState *state, const RfMove *move) {
  RfPrinter printer = rf_printer_for_string(state->model->store,
                                            g_string_new(rf_move_symbol(state, move)->name.text));
  if (move->value != NULL)
    rf_print_arguments(&printer, move->value);
  return g_string_free(printer.sink, FALSE);
}

/* Of an action, or of a broadcast as if it were an output. */
static char *spell_action(const RfState *state, const RfMove *move) {
  GString *label = g_string_new(rf_move_symbol(state, move)->name.text);
  g_string_append_c(label, move->kind == RF_MOVE_INPUT ? '?' : '!');
  if (move->value != NULL)
    rf_value_append(move->value, label);
  return g_string_free(label, FALSE);
}

char *rf_move_label(const RfState *state, const RfMove *move) {
  return rf_move_is_action(move) ? spell_action(state, move) : g_strdup("tau");
}

char *rf_move_list_receivers(const RfState *state, const RfMove *move) {
  GString *names = g_string_new(NULL);
  RF_EACH_RECEIVER (port, move)
    g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                           state->locations[port->location].name);
  return g_string_free(names, FALSE);
}

char *rf_move_name(const RfState *state, const RfMove *move) {
  const guint at = rf_move_actor(move);
  GString *name = g_string_new(state->locations[at].name);
  g_autoptr(GArray) alike = NULL;
  if (move->kind == RF_MOVE_REACTION && !rf_move_is_broadcast(move)) {
    const guint receiver = rf_move_participants(move)[1].location;
    guint first = 0;
    g_string_append_printf(name, "-%s", state->locations[receiver].name);
    if (rf_state_reactions_between(state, at, receiver, &first) == 1)
      return g_string_free(name, FALSE);
    g_string_append_printf(name, ":%s", rf_move_symbol(state, move)->name.text);
    alike = matching_reactions(state, at, receiver, rf_move_symbol(state, move)->name.text);
  } else {
    g_autofree char *label =
        move->kind == RF_MOVE_TAU ? g_strdup("tau") : spell_action(state, move);
    const RfProc *prefix = rf_state_offer(state, rf_move_participants(move)[0])->prefix;
    g_string_append_printf(name, ":%s", label);
    alike = move->kind == RF_MOVE_TAU ? matching_reactions(state, at, at, NULL)
                                      : matching_actions(state, at, prefix->symbol->name.text,
                                                         prefix->kind, move->value, NULL);
  }
  for (guint i = rf_move_is_broadcast(move) ? 1 : 0; i < alike->len && alike->len > 1; i++)
    if (rf_move_equal(&g_array_index(alike, RfMove, i), move))
      g_string_append_printf(name, ":%u", i + 1);
  return g_string_free(name, FALSE);
}

static char *join_names(const RfState *state, const RfMove *moves, guint n_moves,
                        const char *between) {
  GString *names = g_string_new(NULL);
  for (guint i = 0; i < n_moves; i++) {
    g_autofree char *name = rf_move_name(state, &moves[i]);
    g_string_append_printf(names, "%s%s", i > 0 ? between : "", name);
  }
  return g_string_free(names, FALSE);
}

char *rf_moves_name(const RfState *state, const RfMove *moves, guint n_moves) {
  return join_names(state, moves, n_moves, "+");
}

static char *suggest(const RfState *state, const RfMove *moves, guint n_moves) {
  g_autofree char *names = join_names(state, moves, MIN(n_moves, SUGGESTED_MOVES), ", ");
  return g_strconcat(names, n_moves > SUGGESTED_MOVES ? ", …" : "", NULL);
}

GPtrArray *rf_split_outside_brackets(const char *text, char separator) {
  GPtrArray *pieces = g_ptr_array_new_with_free_func(g_free);
  gint depth = 0;
  for (const char *at = text;; at++) {
    while (*at == '"' && rf_skip_string(at) != NULL)
      at = rf_skip_string(at);
    depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    if (*at == '\0' || (*at == separator && depth == 0)) {
      g_ptr_array_add(pieces, g_strstrip(g_strndup(text, (gsize)(at - text))));
      text = at + 1;
    }
    if (*at == '\0')
      return pieces;
  }
}

guint rf_state_location_named(const RfState *state, const char *written, GError **error) {
  g_autoptr(GString) name = g_string_new(NULL);
  for (const char *at = written, *end; *at != '\0'; at = end) {
    end = *at == '"' && rf_skip_string(at) != NULL ? rf_skip_string(at) : at + 1;
    g_string_append_len(name, at, *at != ' ' ? end - at : 0);
  }
  const guint location = rf_state_find_location(state, name->str);
  if (location == RF_NONE)
    g_set_error(error, RF_ERROR, RF_ERROR_INPUT, _("there is no location “%s”"), name->str);
  return location;
}

static GArray *labelled_actions(const RfState *state, guint location, const char *label,
                                GError **error) {
  /* A name from another dialect may itself hold either mark, and then carries no value. */
  const char *quoted = *label == '"' ? rf_skip_string(label) : NULL;
  const gsize start = quoted != NULL ? (gsize)(quoted - label) : 0;
  const gsize mark = g_str_has_suffix(label, "!") || g_str_has_suffix(label, "?")
                         ? strlen(label) - 1
                         : start + strcspn(label + start, "!?");
  g_autofree char *symbol = g_strndup(label, mark);
  const RfValue *value = NULL;
  if (label[mark] != '\0' && label[mark + 1] != '\0') {
    value = rf_model_read_value(state->model, label + mark + 1, error);
    if (value == NULL)
      return NULL;
  }
  if (label[mark] == '\0')
    return moves_new();
  g_autoptr(GError) why_not = NULL;
  g_autoptr(GArray) found =
      matching_actions(state, location, symbol, label[mark] == '!' ? RF_PROC_OUTPUT : RF_PROC_INPUT,
                       value, &why_not);
  if (found->len == 0 && why_not != NULL)
    return rf_fail(error, g_steal_pointer(&why_not));
  return g_steal_pointer(&found);
}

/* Stored runs of pseuCo's programs may have a τ in italics or bold as an input. */
static gboolean names_tau(const RfModel *model, const char *qualifier) {
  g_autofree char *word = g_strndup(qualifier, strcspn(qualifier, "?"));
  g_autofree char *plain = g_utf8_normalize(word, -1, G_NORMALIZE_NFKC);
  return g_str_equal(qualifier, "tau") || g_str_equal(qualifier, "τ") ||
         (g_str_equal(plain, "τ") && !g_hash_table_contains(model->symbol_by_name, word));
}

static GArray *candidates(const RfState *state, const char *place, const char *qualifier,
                          GError **error) {
  g_autoptr(GPtrArray) names = rf_split_outside_brackets(place, '-');
  const guint p = rf_state_location_named(state, names->pdata[0], error);
  const guint q =
      p != RF_NONE ? rf_state_location_named(state, names->pdata[names->len - 1], error) : RF_NONE;
  if (q == RF_NONE)
    return NULL;
  if (names->len > 2)
    return moves_new();
  if (p != q && rf_state_find_edge(state, p, q) == RF_NONE)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("no edge joins %s and %s"),
                                       state->locations[p].name, state->locations[q].name));
  if (p != q)
    return matching_reactions(state, p, q, qualifier);
  if (qualifier == NULL || names_tau(state->model, qualifier))
    return matching_reactions(state, p, p, NULL);
  return labelled_actions(state, p, qualifier, error);
}

static GError *with_reactions(const RfState *state, GError *error) {
  g_autofree char *names = suggest(state, state->reactions, state->n_reactions);
  if (state->n_reactions == 0)
    return rf_error_hint(error, _("this state has no reaction"));
  return rf_error_hint(error, _("the reactions here are %s"), names);
}

static gboolean parse_move(const RfState *state, const char *text, RfMove *move, GError **error) {
  g_autoptr(GPtrArray) parts = rf_split_outside_brackets(text, ':');
  GError *failure = NULL;
  g_autoptr(GArray) found =
      candidates(state, parts->pdata[0], parts->len > 1 ? parts->pdata[1] : NULL, &failure);
  if (found == NULL)
    return rf_refuse(error, parts->len > 1 && strpbrk(parts->pdata[1], "!?") != NULL
                                ? failure
                                : with_reactions(state, failure));
  guint64 number = 1;
  if (found->len == 0 || parts->len > 3 ||
      (parts->len == 3 &&
       !g_ascii_string_to_unsigned(parts->pdata[2], 10, 1, found->len, &number, NULL)))
    return rf_refuse(error, with_reactions(state, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                                               _("there is no move “%s”"), text)));
  /* A broadcast's first combination needs no number. */
  gboolean is_one_broadcast = TRUE;
  for (guint i = 0; i < found->len; i++)
    is_one_broadcast &=
        rf_move_is_broadcast(&g_array_index(found, RfMove, i)) &&
        g_array_index(found, RfMove, i).value == g_array_index(found, RfMove, 0).value;
  if (found->len > 1 && parts->len < 3 && !is_one_broadcast) {
    g_autofree char *names = suggest(state, &g_array_index(found, RfMove, 0), found->len);
    return rf_refuse(error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                                       _("“%s” could be several moves"), text),
                                          _("write one of %s"), names));
  }
  *move = g_array_index(found, RfMove, number - 1);
  return TRUE;
}

static GArray *parse_moves(const RfState *state, const char *text, GError **error) {
  g_autoptr(GPtrArray) names = rf_split_outside_brackets(text, '+');
  g_autoptr(GArray) moves = g_array_set_size(moves_new(), names->len);
  for (guint i = 0; i < names->len; i++)
    if (!parse_move(state, names->pdata[i], &g_array_index(moves, RfMove, i), error))
      return NULL;
  return g_steal_pointer(&moves);
}

/* Of the moves whose names @text starts with, the one with the longest; its @length may be 0. */
static RfMove longest_move_at(const GArray *moves, const GPtrArray *names, const char *text,
                              gsize *length) {
  RfMove found = {0};
  *length = 0;
  for (guint i = 0; i < names->len; i++) {
    const gsize own = strlen(names->pdata[i]);
    if (own > *length && g_str_has_prefix(text, names->pdata[i]) &&
        (text[own] == '\0' || text[own] == '+')) {
      *length = own;
      found = g_array_index(moves, RfMove, i);
    }
  }
  return found;
}

/* Another tool's symbol may be any text, such as "+", and then no grammar takes a name apart. So
 * this compares @text with the names that the state's moves have. */
static GArray *recognise_moves(const RfState *state, const char *text) {
  g_autoptr(GArray) all = rf_state_actions(state, NULL);
  all = g_array_append_vals(all != NULL ? all : moves_new(), state->reactions, state->n_reactions);
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) moves = moves_new();
  for (guint i = 0; i < all->len && all->len <= MOST_SPELLED_MOVES; i++)
    g_ptr_array_add(names, rf_move_name(state, &g_array_index(all, RfMove, i)));
  for (gsize length = 0;; text += length + 1) {
    const RfMove move = longest_move_at(all, names, text, &length);
    if (length == 0)
      return NULL;
    g_array_append_val(moves, move);
    if (text[length] == '\0')
      return g_steal_pointer(&moves);
  }
}

/* Words are composed when a model is read, but strings are not. */
GArray *rf_moves_parse(const RfState *state, const char *text, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GArray *moves = parse_moves(state, valid, NULL);
  moves = moves != NULL ? moves : recognise_moves(state, valid);
  g_autofree char *composed = moves == NULL ? g_utf8_normalize(valid, -1, G_NORMALIZE_NFC) : NULL;
  return moves != NULL ? moves : parse_moves(state, composed, error);
}
