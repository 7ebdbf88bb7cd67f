/* A map as a scene, and its merging into its quotient. */
#include "ui/diagram/map/map.h"

#include <glib/gi18n-lib.h>

#define NOTE_SIZE 17.0
/* When the classes have their colours, begin to merge, and have merged. */
#define COLOURED 0.2
#define MERGING 0.42
#define MERGED 0.82

enum { LISTED_SYMBOLS = 12 };

RfBox rf_map_bounds(const RfMap *map) {
  return rf_box_grow(rf_digraph_bounds(map->drawing), 6 * map->drawing->unit);
}

/* The colour of a class that has several members; else clear. */
static RfColor class_tint(const RfSystem *quotient, guint state, const RfPalette *palette) {
  return quotient->quotient != NULL && quotient->merged[state] != RF_NONE
             ? rf_numbered_tint(palette, quotient->merged[state]).hue
             : RF_CLEAR;
}

static void add_ring(const RfPen *pen, const RfMap *map, guint node, const char *role,
                     RfDash dash) {
  const double unit = map->drawing->unit;
  if (node == RF_NONE)
    return;
  const RfBox box = rf_box_grow(rf_map_box(map, node), 3.5 * unit);
  rf_mark_box(pen, role, box, map->style == RF_MAP_CIRCLES ? box.width / 2 : 9 + 3.5 * unit,
              RF_CLEAR, pen->scene->palette.selection, (dash == RF_SOLID ? 2.6 : 1.5) * unit, dash);
}

/* Terms are written without their restrictions, which would be the same in most. */
static char *describe_restrictions(const RfMap *map) {
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < map->nodes->len; i++)
    rf_state_add_private_symbols(rf_map_node(map, i)->real, symbols);
  for (guint i = 0; i < MIN(symbols->len, LISTED_SYMBOLS + 1); i++) {
    const RfSymbol *symbol = symbols->pdata[i];
    g_ptr_array_add(names, (gpointer)(i < LISTED_SYMBOLS ? symbol->name.text : "…"));
  }
  g_ptr_array_add(names, NULL);
  g_autofree char *list = g_strjoinv(", ", (GStrv)names->pdata);
  return names->len > 1 ? g_strdup_printf(_("Restricted: %s"), list) : NULL;
}

/* A figure must not pass a part off as the whole. */
static void add_notes(const RfPen *pen, const RfMap *map) {
  const RfBox bounds = rf_map_bounds(map);
  const gboolean partial =
      map->nodes->len < map->system->counts.states || !rf_space_is_complete(map->system->space);
  g_autofree char *counts = rf_map_describe(map);
  g_autofree char *part =
      partial ? g_strdup_printf(_("Only %s are shown; dashed ones lead to more"), counts) : NULL;
  g_autofree char *restricted = map->style == RF_MAP_TERMS ? describe_restrictions(map) : NULL;
  const char *notes[] = {part, restricted};
  const double size = NOTE_SIZE * map->drawing->unit;
  RfPoint at = {bounds.centre.x, bounds.centre.y + bounds.height / 2};
  for (gsize i = 0; i < G_N_ELEMENTS(notes); i++) {
    if (notes[i] == NULL)
      continue;
    g_autoptr(RfText) text = rf_text_new_plain(notes[i], RF_STYLE_SANS, G_MAXUINT);
    at.y += 1.4 * size;
    rf_mark_text(pen, "text", text, at, 0.5, size, pen->scene->palette.muted);
  }
}

static RfPen pen_for(const RfView *view) {
  RfPen pen = rf_pen(rf_scene_new(view->theme));
  pen.hairline = view->zoom > 0 ? 1 / view->zoom : 0;
  return pen;
}

RfScene *rf_scene_map(const RfMap *map, const RfView *view, RfMapMarks marks) {
  const RfPen pen = pen_for(view);
  g_autofree guint8 *on_run = g_new0(guint8, map->nodes->len);
  for (guint i = 0; marks.run != NULL && i < marks.run->len; i++)
    if (rf_map_find(map, g_array_index(marks.run, guint, i)) != RF_NONE)
      on_run[rf_map_find(map, g_array_index(marks.run, guint, i))] = TRUE;
  rf_scene_begin_group(pen.scene, "rings", NULL, NULL);
  add_ring(&pen, map, marks.current, "current", RF_SOLID);
  add_ring(&pen, map, marks.selected != marks.current ? marks.selected : RF_NONE, "ring",
           RF_DASHED);
  rf_map_mark_arrows(&pen, map, marks);
  for (guint i = 0; i < map->nodes->len; i++) {
    const RfColor tint =
        view->zoom > 0 ? class_tint(map->system, rf_map_node(map, i)->state, &pen.scene->palette)
                       : RF_CLEAR;
    if (view->zoom == 0 || rf_box_gap(rf_map_box(map, i), view->visible) < 20)
      rf_map_mark_node(&pen, map, i, view, (RfMapNodeLook){rf_map_box(map, i), tint, on_run[i]});
  }
  rf_map_mark_labels(&pen, map, marks);
  rf_scene_begin_group(pen.scene, "note", NULL, NULL);
  if (view->zoom == 0)
    add_notes(&pen, map);
  return pen.scene;
}

/* How far @t has come from @start to @end, eased. */
static double progress(double t, double start, double end) {
  const double part = CLAMP((t - start) / (end - start), 0, 1);
  return part * part * (3 - 2 * part);
}

RfBox rf_map_merging_bounds(const RfMap *whole, const RfMap *quotient, double t) {
  return rf_box_mix(rf_map_bounds(whole), rf_map_bounds(quotient), progress(t, MERGING, MERGED));
}

/* While the states move, straight lines stand in for the arrows between them. */
static void add_threads(const RfPen *pen, const RfMap *whole, const RfBox *boxes) {
  rf_scene_begin_group(pen->scene, "threads", NULL, NULL);
  for (guint i = 0; i < whole->drawing->arcs->len; i++) {
    const RfArc *arc = rf_digraph_arc(whole->drawing, i);
    if (rf_arc_is_link(arc))
      rf_mark_line(pen, "line", rf_curve_between(boxes[arc->from], boxes[arc->to], 0),
                   pen->scene->palette.edge, 1.3 * whole->drawing->unit, RF_SOLID);
  }
}

static void add_arrows(RfPen pen, const RfMap *map, double opacity) {
  pen.opacity = opacity;
  rf_map_mark_arrows(&pen, map, RF_NO_MAP_MARKS);
  rf_map_mark_labels(&pen, map, RF_NO_MAP_MARKS);
}

RfScene *rf_scene_map_merging(const RfMap *whole, const RfMap *quotient, double t,
                              const RfView *view) {
  RfPen pen = pen_for(view);
  const RfPalette *palette = &pen.scene->palette;
  const double moved = progress(t, MERGING, MERGED);
  const double leaving = progress(t, MERGING - 0.06, MERGING + 0.06);
  const double arriving = progress(t, MERGED - 0.04, 1);
  g_autofree RfBox *boxes = g_new(RfBox, whole->nodes->len);
  for (guint i = 0; i < whole->nodes->len; i++) {
    const guint node =
        rf_map_find(quotient, rf_system_class(quotient->system, rf_map_node(whole, i)->state));
    boxes[i] = rf_map_box(whole, i);
    if (node != RF_NONE)
      boxes[i].centre = rf_point_mix(boxes[i].centre, rf_map_box(quotient, node).centre, moved);
  }
  add_arrows(pen, whole, 1 - leaving);
  pen.opacity = leaving * (1 - arriving);
  add_threads(&pen, whole, boxes);
  add_arrows(pen, quotient, arriving);
  pen.opacity = 1 - arriving;
  for (guint i = whole->nodes->len; i-- > 0;) {
    const guint state = rf_system_class(quotient->system, rf_map_node(whole, i)->state);
    const RfColor tint = class_tint(quotient->system, state, palette);
    rf_map_mark_node(&pen, whole, i, view,
                     (RfMapNodeLook){boxes[i], rf_color_fade(tint, progress(t, 0, COLOURED))});
  }
  pen.opacity = arriving;
  for (guint i = 0; i < quotient->nodes->len && arriving > 0; i++) {
    const RfColor tint = class_tint(quotient->system, rf_map_node(quotient, i)->state, palette);
    rf_map_mark_node(&pen, quotient, i, view, (RfMapNodeLook){rf_map_box(quotient, i), tint});
  }
  return pen.scene;
}
