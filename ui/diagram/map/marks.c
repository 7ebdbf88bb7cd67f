/* The marks of a map: its states, its arrows and their labels. */
#include "ui/diagram/map/map.h"

#include <glib/gi18n-lib.h>

#define HEADER 24.0
#define PADDING 9.0
#define THUMBNAIL_ZOOM 0.16
#define LEAST_TYPE_PIXELS 4.0

/* Scenes borrow their groups' names. */
static const char *name_of(const RfMap *map, guint node) {
  char digits[sizeof "4294967295"];
  if (node == RF_NONE)
    return NULL;
  g_snprintf(digits, sizeof digits, "%u",
             rf_system_shown_number(map->system, rf_map_node(map, node)->state));
  return rf_store_string(map->system->space->first->model->store, digits);
}

static void mark_lines(const RfPen *pen, const char *role, const GPtrArray *lines, RfPoint centre,
                       double size, RfColor ink) {
  for (guint i = 0; i < lines->len && size >= LEAST_TYPE_PIXELS * pen->hairline; i++)
    rf_mark_text(pen, role, lines->pdata[i],
                 (RfPoint){centre.x, centre.y + (i - (lines->len - 1) / 2.0) * rf_line_pitch(size)},
                 0.5, size, ink);
}

/* Those with more emphasis lie on top. */
typedef enum { PLAIN, LEAVING, ON_RUN, ON_LOOP, POINTED_AT, N_EMPHASES } Emphasis;

/* By arc. */
static guint8 *find_emphases(const RfMap *map, RfMapMarks marks) {
  const guint n = map->nodes->len;
  g_autofree guint8 *taken = g_new0(guint8, (gsize)n * n);
  guint8 *emphases = g_new0(guint8, map->drawing->arcs->len + 1);
  for (guint i = 1; marks.run != NULL && i < marks.run->len; i++) {
    const guint from = rf_map_find(map, g_array_index(marks.run, guint, i - 1));
    const guint to = rf_map_find(map, g_array_index(marks.run, guint, i));
    if (from != RF_NONE && to != RF_NONE)
      taken[(gsize)from * n + to] = i > marks.loop ? ON_LOOP : ON_RUN;
  }
  for (guint i = 0; i < map->drawing->arcs->len; i++) {
    const RfArc *arc = rf_digraph_arc(map->drawing, i);
    if (arc->from == RF_NONE)
      continue;
    emphases[i] = taken[(gsize)arc->from * n + arc->to];
    if (arc->from == marks.current)
      emphases[i] = arc->to == marks.selected ? POINTED_AT : MAX(emphases[i], LEAVING);
  }
  return emphases;
}

static void mark_arrow(const RfPen *pen, const RfMap *map, guint index, Emphasis emphasis) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor colors[N_EMPHASES] = {rf_color_mix(palette->ink, palette->muted, 0.6),
                                      palette->live, palette->selection, palette->stuck,
                                      palette->live};
  const double widths[N_EMPHASES] = {1.3, 1.9, 3, 3, 3.4};
  const RfArc *arc = rf_digraph_arc(map->drawing, index);
  const double unit = map->drawing->unit;
  rf_scene_begin_group(pen->scene, arc->from != RF_NONE ? "transition" : "start",
                       name_of(map, arc->from), name_of(map, arc->to));
  rf_mark_path(pen, rf_arc_piece(arc, 0), arc->path->len, colors[emphasis], widths[emphasis] * unit,
               (RF_ARC_HEAD + (emphasis >= ON_RUN ? 2 : 0)) * unit);
}

static void mark_label(const RfPen *pen, const RfMap *map, guint index, Emphasis emphasis) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor inks[N_EMPHASES] = {palette->ink, palette->live_ink, palette->selection,
                                    palette->stuck, palette->live_ink};
  const RfArc *arc = rf_digraph_arc(map->drawing, index);
  if (arc->from == RF_NONE || map->label_size < LEAST_TYPE_PIXELS * pen->hairline)
    return;
  rf_scene_begin_group(pen->scene, "label", name_of(map, arc->from), name_of(map, arc->to));
  rf_mark_box(pen, "patch", rf_box_grow(arc->label, -1), 6, palette->paper, RF_CLEAR, 0, RF_SOLID);
  mark_lines(pen, "text", map->labels->pdata[index], arc->label.centre, map->label_size,
             inks[emphasis]);
}

static void mark_each(const RfPen *pen, const RfMap *map, RfMapMarks marks,
                      void (*mark)(const RfPen *, const RfMap *, guint, Emphasis)) {
  g_autofree guint8 *emphases = find_emphases(map, marks);
  for (Emphasis emphasis = PLAIN; emphasis < N_EMPHASES; emphasis++)
    for (guint i = 0; i < map->drawing->arcs->len; i++)
      if (emphases[i] == emphasis)
        mark(pen, map, i, emphasis);
}

void rf_map_mark_arrows(const RfPen *pen, const RfMap *map, RfMapMarks marks) {
  mark_each(pen, map, marks, mark_arrow);
}

void rf_map_mark_labels(const RfPen *pen, const RfMap *map, RfMapMarks marks) {
  mark_each(pen, map, marks, mark_label);
}

static void mark_thumbnail(const RfPen *pen, const RfMapNode *node, RfBox box, const RfView *view) {
  const RfBox bounds = rf_picture_bounds(node->picture, FALSE);
  const RfBox room = {{box.centre.x, box.centre.y + HEADER / 2},
                      box.width - 2 * PADDING,
                      box.height - HEADER - 2 * PADDING};
  const double scale = fmin(0.8, fmin(room.width / bounds.width, room.height / bounds.height));
  g_autoptr(RfScene) part =
      rf_scene_still(node->picture, &(RfView){.theme = view->theme,
                                              .ghostless = TRUE,
                                              .zoom = scale * (view->zoom > 0 ? view->zoom : 2),
                                              .visible = bounds});
  rf_scene_append(pen->scene, part, rf_point_along(room.centre, bounds.centre, -scale), scale,
                  node->state + 1);
}

static const char *word_for(const RfSystem *system, guint state) {
  if (rf_system_reaches(system, state, RF_GOAL_IDLE))
    return _("idle");
  if (rf_system_reaches(system, state, RF_GOAL_BLOCKED))
    return _("deadlock");
  if (rf_system_reaches(system, state, RF_GOAL_DEADLOCK))
    return _("has ended");
  return system->space->moves == RF_MOVES_REACTIONS &&
                 rf_system_reaches(system, state, RF_GOAL_STUCK)
             ? _("can only act")
             : NULL;
}

static void mark_graph(const RfPen *pen, const RfMap *map, guint index, const RfView *view,
                       RfBox box, RfColor ink) {
  const RfMapNode *node = rf_map_node(map, index);
  const RfPoint corner = rf_box_corner(box);
  if (view->zoom > 0 && view->zoom < THUMBNAIL_ZOOM) {
    const RfText *number = node->lines->pdata[0];
    mark_lines(pen, "name", node->lines, box.centre, fmin(76, 0.85 * box.width / number->width),
               pen->scene->palette.ink);
    return;
  }
  g_autofree char *title =
      g_strjoin(" · ", name_of(map, index), word_for(map->system, node->state), NULL);
  g_autofree char *more = node->n_hidden == RF_NONE ? g_strdup("+?")
                          : node->n_hidden > 0      ? g_strdup_printf("+%u", node->n_hidden)
                                                    : g_strdup("");
  g_autoptr(RfText) heading = rf_text_new_plain(title, RF_STYLE_SANS | RF_STYLE_BOLD, G_MAXUINT);
  g_autoptr(RfText) hidden = rf_text_new_plain(more, RF_STYLE_SANS, G_MAXUINT);
  rf_mark_text(pen, "name", heading, (RfPoint){corner.x + 11, corner.y + 17}, 0, 17, ink);
  rf_mark_text(pen, "hidden", hidden, (RfPoint){corner.x + box.width - 11, corner.y + 17}, 1, 17,
               pen->scene->palette.muted);
  if (pen->opacity >= 1)
    mark_thumbnail(pen, node, box, view);
}

/* An idle state has a double border, and a deadlock a thick one, so both read in grey. */
void rf_map_mark_node(const RfPen *pen, const RfMap *map, guint node, const RfView *view,
                      RfMapNodeLook look) {
  const RfPalette *palette = &pen->scene->palette;
  const RfMapNode *own = rf_map_node(map, node);
  const gboolean idle = rf_system_reaches(map->system, own->state, RF_GOAL_IDLE);
  const gboolean blocked = rf_system_reaches(map->system, own->state, RF_GOAL_BLOCKED);
  const double radius = map->style == RF_MAP_CIRCLES ? look.box.width / 2 : 9;
  const double unit = map->drawing->unit;
  const RfColor color = blocked       ? palette->stuck
                        : idle        ? palette->idle
                        : look.on_run ? palette->selection
                                      : palette->muted;
  const RfColor plain = rf_color_mix(palette->card, color, blocked ? 0.14 : 0.06);
  const RfColor tint = {look.tint.red, look.tint.green, look.tint.blue, 1};
  rf_scene_begin_group(pen->scene, "state", name_of(map, node), NULL);
  rf_mark_box(pen, "frame", look.box, radius, rf_color_mix(plain, tint, 0.42 * look.tint.alpha),
              color, (blocked ? 3 : 1.3) * unit, own->n_hidden > 0 ? RF_DASHED : RF_SOLID);
  if (idle)
    rf_mark_box(pen, "idle", rf_box_grow(look.box, -3 * unit), radius - 3, RF_CLEAR, color, unit,
                RF_SOLID);
  if (map->style == RF_MAP_GRAPHS)
    mark_graph(pen, map, node, view, look.box, color);
  else
    mark_lines(pen, "name", own->lines, look.box.centre, RF_MAP_TERM_SIZE, palette->ink);
}
