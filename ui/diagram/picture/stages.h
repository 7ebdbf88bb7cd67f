/* Within picture/: the stages of making a picture, in their order. */
#pragma once

#include "ui/diagram/picture/picture.h"

/* Framed and typeset, with the cards at @spots, which it takes. */
RfPicture *rf_picture_begin(RfSubject subject, RfPictureOptions options, GArray *spots);
GArray *rf_spots_new(guint n_locations);

/* What a first layout should leave room for. A zeroed one is nothing more than is there. */
typedef struct {
  RfBox card;     /* the largest */
  RfPoint labels; /* the most that the messages of a line take, across and down */
} RfForesight;

RfForesight rf_picture_foresee(const RfPicture *picture);
/* For the messages of one line. */
RfPoint rf_picture_room_for_messages(const RfPicture *picture, const RfLink *link);
gboolean rf_picture_joins_discs(const RfPicture *picture, RfEdge ends);
/* By location: its cell of the grid that the model gives or implies, or NAN. NULL if none has one.
 */
RfPoint *rf_picture_find_cells(const RfPicture *picture);
/* The box of a node, for a spatial index: that of a hidden one lies out of the way. */
RfBox rf_picture_solid(const RfPicture *picture, guint node);

/* Typesets all, and gives the cards their sizes. */
void rf_picture_letter(RfPicture *picture);
RfPadding rf_picture_padding(const RfPicture *picture, guint node);

/* These place the cards, from where the spots say that they are. @unplaced is by location. */
void rf_picture_place_afresh(RfPicture *picture, RfForesight foresight, RfLayoutEngine engine,
                             GCancellable *cancellable, GError **trouble);
void rf_picture_place_children(RfPicture *picture, const RfPicture *before,
                               GCancellable *cancellable);
void rf_picture_place_added(RfPicture *picture, const GArray *added);
void rf_picture_place_again(RfPicture *picture, double inertia, GCancellable *cancellable);
/* All @pictures as one, if there are several; they then have the same locations, and no frames. */
void rf_pictures_squeeze(RfPicture *const *pictures, guint count);
/* Pinned cards hold their ground, and @first, if it is a node, before them all. */
void rf_picture_make_way(RfPicture *picture, guint first);
/* Leaves overlaps as they are. */
void rf_picture_wrap_frames(RfPicture *picture);

/* Gives the lines their curves. */
void rf_picture_route(RfPicture *picture);
gboolean rf_picture_bends_edges(const RfPicture *picture);
/* Places the labels and ghosts. */
void rf_picture_annotate(RfPicture *picture);
