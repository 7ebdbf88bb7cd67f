/* Where cards go. These functions see boxes and edges only, move the boxes, and are deterministic.
 * They pass over an empty box, which has no edges.
 */
#pragma once

#include "core/semantics/step.h"
#include "ui/diagram/geometry.h"

#include <gio/gio.h>

typedef enum {
  RF_LAYOUT_ENGINE_AUTO,
  RF_LAYOUT_ENGINE_NEATO,
  RF_LAYOUT_ENGINE_SFDP,
  RF_LAYOUT_ENGINE_FDP,
  RF_LAYOUT_ENGINE_CIRCO,
  RF_LAYOUT_ENGINE_TWOPI,
  RF_LAYOUT_ENGINE_DOT,
} RfLayoutEngine;

/* By RfLayoutEngine; NULL-terminated. */
extern const char *const RF_LAYOUT_ENGINE_NAMES[];

/* The least space between two cards, and the space that an edge wants for its message. */
#define RF_CARD_GAP 14.0
#define RF_EDGE_ROOM_ACROSS 124.0
#define RF_EDGE_ROOM_DOWN 78.0

typedef struct {
  guint n_boxes;
  RfBox *boxes;
  guint n_edges;
  const RfEdge *edges;
  double room_across; /* that an edge wants, */
  double room_down;   /* and likewise; 0 for RF_EDGE_ROOM_DOWN */
  gboolean is_shown;  /* as it is, so its rings become circles and its edges are squared up */
} RfFigure;

static inline double rf_figure_room_down(const RfFigure *figure) {
  return figure->room_down > 0 ? figure->room_down : RF_EDGE_ROOM_DOWN;
}

/* Lays @figure out afresh with Graphviz, centred on the origin. If that fails, it lays it out in
 * rows, and says why in @trouble. */
void rf_layout_afresh(const RfFigure *figure, RfLayoutEngine engine, GCancellable *cancellable,
                      GError **trouble);

/* Removes every overlap. A box yields to those of lower @rank, and among equals to those nearer to
 * @focus; a box that overlaps nothing stays exactly where it is. @rank may be NULL. */
void rf_layout_separate(RfBox *boxes, guint n_boxes, const guint *rank, RfPoint focus);
/* The same, for boxes that need keep only @gap apart. */
void rf_layout_part(RfBox *boxes, guint n_boxes, const guint *rank, RfPoint focus, double gap);

/* Lays @blocks in rows, in the shape of a page, and returns their bounds. */
RfBox rf_layout_pack(RfBox *blocks, guint n_blocks, double gap);

RfBox rf_layout_bounds(const RfBox *boxes, guint n_boxes);

/* Within layout/. */

/* Turns and scales one connected drawing, until its edges have room. */
void rf_layout_fit(const RfFigure *component, gboolean may_turn);
/* Scales a ring alike in both directions. */
void rf_layout_fit_circle(const RfFigure *ring);

/* In a forest of disjoint sets, whose paths it halves. */
static inline guint rf_find_root(guint *parents, guint i) {
  while (parents[i] != i)
    i = parents[i] = parents[parents[i]];
  return i;
}
