/* The barbs of the current state, with the locations that show each. */
#include "core/semantics/barbs.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/panels/panel.h"
#include "ui/widgets/panels/panels.h"

enum { LISTED_SINGLES = 120, LISTED_SETS = 60, SET_CHARS = 200 };

struct _RfBarbList {
  AdwBin parent_instance;
  RfSimulator *simulator; /* borrowed from the panel, as are these widgets */
  GtkLabel *verdict;
  GPtrArray *toggles;
  GArray *barbs;
};

G_DEFINE_FINAL_TYPE(RfBarbList, rf_barb_list, ADW_TYPE_BIN)

static char *set_markup(const RfBarbList *self, const guint *members, guint n_members,
                        gboolean braces) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, SET_CHARS);
  for (guint i = 0; i < n_members; i++) {
    const RfBarb *barb = &g_array_index(self->barbs, RfBarb, members[i]);
    rf_typesetter_add(&typesetter, i > 0 ? ",\u00a0" : braces ? "{" : "", 0);
    rf_print_token(&typesetter.printer, barb->output ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                   barb->symbol->name.text);
  }
  rf_typesetter_add(&typesetter, braces ? "}" : "", 0);
  return rf_typesetter_finish_markup(&typesetter);
}

static void append_witnesses(GString *markup, const RfBarbList *self, const GArray *chosen,
                             const guint *witnesses) {
  const RfState *state = rf_simulator_state(self->simulator);
  for (guint i = 0; i < chosen->len; i++) {
    g_autofree char *member = set_markup(self, &g_array_index(chosen, guint, i), 1, FALSE);
    g_autofree char *location =
        rf_location_markup(state, rf_simulator_looks(self->simulator), witnesses[i]);
    g_string_append_printf(markup, "\n%s  @ %s", member, location);
  }
}

static void on_toggled(RfBarbList *self) {
  g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < self->toggles->len; i++)
    if (gtk_toggle_button_get_active(self->toggles->pdata[i]))
      g_array_append_val(chosen, i);
  g_autofree guint *witnesses = g_new0(guint, chosen->len + 1);
  const guint *members = (const guint *)(gconstpointer)chosen->data;
  const gboolean is_barb = rf_barbs_match(self->barbs, members, chosen->len, witnesses);
  g_autofree char *set = set_markup(self, members, chosen->len, TRUE);
  g_autoptr(GString) markup = g_string_new(NULL);
  if (chosen->len == 0)
    g_string_append(markup, _("Choose symbols to see which locations offer them. A set is a barb "
                              "if each member has a location of its own."));
  else
    g_string_printf(markup,
                    is_barb ? _("%s is a barb:")
                            : _("%s is no barb: too few locations offer these symbols."),
                    set);
  if (is_barb)
    append_witnesses(markup, self, chosen, witnesses);
  gtk_label_set_markup(self->verdict, markup->str);
  rf_send(self->simulator, RF_RING, .numbers = witnesses, .n_numbers = is_barb ? chosen->len : 0);
}

static void add_singles(RfBarbList *self, GtkBox *box) {
  GtkWidget *flow = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                 "max-children-per-line", 12, NULL);
  for (guint i = 0; i < MIN(self->barbs->len, LISTED_SINGLES); i++) {
    GtkWidget *label = rf_markup_label_new(set_markup(self, &i, 1, FALSE), NULL);
    GtkWidget *toggle = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, NULL);
    g_autofree char *name = rf_barb_to_string(&g_array_index(self->barbs, RfBarb, i));
    gtk_label_set_xalign(GTK_LABEL(label), 0.5F);
    rf_set_accessible_name(toggle, name);
    rf_listen(toggle, "toggled", on_toggled, self);
    g_ptr_array_add(self->toggles, toggle);
    gtk_flow_box_append(GTK_FLOW_BOX(flow), toggle);
    gtk_widget_set_focusable(gtk_widget_get_parent(toggle), FALSE);
  }
  gtk_box_append(box, flow);
  rf_panel_add_remainder(box, self->barbs->len - self->toggles->len);
}

static void add_sets(const RfBarbList *self, GtkBox *box) {
  g_autoptr(GPtrArray) sets = rf_barbs_combine(self->barbs, LISTED_SETS);
  GString *markup = g_string_new(sets == NULL     ? _("Too many to list.")
                                 : sets->len == 0 ? _("none")
                                                  : "");
  for (guint i = 0; sets != NULL && i < sets->len; i++) {
    const GArray *members = sets->pdata[i];
    g_autofree char *set = set_markup(self, &g_array_index(members, guint, 0), members->len, TRUE);
    g_string_append_printf(markup, "%s   ", set);
  }
  rf_panel_add_heading(box, _("Barbs of several symbols"));
  gtk_box_append(box, rf_markup_label_new(g_string_free(markup, FALSE), NULL));
}

static void fill(gpointer data, GtkBox *box, RfSimulator *simulator) {
  RfBarbList *self = data;
  g_clear_pointer(&self->barbs, g_array_unref);
  self->barbs = rf_state_barbs(rf_simulator_state(simulator));
  g_ptr_array_set_size(self->toggles, 0);
  if (self->barbs->len == 0) {
    gtk_box_append(
        box, rf_label_new(_("No barbs: no location offers an unrestricted symbol."), "dim-label"));
    return;
  }
  add_singles(self, box);
  self->verdict = GTK_LABEL(rf_label_new("", NULL));
  gtk_box_append(box, GTK_WIDGET(self->verdict));
  add_sets(self, box);
  on_toggled(self);
}

void rf_barb_list_attach(RfBarbList *self, RfSimulator *simulator) {
  self->simulator = simulator;
  rf_panel_attach(ADW_BIN(self), simulator, fill,
                  (const char *const[]){"reset", "location-changed", NULL});
}

static void finalize(GObject *object) {
  g_clear_pointer(&RF_BARB_LIST(object)->barbs, g_array_unref);
  g_ptr_array_unref(RF_BARB_LIST(object)->toggles);
  G_OBJECT_CLASS(rf_barb_list_parent_class)->finalize(object);
}

static void rf_barb_list_class_init(RfBarbListClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void rf_barb_list_init(RfBarbList *self) {
  self->toggles = g_ptr_array_new();
}
