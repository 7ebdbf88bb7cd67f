/* `ramify-cli compare`: a relation between two processes, and the evidence for its verdict. */
#include "core/relations/compare.h"
#include "app/cli/cli.h"

/* A note is worth a second or so of work. */
enum { LISTED_PAIRS = 10000, MOST_NOTED_STATES = 300000 };

static struct {
  char *by;
  char *relation;
  char *depth;
  gboolean pairs;
  gboolean preorder;
  gboolean runs;
} given;

/* The first one's text comes from the table of relations. */
static GOptionEntry OPTIONS[] = {
    {"by", 0, 0, G_OPTION_ARG_FILENAME, &given.by, NULL, "NAME"},
    {"preorder", 0, 0, G_OPTION_ARG_NONE, &given.preorder,
     "For simulations, traces and failures: only whether P is below Q", NULL},
    {"relation", 0, 0, G_OPTION_ARG_FILENAME, &given.relation,
     "The related locations E, such as 1:1,2:2", "PAIRS"},
    {"depth", 0, 0, G_OPTION_ARG_FILENAME, &given.depth,
     "Compare for N rounds only, which also works on infinite models", "N"},
    {"pairs", 0, 0, G_OPTION_ARG_NONE, &given.pairs, "With a yes, list the related states", NULL},
    {"runs", 0, 0, G_OPTION_ARG_NONE, &given.runs,
     "With a no, print a run of each process that shows it", NULL},
    {NULL}};

static void list_relations(void) {
  g_auto(GStrv) names = rf_relation_names();
  OPTIONS[0].description = rf_cli_describe_choices((const char *const *)names);
}

static void print_text(const RfVerdict *verdict, GStrv pairs, guint64 total) {
  if (verdict->answer == RF_UNDECIDED)
    rf_cli_print("undecided\n");
  else if (verdict->preorder)
    rf_cli_print("%s: %s is %s%s %s\n", rf_cli_answer_word(verdict->answer),
                 rf_verdict_name(verdict, 0), verdict->answer == RF_YES ? "" : "not ",
                 verdict->relation->below, rf_verdict_name(verdict, 1));
  else
    rf_cli_print("%s: %s and %s are %s%s%s%s%s\n", verdict->answer == RF_YES ? "yes" : "no",
                 rf_verdict_name(verdict, 0), rf_verdict_name(verdict, 1),
                 verdict->answer == RF_YES ? "" : "not ", verdict->relation->holds,
                 given.relation != NULL ? " under E" : "", given.depth != NULL ? " to depth " : "",
                 given.depth != NULL ? given.depth : "");
  if (verdict->answer == RF_NO && verdict->sentence != NULL)
    rf_cli_print("%s.\n", verdict->sentence);
  if (verdict->answer == RF_NO && verdict->formula != NULL)
    rf_cli_print("formula: %s\n", verdict->formula);
  for (guint i = 0; given.runs && verdict->answer == RF_NO && i < 2; i++) {
    const guint side = i == 0 ? verdict->holder : 1 - verdict->holder;
    if (verdict->runs[side] == NULL)
      continue;
    rf_cli_print(i == 0 ? "a run of %s that shows it:" : "the nearest run of %s:",
                 rf_verdict_name(verdict, side));
    rf_cli_print_steps(verdict->runs[side]);
  }
  if (verdict->context != NULL)
    rf_cli_print("context%s:%s",
                 !rf_game_model(verdict->game)->dialect->is_native
                     ? ", for the model that “convert” writes"
                     : "",
                 verdict->context);
  if (verdict->relation == &RF_BY_CONGRUENCE && rf_game_model(verdict->game)->broadcasts)
    rf_cli_print("this speaks of contexts that use no broadcast symbol\n");
  rf_cli_print_ranges(rf_game_model(verdict->game), verdict->ranged);
  if (pairs != NULL)
    rf_cli_print("%u of %" G_GUINT64_FORMAT " related pairs:\n", g_strv_length(pairs), total);
  for (gsize i = 0; pairs != NULL && pairs[i] != NULL; i++)
    rf_cli_print("  %s\n", pairs[i]);
}

static void print_json(const RfVerdict *verdict, GStrv pairs, guint64 total) {
  g_autoptr(JsonBuilder) json = rf_json_new();
  rf_cli_add_answer(json, "equivalent", verdict->answer);
  rf_json_string(json, "formula", verdict->answer == RF_NO ? verdict->formula : NULL);
  rf_json_string(json, "context", verdict->context);
  rf_json_string(json, "explanation", verdict->answer == RF_NO ? verdict->sentence : NULL);
  const gboolean refuted = verdict->answer == RF_NO;
  rf_json_strings(json, "trace", verdict->trace);
  rf_json_strings(json, "refusal", verdict->refusal);
  rf_json_string(json, "holder",
                 !refuted || (verdict->formula == NULL && verdict->trace == NULL) ? NULL
                 : verdict->holder == 0                                           ? "P"
                                                                                  : "Q");
  rf_json_begin_object(json, "runs");
  rf_json_strings(json, "P", refuted ? verdict->runs[0] : NULL);
  rf_json_strings(json, "Q", refuted ? verdict->runs[1] : NULL);
  json_builder_end_object(json);
  rf_cli_add_ranges(json, rf_game_model(verdict->game), verdict->ranged);
  if (pairs != NULL) {
    rf_json_strings(json, "pairs", pairs);
    rf_json_integer(json, "pairs_in_all", (gint64)total);
  }
  rf_cli_print_json(json);
}

static GStrv list_pairs(RfVerdict *verdict, guint64 *total) {
  g_autoptr(GPtrArray) pairs = given.pairs ? rf_verdict_pairs(verdict, LISTED_PAIRS, total) : NULL;
  GStrv lines = pairs != NULL ? g_new0(char *, pairs->len + 1) : NULL;
  for (guint i = 0; pairs != NULL && i < pairs->len; i++)
    lines[i] = rf_game_position_to_string(pairs->pdata[i], verdict->relation);
  return lines;
}

/* Someone who brings a file of CCS most likely has Milner's relation in mind. */
static void note_weak(RfModel *model, RfQuestion question, const RfVerdict *verdict) {
  if (given.by != NULL || given.relation != NULL || verdict->answer != RF_NO ||
      !model->dialect->is_ccs || model->listings->len == (model->has_two_files ? 2 : 1))
    return;
  question.relation = &RF_BY_WEAK;
  question.budget.max_states = MIN(
      question.budget.max_states != 0 ? question.budget.max_states : G_MAXUINT, MOST_NOTED_STATES);
  g_autoptr(RfVerdict) weak = rf_compare(model, &question, NULL);
  if (weak != NULL && weak->answer == RF_YES)
    rf_cli_message("note: that is the paper's bisimilarity, which sees actions at once; by "
                   "Milner's, --by weak, they are equivalent\n");
}

/* FILE P Q, or FILE1 FILE2, or FILE1 P FILE2 Q */
static RfModel *load(const RfCli *cli, RfSemantics *semantics, RfExit *status) {
  const char *const *words = (const char *const *)cli->operands;
  if (words[2] == NULL && !g_str_equal(words[1], "-") &&
      !g_file_test(words[1], G_FILE_TEST_EXISTS)) {
    *status =
        rf_cli_misuse(cli, "expected %s; there is no file “%s”", cli->command->operands, words[1]);
    return NULL;
  }
  if (words[2] == NULL)
    return rf_cli_load_two(cli, words, (const char *const[]){NULL, NULL}, semantics, status);
  if (words[3] == NULL)
    return rf_cli_load(cli, words + 1, semantics, status);
  return rf_cli_load_two(cli, (const char *const[]){words[0], words[2]},
                         (const char *const[]){words[1], words[3]}, semantics, status);
}

static RfExit run(RfCli *cli) {
  RfQuestion question = {
      .related = given.relation, .preorder = given.preorder, .answer_only = !given.pairs};
  RfExit status = RF_EXIT_BAD_INPUT;
  guint64 depth = RF_NONE;
  guint relation = 0;
  g_auto(GStrv) names = rf_relation_names();
  if (!rf_cli_read_choice(cli, "--by", given.by, (const char *const *)names, &relation) ||
      !rf_cli_read_count(cli, "--depth", given.depth, 0, G_MAXINT32, &depth))
    return status;
  g_autoptr(RfModel) model = load(cli, &question.semantics, &status);
  if (model == NULL)
    return status;
  question.budget = rf_cli_budget(cli);
  question.relation = RF_RELATIONS[relation];
  question.depth = (guint)depth;
  g_autoptr(GError) error = NULL;
  g_autoptr(RfVerdict) verdict = rf_compare(model, &question, &error);
  if (verdict == NULL)
    return rf_cli_fail(error);
  guint64 total = 0;
  g_auto(GStrv) pairs = list_pairs(verdict, &total);
  (cli->json ? print_json : print_text)(verdict, pairs, total);
  note_weak(model, question, verdict);
  return rf_cli_conclude(verdict->answer, verdict->stopped);
}

const RfCommand RF_COMMAND_COMPARE = {"compare",
                                      "FILE P Q, or FILE1 FILE2, or FILE1 P FILE2 Q",
                                      3,
                                      "Decide whether two processes behave alike, and say why",
                                      FALSE,
                                      OPTIONS,
                                      run,
                                      TRUE,
                                      .complete_options = list_relations,
                                      .refuses_process = TRUE,
                                      .n_optional = 1,
                                      .takes_hidden = TRUE};
