/* A proof drawn as a tree, from its root upwards. */
#include "ui/diagram/chart/proof.h"

#define SIZE 17.0
#define SMALL 13.0
#define LINE_HEIGHT 52.0
#define PREMISE_GAP 26.0
#define ARROW_GAP 7.0
#define LONGEST_ROW 520.0
#define BROKEN_RISE 33.0

static double arrow_width(const RfProofLine *line) {
  return fmax(line->label->width, line->residual->width) * SMALL + 22;
}

static double unbroken_width(const RfProofLine *line) {
  return (line->source->width + line->target->width) * SIZE + arrow_width(line) + 2 * ARROW_GAP;
}

/* A long conclusion breaks before its arrow, and its source stands this much higher. */
static double rise_of(const RfProofLine *line) {
  return unbroken_width(line) > LONGEST_ROW ? BROKEN_RISE : 0;
}

static double conclusion_width(const RfProofLine *line) {
  return rise_of(line) == 0 ? unbroken_width(line)
                            : fmax(line->source->width * SIZE,
                                   arrow_width(line) + ARROW_GAP + line->target->width * SIZE);
}

/* Its last row is centred on the origin. */
static void add_conclusion(const RfPen *pen, const RfProofLine *line) {
  const RfPalette *palette = &pen->scene->palette;
  const double start = -conclusion_width(line) / 2;
  const RfPoint tail = {-start - line->target->width * SIZE - ARROW_GAP - arrow_width(line), 0};
  const RfPoint tip = {tail.x + arrow_width(line), 0};
  const double middle = (tail.x + tip.x) / 2 - 3;
  rf_mark_text(pen, "source", line->source, (RfPoint){start, -rise_of(line)}, 0, SIZE,
               palette->ink);
  rf_mark_arrow(pen, (RfCurve){tail, rf_point_mix(tail, tip, 0.5), tip}, palette->ink, 1, RF_SOLID);
  rf_mark_text(pen, "label", line->label, (RfPoint){middle, -10}, 0.5, SMALL, palette->live_ink);
  rf_mark_text(pen, "residual", line->residual, (RfPoint){middle, 9}, 0.5, SMALL, palette->muted);
  rf_mark_text(pen, "target", line->target, (RfPoint){tip.x + ARROW_GAP, 0}, 0, SIZE, palette->ink);
}

/* With its conclusion centred on the origin. The side condition of a leaf stands over its line, and
 * any other beside the rule's name, which keeps the tree narrow. */
static RfScene *draw(const RfProofLine *line, RfTheme theme) {
  RfScene *scene = rf_scene_new(theme);
  const RfPen pen = rf_pen(scene);
  const double y = -LINE_HEIGHT / 2 - 2 - rise_of(line);
  const double above = -LINE_HEIGHT - rise_of(line);
  double half = conclusion_width(line) / 2;
  if (line->premises[0] != NULL) {
    g_autoptr(RfScene) first = draw(line->premises[0], theme);
    g_autoptr(RfScene) second = line->premises[1] != NULL ? draw(line->premises[1], theme) : NULL;
    const RfBox left = rf_scene_bounds(first);
    const double apart = second != NULL ? left.centre.x + left.width / 2 + PREMISE_GAP -
                                              rf_box_corner(rf_scene_bounds(second)).x
                                        : 0;
    const double from = -conclusion_width(line->premises[0]) / 2;
    const double to = apart + conclusion_width(line->premises[second != NULL ? 1 : 0]) / 2;
    rf_scene_append(scene, first, (RfPoint){-(from + to) / 2, above}, 1, 0);
    if (second != NULL)
      rf_scene_append(scene, second, (RfPoint){apart - (from + to) / 2, above}, 1, 0);
    half = fmax(half, (to - from) / 2);
  } else {
    half = fmax(half, line->condition->width * SMALL / 2);
  }
  g_autofree char *name = g_strdup_printf("(%s)", line->rule);
  g_autoptr(RfText) rule = rf_text_new_plain(name, 0, G_MAXUINT);
  const gboolean beside = line->premises[0] != NULL && line->condition != NULL;
  rf_scene_begin_group(scene, "inference", NULL, NULL);
  rf_mark_line(&pen, "line", (RfCurve){{-half, y}, {0, y}, {half, y}}, scene->palette.ink, 0.9,
               RF_SOLID);
  rf_mark_text(&pen, "rule", rule, (RfPoint){half + 5, y}, 0, SMALL + 1, scene->palette.selection);
  if (line->condition != NULL)
    rf_mark_text(&pen, "condition", line->condition,
                 beside ? (RfPoint){half + 5, y + 17} : (RfPoint){0, y - 13}, beside ? 0 : 0.5,
                 SMALL, scene->palette.muted);
  add_conclusion(&pen, line);
  return scene;
}

RfScene *rf_scene_proof(const RfProof *proof, RfTheme theme) {
  RfScene *scene = draw(proof->root, theme);
  const RfPen pen = rf_pen(scene);
  const RfBox bounds = rf_scene_bounds(scene);
  const double left = rf_box_corner(bounds).x;
  RfPoint at = {left, LINE_HEIGHT};
  rf_scene_begin_group(scene, "definitions", NULL, NULL);
  for (guint i = 0; i < proof->definitions->len; i++) {
    RfText *text = proof->definitions->pdata[i];
    if (at.x > left && at.x + text->width * (SMALL + 1) > left + bounds.width)
      at = (RfPoint){left, at.y + 1.7 * SMALL};
    rf_mark_text(&pen, "text", text, at, 0, SMALL + 1, scene->palette.muted);
    at.x += text->width * (SMALL + 1) + PREMISE_GAP;
  }
  return scene;
}
