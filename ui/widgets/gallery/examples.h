/* The examples that come with the program. */
#pragma once

#include <glib.h>

typedef struct {
  const char *file;  /* in data/examples */
  const char *title; /* these two are translated on use */
  const char *sentence;
  const char *process; /* NULL for the main one */
  guint n_steps;       /* first reactions fired for the thumbnail */
} RfExample;

/* Ends with a NULL file. */
extern const RfExample RF_EXAMPLES[];

/* The text is NUL-terminated. */
GBytes *rf_example_text(const RfExample *example);
