#include "ui/widgets/common.h"
#include "ui/widgets/panels/panels.h"

enum { LISTED = 200 };

struct _RfProcessChooser {
  AdwBin parent_instance;
  /* Template children */
  GtkMenuButton *button;
  GtkLabel *name;
  GtkPopover *popover;
  GtkEditable *entry;
  GtkBox *list;
  GtkCheckButton *strict;
  /* Owned */
  RfSimulator *simulator;
};

G_DEFINE_FINAL_TYPE(RfProcessChooser, rf_process_chooser, ADW_TYPE_BIN)

static void choose(RfProcessChooser *self, const char *process) {
  const RfStory *story = rf_simulator_story(self->simulator);
  rf_simulator_choose(self->simulator, process, story != NULL ? story->setup.semantics : NULL);
  gtk_popover_popdown(self->popover);
}

static void on_typed(RfProcessChooser *self) {
  const char *text = gtk_editable_get_text(self->entry);
  choose(self, *text != '\0' ? text : NULL);
}

/* A definition with parameters goes to the entry, for the user to fill them in. */
static void on_listed_clicked(RfProcessChooser *self, GtkButton *button) {
  const char *text = gtk_button_get_label(button);
  const char *bracket = strpbrk(text, "([");
  if (bracket == NULL) {
    choose(self, text);
    return;
  }
  gtk_editable_set_text(self->entry, text);
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
  gtk_editable_select_region(self->entry, (int)g_utf8_pointer_to_offset(text, bracket) + 1,
                             (int)g_utf8_strlen(text, -1) - 1);
}

static void add_definition(RfProcessChooser *self, const RfDefinition *definition) {
  g_autoptr(GString) text = g_string_new(definition->name.text);
  for (guint i = 0; i < definition->n_params; i++)
    g_string_append_printf(text, "%s%s%s", i == 0 ? "(" : ", ", definition->params[i]->text,
                           i + 1 == definition->n_params ? ")" : "");
  if (definition->hole != NULL)
    g_string_append_printf(text, "[%s]", definition->hole);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", text->str, "css-classes",
                                   (const char *const[]){"flat", "line", NULL}, NULL);
  g_object_set(gtk_button_get_child(GTK_BUTTON(button)), "xalign", 0.0, "ellipsize",
               PANGO_ELLIPSIZE_END, "max-width-chars", 30, NULL);
  rf_listen(button, "clicked", on_listed_clicked, self);
  gtk_box_append(self->list, button);
}

/* The last definitions come first, as those are usually the whole systems. */
static void on_show(RfProcessChooser *self) {
  const RfStory *story = rf_simulator_story(self->simulator);
  rf_box_empty(self->list);
  gtk_widget_set_sensitive(GTK_WIDGET(self->strict), story != NULL);
  if (story == NULL)
    return;
  const GPtrArray *definitions = story->model->definitions;
  for (guint i = 0; i < MIN(definitions->len, LISTED); i++)
    add_definition(self, definitions->pdata[definitions->len - 1 - i]);
  gtk_editable_set_text(self->entry, rf_story_process_name(story));
  gtk_check_button_set_active(self->strict,
                              rf_story_now(story)->state->semantics == RF_SEMANTICS_CCTS);
}

static void on_closed(RfProcessChooser *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
}

static void on_semantics_toggled(RfProcessChooser *self) {
  const RfStory *story = rf_simulator_story(self->simulator);
  const RfSemantics wanted =
      gtk_check_button_get_active(self->strict) ? RF_SEMANTICS_CCTS : RF_SEMANTICS_VCCTS;
  if (story != NULL && wanted != rf_story_now(story)->state->semantics)
    rf_simulator_choose(self->simulator, story->setup.process,
                        wanted != story->model->semantics ? RF_SEMANTICS_NAMES[wanted] : NULL);
}

static void on_changed(RfProcessChooser *self) {
  const RfStory *story = rf_simulator_story(self->simulator);
  const gboolean strict =
      story != NULL && rf_story_now(story)->state->semantics == RF_SEMANTICS_CCTS;
  g_autofree char *name = g_strconcat(story != NULL ? rf_story_process_name(story) : _("Process"),
                                      strict ? " · ccts" : "", NULL);
  gtk_label_set_text(self->name, name);
}

void rf_process_chooser_open(RfProcessChooser *self) {
  gtk_menu_button_popup(self->button);
}

void rf_process_chooser_attach(RfProcessChooser *self, RfSelection *selection) {
  self->simulator = g_object_ref(rf_selection_simulator(selection));
  rf_listen(self->simulator, "changed", on_changed, self);
}

static void finalize(GObject *object) {
  g_clear_object(&RF_PROCESS_CHOOSER(object)->simulator);
  G_OBJECT_CLASS(rf_process_chooser_parent_class)->finalize(object);
}

static void rf_process_chooser_class_init(RfProcessChooserClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("panels/process-chooser.ui"));
  RF_BIND(klass, RfProcessChooser, button);
  RF_BIND(klass, RfProcessChooser, name);
  RF_BIND(klass, RfProcessChooser, popover);
  RF_BIND(klass, RfProcessChooser, entry);
  RF_BIND(klass, RfProcessChooser, list);
  RF_BIND(klass, RfProcessChooser, strict);
  RF_CALLBACK(klass, on_show);
  RF_CALLBACK(klass, on_closed);
  RF_CALLBACK(klass, on_typed);
  RF_CALLBACK(klass, on_semantics_toggled);
}

static void rf_process_chooser_init(RfProcessChooser *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
