#include "ui/widgets/base/chooser.h"

#include "ui/widgets/base/common.h"

GtkWidget *rf_choice_button_new(char *markup, const char *name, GCallback on_pointed,
                                gpointer self) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", rf_markup_label_new(markup, NULL), "css-classes",
                   (const char *const[]){"flat", "choice", NULL}, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkEventController *focus = gtk_event_controller_focus_new();
  rf_set_accessible_name(button, name);
  rf_listen(motion, "notify::contains-pointer", on_pointed, self);
  rf_listen(focus, "notify::contains-focus", on_pointed, self);
  gtk_widget_add_controller(button, motion);
  gtk_widget_add_controller(button, focus);
  return button;
}

void rf_offer_choices(GtkPopover *popover, GtkWidget *choices, RfPoint pixel) {
  for (GtkWidget *button = gtk_widget_get_first_child(choices); button != NULL;
       button = gtk_widget_get_next_sibling(button))
    if (GTK_IS_BUTTON(button))
      gtk_label_set_wrap(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), FALSE);
  gtk_popover_set_child(popover, rf_scroller_new(choices));
  gtk_popover_set_pointing_to(popover, &(GdkRectangle){(int)pixel.x, (int)pixel.y - 12, 1, 24});
  gtk_popover_popup(popover);
}

static gboolean unparent(gpointer popover) {
  gtk_widget_unparent(popover);
  return G_SOURCE_REMOVE;
}

static void on_closed(GtkPopover *popover) {
  g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, unparent, g_object_ref(popover), g_object_unref);
}

void rf_pop_up(GtkWidget *parent, GtkWidget *child, GtkPositionType position) {
  GtkPopover *popover =
      g_object_new(GTK_TYPE_POPOVER, "child", rf_scroller_new(child), "position", position, NULL);
  gtk_widget_set_parent(GTK_WIDGET(popover), parent);
  g_signal_connect(popover, "closed", G_CALLBACK(on_closed), NULL);
  gtk_popover_popup(popover);
}
