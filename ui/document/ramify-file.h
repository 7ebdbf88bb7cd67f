/* The .ramify file: an exploration as JSON. docs/formats.md describes it. */
#pragma once

#include "ui/document/lecture.h"

#include <json-glib/json-glib.h>

#define RF_EXPLORATION_ENDING ".ramify"

enum {
  RF_EXPLORATION_VERSION = 3,
  /* The parsed JSON takes some twenty times the memory of its text. */
  RF_LIMIT_EXPLORATION_BYTES = 32 * 1024 * 1024,
};

/* The members of a node of the history that hold its layouts. */
extern const char *const RF_LAYOUT_MEMBERS[RF_N_LAYOUTS];

/* It owns its parts, and has at least one of the first two. */
typedef struct {
  RfExploration *exploration; /* NULL if it was saved before any text ran */
  RfSource *typed;    /* the editor's text, if that is not the model's; it may have errors */
  GPtrArray *lecture; /* or NULL. The exploration is then a copy of its first scene's. */
} RfSavedFile;

/* On failure, adds to @errors. */
gboolean rf_exploration_read(const char *name, JsonNode *root, RfSavedFile *saved,
                             GPtrArray *errors);

/* @typed is the editor's text, or NULL; it is stored too if it differs from the exploration's
 * model.
 * @exploration may be NULL if @typed is not. Fails if the result would be too large to open again.
 */
GBytes *rf_exploration_write(const RfExploration *exploration, const char *typed, GError **error);

/* It must have a scene. Fails likewise. */
GBytes *rf_lecture_write(const GPtrArray *lecture, GError **error);

/* For those: the members of a scene, and the member "styling". Reading takes NULL for none, and
 * fails if it is damaged. */
void rf_styling_write(JsonBuilder *json, const RfStyling *styling);
gboolean rf_styling_read(JsonNode *node, const RfStyling **styling);
void rf_staging_write(JsonBuilder *json, const RfStaging *staging);
gboolean rf_staging_read(JsonNode *node, RfStaging *staging);
