#include "ui/widgets/editor/editor.h"

#include "core/base/error.h"
#include "core/base/installation.h"
#include "core/formats/dialects.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/editor/completion.h"
#include "ui/widgets/editor/indenter.h"
#include "ui/widgets/editor/search-bar.h"

struct _RfEditor {
  AdwBin parent_instance;
  /* Template children */
  RfSearchBar *search;
  GtkTextView *view;
  GtkWidget *problems_pane;
  GtkListBox *problems;
  /* Owned */
  RfDocument *document;
  RfSimulator *simulator;
  RfCompletion *completion;
  GPtrArray *errors; /* those shown */
  /* Borrowed from the document's buffer */
  GtkTextTag *error_tag;
  GtkTextTag *source_tag;
};

G_DEFINE_FINAL_TYPE(RfEditor, rf_editor, ADW_TYPE_BIN)

static GtkTextBuffer *buffer_of(const RfEditor *self) {
  return gtk_text_view_get_buffer(self->view);
}

static void clear_tag(const RfEditor *self, GtkTextTag *tag) {
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_bounds(buffer_of(self), &start, &end);
  gtk_text_buffer_remove_tag(buffer_of(self), tag, &start, &end);
}

static void reveal(const RfEditor *self, const GtkTextIter *iter) {
  GtkTextMark *mark = gtk_text_buffer_get_mark(buffer_of(self), "revealed");
  gtk_text_buffer_move_mark(buffer_of(self), mark, iter);
  gtk_text_view_scroll_to_mark(self->view, mark, 0.15, FALSE, 0, 0);
}

static gboolean is_in_text(const RfEditor *self, const RfPlace *place) {
  const RfSource *source = rf_simulator_session(self->simulator)->source;
  return source != NULL && g_strcmp0(place->file, source->name) == 0;
}

static void on_problem_activated(RfEditor *self, GtkListBoxRow *row) {
  const RfPlace *place =
      &rf_error_details(self->errors->pdata[gtk_list_box_row_get_index(row)])->place;
  if (!is_in_text(self, place))
    return;
  const GtkTextIter iter = rf_document_iter_at(self->document, place->start);
  gtk_text_buffer_place_cursor(buffer_of(self), &iter);
  reveal(self, &iter);
  rf_editor_focus(self);
}

static void underline(const RfEditor *self, const GError *error) {
  const RfPlace *place = &rf_error_details(error)->place;
  if (!is_in_text(self, place))
    return;
  GtkTextIter start = rf_document_iter_at(self->document, place->start);
  const GtkTextIter end = rf_document_iter_at(self->document, place->end);
  if (gtk_text_iter_equal(&start, &end))
    gtk_text_iter_backward_char(&start);
  gtk_text_buffer_apply_tag(buffer_of(self), self->error_tag, &start, &end);
}

static GtkWidget *problem_new(const GError *error) {
  const char *hint = rf_error_details(error)->hint;
  g_autofree char *sentence = rf_error_sentence(error);
  return rf_markup_label_new(
      hint != NULL ? g_markup_printf_escaped("%s\n<span alpha='70%%'>%s</span>", sentence, hint)
                   : g_markup_escape_text(sentence, -1),
      NULL);
}

static void on_status_changed(RfEditor *self) {
  const GPtrArray *errors = rf_simulator_session(self->simulator)->errors;
  if (errors == self->errors)
    return;
  g_clear_pointer(&self->errors, g_ptr_array_unref);
  self->errors = g_ptr_array_ref((GPtrArray *)errors);
  clear_tag(self, self->error_tag);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->problems, 0)) != NULL;)
    gtk_list_box_remove(self->problems, GTK_WIDGET(row));
  for (guint i = 0; i < errors->len; i++) {
    underline(self, errors->pdata[i]);
    gtk_list_box_append(self->problems, problem_new(errors->pdata[i]));
  }
  gtk_widget_set_visible(self->problems_pane, errors->len > 0);
}

static gboolean find_source(const RfEditor *self, GtkTextIter *start, GtkTextIter *end) {
  const guint location = rf_simulator_selection(self->simulator)->location;
  if (location == RF_NONE || !rf_document_is_current(self->document))
    return FALSE;
  const RfTerm *term = rf_simulator_state(self->simulator)->locations[location].term;
  const RfSpan span = term->proc->span;
  if (span.source != rf_simulator_session(self->simulator)->source)
    return FALSE;
  const guint first =
      term->definition != NULL ? MIN(term->definition->name.span.start, span.start) : span.start;
  const char *file = NULL;
  const RfPosition from = rf_source_position(span.source, first, &file);
  if (!g_str_equal(file, span.source->name))
    return FALSE;
  *start = rf_document_iter_at(self->document, from);
  *end = rf_document_iter_at(self->document, rf_source_position(span.source, span.end, &file));
  return TRUE;
}

static void mark_source(RfEditor *self) {
  GtkTextIter start;
  GtkTextIter end;
  clear_tag(self, self->source_tag);
  if (!find_source(self, &start, &end))
    return;
  gtk_text_buffer_apply_tag(buffer_of(self), self->source_tag, &start, &end);
  if (!gtk_widget_is_focus(GTK_WIDGET(self->view)))
    reveal(self, &start);
}

void rf_editor_go_to_location(RfEditor *self) {
  GtkTextIter start;
  GtkTextIter end;
  if (find_source(self, &start, &end)) {
    gtk_text_buffer_place_cursor(buffer_of(self), &start);
    reveal(self, &start);
  }
  rf_editor_focus(self);
}

void rf_editor_go_to_definition(RfEditor *self, const char *name) {
  const RfModel *model = rf_simulator_exploration(self->simulator)->model;
  const RfDefinition *definition = g_hash_table_lookup(model->by_name, name);
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_end_iter(buffer_of(self), &start);
  end = start;
  if (definition != NULL && rf_document_is_current(self->document) &&
      definition->body->span.source == rf_model_source(model)) {
    const RfSpan span = definition->body->span;
    const char *file = NULL;
    start = rf_document_iter_at(self->document, rf_source_position(span.source, span.start, &file));
    end = start;
    gtk_text_iter_forward_chars(&end, definition->body->kind == RF_PROC_NIL ? 1 : 0);
  }
  gtk_text_buffer_select_range(buffer_of(self), &start, &end);
  reveal(self, &start);
  rf_editor_focus(self);
}

gboolean rf_editor_select_placeholder(RfEditor *self, const char *name) {
  g_autofree char *statement = g_strdup_printf("%s: *;", name);
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_start_iter(buffer_of(self), &end);
  for (GtkTextIter from = end;
       gtk_text_iter_forward_search(&from, statement, 0, &start, &end, NULL); from = end) {
    if (!gtk_text_iter_starts_word(&start))
      continue;
    gtk_text_iter_backward_char(&end);
    start = end;
    gtk_text_iter_backward_char(&start);
    gtk_text_buffer_select_range(buffer_of(self), &start, &end);
    reveal(self, &start);
    return TRUE;
  }
  return FALSE;
}

void rf_editor_fill_placeholder(RfEditor *self, const char *name, const char *process) {
  if (!rf_editor_select_placeholder(self, name))
    return;
  gtk_text_buffer_begin_user_action(buffer_of(self));
  gtk_text_buffer_delete_selection(buffer_of(self), FALSE, TRUE);
  gtk_text_buffer_insert_at_cursor(buffer_of(self), process, -1);
  gtk_text_buffer_end_user_action(buffer_of(self));
}

static void on_exploration_changed(RfEditor *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (exploration != NULL)
    rf_completion_set_model(self->completion, exploration->model);
}

static void follow_theme(RfEditor *self) {
  static GtkSourceStyleSchemeManager *manager;
  if (manager == NULL) {
    g_autofree char *folder = rf_installation_find(RF_FOLDER_DATA, "styles", "ramify/styles");
    manager = gtk_source_style_scheme_manager_new();
    gtk_source_style_scheme_manager_append_search_path(manager, folder);
  }
  const char *name =
      adw_style_manager_get_dark(adw_style_manager_get_default()) ? "ramify-dark" : "ramify-light";
  gtk_source_buffer_set_style_scheme(rf_document_buffer(self->document),
                                     gtk_source_style_scheme_manager_get_scheme(manager, name));
}

static GtkSourceLanguage *language(const char *id) {
  static GtkSourceLanguageManager *manager;
  if (manager == NULL) {
    manager = gtk_source_language_manager_new();
    gtk_source_language_manager_prepend_search_path(manager,
                                                    "resource://" RF_RESOURCE("language-specs"));
  }
  return gtk_source_language_manager_get_language(manager, id);
}

static void follow_dialect(RfEditor *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const char *id = (exploration != NULL ? exploration->model->dialect : RF_DIALECTS)->highlighting;
  gtk_source_buffer_set_language(rf_document_buffer(self->document),
                                 id != NULL ? language(id) : NULL);
}

static void add_completion(RfEditor *self) {
  GtkSourceCompletion *completion = gtk_source_view_get_completion(GTK_SOURCE_VIEW(self->view));
  self->completion = rf_completion_new();
  gtk_source_completion_add_provider(completion, GTK_SOURCE_COMPLETION_PROVIDER(self->completion));
  g_object_set(completion, "show-icons", FALSE, NULL);
}

void rf_editor_attach(RfEditor *self, RfDocument *document, RfSimulator *simulator) {
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER(rf_document_buffer(document));
  GtkTextIter start;
  self->document = g_object_ref(document);
  self->simulator = g_object_ref(simulator);
  gtk_text_view_set_buffer(self->view, buffer);
  follow_dialect(self);
  rf_listen(simulator, "reset", follow_dialect, self);
  gtk_text_buffer_get_start_iter(buffer, &start);
  gtk_text_buffer_create_mark(buffer, "revealed", &start, TRUE);
  self->error_tag =
      gtk_text_buffer_create_tag(buffer, "error", "underline", PANGO_UNDERLINE_ERROR,
                                 "underline-rgba", &(GdkRGBA){0.88F, 0.1F, 0.14F, 1},
                                 "background-rgba", &(GdkRGBA){0.88F, 0.1F, 0.14F, 0.14F}, NULL);
  self->source_tag = gtk_text_buffer_create_tag(buffer, "source", "background-rgba",
                                                &(GdkRGBA){0.21F, 0.52F, 0.89F, 0.2F}, NULL);
  rf_search_bar_attach(self->search, self->view);
  add_completion(self);
  rf_listen(self->simulator, "status-changed", on_status_changed, self);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  rf_listen(simulator, "reset", mark_source, self);
  rf_listen(simulator, "location-changed", mark_source, self);
  rf_listen(adw_style_manager_get_default(), "notify::dark", follow_theme, self);
  follow_theme(self);
}

void rf_editor_focus(RfEditor *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

void rf_editor_find(RfEditor *self) {
  rf_search_bar_open(self->search);
}

static void finalize(GObject *object) {
  RfEditor *self = RF_EDITOR(object);
  g_clear_object(&self->document);
  g_clear_object(&self->simulator);
  g_clear_object(&self->completion);
  g_clear_pointer(&self->errors, g_ptr_array_unref);
  G_OBJECT_CLASS(rf_editor_parent_class)->finalize(object);
}

static void rf_editor_class_init(RfEditorClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  g_type_ensure(RF_TYPE_SEARCH_BAR);
  g_type_ensure(GTK_SOURCE_TYPE_VIEW);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("editor/editor.ui"));
  RF_BIND(klass, RfEditor, search);
  RF_BIND(klass, RfEditor, view);
  RF_BIND(klass, RfEditor, problems_pane);
  RF_BIND(klass, RfEditor, problems);
  RF_CALLBACK(klass, on_problem_activated);
}

static void rf_editor_init(RfEditor *self) {
  g_autoptr(RfIndenter) indenter = rf_indenter_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_source_view_set_indenter(GTK_SOURCE_VIEW(self->view), GTK_SOURCE_INDENTER(indenter));
}
