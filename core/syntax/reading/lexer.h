/* Text to tokens. Typed and pasted forms of a sign become the same token. */
#pragma once

#include "core/base/source.h"
#include "core/base/store.h"

typedef enum {
  RF_TOKEN_END,
  RF_TOKEN_STRAY, /* a character that the language does not have */
  RF_TOKEN_NAME,  /* starts with a capital */
  RF_TOKEN_WORD,  /* a symbol or a variable */
  RF_TOKEN_INTEGER,
  RF_TOKEN_STRING,   /* `text` has its quotes */
  RF_TOKEN_RESERVED, /* a keyword or a sign; `text` is its ASCII spelling */
} RfTokenKind;

typedef struct {
  RfTokenKind kind;
  guint start;
  guint end;
  const char *text; /* composed (NFC), and interned unless reserved */
  const char *bare; /* of a word with an overline or macron: the word without; else NULL */
  guint first_for;  /* the parser's: of a "[" that opens a list expression, its first `for` */
} RfToken;

/* An array of RfToken that ends with RF_TOKEN_END. */
GArray *rf_tokenize(const RfSource *source, RfStore *store);
/* The same for a part of a text, which must not cut a token. */
GArray *rf_tokenize_span(RfSpan span, RfStore *store);

/* NULL-terminated. */
extern const char *const RF_KEYWORDS[];
/* Likewise: words that have a meaning only where no name could stand. */
extern const char *const RF_CONTEXTUAL_WORDS[];
