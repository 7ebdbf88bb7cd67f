#include "ui/document/deciding.h"

#include "core/formats/dialects.h"
#include "core/relations/compare.h"
#include "ui/document/workbench.h"

RfModel *rf_property_load(const RfProperty *property, RfSource *source, const char *process,
                          GPtrArray *errors) {
  if (property->error != NULL) {
    g_ptr_array_add(errors, g_error_copy(property->error));
    return NULL;
  }
  g_autoptr(RfSource) in_force = rf_source_in_force(source, property);
  return rf_model_load(in_force,
                       property->processes[0] != NULL ? (const char *const *)property->processes
                                                      : (const char *const[]){process, NULL},
                       errors);
}

const RfFormula *rf_property_formula(const RfProperty *property, RfModel *model,
                                     GPtrArray *warnings, GError **error) {
  return property->item > 0
             ? rf_formula_parse_span(
                   model,
                   ((const RfStatedProperty *)model->properties->pdata[property->item - 1])
                       ->question,
                   warnings, error)
             : rf_formula_parse(model, property->formula, property->formula_file, warnings, error);
}

gboolean rf_property_decide(const RfProperty *property, RfModel *model, RfSemantics semantics,
                            const RfBudget *budget, RfFinding *finding, GError **error) {
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  if (property->kind == RF_PROPERTY_RELATION) {
    g_autoptr(RfVerdict) verdict =
        rf_compare(model,
                   &(RfQuestion){property->relation, semantics, NULL, RF_NONE, *budget,
                                 property->preorder, .answer_only = TRUE},
                   error);
    if (verdict != NULL)
      *finding = (RfFinding){verdict->answer,
                             verdict->stopped != NULL ? g_error_copy(verdict->stopped) : NULL,
                             .warnings = g_steal_pointer(&warnings)};
    return verdict != NULL;
  }
  const RfFormula *formula = rf_property_formula(property, model, warnings, error);
  const RfTerm *term = formula != NULL ? rf_term_for_model(model, error) : NULL;
  g_autoptr(RfState) first = term != NULL ? rf_state_new(model, term, semantics, error) : NULL;
  if (first == NULL || !rf_verify(first, formula, budget, finding, error))
    return FALSE;
  g_ptr_array_extend_and_steal(warnings, finding->warnings);
  finding->warnings = g_steal_pointer(&warnings);
  return TRUE;
}
