/* What counts of a student's text. It is taken item by item, so that a fault in one answer spoils
 * no other, and so that what the lecturer has given cannot be changed. */
#pragma once

#include "core/base/source.h"

/* The last answer to the task with that @number, or NULL. */
char *rf_submission_answer(const RfSource *student, guint number);

/* A text that defines the process @asked: the student's own items, on their own lines, and then
 * those of the lecturer's that it needs. It is to match the process @given, and @borrows says
 * whether it calls that one. */
RfSource *rf_submission_process(const RfSource *student, const RfSource *lecturer,
                                const char *asked, const char *given, gboolean *borrows);
