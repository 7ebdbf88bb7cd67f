/* Within picture/: the text of cards and notes, and the means of setting any other. */
#pragma once

#include "ui/diagram/picture/stages.h"

static inline gboolean rf_picture_has_whole_terms(const RfPicture *picture) {
  return picture->options.terms == RF_TERMS_FULL;
}

/* Starts @typesetter. @most_chars holds unless terms are to be whole. */
void rf_picture_typeset(const RfPicture *picture, RfTypesetter *typesetter, guint most_chars);
/* Hands @text to the picture, and returns it. */
RfText *rf_picture_keep(const RfPicture *picture, RfText *text);
/* A short word in sans serif, which the picture keeps. */
RfText *rf_picture_word_new(const RfPicture *picture, const char *word, guint style);

RfBox rf_card_size(const RfPicture *picture, const RfCard *card);
/* The cards of its locations with their sizes, its notes, and the values that it watches. */
void rf_picture_letter_cards(RfPicture *picture);
