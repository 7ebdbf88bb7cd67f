#include "core/base/error.h"

/* How many characters of a long line stand on each side of the caret. */
enum { EXCERPT_REACH = 70, QUOTED_CHARS = 40 };

typedef RfErrorDetails RfErrorPrivate;

static void place_clear(RfPlace *place) {
  g_free(place->file);
  g_free(place->excerpt);
  g_free(place->caret);
}

static RfPlace place_copy(const RfPlace *place) {
  return (RfPlace){g_strdup(place->file), place->start, place->end, g_strdup(place->excerpt),
                   g_strdup(place->caret)};
}

static void rf_error_private_init(RfErrorPrivate *details) {
  *details = (RfErrorPrivate){0};
}

static void rf_error_private_copy(const RfErrorPrivate *from, RfErrorPrivate *to) {
  *to = (RfErrorPrivate){place_copy(&from->place), g_strdup(from->hint), g_strdup(from->note),
                         place_copy(&from->note_place), g_strdup(from->moves)};
}

static void rf_error_private_clear(RfErrorPrivate *details) {
  place_clear(&details->place);
  place_clear(&details->note_place);
  g_free(details->hint);
  g_free(details->note);
  g_free(details->moves);
}

G_DEFINE_EXTENDED_ERROR(RfError, rf_error)

static guint cell_width(gunichar c) {
  if (g_unichar_iszerowidth(c))
    return 0;
  return g_unichar_iswide(c) ? 2 : 1;
}

static void quote_line(RfPlace *place, RfSpan span) {
  const char *start = span.source->text + span.start;
  const char *end = span.source->text + span.end;
  const guint lead = MIN(place->start.column - 1, (guint)EXCERPT_REACH);
  const gboolean cut = lead < place->start.column - 1;
  GString *excerpt = g_string_new(cut ? "…" : "");
  GString *caret = g_string_new(cut ? " " : "");
  const char *at = g_utf8_offset_to_pointer(start, -(glong)lead);
  for (guint n = 0; *at != '\0' && *at != '\n' && n < lead + EXCERPT_REACH; n++) {
    const gunichar c = g_utf8_get_char(at);
    g_string_append_unichar(excerpt, g_unichar_iscntrl(c) ? ' ' : c);
    for (guint cell = 0; cell < cell_width(c) && at < end; cell++)
      g_string_append_c(caret, at < start ? ' ' : '~');
    at = g_utf8_next_char(at);
  }
  if (*at != '\0' && *at != '\n')
    g_string_append(excerpt, "…");
  char *first = strchr(caret->str, '~');
  if (first != NULL)
    *first = '^';
  else
    g_string_append_c(caret, '^');
  place->excerpt = g_string_free(excerpt, FALSE);
  place->caret = g_string_free(caret, FALSE);
}

static RfPlace place_of(RfSpan span) {
  RfPlace place = {0};
  if (span.source == NULL)
    return place;
  const char *name = NULL;
  place.end = rf_source_position(span.source, span.end, &name);
  place.start = rf_source_position(span.source, span.start, &name);
  place.file = g_strdup(name);
  quote_line(&place, span);
  return place;
}

GError *rf_error_new_valist(RfErrorCode code, RfSpan span, const char *format, va_list args) {
  GError *error = g_error_new_valist(RF_ERROR, (gint)code, format, args);
  rf_error_get_private(error)->place = place_of(span);
  return error;
}

GError *rf_error_new(RfErrorCode code, RfSpan span, const char *format, ...) {
  va_list args;
  va_start(args, format);
  GError *error = rf_error_new_valist(code, span, format, args);
  va_end(args);
  return error;
}

char *rf_shorten(const char *text, glong most_chars) {
  if (g_utf8_strlen(text, -1) <= most_chars)
    return g_strdup(text);
  return g_strdup_printf("%.*s…", (int)(g_utf8_offset_to_pointer(text, most_chars) - text), text);
}

char *rf_quote(const char *text) {
  g_autofree char *start = rf_shorten(text, QUOTED_CHARS);
  return g_strdup_printf(_("“%s”"), start);
}

GError *rf_error_expected(RfSpan span, const char *wanted, const char *found) {
  const gunichar first = g_utf8_get_char(found);
  if (first == 0)
    return rf_error_new(RF_ERROR_INPUT, span, _("expected %s, but the text ends"), wanted);
  g_autofree char *shown =
      g_unichar_isgraph(first) ? rf_quote(found) : g_strdup_printf("U+%04X", first);
  return rf_error_new(RF_ERROR_INPUT, span, _("expected %s, found %s"), wanted, shown);
}

GError *rf_error_too_deep(RfSpan span, int limit) {
  return rf_error_new(RF_ERROR_LIMIT, span, _("this is nested deeper than the limit of %d levels"),
                      limit);
}

GError *rf_error_hint(GError *error, const char *format, ...) {
  if (error == NULL)
    return NULL;
  RfErrorDetails *details = rf_error_get_private(error);
  va_list args;
  va_start(args, format);
  g_free(details->hint);
  details->hint = g_strdup_vprintf(format, args);
  va_end(args);
  return error;
}

GError *rf_error_note(GError *error, RfSpan span, const char *format, ...) {
  if (error == NULL)
    return NULL;
  RfErrorDetails *details = rf_error_get_private(error);
  va_list args;
  va_start(args, format);
  g_free(details->note);
  details->note = g_strdup_vprintf(format, args);
  va_end(args);
  place_clear(&details->note_place);
  details->note_place = place_of(span);
  return error;
}

void rf_error_set_moves(GError *error, const char *moves) {
  if (error->domain != RF_ERROR)
    return;
  RfErrorDetails *details = rf_error_get_private(error);
  g_free(details->moves);
  details->moves = g_strdup(moves);
}

const RfErrorDetails *rf_error_details(const GError *error) {
  static const RfErrorDetails none = {0};
  return error->domain == RF_ERROR ? rf_error_get_private(error) : &none;
}

static void append_report(GString *out, const RfPlace *place, const char *kind, const char *text) {
  if (place->file != NULL)
    g_string_append_printf(out, "%s:%u:%u: ", place->file, place->start.line, place->start.column);
  g_string_append_printf(out, "%s: %s\n", kind, text);
  if (place->file != NULL)
    g_string_append_printf(out, "  %s\n  %s\n", place->excerpt, place->caret);
}

char *rf_error_format(const GError *error) {
  const RfErrorDetails *details = rf_error_details(error);
  GString *out = g_string_new(NULL);
  append_report(out, &details->place, "error", error->message);
  if (details->note != NULL)
    append_report(out, &details->note_place, "note", details->note);
  if (details->moves != NULL)
    g_string_append_printf(out, "  after the moves: %s\n", details->moves);
  if (details->hint != NULL)
    g_string_append_printf(out, "  hint: %s\n", details->hint);
  return g_string_free(out, FALSE);
}

GPtrArray *rf_error_list_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)g_error_free);
}
