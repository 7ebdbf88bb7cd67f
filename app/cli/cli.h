/* What the commands of ramify-cli share. The program never sets a locale: its output, messages
 * included, is the same bytes everywhere. */
#pragma once

#include "app/cli/monitor.h"
#include "core/base/error.h"
#include "core/logic/verify.h"
#include "ui/diagram/json.h"
#include "ui/document/open.h"

typedef enum {
  RF_EXIT_DONE, /* or "yes" */
  RF_EXIT_NO,
  RF_EXIT_BAD_INPUT,
  RF_EXIT_UNDECIDED,
} RfExit;

typedef struct RfCli RfCli;

typedef struct {
  const char *name;
  const char *operands; /* as the usage line shows them */
  guint n_operands;
  const char *summary;
  gboolean takes_steps;
  const GOptionEntry *options; /* its own, or NULL */
  RfExit (*run)(RfCli *cli);
  gboolean takes_budget;
  gboolean draws;
  gboolean refuses_process;       /* its processes are named otherwise, or it has none */
  void (*complete_options)(void); /* fills in their texts that come from a table; may be NULL */
  gboolean runs_nothing;          /* so which process is the main one does not matter */
  guint n_optional;               /* it may have this many operands more, or fewer */
  gboolean takes_hidden;
  const GOptionEntry *more_options; /* from another file, or NULL */
} RfCommand;

struct RfCli {
  const RfCommand *command;
  GStrv operands; /* the first is the file */
  char *process;
  char *semantics;
  char *dialect;
  char *silent;
  GStrv consts; /* NAME=EXPR */
  GStrv hidden; /* lists of names, with commas */
  RfBudget limits;
  gboolean json;
  GStrv steps;
  char *random;
  char *seed;
};

extern const RfCommand RF_COMMAND_CHECK, RF_COMMAND_SHOW, RF_COMMAND_RUN, RF_COMMAND_EXPORT,
    RF_COMMAND_EXPLORE, RF_COMMAND_COMPARE, RF_COMMAND_VERIFY, RF_COMMAND_RECOGNISE,
    RF_COMMAND_SMALLEST, RF_COMMAND_CONVERT, RF_COMMAND_PROPERTIES, RF_COMMAND_MARK;

/* Results go to standard output; main() notices if that fails. */
void rf_cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Ends the open object and prints it on a line. */
void rf_cli_print_json(JsonBuilder *json);
void rf_cli_message(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Says what the reader of @model skipped and, but for JSON, what it guessed. */
void rf_cli_print_notes(const RfCli *cli, const RfModel *model);

/* These print errors, and give the exit status that goes with them. */
RfExit rf_cli_fail(const GError *error);
RfExit rf_cli_fail_all(const GPtrArray *errors);
RfExit rf_cli_misuse(const RfCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Readers of an option's value. Each leaves the result alone if @text is NULL, and prints a misuse
 * if it returns FALSE. */
gboolean rf_cli_read_count(const RfCli *cli, const char *option, const char *text, guint64 least,
                           guint64 most, guint64 *count);
gboolean rf_cli_read_choice(const RfCli *cli, const char *option, const char *text,
                            const char *const *choices, guint *choice);

/* "a (the default), b or c", interned. */
const char *rf_cli_describe_choices(const char *const *choices);

/* Refuses, as a misuse, to write over the file that is being read. @output may be NULL. */
gboolean rf_cli_may_write(const RfCli *cli, const char *output);

/* Writes the command's result to @path, which may be "-". */
gboolean rf_cli_write(const char *path, GBytes *bytes, GError **error);

/* The file, and how the common options have it run. */
typedef struct {
  RfContents contents;
  RfSetup setup;
} RfInput;

static inline void rf_input_clear(RfInput *input) {
  rf_contents_clear(&input->contents);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfInput, rf_input_clear)

/* Every command reads its file through this. On failure these two add to @errors. */
gboolean rf_cli_open(const RfCli *cli, RfInput *input, GPtrArray *errors);
/* Hides what the options say in a @model of it, and returns the semantics to use. */
RfSemantics rf_cli_prepare_model(const RfCli *cli, const RfInput *input, RfModel *model);
/* Its model, asked about @processes, and the semantics to use. */
RfModel *rf_cli_input_model(const RfCli *cli, const RfInput *input, const char *const *processes,
                            RfSemantics *semantics, GPtrArray *errors);

/* The exploration that the file and the common options describe, after its steps. @engine may be
 * RF_NONE. On failure it has printed why, and sets @status. */
RfExploration *rf_cli_open_exploration(const RfCli *cli, guint engine, RfExit *status);

/* The file's model, asked about @processes, and the semantics to use. Fails in the same way. */
RfModel *rf_cli_load(const RfCli *cli, const char *const *processes, RfSemantics *semantics,
                     RfExit *status);

/* One model of the files at @paths, asked about a process of each, which may be NULL. */
RfModel *rf_cli_load_two(const RfCli *cli, const char *const paths[2],
                         const char *const processes[2], RfSemantics *semantics, RfExit *status);

/* A state, for `show` and `run`. These fail at a limit on its actions. */
gboolean rf_report_state_json(JsonBuilder *json, const RfState *state, GError **error);
gboolean rf_report_state_text(const RfState *state, GError **error);

/* Name the ranges of @symbols (RfSymbol), which a result rests on. */
void rf_cli_add_ranges(JsonBuilder *json, const RfModel *model, const GPtrArray *symbols);
void rf_cli_print_ranges(const RfModel *model, const GPtrArray *symbols);

/* @warnings are sentences. */
void rf_cli_warn(const GPtrArray *warnings);

/* Ends a line with a run, as --step arguments that a shell reads back. */
void rf_cli_print_steps(GStrv steps);

/* The run of a finding, each line after @indent. */
void rf_cli_print_evidence(const RfFinding *finding, const char *indent);

extern const GOptionEntry RF_FIGURE_OPTIONS[], RF_STYLING_OPTIONS[], RF_BUDGET_OPTIONS[];
gboolean rf_cli_read_limits(RfCli *cli);
/* Those limits, for one piece of work. */
RfBudget rf_cli_budget(const RfCli *cli);
/* Says which limit left the answer open. */
void rf_cli_undecided(const GError *limit);
/* "yes", "no" or "undecided" */
static inline const char *rf_cli_answer_word(RfAnswer answer) {
  return answer == RF_YES ? "yes" : answer == RF_NO ? "no" : "undecided";
}
/* true, false or null */
void rf_cli_add_answer(JsonBuilder *json, const char *member, RfAnswer answer);
/* The exit status of an answer, after saying why if it is undecided. */
RfExit rf_cli_conclude(RfAnswer answer, const GError *stopped);
