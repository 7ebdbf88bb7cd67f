/* From another tool's file to the same model in the language of .vccts. */
#pragma once

#include "core/syntax/model.h"

/* @processes is as for rf_model_load(); if it is not NULL, @converted receives them as the new text
 * spells them. Text that is .vccts already comes back as it is, but for @semantics: if that is not
 * NULL, the new text is under it. On failure, adds to @errors. */
char *rf_convert(RfSource *source, const char *semantics, const char *const *processes,
                 GStrv *converted, GPtrArray *errors);
