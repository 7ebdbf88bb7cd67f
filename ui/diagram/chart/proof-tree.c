/* A proof drawn as a tree, from its root upwards. */
#include "ui/diagram/chart/proof.h"

#define SIZE 17.0
#define FITTED_SIZE 14.0
#define SMALL 13.0
#define LINE_HEIGHT 52.0
#define PREMISE_GAP 26.0
#define ARROW_GAP 7.0
#define LONGEST_ROW 520.0
#define BROKEN_RISE 33.0
/* Beside a tree: its rule's name. */
#define RULE_ROOM 64.0

static double size_of(const RfProof *proof) {
  return proof->width > 0 ? FITTED_SIZE : SIZE;
}

/* "Π₁" */
static RfText *part_name_new(guint part, const char *after) {
  g_autofree char *number = g_strdup_printf("%u", part);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
  rf_typesetter_add(&typesetter, "Π", 0);
  rf_typesetter_add(&typesetter, number, RF_STYLE_SUBSCRIPT | RF_STYLE_LARGE_SCRIPT);
  rf_typesetter_add(&typesetter, after, 0);
  return rf_typesetter_finish(&typesetter);
}

static double arrow_width(const RfProofLine *line) {
  return fmax(line->label->width, line->residual->width) * SMALL + 22;
}

static double unbroken_width(const RfProof *proof, const RfProofLine *line) {
  return (line->source->width + line->target->width) * size_of(proof) + arrow_width(line) +
         2 * ARROW_GAP;
}

/* A long conclusion breaks before its arrow, and its source stands this much higher. */
static double rise_of(const RfProof *proof, const RfProofLine *line) {
  return unbroken_width(proof, line) >
                 (proof->width > 0 ? fmin(LONGEST_ROW, proof->width - RULE_ROOM) : LONGEST_ROW)
             ? BROKEN_RISE
             : 0;
}

static double conclusion_width(const RfProof *proof, const RfProofLine *line) {
  if (line->part != 0)
    return line->source->width * size_of(proof);
  return rise_of(proof, line) == 0
             ? unbroken_width(proof, line)
             : fmax(line->source->width * size_of(proof),
                    arrow_width(line) + ARROW_GAP + line->target->width * size_of(proof));
}

/* Its last row is centred on the origin. */
static void add_conclusion(const RfPen *pen, const RfProof *proof, const RfProofLine *line) {
  const RfPalette *palette = &pen->scene->palette;
  const double start = -conclusion_width(proof, line) / 2;
  const RfPoint tail = {
      -start - line->target->width * size_of(proof) - ARROW_GAP - arrow_width(line), 0};
  const RfPoint tip = {tail.x + arrow_width(line), 0};
  const double middle = (tail.x + tip.x) / 2 - 3;
  rf_mark_text(pen, "source", line->source, (RfPoint){start, -rise_of(proof, line)}, 0,
               size_of(proof), palette->ink);
  rf_mark_arrow(pen, (RfCurve){tail, rf_point_mix(tail, tip, 0.5), tip}, palette->ink, 1, RF_SOLID);
  rf_mark_text(pen, "label", line->label, (RfPoint){middle, -10}, 0.5, SMALL, palette->live_ink);
  rf_mark_text(pen, "residual", line->residual, (RfPoint){middle, 9}, 0.5, SMALL, palette->muted);
  rf_mark_text(pen, "target", line->target, (RfPoint){tip.x + ARROW_GAP, 0}, 0, size_of(proof),
               palette->ink);
}

/* With its conclusion centred on the origin. The side condition of a leaf stands over its line, and
 * any other beside the rule's name, which keeps the tree narrow. */
static RfScene *draw(const RfProof *proof, const RfProofLine *line, RfTheme theme) {
  RfScene *scene = rf_scene_new(theme);
  const RfPen pen = rf_pen(scene);
  if (line->part != 0) {
    rf_scene_begin_group(scene, "part", NULL, NULL);
    rf_mark_text(&pen, "name", line->source, (RfPoint){0, 10}, 0.5, size_of(proof),
                 scene->palette.ink);
    return scene;
  }
  const double y = -LINE_HEIGHT / 2 - 2 - rise_of(proof, line);
  const double above = -LINE_HEIGHT - rise_of(proof, line);
  double half = conclusion_width(proof, line) / 2;
  if (line->premises[0] != NULL) {
    g_autoptr(RfScene) first = draw(proof, line->premises[0], theme);
    g_autoptr(RfScene) second =
        line->premises[1] != NULL ? draw(proof, line->premises[1], theme) : NULL;
    const RfBox left = rf_scene_bounds(first);
    const double apart = second != NULL ? left.centre.x + left.width / 2 + PREMISE_GAP -
                                              rf_box_corner(rf_scene_bounds(second)).x
                                        : 0;
    const double from = -conclusion_width(proof, line->premises[0]) / 2;
    const double to = apart + conclusion_width(proof, line->premises[second != NULL ? 1 : 0]) / 2;
    rf_scene_append(scene, first, (RfPoint){-(from + to) / 2, above}, 1, 0);
    if (second != NULL)
      rf_scene_append(scene, second, (RfPoint){apart - (from + to) / 2, above}, 1, 0);
    half = fmax(half, (to - from) / 2);
  } else if (line->condition != NULL) {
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
  add_conclusion(&pen, proof, line);
  return scene;
}

static double tree_width(const RfProof *proof, const RfProofLine *line) {
  g_autoptr(RfScene) scene = draw(proof, line, RF_THEME_LIGHT);
  return rf_scene_bounds(scene).width;
}

/* Cuts off its widest premise that is still there, and says whether it had one. */
static gboolean cut_premise(RfProof *proof, RfProofLine *line) {
  RfProofLine **widest = NULL;
  for (RfProofLine **premise = line->premises; premise < line->premises + 2; premise++)
    if (*premise != NULL && (*premise)->part == 0 &&
        (widest == NULL || tree_width(proof, *premise) > tree_width(proof, *widest)))
      widest = premise;
  if (widest == NULL)
    return FALSE;
  g_ptr_array_add(proof->parts, *widest);
  *widest = g_new(RfProofLine, 1);
  **widest =
      (RfProofLine){.source = part_name_new(proof->parts->len, ""), .part = proof->parts->len};
  return TRUE;
}

static void abbreviate(RfProof *proof, RfProofLine *line, double most) {
  RfText **const texts[] = {&line->source, &line->target, &line->label, &line->condition};
  const double shares[] = {1, 0.8, 0.4, line->premises[0] != NULL ? 0.4 : 1.1};
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    if (*texts[i] != NULL)
      *texts[i] = rf_glossary_fit(&proof->glossary, *texts[i], shares[i] * most / FITTED_SIZE);
}

/* From the leaves down. Terms are abbreviated until their inference fits by itself, and a tree
 * that is still too wide loses premises. */
static void fit_line(RfProof *proof, RfProofLine *line) {
  for (guint i = 0; i < 2 && line->premises[i] != NULL; i++)
    fit_line(proof, line->premises[i]);
  double most = proof->width - RULE_ROOM;
  abbreviate(proof, line, most);
  RfProofLine alone = *line;
  RfProofLine stub = {.source = line->residual, .part = 1};
  alone.premises[0] = line->premises[0] != NULL ? &stub : NULL;
  alone.premises[1] = NULL;
  while (tree_width(proof, &alone) > proof->width && most > FITTED_SIZE) {
    abbreviate(proof, &alone, most *= 0.8);
    *line = (RfProofLine){alone.rule,     alone.source, alone.label,
                          alone.residual, alone.target, {line->premises[0], line->premises[1]},
                          alone.condition};
  }
  while (tree_width(proof, line) > proof->width && cut_premise(proof, line))
    ;
}

void rf_proof_fit(RfProof *proof) {
  fit_line(proof, proof->root);
}

/* The parts stand first, each under its name. */
RfScene *rf_scene_proof(const RfProof *proof, RfTheme theme) {
  const RfPen pen = rf_pen(rf_scene_new(theme));
  double top = 0;
  for (guint i = 0; i <= proof->parts->len; i++) {
    const gboolean is_part = i < proof->parts->len;
    g_autoptr(RfScene) tree = draw(proof, is_part ? proof->parts->pdata[i] : proof->root, theme);
    g_autoptr(RfText) name = part_name_new(i + 1, ":");
    const RfBox bounds = rf_scene_bounds(tree);
    rf_scene_begin_group(pen.scene, "part", NULL, NULL);
    if (is_part)
      rf_mark_text(&pen, "name", name, (RfPoint){0, top + SMALL / 2}, 0, FITTED_SIZE,
                   pen.scene->palette.ink);
    top += is_part ? 1.3 * SMALL : 0;
    rf_scene_append(pen.scene, tree, rf_point_sub((RfPoint){0, top}, rf_box_corner(bounds)), 1, 0);
    top += bounds.height + SMALL;
    if (!is_part)
      break;
    /* Or it would read as the top of the next tree. */
    rf_scene_begin_group(pen.scene, "parting", NULL, NULL);
    rf_mark_line(&pen, "line",
                 (RfCurve){{1, top}, {proof->width / 2, top}, {proof->width - 2, top}},
                 pen.scene->palette.edge, 1, RF_DOTTED);
    top += SMALL;
  }
  rf_glossary_add(pen.scene, &proof->glossary,
                  proof->width > 0 ? proof->width
                                   : fmax(rf_scene_bounds(pen.scene).width, LONGEST_ROW));
  return pen.scene;
}
