/* Every parser, for libFuzzer. RAMIFY_FUZZ names the one to feed; build-aux/fuzz runs them all. */
#include "core/base/error.h"
#include "core/formats/convert.h"
#include "core/formats/dialects.h"
#include "core/formats/logics/hml.h"
#include "core/formats/logics/mu.h"
#include "core/relations/compare.h"
#include "ui/document/open.h"
#include "ui/document/tasks.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data,
                           size_t size); // NOLINT(readability-identifier-naming)

/* What is read must also convert to text that loads again. */
static void read_file(const char *name, GBytes *bytes, GPtrArray *errors) {
  g_auto(RfContents) contents = {0};
  if (!rf_contents_read(&contents, name, NULL, bytes, errors))
    return;
  g_autoptr(RfModel) model = rf_model_load(contents.source, NULL, errors);
  g_autofree char *text = model != NULL && !model->dialect->is_native
                              ? rf_convert(contents.source, NULL, NULL, NULL, errors)
                              : NULL;
  g_autoptr(RfSource) converted = text != NULL ? rf_source_from_text("m.vccts", text, NULL) : NULL;
  g_autoptr(RfModel) again = converted != NULL ? rf_model_load(converted, NULL, errors) : NULL;
  if (converted != NULL && again == NULL &&
      strstr(((const GError *)errors->pdata[0])->message, "limit") == NULL)
    g_error("the conversion does not load: %s", rf_error_format(errors->pdata[0]));
}

static void grade_answer(const char *text, GPtrArray *errors) {
  g_autoptr(RfSource) source = rf_source_from_text(
      "m.vccts",
      "Main = a.(b.0 + tau.*); Q = a.b.0; task \"\": reach deadlock; task \"\": tell Main from Q;"
      "task \"\": attack Main like Q by weak; task \"\": defend Main like Q by strong;",
      NULL);
  g_autoptr(RfModel) model = rf_model_load(source, NULL, errors);
  g_autoptr(GPtrArray) tasks = rf_model_list_tasks(model);
  for (guint i = 0; i < tasks->len; i++) {
    RfGrade grade = rf_task_grade(tasks->pdata[i], source, source, text, &(RfBudget){1000});
    rf_grade_clear(&grade);
  }
}

/* Formulas, CAAL's formulas, moves, relations, barbs and processes are all typed on one line. */
static void read_line(const char *text, GPtrArray *errors) {
  static const char *const models[] = {"Main = 'f(1).(*, *) | (f(x).(*, g.*) + tau.*);",
                                       "* CCS\nA-1 = in.a?.0 | 'in.0;",
                                       "Ops\nAutomaton A\nFinal States q\nTransitions\na -> q",
                                       "X[c, n] := c!n.1\nX[a, 1] | a?x",
                                       "proc x = a.t.x",
                                       "des (0, 1, 1)\n(0, \"a b\", 0)"};
  for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
    g_autoptr(RfSource) source = rf_source_from_text("m", models[i], NULL);
    g_autoptr(RfExploration) exploration = rf_exploration_new(source, (RfSetup){0}, errors);
    RfState *state = rf_exploration_now(exploration)->state;
    g_autoptr(GArray) moves = rf_moves_parse(state, text, NULL);
    g_autoptr(GArray) barb = rf_barb_parse(exploration->model, text, NULL, NULL);
    g_autoptr(RfGamePosition) position = rf_game_position_parse(state, state, text, NULL);
    g_autoptr(RfModel) asked = rf_model_load(source, (const char *const[]){text, NULL}, errors);
    rf_formula_parse(exploration->model, text, NULL, NULL, NULL);
  }
  if (!g_utf8_validate(text, -1, NULL))
    return;
  g_free(rf_formula_from_caal("", text, NULL));
  grade_answer(text, errors);
}

int LLVMFuzzerTestOneInput(const uint8_t *data,
                           size_t size) { // NOLINT(readability-identifier-naming)
  const char *reader = g_getenv("RAMIFY_FUZZ");
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  const RfDialect *dialect = rf_dialect_find(reader);
  g_autofree char *name = g_strconcat("m.", dialect != NULL ? dialect->endings[0] : reader, NULL);
  g_autofree char *text = g_strndup((const char *)data, size);
  if (g_strcmp0(reader, "line") == 0)
    read_line(text != NULL ? text : "", errors);
  else if (g_strcmp0(reader, "mu") == 0)
    g_free(rf_formula_from_cwb_nc(text != NULL ? text : ""));
  else
    read_file(name, bytes, errors);
  for (guint i = 0; i < errors->len; i++)
    g_free(rf_error_format(errors->pdata[i]));
  return 0;
}
