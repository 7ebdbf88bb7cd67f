/* A framing: the frames and lines that state a graph. It knows nothing of places or sizes.
 *
 * A node is a location or a frame, and frames are numbered after the locations. A line says that
 * every location at one end is joined to every location at the other; an all-meet frame says so of
 * any two of its members. Together they state every edge and no other pair, but for what a folded
 * frame hides. Immutable and shared. */
#pragma once

#include "ui/diagram/frames/families.h"

typedef enum {
  RF_EDGES_ALL,     /* a line for each edge */
  RF_EDGES_BUNDLED, /* frames and bundles */
  RF_EDGES_AUTO,    /* those, once they save enough lines */
} RfEdges;

/* By RfEdges; NULL-terminated. */
extern const char *const RF_EDGES_NAMES[];

/* Some of a framing's `reactions`. */
typedef struct {
  guint first;
  guint count;
} RfReactionRange;

typedef struct {
  const char *name; /* a location's, or "@1", "@2", ... ; borrowed from the model */
  guint parent;     /* a frame's node, or RF_NONE */
  guint first;      /* it holds the framing's `locations` from `first` up to `end` */
  guint end;
} RfNode;

typedef struct {
  const char *ancestor; /* the name of the location that all of it descends from, or NULL */
  guint generation;     /* how often that name had split before */
  guint fired;          /* of a λ frame: the parent, in the state before the step; else RF_NONE */
  gboolean all_meet;
  gboolean is_trace;         /* it only shows λ: the graph is stated without it */
  gboolean is_new;           /* it is all-meet, by reason (a) of the step */
  gboolean foldable;         /* no line reaches into it */
  gboolean folded;           /* it is drawn as one card, and has no frames or lines inside */
  RfReactionRange reactions; /* those inside it that no line bears */
} RfFrame;

typedef enum {
  RF_LINE_STATING, /* no other line states its edges */
  RF_LINE_TRACE,   /* it lies over a wider statement, to show reason (b) */
  RF_LINE_ARROW,   /* likewise, to bear reactions */
} RfLineKind;

typedef struct {
  RfEdge ends; /* nodes */
  RfLineKind kind;
  gboolean is_new; /* the step made some of its edges, */
  RfReason reason; /* for this reason */
  RfReactionRange reactions;
} RfLine;

typedef struct {
  guint n_locations;
  guint n_frames;
  guint n_lines;
  RfNode *nodes;
  RfFrame *frames;  /* each before those in it */
  RfLine *lines;    /* sorted by their ends; without frames, they are the edges shown */
  guint *locations; /* in an order that keeps each frame's together */
  guint *reactions; /* indices into the state's; each is here once for each bearer, but for those
                       that only a card shows */
  gboolean *hidden; /* by location: it is in no frame, has no line and is listed nowhere. It is NULL
                       in a framing that only a layout reads. */
} RfFraming;

/* What a framing, or a picture, is of. All of it is borrowed. */
typedef struct {
  RfState *state;
  RfStep *step;           /* the one that led there; may be NULL */
  const GArray *families; /* RfFamily */
  const guint *folds;     /* by location, or NULL: a frame is folded if all in it share a number */
  const RfStep *next;     /* its reactions get arrows from card to card; may be NULL */
  const gboolean *hidden; /* by location, or NULL: it is left out, with its edges */
  const gboolean *muted;  /* by reaction, or NULL: nothing bears it */
} RfSubject;

static inline gboolean rf_subject_hides(const RfSubject *subject, guint location) {
  return subject->hidden != NULL && subject->hidden[location];
}

static inline gboolean rf_subject_shows_edge(const RfSubject *subject, RfEdge edge) {
  return !rf_subject_hides(subject, edge.a) && !rf_subject_hides(subject, edge.b);
}

/* With @lambda_frames, the step's children get their frames even if each edge has a line. */
RfFraming *rf_framing_new(const RfSubject *subject, RfEdges edges, gboolean lambda_frames);
RfFraming *rf_framing_ref(RfFraming *framing);
void rf_framing_unref(RfFraming *framing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfFraming, rf_framing_unref)

static inline guint rf_framing_count_nodes(const RfFraming *framing) {
  return framing->n_locations + framing->n_frames;
}

/* NULL if @node is a location, or RF_NONE. */
static inline const RfFrame *rf_framing_frame(const RfFraming *framing, guint node) {
  return node != RF_NONE && node >= framing->n_locations
             ? &framing->frames[node - framing->n_locations]
             : NULL;
}

static inline guint rf_framing_size(const RfFraming *framing, guint node) {
  return framing->nodes[node].end - framing->nodes[node].first;
}

/* Are all locations of @inner in @outer? */
static inline gboolean rf_framing_holds(const RfFraming *framing, guint outer, guint inner) {
  return framing->nodes[outer].first <= framing->nodes[inner].first &&
         framing->nodes[inner].end <= framing->nodes[outer].end;
}

/* Has it a frame at an end? */
static inline gboolean rf_line_is_bundle(const RfFraming *framing, const RfLine *line) {
  return line->ends.b >= framing->n_locations;
}

/* Arrays of guint: the members of each frame, and last the nodes that are in no frame. */
GPtrArray *rf_framing_list_members(const RfFraming *framing);
/* The node that shows @location: itself, or the folded frame that hides it. */
guint rf_framing_shown_as(const RfFraming *framing, guint location);
/* The line between two nodes, or RF_NONE. */
guint rf_framing_find_line(const RfFraming *framing, guint a, guint b);
/* The outermost node that holds @node but not @other. */
guint rf_framing_side_of(const RfFraming *framing, guint node, guint other);
