#include "ui/widgets/panels/definitions.h"

#include "ui/widgets/base/chooser.h"
#include "ui/widgets/base/common.h"

enum { LISTED = 200 };

static void on_clicked(GtkEditable *entry, GtkButton *button) {
  g_autofree char *text = g_strdup(gtk_button_get_label(button));
  const char *bracket = strpbrk(text, "([");
  GtkWidget *popover = gtk_widget_get_ancestor(GTK_WIDGET(button), GTK_TYPE_POPOVER);
  if (!gtk_widget_is_ancestor(GTK_WIDGET(entry), popover))
    gtk_popover_popdown(GTK_POPOVER(popover));
  gtk_editable_set_text(entry, text);
  if (bracket == NULL) {
    g_signal_emit_by_name(entry, "activate");
    return;
  }
  gtk_widget_grab_focus(GTK_WIDGET(entry));
  gtk_editable_select_region(entry, (int)g_utf8_pointer_to_offset(text, bracket) + 1,
                             (int)g_utf8_strlen(text, -1) - 1);
}

static GtkWidget *button_new(const RfDefinition *definition) {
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
  return button;
}

/* The last definitions come first, as those are usually the whole systems. */
void rf_list_definitions(GtkBox *box, const RfModel *model, GtkEntry *entry) {
  for (guint i = model->definitions->len, listed = 0; i-- > 0 && listed < LISTED;) {
    const RfDefinition *definition = model->definitions->pdata[i];
    if (definition->derived)
      continue;
    GtkWidget *button = button_new(definition);
    rf_listen(button, "clicked", on_clicked, entry);
    gtk_box_append(box, button);
    listed++;
  }
}

static void on_icon(RfSimulator *simulator, GtkEntryIconPosition position, GtkEntry *entry) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  if (rf_simulator_exploration(simulator) != NULL)
    rf_list_definitions(GTK_BOX(box), rf_simulator_exploration(simulator)->model, entry);
  rf_pop_up(GTK_WIDGET(entry), box, GTK_POS_BOTTOM);
}

void rf_offer_definitions(GtkEntry *entry, RfSimulator *simulator) {
  g_object_set(entry, "secondary-icon-name", "pan-down-symbolic", "secondary-icon-tooltip-text",
               _("The Model’s Processes"), NULL);
  rf_listen(entry, "icon-release", on_icon, simulator);
}
