/* The text of a picture's lines, frames and ghosts. */
#include "ui/diagram/picture/cards.h"

#include <glib/gi18n-lib.h>

#define FRAME_PADDING 10.0
#define LAMBDA_PADDING 6.0

enum {
  TITLE_CHARS = 48,
  MESSAGE_CHARS = 20,
  GHOST_CHARS = 22,
  LISTED_MESSAGES = 2,
  /* A few new lines bear the letter of their reason; among more, the letters would be clutter. */
  MOST_TAGS = 16
};

static const RfMove *reaction_at(const RfPicture *picture, RfReactionRange range, guint i) {
  return &picture->state->reactions[picture->framing->reactions[range.first + i]];
}

static gboolean read_alike(const RfState *state, const RfMove *a, const RfMove *b,
                           gboolean valued) {
  return rf_move_symbol(state, a) == rf_move_symbol(state, b) && (!valued || a->value == b->value);
}

/* The reactions in @range that differ in their symbol, or if @valued in their message. Those that
 * @sender, a node, does not send are left out. It stops once it has found more than @most. */
static GPtrArray *distinct(const RfPicture *picture, RfReactionRange range, guint sender,
                           gboolean valued, guint most) {
  GPtrArray *moves = g_ptr_array_new();
  for (guint i = 0; i < range.count && moves->len <= most; i++) {
    const RfMove *move = reaction_at(picture, range, i);
    gboolean skipped =
        sender != RF_NONE && !rf_framing_holds(picture->framing, sender, rf_move_actor(move));
    for (guint k = 0; k < moves->len && !skipped; k++)
      skipped = read_alike(picture->state, move, moves->pdata[k], valued);
    if (!skipped)
      g_ptr_array_add(moves, (gpointer)move);
  }
  return moves;
}

static gboolean same_messages(const RfState *state, const GPtrArray *a, const GPtrArray *b) {
  gboolean same = a->len == b->len;
  for (guint i = 0; i < a->len && same; i++)
    same = read_alike(state, a->pdata[i], b->pdata[i], TRUE);
  return same;
}

static RfText *messages_new(const RfPicture *picture, const GPtrArray *moves, guint most) {
  if (moves->len == 0)
    return NULL;
  RfTypesetter typesetter;
  rf_picture_typeset(picture, &typesetter, MESSAGE_CHARS);
  for (guint i = 0; i < MIN(moves->len, most); i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : "", 0);
    rf_set_message(&typesetter, picture->state, moves->pdata[i], picture->ambiguous);
  }
  rf_typesetter_add(&typesetter, moves->len > most ? ", …" : "", 0);
  return rf_picture_keep(picture, rf_typesetter_finish(&typesetter));
}

/* Their one message, else their symbols if those are few, and then how many they are. */
static RfText *count_new(const RfPicture *picture, RfReactionRange range) {
  g_autoptr(GPtrArray) messages = distinct(picture, range, RF_NONE, TRUE, 1);
  g_autoptr(GPtrArray) symbols = distinct(picture, range, RF_NONE, FALSE, LISTED_MESSAGES);
  RfTypesetter typesetter;
  rf_picture_typeset(picture, &typesetter, MESSAGE_CHARS);
  for (guint i = 0; i < symbols->len && symbols->len <= LISTED_MESSAGES; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : "", 0);
    (messages->len == 1 ? rf_set_message : rf_set_symbol)(&typesetter, picture->state,
                                                          symbols->pdata[i], picture->ambiguous);
  }
  g_autofree char *count =
      symbols->len > LISTED_MESSAGES
          ? g_strdup_printf(ngettext("%u reaction", "%u reactions", range.count), range.count)
          : g_strdup_printf(" ×%u", range.count);
  typesetter.room = G_MAXUINT;
  typesetter.printer.stopped = FALSE;
  rf_typesetter_add(&typesetter, range.count > 1 ? count : "", RF_STYLE_BOLD);
  return rf_picture_keep(picture, rf_typesetter_finish(&typesetter));
}

static RfLink link_new(const RfPicture *picture, const RfLine *line) {
  RfLink link = {0};
  if (line->reactions.count == 0)
    return link;
  const guint most = rf_picture_has_whole_terms(picture) ? RF_LIMIT_TERM_CHARS : LISTED_MESSAGES;
  g_autoptr(GPtrArray) forth = distinct(picture, line->reactions, line->ends.a, TRUE, most);
  g_autoptr(GPtrArray) back = distinct(picture, line->reactions, line->ends.b, TRUE, most);
  link.sends[0] = forth->len > 0;
  link.sends[1] = back->len > 0;
  if (rf_line_is_bundle(picture->framing, line)) {
    link.messages[0].text = count_new(picture, line->reactions);
    return link;
  }
  link.messages[0].text = messages_new(picture, forth, most);
  link.messages[1].text =
      same_messages(picture->state, forth, back) ? NULL : messages_new(picture, back, most);
  return link;
}

static void add_tags(RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  guint count = 0;
  for (guint i = 0; i < framing->n_lines; i++)
    count += framing->lines[i].is_new ? 1 : 0;
  for (guint i = 0; i < framing->n_lines && count <= MOST_TAGS; i++)
    if (framing->lines[i].is_new)
      picture->links[i].tag.text =
          rf_picture_word_new(picture, rf_reason_letter(framing->lines[i].reason), RF_STYLE_BOLD);
}

static RfText *parent_term_new(const RfPicture *picture, guint parent, GHashTable *ambiguous,
                               guint most_chars) {
  RfTypesetter typesetter;
  rf_picture_typeset(picture, &typesetter, most_chars);
  rf_set_term(&typesetter, picture->step->before, parent, ambiguous);
  return rf_picture_keep(picture, rf_typesetter_finish(&typesetter));
}

static void add_ghosts(RfPicture *picture, GHashTable *ambiguous) {
  const RfState *before = picture->step->before;
  for (guint p = 0; p < before->n_locations; p++) {
    if (!rf_step_fired(picture->step, p) ||
        rf_layout_bounds(picture->boxes + picture->step->first[p],
                         rf_step_count_residuals(picture->step, p))
                .width < 0)
      continue;
    RfGhost ghost = {p, rf_picture_word_new(picture, before->locations[p].name, RF_STYLE_BOLD),
                     parent_term_new(picture, p, ambiguous, GHOST_CHARS)};
    const double text = ghost.name->width * RF_NAME_SIZE + ghost.term->width * RF_GHOST_SIZE;
    ghost.box = (RfBox){{0, 0}, ceil(text + 2 * RF_CHIP_PADDING + 5), RF_CHIP_HEIGHT};
    g_array_append_val(picture->ghosts, ghost);
  }
}

/* @words may be NULL. */
static RfText *title_new(const RfPicture *picture, const char *words, gboolean all_meet) {
  RfTypesetter typesetter;
  rf_picture_typeset(picture, &typesetter, TITLE_CHARS);
  rf_typesetter_add(&typesetter, words != NULL ? words : "", RF_STYLE_SANS | RF_STYLE_BOLD);
  if (all_meet) {
    rf_typesetter_add(&typesetter, words != NULL ? " · " : "", RF_STYLE_SANS | RF_STYLE_BOLD);
    rf_typesetter_add(&typesetter, _("all meet"), RF_STYLE_SANS | RF_STYLE_BOLD);
  }
  return rf_picture_keep(picture, rf_typesetter_finish(&typesetter));
}

/* A first child keeps its parent's name, so frames in one another may descend from one name. */
static char *name_family(const RfFrame *frame) {
  if (frame->ancestor == NULL)
    return NULL;
  if (frame->generation > 0)
    /* TRANSLATORS: likewise, of a location that has split more than once: "from p, split 2". */
    return g_strdup_printf(_("from %s, split %u"), frame->ancestor, frame->generation + 1);
  /* TRANSLATORS: the title of a frame round the descendants of the location that is named. */
  return g_strdup_printf(_("from %s"), frame->ancestor);
}

static RfHeading heading_new(const RfPicture *picture, guint node, GHashTable *ambiguous) {
  const RfFrame *frame = rf_framing_frame(picture->framing, node);
  RfHeading heading = {0};
  g_autofree char *from = name_family(frame);
  if (!frame->is_trace && (from != NULL || frame->all_meet || frame->folded))
    heading.title = title_new(picture, from, frame->all_meet);
  if (frame->fired != RF_NONE && !frame->folded) {
    g_autofree char *lambda = g_strdup_printf(
        rf_framing_size(picture->framing, node) == 1 ? _("child of %s") : _("children of %s"),
        frame->ancestor);
    heading.lambda = title_new(picture, lambda, frame->all_meet);
    if (picture->options.terms != RF_TERMS_NAMES)
      heading.parent = parent_term_new(picture, frame->fired, ambiguous, RF_LIMIT_TERM_CHARS);
  }
  if (frame->reactions.count > 0)
    heading.reactions = count_new(picture, frame->reactions);
  return heading;
}

static void letter_folded(RfPicture *picture, guint node) {
  const RfHeading *heading = rf_picture_heading(picture, node);
  const guint size = rf_framing_size(picture->framing, node);
  g_autofree char *count = g_strdup_printf(ngettext("%u location", "%u locations", size), size);
  picture->cards[node] =
      (RfCard){heading->title, {picture->texts->len, 1}, .name_size = RF_NAME_SIZE};
  rf_picture_keep(picture, rf_text_new_plain(count, 0, G_MAXUINT));
  RfBox *box = &picture->boxes[node];
  *box = rf_card_size(picture, &picture->cards[node]);
  if (heading->reactions != NULL) {
    box->width = fmax(box->width, ceil(rf_picture_count_box(picture, node, *box).width + 16));
    box->height += RF_CHIP_HEIGHT + 4;
  }
}

RfPadding rf_picture_padding(const RfPicture *picture, guint node) {
  const RfFrame *frame = rf_framing_frame(picture->framing, node);
  const RfHeading *heading = rf_picture_heading(picture, node);
  const gboolean snug = picture->options.width > 0 || rf_framing_size(picture->framing, node) == 1;
  const RfBox title = rf_picture_title_box(picture, node, picture->boxes[node]);
  const RfBox count = rf_picture_count_box(picture, node, picture->boxes[node]);
  RfPadding padding = {snug || frame->is_trace ? LAMBDA_PADDING : FRAME_PADDING};
  padding.top = heading->reactions != NULL ? RF_CHIP_HEIGHT + 12
                : title.width >= 0         ? RF_FRAME_HEADER
                                           : padding.side;
  padding.least_width =
      ceil(title.width + count.width + 2 * RF_CHIP_PADDING + (count.width > 0 ? 8 : 2));
  return padding;
}

void rf_picture_letter(RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  g_autoptr(GHashTable) earlier =
      picture->step != NULL ? rf_ambiguous_symbols(picture->step->before) : NULL;
  rf_picture_letter_cards(picture);
  for (guint i = 0; i < framing->n_frames; i++) {
    picture->headings[i] = heading_new(picture, framing->n_locations + i, earlier);
    if (framing->frames[i].folded)
      letter_folded(picture, framing->n_locations + i);
  }
  for (guint i = 0; i < framing->n_lines; i++)
    picture->links[i] = link_new(picture, &framing->lines[i]);
  add_tags(picture);
  if (picture->step != NULL && !picture->is_quiet && !rf_picture_is_framed(picture))
    add_ghosts(picture, earlier);
}
