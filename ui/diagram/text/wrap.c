/* Breaks a term into lines, by preference before an operator and outside brackets. */
#include "ui/diagram/text/text.h"

#include <math.h>
#include <string.h>

/* What a break costs, as the part of a line that is better left empty. */
#define COST_BEFORE_OPERATOR 0.0
#define COST_AFTER_PREFIX 0.15
#define COST_AT_SPACE 0.3
#define COST_IN_WORD 4.0
#define COST_A_BRACKET 0.12
#define NO_BREAK G_MAXDOUBLE

enum { LONGEST_WORD = 10 };

/* A part of a run that is never broken. */
typedef struct {
  const char *start;
  const char *end;
  guint style;
  double width;
  double cost; /* of a break after it */
} Piece;

static double cost_of_break(const char *start, const char *end, guint style) {
  const gunichar last = g_utf8_get_char(g_utf8_prev_char(end));
  if (style & RF_STYLE_TEX)
    return NO_BREAK;
  if (last == ' ' && *end != '\0' && g_utf8_strchr("+|⊕∖", -1, g_utf8_get_char(end)) != NULL)
    return COST_BEFORE_OPERATOR;
  if (last == ' ')
    return end - start > 1 && end[-2] == ',' ? COST_AFTER_PREFIX : COST_AT_SPACE;
  if (last == 0x200a && g_utf8_get_char(end) != 0xb7)
    return COST_AFTER_PREFIX;
  return g_utf8_pointer_to_offset(start, end) >= LONGEST_WORD && *end != '\0' &&
                 g_unichar_isalnum(g_utf8_get_char(end))
             ? COST_IN_WORD
             : NO_BREAK;
}

static GArray *cut_into_pieces(const RfText *text) {
  GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  int depth = 0;
  for (guint i = 0; i < text->runs->len; i++) {
    const RfRun *run = &g_array_index(text->runs, RfRun, i);
    const double allotted = (i + 1 < text->runs->len ? run[1].x : text->width) - run->x;
    const double stretch = allotted / fmax(rf_font_measure(run->text, run->style), 1e-9);
    for (const char *start = run->text, *end = start; *end != '\0';) {
      depth += (strchr("([{", *end) != NULL) - (strchr(")]}", *end) != NULL);
      end = g_utf8_next_char(end);
      const double cost = cost_of_break(start, end, run->style);
      if (cost == NO_BREAK && *end != '\0')
        continue;
      g_autofree char *part = g_strndup(start, (gsize)(end - start));
      const Piece piece = {start, end, run->style, stretch * rf_font_measure(part, run->style),
                           cost == NO_BREAK ? cost : cost + COST_A_BRACKET * depth};
      g_array_append_val(pieces, piece);
      start = end;
    }
  }
  return pieces;
}

/* Where the line that starts at the piece @first ends. */
static guint find_break(const GArray *pieces, guint first, double width) {
  guint best = 0;
  double least = G_MAXDOUBLE;
  double used = 0;
  for (guint i = first; i < pieces->len; i++) {
    const Piece *piece = &g_array_index(pieces, Piece, i);
    used += piece->width;
    if (used > width && best != 0)
      return best;
    if (piece->cost != NO_BREAK && piece->cost - used / width < least) {
      least = piece->cost - used / width;
      best = i + 1;
    }
  }
  return pieces->len;
}

void rf_text_wrap(RfText *text, double width, GPtrArray *lines) {
  if (text->width <= width) {
    g_ptr_array_add(lines, rf_text_ref(text));
    return;
  }
  g_autoptr(GArray) pieces = cut_into_pieces(text);
  for (guint first = 0, end = 0; first < pieces->len; first = end) {
    end = find_break(pieces, first, width);
    RfTypesetter typesetter;
    rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
    for (guint i = first; i < end; i++) {
      const Piece *piece = &g_array_index(pieces, Piece, i);
      g_autofree char *part = g_strndup(piece->start, (gsize)(piece->end - piece->start));
      rf_typesetter_add(&typesetter, i + 1 == end ? g_strchomp(part) : part, piece->style);
    }
    g_ptr_array_add(lines, rf_typesetter_finish(&typesetter));
  }
}
