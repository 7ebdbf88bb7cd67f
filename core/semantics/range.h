/* The values that the environment may send on a symbol. */
#pragma once

#include "core/syntax/model.h"

/* The declared values of @symbol. With none declared: 0, 1, the integers and atoms that the model
 * writes and one further integer, or tuples of those where an input takes a tuple apart. For a
 * symbol that carries no value, a single NULL. Fails past RF_LIMIT_RANGE. */
GPtrArray *rf_range_values(const RfModel *model, const RfSymbol *symbol, GError **error);

/* Only a declared range excludes values. */
gboolean rf_range_allows(const RfSymbol *symbol, const RfValue *value);

/* Has @symbol no value, or a range of just one? */
gboolean rf_range_is_single(const RfSymbol *symbol);

/* A value in the range that an input of @width variables accepts if any does; never fails. */
const RfValue *rf_range_example(const RfModel *model, const RfSymbol *symbol, guint width);

/* "0..3" or "{0, 1, End}", cut short when long. */
char *rf_range_describe(const RfModel *model, const RfSymbol *symbol);

/* The default range of one variable. */
GPtrArray *rf_range_default(const RfModel *model);
/* Adds to @values each tuple of a member of each of @factors (GPtrArray), or of one factor its
 * members. FALSE past RF_LIMIT_RANGE. */
gboolean rf_range_add_product(const RfModel *model, const GPtrArray *factors, GPtrArray *values);
