/* The errors that only unfolding can find. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/term.h"

/* Many definitions may use one that is wrong. */
static gboolean is_known(const GPtrArray *errors, const GError *error) {
  const RfPlace *place = &rf_error_details(error)->place;
  for (guint i = 0; i < errors->len; i++) {
    const RfPlace *other = &rf_error_details(errors->pdata[i])->place;
    if (g_strcmp0(place->file, other->file) == 0 && place->start.line == other->start.line &&
        place->start.column == other->start.column)
      return TRUE;
  }
  return FALSE;
}

/* FALSE at a limit, since the next process might well take as long to reach one. */
static gboolean try_term(const RfModel *model, const RfTerm *term, GPtrArray *errors) {
  g_autoptr(GError) error = NULL;
  if (rf_term_unfold(model, term, &error) != NULL)
    return TRUE;
  const gboolean go_on = error->code != RF_ERROR_LIMIT && errors->len < RF_LIMIT_ERRORS;
  if (!is_known(errors, error))
    g_ptr_array_add(errors, g_steal_pointer(&error));
  return go_on;
}

void rf_model_try_processes(const RfModel *model, GPtrArray *errors) {
  gboolean go_on = !model->dialect->is_flat;
  for (guint i = 0; i < model->definitions->len && go_on; i++)
    if (rf_definition_is_process(model->definitions->pdata[i]))
      go_on = try_term(model, rf_term_for_definition(model, model->definitions->pdata[i]), errors);
  for (guint i = 0; i < model->asked->len && go_on; i++)
    go_on = try_term(model, rf_term_new(model, model->asked->pdata[i], NULL), errors);
}
