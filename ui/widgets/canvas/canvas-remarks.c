/* A card's context menu: its name, a note on it, and whether it stands out or is left out. */
#include "ui/widgets/base/chooser.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/canvas/canvas-private.h"

typedef struct {
  RfCanvas *canvas;
  const char *location; /* interned */
  GtkEditable *name;
  GtkEditable *note;
  GtkCheckButton *highlighted;
} Form;

static void send_mark(const Form *form, gboolean omitted) {
  RfSimulator *simulator = form->canvas->simulator;
  const RfMark mark = {form->location, gtk_editable_get_text(form->name),
                       gtk_editable_get_text(form->note), omitted,
                       gtk_check_button_get_active(form->highlighted)};
  rf_send(simulator, RF_RESTYLE,
          .setup.styling = rf_styling_with_mark(rf_simulator_styling(simulator), mark));
}

static void on_changed(const Form *form) {
  send_mark(form, FALSE);
}

static void on_done(const Form *form) {
  gtk_popover_popdown(form->canvas->chooser);
}

static void on_omit(const Form *form) {
  send_mark(form, TRUE);
  rf_send(form->canvas->simulator, RF_DESELECT);
  on_done(form);
}

static GtkEditable *add_field(GtkWidget *box, Form *form, const char *text, const char *purpose) {
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "placeholder-text", purpose, "text", text != NULL ? text : "",
                   "max-length", RF_LIMIT_MARK_CHARS, "width-chars", 24, NULL);
  rf_set_accessible_name(entry, purpose);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_changed), form);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_done), form);
  gtk_box_append(GTK_BOX(box), entry);
  return GTK_EDITABLE(entry);
}

void rf_canvas_remark(RfCanvas *self) {
  const guint location = rf_simulator_selection(self->simulator)->location;
  const RfPicture *picture = rf_player_picture(self->player);
  if (location == RF_NONE || !rf_picture_has_card(picture, location))
    return;
  const RfMark mark = picture->looks->of[location].mark;
  const RfBox card = picture->boxes[location];
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *omit = gtk_button_new_with_label(_("Omit from the Picture"));
  Form *form = g_new0(Form, 1);
  g_object_set_data_full(G_OBJECT(box), "form", form, g_free);
  *form = (Form){self, g_intern_string(mark.location)};
  form->name = add_field(box, form, mark.name, _("Name to show, such as w_1"));
  form->note = add_field(box, form, mark.note, _("Note"));
  form->highlighted = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Highlight"), "active",
                                   mark.highlighted, NULL);
  g_signal_connect_swapped(form->highlighted, "toggled", G_CALLBACK(on_changed), form);
  g_signal_connect_swapped(omit, "clicked", G_CALLBACK(on_omit), form);
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(form->highlighted));
  gtk_box_append(GTK_BOX(box), omit);
  rf_offer_choices(self->chooser, box,
                   rf_viewport_to_widget(
                       self->viewport, (RfPoint){card.centre.x, card.centre.y + card.height / 2}));
}
