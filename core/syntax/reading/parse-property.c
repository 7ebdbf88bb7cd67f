/* The grammar of `property` items. */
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

/* string ":" ( question | process relation ) */
gboolean rf_parse_property(RfParser *parser, guint end) {
  RfStore *store = parser->loader->store;
  if (rf_peek(parser, 0)->kind != RF_TOKEN_STRING) {
    rf_error_hint(rf_expected(parser, _("a name in quotes")),
                  _("a property reads “property \"Its name\": question;”"));
    return FALSE;
  }
  const char *quoted = rf_advance(parser).text;
  g_autofree char *name = rf_string_unescape(quoted, strlen(quoted));
  if (!rf_expect(parser, ":"))
    return FALSE;
  if (parser->at >= end) {
    rf_expected(parser, _("a question"));
    return FALSE;
  }
  RfStatedProperty *property = rf_store_new0(store, RfStatedProperty);
  const RfSpan first = take_text(parser, find_word(parser, end, "like", "below"));
  if (parser->at < end) {
    property->sides[0] = first;
    if (!parse_relation(parser, end, property))
      return FALSE;
  }
  property->name = rf_store_string(store, name);
  property->question = rf_since(parser, first);
  g_ptr_array_add(parser->loader->model->properties, property);
  return TRUE;
}
