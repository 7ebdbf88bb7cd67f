#include "ui/widgets/panels/panel.h"

#include "ui/widgets/base/common.h"

typedef struct {
  RfSimulator *simulator;
  RfFillFunc fill;
  GtkBox *box;
  gboolean outdated;
} Panel;

static void panel_free(gpointer panel) {
  g_object_unref(((Panel *)panel)->simulator);
  g_free(panel);
}

static void refill(AdwBin *self) {
  Panel *panel = g_object_get_data(G_OBJECT(self), "panel");
  if (!panel->outdated || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  panel->outdated = FALSE;
  rf_box_empty(panel->box);
  if (rf_simulator_exploration(panel->simulator) != NULL)
    panel->fill(self, panel->box, panel->simulator);
}

static void outdate(AdwBin *self) {
  ((Panel *)g_object_get_data(G_OBJECT(self), "panel"))->outdated = TRUE;
  refill(self);
}

void rf_panel_attach(AdwBin *self, RfSimulator *simulator, RfFillFunc fill,
                     const char *const *signals) {
  const Panel panel = {g_object_ref(simulator), fill,
                       GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6)), TRUE};
  g_object_set_data_full(G_OBJECT(self), "panel", g_memdup2(&panel, sizeof panel), panel_free);
  gtk_widget_add_css_class(GTK_WIDGET(panel.box), "panel");
  adw_bin_set_child(self,
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", panel.box, "hscrollbar-policy",
                                 GTK_POLICY_NEVER, "vexpand", TRUE, NULL));
  g_signal_connect_after(self, "map", G_CALLBACK(refill), NULL);
  for (; *signals != NULL; signals++)
    rf_listen(simulator, *signals, outdate, self);
}

void rf_panel_add_heading(GtkBox *box, const char *text) {
  gtk_box_append(box, rf_label_new(text, "section"));
}

void rf_panel_add_remainder(GtkBox *box, guint count) {
  g_autofree char *text = g_strdup_printf(ngettext("and %u more", "and %u more", count), count);
  if (count > 0)
    gtk_box_append(box, rf_label_new(text, "dim-label"));
}
