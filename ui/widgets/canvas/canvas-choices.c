/* Asks which reaction a click means, where it could mean several. */
#include "ui/widgets/base/chooser.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/canvas/canvas-private.h"
#include "ui/widgets/canvas/hearers.h"

enum { MOST_CHOICES = 200 };

static guint index_of(gpointer button) {
  return GPOINTER_TO_UINT(g_object_get_data(button, "move"));
}

static void on_choice_clicked(RfCanvas *self, GtkButton *button) {
  gtk_popover_popdown(self->chooser);
  rf_send(self->simulator, RF_TAKE, .move = index_of(button));
}

static void on_choice_pointed(RfCanvas *self, GParamSpec *pspec, GtkEventController *controller) {
  gboolean inside = FALSE;
  g_object_get(controller, pspec->name, &inside, NULL);
  const guint index = index_of(gtk_event_controller_get_widget(controller));
  if (inside && gtk_widget_get_visible(GTK_WIDGET(self->chooser)))
    rf_send(self->simulator, RF_PREVIEW, .numbers = &index, .n_numbers = 1);
}

static GtkWidget *choice_new(RfCanvas *self, guint index) {
  const RfState *state = rf_simulator_state(self->simulator);
  if (rf_state_combinations(state, index, &(guint){0}) > 1)
    return rf_hearers_new(self->simulator, index, TRUE);
  RfMove own;
  rf_selection_move(rf_simulator_selection(self->simulator), index, &own, NULL);
  g_autofree char *move = rf_move_markup(state, rf_simulator_looks(self->simulator), &own);
  g_autofree char *outcome = rf_outcome_markup(state, &own);
  g_autofree char *name = rf_move_sentence(state, &own);
  GtkWidget *button = rf_choice_button_new(
      g_strdup_printf("%s\n<span alpha='70%%' size='90%%'>%s</span>", move, outcome), name,
      G_CALLBACK(on_choice_pointed), self);
  g_object_set_data(G_OBJECT(button), "move", GUINT_TO_POINTER(index));
  rf_listen(button, "clicked", on_choice_clicked, self);
  return button;
}

void rf_canvas_offer(RfCanvas *self, const GArray *reactions) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  for (guint i = 0; i < MIN(reactions->len, MOST_CHOICES); i++)
    gtk_box_append(GTK_BOX(box), choice_new(self, g_array_index(reactions, guint, i)));
  if (reactions->len > MOST_CHOICES)
    gtk_box_append(GTK_BOX(box), rf_label_new(_("The side panel lists the others."), "remark"));
  rf_offer_choices(self->chooser, box, rf_viewport_to_widget(self->viewport, self->clicked));
}
