/* Preparing a lecture and giving it: taking scenes, showing them, and the clicker's two keys. */
#include "ui/widgets/window/window-private.h"

static RfStaging staging_in_sight(RfWindow *self) {
  RfStaging staging = {.shows_source = rf_window_is(self, "editor"),
                       .chart = rf_window_figure(self),
                       .milner = rf_window_is(self, "milner"),
                       .space = rf_space_view_settings(self->space),
                       .compare = rf_compare_view_settings(self->compare)};
  while (!g_str_equal(RF_VIEW_NAMES[staging.view], rf_window_choice(self, "view")))
    staging.view++;
  return staging;
}

/* NULL, with the user told why, if there is none to take. */
static RfLectureScene *take_scene(RfWindow *self, const char *caption) {
  const RfStaging staging = staging_in_sight(self);
  if (!rf_document_is_current(self->document))
    rf_toast(GTK_WIDGET(self), _("Mend the text first"));
  else if (staging.view == RF_VIEW_COMPARE && rf_window_board(self) == NULL)
    rf_toast(GTK_WIDGET(self), _("Compare two processes first"));
  else
    return rf_lecture_scene_new(rf_document_name(self->document), caption, staging,
                                rf_simulator_exploration(self->simulator));
  return NULL;
}

static void add_scene(RfWindow *self) {
  g_autofree char *full = g_strdup_printf(_("A lecture is limited to %d scenes"), RF_LIMIT_SCENES);
  if (rf_lectern_scenes(self->lectern)->len == RF_LIMIT_SCENES) {
    rf_toast(GTK_WIDGET(self), full);
    return;
  }
  RfLectureScene *scene = take_scene(self, "");
  if (scene == NULL)
    return;
  self->cue = 0;
  rf_lectern_add(self->lectern, scene);
  if (!rf_window_is(self, "present"))
    rf_scene_bar_edit_caption(self->scene_bar);
}

static void update_scene(RfWindow *self) {
  RfLectureScene *scene = take_scene(self, rf_lectern_scene(self->lectern)->caption);
  self->cue = 0;
  if (scene != NULL)
    rf_lectern_replace(self->lectern, scene);
}

static void delete_scene(RfWindow *self) {
  rf_lectern_remove(self->lectern);
  rf_window_show_banner(self, _("The scene is deleted."), _("Undo"), "win.restore-scene");
}

static void restore_scene(RfWindow *self) {
  gtk_widget_hide(self->banner);
  rf_lectern_restore(self->lectern);
}

static void move_earlier(RfWindow *self) {
  rf_lectern_move(self->lectern, -1);
}

static void move_later(RfWindow *self) {
  rf_lectern_move(self->lectern, 1);
}

static void show_wanted(RfWindow *self, const char *unused) {
  if (self->wanted_scene >= rf_lectern_scenes(self->lectern)->len)
    return;
  g_autoptr(RfLectureScene) scene =
      rf_lecture_scene_ref(rf_lectern_scenes(self->lectern)->pdata[self->wanted_scene]);
  g_autoptr(GArray) script = rf_lecture_scene_script(scene);
  g_autoptr(RfExploration) exploration = rf_exploration_copy(scene->exploration);
  const RfStaging *staging = &scene->staging;
  self->cue = MIN(self->cue, script->len - 1);
  rf_history_go(exploration->history, g_array_index(script, guint, self->cue));
  self->resuming = TRUE;
  rf_document_open_exploration(self->document, scene->name, exploration);
  self->just_opened = FALSE;
  rf_lectern_put_up(self->lectern, self->wanted_scene);
  if (staging->view == RF_VIEW_STATES)
    rf_space_view_reset(self->space, &staging->space);
  if (staging->view == RF_VIEW_COMPARE)
    rf_compare_view_stage(self->compare, staging->compare);
  if (staging->view == RF_VIEW_CHARTS) {
    rf_window_set(self, "milner", staging->milner);
    rf_window_choose(self, "chart", RF_FIGURE_NAMES[staging->chart]);
  }
  rf_window_set(self, "editor", staging->shows_source);
  rf_window_choose(self, "view", RF_VIEW_NAMES[staging->view]);
}

/* Text that has no file of its own is safe if a scene holds it. */
static gboolean is_kept_in_a_scene(RfWindow *self) {
  const GPtrArray *scenes = rf_lectern_scenes(self->lectern);
  if (rf_document_path(self->document) != NULL || !rf_document_is_current(self->document))
    return FALSE;
  for (guint i = 0; i < scenes->len; i++)
    if (((const RfLectureScene *)scenes->pdata[i])->exploration->model ==
        rf_simulator_exploration(self->simulator)->model)
      return TRUE;
  return FALSE;
}

void rf_window_show_scene(RfWindow *self, guint index, guint cue) {
  self->wanted_scene = index;
  self->cue = cue;
  /* What was typed in a talk is kept without a question in front of the class. */
  if (rf_window_is(self, "present") && rf_document_path(self->document) == NULL &&
      rf_document_is_unsaved(self->document) && rf_document_is_current(self->document) &&
      !is_kept_in_a_scene(self) && rf_lectern_scenes(self->lectern)->len < RF_LIMIT_SCENES) {
    RfLectureScene *scene = take_scene(self, _("As changed during the talk"));
    rf_lectern_put_up(self->lectern, RF_NONE);
    if (scene != NULL)
      rf_lectern_add(self->lectern, scene);
  }
  if (is_kept_in_a_scene(self))
    show_wanted(self, NULL);
  else
    rf_window_when_saved(self, show_wanted, NULL);
}

static void on_scene(GSimpleAction *action, GVariant *index, gpointer self) {
  rf_window_show_scene(self, g_variant_get_uint32(index), 0);
}

/* Has the lecturer left the script? One who has only walked along it has not, and the cue follows.
 * While work is under way, the keys are ahead of the picture, and the cue holds. */
static gboolean is_astray(RfWindow *self, const GArray *script) {
  const RfExploration *shown = rf_simulator_exploration(self->simulator);
  if (shown == NULL || rf_simulator_is_busy(self->simulator))
    return FALSE;
  for (guint i = 0;
       i < script->len && shown->model == rf_lectern_scene(self->lectern)->exploration->model; i++)
    if (g_array_index(script, guint, i) == shown->history->current) {
      self->cue = i;
      return FALSE;
    }
  return TRUE;
}

gboolean rf_window_follow_script(RfWindow *self, int offset) {
  const RfLectureScene *scene = rf_lectern_scene(self->lectern);
  if (scene == NULL || !rf_window_is(self, "present"))
    return FALSE;
  g_autoptr(GArray) script = rf_lecture_scene_script(scene);
  const guint current = rf_lectern_current(self->lectern);
  const gboolean astray = is_astray(self, script);
  const guint cue = astray ? self->cue : self->cue + (guint)offset;
  if (astray && rf_simulator_exploration(self->simulator)->model != scene->exploration->model)
    rf_window_show_scene(self, current, cue);
  else if (cue < script->len)
    rf_send(self->simulator, RF_GO, .history_node = g_array_index(script, guint, self->cue = cue));
  else if (current + (guint)offset < rf_lectern_scenes(self->lectern)->len)
    rf_window_show_scene(self, current + (guint)offset, offset > 0 ? 0 : RF_NONE);
  else if (offset > 0)
    rf_toast(GTK_WIDGET(self), _("That was the last scene. Esc leaves"));
  return TRUE;
}

static void on_opened(RfWindow *self) {
  rf_lectern_put_up(self->lectern, RF_NONE);
}

void rf_window_init_scenes(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"add-scene", add_scene},        {"update-scene", update_scene},
      {"delete-scene", delete_scene},  {"restore-scene", restore_scene},
      {"scene-earlier", move_earlier}, {"scene-later", move_later}};
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), &(GActionEntry){"scene", on_scene, "u"}, 1,
                                  self);
  rf_scene_bar_attach(self->scene_bar, self->lectern);
  rf_listen(self->document, "opened", on_opened, self);
  rf_listen(self->lectern, "changed", rf_window_arrange, self);
}
