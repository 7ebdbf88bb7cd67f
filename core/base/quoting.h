/* Users' text inside other syntaxes. */
#pragma once

#include <glib.h>

/* The end of the string in double quotes that starts at @at, or NULL if its line ends first. A
 * backslash protects the next character. */
const char *rf_skip_string(const char *at);
/* @text in double quotes, with \", \\, \n, \r and \t; and the reverse, of @length bytes. */
char *rf_string_escape(const char *text);
char *rf_string_unescape(const char *quoted, gsize length);

/* Graphviz refuses a string of more than 16,384 bytes, so a long one is joined by "+". */
enum { RF_DOT_PIECE_BYTES = 4000 };

/* Appends @text as a string of DOT, in pieces that Graphviz can read. */
void rf_append_dot_string(GString *out, const char *text);
