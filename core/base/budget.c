#include "core/base/budget.h"

#include "core/base/error.h"

GError *rf_interrupted(void) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("it was interrupted"));
}
