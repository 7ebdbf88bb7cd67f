/* The labels that a formula names: actions, steps and barbs. */
#include "core/base/error.h"
#include "core/base/quoting.h"
#include "core/logic/formula-parser.h"
#include "core/logic/listed-labels.h"

static gboolean ends_label(const RfToken *token) {
  return strchr(">],.+*)", *token->text) != NULL ||
         g_strv_contains((const char *const[]){"&&", "||", "=>", NULL}, token->text);
}

static void note_literals(RfModel *model, const RfValue *value) {
  if (value->kind == RF_VALUE_INTEGER || value->kind == RF_VALUE_ATOM)
    g_hash_table_add(model->literals, (gpointer)value);
  for (guint i = 0; i < value->n_items; i++)
    note_literals(model, value->items[i]);
}

/* An integer, a name, or anything in brackets. */
static const RfValue *parse_value(RfFormulaParser *parser) {
  const guint start = parser->token->start;
  gint open = 0;
  rf_fp_accept(parser, "-");
  do {
    if (parser->token->kind == RF_TOKEN_END)
      return rf_fp_expected(parser, _("a value"));
    open +=
        (strchr("([", *parser->token->text) != NULL) - (strchr(")]", *parser->token->text) != NULL);
    parser->token++;
  } while (open > 0);
  g_autofree char *text = g_strndup(parser->source->text + start, parser->token[-1].end - start);
  return rf_model_read_value(parser->model, text, &parser->error);
}

/* Other dialects allow names such as “in” and “a-1”, which are no single word here. Makes one token
 * of the longest symbol that the text goes on with. */
static void join_symbol(RfFormulaParser *parser) {
  const char *text = parser->source->text + parser->token->start;
  const char *longest = "";
  for (guint i = 0; i < parser->model->symbols->len; i++) {
    const char *name = ((const RfSymbol *)parser->model->symbols->pdata[i])->name.text;
    if (strlen(name) > strlen(longest) && g_str_has_prefix(text, name) &&
        strlen(name) >= parser->token->end - parser->token->start)
      longest = name;
  }
  const guint end = parser->token->start + (guint)strlen(longest);
  RfToken *last = parser->token;
  while (last->end < end)
    last++;
  if (*longest == '\0' || last->end != end)
    return;
  *last = (RfToken){RF_TOKEN_WORD, parser->token->start, end, longest};
  parser->token = last;
}

/* Any name may stand in quotes. That of a label in an .aut file has them already. */
static const char *parse_symbol(RfFormulaParser *parser) {
  const gboolean is_native = parser->model->dialect->is_native;
  if (!is_native)
    join_symbol(parser);
  const RfToken *token = parser->token;
  if (token->kind != RF_TOKEN_WORD && token->kind != RF_TOKEN_STRING &&
      (is_native || token->kind != RF_TOKEN_NAME))
    return rf_fp_expected(parser, _("a symbol"));
  parser->token++;
  g_autofree char *plain =
      token->kind == RF_TOKEN_STRING
          ? rf_string_unescape(parser->source->text + token->start, token->end - token->start)
          : g_strdup(token->bare != NULL ? token->bare : token->text);
  g_autofree char *quoted = rf_string_escape(plain);
  const gboolean is_label = !g_hash_table_contains(parser->model->symbol_by_name, plain) &&
                            g_hash_table_contains(parser->model->symbol_by_name, quoted);
  return rf_store_string(parser->model->store, is_label ? quoted : plain);
}

/* [ "'" ] sym [ "(" value ")" ] | sym ( "!" | "?" ) [ value ] */
static gboolean parse_action(RfFormulaParser *parser, GArray *actions, gboolean in_barb) {
  RfAction action = {.output = rf_fp_accept(parser, "'") || parser->token->bare != NULL};
  const char *name = parse_symbol(parser);
  if (name == NULL)
    return FALSE;
  action.symbol = g_hash_table_lookup(parser->model->symbol_by_name, name);
  if (action.symbol == NULL)
    rf_warn(parser->warnings, _("the model has no symbol “%s”"), name);
  const gboolean marked =
      !in_barb && !action.output &&
      ((action.output = rf_fp_accept(parser, "!")) || rf_fp_accept(parser, "?"));
  if (!in_barb && (g_str_equal(parser->token->text, "(") ||
                   (marked && !ends_label(parser->token) && *parser->token->text != '|')))
    action.value = parse_value(parser);
  if (action.value != NULL && !action.output && action.symbol != NULL) {
    note_literals(parser->model, action.value);
    g_array_append_val(parser->inputs, action);
  }
  if (action.value != NULL && action.value->kind == RF_VALUE_INTEGER)
    parser->model->greatest_asked = MAX(parser->model->greatest_asked, action.value->number);
  g_array_append_val(actions, action);
  return parser->error == NULL;
}

static const RfPattern *keep(const RfFormulaParser *parser, RfPattern pattern) {
  return rf_store_copy(parser->model->store, &pattern, sizeof pattern);
}

static const RfPattern *parse_actions(RfFormulaParser *parser, gboolean is_barb) {
  g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(RfAction));
  while (parse_action(parser, actions, is_barb) && rf_fp_accept(parser, is_barb ? "," : "|"))
    continue;
  const RfPattern pattern = {RF_PATTERN_ACTIONS, actions->len,
                             .actions = rf_store_copy(parser->model->store, actions->data,
                                                      actions->len * sizeof(RfAction))};
  rf_repertoire_check(parser->repertoire, pattern.actions, pattern.n_items, is_barb);
  return keep(parser, pattern);
}

const RfPattern *rf_fp_parse_barb(RfFormulaParser *parser) {
  return parse_actions(parser, TRUE);
}

const RfPattern *rf_fp_combine(RfFormulaParser *parser, RfPatternKind kind,
                               const RfPattern *const *operands, guint n_operands) {
  return keep(parser, (RfPattern){kind, n_operands,
                                  .operands = rf_store_copy(parser->model->store, operands,
                                                            n_operands * sizeof(gpointer))});
}

/* A label of a listing is free text. It may stand in quotes, and must if a sign would end it. */
static const RfPattern *parse_listed_label(RfFormulaParser *parser) {
  const RfToken *first = parser->token;
  for (gint open = 0; open > 0 || !ends_label(parser->token); parser->token++) {
    const char *sign = parser->token->text;
    if (parser->token->kind == RF_TOKEN_END)
      return rf_fp_expected(parser, "“)”");
    if (open == 0 && *sign == '@' && rf_fp_refuse_data(parser))
      return NULL;
    open += sign[1] == '\0' ? (strchr("([{", *sign) != NULL) - (strchr(")]}", *sign) != NULL) : 0;
  }
  if (parser->token == first)
    return rf_fp_expected(parser, _("a label"));
  const char *start = parser->source->text + first->start;
  const gboolean quoted =
      first->kind == RF_TOKEN_STRING &&
      (parser->token == first + 1 || (parser->token == first + 2 && *first[1].text == '?'));
  g_autofree char *text = quoted ? rf_string_unescape(start, first->end - first->start)
                                 : g_strndup(start, parser->token[-1].end - first->start);
  return rf_listed_pattern(parser->model, text, parser->warnings);
}

/* Is the token this @word, all of a label, and no symbol of the model? */
static gboolean accept_word(RfFormulaParser *parser, const char *word) {
  return word != NULL && g_str_equal(parser->token->text, word) && ends_label(parser->token + 1) &&
         !g_hash_table_contains(parser->model->symbol_by_name, word) && rf_fp_accept(parser, word);
}

/* "-" | "true" | "false" | "tau" | action { "|" action }; nothing at all is "tau" too */
const RfPattern *rf_fp_parse_label(RfFormulaParser *parser) {
  const RfModel *model = parser->model;
  const char *text = rf_fp_token_text(parser);
  if (g_str_equal(text, "->")) {
    parser->half_taken = TRUE;
    return rf_fp_combine(parser, RF_PATTERN_OTHER, NULL, 0);
  }
  if (rf_fp_accept(parser, "-") || accept_word(parser, "true"))
    return rf_fp_combine(parser, RF_PATTERN_OTHER, NULL, 0);
  if (accept_word(parser, "false"))
    return rf_fp_combine(parser, RF_PATTERN_EITHER, NULL, 0);
  if (g_str_equal(text, ">") || g_str_equal(text, "]") || accept_word(parser, model->silent) ||
      (g_str_equal(text, "tau") && (model->dialect->is_native || ends_label(parser->token + 1)) &&
       rf_fp_accept(parser, "tau")))
    return keep(parser, (RfPattern){RF_PATTERN_ACTIONS});
  if (parser->error != NULL ||
      (*text != '\0' && parser->token[1].kind == RF_TOKEN_WORD && rf_fp_refuse_data(parser)))
    return NULL;
  return model->listings->len > 0 ? parse_listed_label(parser) : parse_actions(parser, FALSE);
}
