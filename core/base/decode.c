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

RfSource *rf_source_decode(const char *name, GBytes *bytes, gsize limit, GError **error) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  if (size > limit)
    return rf_fail(error, rf_file_too_large(name, limit));
  if (size == 0)
    return rf_source_new(name, "", 0);

  const char *encoding = detect_encoding(data, size);
  gsize read = 0;
  gsize written = 0;
  g_autofree char *utf8 = g_convert(data, (gssize)size, "UTF-8", encoding, &read, &written, NULL);
  if (utf8 == NULL) /* keep what came before the damage, to say where it is */
    utf8 = g_convert(data, (gssize)read, "UTF-8", encoding, NULL, &written, NULL);
  const char *text = utf8 != NULL ? utf8 : "";
  const char *end = NULL;
  const gboolean valid = g_utf8_validate_len(text, utf8 != NULL ? written : 0, &end);
  g_autoptr(RfSource) source = rf_source_new(name, text, (gsize)(end - text));
  if (valid && read == size)
    return g_steal_pointer(&source);

  GError *failure = rf_error_new(RF_ERROR_INPUT, (RfSpan){source, source->length, source->length},
                                 _("the bytes here are not %s text"), encoding);
  return rf_fail(error, rf_error_hint(failure, _("save the file as plain text in UTF-8")));
}

RfSource *rf_source_from_text(const char *name, const char *text, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  return rf_source_decode(name, bytes, RF_LIMIT_FILE_BYTES, error);
}
