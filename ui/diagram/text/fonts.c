#include "ui/diagram/text/fonts.h"

#include "ui/diagram/text/faces.h"

#include <pango/pangocairo.h>

enum { REFERENCE_SIZE = 64, MOST_CACHED = 32768 };

#define FACE_STYLES (RF_STYLE_ITALIC | RF_STYLE_BOLD | RF_STYLE_SANS | RF_STYLE_FAMILY)

/* A text in one face, shaped at the reference size. */
typedef struct {
  guint style;
  char *text;
  GSList *items; /* PangoGlyphItem, from left to right */
  int width;     /* in Pango's units */
} Shaped;

typedef struct {
  PangoContext *context;
  GHashTable *shaped; /* a set of Shaped */
} Fonts;

static guint shaped_hash(gconstpointer key) {
  const Shaped *shaped = key;
  return g_str_hash(shaped->text) + shaped->style;
}

static gboolean shaped_equal(gconstpointer left, gconstpointer right) {
  const Shaped *a = left;
  const Shaped *b = right;
  return a->style == b->style && g_str_equal(a->text, b->text);
}

static void shaped_free(gpointer data) {
  Shaped *shaped = data;
  g_slist_free_full(shaped->items, (GDestroyNotify)pango_glyph_item_free);
  g_free(shaped->text);
  g_free(shaped);
}

static void fonts_free(gpointer data) {
  Fonts *fonts = data;
  g_hash_table_unref(fonts->shaped);
  g_object_unref(fonts->context);
  g_free(fonts);
}

static Fonts *fonts_new(void) {
  Fonts *fonts = g_new(Fonts, 1);
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  fonts->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  pango_cairo_context_set_font_options(fonts->context, options);
  /* The user's locale must not choose the fonts, or exports would differ with it. */
  pango_context_set_language(fonts->context, pango_language_from_string("en"));
  cairo_font_options_destroy(options);
  fonts->shaped = g_hash_table_new_full(shaped_hash, shaped_equal, shaped_free, NULL);
  return fonts;
}

static Fonts *own_fonts(void) {
  static GPrivate key = G_PRIVATE_INIT(fonts_free);
  if (g_private_get(&key) == NULL)
    g_private_set(&key, fonts_new());
  return g_private_get(&key);
}

static const char *const GENERIC_FAMILIES[] = {"serif", "sans-serif", "sans", "monospace", NULL};

/* A chosen family is the quark of its list of fonts. Any named font would win over a generic one,
 * so those get no fallback. */
guint rf_font_family_style(const char *family) {
  g_autofree char *list = family != NULL && !g_strv_contains(GENERIC_FAMILIES, family)
                              ? g_strconcat(family, ", " RF_SERIF_FONTS, NULL)
                              : g_strdup(family);
  return g_quark_from_string(list) * RF_STYLE_FIRST_FAMILY;
}

const char *rf_font_families(guint style) {
  if (style & RF_STYLE_SANS)
    return RF_SANS_FONTS;
  return style & RF_STYLE_FAMILY ? g_quark_to_string(style / RF_STYLE_FIRST_FAMILY)
                                 : RF_SERIF_FONTS;
}

gboolean rf_font_is_installed(const char *family) {
  g_autofree PangoFontFamily **families = NULL;
  int n_families = 0;
  pango_context_list_families(own_fonts()->context, &families, &n_families);
  for (int i = 0; i < n_families; i++)
    if (g_ascii_strcasecmp(pango_font_family_get_name(families[i]), family) == 0)
      return TRUE;
  return g_strv_contains(GENERIC_FAMILIES, family);
}

static PangoAttrList *attributes_new(guint style) {
  g_autoptr(PangoFontDescription) font = pango_font_description_new();
  pango_font_description_set_family_static(font, rf_font_families(style));
  pango_font_description_set_style(font, style & RF_STYLE_ITALIC ? PANGO_STYLE_ITALIC
                                                                 : PANGO_STYLE_NORMAL);
  pango_font_description_set_weight(font, style & RF_STYLE_BOLD ? PANGO_WEIGHT_BOLD
                                                                : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_absolute_size(font, REFERENCE_SIZE * PANGO_SCALE);
  PangoAttrList *attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_font_desc_new(font));
  return attributes;
}

static Shaped *shaped_new(PangoContext *context, const char *text, guint style) {
  g_autoptr(PangoAttrList) attributes = attributes_new(style);
  const int length = (int)strlen(text);
  g_autoptr(GList) logical =
      pango_itemize_with_base_dir(context, PANGO_DIRECTION_LTR, text, 0, length, attributes, NULL);
  g_autoptr(GList) visual = pango_reorder_items(logical);
  Shaped *shaped = g_memdup2(&(Shaped){style, g_strdup(text)}, sizeof(Shaped));
  for (const GList *link = g_list_last(visual); link != NULL; link = link->prev) {
    PangoGlyphItem item = {link->data, pango_glyph_string_new()};
    rf_font_supply_face(item.item->analysis.font);
    pango_shape_with_flags(text + item.item->offset, item.item->length, text, length,
                           &item.item->analysis, item.glyphs, PANGO_SHAPE_NONE);
    shaped->width += pango_glyph_string_get_width(item.glyphs);
    shaped->items = g_slist_prepend(shaped->items, pango_glyph_item_copy(&item));
    pango_glyph_string_free(item.glyphs);
    pango_item_free(item.item);
  }
  return shaped;
}

static const Shaped *shape(const char *text, guint style) {
  const Fonts *fonts = own_fonts();
  const Shaped key = {style & FACE_STYLES, (char *)text};
  Shaped *shaped = g_hash_table_lookup(fonts->shaped, &key);
  if (shaped != NULL)
    return shaped;
  if (g_hash_table_size(fonts->shaped) == MOST_CACHED)
    g_hash_table_remove_all(fonts->shaped);
  g_hash_table_add(fonts->shaped, shaped = shaped_new(fonts->context, text, key.style));
  return shaped;
}

double rf_font_measure(const char *text, guint style) {
  return (double)shape(text, style)->width / (REFERENCE_SIZE * PANGO_SCALE);
}

static void trace(cairo_t *cr, const Shaped *shaped, gboolean as_path) {
  cairo_save(cr);
  for (const GSList *link = shaped->items; link != NULL; link = link->next) {
    PangoGlyphItem *item = link->data;
    cairo_new_sub_path(cr); /* with no current point, Pango starts at the origin */
    if (as_path)
      pango_cairo_glyph_string_path(cr, item->item->analysis.font, item->glyphs);
    else
      pango_cairo_show_glyph_item(cr, shaped->text, item);
    cairo_translate(cr, pango_units_to_double(pango_glyph_string_get_width(item->glyphs)), 0);
  }
  cairo_restore(cr);
}

void rf_font_draw(cairo_t *cr, const char *text, guint style, double size) {
  cairo_scale(cr, size / REFERENCE_SIZE, size / REFERENCE_SIZE);
  trace(cr, shape(text, style), FALSE);
  cairo_new_path(cr);
}

cairo_path_t *rf_font_outline(const char *text, guint style, double size, double x, double y) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create(surface);
  trace(cr, shape(text, style), TRUE);
  cairo_scale(cr, REFERENCE_SIZE / size, REFERENCE_SIZE / size);
  cairo_translate(cr, -x, -y);
  cairo_path_t *path = cairo_copy_path(cr);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return path;
}
