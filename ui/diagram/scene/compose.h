/* From pictures to scenes. Each function is pure: the screen, scrubbing, exports and tests all get
 * the same scene from the same arguments. */
#pragma once

#include "ui/diagram/scene/marks.h"

/* The phases of a step's animation, in order. */
typedef enum {
  RF_PHASE_SEND,   /* the value travels along the edge */
  RF_PHASE_SPLIT,  /* the parents split into their children */
  RF_PHASE_FAN,    /* the parents' edges fan out to the children */
  RF_PHASE_SETTLE, /* the new state's reactions appear */
  RF_N_PHASES,
} RfPhase;

/* When each phase ends, as a part of the whole. */
extern const double RF_PHASE_ENDS[RF_N_PHASES];

/* How far a phase has come at time @t, eased: from 0 to 1. */
double rf_phase_progress(RfPhase which, double t);

enum { RF_STEP_MILLISECONDS = 1400 };

/* No more edges than these are fanned out, or shown for one card: they would be a blot. */
enum { RF_LIMIT_FANNED_EDGES = 1000 };

/* What the user is pointing at. A zeroed one is nothing. */
typedef struct {
  const RfMove *moves; /* stand out */
  guint n_moves;
  gboolean previewed; /* the rest is dimmed, and a single move shows the children that it makes */
  const guint *locations; /* ringed */
  guint n_locations;
  RfHit pointed; /* a card shows its own edges, a bundle its ends, and a frame its button */
} RfFocus;

typedef struct {
  RfTheme theme;
  gboolean traces;    /* ghosts, λ arrows and the reasons of new edges, once a step has settled */
  gboolean ghostless; /* of the traces, only the reasons */
  double fanned;      /* from 0 to 1: how far the new edges of bundles are drawn one by one */
  double zoom;        /* pixels a point; 0 for a figure, which has all detail */
  RfBox visible;      /* with a zoom, what lies outside this is left out */
  RfFocus focus;
  gboolean watches; /* the values that the model watches stand above the picture */
} RfView;

RfScene *rf_scene_still(const RfPicture *picture, const RfView *view);

/* The step from @before to @after at time @t: still(@before) at 0, still(@after) at 1. */
RfScene *rf_scene_step(const RfPicture *before, const RfPicture *after, double t,
                       const RfView *view);

/* Between two layouts of one state. */
RfScene *rf_scene_morph(const RfPicture *from, const RfPicture *to, double t, const RfView *view);
