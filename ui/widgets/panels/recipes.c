/* Ready-made questions, and a reminder of how others are written. */
#include "core/logic/formula.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

static const char SYNTAX[] = "always E   possibly E   at-end E\n"
                             "eventually E   E leads-to F\n"
                             "true  false  idle  stuck  {f, 'g}\n"
                             "not A   A and B   A or B\n"
                             "<f!1> A   [tau] A   <-> A\n"
                             "<<f?0|g!>> A   [[tau]] A\n"
                             "min X. A   max X. A";

/* One that needs a barb leaves the cursor between its braces. */
static void on_chosen(GtkWidget *entry, GtkWidget *button) {
  const RfRecipe *recipe = g_object_get_data(G_OBJECT(button), "recipe");
  const char *gap = strstr(recipe->text, "%s");
  g_autoptr(GString) text = g_string_new(gap != NULL ? recipe->text : recipe->name);
  g_string_replace(text, "%s", "{}", 1);
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
  gtk_editable_set_text(GTK_EDITABLE(entry), text->str);
  if (gap == NULL) {
    g_signal_emit_by_name(entry, "activate");
    return;
  }
  gtk_widget_grab_focus(entry);
  gtk_editable_set_position(GTK_EDITABLE(entry), (int)(gap - recipe->text) + 1);
}

GtkWidget *rf_recipes_button_new(GtkEntry *entry) {
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  GtkWidget *syntax = rf_label_new(SYNTAX, "monospace");
  gtk_box_append(box, rf_label_new(_("Ready-made questions"), "section"));
  for (const RfRecipe *recipe = RF_RECIPES; recipe->name != NULL; recipe++) {
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", rf_label_new(_(recipe->title), NULL), "css-classes",
                     (const char *const[]){"flat", "line", NULL}, NULL);
    g_object_set_data(G_OBJECT(button), "recipe", (gpointer)recipe);
    rf_listen(button, "clicked", on_chosen, entry);
    gtk_box_append(box, button);
  }
  gtk_label_set_wrap(GTK_LABEL(syntax), FALSE);
  gtk_widget_add_css_class(syntax, "detail");
  gtk_box_append(box, rf_label_new(_("Syntax"), "section"));
  gtk_box_append(box, syntax);
  return g_object_new(GTK_TYPE_MENU_BUTTON, "popover",
                      g_object_new(GTK_TYPE_POPOVER, "child", box, NULL), "tooltip-text",
                      _("Ready-made Questions"), NULL);
}
