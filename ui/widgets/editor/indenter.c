#include "ui/widgets/editor/indenter.h"

struct _RfIndenter {
  GObject parent_instance;
};

static gboolean is_trigger(GtkSourceIndenter *self, GtkSourceView *view, const GtkTextIter *place,
                           GdkModifierType modifiers, guint key) {
  return key == GDK_KEY_braceright || ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) &&
                                       !(modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)));
}

/* The text of the line of @end, up to there. */
static char *line_before(GtkTextIter end) {
  GtkTextIter start = end;
  gtk_text_iter_set_line_offset(&start, 0);
  return gtk_text_iter_get_slice(&start, &end);
}

static char *indentation_of(const char *line) {
  return g_strndup(line, strspn(line, " \t"));
}

/* As the line above, and one level more if that ends in "{". */
static void indent_new_line(GtkSourceView *view, GtkTextIter *place) {
  GtkTextIter above = *place;
  gtk_text_iter_backward_char(&above);
  g_autofree char *line = line_before(above);
  g_autofree char *kept = indentation_of(line);
  const guint more = g_str_has_suffix(g_strchomp(line), "{") && gtk_text_iter_get_char(place) != '}'
                         ? gtk_source_view_get_tab_width(view)
                         : 0;
  g_autofree char *blanks = g_strdup_printf("%s%*s", kept, (int)more, "");
  gtk_text_buffer_insert(gtk_text_iter_get_buffer(place), place, blanks, -1);
}

static gboolean opens_block(gunichar c, gpointer depth) {
  *(int *)depth += (c == '}') - (c == '{');
  return *(int *)depth < 0;
}

/* A "}" that starts its line goes under the start of the line of its "{". */
static void align_brace(GtkTextIter *place) {
  GtkTextBuffer *buffer = gtk_text_iter_get_buffer(place);
  GtkTextIter brace = *place;
  gtk_text_iter_backward_char(&brace);
  GtkTextIter opening = brace;
  GtkTextIter start = brace;
  g_autofree char *before = line_before(brace);
  int depth = 0;
  if (*g_strstrip(before) != '\0' ||
      !gtk_text_iter_backward_find_char(&opening, opens_block, &depth, NULL))
    return;
  g_autofree char *line = line_before(opening);
  g_autofree char *blanks = indentation_of(line);
  gtk_text_iter_set_line_offset(&start, 0);
  gtk_text_buffer_delete(buffer, &start, &brace);
  gtk_text_buffer_insert(buffer, &start, blanks, -1);
  gtk_text_iter_forward_char(&start);
  *place = start;
}

static void indent(GtkSourceIndenter *self, GtkSourceView *view, GtkTextIter *place) {
  if (gtk_text_iter_starts_line(place))
    indent_new_line(view, place);
  else
    align_brace(place);
}

static void indenter_init(GtkSourceIndenterInterface *interface) {
  interface->is_trigger = is_trigger;
  interface->indent = indent;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(RfIndenter, rf_indenter, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_INDENTER, indenter_init))

static void rf_indenter_class_init(RfIndenterClass *klass) {
}

static void rf_indenter_init(RfIndenter *self) {
}

RfIndenter *rf_indenter_new(void) {
  return g_object_new(rf_indenter_get_type(), NULL);
}
