/* Within scene/: one instant of a picture, and the parts that are drawn from it, back to front. */
#pragma once

#include "ui/diagram/scene/compose.h"

typedef enum { RF_ASIDE, RF_NEARBY, RF_FOCUSED } RfAttention;

/* `picture` gives the structure; the rest says how far each part has come. */
typedef struct {
  const RfPicture *picture;
  const RfPicture *earlier; /* the picture before the step, or before a new layout; may be NULL */
  gboolean stepping;        /* `earlier` is the picture before the step */
  const RfView *view;
  RfFocus focus;
  double split;
  double fan;
  double settle;
  double traces;     /* the opacity of ghosts, λ frames and reasons */
  double background; /* how much the communicating edges outside the focus show */
  double sending;    /* the messages in focus are on their way; negative if not */
  /* Set by rf_pose_begin(); the arrays are by node. */
  RfPen pen;
  guint *sources; /* the node of `earlier` that it comes from, or RF_NONE */
  RfBox *starts;  /* where it sets out */
  RfBox *boxes;
  RfBox *ends;       /* where its edges attach, among ghosts */
  guint8 *attention; /* RfAttention */
  GHashTable *focused_lines;
  gboolean dims; /* what is not in focus fades */
} RfPose;

void rf_pose_begin(RfPose *pose);
/* Returns its scene. */
RfScene *rf_pose_end(RfPose *pose);

gboolean rf_pose_shows(const RfPose *pose, RfBox box);
/* Is this a location that takes part in the step under way; and one that it makes by splitting? */
gboolean rf_pose_takes_part(const RfPose *pose, guint node);
gboolean rf_pose_is_born(const RfPose *pose, guint node);
/* Do the parents turn into ghosts, and their edges fan out one by one? */
gboolean rf_pose_has_ghosts(const RfPose *pose);
RfBox rf_pose_ghost_box(const RfPose *pose, const RfGhost *ghost);
RfPen rf_pose_pen(const RfPose *pose, RfAttention attention, double opacity);
/* That of a node of @picture, which is either of the two. */
RfTint rf_pose_tint(const RfPose *pose, const RfPicture *picture, guint node);
/* The opacity of what only `earlier` has. */
double rf_pose_leaving(const RfPose *pose);
/* The live line from card to card between those two locations, or RF_NONE. */
guint rf_pose_line_of(const RfPose *pose, RfEdge ends);

/* The glow that a step leaves if nothing splits in it. */
void rf_pose_add_glow(const RfPose *pose);
void rf_pose_add_frames(const RfPose *pose);
/* Returns the lines (guint) that may have labels. */
GArray *rf_pose_add_lines(const RfPose *pose);
void rf_pose_add_pointers(const RfPose *pose);
/* The edges of the card pointed at, and the arrows of moves in focus that have no line. */
void rf_pose_add_overlays(const RfPose *pose);
void rf_pose_add_labels(const RfPose *pose, const GArray *lines);
void rf_pose_add_counts(const RfPose *pose);
/* Its notes, and the values that it watches. */
void rf_pose_add_remarks(const RfPose *pose);
void rf_pose_add_focus(const RfPose *pose);

void rf_preview_add(const RfPen *pen, const RfPicture *picture, const RfMove *move);
