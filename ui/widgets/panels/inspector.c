/* The selected location: its term, offers, ancestors and neighbours. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/panels/panel.h"
#include "ui/widgets/panels/panels.h"

enum { LISTED = 60, FULL_CHARS = 4000, LINE_CHARS = 60 };

struct _RfInspector {
  AdwBin parent_instance;
  RfSimulator *simulator; /* borrowed from the panel */
};

G_DEFINE_FINAL_TYPE(RfInspector, rf_inspector, ADW_TYPE_BIN)

static void on_location_clicked(RfInspector *self, GObject *button) {
  const guint location = GPOINTER_TO_UINT(g_object_get_data(button, "location"));
  gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
  rf_send(self->simulator, RF_SELECT_LOCATION, .location = location);
}

static GtkWidget *location_line(const RfLooks *looks, guint location) {
  const RfState *state = looks->state;
  g_autofree char *name = rf_location_markup(state, looks, location);
  g_autofree char *term = rf_term_markup(state, location, LINE_CHARS);
  GtkWidget *label = rf_markup_label_new(g_strconcat(name, "   ", term, NULL), NULL);
  g_object_set(label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  return label;
}

static void add_location(RfInspector *self, GtkBox *box, const RfState *state, guint location) {
  GtkWidget *button = g_object_new(
      GTK_TYPE_BUTTON, "child", location_line(rf_simulator_looks(self->simulator), location),
      "css-classes", (const char *const[]){"flat", "line", NULL}, NULL);
  g_autofree char *sentence = rf_location_sentence(state, location);
  rf_set_accessible_name(button, sentence);
  g_object_set_data(G_OBJECT(button), "location", GUINT_TO_POINTER(location));
  rf_listen(button, "clicked", on_location_clicked, self);
  gtk_box_append(box, button);
}

static void add_term(GtkBox *box, const RfState *state, guint location) {
  const RfLocation *at = &state->locations[location];
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, FULL_CHARS);
  rf_print_term(&typesetter.printer, at->term);
  if (at->term->definition != NULL) {
    rf_typesetter_add(&typesetter, " = ", 0);
    rf_print_sum(&typesetter.printer, at->sum);
  }
  gtk_box_append(box, rf_markup_label_new(rf_typesetter_finish_markup(&typesetter), "term"));
}

static void add_offers(GtkBox *box, const RfState *state, guint location) {
  const RfSum *sum = state->locations[location].sum;
  rf_panel_add_heading(box, _("Offers"));
  if (sum->n_offers == 0)
    gtk_box_append(box,
                   rf_label_new(sum->has_idle ? _("Nothing: it is spent, and idle.")
                                              : _("Nothing: it is spent, and will never be idle."),
                                NULL));
  for (RfPort port = {location, 0}; port.offer < MIN(sum->n_offers, LISTED); port.offer++) {
    const RfProc *prefix = sum->offers[port.offer].prefix;
    RfTypesetter typesetter;
    rf_typesetter_init(&typesetter, state->model->store, LINE_CHARS);
    rf_print_prefix(&typesetter.printer, prefix, sum->offers[port.offer].env);
    g_autofree char *offer = rf_typesetter_finish_markup(&typesetter);
    const gboolean public = rf_state_port_is_public(state, port);
    const char *kind = prefix->kind == RF_PROC_TAU ? _("internal")
                       : prefix->kind == RF_PROC_INPUT
                           ? (public ? _("input") : _("private input"))
                           : (public ? _("output") : _("private output"));
    g_autofree char *children = g_strdup_printf(
        ngettext("%u child", "%u children", prefix->n_children), prefix->n_children);
    g_autofree char *note =
        g_markup_printf_escaped("<span alpha='65%%'>%s · %s</span>", kind, children);
    gtk_box_append(box, rf_markup_label_new(g_strconcat(offer, "   ", note, NULL), NULL));
  }
  rf_panel_add_remainder(box, sum->n_offers - MIN(sum->n_offers, LISTED));
}

static void add_ancestors(GtkBox *box, const RfStyling *styling, const RfHistory *history,
                          guint location) {
  guint count = 0;
  rf_panel_add_heading(box, _("Ancestors"));
  for (const RfHistoryNode *at = rf_history_node(history, history->current); at->step != NULL;
       at = rf_history_node(history, at->parent)) {
    const gboolean born = at->step->child[location] != RF_NONE;
    location = at->step->residual[location];
    if (!born || ++count > LISTED)
      continue;
    g_autofree char *when = g_strdup_printf(_("step %u"), at->depth);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    g_autoptr(RfLooks) looks = rf_looks_new(at->step->before, styling);
    gtk_box_append(GTK_BOX(line), location_line(looks, location));
    gtk_box_append(GTK_BOX(line), g_object_new(GTK_TYPE_LABEL, "label", when, "hexpand", TRUE,
                                               "xalign", 1.0, "opacity", 0.65, NULL));
    gtk_box_append(box, line);
  }
  if (count == 0)
    gtk_box_append(box, rf_label_new(_("None: it has stood since the first state."), NULL));
  rf_panel_add_remainder(box, count - MIN(count, LISTED));
}

static void add_neighbours(RfInspector *self, GtkBox *box, const RfState *state, guint location) {
  guint count = 0;
  rf_panel_add_heading(box, _("Neighbours"));
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++)
    if ((edge->a == location || edge->b == location) && ++count <= LISTED)
      add_location(self, box, state, edge->a + edge->b - location);
  if (count == 0)
    gtk_box_append(box, rf_label_new(_("None, so it can react with no one."), NULL));
  rf_panel_add_remainder(box, count - MIN(count, LISTED));
}

static void fill(gpointer self, GtkBox *box, RfSimulator *simulator) {
  const RfExploration *exploration = rf_simulator_exploration(simulator);
  const RfState *state = rf_exploration_now(exploration)->state;
  const guint location = rf_simulator_selection(simulator)->location;
  if (location == RF_NONE) {
    for (guint i = 0; i < MIN(state->n_locations, LISTED); i++)
      add_location(self, box, state, i);
    rf_panel_add_remainder(box, state->n_locations - MIN(state->n_locations, LISTED));
    return;
  }
  GtkWidget *title = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  gtk_box_append(
      GTK_BOX(title),
      rf_markup_label_new(rf_location_markup(state, rf_simulator_looks(simulator), location),
                          "title-4"));
  gtk_box_append(GTK_BOX(title),
                 g_object_new(GTK_TYPE_BUTTON, "label", _("Show Source"), "action-name",
                              "win.show-source", "hexpand", TRUE, "halign", GTK_ALIGN_END,
                              "css-classes", (const char *const[]){"flat", "small", NULL}, NULL));
  gtk_box_append(box, title);
  add_term(box, state, location);
  add_offers(box, state, location);
  add_ancestors(box, rf_simulator_styling(simulator), exploration->history, location);
  add_neighbours(self, box, state, location);
}

void rf_inspector_attach(RfInspector *self, RfSimulator *simulator) {
  self->simulator = simulator;
  rf_panel_attach(ADW_BIN(self), simulator, fill,
                  (const char *const[]){"reset", "location-changed", NULL});
}

static void rf_inspector_class_init(RfInspectorClass *klass) {
}

static void rf_inspector_init(RfInspector *self) {
}
