/* What all charts share: their style, and a glossary of the terms that are too long for a width. */
#pragma once

#include "ui/diagram/scene/legend.h"

typedef struct {
  RfTheme theme;
  RfTerms terms;
  const RfStyling *styling;
  double width;     /* that it is laid out for, with no type smaller than RF_NAME_SIZE; or 0 */
  RfLegend *legend; /* gains its looks; may be NULL */
  gboolean milner;  /* a proof has his rules, where they apply */
} RfChartStyle;

/* Starts @typesetter. @most_chars holds unless terms are whole, or are abbreviated for a width. */
void rf_chart_typeset(const RfChartStyle *style, RfTypesetter *typesetter, RfStore *store,
                      guint most_chars);

typedef struct {
  GPtrArray *abbreviated; /* RfText */
  GPtrArray *definitions; /* RfText: of those, and any others */
} RfGlossary;

RfGlossary rf_glossary_new(void);
void rf_glossary_clear(RfGlossary *glossary);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfGlossary, rf_glossary_clear)

/* Takes @text, and gives it back unless it is wider than @most_ems: then it gives "T₁", which it
 * defines. Equal texts get one name. */
RfText *rf_glossary_fit(RfGlossary *glossary, RfText *text, double most_ems);
/* Lists the definitions under all that @scene has, in rows of that @width. */
void rf_glossary_add(RfScene *scene, const RfGlossary *glossary, double width);
