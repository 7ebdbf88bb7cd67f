/* Where a program finds its other files: in its build folder, or in an installation, even one that
 * was moved or staged. */
#pragma once

#include <glib.h>

typedef enum { RF_FOLDER_HELPERS, RF_FOLDER_DATA, RF_FOLDER_LOCALES } RfFolder;

/* Call it first, with argv[0], for systems that cannot tell a program where it is. */
void rf_installation_init(const char *invoked_as);

/* The path of what is called @built in a build folder, and @installed in that @folder of an
 * installation. It is where the build was configured to put it if it is nowhere else. */
char *rf_installation_find(RfFolder folder, const char *built, const char *installed);
