/* Explorations: an exploration as one JSON file. docs/formats.md describes it. */
#pragma once

#include "ui/document/caal.h"
#include "ui/document/exploration.h"

#define RF_EXPLORATION_ENDING ".ramify"

enum {
  RF_EXPLORATION_VERSION = 2,
  /* The parsed JSON takes some twenty times the memory of its text. */
  RF_LIMIT_EXPLORATION_BYTES = 32 * 1024 * 1024,
};

/* The members of a node of the history that hold its layouts. */
extern const char *const RF_LAYOUT_MEMBERS[RF_N_LAYOUTS];

/* A file's text, and its runs if it is an exploration. */
typedef struct {
  RfSource *source; /* the model; in an exploration, the text last typed, which may have errors */
  RfExploration
      *exploration; /* NULL for a plain model, and for an exploration saved before any text ran */
  gboolean is_exploration;
  JsonNode *project;     /* only for a project of CAAL's, */
  GPtrArray *properties; /* and its RfProperty */
} RfContents;

void rf_contents_clear(RfContents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfContents, rf_contents_clear)

/* Tells models, explorations and projects apart by their content. On failure, adds to @errors. */
gboolean rf_contents_read(RfContents *contents, const char *name, GBytes *bytes, GPtrArray *errors);
gboolean rf_contents_read_file(RfContents *contents, const char *path, GPtrArray *errors);

/* @typed is the editor's text, or NULL; it is stored too if it differs from the exploration's
 * model.
 * @exploration may be NULL if @typed is not. Fails if the result would be too large to open again.
 */
GBytes *rf_exploration_write(const RfExploration *exploration, const char *typed, GError **error);
