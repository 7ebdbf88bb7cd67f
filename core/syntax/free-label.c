#include "core/syntax/free-label.h"

#include "core/base/quoting.h"

static gboolean is_in_word(char c) {
  return g_ascii_isalnum(c) || c == '_' || (guchar)c >= 0x80;
}

/* The end of the string or the byte at @at. */
static const char *skip_one(const char *at) {
  const char *end = *at == '"' ? rf_skip_string(at) : NULL;
  return end != NULL ? end : at + 1;
}

/* Outside strings, a blank stays only between two words. */
static char *without_blanks(const char *text) {
  GString *out = g_string_new(NULL);
  for (const char *at = text; *at != '\0'; at = skip_one(at)) {
    if (g_ascii_isspace(*at))
      continue;
    if (out->len > 0 && g_ascii_isspace(at[-1]) && is_in_word(*at) &&
        is_in_word(out->str[out->len - 1]))
      g_string_append_c(out, ' ');
    g_string_append_len(out, at, skip_one(at) - at);
  }
  return g_string_free(out, FALSE);
}

/* The first @sign that no bracket or string holds, or the end. */
static const char *find_outside(const char *at, char sign) {
  for (gint open = 0; *at != '\0' && (*at != sign || open != 0); at = skip_one(at))
    open += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
  return at;
}

static const char *intern_between(RfStore *store, const char *start, const char *end) {
  g_autofree char *text = g_strndup(start, (gsize)(end - start));
  return rf_store_string(store, text);
}

/* [ "'" ] name [ "!" | "?" ] data */
static RfLabelPart read_part(RfStore *store, const char *text) {
  const char *name = text + (*text == '\'' ? 1 : 0);
  const char *data = name + strcspn(name, "(!? ");
  RfLabelPart part = {text, intern_between(store, name, data), name > text ? '!' : 0};
  if (part.mark == 0 && (*data == '!' || *data == '?'))
    part.mark = *data++;
  data += *data == ' ' ? 1 : 0;
  const char *end = data + strlen(data);
  const gsize brackets = *data == '(' && find_outside(data + 1, ')') == end - 1 ? 1 : 0;
  part.data = intern_between(store, data + brackets, end - brackets);
  return part;
}

static gint compare_parts(gconstpointer left, gconstpointer right) {
  return strcmp(((const RfLabelPart *)left)->text, ((const RfLabelPart *)right)->text);
}

/* A text with an empty part, such as "a||b", is no multi-action. */
static GArray *split(RfStore *store, const char *text) {
  GArray *parts = g_array_new(FALSE, FALSE, sizeof(RfLabelPart));
  for (const char *at = text;; at++) {
    const char *start = at;
    at = find_outside(start, '|');
    if (at == start)
      g_array_set_size(parts, 0);
    const RfLabelPart part = read_part(store, at > start ? intern_between(store, start, at)
                                                         : rf_store_string(store, text));
    g_array_append_val(parts, part);
    if (at == start || *at == '\0')
      return parts;
  }
}

const RfFreeLabel *rf_free_label_new(RfStore *store, const char *text) {
  g_autofree char *plain = without_blanks(text);
  g_autoptr(GArray) parts = split(store, plain);
  g_autoptr(GString) key = g_string_new(NULL);
  g_array_sort(parts, compare_parts);
  for (guint i = 0; i < parts->len; i++)
    g_string_append_printf(key, "%s%s", i > 0 ? "|" : "",
                           g_array_index(parts, RfLabelPart, i).text);
  const RfFreeLabel label = {rf_store_string(store, key->str), parts->len,
                             rf_store_copy(store, parts->data, parts->len * sizeof(RfLabelPart))};
  return rf_store_copy(store, &label, sizeof label);
}
