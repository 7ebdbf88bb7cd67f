/* CAAL's formulas. */
#pragma once

#include <glib.h>

/* @top, with @definitions such as "X max= [-]X;", as a formula of Ramify's. */
char *rf_formula_from_caal(const char *top, const char *definitions, GError **error);
