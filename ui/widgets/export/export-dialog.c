#include "ui/widgets/export/export-dialog.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/canvas/viewport.h"

typedef enum { SIZE_NATURAL, SIZE_COLUMN, SIZE_PAGE, SIZE_SLIDE, SIZE_OTHER } Size;

static const char *const SIZE_NAMES[] = {"natural", "column", "page", "slide", "other", NULL};

/* In points. A slide is 16:9, and leaves room for its title. */
static const struct {
  double width;
  double height;
  double min_type;
} PRESETS[SIZE_OTHER] = {
    [SIZE_COLUMN] = {8.5 * RF_POINTS_A_CENTIMETRE, 0, 7},
    [SIZE_PAGE] = {17.5 * RF_POINTS_A_CENTIMETRE, 0, 7},
    [SIZE_SLIDE] = {920, 480, 7},
};

struct _RfExportDialog {
  AdwWindow parent_instance;
  /* Template children */
  RfViewport *viewport;
  GtkLabel *remark;
  GtkWidget *buttons;
  GtkSpinner *spinner;
  AdwComboRow *format;
  AdwComboRow *figure;
  AdwComboRow *size;
  GtkSpinButton *width;
  GtkSpinButton *min_type;
  AdwComboRow *terms;
  AdwComboRow *theme;
  GtkSwitch *traces;
  GtkSwitch *moves;
  GtkSwitch *view;
  GtkEditable *states;
  GtkEditable *columns;
  GtkEditable *font;
  GtkSwitch *legend;
  GtkSwitch *transparent;
  GtkSwitch *outlines;
  GtkSwitch *fragment;
  GtkSpinButton *scale;
  GtkSpinButton *budget;
  /* Owned */
  RfExportable subject;
  gboolean fanned;
  gboolean milner;
  const RfStyling *styling; /* as it was given */
  char *name;
  char *near;
  RfScene *scene;
  GCancellable *preview_job;
  GCancellable *delivery_job;
};

typedef struct {
  RfExportable subject;
  RfExportOptions options;
  RfScene *scene;
  GError *error;
} Preview;

G_DEFINE_FINAL_TYPE(RfExportDialog, rf_export_dialog, ADW_TYPE_WINDOW)

/* A field that cannot be read is marked, and counts as empty. */
static const RfStyling *styling_of(const RfExportDialog *self) {
  const char *font = gtk_editable_get_text(self->font);
  const char *columns = gtk_editable_get_text(self->columns);
  guint64 n_columns = 0;
  rf_set_css_class(self->columns, "error",
                   *columns != '\0' && !g_ascii_string_to_unsigned(columns, 10, 1, RF_LIMIT_COLUMNS,
                                                                   &n_columns, NULL));
  rf_set_css_class(self->font, "error", *font != '\0' && !rf_font_is_installed(font));
  RfStyling own = rf_styling_get(self->styling);
  own.terms = adw_combo_row_get_selected(self->terms);
  own.no_moves = !gtk_switch_get_active(self->moves);
  own.ignores_view = !gtk_switch_get_active(self->view);
  own.columns = (guint)n_columns;
  own.n_states = 0;
  own.font = *font != '\0' && rf_font_is_installed(font) ? font
             : g_strcmp0(font, own.font) == 0            ? own.font
                                                         : NULL;
  const RfStyling *styling = rf_styling_intern(own);
  const char *states = gtk_editable_get_text(self->states);
  rf_set_css_class(self->states, "error",
                   *states != '\0' && !rf_styling_read_states(&styling, states));
  return styling;
}

static void show_styling(RfExportDialog *self, const RfStyling *styling) {
  const RfStyling own = rf_styling_get(styling);
  g_autofree char *states = own.n_states > 0 ? rf_styling_list_states(styling) : g_strdup("");
  g_autofree char *columns = own.columns > 0 ? g_strdup_printf("%u", own.columns) : g_strdup("");
  self->styling = styling;
  if (own.terms != RF_TERMS_SHORT)
    adw_combo_row_set_selected(self->terms, own.terms);
  gtk_switch_set_active(self->moves, !own.no_moves);
  gtk_switch_set_active(self->view, !own.ignores_view);
  gtk_editable_set_text(self->states, states);
  gtk_editable_set_text(self->columns, columns);
  gtk_editable_set_text(self->font, own.font != NULL ? own.font : "");
}

static RfExportOptions options_of(const RfExportDialog *self) {
  const RfFormat format = adw_combo_row_get_selected(self->format);
  const Size size = format < RF_FORMAT_DOT ? adw_combo_row_get_selected(self->size) : SIZE_NATURAL;
  const gboolean preset = size != SIZE_OTHER;
  return (RfExportOptions){
      .format = format,
      .figure = self->subject.has_figures && format != RF_FORMAT_HANDOUT
                    ? adw_combo_row_get_selected(self->figure)
                    : RF_FIGURE_STATE,
      .theme = adw_combo_row_get_selected(self->theme),
      .traces = gtk_switch_get_active(self->traces),
      .legend = gtk_switch_get_active(self->legend),
      .transparent = gtk_switch_get_active(self->transparent),
      .outlines = gtk_switch_get_active(self->outlines),
      .fragment = gtk_switch_get_active(self->fragment),
      .scale = gtk_spin_button_get_value(self->scale),
      .fanned = self->fanned,
      .terms = adw_combo_row_get_selected(self->terms),
      .width = preset ? PRESETS[size].width
                      : gtk_spin_button_get_value(self->width) * RF_POINTS_A_CENTIMETRE,
      .min_type = preset ? PRESETS[size].min_type : gtk_spin_button_get_value(self->min_type),
      .height = preset ? PRESETS[size].height : 0,
      .budget = (gsize)gtk_spin_button_get_value_as_int(self->budget) * RF_MEGABYTE,
      .styling = styling_of(self),
      .milner = self->milner,
  };
}

static void preview_free(gpointer data) {
  Preview *preview = data;
  g_clear_pointer(&preview->scene, rf_scene_free);
  g_clear_error(&preview->error);
  preview->subject.unref(preview->subject.data);
  g_free(preview);
}

static void make_preview(gpointer data, GCancellable *cancellable) {
  Preview *preview = data;
  preview->scene = preview->subject.preview(preview->subject.data, &preview->options, cancellable,
                                            &preview->error);
}

static char *describe(const RfExportOptions *options, RfFigureSize size) {
  if (options->format == RF_FORMAT_HANDOUT)
    return g_strdup(_("One web page that plays this model, with no network and no installation.\n"
                      "It holds the run so far, and as many other states as fit."));
  GString *text = g_string_new(NULL);
  g_string_printf(text, _("%.1f × %.1f cm"), size.width / RF_POINTS_A_CENTIMETRE,
                  size.height / RF_POINTS_A_CENTIMETRE);
  int n_decimals = 1;
  const double type = rf_type_size_shown(size.least_type, &n_decimals);
  const double scale = rf_png_scale(size.width, size.height, options->scale);
  if (options->format == RF_FORMAT_PNG)
    g_string_append_printf(g_string_append(text, " · "),
                           scale < options->scale ? _("scaled down to %.0f × %.0f pixels")
                                                  : _("%.0f × %.0f pixels"),
                           ceil(size.width * scale), ceil(size.height * scale));
  if (size.least_type > 0)
    g_string_append_printf(g_string_append(text, " · "), _("smallest type %.*f pt"), n_decimals,
                           type);
  if (rf_export_falls_short(size, options))
    g_string_append_printf(g_string_append(text, "\n"),
                           _("It does not fit at %.1f pt. Try a wider size, or shorter terms."),
                           options->min_type);
  else if (rf_export_is_too_tall(size, options))
    g_string_append_printf(text, "\n%s",
                           _("It is taller than a page. Try a wider size, or shorter terms."));
  else if (options->figure == RF_FIGURE_DERIVATION && options->format == RF_FORMAT_TIKZ)
    g_string_append_printf(text, "\n%s", _("The file holds source for LaTeX’s \\infer."));
  else if (options->figure == RF_FIGURE_ANIMATION)
    g_string_append_printf(text, "\n%s",
                           _("The last frame is shown. The file plays in a web browser."));
  return g_string_free(text, FALSE);
}

static void on_preview(gpointer owner, gpointer data) {
  RfExportDialog *self = owner;
  Preview *preview = data;
  g_clear_pointer(&self->scene, rf_scene_free);
  self->scene = g_steal_pointer(&preview->scene);
  const RfFigureSize size =
      self->scene != NULL ? rf_export_measure(self->scene, &preview->options) : (RfFigureSize){0};
  g_autofree char *remark =
      self->scene != NULL ? describe(&preview->options, size) : rf_error_sentence(preview->error);
  rf_set_css_class(self->remark, "warning", rf_export_falls_short(size, &preview->options));
  gtk_label_set_text(self->remark, remark);
  gtk_widget_set_sensitive(self->buttons, self->scene != NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  rf_viewport_fit(self->viewport, FALSE);
}

static void show_row(gpointer control, gboolean visible) {
  gtk_widget_set_visible(gtk_widget_get_ancestor(control, GTK_TYPE_LIST_BOX_ROW), visible);
}

static void on_option_changed(RfExportDialog *self) {
  if (self->subject.data == NULL)
    return;
  const Preview preview = {self->subject, options_of(self)};
  const RfFormat format = preview.options.format;
  const gboolean any_width =
      format < RF_FORMAT_DOT && adw_combo_row_get_selected(self->size) == SIZE_OTHER;
  show_row(self->size, format < RF_FORMAT_DOT);
  show_row(self->width, any_width);
  show_row(self->min_type, any_width);
  show_row(self->terms, self->subject.has_figures);
  show_row(self->figure, self->subject.has_figures && format != RF_FORMAT_HANDOUT);
  show_row(self->traces, self->subject.has_figures && !rf_figure_is_chart(preview.options.figure));
  const RfFigureKind figure = preview.options.figure;
  const gboolean is_drawn = self->subject.has_figures && format < RF_FORMAT_DOT;
  show_row(self->legend, is_drawn && figure < RF_FIGURE_DERIVATION);
  show_row(self->moves,
           self->subject.has_figures && !rf_figure_is_chart(figure) && format != RF_FORMAT_HANDOUT);
  show_row(self->view, self->subject.has_view && figure < RF_FIGURE_DERIVATION);
  show_row(self->states, figure == RF_FIGURE_STRIP);
  show_row(self->columns, figure == RF_FIGURE_STRIP);
  show_row(self->font, is_drawn && format != RF_FORMAT_TIKZ && figure != RF_FIGURE_PLOT);
  show_row(self->transparent, format != RF_FORMAT_HANDOUT);
  show_row(self->budget, format == RF_FORMAT_HANDOUT);
  show_row(self->outlines, format == RF_FORMAT_SVG);
  show_row(self->fragment, format == RF_FORMAT_TIKZ);
  show_row(self->scale, format == RF_FORMAT_PNG);
  self->subject.ref(self->subject.data);
  rf_job_start(&self->preview_job, self, make_preview, on_preview,
               g_memdup2(&preview, sizeof preview), preview_free);
}

static void set_busy(RfExportDialog *self, gboolean busy) {
  gtk_spinner_set_spinning(self->spinner, busy);
  gtk_widget_set_sensitive(self->buttons, !busy);
  gtk_widget_set_sensitive(gtk_widget_get_parent(GTK_WIDGET(self->format)), !busy);
}

static void on_delivered(GtkWidget *widget, gboolean succeeded) {
  set_busy(RF_EXPORT_DIALOG(widget), FALSE);
  if (succeeded && RF_EXPORT_DIALOG(widget)->subject.has_figures)
    g_signal_emit_by_name(widget, "restyled", styling_of(RF_EXPORT_DIALOG(widget)));
  if (succeeded)
    gtk_window_close(GTK_WINDOW(widget));
  else
    on_option_changed(RF_EXPORT_DIALOG(widget));
}

static void deliver(RfExportDialog *self, RfExportOptions options, const char *path) {
  set_busy(self, TRUE);
  if (options.format == RF_FORMAT_HANDOUT) {
    rf_job_cancel(&self->preview_job);
    gtk_label_set_text(self->remark,
                       _("Working out the page’s states. A large model can take a minute."));
  }
  rf_export_deliver(GTK_WIDGET(self), &self->delivery_job, &self->subject, options, path,
                    on_delivered);
}

static void on_file_chosen(gpointer data, const char *path) {
  RfExportDialog *self = data;
  RfExportOptions options = options_of(self);
  if (path == NULL)
    return;
  /* An ending that the user typed decides the format; with none, the format gives one. */
  g_autofree char *ended = g_strconcat(path, ".", RF_FORMAT_NAMES[options.format], NULL);
  const gboolean as_typed = rf_format_for_path(path, &options.format) ||
                            g_file_test(ended, G_FILE_TEST_EXISTS) ||
                            g_file_test(path, G_FILE_TEST_EXISTS);
  deliver(self, options, as_typed ? path : ended);
}

static void on_export_clicked(RfExportDialog *self) {
  g_autofree char *pattern = g_strconcat("*.", RF_FORMAT_NAMES[options_of(self).format], NULL);
  g_autofree char *name = g_strconcat(self->name, pattern + 1, NULL);
  rf_choose_file(GTK_WIDGET(self), _("Export"), name, self->near,
                 (const char *const[]){pattern, NULL}, on_file_chosen);
}

static void on_copy_clicked(RfExportDialog *self) {
  deliver(self, options_of(self), NULL);
}

static RfScene *compose(gpointer owner, RfView view) {
  const RfScene *scene = ((RfExportDialog *)owner)->scene;
  return scene != NULL ? rf_scene_crop(scene, view.visible, view.zoom) : NULL;
}

static RfBox bounds(gpointer owner) {
  const RfScene *scene = ((RfExportDialog *)owner)->scene;
  return scene != NULL ? rf_scene_bounds(scene) : RF_EMPTY_BOX;
}

/* The settings hold names, which keep their meaning if a list gains a row. */
static gboolean row_from_name(GValue *row, GVariant *name, gpointer names) {
  for (guint i = 0; ((const char *const *)names)[i] != NULL; i++)
    if (g_str_equal(((const char *const *)names)[i], g_variant_get_string(name, NULL)))
      g_value_set_uint(row, i);
  return TRUE;
}

static GVariant *name_from_row(const GValue *row, const GVariantType *type, gpointer names) {
  return g_variant_new_string(((const char *const *)names)[g_value_get_uint(row)]);
}

static void remember_row(AdwComboRow *row, const char *key, const char *const *names) {
  g_settings_bind_with_mapping(rf_settings(), key, row, "selected", G_SETTINGS_BIND_DEFAULT,
                               row_from_name, name_from_row, (gpointer)names, NULL);
}

static void remember(gpointer control, const char *key) {
  g_settings_bind(rf_settings(), key, control, GTK_IS_SWITCH(control) ? "active" : "value",
                  G_SETTINGS_BIND_DEFAULT);
}

static void remember_choices(RfExportDialog *self) {
  remember_row(self->format, "export-format", RF_FORMAT_NAMES);
  remember_row(self->size, "export-size", SIZE_NAMES);
  remember_row(self->terms, "export-terms", RF_TERMS_CHOICES);
  remember_row(self->theme, "export-theme", RF_THEME_NAMES);
  remember(self->width, "export-width");
  remember(self->min_type, "export-min-type");
  remember(self->legend, "export-legend");
  remember(self->transparent, "export-transparent");
  remember(self->outlines, "export-outlines");
  remember(self->fragment, "export-fragment");
  remember(self->scale, "export-scale");
  remember(self->budget, "export-budget");
}

/* Only a model can be played. The setting keeps that choice for when there is one. */
static void withdraw_handout(RfExportDialog *self) {
  if (adw_combo_row_get_selected(self->format) == RF_FORMAT_HANDOUT) {
    g_settings_unbind(self->format, "selected");
    adw_combo_row_set_selected(self->format, RF_FORMAT_SVG);
  }
  gtk_string_list_remove(GTK_STRING_LIST(adw_combo_row_get_model(self->format)), RF_FORMAT_HANDOUT);
}

RfExportDialog *rf_export_dialog_show(GtkWindow *parent, const RfExportable *subject,
                                      RfExportOptions options, const char *name, const char *near) {
  static const RfViewportDelegate delegate = {compose, bounds};
  RfExportDialog *self = g_object_new(rf_export_dialog_get_type(), "transient-for", parent, NULL);
  remember_choices(self);
  if (!subject->has_figures)
    withdraw_handout(self);
  /* The chart in sight is what is meant, and a first state has no other figure. */
  if (subject->has_steps && options.figure == RF_FIGURE_STATE)
    remember_row(self->figure, "export-figure", RF_FIGURE_NAMES);
  else
    adw_combo_row_set_selected(self->figure, options.figure);
  gtk_switch_set_active(self->traces, options.traces);
  self->fanned = options.fanned;
  self->milner = options.milner;
  show_styling(self, options.styling);
  self->subject = *subject;
  subject->ref(subject->data);
  self->name = g_strdup(name);
  self->near = g_strdup(near);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  on_option_changed(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(gtk_window_get_default_widget(GTK_WINDOW(self)));
  return self;
}

static void dispose(GObject *object) {
  RfExportDialog *self = RF_EXPORT_DIALOG(object);
  rf_job_cancel(&self->preview_job);
  rf_job_cancel(&self->delivery_job);
  g_clear_pointer(&self->scene, rf_scene_free);
  g_clear_pointer(&self->subject.data, self->subject.unref);
  g_clear_pointer(&self->name, g_free);
  g_clear_pointer(&self->near, g_free);
  G_OBJECT_CLASS(rf_export_dialog_parent_class)->dispose(object);
}

static void rf_export_dialog_class_init(RfExportDialogClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  rf_signal_new(klass, "restyled", G_TYPE_POINTER);
  g_type_ensure(RF_TYPE_VIEWPORT);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("export/export-dialog.ui"));
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
  RF_BIND(klass, RfExportDialog, viewport);
  RF_BIND(klass, RfExportDialog, remark);
  RF_BIND(klass, RfExportDialog, buttons);
  RF_BIND(klass, RfExportDialog, format);
  RF_BIND(klass, RfExportDialog, figure);
  RF_BIND(klass, RfExportDialog, size);
  RF_BIND(klass, RfExportDialog, width);
  RF_BIND(klass, RfExportDialog, min_type);
  RF_BIND(klass, RfExportDialog, terms);
  RF_BIND(klass, RfExportDialog, theme);
  RF_BIND(klass, RfExportDialog, traces);
  RF_BIND(klass, RfExportDialog, moves);
  RF_BIND(klass, RfExportDialog, view);
  RF_BIND(klass, RfExportDialog, states);
  RF_BIND(klass, RfExportDialog, columns);
  RF_BIND(klass, RfExportDialog, font);
  RF_BIND(klass, RfExportDialog, legend);
  RF_BIND(klass, RfExportDialog, transparent);
  RF_BIND(klass, RfExportDialog, outlines);
  RF_BIND(klass, RfExportDialog, fragment);
  RF_BIND(klass, RfExportDialog, scale);
  RF_BIND(klass, RfExportDialog, budget);
  RF_BIND(klass, RfExportDialog, spinner);
  RF_CALLBACK(klass, on_option_changed);
  RF_CALLBACK(klass, on_export_clicked);
  RF_CALLBACK(klass, on_copy_clicked);
}

static void rf_export_dialog_init(RfExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
