/* A picture: a state, framed, typeset and laid out, with the traces of the step that led to it.
 * Immutable and shared; any thread may make one. It has no colours and no time: see scene.h. */
#pragma once

#include "ui/diagram/layout/problem.h"
#include "ui/diagram/looks/looks.h"
#include "ui/diagram/picture/notation.h"

enum {
  /* Past these a picture shows nothing that a person could read, and takes long to make. */
  RF_LIMIT_DRAWN_LOCATIONS = 20000,
  RF_LIMIT_DRAWN_EDGES = 200000,
  /* Even a whole term ends in "…" here: its card would fill a page. */
  RF_LIMIT_TERM_CHARS = 1000,
};

/* Type sizes and card measures, in points. Names are the smallest type of a fitted figure. */
#define RF_TERM_SIZE 16.0
#define RF_NAME_SIZE 10.5
#define RF_GIVEN_NAME_SIZE 13.0 /* it may have subscripts */
#define RF_NOTE_SIZE 13.0
#define RF_GHOST_SIZE 12.5
#define RF_CARD_HEADER 17.0
#define RF_FRAME_HEADER 21.0
#define RF_CHIP_HEIGHT 22.0
#define RF_CHIP_PADDING 8.0
#define RF_TAG_SIZE 14.0

typedef struct {
  double term;
  double offers;
  double message;
  double remark; /* the term of a parent that has fired */
  double padding;
  guint script_style;
  double label; /* on a disc */
  double disc;  /* the least diameter of one */
} RfTypeSizes;

/* On paper the sizes lie close together, so that the smallest can be read in a narrow column. */
extern const RfTypeSizes RF_SCREEN_TYPE, RF_PRINT_TYPE;

/* From one baseline to the next. */
static inline double rf_line_pitch(double size) {
  return round(1.2 * size);
}

/* In a fitted figure cards give way readily, yet it should still look like the window. */
#define RF_FITTED_INERTIA 0.06

/* A zeroed one gives a line for each edge, and ghosts. */
typedef struct {
  RfEdges edges;
  RfTerms terms;
  gboolean lambda_frames; /* in place of ghosts, even if each edge has a line */
  double width;           /* if not 0, it is set in print type and laid out to fit this */
  double wrap;            /* if not 0, the most that a line of a term may measure */
  gboolean compact;       /* it shares its canvas, so it leaves no room for frames to come */
  gboolean roomy;         /* squeezed, it closes no more gaps than its width asks for */
  gboolean hasty;         /* it is one of many thumbnails, and its layout may be rough */
  const RfStyling *styling;
} RfPictureOptions;

/* All that must be stored to draw a state again as it was. */
typedef struct {
  RfPoint centre;
  gboolean pinned; /* the user put it there */
  guint fold;      /* see RfSubject */
} RfSpot;

/* Some of a picture's `texts`. */
typedef struct {
  guint first;
  guint count;
} RfParagraph;

/* That of a location, or of a folded frame. */
typedef struct {
  RfText *name;
  RfParagraph term;
  RfParagraph offers; /* only for a constant that is not spent */
  gboolean spent;
  gboolean is_chip; /* its name and its term stand on one line */
  gboolean is_disc; /* it has only its term, which is a label, or nothing */
  double name_size;
  gboolean has_tau; /* or a broadcast: it has a badge for the reactions that it makes by itself */
} RfCard;

/* What is written along the top of a frame. Each may be NULL. */
typedef struct {
  RfText *title;
  RfText *lambda;        /* takes the title's place while the traces show */
  RfText *parent;        /* the term that fired */
  RfText *reactions;     /* the count of those that the frame bears */
  double indent;         /* which keeps the title off the lines */
  gboolean shows_parent; /* there is room for it */
  gboolean is_crossed;   /* by a line, so it is drawn over the lines */
} RfHeading;

/* Something written on a line, at parameter `at` of its curve. */
typedef struct {
  RfText *text; /* NULL: there is none */
  double at;
  gboolean shown; /* FALSE where it found no room */
  RfPoint aside;  /* from there, if the line itself had none */
} RfLabel;

/* How one of the framing's lines is drawn. */
typedef struct {
  RfCurve curve;       /* from its end `a` to its end `b` */
  double bend;         /* of that curve, in a picture with no frames */
  double parted_bend;  /* likewise, of a new edge while it still ends at the ghosts */
  gboolean sends[2];   /* from `a`, from `b` */
  RfLabel messages[2]; /* likewise; the first stands for both when they read the same */
  RfLabel tag;         /* the letter of a new line's reason */
} RfLink;

/* A location that fired in the step, in a picture with no frames. */
typedef struct {
  guint parent; /* in the state before */
  RfText *name;
  RfText *term;
  RfBox box;
} RfGhost;

/* An arrow of the view, from one card to another. */
typedef struct {
  RfEdge ends; /* locations: its tail, and its head */
  guint line;  /* that it lies on, or RF_NONE */
  RfCurve curve;
} RfPointer;

/* A remark beside a card. */
typedef struct {
  guint location;
  RfParagraph text;
  gboolean is_problem;
  RfBox box;
} RfNote;

typedef struct {
  RfState *state;
  RfStep *step;     /* NULL for a first state */
  GArray *families; /* RfFamily */
  RfLooks *looks;
  gboolean is_quiet; /* nothing split in its step, which has left only a mark where it fired */
  RfFraming *framing;
  RfPictureOptions options;
  const RfTypeSizes *sizes;
  GPtrArray *texts;      /* owns every RfText that the parts below point to */
  GHashTable *ambiguous; /* see notation.h */
  GArray *spots;         /* RfSpot, by location */
  RfCard *cards;         /* by node */
  RfBox *boxes;          /* by node */
  RfHeading *headings;   /* by frame */
  RfLink *links;         /* by line */
  GArray *ghosts;        /* RfGhost */
  GArray *pointers;      /* RfPointer */
  GArray *notes;         /* RfNote */
  RfText *watched;       /* the values of the view's watches, or NULL */
  double faults;         /* as rf_layout_arrange() gave them, if it was called */
} RfPicture;

/* Fails past the limits above. Every other function here expects a state that has passed. */
gboolean rf_picture_can_show(const RfState *state, GError **error);

/* In these, the folds are those of @spots, and @unplaced lists locations (guint) or is NULL. */

/* Laid out afresh; see rf_layout_afresh() for @trouble. Of @spots, or NULL, only the folds count.
 */
RfPicture *rf_picture_new(RfSubject subject, RfPictureOptions options, const GArray *spots,
                          RfLayoutEngine engine, GCancellable *cancellable, GError **trouble);
/* The picture after @step, drawn like the one @before it. */
RfPicture *rf_picture_new_after(const RfPicture *before, RfStep *step, GCancellable *cancellable);
/* With cards at @spots, as far as they do not overlap. */
RfPicture *rf_picture_new_at(RfSubject subject, RfPictureOptions options, const GArray *spots);
/* The same, but the @unplaced go near their neighbours. */
RfPicture *rf_picture_new_extended(RfSubject subject, RfPictureOptions options, const GArray *spots,
                                   const GArray *unplaced);
/* Rearranged from @spots, which were made for other frames or sizes. See RfLayoutProblem for
 * @inertia.
 */
RfPicture *rf_picture_new_near(RfSubject subject, RfPictureOptions options, const GArray *spots,
                               double inertia, GCancellable *cancellable);
/* Pictures (RfPicture) of several @subjects for a width, each arranged as in its @spots. Where they
 * have the same locations, each card has one place in all. */
GPtrArray *rf_pictures_new_squeezed(const RfSubject *subjects, const GArray *const *spots,
                                    guint count, RfPictureOptions options);
/* With a frame folded into one card, or unfolded. */
RfPicture *rf_picture_new_folded(const RfPicture *picture, guint node, gboolean folded,
                                 GCancellable *cancellable);
/* With a card or a frame pinned at @centre. The others make way once it is @dropped. */
RfPicture *rf_picture_new_dragged(const RfPicture *picture, guint node, RfPoint centre,
                                  gboolean dropped);
RfPicture *rf_picture_ref(RfPicture *picture);
void rf_picture_unref(RfPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPicture, rf_picture_unref)

static inline RfSubject rf_picture_subject(const RfPicture *picture) {
  return (RfSubject){picture->state, picture->step, picture->families};
}

static inline gboolean rf_picture_is_framed(const RfPicture *picture) {
  return picture->framing->n_frames > 0;
}

static inline const RfHeading *rf_picture_heading(const RfPicture *picture, guint node) {
  return &picture->headings[node - picture->framing->n_locations];
}

static inline RfText *rf_picture_text(const RfPicture *picture, RfParagraph paragraph, guint line) {
  return picture->texts->pdata[paragraph.first + line];
}

/* The part of a chip that holds its term. */
static inline double rf_chip_field_width(const RfPicture *picture, const RfCard *card) {
  return fmax(RF_CHIP_HEIGHT,
              rf_picture_text(picture, card->term, 0)->width * picture->sizes->term + 12);
}

/* On a disc, where a given name may have subscripts. */
static inline double rf_card_label_size(const RfPicture *picture, const RfCard *card) {
  return fmax(picture->sizes->label, card->name_size);
}

static inline gboolean rf_link_is_live(const RfLink *link) {
  return link->sends[0] || link->sends[1];
}

/* That which all locations of @node share, or else the neutral one. */
RfHue rf_picture_hue(const RfPicture *picture, guint node);

/* The frames and lines that a picture of @subject would have. */
RfFraming *rf_picture_frame(RfSubject subject, RfPictureOptions options);
/* Has the model, or the user, said where its cards stand? */
gboolean rf_picture_is_arranged(const RfPicture *picture);

/* Is this node drawn as a card? A hidden location is not, and its box is empty. */
gboolean rf_picture_has_card(const RfPicture *picture, guint node);
RfBox rf_picture_bounds(const RfPicture *picture, gboolean with_ghosts);
/* From one card to another: along their line if they have one, else round the cards between. */
RfCurve rf_picture_path(const RfPicture *picture, guint from, guint to);

/* The pill round a message, and that of a card's `tau`; for a disc, the ring round it. */
RfBox rf_message_box(const RfTypeSizes *sizes, const RfText *text, RfPoint centre);
RfBox rf_tau_box(RfBox card, gboolean is_disc);
RfPoint rf_label_centre(const RfLabel *label, RfCurve curve);
/* The parts of a frame that stands at @box: its title, the pill of its reactions, and the button
 * that folds it. The first two are empty if it has none. */
RfBox rf_picture_title_box(const RfPicture *picture, guint node, RfBox box);
RfBox rf_picture_count_box(const RfPicture *picture, guint node, RfBox box);
RfBox rf_fold_button_box(RfBox box);

typedef enum {
  RF_HIT_NOTHING,
  RF_HIT_CARD,
  RF_HIT_TAU,
  RF_HIT_LINE,
  RF_HIT_FRAME,
  RF_HIT_COUNT, /* a frame's reactions */
  RF_HIT_FOLD,  /* a frame's button */
} RfHitKind;

typedef struct {
  RfHitKind kind;
  guint index; /* a node, or a line */
} RfHit;

/* What lies under @point. A line counts within @slack of it, and a communicating one first. Without
 * @traces, what only shows the step is not there. */
RfHit rf_picture_hit(const RfPicture *picture, RfPoint point, double slack, gboolean traces);
/* The reactions that @hit stands for, as indices (guint) into the state's. */
GArray *rf_picture_reactions_at(const RfPicture *picture, RfHit hit);
