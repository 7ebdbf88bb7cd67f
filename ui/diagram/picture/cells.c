/* The cells of a grid that a model gives its locations, with `at` or by naming them n[x, y]. */
#include "ui/diagram/picture/stages.h"

enum { FARTHEST_CELL = 10000, LEAST_GRID = 4 };

static RfPoint cell_at(gint64 x, gint64 y) {
  return (RfPoint){(double)CLAMP(x, -FARTHEST_CELL, FARTHEST_CELL),
                   (double)CLAMP(y, -FARTHEST_CELL, FARTHEST_CELL)};
}

/* Of a name such as "n[1,2]" or "n[(1,2)]". */
static RfPoint cell_by_name(const char *name) {
  const char *at = strchr(name, '[');
  gint64 indices[2] = {0, 0};
  for (int i = 0; i < 2 && at != NULL; i++) {
    char *end = NULL;
    at += i == 0 && at[1] == '(' ? 2 : 1;
    indices[i] = g_ascii_strtoll(at, &end, 10);
    at = end > at && (i == 1 || *end == ',') ? end : NULL;
  }
  return at != NULL && (g_str_equal(at, "]") || g_str_equal(at, ")]"))
             ? cell_at(indices[0], indices[1])
             : (RfPoint){NAN, NAN};
}

/* Most locations have a cell, each its own; they fill much of their rectangle; and their edges join
 * neighbouring cells, or opposite sides. */
static gboolean form_a_grid(const RfState *state, const RfPoint *cells) {
  g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
  RfBox span = RF_EMPTY_BOX;
  for (guint i = 0; i < state->n_locations; i++) {
    if (isnan(cells[i].x))
      continue;
    span = rf_box_union(span, (RfBox){cells[i], 0, 0});
    if (!g_hash_table_add(taken,
                          GINT_TO_POINTER((gint)(cells[i].x * 3 * FARTHEST_CELL + cells[i].y))))
      return FALSE;
  }
  const guint count = g_hash_table_size(taken);
  guint n_near = 0;
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++) {
    const RfPoint apart = rf_box_gaps((RfBox){cells[edge->a]}, (RfBox){cells[edge->b]});
    const gboolean is_near = apart.x <= 1 && apart.y <= 1;
    n_near += is_near ? 1 : 0;
    if (!is_near && !isnan(apart.x) && !(apart.x == span.width && apart.y == 0) &&
        !(apart.y == span.height && apart.x == 0))
      return FALSE;
  }
  return count >= LEAST_GRID && 4 * count >= 3 * state->n_locations && 2 * n_near >= count &&
         (span.width + 1) * (span.height + 1) <= 2.0 * count;
}

RfPoint *rf_picture_find_cells(const RfPicture *picture) {
  const RfState *state = picture->state;
  g_autofree RfPoint *cells = g_new(RfPoint, state->n_locations);
  gboolean is_given = FALSE;
  for (guint i = 0; i < state->n_locations; i++) {
    const RfValue *place = state->locations[i].place;
    is_given |= place != NULL;
    cells[i] = place != NULL ? cell_at(place->items[0]->number, place->items[1]->number)
                             : (RfPoint){NAN, NAN};
  }
  for (guint i = 0; i < state->n_locations && !is_given; i++)
    cells[i] = cell_by_name(state->locations[i].name);
  return is_given || form_a_grid(state, cells) ? g_steal_pointer(&cells) : NULL;
}

gboolean rf_picture_is_arranged(const RfPicture *picture) {
  for (guint i = 0; i < picture->state->n_locations; i++)
    if (g_array_index(picture->spots, RfSpot, i).pinned ||
        picture->state->locations[i].place != NULL)
      return TRUE;
  return FALSE;
}
