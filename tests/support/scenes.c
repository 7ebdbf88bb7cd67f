#include "tests/support/scenes.h"

RfScene *figure_of(RfExploration *exploration, RfExportOptions options) {
  RfScene *scene = rf_export_preview(exploration, &options, NULL, NULL);
  g_assert_nonnull(scene);
  g_test_queue_destroy((GDestroyNotify)rf_scene_free, scene);
  return scene;
}

const char *words_of(const RfScene *scene, const char *kind) {
  GString *words = g_string_new(NULL);
  for (guint g = 0; g < scene->groups->len; g++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, g);
    if (kind != NULL && !g_str_equal(group->kind, kind))
      continue;
    for (guint i = 0; i < group->n_shapes; i++) {
      const RfShape *shape = &g_array_index(scene->shapes, RfShape, group->first_shape + i);
      for (guint k = 0; shape->kind == RF_SHAPE_TEXT && k < shape->text->runs->len; k++)
        g_string_append(words, g_array_index(shape->text->runs, RfRun, k).text);
    }
    g_string_append_c(words, '|');
  }
  return keep(g_string_free(words, FALSE));
}

guint count_in(const char *text, const char *part) {
  guint count = 0;
  for (; (text = strstr(text, part)) != NULL; text++)
    count++;
  return count;
}
