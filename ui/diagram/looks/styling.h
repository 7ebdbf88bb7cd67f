/* A styling: what an author has chosen for the pictures of an exploration, beyond its model's view.
 * Stylings are interned and last for ever, so equal ones are equal pointers. NULL is the default.
 */
#pragma once

#include "core/base/store.h"

/* In characters. A longer text would cover the picture that it remarks on. */
enum { RF_LIMIT_MARK_CHARS = 400 };
/* Of a strip: one for each state that it can hold. */
enum { RF_LIMIT_COLUMNS = 201 };

typedef enum { RF_COLOURING_AUTO, RF_COLOURING_FAMILY, RF_COLOURING_STATE } RfColouring;
typedef enum { RF_TERMS_SHORT, RF_TERMS_FULL, RF_TERMS_NAMES, RF_TERMS_CALLS } RfTerms;

/* By value; NULL-terminated. */
extern const char *const RF_COLOURING_NAMES[];
extern const char *const RF_TERMS_CHOICES[];

/* What is said of the location with that name, in every state that has it. */
typedef struct {
  const char *location;
  const char *name; /* to show, or NULL */
  const char *note; /* or NULL */
  gboolean omitted;
  gboolean highlighted;
} RfMark;

typedef struct {
  RfColouring colouring;
  gboolean ignores_view;
  gboolean omits_spent;
  gboolean all_traces; /* a step in which nothing splits has them too */
  guint n_marks;
  /* For exports alone: */
  RfTerms terms;
  gboolean no_moves;
  guint columns; /* of a strip; 0 for as many as suit it */
  guint n_states;
  guint spare;         /* 0; in place of padding */
  const guint *states; /* that a strip shows, ascending; with none, all */
  const char *font;    /* the family for terms, or NULL */
  const RfMark *marks; /* sorted by location */
} RfStyling;

/* A value to change and intern again. */
RfStyling rf_styling_get(const RfStyling *styling);
/* It copies what @styling points to, and puts the states and marks in order. */
const RfStyling *rf_styling_intern(RfStyling styling);

/* The mark of @location; an empty one if it has none. */
RfMark rf_styling_mark(const RfStyling *styling, const char *location);
/* With @mark in place of that. An empty name or note is none. */
const RfStyling *rf_styling_with_mark(const RfStyling *styling, RfMark mark);
/* Only what the window's own picture shows. */
const RfStyling *rf_styling_on_screen(const RfStyling *styling);

/* With the states that @text lists, as in "0,2,5" or "0..3,7". FALSE if it is no such list. */
gboolean rf_styling_read_states(const RfStyling **styling, const char *text);
/* What that reads back. */
char *rf_styling_list_states(const RfStyling *styling);
