/* A spatial index: which boxes lie near this one? Boxes are numbered as they are added. */
#pragma once

#include "ui/diagram/geometry.h"

typedef struct RfGrid RfGrid;

RfGrid *rf_grid_new(void);
void rf_grid_free(RfGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfGrid, rf_grid_free)

void rf_grid_add(RfGrid *grid, RfBox box);
guint rf_grid_count(const RfGrid *grid);
RfBox rf_grid_box(const RfGrid *grid, guint number);

/* The numbers (guint) of the boxes that overlap @box. Borrowed, and valid until the next query. */
const GArray *rf_grid_query(RfGrid *grid, RfBox box);
