/* A dialect: a language that models are read from. Each is a row of core/formats/dialects.c and the
 * reader that its row names; all other code asks these fields, and never which dialect it has. */
#pragma once

#include "core/base/source.h"

typedef struct RfLoader RfLoader;

/* What a glance at a text says about its being in a dialect. */
typedef enum {
  RF_EVIDENCE_AGAINST,
  RF_EVIDENCE_NONE,
  RF_EVIDENCE_FOR,
  RF_EVIDENCE_CERTAIN, /* no other dialect is tried */
} RfEvidence;

typedef struct {
  const char *name;
  const char *title;          /* for gettext */
  const char *const *endings; /* NULL-terminated */
  const char *highlighting;   /* the id of its GtkSourceView language */
  /* It is Ramify's own: it has graphs and contexts, its names are plain words, and its reader goes
   * on after an error. Any other can be converted to it. */
  gboolean is_native;
  const char *comment; /* starts those that a conversion keeps; or NULL */
  gboolean is_ccs; /* Milner's: it starts from its last composition, and asks for his relations */
  gboolean has_bare_trees; /* a tree is written as f(a, b), and no `Main` is special */
  gboolean is_flat;   /* it lists transitions, so it may be large, and needs none of the checks */
  const char *silent; /* its word for τ, if that is not `tau`; or NULL */
  RfEvidence (*recognise)(const RfSource *source); /* may be NULL */
  /* Fills the loader. @asked holds the RfSource of each process asked about. */
  void (*read)(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
  void (*finish)(RfLoader *loader); /* after the checks, if they pass; may be NULL */
  /* From its own tool's logic to Ramify's, or to NULL if @text is not in it; may be NULL. */
  char *(*translate_formula)(const char *text);
} RfDialect;
