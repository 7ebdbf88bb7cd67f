#include "ui/diagram/handout/records.h"

#include "core/base/error.h"
#include "core/semantics/deadlock.h"
#include "ui/diagram/picture/sentences.h"
#include "ui/diagram/scene/legend.h"

enum { LABEL_CHARS = 64 };

/* "3 → 1", or "1" */
static void set_ends(RfTypesetter *typesetter, const RfState *state, const RfMove *move) {
  g_autofree char *actor = rf_location_title(state, rf_move_actor(move));
  rf_typesetter_add(typesetter, actor, RF_STYLE_SANS);
  RF_EACH_RECEIVER (port, move) {
    rf_typesetter_add(typesetter, port == rf_move_participants(move) + 1 ? " → " : ", ",
                      RF_STYLE_SANS);
    g_autofree char *receiver = rf_location_title(state, port->location);
    rf_typesetter_add(typesetter, receiver, RF_STYLE_SANS);
  }
}

static void set_message(RfTypesetter *typesetter, const RfState *state, const RfMove *move) {
  rf_set_message(typesetter, state, move, NULL);
}

/* [name, symbol, whether the environment takes part, ends, message, outcome, sentence] */
static void add_move(RfRecording *recording, const RfState *state, const RfMove *moves,
                     guint n_moves) {
  static void (*const setters[])(RfTypesetter *, const RfState *,
                                 const RfMove *) = {set_ends, set_message, rf_set_outcome};
  const RfSymbol *symbol = rf_move_symbol(state, moves);
  g_autofree char *name = rf_moves_name(state, moves, n_moves);
  rf_recording_begin(recording);
  rf_recording_add_string(recording, name);
  rf_recording_add_string(recording, symbol != NULL ? symbol->name.text : "");
  rf_recording_add_integer(recording, rf_move_is_action(moves));
  for (gsize part = 0; part < G_N_ELEMENTS(setters); part++) {
    RfTypesetter typesetter;
    rf_typesetter_init(&typesetter, state->model->store, LABEL_CHARS);
    for (guint i = 0; i < n_moves; i++) {
      rf_typesetter_add(&typesetter, i > 0 ? ",  " : "", 0);
      setters[part](&typesetter, state, &moves[i]);
    }
    g_autoptr(RfText) label = rf_typesetter_finish(&typesetter);
    rf_recording_add_label(recording, label);
  }
  g_autoptr(GString) sentences = g_string_new(NULL);
  for (guint i = 0; i < n_moves; i++) {
    g_autofree char *sentence = rf_move_sentence(state, &moves[i]);
    g_string_append_printf(sentences, "%s%s", i > 0 ? "; " : "", sentence);
  }
  rf_recording_add_string(recording, sentences->str);
  rf_recording_end_item(recording, RF_TABLE_MOVES);
}

/* Which values its inputs from the environment have. */
static char *inputs_sentence(const RfArrival *arrival) {
  const RfState *state = arrival->picture->state;
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  for (guint i = state->n_reactions; i < arrival->moves->len; i++) {
    const RfMove *move = &g_array_index(arrival->moves, RfMove, i);
    const RfSymbol *symbol = rf_move_symbol(state, move);
    if (move->kind == RF_MOVE_INPUT && move->value != NULL &&
        !g_ptr_array_find(symbols, symbol, NULL))
      g_ptr_array_add(symbols, (gpointer)symbol);
  }
  return rf_ranges_sentence(state->model, symbols, " ");
}

/* Its number; or, the first time, [counts, sign, whether it is a deadlock, remark, [move, ...],
 * inputs, [task that it meets, ...]]. */
static void add_state(const RfRecorder *recorder, RfRecording *recording,
                      const RfArrival *arrival) {
  if (arrival->number != RF_NONE) {
    rf_recording_add_integer(recording, arrival->number);
    return;
  }
  const RfState *state = arrival->picture->state;
  const gboolean blocked = rf_state_is_deadlock(state) && !rf_state_has_ended(state);
  g_autofree char *counts = rf_state_sentence(state);
  g_autofree char *remark =
      arrival->unlisted != NULL
          ? g_strdup_printf(_("Not all moves are listed: %s."), arrival->unlisted->message)
      : rf_state_is_deadlock(state) ? rf_deadlock_sentences(state, "\n")
                                    : g_strdup("");
  rf_recording_begin(recording);
  rf_recording_add_string(recording, counts);
  rf_recording_add_string(recording, rf_state_sign(state) != NULL ? rf_state_sign(state) : "");
  rf_recording_add_integer(recording, blocked);
  rf_recording_add_string(recording, remark);
  rf_recording_begin(recording);
  for (guint i = 0; i < arrival->moves->len; i++)
    add_move(recording, state, &g_array_index(arrival->moves, RfMove, i), 1);
  rf_recording_end(recording);
  g_autofree char *inputs = inputs_sentence(arrival);
  rf_recording_add_string(recording, inputs);
  rf_recording_begin(recording);
  for (guint task = 0; task < recorder->opening->tasks->len; task++)
    if (recorder->opening->meets(recorder->opening->data, task, state))
      rf_recording_add_integer(recording, task);
  rf_recording_end(recording);
  rf_recording_end(recording);
}

/* Of a line's two messages, each stands for the reactions that go its way. */
static GArray *moves_on_line(const RfPicture *picture, guint line, const char *kind) {
  GArray *moves = rf_picture_reactions_at(picture, (RfHit){RF_HIT_LINE, line});
  const RfLabel *messages = picture->links[line].messages;
  const RfEdge ends = picture->framing->lines[line].ends;
  const gboolean is_reply = g_str_equal(kind, "reply");
  if ((!is_reply && !g_str_equal(kind, "message")) || messages[0].text == NULL ||
      messages[1].text == NULL)
    return moves;
  for (guint i = moves->len; i-- > 0;) {
    const guint sender = rf_move_actor(&picture->state->reactions[g_array_index(moves, guint, i)]);
    if (rf_framing_holds(picture->framing, ends.a, sender) == is_reply)
      g_array_remove_index(moves, i);
  }
  return moves;
}

static GArray *moves_on_card(const RfArrival *arrival, guint location) {
  GArray *moves = rf_picture_reactions_at(arrival->picture, (RfHit){RF_HIT_TAU, location});
  for (guint i = arrival->picture->state->n_reactions; i < arrival->moves->len; i++)
    if (rf_move_actor(&g_array_index(arrival->moves, RfMove, i)) == location)
      g_array_append_val(moves, i);
  return moves;
}

/* The moves (guint) that a click on @group can mean, or NULL. @nodes has each name's node, plus 1.
 */
static GArray *moves_at(const RfArrival *arrival, GHashTable *nodes, const RfGroup *group) {
  static const char *const on_lines[] = {"edge", "bundle", "message", "reply", NULL};
  const RfFraming *framing = arrival->picture->framing;
  const guint node = GPOINTER_TO_UINT(g_hash_table_lookup(nodes, group->name)) - 1;
  const guint other = GPOINTER_TO_UINT(g_hash_table_lookup(nodes, group->other)) - 1;
  if (node == RF_NONE)
    return NULL;
  if (g_str_equal(group->kind, "location"))
    return moves_on_card(arrival, node);
  if (g_str_equal(group->kind, "count"))
    return rf_picture_reactions_at(arrival->picture, (RfHit){RF_HIT_COUNT, node});
  const guint line = other != RF_NONE && g_strv_contains(on_lines, group->kind)
                         ? rf_framing_find_line(framing, node, other)
                         : RF_NONE;
  return line != RF_NONE ? moves_on_line(arrival->picture, line, group->kind) : NULL;
}

/* [[group, move, ...], ...], as indices. */
static void add_targets(RfRecording *recording, const RfArrival *arrival, const RfFilm *film) {
  const RfFraming *framing = arrival->picture->framing;
  g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);
  for (guint node = 0; node < rf_framing_count_nodes(framing); node++)
    g_hash_table_insert(nodes, (gpointer)framing->nodes[node].name, GUINT_TO_POINTER(node + 1));
  rf_recording_begin(recording);
  for (guint g = 0; g < film->groups->len; g++) {
    g_autoptr(GArray) moves = moves_at(arrival, nodes, &g_array_index(film->groups, RfGroup, g));
    if (moves == NULL || moves->len == 0)
      continue;
    rf_recording_begin(recording);
    rf_recording_add_integer(recording, g);
    for (guint i = 0; i < moves->len; i++)
      rf_recording_add_integer(recording, g_array_index(moves, guint, i));
    rf_recording_end(recording);
  }
  rf_recording_end(recording);
}

/* [key, ...] */
static void add_legend(const RfRecorder *recorder, RfRecording *recording,
                       const RfPicture *picture) {
  g_autoptr(RfLegend) legend = rf_legend_new();
  rf_legend_note(legend, picture, &recorder->filming.view);
  rf_recording_begin(recording);
  for (guint i = 0; i < legend->len; i++) {
    const RfLegendEntry *entry = &g_array_index(legend, RfLegendEntry, i);
    g_autoptr(RfScene) day = rf_scene_new(recorder->filming.view.theme);
    g_autoptr(RfScene) night = rf_scene_new(recorder->filming.night);
    rf_legend_add_swatch(day, entry, (RfPoint){0, 0});
    rf_legend_add_swatch(night, entry, (RfPoint){0, 0});
    g_autoptr(RfFilm) film = rf_film_new_still(day, night);
    rf_recording_begin(recording);
    rf_recording_add_integer(recording, entry->key);
    rf_recording_add_string(recording, entry->caption);
    rf_recording_add_film(recording, film);
    rf_recording_end_item(recording, RF_TABLE_KEYS);
  }
  rf_recording_end(recording);
}

/* [state, film, [left, top, right, bottom], legend, targets, [x, y] of what has fired] */
static void add_arrival(const RfRecorder *recorder, RfRecording *recording,
                        const RfArrival *arrival) {
  const RfFilm *film = arrival->film;
  const RfPoint corner = rf_box_corner(film->bounds);
  rf_recording_begin(recording);
  add_state(recorder, recording, arrival);
  rf_recording_add_film(recording, film);
  rf_recording_begin(recording);
  rf_recording_add_integer(recording, llround(corner.x));
  rf_recording_add_integer(recording, llround(corner.y));
  rf_recording_add_integer(recording, llround(corner.x + film->bounds.width));
  rf_recording_add_integer(recording, llround(corner.y + film->bounds.height));
  rf_recording_end(recording);
  add_legend(recorder, recording, arrival->picture);
  add_targets(recording, arrival, film);
  const RfPicture *picture = arrival->picture;
  RfBox fired = RF_EMPTY_BOX;
  for (guint i = 0; picture->step != NULL && i < picture->state->n_locations; i++)
    if (picture->step->child[i] != RF_NONE)
      fired = rf_box_union(fired, picture->boxes[i]);
  rf_recording_begin(recording);
  rf_recording_add_integer(recording, llround((fired.width >= 0 ? fired : film->bounds).centre.x));
  rf_recording_add_integer(recording, llround((fired.width >= 0 ? fired : film->bounds).centre.y));
  rf_recording_end(recording);
  rf_recording_end(recording);
}

static void add_strings(RfRecording *recording, const GPtrArray *strings) {
  rf_recording_begin(recording);
  for (guint i = 0; i < strings->len; i++)
    rf_recording_add_string(recording, strings->pdata[i]);
  rf_recording_end(recording);
}

/* [file name, download, text, [step, ...], [task, ...], arrival] */
char *rf_record_opening(RfRecorder *recorder, const RfArrival *arrival) {
  const RfOpening *opening = recorder->opening;
  RfRecording *recording = &recorder->recording;
  rf_recording_begin(recording);
  rf_recording_add_string(recording, opening->file);
  rf_recording_add_string(recording, opening->download);
  rf_recording_add_string(recording, opening->text);
  add_strings(recording, opening->run);
  add_strings(recording, opening->tasks);
  add_arrival(recorder, recording, arrival);
  return rf_recording_end_record(recording);
}

/* [from, move, arrival] */
char *rf_record_step(RfRecorder *recorder, guint from, const RfArrival *arrival) {
  const RfStep *step = arrival->picture->step;
  RfRecording *recording = &recorder->recording;
  rf_recording_begin(recording);
  rf_recording_add_integer(recording, from);
  add_move(recording, step->before, step->moves, step->n_moves);
  add_arrival(recorder, recording, arrival);
  return rf_recording_end_record(recording);
}

/* [from, move, sentence] */
char *rf_record_refusal(RfRecorder *recorder, guint from, const RfState *state, const RfMove *move,
                        const GError *why) {
  const RfPlace *place = &rf_error_details(why)->place;
  g_autofree char *sentence =
      place->file != NULL
          ? g_strdup_printf(_("This move fails in line %u: %s."), place->start.line, why->message)
          : g_strdup_printf(_("This move cannot be shown: %s."), why->message);
  RfRecording *recording = &recorder->recording;
  rf_recording_begin(recording);
  rf_recording_add_integer(recording, from);
  add_move(recording, state, move, 1);
  rf_recording_add_string(recording, sentence);
  return rf_recording_end_record(recording);
}
