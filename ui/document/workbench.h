/* The questions of the Concurrency Workbenches: the commands in a session of Edinburgh's, and the
 * props in a .mu file of CWB-NC's. These give arrays of RfProperty. */
#pragma once

#include "ui/document/property.h"

/* Spelling a formula out takes up to a few milliseconds. */
enum { RF_LIMIT_QUESTIONS = 1000 };

/* NULL if @source has no commands. */
GPtrArray *rf_workbench_questions(const RfSource *source);
GPtrArray *rf_mu_file_questions(const RfSource *source);
/* The one formula of an .mcf file of mCRL2's. */
GPtrArray *rf_mcf_file_questions(const RfSource *source);

/* A new reference to @source as @property sees it, which is without later definitions of the names
 * that it has already. */
RfSource *rf_source_in_force(RfSource *source, const RfProperty *property);
