/* The text of a picture, and the sizes of the cards that hold it. */
#include "ui/diagram/picture/stages.h"

#include <glib/gi18n-lib.h>

#define LEAST_CARD_WIDTH 58.0
#define WHOLE_TERM_WIDTH 260.0
#define FRAME_PADDING 10.0
#define LAMBDA_PADDING 6.0

enum {
  NAME_CHARS = 24,
  TERM_CHARS = 26,
  MESSAGE_CHARS = 20,
  GHOST_CHARS = 22,
  LISTED_MESSAGES = 2,
  /* A few new lines bear the letter of their reason; among more, the letters would be clutter. */
  MOST_TAGS = 16
};

const RfTypeSizes RF_SCREEN_TYPE = {RF_TERM_SIZE, 13, 14, RF_GHOST_SIZE, 11, 0};
const RfTypeSizes RF_PRINT_TYPE = {13.5, 13, 13, 13, 7, RF_STYLE_LARGE_SCRIPT};
const char *const RF_TERMS_CHOICES[] = {"short", "full", "names", NULL};

static gboolean is_whole(const RfPicture *picture) {
  return picture->options.terms == RF_TERMS_FULL;
}

/* @most_chars holds unless terms are to be whole. */
static void begin(const RfPicture *picture, RfTypesetter *typesetter, guint most_chars) {
  rf_typesetter_init(typesetter, picture->state->model->store,
                     is_whole(picture) ? RF_LIMIT_TERM_CHARS : most_chars);
  typesetter->script_style = picture->sizes->script_style;
}

static RfText *keep(const RfPicture *picture, RfText *text) {
  g_ptr_array_add(picture->texts, text);
  return text;
}

static RfText *label_new(const RfPicture *picture, const char *words, guint style) {
  return keep(picture, rf_text_new_plain(words, RF_STYLE_SANS | style,
                                         is_whole(picture) ? RF_LIMIT_TERM_CHARS : NAME_CHARS));
}

typedef void (*SetFunc)(RfTypesetter *, const RfState *, guint, GHashTable *);

static RfParagraph paragraph_new(const RfPicture *picture, SetFunc set, guint location,
                                 double size) {
  RfTypesetter typesetter;
  begin(picture, &typesetter, TERM_CHARS);
  set(&typesetter, picture->state, location, picture->ambiguous);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  const double width = picture->options.wrap > 0 ? picture->options.wrap
                       : is_whole(picture)       ? WHOLE_TERM_WIDTH
                                                 : G_MAXDOUBLE;
  const guint first = picture->texts->len;
  rf_text_wrap(text, width / size, picture->texts);
  return (RfParagraph){first, picture->texts->len - first};
}

static RfCard card_new(const RfPicture *picture, guint index) {
  const RfLocation *location = &picture->state->locations[index];
  guint first = 0;
  RfCard card = {.name = label_new(picture, location->name, RF_STYLE_BOLD),
                 .spent = location->sum->n_offers == 0,
                 .has_tau = rf_state_reactions_between(picture->state, index, index, &first) > 0};
  if (!card.spent && picture->options.terms == RF_TERMS_NAMES)
    return card;
  card.term =
      paragraph_new(picture, card.spent ? rf_set_offers : rf_set_term, index, picture->sizes->term);
  if (!card.spent && location->term->definition != NULL)
    card.offers = paragraph_new(picture, rf_set_offers, index, picture->sizes->offers);
  return card;
}

static double width_of(const RfPicture *picture, RfParagraph paragraph, double size) {
  double width = 0;
  for (guint line = 0; line < paragraph.count; line++)
    width = fmax(width, rf_picture_text(picture, paragraph, line)->width * size);
  return width;
}

static RfBox card_size(const RfPicture *picture, const RfCard *card) {
  const RfTypeSizes *sizes = picture->sizes;
  const double name = card->name->width * RF_NAME_SIZE;
  if (card->spent)
    return (RfBox){{0, 0}, ceil(name + RF_CHIP_PADDING + RF_CHIP_HEIGHT + 2), RF_CHIP_HEIGHT};
  if (card->term.count == 0)
    return (RfBox){
        {0, 0},
        ceil(card->name->width * sizes->offers + 2 * sizes->padding + (card->has_tau ? 14 : 0)),
        RF_CHIP_HEIGHT + 6};
  const double width =
      fmax(name + (card->has_tau ? 14 : 4), fmax(width_of(picture, card->term, sizes->term),
                                                 width_of(picture, card->offers, sizes->offers)));
  const double least = picture->options.width > 0 ? 0 : LEAST_CARD_WIDTH;
  return (RfBox){{0, 0},
                 ceil(fmax(width + 2 * sizes->padding, least)),
                 RF_CARD_HEADER + sizes->padding + 1 +
                     card->term.count * rf_line_pitch(sizes->term) +
                     card->offers.count * rf_line_pitch(sizes->offers)};
}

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
  begin(picture, &typesetter, MESSAGE_CHARS);
  for (guint i = 0; i < MIN(moves->len, most); i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : "", 0);
    rf_set_message(&typesetter, picture->state, moves->pdata[i], picture->ambiguous);
  }
  rf_typesetter_add(&typesetter, moves->len > most ? ", …" : "", 0);
  return keep(picture, rf_typesetter_finish(&typesetter));
}

/* Their one message, else their symbols if those are few, and then how many they are. */
static RfText *count_new(const RfPicture *picture, RfReactionRange range) {
  g_autoptr(GPtrArray) messages = distinct(picture, range, RF_NONE, TRUE, 1);
  g_autoptr(GPtrArray) symbols = distinct(picture, range, RF_NONE, FALSE, LISTED_MESSAGES);
  RfTypesetter typesetter;
  begin(picture, &typesetter, MESSAGE_CHARS);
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
  return keep(picture, rf_typesetter_finish(&typesetter));
}

static RfLink link_new(const RfPicture *picture, const RfLine *line) {
  RfLink link = {0};
  if (line->reactions.count == 0)
    return link;
  const guint most = is_whole(picture) ? RF_LIMIT_TERM_CHARS : LISTED_MESSAGES;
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
          label_new(picture, rf_reason_letter(framing->lines[i].reason), RF_STYLE_BOLD);
}

static RfText *parent_term_new(const RfPicture *picture, guint parent, GHashTable *ambiguous,
                               guint most_chars) {
  RfTypesetter typesetter;
  begin(picture, &typesetter, most_chars);
  rf_set_term(&typesetter, picture->step->before, parent, ambiguous);
  return keep(picture, rf_typesetter_finish(&typesetter));
}

static void add_ghosts(RfPicture *picture, GHashTable *ambiguous) {
  const RfState *before = picture->step->before;
  for (guint p = 0; p < before->n_locations; p++) {
    if (!rf_step_fired(picture->step, p))
      continue;
    RfGhost ghost = {p, label_new(picture, before->locations[p].name, RF_STYLE_BOLD),
                     parent_term_new(picture, p, ambiguous, GHOST_CHARS)};
    const double text = ghost.name->width * RF_NAME_SIZE + ghost.term->width * RF_GHOST_SIZE;
    ghost.box = (RfBox){{0, 0}, ceil(text + 2 * RF_CHIP_PADDING + 5), RF_CHIP_HEIGHT};
    g_array_append_val(picture->ghosts, ghost);
  }
}

/* @words may be NULL. */
static RfText *title_new(const RfPicture *picture, const char *words, gboolean all_meet) {
  RfTypesetter typesetter;
  begin(picture, &typesetter, 2 * NAME_CHARS);
  rf_typesetter_add(&typesetter, words != NULL ? words : "", RF_STYLE_SANS | RF_STYLE_BOLD);
  if (all_meet) {
    rf_typesetter_add(&typesetter, words != NULL ? " · " : "", RF_STYLE_SANS | RF_STYLE_BOLD);
    rf_typesetter_add(&typesetter, _("all meet"), RF_STYLE_SANS | RF_STYLE_BOLD);
  }
  return keep(picture, rf_typesetter_finish(&typesetter));
}

static RfHeading heading_new(const RfPicture *picture, const RfFrame *frame,
                             GHashTable *ambiguous) {
  RfHeading heading = {0};
  /* TRANSLATORS: the title of a frame round the descendants of the location that is named. */
  g_autofree char *from =
      frame->ancestor != NULL ? g_strdup_printf(_("from %s"), frame->ancestor) : NULL;
  if (!frame->is_trace && (from != NULL || frame->all_meet || frame->folded))
    heading.title = title_new(picture, from, frame->all_meet);
  if (frame->fired != RF_NONE && !frame->folded) {
    g_autofree char *lambda = g_strconcat("λ = ", frame->ancestor, NULL);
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
  picture->cards[node] = (RfCard){heading->title, {picture->texts->len, 1}};
  keep(picture, rf_text_new_plain(count, 0, G_MAXUINT));
  RfBox *box = &picture->boxes[node];
  *box = card_size(picture, &picture->cards[node]);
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
  for (guint i = 0; i < framing->n_locations; i++) {
    picture->cards[i] = card_new(picture, i);
    picture->boxes[i] = card_size(picture, &picture->cards[i]);
  }
  for (guint i = 0; i < framing->n_frames; i++) {
    picture->headings[i] = heading_new(picture, &framing->frames[i], earlier);
    if (framing->frames[i].folded)
      letter_folded(picture, framing->n_locations + i);
  }
  for (guint i = 0; i < framing->n_lines; i++)
    picture->links[i] = link_new(picture, &framing->lines[i]);
  add_tags(picture);
  if (picture->step != NULL && !rf_picture_is_framed(picture))
    add_ghosts(picture, earlier);
}
