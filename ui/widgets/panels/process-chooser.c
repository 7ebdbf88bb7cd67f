/* Chooses the process that runs, and its semantics. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/definitions.h"
#include "ui/widgets/panels/panels.h"

/* A name up to this length is never cut short. */
enum { WHOLE_NAME_CHARS = 7 };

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

static void on_typed(RfProcessChooser *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const char *text = gtk_editable_get_text(self->entry);
  rf_send(self->simulator, RF_CHOOSE,
          .setup = {*text != '\0' ? text : NULL,
                    exploration != NULL ? exploration->setup.semantics : NULL});
  gtk_popover_popdown(self->popover);
}

static void on_show(RfProcessChooser *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  rf_box_empty(self->list);
  gtk_widget_set_sensitive(GTK_WIDGET(self->strict), exploration != NULL);
  if (exploration == NULL)
    return;
  rf_list_definitions(self->list, exploration->model, GTK_ENTRY(self->entry));
  gtk_editable_set_text(self->entry, rf_exploration_process_name(exploration));
  gtk_check_button_set_active(self->strict, rf_exploration_now(exploration)->state->semantics ==
                                                RF_SEMANTICS_CCTS);
}

static gboolean focus_picture(gpointer self) {
  gtk_widget_activate_action(self, "win.focus-picture", NULL);
  return G_SOURCE_REMOVE;
}

/* Newer GTKs give the focus back to the button after this signal, where Space would open it again.
 */
static void on_closed(RfProcessChooser *self) {
  g_idle_add_full(G_PRIORITY_HIGH, focus_picture, g_object_ref(self), g_object_unref);
}

static void on_semantics_toggled(RfProcessChooser *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const RfSemantics wanted =
      gtk_check_button_get_active(self->strict) ? RF_SEMANTICS_CCTS : RF_SEMANTICS_VCCTS;
  if (exploration != NULL && wanted != rf_exploration_now(exploration)->state->semantics)
    rf_send(self->simulator, RF_CHOOSE,
            .setup = {exploration->setup.process,
                      wanted != exploration->model->semantics ? RF_SEMANTICS_NAMES[wanted] : NULL});
}

static void on_changed(RfProcessChooser *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const gboolean strict =
      exploration != NULL && rf_exploration_now(exploration)->state->semantics == RF_SEMANTICS_CCTS;
  g_autofree char *name =
      g_strconcat(exploration != NULL ? rf_exploration_process_name(exploration) : _("Process"),
                  strict ? " · ccts" : "", NULL);
  gtk_label_set_text(self->name, name);
  gtk_label_set_ellipsize(self->name, g_utf8_strlen(name, -1) > WHOLE_NAME_CHARS
                                          ? PANGO_ELLIPSIZE_END
                                          : PANGO_ELLIPSIZE_NONE);
}

void rf_process_chooser_open(RfProcessChooser *self) {
  gtk_menu_button_popup(self->button);
}

void rf_process_chooser_attach(RfProcessChooser *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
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
