#include "ui/diagram/chart/chart.h"

#define DEFINITION_SIZE 13.0
#define DEFINITION_GAP 26.0
/* A name of the glossary is about this wide, in ems. */
#define SHORTEST_ABBREVIATED 2.2

enum { DEFINED_CHARS = 240 };

void rf_chart_typeset(const RfChartStyle *style, RfTypesetter *typesetter, RfStore *store,
                      guint most_chars) {
  rf_typesetter_init(typesetter, store,
                     style->terms == RF_TERMS_FULL ? RF_LIMIT_TERM_CHARS
                     : style->width > 0            ? MAX(most_chars, DEFINED_CHARS)
                                                   : most_chars);
  typesetter->script_style = style->width > 0 ? RF_STYLE_LARGE_SCRIPT : 0;
  typesetter->family_style = rf_font_family_style(rf_styling_get(style->styling).font);
}

RfGlossary rf_glossary_new(void) {
  return (RfGlossary){g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref),
                      g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref)};
}

void rf_glossary_clear(RfGlossary *glossary) {
  g_clear_pointer(&glossary->abbreviated, g_ptr_array_unref);
  g_clear_pointer(&glossary->definitions, g_ptr_array_unref);
}

/* "T₁", or "T₁ = …" with its @meaning. */
static RfText *name_new(guint index, const RfText *meaning) {
  g_autofree char *number = g_strdup_printf("%u", index + 1);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
  rf_typesetter_add(&typesetter, "T", RF_STYLE_ITALIC);
  rf_typesetter_add(&typesetter, number, RF_STYLE_SUBSCRIPT | RF_STYLE_LARGE_SCRIPT);
  rf_typesetter_add(&typesetter, meaning != NULL ? " = " : "", 0);
  for (guint i = 0; meaning != NULL && i < meaning->runs->len; i++)
    rf_typesetter_add(&typesetter, g_array_index(meaning->runs, RfRun, i).text,
                      g_array_index(meaning->runs, RfRun, i).style);
  return rf_typesetter_finish(&typesetter);
}

RfText *rf_glossary_fit(RfGlossary *glossary, RfText *text, double most_ems) {
  guint index = glossary->abbreviated->len;
  if (text->width <= fmax(most_ems, SHORTEST_ABBREVIATED))
    return text;
  g_autoptr(RfText) whole = text;
  if (!g_ptr_array_find_with_equal_func(glossary->abbreviated, whole, (GEqualFunc)rf_text_equal,
                                        &index)) {
    g_ptr_array_add(glossary->abbreviated, rf_text_ref(whole));
    g_ptr_array_add(glossary->definitions, name_new(index, whole));
  }
  return name_new(index, NULL);
}

void rf_glossary_add(RfScene *scene, const RfGlossary *glossary, double width) {
  const RfPen pen = rf_pen(scene);
  const RfBox bounds = rf_scene_bounds(scene);
  const double left = rf_box_corner(bounds).x;
  RfPoint at = {left, bounds.centre.y + bounds.height / 2 + 2 * DEFINITION_SIZE};
  rf_scene_begin_group(scene, "definitions", NULL, NULL);
  for (guint i = 0; i < glossary->definitions->len; i++) {
    RfText *text = glossary->definitions->pdata[i];
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
    if (at.x > left && at.x + text->width * DEFINITION_SIZE > left + width)
      at = (RfPoint){left, at.y + 1.5 * DEFINITION_SIZE};
    rf_text_wrap(text, width / DEFINITION_SIZE - 1, lines);
    for (guint k = 0; k < lines->len; k++) {
      at.y += k > 0 ? rf_line_pitch(DEFINITION_SIZE) : 0;
      rf_mark_text(&pen, "text", lines->pdata[k],
                   (RfPoint){at.x + (k > 0 ? DEFINITION_SIZE : 0), at.y}, 0, DEFINITION_SIZE,
                   scene->palette.muted);
    }
    at.x += text->width * DEFINITION_SIZE + DEFINITION_GAP;
  }
}
