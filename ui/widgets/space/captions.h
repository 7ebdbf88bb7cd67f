/* What the States view says in words. */
#pragma once

#include "ui/widgets/space/space-job.h"

/* "21 states · 34 transitions" */
char *rf_survey_counts(const RfSurvey *survey);
/* What limits the map, or ""; @wants_quotient says that minimising was asked for. */
char *rf_survey_warning(const RfSurvey *survey, gboolean wants_quotient, gboolean has_current);
/* Where the run has come to, if that is worth saying; else "". Its last @n_looped steps repeat. */
char *rf_run_remark(const RfExploration *exploration, guint n_looped);
