/* Inputs that would run away, each with the limit that must stop it. */
#pragma once

#include "tests/support/support.h"

typedef struct {
  const char *name;
  const char *const *argv; /* ramify-cli first; NULL-terminated */
} Runaway;

/* An array of Runaway, with their files, until the test ends. */
const GArray *runaways(void);
/* @before, @count times @text with each "#" replaced by its number and each "@" by the next, and
 * @after. */
const char *repeated(const char *before, const char *text, guint count, const char *after);
