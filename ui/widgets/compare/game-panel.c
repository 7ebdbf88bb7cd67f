/* The game in words, with the user's options as a list. */
#include "ui/widgets/base/chooser.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/compare/parts.h"
#include "ui/widgets/panels/panel.h"

static const RfChoice *choice_of(gpointer button) {
  return g_object_get_data(button, "choice");
}

static void on_chosen(RfComparison *comparison, GtkButton *button) {
  rf_comparison_play(comparison, *choice_of(button));
}

static void on_pointed(RfComparison *comparison, GParamSpec *pspec,
                       GtkEventController *controller) {
  GtkWidget *button = gtk_event_controller_get_widget(controller);
  gboolean inside = FALSE;
  g_object_get(controller, pspec->name, &inside, NULL);
  /* The buttons of a past turn get events while they are being removed. */
  if (button != NULL &&
      g_object_get_data(G_OBJECT(button), "turn") == rf_comparison_turn(comparison))
    rf_comparison_point(comparison, inside ? choice_of(button)->side : RF_NONE,
                        choice_of(button)->option);
}

static GtkWidget *choosing(GtkWidget *button, RfComparison *comparison, RfChoice choice) {
  g_object_set_data_full(G_OBJECT(button), "choice", g_memdup2(&choice, sizeof choice), g_free);
  rf_listen(button, "clicked", on_chosen, comparison);
  return button;
}

/* It previews and plays one option of the current turn. */
static GtkWidget *option_button_new(RfComparison *comparison, guint side, guint option) {
  RfTurn *turn = rf_comparison_turn(comparison);
  const RfStep *step = turn->options[side]->pdata[option];
  GString *markup = g_string_new(NULL);
  g_autoptr(GString) name = g_string_new(rf_game_name(turn->game, side));
  for (guint i = 0; i < step->n_moves; i++) {
    g_autofree char *move = rf_move_markup(step->before, NULL, &step->moves[i]);
    g_autofree char *sentence = rf_move_sentence(step->before, &step->moves[i]);
    g_string_append_printf(markup, "%s%s", i > 0 ? "  |  " : "", move);
    g_autofree char *value = step->moves[i].kind == RF_MOVE_INPUT && step->moves[i].value != NULL
                                 ? rf_value_describe(step->moves[i].value)
                                 : NULL;
    g_autofree char *received = value != NULL ? g_markup_printf_escaped(" ← %s", value) : NULL;
    g_string_append(markup, received != NULL ? received : "");
    g_string_append_printf(name, "%s %s", i > 0 ? "," : ":", sentence);
  }
  g_autofree char *outcome = rf_outcome_markup(step->before, step->moves);
  if (step->n_moves == 1)
    g_string_append_printf(markup, "\n<span alpha='70%%' size='90%%'>%s</span>", outcome);
  GtkWidget *button = rf_choice_button_new(g_string_free(markup, FALSE), name->str,
                                           G_CALLBACK(on_pointed), comparison);
  g_object_set_data(G_OBJECT(button), "turn", turn);
  return choosing(button, comparison, (RfChoice){RF_CHOICE_STEP, side, option});
}

const char *rf_point_at_options(RfComparison *comparison, GtkPopover *chooser, guint side,
                                const GArray *options) {
  if (gtk_widget_get_visible(GTK_WIDGET(chooser)))
    return NULL;
  rf_comparison_point(comparison, options->len == 1 ? side : RF_NONE,
                      options->len == 1 ? g_array_index(options, guint, 0) : 0);
  return options->len > 0 ? "pointer" : NULL;
}

void rf_choose_among_options(RfComparison *comparison, GtkPopover *chooser, guint side,
                             const GArray *options, RfPoint pixel) {
  if (options->len == 1)
    rf_comparison_play(comparison,
                       (RfChoice){RF_CHOICE_STEP, side, g_array_index(options, guint, 0)});
  if (options->len <= 1)
    return;
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  for (guint i = 0; i < options->len; i++)
    gtk_box_append(GTK_BOX(box),
                   option_button_new(comparison, side, g_array_index(options, guint, i)));
  rf_offer_choices(chooser, box, pixel);
}

static void on_attack(RfComparison *comparison) {
  rf_comparison_start(comparison, RF_ATTACKER, NULL);
}

static void on_defend(RfComparison *comparison) {
  rf_comparison_start(comparison, RF_DEFENDER, NULL);
}

static GtkWidget *roles_new(RfComparison *comparison) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "css-classes",
                                (const char *const[]){"linked", NULL}, NULL);
  for (RfGameRole role = RF_ATTACKER; role <= RF_DEFENDER; role++) {
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label",
                     role == RF_ATTACKER ? _("Attack") : _("Defend"), "tooltip-text",
                     role == RF_ATTACKER ? _("Start Again, and Try to Show a Difference")
                                         : _("Start Again, and Try to Match Every Move"),
                     "active", role == rf_comparison_role(comparison), NULL);
    rf_listen(button, "clicked", role == RF_ATTACKER ? on_attack : on_defend, comparison);
    gtk_box_append(GTK_BOX(box), button);
  }
  return box;
}

static char *prompt_for(const RfTurn *turn) {
  if (turn->attacked == RF_NONE && turn->game->attacking_side != RF_NONE)
    return g_strdup_printf(_("Click a move of %s that %s cannot match."),
                           rf_game_name(turn->game, turn->game->attacking_side),
                           rf_game_name(turn->game, 1 - turn->game->attacking_side));
  if (turn->attacked == RF_NONE)
    return g_strdup(_("Click a move, on either side, that the other cannot match."));
  const char *name = rf_game_name(turn->game, 1 - turn->attacked);
  g_autofree char *words = rf_play_in_words(turn->plays[turn->attacked]);
  if (turn->may_end)
    return g_strdup_printf(_("%s has matched %s. End the answer, or let it react further."), name,
                           words);
  if (turn->options[1 - turn->attacked]->len == 0)
    return g_strdup_printf(_("From here %s cannot match %s. Take a move back."), name, words);
  return g_strdup_printf(turn->game->observation.weak
                             ? _("Let %s match %s. It may react before and after.")
                             : _("Let %s match %s in one move."),
                         name, words);
}

static GtkWidget *helps_new(RfComparison *comparison, const RfTurn *turn) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 6, NULL);
  GtkWidget *back = g_object_new(GTK_TYPE_BUTTON, "label", _("Take Back"), "sensitive",
                                 turn->before != NULL, NULL);
  GtkWidget *best = g_object_new(GTK_TYPE_BUTTON, "label", _("Best Move"), "sensitive",
                                 rf_turn_is_fresh(turn), NULL);
  rf_listen(back, "clicked", rf_comparison_take_back, comparison);
  gtk_box_append(GTK_BOX(box), back);
  gtk_widget_set_visible(best, rf_comparison_task(comparison) == 0);
  gtk_box_append(GTK_BOX(box), choosing(best, comparison, (RfChoice){RF_CHOICE_BEST}));
  return box;
}

static void add_options(GtkBox *box, RfComparison *comparison, const RfTurn *turn) {
  if (turn->may_end) {
    GtkWidget *end = gtk_button_new_with_label(_("End the Answer"));
    gtk_widget_add_css_class(end, "suggested-action");
    gtk_box_append(box, choosing(end, comparison, (RfChoice){RF_CHOICE_END}));
  }
  for (guint side = 0; side < 2; side++) {
    const guint listed = MIN(turn->options[side]->len, RF_LISTED_OPTIONS);
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    if (listed > 0)
      rf_panel_add_heading(box, rf_game_name(turn->game, side));
    for (guint i = 0; i < listed; i++)
      gtk_box_append(GTK_BOX(list), option_button_new(comparison, side, i));
    gtk_box_append(box, list);
    rf_panel_add_remainder(box, turn->options[side]->len - listed);
  }
}

static void add_prompt(GtkBox *box, RfComparison *comparison, const RfTurn *turn) {
  g_autofree char *prompt = prompt_for(turn);
  gtk_box_append(box, rf_label_new(prompt, NULL));
  if (rf_comparison_task(comparison) == 0)
    gtk_box_append(
        box, g_object_new(GTK_TYPE_EXPANDER, "label", _("Who can win?"), "child",
                          rf_label_new(turn->winnable ? _("The attacker can force a win.")
                                                      : _("The defender can hold out for ever."),
                                       "detail"),
                          NULL));
  add_options(box, comparison, turn);
}

static void add_earlier(GtkBox *box, const RfTurn *turn) {
  guint count = 0;
  for (turn = turn->before; turn != NULL && count < RF_LISTED_OPTIONS; turn = turn->before) {
    if (turn->news->len == 0)
      continue;
    if (count++ == 0)
      rf_panel_add_heading(box, _("Before that"));
    gtk_box_append(box, rf_label_new(turn->news->str, "detail"));
  }
}

void rf_fill_game(GtkBox *box, RfComparison *comparison) {
  const RfTurn *turn = rf_comparison_turn(comparison);
  if (turn == NULL) {
    const RfVerdict *verdict =
        rf_comparison_result(comparison, rf_comparison_relation(comparison))->verdict;
    gtk_box_append(
        box, rf_label_new(verdict != NULL && !verdict->relation->has_game
                              ? _("This relation has no game here. Choose a bisimilarity "
                                  "such as Weak, or a simulation.")
                              : _("The game can be played once both state spaces are known whole."),
                          "dim-label"));
    return;
  }
  g_autofree char *heading =
      turn->winner == RF_NOBODY
          ? g_strdup_printf(_("Round %u"), turn->round)
          : g_strdup(turn->winner == turn->role ? _("You win") : _("You lose"));
  if (rf_comparison_task(comparison) == 0)
    gtk_box_append(box, roles_new(comparison));
  gtk_box_append(box, helps_new(comparison, turn));
  gtk_box_append(box, rf_label_new(heading, "title-4"));
  if (turn->news->len > 0)
    gtk_box_append(box, rf_label_new(turn->news->str, "term"));
  if (turn->winner == turn->role && rf_comparison_task(comparison) != 0)
    gtk_box_append(box, g_object_new(GTK_TYPE_BUTTON, "label", _("Back to the Tasks"),
                                     "action-name", "win.view", "action-target",
                                     g_variant_new_string("graph"), "css-classes",
                                     (const char *const[]){"suggested-action", NULL}, NULL));
  if (turn->winner == RF_NOBODY)
    add_prompt(box, comparison, turn);
  add_earlier(box, turn);
}
