#include "ui/document/workbench.h"

#include "core/base/quoting.h"
#include "core/formats/logics/mu.h"
#include "ui/document/statements.h"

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

/* "agent X", "set S" or "relabel R", if it defines that; else NULL. */
static char *defined_name(RfCommandText statement) {
  g_autofree char *word = rf_text_between(statement.first.start, statement.first.end);
  if (rf_workbench_shows_name(statement.first.start))
    return NULL;
  if (statement.first.kind == RF_CCS_AGENT)
    return g_strconcat("agent ", word, NULL);
  return g_strv_contains((const char *const[]){"agent", "set", "relabel", NULL}, word)
             ? rf_text_between(statement.first.start, rf_ccs_scan(statement.first.end).end)
             : NULL;
}

/* Finds the two arguments in "(" first "," second ")". */
static gboolean split_arguments(const RfSource *source, RfCommandText statement,
                                RfSpan arguments[2], GError **error) {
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

static void read_question(const RfSource *source, const RfMuNames *names, RfCommandText statement,
                          RfProperty *property) {
  const char *command = property->class_name;
  RfSpan arguments[2] = {{0}};
  property->relation = relation_of(command);
  if (g_str_equal(command, "deadlocks")) {
    g_autofree char *title = property->title;
    property->kind = RF_PROPERTY_FORMULA;
    property->title = g_strdup_printf(_("%s finds none"), title);
    property->processes[0] = rf_text_between(statement.first.end, statement.end);
    property->formula = g_strdup(NO_DEADLOCKS);
    return;
  }
  property->kind = property->relation != NULL ? RF_PROPERTY_RELATION : RF_PROPERTY_FORMULA;
  if (!split_arguments(source, statement, arguments, &property->error))
    return;
  for (guint i = 0; i < (property->relation != NULL ? 2 : 1); i++)
    property->processes[i] =
        rf_text_between(source->text + arguments[i].start, source->text + arguments[i].end);
  if (property->relation == NULL)
    property->formula = rf_mu_translate(names, arguments[1], &property->error);
}

/* A statement that lacks its ";" would swallow the question after it. An action may be spelled like
 * a command, but no bracket or agent follows it. Returns a new error, or NULL. */
static GError *find_lost_terminator(const RfSource *source, RfCommandText statement) {
  for (RfLexeme word = rf_ccs_scan(statement.first.end), next; word.end < statement.end;
       word = next) {
    next = rf_ccs_scan(word.end);
    if (*next.start != '(' && next.kind != RF_CCS_AGENT)
      continue;
    g_autofree char *found = rf_text_between(word.start, word.end);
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

/* What a name stands for, so far into the session. */
typedef struct {
  RfCommandText definition;
  const char *changed_by; /* static: a command that Ramify does not run, since then; or NULL */
} Binding;

typedef struct {
  const RfSource *source;
  GPtrArray *properties;
  RfMuNames *names;
  GHashTable *bindings; /* "agent X", "prop P" and so on -> Binding */
  gboolean has_changes;
  gboolean lacks_input;
  guint n_outdated;
} Session;

static gboolean set_binding(Session *session, char *name, Binding binding) {
  session->has_changes |= binding.changed_by != NULL;
  return g_hash_table_insert(session->bindings, name, g_memdup2(&binding, sizeof binding));
}

/* The command that has changed a name which @question uses, or one of its definitions does; or
 * NULL. */
static const char *find_change(const Session *session, RfCommandText question) {
  static const char *const sorts[] = {"agent", "set", "relabel", "prop"};
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(RfCommandText));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_array_append_val(pending, question);
  for (guint i = 0; i < pending->len && session->has_changes; i++) {
    const RfCommandText text = g_array_index(pending, RfCommandText, i);
    for (RfLexeme word = text.first; word.start < text.end; word = rf_ccs_scan(word.end)) {
      for (gsize k = 0; k < G_N_ELEMENTS(sorts) && word.kind == RF_CCS_AGENT; k++) {
        g_autofree char *name =
            g_strdup_printf("%s %.*s", sorts[k], (int)(word.end - word.start), word.start);
        const Binding *binding = g_hash_table_lookup(session->bindings, name);
        if (binding != NULL && binding->changed_by != NULL)
          return binding->changed_by;
        if (binding != NULL && g_hash_table_add(seen, (gpointer)binding))
          g_array_append_val(pending, binding->definition);
      }
    }
  }
  return session->lacks_input ? "input" : NULL;
}

/* An `input` is still in the text only if its file could not be read. */
static void note_change(Session *session, RfCommandText command, RfProperty *property) {
  const RfLexeme next = rf_ccs_scan(command.first.end);
  const RfLexeme bound = *next.start == '(' ? rf_ccs_scan(next.end) : next;
  if (g_str_equal(property->class_name, "min")) {
    set_binding(session, g_strdup_printf("agent %.*s", (int)(bound.end - bound.start), bound.start),
                (Binding){.changed_by = "min"});
  } else if (g_str_equal(property->class_name, "clear")) {
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, session->bindings);
    for (gpointer binding = NULL; g_hash_table_iter_next(&iter, NULL, &binding);)
      ((Binding *)binding)->changed_by = "clear";
    session->has_changes = TRUE;
  } else if (g_str_equal(property->class_name, "input")) {
    session->lacks_input = TRUE;
    refuse(property,
           rf_error_new(
               RF_ERROR_INPUT, rf_lexeme_span(session->source, bound),
               _("this file cannot be read, takes itself in, or passes the limit of %d files"),
               RF_LIMIT_INPUT_FILES));
  }
}

/* FALSE at the limit on questions. */
static gboolean add_command(Session *session, RfCommandText command, const char *word) {
  const RfSpan span = rf_lexeme_span(session->source, command.first);
  g_autoptr(GError) lost = find_lost_terminator(session->source, command);
  if (g_str_equal(word, "prop") && lost == NULL)
    return TRUE;
  g_autofree char *text = rf_text_between(command.first.start, command.end);
  RfProperty *property = rf_properties_add(session->properties, word);
  property->title = rf_shorten(text, TITLE_CHARS);
  property->outdated_at = span.end;
  if (!is_within_limit(session->properties, property, span))
    return FALSE;
  const char *change = can_be_run(word) ? find_change(session, command) : NULL;
  if (lost != NULL)
    refuse(property, g_steal_pointer(&lost));
  else if (change != NULL)
    refuse(property,
           rf_error_new(
               RF_ERROR_LIMIT, span,
               _("this is left unanswered, as it depends on an earlier “%s” that was not run"),
               change));
  else if (can_be_run(word))
    read_question(session->source, session->names, command, property);
  else
    note_change(session, command, property);
  return TRUE;
}

static void add_definition(Session *session, RfCommandText command, const char *word) {
  char *name = defined_name(command);
  if (name != NULL && !set_binding(session, name, (Binding){command}))
    session->n_outdated = session->properties->len;
  if (g_str_equal(word, "prop"))
    set_binding(session, rf_text_between(command.first.start, rf_ccs_scan(command.first.end).end),
                (Binding){command});
  if (g_str_equal(word, "prop") || g_str_equal(word, "set"))
    rf_mu_define(session->names, *word == 's', (guint)(command.first.end - session->source->text));
}

GPtrArray *rf_workbench_questions(const RfSource *source) {
  g_autoptr(GPtrArray) properties = rf_properties_new();
  g_autoptr(RfMuNames) names = rf_mu_names_new(RF_MU_EDINBURGH, source);
  g_autoptr(GHashTable) bindings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  Session session = {source, properties, names, bindings};
  for (RfCommandText command = {.end = source->text}; rf_next_command(&command);) {
    g_autofree char *word = rf_text_between(command.first.start, command.first.end);
    if (rf_workbench_shows_name(command.first.start))
      continue;
    add_definition(&session, command, word);
    if (rf_is_workbench_command(command.first) && *rf_ccs_scan(command.first.end).start != '.' &&
        !add_command(&session, command, word))
      break;
  }
  for (guint i = session.n_outdated; i < properties->len; i++)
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

/* Blanks keep the rest where it is, for the sake of errors. */
GPtrArray *rf_mcf_file_questions(const RfSource *source) {
  GPtrArray *properties = rf_properties_new();
  RfProperty *property = rf_properties_add(properties, "mcf");
  property->kind = RF_PROPERTY_FORMULA;
  property->title = g_path_get_basename(source->name);
  property->formula_file = g_strdup(source->name);
  property->formula = g_strdup(source->text);
  for (char *at = property->formula; *at != '\0'; at++)
    if (*at == '%')
      memset(at, ' ', strcspn(at, "\n"));
    else if (*at == '"' && rf_skip_string(at) != NULL)
      at += rf_skip_string(at) - at - 1;
  char *first = property->formula + strspn(property->formula, " \t\n");
  if (g_str_has_prefix(first, "form") && !g_ascii_isalnum(first[strlen("form")]))
    memset(first, ' ', strlen("form"));
  g_strchomp(property->formula);
  return properties;
}

RfSource *rf_source_in_force(RfSource *source, const RfProperty *property) {
  if (property->outdated_at == 0)
    return rf_source_ref(source);
  g_autoptr(GHashTable) defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *text = g_strdup(source->text);
  for (RfCommandText statement = {.end = source->text}; rf_next_command(&statement);) {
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
  return rf_source_new_like(source, text, source->length);
}
