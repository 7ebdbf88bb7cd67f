#include "ui/widgets/base/common.h"

#include "core/base/error.h"
#include "core/base/installation.h"
#include "ui/diagram/scene/tint.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

enum { SHOWN_ERRORS = 8 };

guint rf_signal_new(gpointer klass, const char *name, GType argument) {
  return g_signal_new(name, G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                      G_TYPE_NONE, argument != G_TYPE_NONE ? 1 : 0, argument);
}

static GSettingsSchema *find_schema(void) {
  g_autofree char *compiled =
      rf_installation_find(RF_FOLDER_DATA, "gschemas.compiled", "ramify/gschemas.compiled");
  g_autofree char *folder = g_path_get_dirname(compiled);
  g_autoptr(GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
  GSettingsSchema *schema =
      source != NULL ? g_settings_schema_source_lookup(source, RF_APP_ID, FALSE) : NULL;
  if (schema != NULL)
    return schema;
  GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
  return installed != NULL ? g_settings_schema_source_lookup(installed, RF_APP_ID, TRUE) : NULL;
}

GSettings *rf_settings(void) {
  static GSettings *settings;
  if (settings != NULL)
    return settings;
  g_autoptr(GSettingsSchema) schema = find_schema();
  if (schema == NULL)
    g_error("The settings schema %s is not installed", RF_APP_ID);
  /* A key file also works where no dconf service runs, as over ssh. */
  g_autofree char *path = g_build_filename(g_get_user_config_dir(), "ramify", "settings.ini", NULL);
  g_autoptr(GSettingsBackend) backend =
      g_getenv("GSETTINGS_BACKEND") != NULL
          ? NULL
          : g_keyfile_settings_backend_new(path, "/org/ramify/Ramify/", "Ramify");
  settings = g_settings_new_full(schema, backend, NULL);
  return settings;
}

RfTheme rf_screen_theme(void) {
  AdwStyleManager *style = adw_style_manager_get_default();
  if (adw_style_manager_get_high_contrast(style) ||
      g_settings_get_boolean(rf_settings(), "high-contrast"))
    return adw_style_manager_get_dark(style) ? RF_THEME_CONTRAST_DARK : RF_THEME_CONTRAST;
  return adw_style_manager_get_dark(style) ? RF_THEME_DARK : RF_THEME_LIGHT;
}

void rf_redraw_on_theme_change(GtkWidget *widget) {
  rf_listen(adw_style_manager_get_default(), "notify", gtk_widget_queue_draw, widget);
  rf_listen(rf_settings(), "changed::high-contrast", gtk_widget_queue_draw, widget);
}

GtkWidget *rf_label_new(const char *text, const char *css_class) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                  "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  /* In a term, a hyphen would read as a minus. */
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  gtk_label_set_attributes(GTK_LABEL(label), attributes);
  if (css_class != NULL)
    gtk_widget_add_css_class(label, css_class);
  return label;
}

GtkWidget *rf_markup_label_new(char *markup, const char *css_class) {
  GtkWidget *label = rf_label_new("", css_class);
  gtk_label_set_markup(GTK_LABEL(label), markup);
  g_free(markup);
  return label;
}

GtkWidget *rf_scroller_new(GtkWidget *child) {
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy",
                      GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "propagate-natural-width",
                      TRUE, "max-content-height", 320, NULL);
}

void rf_box_empty(GtkBox *box) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box))) != NULL;)
    gtk_box_remove(box, child);
}

void rf_set_css_class(gpointer widget, const char *css_class, gboolean wanted) {
  (wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, css_class);
}

void rf_set_accessible_name(gpointer widget, const char *name) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

char *rf_capitalise(const char *message) {
  GString *sentence =
      g_string_append_unichar(g_string_new(NULL), g_unichar_totitle(g_utf8_get_char(message)));
  return g_string_free(g_string_append(sentence, g_utf8_next_char(message)), FALSE);
}

char *rf_error_sentence(const GError *error) {
  const RfPlace *place = &rf_error_details(error)->place;
  if (place->file != NULL && *place->file != '<')
    return g_strdup_printf(_("Line %u, column %u: %s"), place->start.line, place->start.column,
                           error->message);
  return rf_capitalise(error->message);
}

char *rf_errors_text(const GPtrArray *errors) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MIN(errors->len, SHOWN_ERRORS); i++) {
    const RfErrorDetails *details = rf_error_details(errors->pdata[i]);
    g_autofree char *sentence = rf_error_sentence(errors->pdata[i]);
    g_string_append_printf(text, "%s%s", i > 0 ? "\n\n" : "", sentence);
    if (details->place.file != NULL)
      g_string_append_printf(text, "\n  %s\n  %s", details->place.excerpt, details->place.caret);
    if (details->note != NULL)
      g_string_append_printf(g_string_append_c(text, '\n'), _("Line %u, column %u: %s"),
                             details->note_place.start.line, details->note_place.start.column,
                             details->note);
    if (details->moves != NULL)
      g_string_append_printf(g_string_append_c(text, '\n'), _("After the moves: %s"),
                             details->moves);
    if (details->hint != NULL)
      g_string_append_printf(g_string_append_c(text, '\n'), _("Hint: %s"), details->hint);
  }
  return g_string_free(g_string_append(text, errors->len > SHOWN_ERRORS ? "\n\n…" : ""), FALSE);
}

AdwMessageDialog *rf_show_errors(GtkWidget *parent, const char *heading, const GPtrArray *errors) {
  g_autofree char *text = rf_errors_text(errors);
  GtkWidget *dialog =
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, NULL);
  GtkWidget *label = rf_label_new(
      text, rf_error_details(errors->pdata[0])->place.file != NULL ? "monospace" : NULL);
  g_object_set(label, "width-chars", 48, "max-width-chars", 64, NULL);
  adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), label);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  gtk_window_present(GTK_WINDOW(dialog));
  return ADW_MESSAGE_DIALOG(dialog);
}

AdwMessageDialog *rf_show_error(GtkWidget *parent, const char *heading, const GError *error) {
  g_autoptr(GPtrArray) errors = g_ptr_array_new();
  g_ptr_array_add(errors, (gpointer)error);
  return rf_show_errors(parent, heading, errors);
}

static void focus_picture(GtkWidget *widget) {
  gtk_widget_activate_action(widget, "win.focus-picture", NULL);
}

void rf_give_focus_back(GtkMenuButton *button) {
  g_signal_connect_after(gtk_menu_button_get_popover(button), "closed", G_CALLBACK(focus_picture),
                         NULL);
}

void rf_toast(GtkWidget *widget, const char *text) {
  gtk_widget_activate_action(widget, "win.toast", "s", text);
}

void rf_toast_error(GtkWidget *widget, const GError *error) {
  g_autofree char *sentence = rf_error_sentence(error);
  rf_toast(widget, sentence);
}
