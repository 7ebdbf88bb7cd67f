#include "core/base/budget.h"

#include "core/base/error.h"
#include "core/base/words.h"

GError *rf_interrupted(void) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("it was interrupted"));
}

GError *rf_too_many_states(guint max_states) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("there are more states than the limit of %u"),
                      max_states);
}

GError *rf_budget_check_memory(const RfBudget *budget, guint64 bytes) {
  const guint max_mib = budget->max_mib != 0 ? budget->max_mib : RF_DEFAULT_MAX_MIB;
  return bytes / RF_MIB < max_mib ? NULL
                                  : rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                                 _("the states fill the limit of %u MiB"), max_mib);
}

GError *rf_budget_check_pairs(const RfBudget *budget, gsize n_pairs, gsize bytes) {
  const guint max_states = budget->max_states != 0 ? budget->max_states : RF_DEFAULT_MAX_STATES;
  if (!rf_watch_report(&budget->watch, RF_WORK_PAIRS, n_pairs))
    return rf_interrupted();
  if (n_pairs > max_states)
    return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                        _("there are more pairs of states than the limit of %u"), max_states);
  return rf_budget_check_memory(budget, bytes);
}

char *rf_work_describe(RfWork work, guint64 count) {
  const guint n = (guint)MIN(count, G_MAXUINT);
  switch (n > 0 ? work : RF_WORK_UNCOUNTED) {
  case RF_WORK_STATES:
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%'u state so far…", "%'u states so far…", n), n);
  case RF_WORK_CLASSES:
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%'u class so far…", "%'u classes so far…", n), n);
  case RF_WORK_VALUES:
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%'u case checked so far…", "%'u cases checked so far…", n),
        n);
  case RF_WORK_PAIRS:
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%'u pair of states so far…",
                                       "%'u pairs of states so far…", n),
                           n);
  default:
    return g_strdup(_("Working…"));
  }
}
