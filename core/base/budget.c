#include "core/base/budget.h"

#include "core/base/error.h"

GError *rf_interrupted(void) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("it was interrupted"));
}

GError *rf_budget_check_pairs(const RfBudget *budget, gsize n_pairs, gsize bytes) {
  const guint max_states = budget->max_states != 0 ? budget->max_states : RF_DEFAULT_MAX_STATES;
  const guint max_mib = budget->max_mib != 0 ? budget->max_mib : RF_DEFAULT_MAX_MIB;
  if (rf_watch_is_cancelled(&budget->watch))
    return rf_interrupted();
  if (n_pairs > max_states)
    return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                        _("there are more pairs of states than the limit of %u"), max_states);
  if (bytes >> 20 >= max_mib)
    return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("the states fill the limit of %u MiB"),
                        max_mib);
  return NULL;
}
