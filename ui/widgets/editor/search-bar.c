#include "ui/widgets/editor/search-bar.h"

#include "ui/widgets/base/common.h"

struct _RfSearchBar {
  AdwBin parent_instance;
  /* Template children */
  GtkEditable *entry;
  GtkEditable *replacement;
  /* Owned */
  GtkSourceSearchContext *context;
  /* Borrowed */
  GtkTextView *view;
};

G_DEFINE_FINAL_TYPE(RfSearchBar, rf_search_bar, ADW_TYPE_BIN)

typedef enum { HERE, NEXT, PREVIOUS } Where;

static void find(RfSearchBar *self, Where where) {
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->view);
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_selection_bounds(buffer, &start, &end);
  const GtkTextIter from = where == NEXT ? end : start;
  const gboolean found =
      (where == PREVIOUS ? gtk_source_search_context_backward : gtk_source_search_context_forward)(
          self->context, &from, &start, &end, NULL);
  rf_set_css_class(self->entry, "error", !found && *gtk_editable_get_text(self->entry) != '\0');
  if (found) {
    gtk_text_buffer_select_range(buffer, &start, &end);
    gtk_text_view_scroll_to_mark(self->view, gtk_text_buffer_get_insert(buffer), 0.1, FALSE, 0, 0);
  }
}

static void find_next(RfSearchBar *self) {
  find(self, NEXT);
}

static void find_previous(RfSearchBar *self) {
  find(self, PREVIOUS);
}

static void on_text_changed(RfSearchBar *self) {
  gtk_source_search_settings_set_search_text(gtk_source_search_context_get_settings(self->context),
                                             gtk_editable_get_text(self->entry));
  find(self, HERE);
}

static void replace_all(RfSearchBar *self) {
  gtk_source_search_context_replace_all(self->context, gtk_editable_get_text(self->replacement), -1,
                                        NULL);
}

static void close_bar(RfSearchBar *self) {
  gtk_source_search_context_set_highlight(self->context, FALSE);
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
  gtk_widget_hide(GTK_WIDGET(self));
}

void rf_search_bar_open(RfSearchBar *self) {
  gtk_source_search_context_set_highlight(self->context, TRUE);
  gtk_widget_show(GTK_WIDGET(self));
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
  gtk_editable_select_region(self->entry, 0, -1);
}

void rf_search_bar_attach(RfSearchBar *self, GtkTextView *view) {
  self->view = view;
  self->context =
      gtk_source_search_context_new(GTK_SOURCE_BUFFER(gtk_text_view_get_buffer(view)), NULL);
  /* In this language, case tells a symbol from a constant. */
  g_object_set(gtk_source_search_context_get_settings(self->context), "wrap-around", TRUE,
               "case-sensitive", TRUE, NULL);
}

static void dispose(GObject *object) {
  g_clear_object(&RF_SEARCH_BAR(object)->context);
  G_OBJECT_CLASS(rf_search_bar_parent_class)->dispose(object);
}

static void rf_search_bar_class_init(RfSearchBarClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("editor/search-bar.ui"));
  RF_BIND(klass, RfSearchBar, entry);
  RF_BIND(klass, RfSearchBar, replacement);
  RF_CALLBACK(klass, on_text_changed);
  RF_CALLBACK(klass, find_next);
  RF_CALLBACK(klass, find_previous);
  RF_CALLBACK(klass, replace_all);
  RF_CALLBACK(klass, close_bar);
}

static void rf_search_bar_init(RfSearchBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
