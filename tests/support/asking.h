/* Questions about a model's text. The answers are borrowed until the test ends. */
#pragma once

#include "core/logic/verify.h"
#include "core/relations/compare.h"
#include "tests/support/support.h"

/* With no relation, the question is about the paper's bisimilarity. */
RfVerdict *ask(const char *text, const char *p, const char *q, RfQuestion question);
RfVerdict *compare(const char *text, const char *p, const char *q, const RfRelation *relation);
const RfFinding *verify_within(const char *text, const char *process, const char *formula,
                               guint max_states);
RfAnswer verify(const char *text, const char *process, const char *formula);
/* Checks the formula and the context of a no from their text, as a user would. */
void check_evidence(const char *text, const RfVerdict *verdict);
