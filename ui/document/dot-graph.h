/* From a graph in Graphviz's DOT language to a model with that `graph { }`. */
#pragma once

#include "core/base/source.h"

gboolean rf_source_is_dot(const RfSource *source);
/* Each vertex holds `Node`, for the user to define. Edges lose their direction. */
char *rf_convert_dot(const RfSource *source, GError **error);
