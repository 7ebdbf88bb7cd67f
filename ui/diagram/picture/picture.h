/* A picture: a state, typeset and laid out, with the traces of the step that led to it.
 * Immutable and shared; any thread may make one. It has no colours and no time: see scene.h. */
#pragma once

#include "ui/diagram/layout/layout.h"
#include "ui/diagram/picture/notation.h"

enum {
  /* Past these a picture shows nothing that a person could read, and takes long to make. */
  RF_LIMIT_DRAWN_LOCATIONS = 20000,
  RF_LIMIT_DRAWN_EDGES = 200000,
};

/* Type sizes and card measures, in points. */
#define RF_TERM_SIZE 16.0
#define RF_OFFERS_SIZE 13.0
#define RF_NAME_SIZE 10.5
#define RF_MESSAGE_SIZE 14.0
#define RF_GHOST_SIZE 12.5
#define RF_CARD_HEADER 17.0
#define RF_CHIP_HEIGHT 22.0
#define RF_CHIP_PADDING 8.0
#define RF_TAG_SIZE 15.0

/* All that must be stored to draw a state again as it was. */
typedef struct {
  RfPoint centre;
  gboolean pinned; /* the user put it there */
} RfSpot;

typedef struct {
  RfText *name;
  RfText *term;
  RfText *offers; /* only for a constant that is not spent */
  gboolean spent;
  gboolean has_tau;
} RfCard;

/* Something written on an edge, at parameter `at` of its curve. */
typedef struct {
  RfText *text; /* NULL: there is none */
  double at;
  gboolean shown; /* FALSE where it found no room */
} RfLabel;

typedef struct {
  double bend;
  double parted_bend;  /* of a new edge, while it still ends at the ghosts */
  gboolean sends[2];   /* from the edge's `a`, from its `b` */
  RfLabel messages[2]; /* likewise; the first stands for both when they read the same */
  RfLabel tag;         /* the letter of a new edge's reason */
} RfLink;

/* A location that fired in the step. */
typedef struct {
  guint parent; /* in the state before */
  RfText *name;
  RfText *term;
  RfBox box;
} RfGhost;

typedef struct {
  RfState *state;
  RfStep *step;          /* NULL for a first state */
  GArray *spots;         /* RfSpot, by location */
  RfCard *cards;         /* by location */
  RfBox *boxes;          /* by location */
  RfLink *links;         /* by edge */
  GArray *ghosts;        /* RfGhost */
  GHashTable *ambiguous; /* see notation.h */
} RfPicture;

/* Fails past the limits above. Every other function here expects a state that has passed. */
gboolean rf_picture_can_show(const RfState *state, GError **error);

/* Laid out afresh; see rf_layout_afresh() for @trouble. @step may be NULL. */
RfPicture *rf_picture_new(RfState *state, RfStep *step, RfEngine engine, GCancellable *cancellable,
                          GError **trouble);
/* The picture after @step, from the spots of the one before. */
RfPicture *rf_picture_new_after(const GArray *spots, RfStep *step, GCancellable *cancellable);
/* With cards at @spots, as far as they do not overlap. */
RfPicture *rf_picture_new_at(RfState *state, RfStep *step, const GArray *spots);
/* With cards at @spots, but for those that @unplaced lists (guint), which go near their neighbours.
 */
RfPicture *rf_picture_new_extended(RfState *state, RfStep *step, const GArray *spots,
                                   const GArray *unplaced);
/* With one card pinned at @centre. Other cards make way once it is @dropped. */
RfPicture *rf_picture_new_dragged(const RfPicture *picture, guint location, RfPoint centre,
                                  gboolean dropped);
RfPicture *rf_picture_ref(RfPicture *picture);
void rf_picture_unref(RfPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPicture, rf_picture_unref)

RfCurve rf_picture_curve(const RfPicture *picture, guint edge);
RfBox rf_picture_bounds(const RfPicture *picture, gboolean with_ghosts);
/* The pill round a message, and that of a card's `tau`. */
RfBox rf_message_box(const RfText *text, RfPoint centre);
RfBox rf_tau_box(RfBox card);

static inline gboolean rf_link_is_live(const RfLink *link) {
  return link->sends[0] || link->sends[1];
}

typedef enum { RF_HIT_NOTHING, RF_HIT_CARD, RF_HIT_TAU, RF_HIT_EDGE } RfHitKind;

typedef struct {
  RfHitKind kind;
  guint index; /* a location, or an edge */
} RfHit;

/* What lies under @point. An edge counts within @slack of it, and a communicating one first. */
RfHit rf_picture_hit(const RfPicture *picture, RfPoint point, double slack);

/* Within picture/: bends the edges and places the labels and ghosts. */
void rf_picture_annotate(RfPicture *picture);
