#include "ui/diagram/picture/picture.h"

#include "core/base/error.h"

#define CARD_PADDING 11.0
#define LEAST_CARD_WIDTH 58.0

enum {
  NAME_CHARS = 24,
  TERM_CHARS = 26,
  OFFERS_CHARS = 26,
  MESSAGE_CHARS = 20,
  GHOST_CHARS = 22,
  LISTED_MESSAGES = 2,
  MOST_TAGS = 16
};

gboolean rf_picture_can_show(const RfState *state, GError **error) {
  return (state->n_locations <= RF_LIMIT_DRAWN_LOCATIONS &&
          state->n_edges <= RF_LIMIT_DRAWN_EDGES) ||
         rf_refuse(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("a picture is limited to %d locations and %d edges, but "
                                         "this graph has %u and %u"),
                                       RF_LIMIT_DRAWN_LOCATIONS, RF_LIMIT_DRAWN_EDGES,
                                       state->n_locations, state->n_edges));
}

typedef void (*SetFunc)(RfTypesetter *, const RfState *, guint, GHashTable *);

static RfText *typeset(SetFunc set, const RfState *state, guint location, GHashTable *ambiguous,
                       guint most_chars) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, most_chars);
  set(&typesetter, state, location, ambiguous);
  return rf_typesetter_finish(&typesetter);
}

static RfText *typeset_name(const RfLocation *location) {
  return rf_text_new_plain(location->name, RF_STYLE_SANS | RF_STYLE_BOLD, NAME_CHARS);
}

static RfCard card_new(const RfState *state, guint index, GHashTable *ambiguous) {
  const RfLocation *location = &state->locations[index];
  guint first = 0;
  RfCard card = {.name = typeset_name(location),
                 .spent = location->sum->n_offers == 0,
                 .has_tau = rf_state_reactions_between(state, index, index, &first) > 0};
  card.term =
      typeset(card.spent ? rf_set_offers : rf_set_term, state, index, ambiguous, TERM_CHARS);
  if (!card.spent && location->term->definition != NULL)
    card.offers = typeset(rf_set_offers, state, index, ambiguous, OFFERS_CHARS);
  return card;
}

static RfBox chip_size(const RfText *name, const RfText *term, double term_size) {
  return (RfBox){
      {0, 0},
      ceil(name->width * RF_NAME_SIZE + term->width * term_size + 2 * RF_CHIP_PADDING + 5),
      RF_CHIP_HEIGHT};
}

static RfBox card_size(const RfCard *card) {
  if (card->spent)
    return (RfBox){{0, 0},
                   ceil(card->name->width * RF_NAME_SIZE + RF_CHIP_PADDING + RF_CHIP_HEIGHT + 2),
                   RF_CHIP_HEIGHT};
  double width = fmax(card->name->width * RF_NAME_SIZE + (card->has_tau ? 14 : 0),
                      card->term->width * RF_TERM_SIZE);
  if (card->offers != NULL)
    width = fmax(width, card->offers->width * RF_OFFERS_SIZE);
  return (RfBox){{0, 0},
                 ceil(fmax(width + 2 * CARD_PADDING, LEAST_CARD_WIDTH)),
                 RF_CARD_HEADER + (card->offers != NULL ? 47 : 31)};
}

/* The different messages among @count reactions from @first that @sender sends. */
static GPtrArray *distinct_messages(const RfState *state, guint first, guint count, guint sender) {
  GPtrArray *moves = g_ptr_array_new();
  const RfMove *last = NULL;
  for (const RfMove *move = state->reactions + first; move < state->reactions + first + count;
       move++) {
    if (move->at.location != sender || (last != NULL && last->value == move->value &&
                                        rf_move_symbol(state, last) == rf_move_symbol(state, move)))
      continue;
    g_ptr_array_add(moves, (gpointer)move);
    last = move;
  }
  return moves;
}

static gboolean same_messages(const RfState *state, const GPtrArray *a, const GPtrArray *b) {
  gboolean same = a->len == b->len;
  for (guint i = 0; i < a->len && same; i++) {
    const RfMove *x = a->pdata[i];
    const RfMove *y = b->pdata[i];
    same = x->value == y->value && rf_move_symbol(state, x) == rf_move_symbol(state, y);
  }
  return same;
}

static RfText *typeset_messages(const RfPicture *picture, const GPtrArray *moves) {
  if (moves->len == 0)
    return NULL;
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, picture->state->model->store, MESSAGE_CHARS);
  for (guint i = 0; i < MIN(moves->len, (guint)LISTED_MESSAGES); i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : "", 0);
    rf_set_message(&typesetter, picture->state, moves->pdata[i], picture->ambiguous);
  }
  rf_typesetter_add(&typesetter, moves->len > LISTED_MESSAGES ? ", …" : "", 0);
  return rf_typesetter_finish(&typesetter);
}

static RfLink link_new(const RfPicture *picture, RfEdge edge) {
  const RfState *state = picture->state;
  guint first = 0;
  const guint count = rf_state_reactions_between(state, edge.a, edge.b, &first);
  RfLink link = {0};
  if (count == 0)
    return link;
  g_autoptr(GPtrArray) forth = distinct_messages(state, first, count, edge.a);
  g_autoptr(GPtrArray) back = distinct_messages(state, first, count, edge.b);
  link.sends[0] = forth->len > 0;
  link.sends[1] = back->len > 0;
  link.messages[0].text = typeset_messages(picture, forth);
  link.messages[1].text =
      same_messages(state, forth, back) ? NULL : typeset_messages(picture, back);
  return link;
}

static void add_ghosts(RfPicture *picture) {
  const RfState *before = picture->step->before;
  for (guint p = 0; p < before->n_locations; p++) {
    if (!rf_step_fired(picture->step, p))
      continue;
    RfGhost ghost = {p, typeset_name(&before->locations[p]),
                     typeset(rf_set_term, before, p, NULL, GHOST_CHARS), RF_EMPTY_BOX};
    ghost.box = chip_size(ghost.name, ghost.term, RF_GHOST_SIZE);
    g_array_append_val(picture->ghosts, ghost);
  }
}

/* A few new edges bear the letter of their reason; among many, the letters would be clutter. */
static void add_tags(RfPicture *picture) {
  const RfStep *step = picture->step;
  guint count = 0;
  for (guint e = 0; e < step->after->n_edges; e++)
    count += rf_step_edge_is_new(step, e) ? 1 : 0;
  for (guint e = 0; e < step->after->n_edges && count <= MOST_TAGS; e++)
    if (rf_step_edge_is_new(step, e))
      picture->links[e].tag.text =
          rf_text_new_plain(rf_reason_letter(step->reasons[e]), RF_STYLE_SANS | RF_STYLE_BOLD, 1);
}

/* Everything typeset, and nothing placed yet. */
static RfPicture *picture_begin(RfState *state, RfStep *step) {
  RfPicture *picture = g_atomic_rc_box_new0(RfPicture);
  picture->state = rf_state_ref(state);
  picture->step = step != NULL ? rf_step_ref(step) : NULL;
  picture->spots = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(RfSpot)), state->n_locations);
  picture->cards = g_new(RfCard, state->n_locations);
  picture->boxes = g_new(RfBox, state->n_locations);
  picture->links = g_new(RfLink, state->n_edges);
  picture->ghosts = g_array_new(FALSE, FALSE, sizeof(RfGhost));
  picture->ambiguous = rf_ambiguous_symbols(state);
  for (guint i = 0; i < state->n_locations; i++) {
    picture->cards[i] = card_new(state, i, picture->ambiguous);
    picture->boxes[i] = card_size(&picture->cards[i]);
  }
  for (guint e = 0; e < state->n_edges; e++)
    picture->links[e] = link_new(picture, state->edges[e]);
  if (step != NULL) {
    add_ghosts(picture);
    add_tags(picture);
  }
  return picture;
}

static RfPicture *picture_finish(RfPicture *picture) {
  for (guint i = 0; i < picture->spots->len; i++)
    g_array_index(picture->spots, RfSpot, i).centre = picture->boxes[i].centre;
  rf_picture_annotate(picture);
  return picture;
}

static RfFigure figure_of(const RfPicture *picture) {
  const RfState *state = picture->state;
  RfFigure figure = {state->n_locations, picture->boxes, state->n_edges, state->edges,
                     RF_EDGE_ROOM_ACROSS};
  for (guint e = 0; e < state->n_edges; e++) {
    double room = 56;
    for (int k = 0; k < 2; k++)
      if (picture->links[e].messages[k].text != NULL)
        room += rf_message_box(picture->links[e].messages[k].text, (RfPoint){0, 0}).width + 6;
    figure.room_across = fmax(figure.room_across, fmin(room, 2 * RF_EDGE_ROOM_ACROSS));
  }
  return figure;
}

static void put(RfPicture *picture, guint location, RfSpot spot) {
  g_array_index(picture->spots, RfSpot, location) = spot;
  picture->boxes[location].centre = spot.centre;
}

RfPicture *rf_picture_new(RfState *state, RfStep *step, RfEngine engine, GCancellable *cancellable,
                          GError **trouble) {
  RfPicture *picture = picture_begin(state, step);
  const RfFigure figure = figure_of(picture);
  rf_layout_afresh(&figure, engine, cancellable, trouble);
  return picture_finish(picture);
}

RfPicture *rf_picture_new_after(const GArray *spots, RfStep *step, GCancellable *cancellable) {
  RfPicture *picture = picture_begin(step->after, step);
  g_autofree gboolean *pinned = g_new(gboolean, step->after->n_locations);
  for (guint i = 0; i < step->after->n_locations; i++) {
    const guint parent = step->residual[i];
    const RfSpot spot = g_array_index(spots, RfSpot, parent);
    pinned[i] = spot.pinned && rf_step_count_residuals(step, parent) == 1;
    put(picture, i, (RfSpot){spot.centre, pinned[i]});
  }
  const RfFigure figure = figure_of(picture);
  rf_layout_grow(&figure, step, pinned, cancellable);
  return picture_finish(picture);
}

/* Pinned cards hold their ground, and @first, if it is a location, before them all. */
static void make_way(RfPicture *picture, guint first) {
  const guint n = picture->spots->len;
  g_autofree guint *rank = g_new(guint, n);
  for (guint i = 0; i < n; i++)
    rank[i] = i == first ? 0 : g_array_index(picture->spots, RfSpot, i).pinned ? 1 : 2;
  rf_layout_separate(picture->boxes, n, rank, picture->boxes[first < n ? first : 0].centre);
}

/* Just below the middle of the neighbours that stand, or below everything if there are none. */
static RfPoint first_guess(const RfPicture *picture, guint location, const gboolean *placed) {
  RfBox all = RF_EMPTY_BOX;
  RfBox near = RF_EMPTY_BOX;
  for (guint i = 0; i < picture->state->n_locations; i++) {
    if (placed[i])
      all = rf_box_union(all, picture->boxes[i]);
    if (placed[i] && rf_state_find_edge(picture->state, i, location) != RF_NONE)
      near = rf_box_union(near, picture->boxes[i]);
  }
  const RfBox anchor = near.width >= 0 ? near : all;
  return (RfPoint){anchor.centre.x, anchor.centre.y + anchor.height / 2 + RF_EDGE_ROOM_DOWN};
}

RfPicture *rf_picture_new_extended(RfState *state, RfStep *step, const GArray *spots,
                                   const GArray *unplaced) {
  RfPicture *picture = picture_begin(state, step);
  g_autofree gboolean *placed = g_new0(gboolean, state->n_locations);
  for (guint i = 0; i < state->n_locations; i++) {
    put(picture, i, g_array_index(spots, RfSpot, i));
    placed[i] = TRUE;
  }
  for (guint i = 0; i < unplaced->len; i++)
    placed[g_array_index(unplaced, guint, i)] = FALSE;
  for (guint i = 0; i < unplaced->len; i++) {
    const guint location = g_array_index(unplaced, guint, i);
    put(picture, location, (RfSpot){first_guess(picture, location, placed), FALSE});
  }
  const RfFigure figure = figure_of(picture);
  rf_layout_improve(&figure, state, unplaced, placed);
  make_way(picture, RF_NONE);
  return picture_finish(picture);
}

RfPicture *rf_picture_new_at(RfState *state, RfStep *step, const GArray *spots) {
  g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(guint));
  return rf_picture_new_extended(state, step, spots, none);
}

static void each_text(const RfPicture *picture, void (*visit)(RfText *)) {
  for (guint i = 0; i < picture->state->n_locations; i++) {
    visit(picture->cards[i].name);
    visit(picture->cards[i].term);
    visit(picture->cards[i].offers);
  }
  for (guint e = 0; e < picture->state->n_edges; e++) {
    visit(picture->links[e].messages[0].text);
    visit(picture->links[e].messages[1].text);
    visit(picture->links[e].tag.text);
  }
  for (guint i = 0; i < picture->ghosts->len; i++) {
    visit(g_array_index(picture->ghosts, RfGhost, i).name);
    visit(g_array_index(picture->ghosts, RfGhost, i).term);
  }
}

static void share(RfText *text) {
  if (text != NULL)
    rf_text_ref(text);
}

/* A copy that shares the typesetting, as it is made for every motion of the pointer. */
static RfPicture *picture_copy(const RfPicture *original) {
  const RfState *state = original->state;
  RfPicture *picture = g_atomic_rc_box_new0(RfPicture);
  *picture = (RfPicture){rf_state_ref(original->state),
                         original->step != NULL ? rf_step_ref(original->step) : NULL,
                         g_array_copy(original->spots),
                         g_memdup2(original->cards, state->n_locations * sizeof(RfCard)),
                         g_memdup2(original->boxes, state->n_locations * sizeof(RfBox)),
                         g_memdup2(original->links, state->n_edges * sizeof(RfLink)),
                         g_array_copy(original->ghosts),
                         g_hash_table_ref(original->ambiguous)};
  each_text(picture, share);
  return picture;
}

RfPicture *rf_picture_new_dragged(const RfPicture *picture, guint location, RfPoint centre,
                                  gboolean dropped) {
  RfPicture *moved = picture_copy(picture);
  put(moved, location, (RfSpot){centre, TRUE});
  if (dropped)
    make_way(moved, location);
  return picture_finish(moved);
}

RfPicture *rf_picture_ref(RfPicture *picture) {
  return g_atomic_rc_box_acquire(picture);
}

static void picture_clear(gpointer data) {
  RfPicture *picture = data;
  each_text(picture, rf_text_unref);
  g_free(picture->cards);
  g_free(picture->boxes);
  g_free(picture->links);
  g_array_unref(picture->spots);
  g_array_unref(picture->ghosts);
  g_hash_table_unref(picture->ambiguous);
  g_clear_pointer(&picture->step, rf_step_unref);
  rf_state_unref(picture->state);
}

void rf_picture_unref(RfPicture *picture) {
  g_atomic_rc_box_release_full(picture, picture_clear);
}
