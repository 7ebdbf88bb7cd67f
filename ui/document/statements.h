/* A session of the Edinburgh Workbench, statement by statement, and the files that it takes in. */
#pragma once

#include "core/formats/ccs/read.h"

enum {
  /* Files that take each other in never come to an end, and a few can double the text each. */
  RF_LIMIT_INPUT_FILES = 200,
};

/* From its first word up to its ";". */
typedef struct {
  RfLexeme first;
  const char *end;
} RfCommandText;

/* Start with `end` at the text. FALSE after the last. */
gboolean rf_next_command(RfCommandText *command);
/* Without comments, and with one blank for each gap. */
char *rf_text_between(const char *start, const char *end);

/* A new reference to @source, with the text of each file that an `input` names in place of that
 * command. They are looked for beside the file at @path.
 * A command whose file cannot be read stays as it is. */
RfSource *rf_source_with_inputs(RfSource *source, const char *path);
