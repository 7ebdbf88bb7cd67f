/* The first page: examples with thumbnails, and recent files. Each activates a window action. */
#pragma once

#include <adwaita.h>

#define RF_TYPE_GALLERY (rf_gallery_get_type())
G_DECLARE_FINAL_TYPE(RfGallery, rf_gallery, RF, GALLERY, AdwBin)

/* How many thumbnails are ready. */
guint rf_gallery_count_thumbnails(const RfGallery *self);

/* So that Enter opens the first example. */
void rf_gallery_focus(RfGallery *self);
