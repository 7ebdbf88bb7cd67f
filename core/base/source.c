#include "core/base/source.h"

const char *rf_source_ending_of(const char *name) {
  const char *dot = strrchr(name, '.');
  g_autofree char *ending = g_ascii_strdown(dot != NULL ? dot + 1 : "", -1);
  return g_intern_string(ending);
}

RfSource *rf_source_new(const char *name, const char *utf8, gsize size) {
  RfSource *source = g_atomic_rc_box_new0(RfSource);
  source->name = g_utf8_make_valid(name, -1);
  source->ending = rf_source_ending_of(source->name);
  source->text = g_malloc(size + 1);
  source->line_starts = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_val(source->line_starts, source->length);
  const gboolean marked = size >= 3 && memcmp(utf8, "\xef\xbb\xbf", 3) == 0;
  for (gsize i = marked ? 3 : 0; i < size; i++) {
    if (utf8[i] == '\r' && i + 1 < size && utf8[i + 1] == '\n')
      continue;
    const gboolean ends_line = utf8[i] == '\r' || utf8[i] == '\n';
    source->text[source->length++] = (char)(ends_line ? '\n' : utf8[i]);
    if (ends_line)
      g_array_append_val(source->line_starts, source->length);
  }
  source->text[source->length] = '\0';
  return source;
}

RfSource *rf_source_new_like(const RfSource *model, const char *utf8, gsize size) {
  RfSource *source = rf_source_new(model->name, utf8, size);
  source->ending = model->ending;
  source->dialect = model->dialect;
  source->consts = model->consts;
  source->origins = model->origins != NULL ? g_array_ref(model->origins) : NULL;
  return source;
}

RfSource *rf_source_ref(RfSource *source) {
  return g_atomic_rc_box_acquire(source);
}

static void source_clear(gpointer data) {
  RfSource *source = data;
  g_free(source->name);
  g_free(source->text);
  g_array_unref(source->line_starts);
  g_clear_pointer(&source->written, rf_source_unref);
  g_clear_pointer(&source->origins, g_array_unref);
}

void rf_source_unref(RfSource *source) {
  g_atomic_rc_box_release_full(source, source_clear);
}

RfPosition rf_source_position(const RfSource *source, guint offset, const char **name) {
  guint low = 0;
  guint high = source->line_starts->len;
  while (high - low > 1) {
    const guint middle = (low + high) / 2;
    if (g_array_index(source->line_starts, guint, middle) <= offset)
      low = middle;
    else
      high = middle;
  }
  const guint start = g_array_index(source->line_starts, guint, low);
  RfOrigin origin = {1, source->name, 1};
  for (guint i = 0; source->origins != NULL && i < source->origins->len; i++)
    if (g_array_index(source->origins, RfOrigin, i).line <= low + 1)
      origin = g_array_index(source->origins, RfOrigin, i);
  *name = origin.name;
  return (RfPosition){low + 1 - origin.line + origin.first_line,
                      (guint)g_utf8_strlen(source->text + start, offset - start) + 1};
}
