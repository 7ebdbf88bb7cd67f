#include "ui/widgets/compare/compare-view.h"

#include "core/base/error.h"
#include "ui/document/caal.h"
#include "ui/document/submission.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/compare/parts.h"
#include "ui/widgets/panels/definitions.h"

struct _RfCompareView {
  AdwBin parent_instance;
  /* Template children */
  GtkEditable *first;
  GtkEditable *second;
  GtkWidget *question;
  GtkLabel *between;
  GtkDropDown *relation;
  GtkWidget *all_relations;
  GtkWidget *switcher;
  GtkEditable *related;
  RfProgressBar *progress;
  GtkDropDown *manner;
  GtkCheckButton *as_systems;
  RfSpectrum *spectrum;
  GtkStack *pictures;
  RfSystemsView *systems_view;
  GtkLabel *problem;
  RfGameView *game_view;
  GtkWidget *vacant;
  GtkStack *panels;
  GtkBox *reasons;
  GtkBox *game;
  /* Owned */
  RfDocument *document;
  RfSimulator *simulator;
  RfComparison *comparison;
  const char *task_words; /* interned */
  gboolean named;         /* the entries are about this document */
};

G_DEFINE_FINAL_TYPE(RfCompareView, rf_compare_view, ADW_TYPE_BIN)

static const char *text_of(GtkEditable *entry) {
  g_autofree char *text = g_strdup(gtk_editable_get_text(entry));
  return g_intern_string(g_strstrip(text));
}

/* The number of an unanswered task whose answer this comparison would be, or 0. */
static guint task_given_away(const RfCompareView *self, const RfModel *model) {
  g_autoptr(GPtrArray) tasks = rf_model_list_tasks(model);
  for (guint i = 0; i < tasks->len && rf_comparison_task(self->comparison) == 0; i++) {
    const RfProperty *task = tasks->pdata[i];
    const char *const *names = (const char *const *)task->processes;
    if (task->task < RF_TASK_TELL || text_of(self->first) == text_of(self->second) ||
        !g_strv_contains(names, text_of(self->first)) ||
        !g_strv_contains(names, text_of(self->second)))
      continue;
    g_autofree char *answer = rf_submission_answer(rf_model_source(model), task->item);
    if (answer == NULL)
      return task->item;
  }
  return 0;
}

static void ask(RfCompareView *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const guint task = exploration != NULL ? task_given_away(self, exploration->model) : 0;
  if (exploration == NULL || task != 0) {
    g_autofree char *reason =
        g_strdup_printf(_("Task %u asks you about these two. Try it first."), task);
    rf_comparison_ask(self->comparison, NULL);
    g_object_set(self->problem, "label", reason, "visible", task != 0, NULL);
    return;
  }
  const char *related = text_of(self->related);
  rf_comparison_ask(self->comparison,
                    &(RfPairing){rf_model_source(exploration->model),
                                 rf_exploration_now(exploration)->state->semantics,
                                 {text_of(self->first), text_of(self->second)},
                                 *related != '\0' ? related : NULL,
                                 exploration->model->dialect->is_ccs,
                                 gtk_drop_down_get_selected(self->manner) > 0});
}

static void suggest_names(RfCompareView *self, const RfExploration *exploration) {
  const char *second = rf_suggest_second(exploration);
  gtk_editable_set_text(self->first, rf_suggest_first(exploration));
  gtk_editable_set_text(self->second, second);
  gtk_stack_set_visible_child_name(self->panels, "reasons");
  gtk_editable_set_text(self->related, "");
  const gboolean is_ccs = exploration->model->dialect->is_ccs;
  gtk_widget_set_visible(GTK_WIDGET(self->related), !is_ccs);
  gtk_check_button_set_active(self->as_systems, is_ccs);
  rf_comparison_choose(self->comparison, is_ccs ? &RF_BY_WEAK : &RF_BY_BISIMILARITY);
  self->named = TRUE;
}

static gboolean has_solved_task(const RfCompareView *self) {
  const RfTurn *turn = rf_comparison_turn(self->comparison);
  return rf_comparison_task(self->comparison) != 0 && turn != NULL && turn->winner == turn->role;
}

static void follow_text(RfCompareView *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const RfPairing *pairing = rf_comparison_pairing(self->comparison);
  const gboolean shown = exploration != NULL && gtk_widget_get_mapped(GTK_WIDGET(self));
  /* The win has gone into the text, and stays in sight. */
  if (has_solved_task(self))
    return;
  if (exploration != NULL && self->named &&
      pairing->source == rf_model_source(exploration->model) &&
      pairing->semantics == rf_exploration_now(exploration)->state->semantics)
    return;
  if (shown && !self->named)
    suggest_names(self, exploration);
  if (shown)
    ask(self);
  else if (pairing->source != NULL)
    rf_comparison_ask(self->comparison, NULL);
}

RfCompareSettings rf_compare_view_settings(const RfCompareView *self) {
  const RfPairing *pairing = rf_comparison_pairing(self->comparison);
  return (RfCompareSettings){{pairing->names[0], pairing->names[1]},
                             pairing->related,
                             rf_comparison_relation(self->comparison),
                             pairing->preorder,
                             gtk_check_button_get_active(self->as_systems),
                             g_strcmp0(gtk_stack_get_visible_child_name(self->panels), "game") ==
                                 0};
}

void rf_compare_view_stage(RfCompareView *self, RfCompareSettings settings) {
  self->named = FALSE;
  gtk_editable_set_text(self->first, settings.names[0]);
  gtk_editable_set_text(self->second, settings.names[1]);
  gtk_editable_set_text(self->related, settings.related != NULL ? settings.related : "");
  gtk_drop_down_set_selected(self->manner, settings.preorder ? 1 : 0);
  gtk_check_button_set_active(self->as_systems, settings.as_systems);
  gtk_stack_set_visible_child_name(self->panels, settings.as_game ? "game" : "reasons");
  self->named = TRUE;
  ask(self);
  rf_comparison_choose(self->comparison, settings.relation);
}

void rf_compare_view_show_property(RfCompareView *self, const RfProperty *property) {
  const gboolean is_task = g_str_equal(property->class_name, "task");
  gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "compare");
  self->task_words = g_intern_string(property->name);
  rf_comparison_set_task(self->comparison, is_task ? property->item : 0,
                         property->task == RF_TASK_DEFEND ? RF_DEFENDER : RF_ATTACKER);
  rf_compare_view_stage(
      self, (RfCompareSettings){{property->processes[0], property->processes[1]},
                                NULL,
                                property->relation,
                                property->preorder,
                                is_task || gtk_check_button_get_active(self->as_systems),
                                is_task});
}

static void end_task(RfCompareView *self) {
  if (self->comparison == NULL || rf_comparison_task(self->comparison) == 0)
    return;
  rf_comparison_set_task(self->comparison, 0, RF_ATTACKER);
  rf_comparison_ask(self->comparison, NULL);
  self->named = FALSE;
}

static void on_relation_chosen(RfCompareView *self) {
  const guint index = gtk_drop_down_get_selected(self->relation);
  if (self->comparison != NULL && RF_RELATIONS[index] != rf_comparison_relation(self->comparison))
    rf_comparison_choose(self->comparison, RF_RELATIONS[index]);
}

static void on_opened(RfCompareView *self) {
  self->named = FALSE;
  gtk_drop_down_set_selected(self->manner, 0);
  rf_comparison_ask(self->comparison, NULL);
}

static void on_changed(RfCompareView *self) {
  const GPtrArray *errors = rf_comparison_errors(self->comparison);
  g_autofree char *problem = errors->len > 0 ? rf_errors_text(errors) : g_strdup("");
  g_object_set(self->problem, "label", problem, "visible", errors->len > 0, NULL);
  const RfPairing *pairing = rf_comparison_pairing(self->comparison);
  gtk_widget_set_visible(self->vacant, pairing->source != NULL && *pairing->names[1] == '\0');
  const gboolean is_task = rf_comparison_task(self->comparison) != 0;
  gtk_widget_set_sensitive(self->question, !is_task);
  gtk_widget_set_sensitive(GTK_WIDGET(self->manner), !is_task);
  gtk_widget_set_visible(self->all_relations, !is_task);
  gtk_widget_set_visible(self->switcher, !is_task);
  gtk_label_set_text(self->between, pairing->preorder ? _("is below") : _("is like"));
  gtk_drop_down_set_selected(self->relation,
                             rf_relation_index(rf_comparison_relation(self->comparison)));
  rf_box_empty(self->reasons);
  rf_fill_reasons(self->reasons, self->comparison);
}

static void on_turned(RfCompareView *self) {
  const RfTurn *turn = rf_comparison_turn(self->comparison);
  const gboolean focused = gtk_widget_get_focus_child(GTK_WIDGET(self->game)) != NULL;
  rf_box_empty(self->game);
  if (rf_comparison_task(self->comparison) != 0)
    gtk_box_append(self->game, rf_label_new(self->task_words, "heading"));
  rf_fill_game(self->game, self->comparison);
  if (turn != NULL && turn->before != NULL)
    gtk_stack_set_visible_child_name(self->panels, "game");
  if (focused && gtk_window_get_focus_visible(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)))))
    gtk_widget_child_focus(GTK_WIDGET(self->game), GTK_DIR_TAB_FORWARD);
  else if (focused)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
  g_autofree char *answer = has_solved_task(self) ? rf_comparison_answer(self->comparison) : NULL;
  if (answer != NULL)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.answer", "(us)",
                               rf_comparison_task(self->comparison), answer);
}

static void on_view_changed(RfCompareView *self) {
  if (self->comparison == NULL)
    return;
  gtk_stack_set_visible_child(self->pictures, gtk_check_button_get_active(self->as_systems)
                                                  ? GTK_WIDGET(self->systems_view)
                                                  : GTK_WIDGET(self->game_view));
  rf_systems_view_show_witness(
      self->systems_view, g_strcmp0(gtk_stack_get_visible_child_name(self->panels), "game") != 0);
}

static void on_manner_changed(RfCompareView *self) {
  if (self->named)
    ask(self);
}

static const RfVerdict *chosen_verdict(const RfCompareView *self) {
  return rf_comparison_result(self->comparison, rf_comparison_relation(self->comparison))->verdict;
}

static void check_formula(GtkWidget *widget, const char *action, GVariant *unused) {
  RfCompareView *self = RF_COMPARE_VIEW(widget);
  const char *const *names = rf_comparison_pairing(self->comparison)->names;
  gtk_widget_activate_action(widget, "win.ask-of", "(s^as)", chosen_verdict(self)->formula,
                             (const char *const[]){names[0], names[1], NULL});
}

static void show_game(GtkWidget *widget, const char *action, GVariant *unused) {
  gtk_stack_set_visible_child_name(RF_COMPARE_VIEW(widget)->panels, "game");
}

static void replay(GtkWidget *widget, const char *action, GVariant *target) {
  RfCompareView *self = RF_COMPARE_VIEW(widget);
  const guint side = g_variant_get_uint32(target);
  g_auto(GStrv) run = g_strdupv(chosen_verdict(self)->runs[side]);
  rf_replay(widget, self->simulator, rf_comparison_pairing(self->comparison)->names[side], run,
            NULL);
}

/* Adds the context to the text, and sets up the barbed game on the two processes inside it. */
static void open_observer(GtkWidget *widget, const char *action, GVariant *unused) {
  RfCompareView *self = RF_COMPARE_VIEW(widget);
  g_autoptr(RfVerdict) verdict = rf_verdict_ref((RfVerdict *)chosen_verdict(self));
  if (!rf_document_is_current(self->document) ||
      !rf_game_model(verdict->game)->dialect->is_native) {
    rf_toast(
        widget,
        rf_document_is_current(self->document)
            ? _("An observer needs the full language: choose “Convert to .vccts” in the menu first")
            : _("Mend the text first"));
    return;
  }
  for (guint side = 0; side < 2; side++) {
    g_autofree char *name =
        g_strdup_printf("%s[%s]", verdict->observer, rf_verdict_name(verdict, side));
    gtk_editable_set_text(side == 0 ? self->first : self->second, name);
  }
  gtk_editable_set_text(self->related, "");
  gtk_stack_set_visible_child_name(self->panels, "game");
  rf_comparison_ask(self->comparison, NULL);
  rf_comparison_choose(self->comparison, &RF_BY_BARBED);
  rf_document_append(self->document, verdict->context + strspn(verdict->context, "\n"));
  rf_send(
      self->simulator, RF_CHOOSE,
      .setup = {text_of(self->first), rf_simulator_exploration(self->simulator)->setup.semantics});
  rf_toast(widget, _("The observer is now at the end of the text"));
}

void rf_compare_view_attach(RfCompareView *self, RfDocument *document, RfSimulator *simulator) {
  self->document = g_object_ref(document);
  self->simulator = g_object_ref(simulator);
  rf_offer_definitions(GTK_ENTRY(self->first), simulator);
  rf_offer_definitions(GTK_ENTRY(self->second), simulator);
  g_signal_connect(self, "unmap", G_CALLBACK(end_task), NULL);
  rf_listen(document, "opened", on_opened, self);
  rf_listen(simulator, "changed", follow_text, self);
  g_signal_connect_after(self, "map", G_CALLBACK(follow_text), NULL);
}

RfComparison *rf_compare_view_comparison(const RfCompareView *self) {
  return self->comparison;
}

gboolean rf_compare_view_is_busy(const RfCompareView *self) {
  return rf_comparison_is_busy(self->comparison) || rf_systems_view_is_busy(self->systems_view);
}

RfExportable rf_compare_view_exportable(const RfCompareView *self) {
  RfMapPair *pair = rf_systems_view_pair(self->systems_view);
  return pair != NULL && gtk_check_button_get_active(self->as_systems)
             ? rf_exportable_for_map_pair(pair)
             : rf_exportable_for_board(rf_comparison_board(self->comparison));
}

static void dispose(GObject *object) {
  RfCompareView *self = RF_COMPARE_VIEW(object);
  if (self->comparison != NULL)
    rf_comparison_ask(self->comparison, NULL);
  g_clear_object(&self->comparison);
  g_clear_object(&self->document);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_compare_view_parent_class)->dispose(object);
}

static void rf_compare_view_class_init(RfCompareViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_SPECTRUM);
  g_type_ensure(RF_TYPE_GAME_VIEW);
  g_type_ensure(RF_TYPE_SYSTEMS_VIEW);
  g_type_ensure(RF_TYPE_PROGRESS_BAR);
  gtk_widget_class_install_action(widget_class, "compare.formula", NULL, check_formula);
  gtk_widget_class_install_action(widget_class, "compare.game", NULL, show_game);
  gtk_widget_class_install_action(widget_class, "compare.replay", "u", replay);
  gtk_widget_class_install_action(widget_class, "compare.observer", NULL, open_observer);
  gtk_widget_class_set_template_from_resource(widget_class, RF_RESOURCE("compare/compare-view.ui"));
  RF_BIND(klass, RfCompareView, first);
  RF_BIND(klass, RfCompareView, second);
  RF_BIND(klass, RfCompareView, question);
  RF_BIND(klass, RfCompareView, between);
  RF_BIND(klass, RfCompareView, relation);
  RF_BIND(klass, RfCompareView, all_relations);
  RF_BIND(klass, RfCompareView, switcher);
  RF_CALLBACK(klass, on_relation_chosen);
  RF_BIND(klass, RfCompareView, vacant);
  RF_BIND(klass, RfCompareView, related);
  RF_BIND(klass, RfCompareView, progress);
  RF_BIND(klass, RfCompareView, manner);
  RF_BIND(klass, RfCompareView, as_systems);
  RF_BIND(klass, RfCompareView, spectrum);
  RF_BIND(klass, RfCompareView, pictures);
  RF_BIND(klass, RfCompareView, systems_view);
  RF_BIND(klass, RfCompareView, problem);
  RF_BIND(klass, RfCompareView, game_view);
  RF_BIND(klass, RfCompareView, panels);
  RF_BIND(klass, RfCompareView, reasons);
  RF_BIND(klass, RfCompareView, game);
  RF_CALLBACK(klass, ask);
  RF_CALLBACK(klass, on_view_changed);
  RF_CALLBACK(klass, on_manner_changed);
}

static void rf_compare_view_init(RfCompareView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    gtk_string_list_append(titles, _(RF_RELATIONS[i]->title));
  gtk_drop_down_set_model(self->relation, G_LIST_MODEL(titles));
  self->comparison = rf_comparison_new(self->progress);
  rf_spectrum_attach(self->spectrum, self->comparison);
  rf_systems_view_attach(self->systems_view, self->comparison);
  rf_game_view_attach(self->game_view, self->comparison);
  rf_listen(self->comparison, "changed", on_changed, self);
  rf_listen(self->comparison, "turned", on_turned, self);
  rf_listen(self->comparison, "failed", rf_toast_error, self);
  on_changed(self);
  on_turned(self);
}
