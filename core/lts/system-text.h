/* Transition systems in other tools' formats. */
#pragma once

#include "core/lts/system.h"

/* Aldebaran's format, with @silent as τ's label; CADP's, "i", also makes it ASCII. The system must
 * be complete. */
GBytes *rf_system_to_aut(const RfSystem *system, const char *silent);
/* Has it an action `i` and no `tau`? A reader must then be told that `i` is not silent. */
gboolean rf_system_needs_silent_named(const RfSystem *system);
/* With @states (guint), only those, under a title that says how many of all they are. */
GBytes *rf_system_to_dot(const RfSystem *system, const GArray *states);
