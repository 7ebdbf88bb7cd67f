/* Decides a stored property, for the command line and the window alike. */
#pragma once

#include "core/logic/verify.h"
#include "ui/document/property.h"

/* The model that @property is asked of: @source as it then stood, asked about the property's own
 * processes, or else about @process, which may be NULL. On failure it adds to @errors. */
RfModel *rf_property_load(const RfProperty *property, RfSource *source, const char *process,
                          GPtrArray *errors);
/* The formula of a property that has one, for such a @model. */
const RfFormula *rf_property_formula(const RfProperty *property, RfModel *model,
                                     GPtrArray *warnings, GError **error);
/* Decides it for such a @model. Of a relation, @finding has just the answer and why it stopped. */
gboolean rf_property_decide(const RfProperty *property, RfModel *model, RfSemantics semantics,
                            const RfBudget *budget, RfFinding *finding, GError **error);
