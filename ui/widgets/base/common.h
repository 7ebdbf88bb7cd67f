/* Small things that the widgets share. */
#pragma once

#include "core/base/files.h"
#include "ui/diagram/scene/palette.h"
#include "ui/diagram/text/text.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#define RF_RESOURCE(path) "/org/ramify/Ramify/" path

/* In class_init: binds the template child that has the name of @field. */
#define RF_BIND(klass, Type, field) \
  gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(klass), Type, field)
#define RF_CALLBACK(klass, function) \
  gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), function)

/* Calls @handler with @self alone, for as long as @self lives. */
#define rf_listen(source, signal, handler, self) \
  g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED)

/* A signal with no argument if @argument is G_TYPE_NONE, else with one. */
guint rf_signal_new(gpointer klass, const char *name, GType argument);

/* Borrowed. */
GSettings *rf_settings(void);

/* The theme of pictures on screen, from the system's and the user's choices. */
RfTheme rf_screen_theme(void);
void rf_redraw_on_theme_change(GtkWidget *widget);

/* A left-aligned label that wraps; @css_class may be NULL. */
GtkWidget *rf_label_new(const char *text, const char *css_class);
/* The same, from Pango markup, which it takes. */
GtkWidget *rf_markup_label_new(char *markup, const char *css_class);

/* For a popover: as tall as @child, up to a height at which it scrolls. */
GtkWidget *rf_scroller_new(GtkWidget *child);
void rf_box_empty(GtkBox *box);
void rf_set_css_class(gpointer widget, const char *css_class, gboolean wanted);
void rf_set_accessible_name(gpointer widget, const char *name);

/* An error's message with a capital, and its place if it has one. */
char *rf_error_sentence(const GError *error);
/* One of the core's messages, to stand at the start of a sentence. */
char *rf_capitalise(const char *message);
/* A dialog that shows errors with their lines and carets. It is borrowed, to add responses to. */
AdwMessageDialog *rf_show_errors(GtkWidget *parent, const char *heading, const GPtrArray *errors);
AdwMessageDialog *rf_show_error(GtkWidget *parent, const char *heading, const GError *error);
/* The first few of @errors, as the command line prints them. */
char *rf_errors_text(const GPtrArray *errors);

/* A short message over the window that holds @widget. */
void rf_toast(GtkWidget *widget, const char *text);
void rf_toast_error(GtkWidget *widget, const GError *error);
/* When its popover closes, the keys go to the picture again. */
void rf_give_focus_back(GtkMenuButton *button);

typedef void (*RfChosenFunc)(gpointer self, const char *path);
/* Asks for a file to open, or to save if @name suggests one. @patterns is NULL-terminated, and
 * @near is a path or NULL. @chosen gets NULL if the user cancels, and is not called once @self is
 * gone. */
void rf_choose_file(GtkWidget *self, const char *title, const char *name, const char *near,
                    const char *const *patterns, RfChosenFunc chosen);
