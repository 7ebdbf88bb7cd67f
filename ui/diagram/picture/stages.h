/* Within picture/: the stages of making a picture, in their order. */
#pragma once

#include "ui/diagram/picture/picture.h"

/* Typesets all, and gives the cards their sizes. */
void rf_picture_letter(RfPicture *picture);
RfPadding rf_picture_padding(const RfPicture *picture, guint node);

/* These place the cards, from where the spots say that they are. @unplaced is by location. */
void rf_picture_place_afresh(RfPicture *picture, RfLayoutEngine engine, GCancellable *cancellable,
                             GError **trouble);
void rf_picture_place_children(RfPicture *picture, GCancellable *cancellable);
void rf_picture_place_added(RfPicture *picture, const GArray *added);
void rf_picture_place_again(RfPicture *picture, double inertia, GCancellable *cancellable);
/* Pinned cards hold their ground, and @first, if it is a node, before them all. */
void rf_picture_make_way(RfPicture *picture, guint first);
/* Leaves overlaps as they are. */
void rf_picture_wrap_frames(RfPicture *picture);

/* Gives the lines their curves. */
void rf_picture_route(RfPicture *picture);
gboolean rf_picture_bends_edges(const RfPicture *picture);
/* Places the labels and ghosts. */
void rf_picture_annotate(RfPicture *picture);
