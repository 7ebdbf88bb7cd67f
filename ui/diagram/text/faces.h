/* Within text/: makes fonts safe to use on several threads at once. */
#pragma once

#include <pango/pango.h>

/* Call it before @font is first measured or drawn. A PangoLayout must not be given the font, since
 * it loads others behind its caller's back. */
void rf_font_supply_face(PangoFont *font);
