#pragma once

#include <adwaita.h>

/* Sets the locale and finds the translations; call it first. */
void rf_application_prepare(void);
AdwApplication *rf_application_new(void);
