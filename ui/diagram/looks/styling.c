#include "ui/diagram/looks/styling.h"

#include "core/base/vector.h"

/* No strip could show more. */
enum { MOST_LISTED_STATES = 10000 };

const char *const RF_COLOURING_NAMES[] = {"auto", "family", "state", NULL};
const char *const RF_TERMS_CHOICES[] = {"short", "full", "names", "calls", NULL};

static gconstpointer intern(gconstpointer bytes, gsize size) {
  static RfStore *store;
  if (g_once_init_enter(&store))
    g_once_init_leave(&store, rf_store_new());
  return size > 0 ? rf_store_intern(store, bytes, size) : NULL;
}

static const char *intern_text(const char *text) {
  if (text == NULL || *text == '\0')
    return NULL;
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *start =
      g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), RF_LIMIT_MARK_CHARS));
  return g_intern_string(start);
}

RfStyling rf_styling_get(const RfStyling *styling) {
  return styling != NULL ? *styling : (RfStyling){0};
}

static gint compare_marks(gconstpointer left, gconstpointer right) {
  return strcmp(((const RfMark *)left)->location, ((const RfMark *)right)->location);
}

static void intern_marks(RfStyling *styling) {
  RF_ASSERT_UNPADDED(sizeof(RfMark), 2, 0, 3);
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(RfMark));
  for (guint i = 0; i < styling->n_marks; i++) {
    const RfMark given = styling->marks[i];
    const RfMark mark = {g_intern_string(given.location), intern_text(given.name),
                         intern_text(given.note), given.omitted, given.highlighted};
    if (mark.name != NULL || mark.note != NULL || mark.omitted || mark.highlighted)
      g_array_append_val(marks, mark);
  }
  g_array_sort(marks, compare_marks);
  styling->n_marks = marks->len;
  styling->marks = intern(marks->data, marks->len * sizeof(RfMark));
}

const RfStyling *rf_styling_intern(RfStyling styling) {
  RF_ASSERT_UNPADDED(sizeof styling, 10, 0, 3);
  g_autofree guint *states = g_memdup2(styling.states, styling.n_states * sizeof(guint));
  styling.n_states = (guint)rf_sort_distinct_numbers(states, styling.n_states);
  styling.states = intern(states, styling.n_states * sizeof(guint));
  styling.font = intern_text(styling.font);
  intern_marks(&styling);
  const RfStyling *interned = intern(&styling, sizeof styling);
  return interned != intern(&(RfStyling){0}, sizeof styling) ? interned : NULL;
}

RfMark rf_styling_mark(const RfStyling *styling, const char *location) {
  const RfMark key = {location};
  const RfMark *found =
      styling != NULL && styling->n_marks > 0
          ? bsearch(&key, styling->marks, styling->n_marks, sizeof key, compare_marks)
          : NULL;
  return found != NULL ? *found : key;
}

const RfStyling *rf_styling_with_mark(const RfStyling *styling, RfMark mark) {
  RfStyling next = rf_styling_get(styling);
  g_autofree RfMark *marks = g_new(RfMark, next.n_marks + 1);
  guint count = 0;
  for (guint i = 0; i < next.n_marks; i++)
    if (compare_marks(&next.marks[i], &mark) != 0)
      marks[count++] = next.marks[i];
  marks[count] = mark;
  next.marks = marks;
  next.n_marks = count + 1;
  return rf_styling_intern(next);
}

const RfStyling *rf_styling_on_screen(const RfStyling *styling) {
  const RfStyling all = rf_styling_get(styling);
  return styling == NULL
             ? NULL
             : rf_styling_intern((RfStyling){all.colouring, all.ignores_view, all.omits_spent,
                                             all.all_traces, all.n_marks, .marks = all.marks});
}

static gboolean read_number(char *text, guint64 *number) {
  return g_ascii_string_to_unsigned(g_strstrip(text), 10, 0, G_MAXINT, number, NULL);
}

gboolean rf_styling_read_states(const RfStyling **styling, const char *text) {
  g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(guint));
  g_auto(GStrv) items = g_strsplit(text + strspn(text, " "), ",", -1);
  for (char **item = items; *item != NULL; item++) {
    g_auto(GStrv) ends = g_strsplit(*item, "..", 2);
    guint64 first = 0;
    guint64 last = 0;
    if (ends[0] == NULL || !read_number(ends[0], &first) ||
        !read_number(ends[ends[1] != NULL ? 1 : 0], &last) || last < first ||
        states->len + (last - first) >= MOST_LISTED_STATES)
      return FALSE;
    for (guint state = (guint)first; state <= last; state++)
      g_array_append_val(states, state);
  }
  RfStyling next = rf_styling_get(*styling);
  next.n_states = states->len;
  next.states = (const guint *)(gconstpointer)states->data;
  *styling = rf_styling_intern(next);
  return TRUE;
}

char *rf_styling_list_states(const RfStyling *styling) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; styling != NULL && i < styling->n_states; i++)
    g_string_append_printf(text, i > 0 ? ",%u" : "%u", styling->states[i]);
  return g_string_free(text, FALSE);
}
