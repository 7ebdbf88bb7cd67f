/* TikZ. Each kind of shape has a named style, taken from its first use, so that an author can
 * restyle the figure in one place; a shape then lists only how it differs. */
#include "ui/diagram/render/number.h"
#include "ui/diagram/render/render.h"

/* TeX cannot count past 16,383 points. */
#define LARGEST_SIDE 4000.0
#define TEX_FONT_SIZE 10.0

enum { FILL, FILL_OPACITY, DRAW, DRAW_OPACITY, WIDTH, DASH, CORNERS, N_OPTIONS };

static const char *const USUAL[N_OPTIONS] = {
    "fill=none", "fill opacity=1", "draw=none", "draw opacity=1", "", "solid", "sharp corners"};

static const char MACROS[] =
    "% \\ramifyfit{width}{term} narrows a term that this document's fonts set wider than its "
    "card.\n"
    "\\providecommand{\\ramifyfit}[2]{\\sbox0{#2}\\ifdim\\wd0>#1\\resizebox{#1}{\\height}{"
    "\\usebox0}"
    "\\else\\usebox0\\fi}%\n"
    "% \\ramifychar{hex} is a character that only XeLaTeX and LuaLaTeX can print.\n"
    "\\providecommand{\\ramifychar}[1]{\\ifdefined\\Umathchar\\symbol{\"#1}\\else{\\scriptsize[#1]}"
    "\\fi}%\n"
    "% Define \\ramifymarks to draw on the figure, at nodes such as (location-p).\n"
    "\\providecommand{\\ramifymarks}{}%\n";

static const char DOCUMENT_START[] = "\\documentclass{article}\n"
                                     "\\usepackage{tikz}\n"
                                     "\\newsavebox{\\ramifyfigure}\n"
                                     "\\begin{document}\n"
                                     "\\begin{lrbox}{\\ramifyfigure}%\n";

static const char DOCUMENT_END[] =
    "\\end{lrbox}\n"
    "% One page, of the figure's own size.\n"
    "\\ifdefined\\pdfpagewidth\\else\\let\\pdfpagewidth\\pagewidth\\let\\pdfpageheight\\pageheight"
    "\\fi\n"
    "\\pdfpagewidth=\\wd\\ramifyfigure \\pdfpageheight=\\ht\\ramifyfigure \\hoffset=-1in "
    "\\voffset=-1in\n"
    "\\shipout\\box\\ramifyfigure\n"
    "\\end{document}\n";

typedef struct {
  GString *colors;
  GString *styles;
  GString *body;
  GHashTable *known_colors;
  GHashTable *known_styles; /* name -> its options, a GStrv */
  RfPoint origin;
  double scale;
} Tikz;

static char *color_option(Tikz *tikz, const char *key, RfColor color) {
  const guint32 rgb = rf_color_pack(color);
  if (color.alpha <= 0)
    return g_strconcat(key, "=none", NULL);
  if (g_hash_table_add(tikz->known_colors, GUINT_TO_POINTER(rgb)))
    g_string_append_printf(tikz->colors, "\\definecolor{ramify%06X}{HTML}{%06X}%%\n", rgb, rgb);
  return g_strdup_printf("%s=ramify%06X", key, rgb);
}

static RfNumber length(const Tikz *tikz, double points) {
  return rf_number(points * tikz->scale);
}

static GStrv options_of(Tikz *tikz, const RfShape *shape) {
  const gboolean is_text = shape->kind == RF_SHAPE_TEXT;
  GStrv options = g_new0(char *, N_OPTIONS + 1);
  double dashes[2];
  options[FILL] = color_option(tikz, is_text ? "text" : "fill", shape->fill);
  options[FILL_OPACITY] = g_strconcat(
      "fill opacity=", rf_number(shape->fill.alpha > 0 ? shape->fill.alpha : 1).text, NULL);
  options[DRAW] = color_option(tikz, "draw", shape->stroke);
  options[DRAW_OPACITY] = g_strconcat(
      "draw opacity=", rf_number(shape->stroke.alpha > 0 ? shape->stroke.alpha : 1).text, NULL);
  if (is_text)
    options[WIDTH] = g_strconcat(
        "scale=", rf_number_to(shape->size * tikz->scale / TEX_FONT_SIZE, 1000).text, NULL);
  else
    options[WIDTH] = shape->stroke.alpha > 0
                         ? g_strdup_printf("line width=%spt", length(tikz, shape->width).text)
                         : g_strdup("");
  options[DASH] =
      rf_shape_dashes(shape, dashes)
          ? g_strdup_printf("dash pattern=on %spt off %spt", length(tikz, dashes[0]).text,
                            rf_number(fmax(dashes[1] * tikz->scale, 0.1)).text)
          : g_strdup(USUAL[DASH]);
  options[CORNERS] = shape->kind == RF_SHAPE_BOX && shape->radius > 0
                         ? g_strdup_printf("rounded corners=%spt", length(tikz, shape->radius).text)
                         : g_strdup(USUAL[CORNERS]);
  return options;
}

static void append_differences(GString *out, char *const *options, const char *const *base,
                               const char *before) {
  for (int i = 0; i < N_OPTIONS; i++) {
    if (*options[i] != '\0' && !g_str_equal(options[i], base[i])) {
      g_string_append_printf(out, "%s%s", before, options[i]);
      before = ", ";
    }
  }
}

/* Scales multiply, so text of another size has a style of its own. */
static void append_style(Tikz *tikz, const RfGroup *group, const RfShape *shape) {
  g_auto(GStrv) options = options_of(tikz, shape);
  g_autoptr(GString) name = g_string_new(NULL);
  g_string_printf(name, "ramify %s %s", group->kind, shape->role);
  const char *const *base = g_hash_table_lookup(tikz->known_styles, name->str);
  if (base != NULL && shape->kind == RF_SHAPE_TEXT && !g_str_equal(base[WIDTH], options[WIDTH])) {
    g_string_append_printf(name, " %ld", lround(10 * shape->size));
    base = g_hash_table_lookup(tikz->known_styles, name->str);
  }
  g_string_append_printf(tikz->body, "[%s", name->str);
  if (base != NULL) {
    append_differences(tikz->body, options, base, ", ");
  } else {
    g_string_append_printf(tikz->styles, "  %s/.style={%s", name->str,
                           shape->kind == RF_SHAPE_TEXT ? "ramify text, " : "");
    append_differences(tikz->styles, options, USUAL, "");
    g_string_append(tikz->styles, "},\n");
    g_hash_table_insert(tikz->known_styles, g_strdup(name->str), g_steal_pointer(&options));
  }
  g_string_append_c(tikz->body, ']');
}

static void append_point(Tikz *tikz, const char *before, RfPoint point) {
  g_string_append_printf(tikz->body, "%s(%s,%s)", before,
                         length(tikz, point.x - tikz->origin.x).text,
                         length(tikz, tikz->origin.y - point.y).text);
}

static void append_box(Tikz *tikz, RfBox box) {
  append_point(tikz, " ", rf_box_corner(box));
  append_point(tikz, " rectangle ",
               rf_point_add(rf_box_corner(box), (RfPoint){box.width, box.height}));
}

static void append_curve(Tikz *tikz, RfCurve curve, gboolean is_head) {
  const gboolean bent = !is_head && !rf_curve_is_straight(curve);
  append_point(tikz, " ", curve.from);
  if (bent) {
    append_point(tikz, " .. controls ", rf_point_mix(curve.from, curve.control, 2.0 / 3));
    append_point(tikz, " and ", rf_point_mix(curve.to, curve.control, 2.0 / 3));
  } else if (is_head) {
    append_point(tikz, " -- ", curve.control);
  }
  append_point(tikz, bent ? " .. " : " -- ", curve.to);
  g_string_append(tikz->body, is_head ? " -- cycle" : "");
}

static void append_shape(Tikz *tikz, const RfGroup *group, const RfShape *shape) {
  g_string_append(tikz->body, shape->kind == RF_SHAPE_TEXT ? "  \\node" : "  \\path");
  append_style(tikz, group, shape);
  if (shape->kind == RF_SHAPE_TEXT) {
    g_autofree char *tex = rf_text_to_tex(shape->text);
    append_point(
        tikz, " at ",
        (RfPoint){shape->origin.x + shape->text->width * shape->size / 2, shape->origin.y});
    g_string_append_printf(tikz->body, " {\\ramifyfit{%spt}{$%s$}}",
                           rf_number((shape->text->width + 0.4) * TEX_FONT_SIZE).text, tex);
  } else if (shape->kind == RF_SHAPE_BOX) {
    append_box(tikz, shape->box);
  } else {
    append_curve(tikz, shape->curve, shape->kind == RF_SHAPE_HEAD);
  }
  g_string_append(tikz->body, ";\n");
}

/* TikZ reads much into a node's name, so "n[2,3]" is "n-2-3", and "@1" is "1". */
static char *node_name(const char *start, const char *name) {
  GString *out = g_string_new(start);
  gboolean is_parted = FALSE;
  for (const char *at = name; *at != '\0'; at = g_utf8_next_char(at)) {
    const gboolean is_minus = *at == '-' && g_ascii_isdigit(at[1]);
    if (!g_ascii_isalnum(*at) && *at != '_' && *at != '\'' && !is_minus && (guchar)*at < 0x80) {
      is_parted = at > name;
      continue;
    }
    g_string_append(out, is_parted ? "-" : "");
    is_parted = FALSE;
    if ((guchar)*at >= 0x80)
      g_string_append_printf(out, "u%X", g_utf8_get_char(at));
    else
      g_string_append_c(out, is_minus ? 'm' : *at);
  }
  return g_string_free(out, FALSE);
}

/* An empty node over a card or a frame, to draw on. In a figure of several states its name starts
 * with the state's number, and the last to show it also has the plain name. */
static void append_node(Tikz *tikz, const RfGroup *group, const RfShape *shape) {
  g_autofree char *start = g_strconcat(group->kind, "-", NULL);
  g_autofree char *name = node_name(start, group->name);
  g_autofree char *numbered = g_strdup_printf("state%u-%s", group->panel - 1, name);
  const gboolean is_disc =
      shape->box.width == shape->box.height && shape->radius >= shape->box.width / 2 - 1e-6;
  g_string_append_printf(
      tikz->body, "  \\node[%sinner sep=0pt, minimum width=%spt, minimum height=%spt%s%s] (%s)",
      is_disc ? "circle, " : "", length(tikz, shape->box.width).text,
      length(tikz, shape->box.height).text, group->panel > 0 ? ", alias=" : "",
      group->panel > 0 ? name : "", group->panel > 0 ? numbered : name);
  append_point(tikz, " at ", shape->box.centre);
  g_string_append(tikz->body, " {};\n");
}

static void append_group(Tikz *tikz, const RfScene *scene, const RfGroup *group) {
  g_autofree char *names = g_strjoin(" ", group->kind, group->name, group->other, NULL);
  g_autofree char *ascii = g_str_to_ascii(names, "C");
  if (group->n_shapes > 0)
    g_string_append_printf(tikz->body, "  %% %s\n", ascii);
  gboolean wants_node = g_str_equal(group->kind, "location") || g_str_equal(group->kind, "frame");
  for (guint i = 0; i < group->n_shapes; i++) {
    const RfShape *shape = &g_array_index(scene->shapes, RfShape, group->first_shape + i);
    append_shape(tikz, group, shape);
    if (wants_node && shape->kind == RF_SHAPE_BOX && !g_str_equal(shape->role, "pile")) {
      append_node(tikz, group, shape);
      wants_node = FALSE;
    }
  }
}

GBytes *rf_render_tikz(const RfScene *scene, const RfPage *page) {
  g_autoptr(GString) colors = g_string_new(NULL);
  g_autoptr(GString) styles = g_string_new(NULL);
  g_autoptr(GString) body = g_string_new("  \\useasboundingbox");
  g_autoptr(GHashTable) known_colors = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) known_styles =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
  Tikz tikz = {colors,
               styles,
               body,
               known_colors,
               known_styles,
               rf_point_add(rf_box_corner(page->box), (RfPoint){0, page->box.height}),
               fmin(1, LARGEST_SIDE / fmax(page->box.width, page->box.height))};
  append_box(&tikz, page->box);
  g_string_append(body, ";\n");
  if (page->opaque)
    append_shape(&tikz, &(RfGroup){.kind = "paper"},
                 &(RfShape){RF_SHAPE_BOX, "frame", scene->palette.paper, .box = page->box});
  for (guint g = 0; g < scene->groups->len; g++)
    append_group(&tikz, scene, &g_array_index(scene->groups, RfGroup, g));

  GString *out = g_string_new(
      page->fragment ? "% Made by Ramify. \\input this in a document that has \\usepackage{tikz}.\n"
                     : "% Made by Ramify.\n");
  g_string_append_printf(
      out,
      "%s%s%s\\begin{tikzpicture}[x=1pt, y=1pt, line cap=round,\n"
      "  ramify text/.style={anchor=base, inner sep=0pt, "
      "font=\\fontsize{10}{12}\\selectfont},\n%s]\n%s  \\ramifymarks\n\\end{tikzpicture}%%\n%s",
      page->fragment ? "" : DOCUMENT_START, MACROS, colors->str, styles->str, body->str,
      page->fragment ? "" : DOCUMENT_END);
  return g_string_free_to_bytes(out);
}
