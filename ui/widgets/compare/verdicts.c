/* The reasons for the chosen verdict. */
#include "core/base/error.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/compare/parts.h"
#include "ui/widgets/panels/panel.h"

enum { PAIR_TERM_CHARS = 18, PAIR_LOCATIONS = 6 };

const char *rf_answer_word(RfAnswer answer) {
  return answer == RF_YES ? _("Yes") : answer == RF_NO ? _("No") : _("Undecided");
}

void rf_show_answer(GtkLabel *label, RfAnswer answer) {
  gtk_label_set_text(label, rf_answer_word(answer));
  gtk_widget_set_css_classes(GTK_WIDGET(label), (const char *[]){"sign",
                                                                 answer == RF_YES  ? "idle"
                                                                 : answer == RF_NO ? "stuck"
                                                                                   : "stale",
                                                                 NULL});
}

void rf_add_ranges(GtkBox *box, const RfModel *model, const GPtrArray *ranged) {
  g_autofree char *text = rf_ranges_sentence(model, ranged, "\n");
  if (ranged->len > 0)
    gtk_box_append(box, rf_label_new(text, "detail"));
}

static void add_title(GtkBox *box, const RfRelation *relation, const RfVerdict *verdict) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *title = rf_label_new(_(relation->title), "title-4");
  g_autofree char *below =
      verdict != NULL && verdict->preorder
          ? g_strdup_printf(_("Only one way: whether %s has all the behaviour of %s"),
                            rf_verdict_name(verdict, 1), rf_verdict_name(verdict, 0))
          : NULL;
  gtk_widget_set_hexpand(title, TRUE);
  gtk_box_append(GTK_BOX(row), title);
  if (verdict != NULL) {
    GtkLabel *answer = g_object_new(GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL);
    rf_show_answer(answer, verdict->answer);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(answer));
  }
  gtk_box_append(box, row);
  gtk_box_append(box, rf_label_new(below != NULL ? below : _(relation->observes), "detail"));
}

static void add_replays(GtkBox *box, const RfVerdict *verdict) {
  GtkWidget *row = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 6, NULL);
  for (guint side = 0; side < 2; side++) {
    g_autofree char *text = g_strdup_printf(_("Replay %s"), rf_verdict_name(verdict, side));
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_box_append(GTK_BOX(row),
                   g_object_new(GTK_TYPE_BUTTON, "child", label, "action-name", "compare.replay",
                                "action-target", g_variant_new_uint32(side), "tooltip-text",
                                side == verdict->holder ? _("The Run That Shows the Difference")
                                                        : _("How Far This Side Can Follow It"),
                                NULL));
  }
  gtk_box_append(box, row);
}

static void add_code(GtkBox *box, const char *heading, const char *code, const char *button,
                     const char *action) {
  g_autofree char *trimmed = g_strstrip(g_strdup(code));
  GtkWidget *label = rf_label_new(trimmed, "term");
  gtk_widget_add_css_class(label, "monospace");
  gtk_label_set_selectable(GTK_LABEL(label), TRUE);
  rf_panel_add_heading(box, heading);
  gtk_box_append(box, label);
  gtk_box_append(box, g_object_new(GTK_TYPE_BUTTON, "label", button, "action-name", action,
                                   "halign", GTK_ALIGN_START, NULL));
}

static void add_difference(GtkBox *box, const RfVerdict *verdict) {
  g_autofree char *sentence =
      verdict->sentence != NULL ? g_strdup_printf(_("%s."), verdict->sentence) : NULL;
  g_autofree char *heading = g_strdup_printf(
      _("True of %s, false of %s"), rf_verdict_name(verdict, 0), rf_verdict_name(verdict, 1));
  if (sentence != NULL)
    gtk_box_append(box, rf_label_new(sentence, "heading"));
  if (verdict->runs[0] != NULL && verdict->runs[1] != NULL)
    add_replays(box, verdict);
  if (verdict->formula != NULL)
    add_code(box, heading, verdict->formula, _("Check This Formula"), "compare.formula");
  if (verdict->context != NULL)
    add_code(box, _("A context that separates them"), verdict->context, _("Open Observer"),
             "compare.observer");
}

static void append_terms(GString *markup, const RfState *state) {
  for (guint i = 0; i < MIN(state->n_locations, PAIR_LOCATIONS); i++) {
    g_autofree char *term = rf_term_markup(state, i, PAIR_TERM_CHARS);
    g_string_append_printf(markup, "%s%s", i > 0 ? ",  " : "", term);
  }
  g_string_append(markup, state->n_locations > PAIR_LOCATIONS ? ", …" : "");
}

static void on_pair_clicked(RfComparison *comparison, GObject *button) {
  rf_comparison_start(comparison, RF_ATTACKER, g_object_get_data(button, "pair"));
}

static void add_pairs(GtkBox *box, RfComparison *comparison, const RfRelationResult *result) {
  const guint total = (guint)MIN(result->n_pairs, G_MAXUINT);
  g_autofree char *heading = g_strdup_printf(
      ngettext("%'lu pair of states is related.", "%'lu pairs of states are related.", total),
      (gulong)result->n_pairs);
  gtk_box_append(box, rf_label_new(heading, "heading"));
  GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  gtk_box_append(box,
                 g_object_new(GTK_TYPE_EXPANDER, "label", _("The pairs"), "child", list, NULL));
  box = GTK_BOX(list);
  gtk_box_append(box, rf_label_new(_("Click a pair to see it, and to play from there."), "detail"));
  for (guint i = 0; i < result->pairs->len; i++) {
    RfGamePosition *pair = result->pairs->pdata[i];
    GString *markup = g_string_new(NULL);
    append_terms(markup, pair->states[0]);
    g_string_append_printf(markup, "\n<span alpha='60%%'>%s</span> ",
                           result->verdict->relation->sign);
    append_terms(markup, pair->states[1]);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child",
                                     rf_markup_label_new(g_string_free(markup, FALSE), NULL),
                                     "css-classes", (const char *const[]){"line", NULL}, NULL);
    g_object_set_data_full(G_OBJECT(button), "pair", rf_game_position_ref(pair),
                           (GDestroyNotify)rf_game_position_unref);
    rf_listen(button, "clicked", on_pair_clicked, comparison);
    gtk_box_append(box, button);
  }
  rf_panel_add_remainder(box, total - result->pairs->len);
}

void rf_fill_reasons(GtkBox *box, RfComparison *comparison) {
  const RfRelationResult *result =
      rf_comparison_result(comparison, rf_comparison_relation(comparison));
  const RfVerdict *verdict = result->verdict;
  const GError *trouble = verdict != NULL ? verdict->stopped : result->error;
  g_autofree char *why = trouble != NULL ? rf_error_sentence(trouble) : NULL;
  add_title(box, rf_comparison_relation(comparison), verdict);
  if (why != NULL)
    gtk_box_append(box, rf_label_new(why, NULL));
  else if (verdict == NULL)
    gtk_box_append(box, rf_label_new(rf_comparison_is_busy(comparison)
                                         ? _("Working…")
                                         : _("Name two processes, and press Enter."),
                                     "dim-label"));
  if (verdict == NULL)
    return;
  if (verdict->relation == &RF_BY_CONGRUENCE && rf_game_model(verdict->game)->broadcasts)
    gtk_box_append(
        box, rf_label_new(_("This speaks of contexts that use no broadcast symbol."), "detail"));
  rf_add_ranges(box, rf_game_model(verdict->game), verdict->ranged);
  if (verdict->answer == RF_NO)
    add_difference(box, verdict);
  else if (result->pairs != NULL)
    add_pairs(box, comparison, result);
}
