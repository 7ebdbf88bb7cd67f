/* From a file's bytes, in any of the usual encodings, to a source. */
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/limits.h"

typedef struct {
  const char *mark;
  gsize length;
  const char *encoding;
} ByteOrderMark;

static const ByteOrderMark MARKS[] = {
    {"\xff\xfe\0\0", 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
    {"\xfe\xff", 2, "UTF-16BE"},     {"\xef\xbb\xbf", 3, "UTF-8"},
};

/* Models are mostly ASCII, so UTF-16 without a mark shows as zeros in every other byte. */
static const char *unmarked_utf16(const char *data, gsize size) {
  gsize zeros[2] = {0, 0};
  for (gsize i = 0; i < size; i++)
    zeros[i % 2] += data[i] == '\0';
  if (size % 2 != 0 || MAX(zeros[0], zeros[1]) * 4 <= size)
    return NULL;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* A well-formed multi-byte character shows that the file is UTF-8, even if it is damaged. */
static gboolean looks_like_utf8(const char *data, gsize size) {
  gboolean ascii = TRUE;
  for (gsize i = 0; i < size; i++) {
    if ((guchar)data[i] < 0x80)
      continue;
    if (g_utf8_get_char_validated(data + i, (gssize)(size - i)) < 0x110000)
      return TRUE;
    ascii = FALSE;
  }
  return ascii;
}

static const char *detect_encoding(const char *data, gsize size) {
  for (gsize i = 0; i < G_N_ELEMENTS(MARKS); i++)
    if (size >= MARKS[i].length && memcmp(data, MARKS[i].mark, MARKS[i].length) == 0)
      return MARKS[i].encoding;
  const char *utf16 = unmarked_utf16(data, size);
  if (utf16 != NULL)
    return utf16;
  return looks_like_utf8(data, size) ? "UTF-8" : "WINDOWS-1252";
}

GError *rf_source_damage(const RfSource *source, guint offset) {
  return rf_error_hint(rf_error_new(RF_ERROR_INPUT, (RfSpan){source, offset, offset},
                                    _("the bytes here are not %s text"), source->damaged_from),
                       _("save the file as plain text in UTF-8"));
}

/* Appends as much as is text in @encoding, and returns how many bytes that was. */
static gsize convert_some(GIConv converter, const char *data, gsize size, GString *out) {
  char buffer[4096];
  gsize left = size;
  for (gsize room = 0; room < sizeof buffer && left > 0;) {
    char *from = (char *)data + (size - left);
    char *to = buffer;
    room = sizeof buffer;
    g_iconv(converter, &from, &left, &to, &room);
    g_string_append_len(out, buffer, to - buffer);
  }
  return size - left;
}

RfSource *rf_source_decode(const char *name, GBytes *bytes, gsize limit, GError **error) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  if (size > limit)
    return rf_fail(error, rf_file_too_large(name, limit));
  if (size == 0 || g_utf8_validate_len(data, size, NULL))
    return rf_source_new(name, size > 0 ? data : "", size);

  const char *encoding = detect_encoding(data, size);
  const gboolean is_wide = g_str_has_suffix(encoding, "E");
  GIConv converter = g_iconv_open("UTF-8", encoding);
  g_autoptr(GString) text = g_string_new(NULL);
  gsize read = convert_some(converter, data, size, text);
  const gboolean damaged = read < size;
  /* In a wide encoding, there is no telling where the next character starts. */
  while (read < size && !is_wide) {
    g_string_append(text, RF_LOST_BYTE);
    read += 1 + convert_some(converter, data + read + 1, size - read - 1, text);
  }
  g_iconv_close(converter);
  const char *end = NULL;
  const gboolean valid = g_utf8_validate_len(text->str, text->len, &end);
  g_autoptr(RfSource) source = rf_source_new(name, text->str, (gsize)(end - text->str));
  source->damaged_from = damaged || !valid ? encoding : NULL;
  return valid && read == size ? g_steal_pointer(&source)
                               : rf_fail(error, rf_source_damage(source, source->length));
}

RfSource *rf_source_from_text(const char *name, const char *text, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  return rf_source_decode(name, bytes, RF_LIMIT_AUT_BYTES, error);
}
