/* The application: its options, its style, and a window for each file. */
#pragma once

#include <adwaita.h>

/* Sets the locale and finds the translations; call it first. */
void rf_application_prepare(const char *invoked_as);
AdwApplication *rf_application_new(void);
