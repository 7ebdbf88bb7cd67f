/* A line of styled text, set in the paper's notation and measured. Immutable and shared. */
#pragma once

#include "core/syntax/printer.h"
#include "ui/diagram/text/fonts.h"

/* Lengths are in ems of the line's size. */
typedef struct {
  char *text;
  guint style; /* RfStyle */
  double x;
  double width;
} RfRun;

typedef struct {
  GArray *runs; /* RfRun */
  double width;
} RfText;

RfText *rf_text_ref(RfText *text);
void rf_text_unref(RfText *text); /* accepts NULL */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfText, rf_text_unref)

gboolean rf_text_equal(const RfText *a, const RfText *b);

RfText *rf_text_new_plain(const char *string, guint style, guint most_chars);

/* What an author has written: "w_1", "w_{ij}" and, @is_name, "p[0]" get subscripts. What stands
 * between two dollar signs stays as it is, and is mathematics to TeX. */
RfText *rf_text_new_written(const char *string, guint style, gboolean is_name);

/* Adds to @lines the lines (RfText) of @text, each no wider than @width ems if it can be. */
void rf_text_wrap(RfText *text, double width, GPtrArray *lines);

/* A run's size relative to the line's, and how far its baseline lies below the line's. */
double rf_run_scale(const RfRun *run);
double rf_run_drop(const RfRun *run);

/* An overline, in ems from the start of the baseline. */
typedef struct {
  double left;
  double right;
  double y;
  double thickness;
} RfBar;

/* Finds the next overline from the run *@at, and moves that past it. */
gboolean rf_text_next_bar(const RfText *text, guint *at, RfBar *bar);

/* Gathers what its printer prints, and ends in "…" once it is full. */
typedef struct {
  RfPrinter printer;
  GArray *runs;
  guint room;         /* characters */
  guint script_style; /* RF_STYLE_LARGE_SCRIPT, or 0 */
  guint family_style; /* from rf_font_family_style() */
} RfTypesetter;

/* What follows this in a symbol's name is set as a superscript. No name can hold it. */
#define RF_SCOPE_SEPARATOR '\x1f'

/* @typesetter must stay where it is until one of the two finishing calls. */
void rf_typesetter_init(RfTypesetter *typesetter, RfStore *store, guint most_chars);
void rf_typesetter_add(RfTypesetter *typesetter, const char *string, guint style);
/* Between these two it takes no more than @most_chars. The second is given the first's result. */
guint rf_typesetter_narrow(RfTypesetter *typesetter, guint most_chars);
void rf_typesetter_widen(RfTypesetter *typesetter, guint spare);
RfText *rf_typesetter_finish(RfTypesetter *typesetter);
/* The same as Pango markup, for labels. */
char *rf_typesetter_finish_markup(RfTypesetter *typesetter);
