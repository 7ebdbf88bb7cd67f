/* What each location of a state looks like. It is decided here alone, from the state, its model's
 * view and the styling, for cards, frames, charts, lists and every format of export. It knows no
 * theme: scene/tint.h turns a hue into colours. Immutable and shared. */
#pragma once

#include "core/semantics/view.h"
#include "ui/diagram/looks/styling.h"

typedef enum {
  RF_HUE_NEUTRAL,
  RF_HUE_FAMILY,   /* by the number of a starting location */
  RF_HUE_NUMBERED, /* likewise, but it is what the picture is about, so it is stronger */
  RF_HUE_NAMED,    /* among RF_COLOUR_NAMES */
} RfHueKind;

typedef struct {
  RfHueKind kind;
  guint number;
} RfHue;

/* So many numbers have hues that were chosen one by one. */
enum { RF_N_LISTED_HUES = 12 };

/* That of a small value under `colour e`: none that a rule of @model's view names. */
RfHue rf_hue_of_number(const RfModel *model, guint number);

static inline gboolean rf_hue_equal(RfHue a, RfHue b) {
  return a.kind == b.kind && a.number == b.number;
}

/* Its strings are those of its RfLooks. Each may be NULL. */
typedef struct {
  RfHue hue;
  const char *colour;  /* what the hue stands for: "red", "state:Idle", "family:1", "value:3" */
  const char *label;   /* in place of its term */
  const char *problem; /* why the view failed on it */
  gboolean disc;
  gboolean hidden;
  RfMark mark;
} RfLook;

typedef struct {
  RfState *state;
  RfColouring colouring; /* RF_COLOURING_AUTO here means by the view */
  RfViewing viewing;     /* without a view it has no locations, and no arrows */
  RfLook *of;            /* by location */
  guint n_hidden;
  gboolean has_highlights;
  GStringChunk *strings;
} RfLooks;

RfLooks *rf_looks_new(RfState *state, const RfStyling *styling);
RfLooks *rf_looks_ref(RfLooks *looks);
void rf_looks_unref(RfLooks *looks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLooks, rf_looks_unref)

/* What the styling's choice comes to for @model, as in RfLooks. */
RfColouring rf_colouring_for(const RfModel *model, const RfStyling *styling);

static inline gboolean rf_shows_watches(const RfModel *model, const RfStyling *styling) {
  return model->watched->len > 0 && !rf_styling_get(styling).ignores_view;
}

/* Short, and "?" for NULL. */
char *rf_watched_value_text(const RfValue *value);

/* The given one, else its own. */
static inline const char *rf_look_name(const RfLook *look) {
  return look->mark.name != NULL ? look->mark.name : look->mark.location;
}
