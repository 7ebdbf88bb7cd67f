/* The grammar of a `view`. It is read after the rest of its file, whose definitions it names. */
#include "core/base/limits.h"
#include "core/base/quoting.h"
#include "core/syntax/reading/parser.h"

static const char *const LOOKS[] = {"colour", "label", "disc", "arrow", "hidden", NULL};

static gboolean accept_word(RfParser *parser, const char *word) {
  const gboolean is_there = rf_token_is_word(rf_peek(parser, 0), word);
  parser->at += is_there ? 1 : 0;
  return is_there;
}

static guint accept_colour(RfParser *parser) {
  for (guint colour = 0; colour < RF_N_COLOURS; colour++)
    if (accept_word(parser, RF_COLOUR_NAMES[colour]) ||
        (g_str_equal(RF_COLOUR_NAMES[colour], "grey") && accept_word(parser, "gray")))
      return colour;
  return RF_NONE;
}

static gboolean refuse_look(RfParser *parser) {
  g_autoptr(GPtrArray) words = g_ptr_array_new();
  for (gsize i = 0; LOOKS[i] != NULL; i++)
    g_ptr_array_add(words, (gpointer)LOOKS[i]);
  for (guint i = 0; i < RF_N_COLOURS; i++)
    g_ptr_array_add(words, (gpointer)RF_COLOUR_NAMES[i]);
  g_autofree char *colours = g_strjoinv(", ", (GStrv)RF_COLOUR_NAMES);
  rf_error_suggest(
      rf_error_hint(rf_expected(parser, _("a look")),
                    _("write “colour e”, “label e”, “disc”, “arrow n[e]”, “hidden”, or one of %s"),
                    colours),
      rf_peek(parser, 0)->text, words);
  return FALSE;
}

/* a colour | "colour" expr | "label" expr | "disc" | "arrow" vertex | "hidden" */
static gboolean parse_look(RfParser *parser, RfViewRule *rule, GPtrArray *arrows) {
  const RfSpan place = rf_here(parser);
  const guint colour = accept_colour(parser);
  if (colour != RF_NONE || accept_word(parser, "colour") || accept_word(parser, "color")) {
    if (rule->colour != RF_NONE || rule->colour_by != NULL)
      rf_loader_report(parser->loader, place, _("this rule has a colour already"));
    rule->colour = colour;
    return colour != RF_NONE || (rule->colour_by = rf_parse_expr(parser)) != NULL;
  }
  if (accept_word(parser, "label")) {
    if (rule->label != NULL)
      rf_error_hint(rf_loader_report(parser->loader, place, _("this rule has a label already")),
                    _("join texts with concat(a, b)"));
    return (rule->label = rf_parse_expr(parser)) != NULL;
  }
  if (accept_word(parser, "arrow")) {
    g_ptr_array_add(arrows, (gpointer)rf_parse_vertex(parser));
    return arrows->pdata[arrows->len - 1] != NULL;
  }
  if (accept_word(parser, "disc"))
    return rule->disc = TRUE;
  if (accept_word(parser, "hidden"))
    return rule->hidden = TRUE;
  return refuse_look(parser);
}

/* ( "*" | pattern ) [ "if" expr ] ":" look { "," look } */
static gboolean parse_rule(RfParser *parser, GPtrArray *rules) {
  RfViewRule *rule = rf_store_new0(parser->loader->store, RfViewRule);
  g_autoptr(GPtrArray) arrows = g_ptr_array_new();
  const RfSpan first = rf_here(parser);
  rule->colour = RF_NONE;
  if ((!rf_accept(parser, "*") && (rule->pattern = rf_parse_pattern(parser)) == NULL) ||
      (rf_accept(parser, "if") && (rule->guard = rf_parse_expr(parser)) == NULL))
    return FALSE;
  rule->head = rf_since(parser, first);
  if (!rf_expect(parser, ":"))
    return FALSE;
  do {
    if (!parse_look(parser, rule, arrows))
      return FALSE;
  } while (rf_accept(parser, ","));
  rule->arrows = rf_keep(parser, arrows, &rule->n_arrows);
  g_ptr_array_add(rules, rule);
  return TRUE;
}

/* string ":" expr */
static gboolean parse_watch(RfParser *parser, GPtrArray *all) {
  if (rf_peek(parser, 0)->kind != RF_TOKEN_STRING) {
    rf_error_hint(rf_expected(parser, _("a name in quotes")),
                  _("a watch reads “watch \"Its name\": value;”"));
    return FALSE;
  }
  const char *quoted = rf_advance(parser).text;
  g_autofree char *name = rf_string_unescape(quoted, strlen(quoted));
  RfWatched *watched = rf_store_new0(parser->loader->store, RfWatched);
  *watched = (RfWatched){rf_store_string(parser->loader->store, name),
                         rf_expect(parser, ":") ? rf_parse_expr(parser) : NULL};
  if (watched->expr != NULL)
    g_ptr_array_add(all, watched);
  return watched->expr != NULL;
}

static gboolean is_at_end(const RfParser *parser) {
  return rf_sees(parser, "}") || rf_peek(parser, 0)->kind == RF_TOKEN_END;
}

/* { ( "watch" watch | rule ) ";" } */
void rf_parse_view(const RfParser *file, guint start) {
  RfModel *model = file->loader->model;
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  /* Without the model, its literals do not join the default range, which would change behaviour. */
  RfLoader loader = *file->loader;
  loader.model = NULL;
  RfParser parser = {&loader,        file->source,        file->tokens, start, .scope = file->scope,
                     .asked = model, .patterns = patterns};
  while (!is_at_end(&parser) && loader.errors->len < RF_LIMIT_ERRORS) {
    const gboolean is_read = accept_word(&parser, "watch") ? parse_watch(&parser, model->watched)
                                                           : parse_rule(&parser, model->view);
    if (!is_read || !(is_at_end(&parser) || rf_expect(&parser, ";")))
      while (!is_at_end(&parser) && !rf_accept(&parser, ";"))
        parser.at++;
    g_ptr_array_set_size(parser.scope, 0);
    parser.depth = 0;
  }
}
