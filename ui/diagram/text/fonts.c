#include "ui/diagram/text/fonts.h"

#include <pango/pangocairo.h>

enum { REFERENCE_SIZE = 64, N_FACES = 8, MOST_CACHED = 8192 };

typedef struct {
  PangoContext *context;
  GHashTable *layouts[N_FACES]; /* text -> PangoLayout */
} Fonts;

static void fonts_free(gpointer data) {
  Fonts *fonts = data;
  for (int i = 0; i < N_FACES; i++)
    g_hash_table_unref(fonts->layouts[i]);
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
  pango_context_set_round_glyph_positions(fonts->context, FALSE);
  /* The user's locale must not choose the fonts, or exports would differ with it. */
  pango_context_set_language(fonts->context, pango_language_from_string("en"));
  cairo_font_options_destroy(options);
  for (int i = 0; i < N_FACES; i++)
    fonts->layouts[i] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
  return fonts;
}

static PangoLayout *layout_new(PangoContext *context, const char *text, guint style) {
  g_autoptr(PangoFontDescription) font = pango_font_description_new();
  pango_font_description_set_family_static(font,
                                           style & RF_STYLE_SANS ? RF_SANS_FONTS : RF_SERIF_FONTS);
  pango_font_description_set_style(font, style & RF_STYLE_ITALIC ? PANGO_STYLE_ITALIC
                                                                 : PANGO_STYLE_NORMAL);
  pango_font_description_set_weight(font, style & RF_STYLE_BOLD ? PANGO_WEIGHT_BOLD
                                                                : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_absolute_size(font, REFERENCE_SIZE * PANGO_SCALE);
  PangoLayout *layout = pango_layout_new(context);
  pango_layout_set_font_description(layout, font);
  pango_layout_set_auto_dir(layout, FALSE);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_text(layout, text, -1);
  return layout;
}

static PangoLayoutLine *line_for(const char *text, guint style) {
  static GPrivate key = G_PRIVATE_INIT(fonts_free);
  Fonts *fonts = g_private_get(&key);
  if (fonts == NULL)
    g_private_set(&key, fonts = fonts_new());
  GHashTable *layouts = fonts->layouts[style % N_FACES];
  PangoLayout *layout = g_hash_table_lookup(layouts, text);
  if (layout == NULL) {
    if (g_hash_table_size(layouts) == MOST_CACHED)
      g_hash_table_remove_all(layouts);
    g_hash_table_insert(layouts, g_strdup(text), layout = layout_new(fonts->context, text, style));
  }
  return pango_layout_get_line_readonly(layout, 0);
}

double rf_font_measure(const char *text, guint style) {
  PangoRectangle logical;
  pango_layout_line_get_extents(line_for(text, style), NULL, &logical);
  return (double)logical.width / (REFERENCE_SIZE * PANGO_SCALE);
}

void rf_font_draw(cairo_t *cr, const char *text, guint style, double size) {
  cairo_scale(cr, size / REFERENCE_SIZE, size / REFERENCE_SIZE);
  cairo_move_to(cr, 0, 0);
  pango_cairo_show_layout_line(cr, line_for(text, style));
  cairo_new_path(cr);
}

cairo_path_t *rf_font_outline(const char *text, guint style, double size, double x, double y) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create(surface);
  pango_cairo_layout_line_path(cr, line_for(text, style));
  cairo_scale(cr, REFERENCE_SIZE / size, REFERENCE_SIZE / size);
  cairo_translate(cr, -x, -y);
  cairo_path_t *path = cairo_copy_path(cr);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return path;
}
