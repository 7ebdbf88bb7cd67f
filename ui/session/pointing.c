/* What pointing at a part of the picture does, and what a click on it means. */
#include "core/base/error.h"
#include "ui/session/intents.h"

/* Nothing, if the picture has no such part. */
static RfHit checked(const RfSession *session, RfHit hit) {
  const RfFraming *framing = session->exploration->picture->framing;
  const guint first = hit.kind >= RF_HIT_FRAME ? framing->n_locations : 0;
  const guint end = hit.kind == RF_HIT_LINE    ? framing->n_lines
                    : hit.kind >= RF_HIT_FRAME ? rf_framing_count_nodes(framing)
                                               : framing->n_locations;
  return hit.index >= first && hit.index < end ? hit : (RfHit){RF_HIT_NOTHING};
}

static GArray *actions_at(const RfSelection *selection, guint location) {
  GArray *actions = g_array_new(FALSE, FALSE, sizeof(guint));
  RfMove move;
  for (guint i = selection->state->n_reactions; i < rf_selection_count_moves(selection); i++)
    if (rf_selection_move(selection, i, &move, NULL) && rf_move_actor(&move) == location)
      g_array_append_val(actions, i);
  return actions;
}

/* A broadcast is there once, by its first combination. In plain CCS a card stands for its actions.
 */
static GArray *reactions_at(const RfSession *session, RfHit hit) {
  if (hit.kind == RF_HIT_CARD && session->exploration->model->dialect->is_ccs)
    return actions_at(&session->selection, hit.index);
  GArray *reactions = hit.kind != RF_HIT_NOTHING
                          ? rf_picture_reactions_at(session->exploration->picture, hit)
                          : g_array_new(FALSE, FALSE, sizeof(guint));
  guint *numbers = (guint *)(gpointer)reactions->data;
  guint kept = 0;
  for (guint i = 0, end = 0; i < reactions->len; i++) {
    if (numbers[i] < end)
      continue;
    const guint count = rf_state_combinations(session->selection.state, numbers[i], &numbers[kept]);
    end = numbers[kept++] + count;
  }
  return g_array_set_size(reactions, kept);
}

static void point(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  next->pointed = checked(next, intent->hit);
  g_autoptr(GArray) reactions = reactions_at(next, next->pointed);
  rf_selection_set_previewed(&next->selection, (const guint *)(gconstpointer)reactions->data,
                             reactions->len);
}

const RfIntentType RF_POINT = {RF_NEEDS_EXPLORATION, point};

static void take(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_selection_set_previewed(&next->selection, NULL, 0);
  (next->picking ? &RF_TOGGLE_PICK : &RF_FIRE_MOVE)->apply(next, intent, effects);
}

const RfIntentType RF_TAKE = {RF_NEEDS_EXPLORATION, take};

static void click(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const RfHit hit = checked(next, intent->hit);
  g_autoptr(GArray) reactions = reactions_at(next, hit);
  next->picking = intent->picking;
  if (reactions->len > 1 ||
      (reactions->len == 1 &&
       rf_state_combinations(next->selection.state, g_array_index(reactions, guint, 0),
                             &(guint){0}) > 1))
    effects->choices = g_steal_pointer(&reactions);
  else if (reactions->len == 1)
    take(next, &(RfIntent){.move = g_array_index(reactions, guint, 0)}, effects);
  else if (hit.kind == RF_HIT_FOLD)
    rf_session_queue(
        next,
        &(RfIntent){&RF_FOLD, .frame_or_card = hit.index,
                    .folded =
                        !rf_framing_frame(next->exploration->picture->framing, hit.index)->folded});
  else
    RF_SELECT_LOCATION.apply(
        next, &(RfIntent){.location = hit.kind == RF_HIT_CARD ? hit.index : RF_NONE}, effects);
}

const RfIntentType RF_CLICK = {RF_NEEDS_EXPLORATION, click};

/* The frame at @node or round it that can be folded next, or unfolded; else RF_NONE. */
static guint frame_to_fold(const RfFraming *framing, guint node, const RfIntent *intent) {
  for (; node != RF_NONE; node = framing->nodes[node].parent) {
    const RfFrame *frame = rf_framing_frame(framing, node);
    if (frame != NULL && frame->foldable && frame->folded != intent->folded &&
        (intent->traces || !frame->is_trace))
      break;
  }
  return node;
}

static void fold_here(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const gboolean on_node =
      next->pointed.kind != RF_HIT_NOTHING && next->pointed.kind != RF_HIT_LINE;
  const guint node = on_node ? next->pointed.index : next->selection.location;
  const guint frame = frame_to_fold(next->exploration->picture->framing, node, intent);
  if (frame != RF_NONE)
    rf_session_queue(next, &(RfIntent){&RF_FOLD, .frame_or_card = frame, .folded = intent->folded});
  else if (node == RF_NONE)
    effects->notice = g_strdup(_("Point at a frame first, or select a location in it with N"));
  else if (intent->folded)
    effects->notice = g_strdup(_("No frame here can be folded"));
}

const RfIntentType RF_FOLD_HERE = {RF_NEEDS_EXPLORATION, fold_here};
