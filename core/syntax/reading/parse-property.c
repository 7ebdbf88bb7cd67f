/* The grammar of `property`, `task` and `answer` items. */
#include "core/base/quoting.h"
#include "core/syntax/reading/parser.h"

/* From the token at hand up to @end, which it goes on to. */
static RfSpan take_text(RfParser *parser, guint end) {
  const RfSpan first = rf_here(parser);
  parser->at = end;
  return rf_since(parser, first);
}

/* The first of two words that follows what can end a process, outside brackets; else @end. */
static guint find_word(const RfParser *parser, guint end, const char *one, const char *other) {
  gint depth = 0;
  for (guint i = 1; parser->at + i < end; i++) {
    const RfToken *before = rf_peek(parser, i - 1);
    const gboolean is_sign = before->kind == RF_TOKEN_RESERVED && before->text[1] == '\0';
    depth += is_sign
                 ? (strchr("([{", *before->text) != NULL) - (strchr(")]}", *before->text) != NULL)
                 : 0;
    const gboolean may_end = before->kind == RF_TOKEN_NAME || before->kind == RF_TOKEN_INTEGER ||
                             (is_sign && strchr(")]}*", *before->text) != NULL);
    /* In a question, “2 * like” has a const of that name. */
    const gboolean multiplies =
        rf_token_is(before, "*") && i > 1 && !rf_token_is(rf_peek(parser, i - 2), ".");
    if (depth == 0 && may_end && !multiplies &&
        (rf_token_is_word(rf_peek(parser, i), one) || rf_token_is_word(rf_peek(parser, i), other)))
      return parser->at + i;
  }
  return end;
}

/* After the first process: ( "like" | "below" ) process [ "by" relation ] */
static gboolean parse_relation(RfParser *parser, guint end, RfStatedProperty *property) {
  property->preorder = strcmp(rf_advance(parser).text, "below") == 0;
  if (parser->at == end) {
    rf_expected(parser, _("a process"));
    return FALSE;
  }
  property->sides[1] = take_text(parser, find_word(parser, end, "by", "by"));
  if (parser->at == end)
    return TRUE;
  rf_advance(parser);
  if (parser->at == end) {
    rf_expected(parser, _("the name of a relation"));
    return FALSE;
  }
  const RfSpan span = take_text(parser, end);
  g_autofree char *name = rf_span_text(span);
  property->relation = (RfName){rf_store_string(parser->loader->store, name), span};
  return TRUE;
}

/* NULL, with the error reported, unless a string is at hand. */
static const char *parse_string(RfParser *parser, const char *what, const char *hint) {
  if (rf_peek(parser, 0)->kind != RF_TOKEN_STRING) {
    rf_error_hint(rf_expected(parser, what), "%s", hint);
    return NULL;
  }
  const char *quoted = rf_advance(parser).text;
  g_autofree char *text = rf_string_unescape(quoted, strlen(quoted));
  return rf_store_string(parser->loader->store, text);
}

/* question | process relation */
static gboolean parse_claim(RfParser *parser, guint end, RfStatedProperty *property) {
  if (parser->at >= end) {
    rf_expected(parser, _("a question"));
    return FALSE;
  }
  const RfSpan first = take_text(parser, find_word(parser, end, "like", "below"));
  if (parser->at < end) {
    property->sides[0] = first;
    if (!parse_relation(parser, end, property))
      return FALSE;
  }
  property->question = rf_since(parser, first);
  return TRUE;
}

/* string ":" claim */
gboolean rf_parse_property(RfParser *parser, guint end) {
  RfStatedProperty *property = rf_store_new0(parser->loader->store, RfStatedProperty);
  property->name = parse_string(parser, _("a name in quotes"),
                                _("a property reads “property \"Its name\": question;”"));
  if (property->name == NULL || !rf_expect(parser, ":") || !parse_claim(parser, end, property))
    return FALSE;
  g_ptr_array_add(parser->loader->model->properties, property);
  return TRUE;
}

/* After its word: process "from" process */
static void parse_pair(RfParser *parser, guint end, RfStatedProperty *task) {
  const RfSpan first = take_text(parser, find_word(parser, end, "from", "from"));
  if (parser->at + 1 >= end)
    return;
  rf_advance(parser);
  task->sides[0] = first;
  task->sides[1] = take_text(parser, end);
  task->question = rf_since(parser, first);
}

/* string ":" ( "reach" condition | "tell" pair | [ "attack" | "defend" ] process relation ) */
gboolean rf_parse_task(RfParser *parser, guint end) {
  static const char *const words[] = {[RF_TASK_REACH] = "reach", "tell", "attack", "defend"};
  const char *hint = _("a task’s check reads “reach CONDITION”, “P like Q by weak”, “tell P from "
                       "Q”, or “attack” or “defend” before “P like Q by weak”");
  RfStatedProperty *task = rf_store_new0(parser->loader->store, RfStatedProperty);
  task->name = parse_string(parser, _("the task’s words in quotes"), hint);
  if (task->name == NULL || !rf_expect(parser, ":"))
    return FALSE;
  const RfSpan start = rf_here(parser);
  for (RfTaskKind kind = RF_TASK_REACH; kind <= RF_TASK_DEFEND; kind++)
    task->task = rf_token_is_word(rf_peek(parser, 0), words[kind]) ? kind : task->task;
  parser->at += task->task != RF_TASK_WRITE ? 1 : 0;
  if (parser->at < end && task->task == RF_TASK_REACH)
    task->question = take_text(parser, end);
  else if (parser->at < end && task->task == RF_TASK_TELL)
    parse_pair(parser, end, task);
  else if (parser->at < end && !parse_claim(parser, end, task))
    return FALSE;
  if ((task->task == RF_TASK_REACH ? task->question : task->sides[0]).source == NULL) {
    rf_error_hint(rf_loader_report(parser->loader, start, _("this is no check of a task")), "%s",
                  hint);
    return FALSE;
  }
  g_ptr_array_add(parser->loader->model->tasks, task);
  return TRUE;
}

/* integer ":" string ";" */
gboolean rf_parse_answer(RfParser *parser) {
  const char *hint = _("an answer reads “answer 1: \"its text\";”");
  RfStatedAnswer *answer = rf_store_new0(parser->loader->store, RfStatedAnswer);
  parser->at--;
  const RfSpan first = rf_here(parser);
  rf_advance(parser);
  if (rf_peek(parser, 0)->kind != RF_TOKEN_INTEGER) {
    rf_error_hint(rf_expected(parser, _("the number of a task")), "%s", hint);
    return FALSE;
  }
  answer->task = g_ascii_strtoull(rf_advance(parser).text, NULL, 10);
  if (!rf_expect(parser, ":") || parse_string(parser, _("a text in quotes"), hint) == NULL ||
      !rf_expect(parser, ";"))
    return FALSE;
  answer->span = rf_since(parser, first);
  g_ptr_array_add(parser->loader->model->answers, answer);
  return TRUE;
}
