/* A scene as SVG, with editable text and a named group for each part. */
#include "ui/diagram/render/svg-parts.h"

#define PAGE_MARGIN 6.0

RfBox rf_page_box(RfBox bounds) {
  const RfBox box = rf_box_grow(bounds, PAGE_MARGIN);
  const RfPoint corner = rf_box_corner(box);
  return rf_box_between((RfPoint){floor(corner.x), floor(corner.y)},
                        (RfPoint){ceil(corner.x + box.width), ceil(corner.y + box.height)});
}

/* XML has no way at all to write most control characters. */
static void append_escaped(GString *out, const char *text) {
  g_autoptr(GString) printable = g_string_new(NULL);
  for (; *text != '\0'; text = g_utf8_next_char(text)) {
    const gunichar c = g_utf8_get_char(text);
    g_string_append_unichar(printable,
                            g_unichar_iscntrl(c) || c == 0xfffe || c == 0xffff ? ' ' : c);
  }
  g_autofree char *escaped = g_markup_escape_text(printable->str, -1);
  g_string_append(out, escaped);
}

RfSvg rf_svg_begin(const RfPage *page, const RfPalette *palette) {
  GString *out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  const RfPoint corner = rf_box_corner(page->box);
  const RfNumber width = rf_number(page->box.width);
  const RfNumber height = rf_number(page->box.height);
  g_string_append_printf(out,
                         "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%spt\" height=\"%spt\" "
                         "viewBox=\"%s %s %s %s\" "
                         "font-family=\"" RF_SERIF_FONTS
                         "\" stroke-linecap=\"round\" text-rendering=\"geometricPrecision\">\n",
                         width.text, height.text, rf_number(corner.x).text,
                         rf_number(corner.y).text, width.text, height.text);
  if (page->title != NULL) {
    append_escaped(g_string_append(out, "<title>"), page->title);
    g_string_append(out, "</title>\n");
  }
  if (page->opaque)
    g_string_append_printf(
        out, "<rect id=\"paper\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"#%06x\"/>\n",
        rf_number(corner.x).text, rf_number(corner.y).text, width.text, height.text,
        rf_color_pack(palette->paper));
  return (RfSvg){out, page, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

GBytes *rf_svg_finish(RfSvg *svg) {
  g_hash_table_unref(svg->ids);
  return g_string_free_to_bytes(g_string_append(svg->out, "</svg>\n"));
}

/* "c[0]" becomes "-c_0". */
static void append_id_part(GString *id, const char *name) {
  if (name != NULL)
    g_string_append_c(id, '-');
  for (; name != NULL && *name != '\0'; name = g_utf8_next_char(name)) {
    const gunichar c = g_utf8_get_char(name);
    if (c != ']')
      g_string_append_unichar(id, g_unichar_isalpha(c) || g_unichar_isdigit(c) ? c : '_');
  }
}

char *rf_svg_group_id(GHashTable *ids, const RfGroup *group) {
  GString *id = g_string_new(NULL);
  if (group->panel > 0)
    g_string_printf(id, "state%u-", group->panel - 1);
  append_id_part(g_string_append(id, group->kind), group->name);
  append_id_part(id, group->other);
  const guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(ids, id->str));
  g_hash_table_insert(ids, g_strdup(id->str), GUINT_TO_POINTER(earlier + 1));
  if (earlier > 0)
    g_string_append_printf(id, ".%u", earlier + 1);
  return g_string_free(id, FALSE);
}

void rf_svg_open_group(RfSvg *svg, const RfGroup *group) {
  g_autofree char *id = rf_svg_group_id(svg->ids, group);
  g_string_append_printf(svg->out, "<g id=\"%s\" class=\"%s\"", id, group->kind);
}

G_GNUC_PRINTF(4, 5)
static void add(RfAttributes *attributes, const char *name, const char *usual, const char *format,
                ...) {
  RfAttribute *item = &attributes->items[attributes->n_items++];
  item->name = name;
  item->usual = usual;
  va_list args;
  va_start(args, format);
  g_vsnprintf(item->value, sizeof item->value, format, args);
  va_end(args);
}

static void add_paint(RfAttributes *attributes, const char *name, const char *opacity,
                      const char *usual, RfColor color) {
  add(attributes, name, usual, color.alpha > 0 ? "#%06x" : "none", rf_color_pack(color));
  add(attributes, opacity, "1", "%s", rf_number(color.alpha > 0 ? color.alpha : 1).text);
}

static void add_geometry(RfAttributes *attributes, const RfShape *shape) {
  if (shape->kind == RF_SHAPE_BOX) {
    add(attributes, "x", NULL, "%s", rf_number(rf_box_corner(shape->box).x).text);
    add(attributes, "y", NULL, "%s", rf_number(rf_box_corner(shape->box).y).text);
    add(attributes, "width", NULL, "%s", rf_number(shape->box.width).text);
    add(attributes, "height", NULL, "%s", rf_number(shape->box.height).text);
    add(attributes, "rx", "0", "%s", rf_number(shape->radius).text);
    return;
  }
  const RfCurve curve = shape->curve;
  add(attributes, "d", NULL,
      shape->kind == RF_SHAPE_HEAD ? "M%s %sL%s %s %s %sZ" : "M%s %sQ%s %s %s %s",
      rf_number(curve.from.x).text, rf_number(curve.from.y).text, rf_number(curve.control.x).text,
      rf_number(curve.control.y).text, rf_number(curve.to.x).text, rf_number(curve.to.y).text);
}

void rf_svg_attributes(const RfShape *shape, RfAttributes *attributes) {
  attributes->element = shape->kind == RF_SHAPE_TEXT  ? "g"
                        : shape->kind == RF_SHAPE_BOX ? "rect"
                                                      : "path";
  attributes->n_items = 0;
  if (shape->kind != RF_SHAPE_TEXT)
    add_geometry(attributes, shape);
  add_paint(attributes, "fill", "fill-opacity", NULL, shape->fill);
  add_paint(attributes, "stroke", "stroke-opacity", "none", shape->stroke);
  double dashes[2];
  const gboolean dashed = rf_shape_dashes(shape, dashes);
  add(attributes, "stroke-width", "1", "%s",
      rf_number(shape->stroke.alpha > 0 ? shape->width : 1).text);
  add(attributes, "stroke-dasharray", "none", dashed ? "%s %s" : "none", rf_number(dashes[0]).text,
      rf_number(dashes[1]).text);
}

void rf_svg_open_element(RfSvg *svg, const RfShape *shape, const RfAttributes *attributes) {
  g_string_append_printf(svg->out, "  <%s class=\"%s\"", attributes->element, shape->role);
  for (const RfAttribute *item = attributes->items; item < attributes->items + attributes->n_items;
       item++)
    if (g_strcmp0(item->value, item->usual) != 0)
      g_string_append_printf(svg->out, " %s=\"%s\"", item->name, item->value);
}

void rf_svg_add_outline(GString *out, const RfRun *run, RfPoint at, double size) {
  static const char commands[] = {[CAIRO_PATH_MOVE_TO] = 'M',
                                  [CAIRO_PATH_LINE_TO] = 'L',
                                  [CAIRO_PATH_CURVE_TO] = 'C',
                                  [CAIRO_PATH_CLOSE_PATH] = 'Z'};
  cairo_path_t *path = rf_font_outline(run->text, run->style, size * rf_run_scale(run), at.x, at.y);
  for (const cairo_path_data_t *data = path->data; data < path->data + path->num_data;
       data += data->header.length) {
    g_string_append_c(out, commands[data->header.type]);
    for (int i = 1; i < data->header.length; i++)
      g_string_append_printf(out, "%s%s %s", i > 1 ? " " : "", rf_number(data[i].point.x).text,
                             rf_number(data[i].point.y).text);
  }
  cairo_path_destroy(path);
}

/* Each run has its own place, so the text keeps its shape where a viewer substitutes a font. */
static void add_span(GString *out, const RfRun *run, RfPoint at, double size) {
  g_string_append_printf(out, "<tspan x=\"%s\" y=\"%s\"%s%s%s", rf_number(at.x).text,
                         rf_number(at.y).text,
                         run->style & RF_STYLE_SANS ? " font-family=\"" RF_SANS_FONTS "\"" : "",
                         run->style & RF_STYLE_ITALIC ? " font-style=\"italic\"" : "",
                         run->style & RF_STYLE_BOLD ? " font-weight=\"bold\"" : "");
  if (run->style & RF_STYLE_FAMILY) {
    append_escaped(g_string_append(out, " font-family=\""), rf_font_families(run->style));
    g_string_append_c(out, '"');
  }
  if (run->style & RF_STYLE_STAR)
    g_string_append(out, " fill=\"none\"");
  if (rf_run_scale(run) != 1)
    g_string_append_printf(out, " font-size=\"%s\"", rf_number(size * rf_run_scale(run)).text);
  append_escaped(g_string_append_c(out, '>'), run->text);
  g_string_append(out, "</tspan>");
}

static RfPoint place_of(const RfRun *run, RfPoint origin, double size) {
  return (RfPoint){origin.x + run->x * size, origin.y + rf_run_drop(run) * size};
}

/* Each viewer finds another font for ∗, of another size. So it is drawn, and its character is there
 * only to be found and copied. */
static void add_stars(GString *out, const RfText *text, RfPoint origin, double size) {
  for (guint i = 0; i < text->runs->len; i++) {
    const RfRun *run = &g_array_index(text->runs, RfRun, i);
    if (!(run->style & RF_STYLE_STAR))
      continue;
    rf_svg_add_outline(g_string_append(out, "<path class=\"star\" d=\""), run,
                       place_of(run, origin, size), size);
    g_string_append(out, "\"/>");
  }
}

void rf_svg_add_text(RfSvg *svg, const RfText *text, RfPoint origin, double size) {
  const gboolean outlines = svg->page->outlines;
  g_string_append_printf(svg->out,
                         outlines ? "<path d=\"" : "<text font-size=\"%s\" xml:space=\"preserve\">",
                         rf_number(size).text);
  for (guint i = 0; i < text->runs->len; i++) {
    const RfRun *run = &g_array_index(text->runs, RfRun, i);
    (outlines ? rf_svg_add_outline : add_span)(svg->out, run, place_of(run, origin, size), size);
  }
  g_string_append(svg->out, outlines ? "\"/>" : "</text>");
  if (!outlines)
    add_stars(svg->out, text, origin, size);
  RfBar bar;
  for (guint at = 0; rf_text_next_bar(text, &at, &bar);)
    g_string_append_printf(
        svg->out, "<path class=\"overline\" d=\"M%s %sH%sv%sH%sZ\"/>",
        rf_number(origin.x + bar.left * size).text, rf_number(origin.y + bar.y * size).text,
        rf_number(origin.x + bar.right * size).text, rf_number(bar.thickness * size).text,
        rf_number(origin.x + bar.left * size).text);
}

static void add_shape(RfSvg *svg, const RfShape *shape) {
  RfAttributes attributes;
  rf_svg_attributes(shape, &attributes);
  rf_svg_open_element(svg, shape, &attributes);
  if (shape->kind != RF_SHAPE_TEXT) {
    g_string_append(svg->out, "/>\n");
    return;
  }
  g_string_append_c(svg->out, '>');
  rf_svg_add_text(svg, shape->text, shape->origin, shape->size);
  g_string_append(svg->out, "</g>\n");
}

void rf_svg_add_scene(RfSvg *svg, const RfScene *scene) {
  for (guint g = 0; g < scene->groups->len; g++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, g);
    if (group->n_shapes == 0)
      continue;
    rf_svg_open_group(svg, group);
    g_string_append(svg->out, ">\n");
    for (guint i = 0; i < group->n_shapes; i++)
      add_shape(svg, &g_array_index(scene->shapes, RfShape, group->first_shape + i));
    g_string_append(svg->out, "</g>\n");
  }
}

GBytes *rf_render_svg(const RfScene *scene, const RfPage *page) {
  RfSvg svg = rf_svg_begin(page, &scene->palette);
  rf_svg_add_scene(&svg, scene);
  return rf_svg_finish(&svg);
}
