#include "ui/document/workbench.h"

#include "core/base/quoting.h"
#include "core/formats/ccs/read.h"
#include "core/formats/logics/mu.h"

enum { TITLE_CHARS = 200 };

static const struct {
  const char *command;
  const RfRelation *relation;
} RELATIONS[] = {{"eq", &RF_BY_WEAK},
                 {"strongeq", &RF_BY_STRONG},
                 {"cong", &RF_BY_ROOTED_WEAK},
                 {"mayeq", &RF_BY_WEAK_TRACES}};

/* The Workbench's deadlock is a state that can never act visibly again, so a livelock is one. */
static const char NO_DEADLOCKS[] = "[-*] <<not tau>> true";

/* From its first word up to its ";". */
typedef struct {
  RfLexeme first;
  const char *end;
} Statement;

/* Start with `end` at the text. FALSE after the last. */
static gboolean next_statement(Statement *statement) {
  RfLexeme word = rf_ccs_scan(statement->end);
  while (*word.start == ';')
    word = rf_ccs_scan(word.end);
  for (statement->first = word; word.kind != RF_CCS_END && *word.start != ';';
       word = rf_ccs_scan(word.end))
    statement->end = word.end;
  return statement->first.kind != RF_CCS_END;
}

/* Without comments, and with one blank for each gap. */
static char *text_between(const char *start, const char *end) {
  GString *text = g_string_new(NULL);
  for (RfLexeme word = rf_ccs_scan(start); word.end <= end && word.kind != RF_CCS_END;
       word = rf_ccs_scan(start)) {
    if (word.start > start && text->len > 0)
      g_string_append_c(text, ' ');
    g_string_append_len(text, word.start, word.end - word.start);
    start = word.end;
  }
  return g_string_free(text, FALSE);
}

/* "agent X", "set S" or "relabel R", if it defines that; else NULL. */
static char *defined_name(Statement statement) {
  g_autofree char *word = text_between(statement.first.start, statement.first.end);
  if (statement.first.kind == RF_CCS_AGENT)
    return g_strconcat("agent ", word, NULL);
  return g_strv_contains((const char *const[]){"agent", "set", "relabel", NULL}, word)
             ? text_between(statement.first.start, rf_ccs_scan(statement.first.end).end)
             : NULL;
}

/* Finds the two arguments in "(" first "," second ")". */
static gboolean split_arguments(const RfSource *source, Statement statement, RfSpan arguments[2],
                                GError **error) {
  RfLexeme word = rf_ccs_scan(statement.first.end);
  const guint open = (guint)(word.end - source->text);
  gint depth = 0;
  for (; source->text[open - 1] == '(' && statement.end[-1] == ')' && word.end < statement.end;
       word = rf_ccs_scan(word.end)) {
    depth += (strchr("([{", *word.start) != NULL) - (strchr(")]}", *word.start) != NULL);
    if (depth != 1 || *word.start != ',')
      continue;
    arguments[0] = (RfSpan){source, open, (guint)(word.start - source->text)};
    arguments[1] =
        (RfSpan){source, arguments[0].end + 1, (guint)(statement.end - 1 - source->text)};
    return TRUE;
  }
  const RfSpan span = {source, (guint)(statement.first.start - source->text),
                       (guint)(statement.end - source->text)};
  return rf_refuse(error, rf_error_new(RF_ERROR_INPUT, span,
                                       _("this command needs two arguments, in brackets")));
}

static const RfRelation *relation_of(const char *command) {
  for (gsize i = 0; i < G_N_ELEMENTS(RELATIONS); i++)
    if (g_str_equal(command, RELATIONS[i].command))
      return RELATIONS[i].relation;
  return NULL;
}

static gboolean can_be_run(const char *command) {
  return relation_of(command) != NULL ||
         g_strv_contains((const char *const[]){"deadlocks", "checkprop", "cp", NULL}, command);
}

static void read_question(const RfSource *source, const RfMuNames *names, Statement statement,
                          RfProperty *property) {
  const char *command = property->class_name;
  RfSpan arguments[2] = {{0}};
  if (!can_be_run(command))
    return;
  property->relation = relation_of(command);
  if (g_str_equal(command, "deadlocks")) {
    g_autofree char *title = property->title;
    property->kind = RF_PROPERTY_FORMULA;
    property->title = g_strdup_printf(_("%s finds none"), title);
    property->processes[0] = text_between(statement.first.end, statement.end);
    property->formula = g_strdup(NO_DEADLOCKS);
    return;
  }
  property->kind = property->relation != NULL ? RF_PROPERTY_RELATION : RF_PROPERTY_FORMULA;
  if (!split_arguments(source, statement, arguments, &property->error))
    return;
  for (guint i = 0; i < (property->relation != NULL ? 2 : 1); i++)
    property->processes[i] =
        text_between(source->text + arguments[i].start, source->text + arguments[i].end);
  if (property->relation == NULL)
    property->formula = rf_mu_translate(names, arguments[1], &property->error);
}

/* A statement that lacks its ";" would swallow the question after it. An action may be spelled like
 * a command, but no bracket or agent follows it. Returns a new error, or NULL. */
static GError *find_lost_terminator(const RfSource *source, Statement statement) {
  for (RfLexeme word = rf_ccs_scan(statement.first.end), next; word.end < statement.end;
       word = next) {
    next = rf_ccs_scan(word.end);
    if (*next.start != '(' && next.kind != RF_CCS_AGENT)
      continue;
    g_autofree char *found = text_between(word.start, word.end);
    if (!can_be_run(found))
      continue;
    g_autofree char *wanted = rf_quote(";");
    return rf_error_expected(rf_lexeme_span(source, word), wanted, found);
  }
  return NULL;
}

/* It takes @error. The kind makes the question count as failed, rather than as not run. */
static void refuse(RfProperty *property, GError *error) {
  property->kind = RF_PROPERTY_FORMULA;
  property->error = error;
}

/* FALSE if it has been refused, and so must be the last. */
static gboolean is_within_limit(const GPtrArray *properties, RfProperty *property, RfSpan span) {
  if (properties->len <= RF_LIMIT_QUESTIONS)
    return TRUE;
  refuse(property,
         rf_error_new(RF_ERROR_LIMIT, span, _("the file asks more than the limit of %d questions"),
                      RF_LIMIT_QUESTIONS));
  return FALSE;
}

GPtrArray *rf_workbench_questions(const RfSource *source) {
  g_autoptr(GPtrArray) properties = rf_properties_new();
  g_autoptr(RfMuNames) names = rf_mu_names_new(RF_MU_EDINBURGH, source);
  g_autoptr(GHashTable) defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint n_outdated = 0;
  for (Statement statement = {.end = source->text}; next_statement(&statement);) {
    const RfLexeme first = statement.first;
    const RfSpan span = rf_lexeme_span(source, first);
    g_autofree char *word = text_between(first.start, first.end);
    char *name = defined_name(statement);
    if (name != NULL && !g_hash_table_add(defined, name))
      n_outdated = properties->len;
    if (g_str_equal(word, "prop") || g_str_equal(word, "set"))
      rf_mu_define(names, *word == 's', span.end);
    if (!rf_is_workbench_command(first) || *rf_ccs_scan(first.end).start == '.')
      continue;
    g_autoptr(GError) lost = find_lost_terminator(source, statement);
    if (g_str_equal(word, "prop") && lost == NULL)
      continue;
    g_autofree char *text = text_between(first.start, statement.end);
    RfProperty *property = rf_properties_add(properties, word);
    property->title = rf_shorten(text, TITLE_CHARS);
    property->outdated_at = span.end;
    if (!is_within_limit(properties, property, span))
      break;
    if (lost == NULL)
      read_question(source, names, statement, property);
    else
      refuse(property, g_steal_pointer(&lost));
  }
  for (guint i = n_outdated; i < properties->len; i++)
    ((RfProperty *)properties->pdata[i])->outdated_at = 0;
  return properties->len > 0 ? g_steal_pointer(&properties) : NULL;
}

GPtrArray *rf_mu_file_questions(const RfSource *source) {
  GPtrArray *properties = rf_properties_new();
  g_autoptr(RfMuNames) names = rf_mu_names_new(RF_MU_CWB_NC, source);
  g_autoptr(GArray) props = rf_mu_define_all(names);
  GError *stray = rf_mu_check_opening(names);
  if (stray != NULL) {
    RfProperty *property = rf_properties_add(properties, "prop");
    property->title = g_path_get_basename(source->name);
    refuse(property, stray);
  }
  for (guint i = 0; i < props->len; i++) {
    const RfSpan name = g_array_index(props, RfSpan, i);
    RfProperty *property = rf_properties_add(properties, "prop");
    property->kind = RF_PROPERTY_FORMULA;
    property->title = g_strndup(source->text + name.start, name.end - name.start);
    if (!is_within_limit(properties, property, name))
      break;
    property->formula = rf_mu_translate_prop(names, name, &property->error);
  }
  return properties;
}

RfSource *rf_source_in_force(RfSource *source, const RfProperty *property) {
  if (property->outdated_at == 0)
    return rf_source_ref(source);
  g_autoptr(GHashTable) defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *text = g_strdup(source->text);
  for (Statement statement = {.end = source->text}; next_statement(&statement);) {
    g_autofree char *name = defined_name(statement);
    const gsize start = (gsize)(statement.first.start - source->text);
    if (name != NULL && start < property->outdated_at)
      g_hash_table_add(defined, g_steal_pointer(&name));
    /* Blanks keep the lines where they are, for the sake of errors. */
    for (gsize i = start;
         name != NULL && g_hash_table_contains(defined, name) && source->text + i < statement.end;
         i++)
      text[i] = text[i] == '\n' ? '\n' : ' ';
  }
  RfSource *earlier = rf_source_new(source->name, text, source->length);
  earlier->ending = source->ending;
  earlier->dialect = source->dialect;
  return earlier;
}
