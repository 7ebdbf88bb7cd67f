#include "ui/diagram/grid.h"

/* A box on more cells than MOST_CELLS is kept in a plain list instead. */
enum { CELL_SIZE = 256, MOST_CELLS = 64 };

typedef struct {
  RfBox box;
  guint seen_by; /* the last query that met it */
} Entry;

struct RfGrid {
  GArray *entries;
  GHashTable *cells; /* a packed cell -> GArray of numbers */
  GArray *large;
  GArray *found;
  guint queries;
};

typedef struct {
  gint64 left, top, right, bottom;
} Cells;

static Cells cells_of(RfBox box) {
  const RfPoint corner = rf_box_corner(box);
  return (Cells){(gint64)floor(corner.x / CELL_SIZE), (gint64)floor(corner.y / CELL_SIZE),
                 (gint64)floor((corner.x + box.width) / CELL_SIZE),
                 (gint64)floor((corner.y + box.height) / CELL_SIZE)};
}

static gint64 count_cells(Cells cells) {
  return (cells.right - cells.left + 1) * (cells.bottom - cells.top + 1);
}

/* Distant cells may share a key, which costs time only. */
static gpointer cell_key(gint64 x, gint64 y) {
  return GUINT_TO_POINTER((guint)x * 65599U + (guint)y);
}

static GArray *numbers_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(guint));
}

RfGrid *rf_grid_new(void) {
  RfGrid *grid = g_new(RfGrid, 1);
  *grid = (RfGrid){g_array_new(FALSE, FALSE, sizeof(Entry)),
                   g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
                   numbers_new(), numbers_new(), 0};
  return grid;
}

void rf_grid_free(RfGrid *grid) {
  g_array_unref(grid->entries);
  g_hash_table_unref(grid->cells);
  g_array_unref(grid->large);
  g_array_unref(grid->found);
  g_free(grid);
}

void rf_grid_add(RfGrid *grid, RfBox box) {
  const guint number = grid->entries->len;
  const Entry entry = {box, 0};
  const Cells cells = cells_of(box);
  g_array_append_val(grid->entries, entry);
  if (count_cells(cells) > MOST_CELLS) {
    g_array_append_val(grid->large, number);
    return;
  }
  for (gint64 x = cells.left; x <= cells.right; x++) {
    for (gint64 y = cells.top; y <= cells.bottom; y++) {
      GArray *cell = g_hash_table_lookup(grid->cells, cell_key(x, y));
      if (cell == NULL)
        g_hash_table_insert(grid->cells, cell_key(x, y), cell = numbers_new());
      g_array_append_val(cell, number);
    }
  }
}

guint rf_grid_count(const RfGrid *grid) {
  return grid->entries->len;
}

RfBox rf_grid_box(const RfGrid *grid, guint number) {
  return g_array_index(grid->entries, Entry, number).box;
}

static void consider(RfGrid *grid, guint number, RfBox box) {
  Entry *entry = &g_array_index(grid->entries, Entry, number);
  if (entry->seen_by != grid->queries && rf_box_gap(entry->box, box) < 0)
    g_array_append_val(grid->found, number);
  entry->seen_by = grid->queries;
}

static void consider_all(RfGrid *grid, const GArray *numbers, RfBox box) {
  for (guint i = 0; numbers != NULL && i < numbers->len; i++)
    consider(grid, g_array_index(numbers, guint, i), box);
}

const GArray *rf_grid_query(RfGrid *grid, RfBox box) {
  const Cells cells = cells_of(box);
  grid->queries++;
  g_array_set_size(grid->found, 0);
  if (count_cells(cells) > grid->entries->len) {
    for (guint i = 0; i < grid->entries->len; i++)
      consider(grid, i, box);
    return grid->found;
  }
  consider_all(grid, grid->large, box);
  for (gint64 x = cells.left; x <= cells.right; x++)
    for (gint64 y = cells.top; y <= cells.bottom; y++)
      consider_all(grid, g_hash_table_lookup(grid->cells, cell_key(x, y)), box);
  return grid->found;
}
