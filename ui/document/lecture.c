#include "ui/document/lecture.h"

const char *const RF_VIEW_NAMES[] = {"graph", "charts", "states", "compare", NULL};

RfLectureScene *rf_lecture_scene_new(const char *name, const char *caption, RfStaging staging,
                                     RfExploration *exploration) {
  RfLectureScene scene = {g_intern_string(name), g_strdup(caption), staging,
                          rf_exploration_ref(exploration)};
  return g_atomic_rc_box_dup(sizeof scene, &scene);
}

RfLectureScene *rf_lecture_scene_ref(RfLectureScene *scene) {
  return g_atomic_rc_box_acquire(scene);
}

static void scene_clear(gpointer data) {
  RfLectureScene *scene = data;
  g_free(scene->caption);
  rf_exploration_unref(scene->exploration);
}

void rf_lecture_scene_unref(RfLectureScene *scene) {
  g_atomic_rc_box_release_full(scene, scene_clear);
}

/* A comparison does not show the run. */
GArray *rf_lecture_scene_script(const RfLectureScene *scene) {
  const RfHistory *history = scene->exploration->history;
  GArray *nodes = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint node = history->current; node != RF_NONE;
       node = scene->staging.view != RF_VIEW_COMPARE ? rf_history_node(history, node)->forward
                                                     : RF_NONE)
    g_array_append_val(nodes, node);
  return nodes;
}

GPtrArray *rf_lecture_new(const GPtrArray *other) {
  GPtrArray *lecture = g_ptr_array_new_with_free_func((GDestroyNotify)rf_lecture_scene_unref);
  for (guint i = 0; other != NULL && i < other->len; i++)
    g_ptr_array_add(lecture, rf_lecture_scene_ref(other->pdata[i]));
  return lecture;
}
