/* Reading a figure off its scene. Results are borrowed until the test ends. */
#pragma once

#include "tests/support/support.h"
#include "ui/document/export.h"

RfScene *figure_of(RfExploration *exploration, RfExportOptions options);
/* The text of the groups of that @kind, or of all, with "|" after each group. */
const char *words_of(const RfScene *scene, const char *kind);
guint count_in(const char *text, const char *part);
