/* Finding a location by its name, term or label. */
#include "ui/widgets/base/chooser.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/canvas/canvas-private.h"

#define READABLE_ZOOM 0.9

/* Neither case nor spaces count. */
static char *fold(const char *text) {
  g_autofree char *folded = g_utf8_casefold(text, -1);
  g_auto(GStrv) pieces = g_strsplit(folded, " ", -1);
  return g_strjoinv("", pieces);
}

/* The locations (guint) that are drawn and have @typed in them; first any of just that name. */
static GArray *find_matches(const RfPicture *picture, const char *typed) {
  g_autofree char *wanted = fold(typed);
  GArray *matches = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint p = 0; p < picture->state->n_locations && *wanted != '\0'; p++) {
    const RfLook *look = &picture->looks->of[p];
    g_autofree char *term =
        rf_term_to_string(picture->state->model, picture->state->locations[p].term);
    g_autofree char *all =
        g_strjoin("\n", look->mark.location, rf_look_name(look), term, look->label, NULL);
    g_autofree char *text = fold(all);
    if (!look->hidden && strstr(text, wanted) != NULL)
      g_array_insert_val(
          matches,
          g_str_has_prefix(text, wanted) && text[strlen(wanted)] == '\n' ? 0 : matches->len, p);
  }
  return matches;
}

/* Goes that many matches on from the selected one; with 0, to the first. */
static void go_on(RfCanvas *self, GtkWidget *entry, int offset) {
  const RfPicture *picture = rf_player_picture(self->player);
  const char *typed = gtk_editable_get_text(GTK_EDITABLE(entry));
  g_autoptr(GArray) matches = find_matches(picture, typed);
  guint at = 0;
  for (guint i = 0; i < matches->len && offset != 0; i++)
    if (g_array_index(matches, guint, i) == rf_simulator_selection(self->simulator)->location)
      at = (guint)((int)(i + matches->len) + offset) % matches->len;
  g_autofree char *count = matches->len > 0 ? g_strdup_printf(_("%u of %u"), at + 1, matches->len)
                                            : g_strdup(*typed != '\0' ? _("none") : "");
  gtk_label_set_text(GTK_LABEL(gtk_widget_get_next_sibling(entry)), count);
  if (matches->len == 0)
    return;
  const guint location = g_array_index(matches, guint, at);
  rf_send(self->simulator, RF_SELECT_LOCATION, .location = location);
  if (rf_viewport_zoom(self->viewport) < READABLE_ZOOM)
    rf_viewport_look_at(self->viewport,
                        picture->boxes[rf_framing_shown_as(picture->framing, location)].centre,
                        READABLE_ZOOM, TRUE);
}

static void on_typed(RfCanvas *self, GtkWidget *entry) {
  go_on(self, entry, 0);
}

static void on_next(RfCanvas *self, GtkWidget *entry) {
  go_on(self, entry, 1);
}

static void on_previous(RfCanvas *self, GtkWidget *entry) {
  go_on(self, entry, -1);
}

void rf_canvas_find(RfCanvas *self) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *entry =
      g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("A name or a term"), NULL);
  rf_set_accessible_name(entry, _("Find a location"));
  gtk_box_append(GTK_BOX(box), entry);
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "width-chars", 9, NULL));
  rf_listen(entry, "changed", on_typed, self);
  rf_listen(entry, "activate", on_next, self);
  rf_listen(entry, "next-match", on_next, self);
  rf_listen(entry, "previous-match", on_previous, self);
  rf_listen(entry, "stop-search", gtk_popover_popdown, self->chooser);
  rf_offer_choices(self->chooser, box, (RfPoint){gtk_widget_get_width(GTK_WIDGET(self)) / 2.0, 0});
}
