#include "ui/diagram/picture/cards.h"

#include "core/base/error.h"

#define LEAST_CARD_WIDTH 58.0
#define WHOLE_TERM_WIDTH 260.0
#define NOTE_WIDTH 130.0
#define FITTED_NOTE_WIDTH 96.0
/* Round a label, and the most that a disc grows before it stretches instead. */
#define DISC_PADDING 5.0
#define WIDEST_DISC 1.6

/* Where the view fails on more cards than MOST_PROBLEMS, the others are only ringed. */
enum { NAME_CHARS = 24, TERM_CHARS = 26, PROBLEM_CHARS = 120, WATCH_CHARS = 40, MOST_PROBLEMS = 2 };

const RfTypeSizes RF_SCREEN_TYPE = {RF_TERM_SIZE, 13, 14, RF_GHOST_SIZE, 11, 0, 15, 34};
const RfTypeSizes RF_PRINT_TYPE = {13.5, 13, 13, 13, 7, RF_STYLE_LARGE_SCRIPT, 12, 24};

void rf_picture_typeset(const RfPicture *picture, RfTypesetter *typesetter, guint most_chars) {
  rf_typesetter_init(typesetter, picture->state->model->store,
                     rf_picture_has_whole_terms(picture) ? RF_LIMIT_TERM_CHARS : most_chars);
  typesetter->script_style = picture->sizes->script_style;
  typesetter->family_style = rf_font_family_style(rf_styling_get(picture->options.styling).font);
}

RfText *rf_picture_keep(const RfPicture *picture, RfText *text) {
  g_ptr_array_add(picture->texts, text);
  return text;
}

RfText *rf_picture_word_new(const RfPicture *picture, const char *word, guint style) {
  return rf_picture_keep(
      picture,
      rf_text_new_plain(word, RF_STYLE_SANS | style,
                        rf_picture_has_whole_terms(picture) ? RF_LIMIT_TERM_CHARS : NAME_CHARS));
}

/* Takes @whole. */
static RfParagraph wrap(const RfPicture *picture, RfText *whole, double width) {
  g_autoptr(RfText) text = whole;
  const guint first = picture->texts->len;
  rf_text_wrap(text, width, picture->texts);
  return (RfParagraph){first, picture->texts->len - first};
}

static double wrap_width(const RfPicture *picture) {
  return picture->options.wrap > 0             ? picture->options.wrap
         : rf_picture_has_whole_terms(picture) ? WHOLE_TERM_WIDTH
                                               : G_MAXDOUBLE;
}

typedef void (*SetFunc)(RfTypesetter *, const RfState *, guint, GHashTable *);

static RfText *term_new(const RfPicture *picture, SetFunc set, guint location) {
  RfTypesetter typesetter;
  rf_picture_typeset(picture, &typesetter, TERM_CHARS);
  set(&typesetter, picture->state, location, picture->ambiguous);
  return rf_typesetter_finish(&typesetter);
}

static RfText *label_new(const RfPicture *picture, const char *label) {
  return rf_text_new_plain(label, RF_STYLE_SANS,
                           rf_picture_has_whole_terms(picture) ? RF_LIMIT_TERM_CHARS : TERM_CHARS);
}

static void fill_card(const RfPicture *picture, guint index, RfCard *card) {
  const RfLocation *location = &picture->state->locations[index];
  const char *label = picture->looks->of[index].label;
  const RfTerms terms = picture->options.terms;
  const double width = wrap_width(picture) / picture->sizes->term;
  if (label != NULL) {
    card->term = wrap(picture, label_new(picture, label), width);
  } else if (card->spent) {
    card->is_chip = TRUE;
    card->term = wrap(
        picture, term_new(picture, terms == RF_TERMS_NAMES ? rf_set_offers : rf_set_term, index),
        G_MAXDOUBLE);
    /* In a narrow figure, a long constant is wrapped on a card like any other. */
    if (rf_picture_text(picture, card->term, 0)->width > width / 2 && picture->options.width > 0) {
      card->is_chip = FALSE;
      card->term = wrap(picture, term_new(picture, rf_set_term, index), width);
    }
  } else if (terms != RF_TERMS_NAMES) {
    card->term = wrap(picture, term_new(picture, rf_set_term, index), width);
    if (location->term->definition != NULL && terms != RF_TERMS_CALLS)
      card->offers = wrap(picture, term_new(picture, rf_set_offers, index),
                          wrap_width(picture) / picture->sizes->offers);
  }
}

static RfCard card_new(const RfPicture *picture, guint index) {
  const RfLook *look = &picture->looks->of[index];
  guint first = 0;
  RfCard card = {.name = look->mark.name != NULL
                             ? rf_picture_keep(picture, rf_text_new_written(
                                                            look->mark.name,
                                                            RF_STYLE_SANS | RF_STYLE_BOLD, TRUE))
                             : rf_picture_word_new(picture, look->mark.location, RF_STYLE_BOLD),
                 .spent = picture->state->locations[index].sum->n_offers == 0,
                 .is_disc = look->disc,
                 .name_size = look->mark.name != NULL ? RF_GIVEN_NAME_SIZE : RF_NAME_SIZE,
                 .has_tau = !rf_styling_get(picture->options.styling).no_moves &&
                            rf_state_reactions_between(picture->state, index, index, &first) > 0};
  if (!look->disc)
    fill_card(picture, index, &card);
  else if (look->label != NULL || look->mark.name != NULL)
    card.term = wrap(picture,
                     look->label != NULL ? label_new(picture, look->label) : rf_text_ref(card.name),
                     G_MAXDOUBLE);
  return card;
}

static double width_of(const RfPicture *picture, RfParagraph paragraph, double size) {
  double width = 0;
  for (guint line = 0; line < paragraph.count; line++)
    width = fmax(width, rf_picture_text(picture, paragraph, line)->width * size);
  return width;
}

static RfBox disc_size(const RfPicture *picture, const RfCard *card) {
  const RfTypeSizes *sizes = picture->sizes;
  const double width =
      ceil(width_of(picture, card->term, rf_card_label_size(picture, card)) + 2 * DISC_PADDING);
  if (width > WIDEST_DISC * sizes->disc)
    return (RfBox){{0, 0}, width + 2 * DISC_PADDING, sizes->disc};
  return (RfBox){{0, 0}, fmax(width, sizes->disc), fmax(width, sizes->disc), TRUE};
}

RfBox rf_card_size(const RfPicture *picture, const RfCard *card) {
  const RfTypeSizes *sizes = picture->sizes;
  const double name = card->name->width * card->name_size;
  if (card->is_disc)
    return disc_size(picture, card);
  if (card->is_chip)
    return (RfBox){{0, 0},
                   ceil(name + RF_CHIP_PADDING + rf_chip_field_width(picture, card) + 2),
                   RF_CHIP_HEIGHT};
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

/* Takes @text. */
static void add_note(RfPicture *picture, guint location, RfText *text, gboolean is_problem) {
  const double width = picture->options.width > 0 ? FITTED_NOTE_WIDTH : NOTE_WIDTH;
  RfNote note = {location, wrap(picture, text, width / RF_NOTE_SIZE), is_problem};
  note.box = (RfBox){{0, 0},
                     ceil(width_of(picture, note.text, RF_NOTE_SIZE)) + 8,
                     note.text.count * rf_line_pitch(RF_NOTE_SIZE) + 4};
  g_array_append_val(picture->notes, note);
}

/* A disc with a label has no room for a name, which then stands beside it. */
static void add_notes(RfPicture *picture) {
  guint n_problems = 0;
  for (guint i = 0; i < picture->state->n_locations; i++) {
    const RfLook *look = &picture->looks->of[i];
    if (!rf_picture_has_card(picture, i))
      continue;
    if (look->disc && look->label != NULL && look->mark.name != NULL)
      add_note(picture, i, rf_text_ref(picture->cards[i].name), FALSE);
    if (look->mark.note != NULL)
      add_note(picture, i, rf_text_new_written(look->mark.note, RF_STYLE_SANS, FALSE), FALSE);
    if (look->problem != NULL && n_problems++ < MOST_PROBLEMS)
      add_note(picture, i, rf_text_new_plain(look->problem, RF_STYLE_SANS, PROBLEM_CHARS), TRUE);
  }
}

/* "reached: 33" */
static RfText *watched_new(const RfPicture *picture) {
  const GPtrArray *watched = picture->state->model->watched;
  const RfValue *const *values = rf_state_watch(picture->state, NULL);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
  for (guint i = 0; i < watched->len; i++) {
    g_autofree char *name = rf_shorten(((const RfWatched *)watched->pdata[i])->name, WATCH_CHARS);
    g_autofree char *value = rf_watched_value_text(values[i]);
    g_autofree char *start = g_strconcat(i > 0 ? ",   " : "", name, ": ", NULL);
    rf_typesetter_add(&typesetter, start, RF_STYLE_SANS);
    rf_typesetter_add(&typesetter, value, RF_STYLE_SANS | RF_STYLE_BOLD);
  }
  return rf_picture_keep(picture, rf_typesetter_finish(&typesetter));
}

void rf_picture_letter_cards(RfPicture *picture) {
  for (guint i = 0; i < picture->state->n_locations; i++) {
    const gboolean is_hidden = picture->framing->hidden[i];
    picture->cards[i] = is_hidden ? (RfCard){.spent = TRUE} : card_new(picture, i);
    picture->boxes[i] = is_hidden ? RF_EMPTY_BOX : rf_card_size(picture, &picture->cards[i]);
  }
  add_notes(picture);
  if (rf_shows_watches(picture->state->model, picture->options.styling))
    picture->watched = watched_new(picture);
}
