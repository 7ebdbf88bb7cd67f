/* A map as a scene. */
#include "ui/diagram/map/map.h"

#include <glib/gi18n-lib.h>

#define HEADER 24.0
#define PADDING 9.0
#define THUMBNAIL_ZOOM 0.16
#define LABEL_ZOOM 0.27
#define EVERY_LABEL_ZOOM 0.8
#define DENSE_ARROWS 1.7 /* a state */

RfBox rf_map_bounds(const RfMap *map) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < map->nodes->len; i++)
    bounds = rf_box_union(bounds, rf_map_node(map, i)->box);
  for (const RfMapArrow *arrow = &g_array_index(map->arrows, RfMapArrow, 0);
       arrow < &g_array_index(map->arrows, RfMapArrow, map->arrows->len); arrow++)
    bounds = rf_box_union(
        bounds, arrow->from != arrow->to
                    ? rf_curve_bounds(arrow->curve)
                    : rf_box_grow(rf_map_node(map, arrow->from)->box, RF_MAP_LOOP_HEIGHT + 20));
  return bounds;
}

/* Scenes borrow their groups' names. */
static const char *name_of(const RfMap *map, guint node) {
  char digits[16];
  g_snprintf(digits, sizeof digits, "%u", rf_map_node(map, node)->state);
  return rf_store_string(map->space->first->model->store, digits);
}

typedef enum { RECEDING, PLAIN, POINTED_AT, LEAVING } Emphasis;

/* In a dense map, an arrow recedes unless its target was first reached by it. */
static Emphasis emphasis_of(const RfMap *map, const RfMapArrow *arrow, guint current,
                            guint selected) {
  if (arrow->from == current)
    return LEAVING;
  if (arrow->from == selected || arrow->to == selected)
    return POINTED_AT;
  return map->arrows->len > DENSE_ARROWS * map->nodes->len &&
                 rf_map_node(map, arrow->to)->parent != arrow->from
             ? RECEDING
             : PLAIN;
}

static void add_arrow(const RfPen *pen, const RfMap *map, const RfMapArrow *arrow,
                      Emphasis emphasis) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor colors[] = {rf_color_mix(palette->edge, palette->paper, 0.2),
                            rf_color_mix(palette->muted, palette->edge, 0.3), palette->selection,
                            palette->live};
  const RfColor color = colors[emphasis];
  const double width = fmax(emphasis == RECEDING ? 1.6
                            : emphasis == PLAIN  ? 2.2
                                                 : 3,
                            pen->hairline);
  const RfBox box = rf_map_node(map, arrow->from)->box;
  const RfPoint top = {box.centre.x, rf_box_corner(box).y - RF_MAP_LOOP_HEIGHT};
  rf_scene_begin_group(pen->scene, "transition", name_of(map, arrow->from),
                       name_of(map, arrow->to));
  if (arrow->from != arrow->to) {
    rf_mark_arrow(pen, arrow->curve, color, width, RF_SOLID);
    return;
  }
  rf_mark_line(pen, "loop",
               (RfCurve){{top.x - 20, top.y + RF_MAP_LOOP_HEIGHT}, {top.x - 40, top.y}, top}, color,
               width, RF_SOLID);
  rf_mark_arrow(pen,
                (RfCurve){top, {top.x + 40, top.y}, {top.x + 20, top.y + RF_MAP_LOOP_HEIGHT - 3}},
                color, width, RF_SOLID);
}

static void add_label(const RfPen *pen, const RfMap *map, const RfMapArrow *arrow,
                      Emphasis emphasis) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor inks[] = {palette->muted, palette->ink, palette->ink, palette->live_ink};
  rf_scene_begin_group(pen->scene, "label", name_of(map, arrow->from), name_of(map, arrow->to));
  rf_mark_box(pen, "patch", arrow->label_box, 6, palette->paper, RF_CLEAR, 0, RF_SOLID);
  rf_mark_text(pen, "text", arrow->label, arrow->label_box.centre, 0.5, RF_MAP_LABEL_SIZE,
               inks[emphasis]);
}

/* Those with more emphasis lie on top. */
static void add_arrows(const RfPen *pen, const RfMap *map, guint current, guint selected,
                       Emphasis least,
                       void (*add)(const RfPen *, const RfMap *, const RfMapArrow *, Emphasis)) {
  const RfMapArrow *arrows = (const RfMapArrow *)(gconstpointer)map->arrows->data;
  for (Emphasis emphasis = least; emphasis <= LEAVING; emphasis++)
    for (guint i = 0; i < map->arrows->len; i++)
      if (emphasis_of(map, &arrows[i], current, selected) == emphasis)
        add(pen, map, &arrows[i], emphasis);
}

static void add_thumbnail(RfScene *scene, const RfMapNode *node, const RfView *view) {
  const RfBox bounds = rf_picture_bounds(node->picture, FALSE);
  const RfBox room = {{node->box.centre.x, node->box.centre.y + HEADER / 2},
                      node->box.width - 2 * PADDING,
                      node->box.height - HEADER - 2 * PADDING};
  const double scale = fmin(0.8, fmin(room.width / bounds.width, room.height / bounds.height));
  g_autoptr(RfScene) part =
      rf_scene_still(node->picture, &(RfView){.theme = view->theme,
                                              .ghostless = TRUE,
                                              .zoom = scale * (view->zoom > 0 ? view->zoom : 2),
                                              .visible = bounds});
  rf_scene_append(scene, part, rf_point_along(room.centre, bounds.centre, -scale), scale,
                  node->state + 1);
}

static void add_node(const RfPen *pen, const RfMap *map, guint index, const RfView *view,
                     gboolean current) {
  const RfPalette *palette = &pen->scene->palette;
  const RfMapNode *node = rf_map_node(map, index);
  const gboolean idle = rf_state_is_idle(node->picture->state);
  const gboolean waits =
      rf_state_is_stuck(node->picture->state) && rf_state_has_actions(node->picture->state);
  const gboolean stuck = rf_state_is_stuck(node->picture->state) && !waits;
  const gboolean near = view->zoom == 0 || view->zoom >= THUMBNAIL_ZOOM;
  const RfColor color = idle    ? palette->idle
                        : stuck ? palette->stuck
                        : waits ? palette->waiting
                                : palette->edge;
  const RfPoint corner = rf_box_corner(node->box);
  g_autofree char *more = node->n_hidden == RF_NONE ? g_strdup("+?")
                          : node->n_hidden > 0      ? g_strdup_printf("+%u", node->n_hidden)
                                                    : g_strdup("");
  g_autofree char *title = g_strjoin(" · ", name_of(map, index),
                                     idle               ? _("idle")
                                     : stuck            ? _("stuck")
                                     : waits            ? _("stuck on its own")
                                     : node->state == 0 ? _("first")
                                                        : NULL,
                                     NULL);
  g_autoptr(RfText) heading = rf_text_new_plain(near ? title : name_of(map, index),
                                                RF_STYLE_SANS | RF_STYLE_BOLD, G_MAXUINT);
  g_autoptr(RfText) hidden = rf_text_new_plain(more, RF_STYLE_SANS, G_MAXUINT);
  rf_scene_begin_group(pen->scene, "state", name_of(map, index), NULL);
  rf_mark_box(pen, "frame", node->box, stuck ? 1 : 12,
              rf_color_mix(palette->card, color, near ? 0.07 : 0.4), color,
              idle || stuck ? 3.2
              : waits       ? 2.2
                            : 1.4,
              node->n_hidden > 0 ? RF_LONG_DASHED : RF_SOLID);
  if (current)
    rf_mark_box(pen, "current", rf_box_grow(node->box, 3 + pen->hairline), 15, RF_CLEAR,
                palette->selection, fmax(4, 2.5 * pen->hairline), RF_SOLID);
  if (!near) {
    rf_mark_text(pen, "name", heading, node->box.centre, 0.5,
                 fmin(76, 0.85 * node->box.width / heading->width), palette->ink);
    return;
  }
  rf_mark_text(pen, "name", heading, (RfPoint){corner.x + 11, corner.y + 16}, 0, 16,
               idle || stuck ? color : palette->muted);
  rf_mark_text(pen, "hidden", hidden, (RfPoint){corner.x + node->box.width - 11, corner.y + 16}, 1,
               16, palette->muted);
  add_thumbnail(pen->scene, node, view);
}

RfScene *rf_scene_map(const RfMap *map, const RfView *view, guint current, guint selected) {
  RfPen pen = rf_pen(rf_scene_new(view->theme));
  pen.hairline = view->zoom > 0 ? 1 / view->zoom : 0;
  add_arrows(&pen, map, current, selected, RECEDING, add_arrow);
  for (guint i = 0; i < map->nodes->len; i++)
    if (view->zoom == 0 || rf_box_gap(rf_map_node(map, i)->box, view->visible) < 20)
      add_node(&pen, map, i, view, i == current);
  if (view->zoom == 0 || view->zoom >= LABEL_ZOOM)
    add_arrows(&pen, map, current, selected,
               view->zoom == 0 || view->zoom >= EVERY_LABEL_ZOOM ? RECEDING : PLAIN, add_label);
  rf_scene_begin_group(pen.scene, "note", NULL, NULL);
  if (selected != RF_NONE && selected != current)
    rf_mark_box(&pen, "ring", rf_box_grow(rf_map_node(map, selected)->box, 6), 17, RF_CLEAR,
                pen.scene->palette.selection, fmax(2, pen.hairline), RF_DASHED);
  /* A figure must not pass a part off as the whole. */
  if (view->zoom == 0 &&
      (map->nodes->len < map->space->counts.states || !rf_space_is_complete(map->space))) {
    g_autofree char *note = rf_map_describe(map);
    g_autoptr(RfText) text = rf_text_new_plain(note, RF_STYLE_SANS, G_MAXUINT);
    const RfBox bounds = rf_map_bounds(map);
    rf_mark_text(&pen, "text", text,
                 (RfPoint){bounds.centre.x, bounds.centre.y + bounds.height / 2 + 30}, 0.5, 20,
                 pen.scene->palette.muted);
  }
  return pen.scene;
}
