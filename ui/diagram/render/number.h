/* Numbers in exported text: short, and the same in every locale. */
#pragma once

#include "ui/diagram/geometry.h"

/* A value to pass straight to printf, as `rf_number(x).text`. */
typedef struct {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} RfNumber;

static inline RfNumber rf_number_to(double value, double precision) {
  RfNumber number;
  g_ascii_formatd(number.text, sizeof number.text, "%.12g",
                  round(value * precision) / precision + 0.0);
  return number;
}

/* To two decimals. */
static inline RfNumber rf_number(double value) {
  return rf_number_to(value, 100);
}
