#include "ui/widgets/canvas/hearers.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"

typedef struct {
  RfSimulator *simulator;
  RfState *state;
  GtkWidget *box;
  guint first;
  guint chosen; /* counted from that */
  gboolean as_clicked;
} Hearers;

static void hearers_free(gpointer data) {
  Hearers *self = data;
  g_object_unref(self->simulator);
  rf_state_unref(self->state);
  g_free(self);
}

static guint number_on(gpointer button, const char *key) {
  return GPOINTER_TO_UINT(g_object_get_data(button, key));
}

static void on_toggled(GtkCheckButton *button, Hearers *self) {
  const guint worth = number_on(button, "worth");
  self->chosen = gtk_check_button_get_active(button) ? self->chosen + worth : self->chosen - worth;
  const guint number = self->first + self->chosen;
  if (gtk_check_button_get_active(button) && rf_simulator_state(self->simulator) == self->state)
    rf_send(self->simulator, RF_PREVIEW, .numbers = &number, .n_numbers = 1);
}

static void on_fire(Hearers *self) {
  g_autoptr(RfSimulator) simulator = g_object_ref(self->simulator);
  const RfIntent intent = {self->as_clicked ? &RF_TAKE : &RF_FIRE_MOVE,
                           .move = self->first + self->chosen};
  const gboolean is_current = rf_simulator_state(simulator) == self->state;
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(self->box, GTK_TYPE_POPOVER)));
  if (is_current)
    rf_simulator_apply(simulator, &intent);
}

/* The combinations that are @stride apart differ in this hearer's choice. Returns how many choices
 * it has. */
static guint add_hearer(Hearers *self, guint hearer, guint stride, guint n_combinations) {
  const RfMove *moves = &self->state->reactions[self->first];
  const RfPort first = moves->audience[hearer];
  GtkWidget *rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkCheckButton *group = NULL;
  guint count = 0;
  for (guint worth = 0;
       worth < n_combinations && (worth == 0 || moves[worth].audience[hearer].offer != first.offer);
       worth += stride, count++) {
    const RfMove input = rf_move_alone(RF_MOVE_INPUT, moves[worth].audience[hearer], moves->value);
    GtkWidget *label = rf_markup_label_new(rf_outcome_markup(self->state, &input), NULL);
    GtkCheckButton *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "group", group,
                                          "active", worth == 0, "margin-start", 12, NULL);
    gtk_label_set_wrap(GTK_LABEL(label), FALSE);
    g_object_set_data(G_OBJECT(button), "worth", GUINT_TO_POINTER(worth));
    g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), self);
    gtk_box_append(GTK_BOX(rows), GTK_WIDGET(button));
    group = button;
  }
  gtk_widget_set_visible(rows, count > 1);
  gtk_box_prepend(GTK_BOX(self->box), rows);
  return count;
}

GtkWidget *rf_hearers_new(RfSimulator *simulator, guint reaction, gboolean as_clicked) {
  RfState *state = rf_simulator_state(simulator);
  Hearers *self = g_new(Hearers, 1);
  *self = (Hearers){g_object_ref(simulator), rf_state_ref(state),
                    gtk_box_new(GTK_ORIENTATION_VERTICAL, 6), .as_clicked = as_clicked};
  const guint n_combinations = rf_state_combinations(state, reaction, &self->first);
  GtkWidget *fire = gtk_button_new_with_label(_("Broadcast"));
  g_object_set_data_full(G_OBJECT(self->box), "hearers", self, hearers_free);
  for (guint hearer = state->reactions[reaction].n_participants - 1, stride = 1; hearer > 0;
       hearer--)
    stride *= add_hearer(self, hearer, stride, n_combinations);
  gtk_box_prepend(GTK_BOX(self->box),
                  rf_markup_label_new(rf_move_markup(state, rf_simulator_looks(simulator),
                                                     &state->reactions[reaction]),
                                      "heading"));
  gtk_box_append(GTK_BOX(self->box), fire);
  gtk_widget_add_css_class(self->box, "panel");
  gtk_widget_add_css_class(fire, "suggested-action");
  g_signal_connect_swapped(fire, "clicked", G_CALLBACK(on_fire), self);
  return self->box;
}
