/* Measures and draws text, with Pango. Any thread may call it; each has its own fonts. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum {
  RF_STYLE_ITALIC = 1 << 0,
  RF_STYLE_BOLD = 1 << 1,
  RF_STYLE_SANS = 1 << 2,
  RF_STYLE_OVERLINE = 1 << 3,
  RF_STYLE_SUBSCRIPT = 1 << 4,
  RF_STYLE_SUPERSCRIPT = 1 << 5,
  RF_STYLE_STAR = 1 << 6,         /* fonts pad ∗ as an operator, which here it is not */
  RF_STYLE_LARGE_SCRIPT = 1 << 7, /* for small print, where a usual subscript could not be read */
  RF_STYLE_TEX = 1 << 8,          /* to TeX it is mathematics, between two dollar signs */
  RF_STYLE_FIRST_FAMILY =
      1 << 9, /* this bit and those above choose a family in place of the serif */
} RfStyle;

#define RF_STYLE_FAMILY (~(RF_STYLE_FIRST_FAMILY - 1U))

/* Liberation has the metrics of Times and Arial, so an SVG keeps its shape on other systems. */
#define RF_SERIF_FONTS "Liberation Serif, Times New Roman, Times, DejaVu Serif, serif"
#define RF_SANS_FONTS "Liberation Sans, Arial, Helvetica, DejaVu Sans, sans-serif"

/* The style that has text set in @family; 0 for NULL. */
guint rf_font_family_style(const char *family);
/* Those that a @style is set in, with commas between; static. */
const char *rf_font_families(guint style);
gboolean rf_font_is_installed(const char *family);

/* In ems, unhinted, so that it holds at every size. */
double rf_font_measure(const char *text, guint style);

/* Draws @text with the start of its baseline at the origin. */
void rf_font_draw(cairo_t *cr, const char *text, guint style, double size);

/* The outline of @text at @size, with its baseline starting at @x, @y. Free it with
 * cairo_path_destroy(). */
cairo_path_t *rf_font_outline(const char *text, guint style, double size, double x, double y);
