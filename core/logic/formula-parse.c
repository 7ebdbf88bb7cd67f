/* The grammar of formulas. */
#include "core/base/error.h"
#include "core/logic/formula-parser.h"
#include "core/semantics/range.h"

typedef struct {
  const char *name;
  const struct Definition *definition; /* or NULL */
} Binder;

/* A variable whose binder is still open. */
typedef struct {
  guint binder;
  gboolean negated; /* within as much of the formula as has been read */
  RfSpan span;
} Use;

/* X max= F; Each use reads F anew, as "max X. F". */
typedef struct Definition {
  RfFormulaKind kind;
  RfToken *body;
} Definition;

static const RfFormula *parse_formula(RfFormulaParser *parser);
static const RfFormula *parse_unary(RfFormulaParser *parser);

/* After "<" or "[": [ again ] regex closing [ again ] unary */
static const RfFormula *parse_modality(RfFormulaParser *parser, RfFormulaKind kind) {
  const guint depth = parser->depth;
  const char *closing = kind == RF_FORMULA_DIAMOND ? ">" : "]";
  const RfFormula modality = {kind, rf_fp_accept(parser, kind == RF_FORMULA_DIAMOND ? "<" : "[")};
  /* A plain modality is one level, which has been counted. */
  parser->depth--;
  const RfRegex *regex = rf_fp_parse_regex(parser, modality, '+');
  const gboolean closed =
      rf_fp_expect(parser, closing) && (!modality.weak || rf_fp_expect(parser, closing));
  const RfFormula *formula = closed ? rf_fp_apply(parser, regex, parse_unary(parser)) : NULL;
  parser->depth = depth;
  return formula;
}

/* @formula has made the uses from @first on. */
static const RfFormula *negate(RfFormulaParser *parser, const RfFormula *formula, guint first) {
  for (guint i = first; i < parser->uses->len; i++)
    g_array_index(parser->uses, Use, i).negated ^= TRUE;
  return rf_fp_make(parser, (RfFormula){RF_FORMULA_NOT, .left = formula});
}

static const RfFormula *parse_bound(RfFormulaParser *parser, RfFormulaKind kind, Binder binder) {
  guint kept = parser->uses->len;
  g_array_append_val(parser->binders, binder);
  const RfFormula *body = parse_formula(parser);
  g_array_set_size(parser->binders, parser->binders->len - 1);
  for (guint i = kept; i < parser->uses->len; i++) {
    const Use use = g_array_index(parser->uses, Use, i);
    if (use.binder < parser->binders->len)
      g_array_index(parser->uses, Use, kept++) = use;
    else if (use.negated && parser->error == NULL)
      parser->error = rf_error_new(
          RF_ERROR_INPUT, use.span,
          _("“%s” stands under an odd number of negations, so its fixed point need not exist"),
          binder.name);
  }
  g_array_set_size(parser->uses, kept);
  return rf_fp_make(parser, (RfFormula){kind, .left = body, .name = binder.name});
}

/* After "min" or "max": name "." formula */
static const RfFormula *parse_fixed_point(RfFormulaParser *parser, RfFormulaKind kind) {
  const Binder binder = {parser->token->text};
  if (parser->token->kind != RF_TOKEN_NAME && parser->token->kind != RF_TOKEN_WORD)
    return rf_fp_expected(parser, _("a name"));
  parser->token++;
  if (g_str_equal(parser->token->text, "("))
    parser->error = rf_error_new(RF_ERROR_INPUT, rf_fp_here(parser),
                                 _("a fixed point here cannot have mCRL2’s data as parameters"));
  return rf_fp_expect(parser, ".") ? parse_bound(parser, kind, binder) : NULL;
}

static const RfFormula *parse_defined(RfFormulaParser *parser, const char *name,
                                      const Definition *definition) {
  RfToken *after = parser->token + 1;
  parser->token = definition->body;
  const RfFormula *formula = parse_bound(parser, definition->kind, (Binder){name, definition});
  if (parser->token->kind != RF_TOKEN_END)
    rf_fp_expect(parser, ";");
  parser->token = after;
  return parser->error == NULL ? formula : NULL;
}

/* Nested binders say which of a least and a greatest fixed point comes first; equations do not. */
static gboolean is_in_mixed_cycle(const RfFormulaParser *parser, guint binder) {
  const Definition *own = g_array_index(parser->binders, Binder, binder).definition;
  for (guint i = binder + 1; own != NULL && i < parser->binders->len; i++) {
    const Definition *other = g_array_index(parser->binders, Binder, i).definition;
    if (other != NULL && other->kind != own->kind)
      return TRUE;
  }
  return FALSE;
}

/* Counted from 1; 0 if there is none. */
static guint find_binder(const RfFormulaParser *parser, const char *name) {
  guint found = parser->binders->len;
  while (found > 0 && g_array_index(parser->binders, Binder, found - 1).name != name)
    found--;
  return found;
}

static const RfFormula *parse_variable(RfFormulaParser *parser) {
  const char *name = parser->token->text;
  const Definition *definition = g_hash_table_lookup(parser->definitions, name);
  const guint found = find_binder(parser, name);
  if (found == 0 && definition != NULL)
    return parse_defined(parser, name, definition);
  if (found == 0 && (rf_fp_accept(parser, "T") || rf_fp_accept(parser, "F")))
    return rf_fp_make(parser, (RfFormula){*name == 'T' ? RF_FORMULA_TRUE : RF_FORMULA_FALSE});
  if (found == 0)
    parser->error = rf_error_hint(
        rf_error_new(RF_ERROR_INPUT, rf_fp_here(parser), _("“%s” is not defined"), name),
        _("bind it by “min %s.” or “max %s.”"), name, name);
  else if (is_in_mixed_cycle(parser, found - 1))
    parser->error = rf_error_new(
        RF_ERROR_INPUT, rf_fp_here(parser),
        _("“%s” is in a cycle of both “min=” and “max=”, which has no one meaning"), name);
  else
    g_array_append_vals(parser->uses, &(Use){found - 1, FALSE, rf_fp_here(parser)}, 1);
  parser->token++;
  return rf_fp_make(parser, (RfFormula){RF_FORMULA_VARIABLE, .name = name});
}

static const RfFormula *parse_atom(RfFormulaParser *parser) {
  static const char *const words[][2] = {[RF_FORMULA_TRUE] = {"true", "tt"},
                                         [RF_FORMULA_FALSE] = {"false", "ff"},
                                         [RF_FORMULA_IDLE] = {"idle", "idle"},
                                         [RF_FORMULA_STUCK] = {"stuck", "stuck"}};
  if (parser->error == NULL && find_binder(parser, parser->token->text) > 0)
    return parse_variable(parser);
  for (RfFormulaKind kind = 0; kind < G_N_ELEMENTS(words); kind++)
    if (rf_fp_accept(parser, words[kind][0]) || rf_fp_accept(parser, words[kind][1]))
      return rf_fp_make(parser, (RfFormula){kind});
  if (rf_fp_accept(parser, "holds"))
    return rf_fp_parse_holds(parser);
  if (parser->given != NULL && (rf_fp_accept(parser, "E") || rf_fp_accept(parser, "F")))
    return rf_fp_make(
        parser,
        (RfFormula){RF_FORMULA_HOLDS, .condition = parser->given[*parser->token[-1].text - 'E']});
  if (rf_fp_accept(parser, "{")) {
    const RfPattern *barb = rf_fp_parse_barb(parser);
    rf_fp_expect(parser, "}");
    return rf_fp_make(parser, (RfFormula){RF_FORMULA_BARB, FALSE, barb});
  }
  if (rf_fp_accept(parser, "(")) {
    const RfFormula *inner = parse_formula(parser);
    return rf_fp_expect(parser, ")") ? inner : NULL;
  }
  return !rf_fp_refuse_data(parser) && parser->token->kind == RF_TOKEN_NAME
             ? parse_variable(parser)
             : rf_fp_expected(parser, _("a formula"));
}

static const RfFormula *parse_unary(RfFormulaParser *parser) {
  const RfFormula *formula = NULL;
  rf_fp_enter(parser);
  if (rf_fp_accept(parser, "not") || rf_fp_accept(parser, "!")) {
    const guint first = parser->uses->len;
    formula = negate(parser, parse_unary(parser), first);
  } else if (rf_fp_accept(parser, "<") || rf_fp_accept(parser, "[")) {
    formula = parse_modality(parser,
                             *parser->token[-1].text == '<' ? RF_FORMULA_DIAMOND : RF_FORMULA_BOX);
  } else if (rf_fp_accept(parser, "min") || rf_fp_accept(parser, "mu")) {
    formula = parse_fixed_point(parser, RF_FORMULA_MIN);
  } else if (rf_fp_accept(parser, "max") || rf_fp_accept(parser, "nu")) {
    formula = parse_fixed_point(parser, RF_FORMULA_MAX);
  } else {
    formula = parse_atom(parser);
  }
  parser->depth--;
  return formula;
}

static const RfFormula *parse_joined(RfFormulaParser *parser, RfFormulaKind kind) {
  const RfFormula *formula =
      kind == RF_FORMULA_OR ? parse_joined(parser, RF_FORMULA_AND) : parse_unary(parser);
  const guint depth = parser->depth;
  for (; rf_fp_accept(parser, kind == RF_FORMULA_OR ? "or" : "and") ||
         rf_fp_accept(parser, kind == RF_FORMULA_OR ? "||" : "&&");
       parser->depth++) {
    const RfFormula *right =
        kind == RF_FORMULA_OR ? parse_joined(parser, RF_FORMULA_AND) : parse_unary(parser);
    formula = rf_fp_make(parser, (RfFormula){kind, .left = formula, .right = right});
  }
  parser->depth = depth;
  return formula;
}

/* disjunction [ "=>" formula ] */
static const RfFormula *parse_formula(RfFormulaParser *parser) {
  const guint first = parser->uses->len;
  const RfFormula *formula = parse_joined(parser, RF_FORMULA_OR);
  if (!rf_fp_accept(parser, "=>"))
    return formula;
  const RfFormula *premise = negate(parser, formula, first);
  const RfFormula *conclusion = rf_fp_enter(parser) ? parse_formula(parser) : NULL;
  parser->depth--;
  return rf_fp_make(parser, (RfFormula){RF_FORMULA_OR, .left = premise, .right = conclusion});
}

static gboolean starts_definition(const RfToken *token) {
  return token->kind == RF_TOKEN_NAME &&
         (g_ascii_strcasecmp(token[1].text, "min") == 0 ||
          g_ascii_strcasecmp(token[1].text, "max") == 0) &&
         g_str_equal(token[2].text, "=");
}

/* statement { ";" statement }, each a definition, the formula, or empty. With no formula, the first
 * name that is defined is meant. Returns the token to start from. */
static RfToken *find_definitions(RfFormulaParser *parser) {
  RfToken *formula = NULL;
  RfToken *first = parser->token;
  while (parser->error == NULL && parser->token->kind != RF_TOKEN_END) {
    RfToken *start = parser->token;
    if (rf_fp_accept(parser, ";"))
      continue;
    if (starts_definition(start)) {
      const Definition definition = {g_ascii_strcasecmp(start[1].text, "min") == 0 ? RF_FORMULA_MIN
                                                                                   : RF_FORMULA_MAX,
                                     start + 3};
      if (!g_hash_table_insert(parser->definitions, (gpointer)start->text,
                               g_memdup2(&definition, sizeof definition)))
        parser->error = rf_error_new(RF_ERROR_INPUT, rf_fp_here(parser), _("“%s” is defined twice"),
                                     start->text);
    } else if (formula != NULL) {
      rf_fp_expected(parser, _("a definition such as “X max= F;”"));
    } else {
      formula = start;
    }
    while (parser->token->kind != RF_TOKEN_END && !g_str_equal(parser->token->text, ";"))
      parser->token++;
  }
  return formula != NULL ? formula : first;
}

static const RfFormula *parse_statements(RfFormulaParser *parser) {
  RfToken *start = find_definitions(parser);
  if (parser->error != NULL)
    return NULL;
  parser->token = start;
  if (starts_definition(start))
    return parse_variable(parser);
  const RfFormula *formula = parse_formula(parser);
  if (parser->token->kind != RF_TOKEN_END && !rf_fp_accept(parser, ";"))
    rf_fp_expected(parser, _("the end of the formula"));
  return formula;
}

/* An input that exploring would never try would make the formula false for no good reason. */
static GError *check_input(const RfModel *model, const RfAction *input) {
  g_autoptr(GPtrArray) range =
      rf_symbol_has_value(input->symbol) ? rf_range_values(model, input->symbol, NULL) : NULL;
  if (range == NULL || input->symbol->has_ranged_inputs ||
      g_ptr_array_find(range, input->value, NULL))
    return NULL;
  g_autofree char *value = rf_value_describe(input->value);
  g_autofree char *values = rf_range_describe(model, input->symbol);
  return rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("%s is outside the range of “%s”, which is %s"),
                      value, input->symbol->name.text, values);
}

/* "can-finish", or "can-offer f, 'g" */
static char *expand_recipe(const char *text) {
  for (const RfRecipe *recipe = RF_RECIPES; recipe->name != NULL; recipe++) {
    const char *rest = g_str_has_prefix(text, recipe->name) ? text + strlen(recipe->name) : NULL;
    if (rest == NULL || (*rest != '\0') != (strstr(recipe->text, "%s") != NULL))
      continue;
    g_autofree char *barb =
        strchr(rest, '{') != NULL ? g_strdup(rest) : g_strconcat("{", rest, "}", NULL);
    GString *expanded = g_string_new(recipe->text);
    g_string_replace(expanded, "%s", barb, 1);
    return g_string_free(expanded, FALSE);
  }
  return g_strdup(text);
}

/* mCRL2's signs, each of which the lexer has taken for two. */
static void join_signs(GArray *tokens) {
  static const char *const signs[] = {"&&", "||", "=>"};
  RfToken *all = &g_array_index(tokens, RfToken, 0);
  guint kept = 0;
  for (guint i = 0; i < tokens->len; i++, kept++) {
    all[kept] = all[i];
    for (gsize k = 0; k < G_N_ELEMENTS(signs) && all[i].kind != RF_TOKEN_END; k++) {
      if (all[kept].text[0] == signs[k][0] && all[i + 1].text[0] == signs[k][1] &&
          all[i + 1].end == all[kept].start + 2) {
        all[kept] = (RfToken){RF_TOKEN_RESERVED, all[kept].start, all[kept].start + 2, signs[k]};
        i++;
        break;
      }
    }
  }
  g_array_set_size(tokens, kept);
}

/* As one way out among others, as in deadlock-free, `idle` does no harm where it cannot hold. */
static gboolean rests_on_idle(const RfFormula *formula, gboolean is_alternative) {
  if (formula == NULL || formula->kind == RF_FORMULA_IDLE)
    return formula != NULL && !is_alternative;
  /* The `or` that a starred modality makes is no choice of the user's. */
  const gboolean offers_choice =
      formula->kind == RF_FORMULA_OR && !(formula->right->kind == RF_FORMULA_DIAMOND &&
                                          formula->right->left->kind == RF_FORMULA_VARIABLE);
  return rests_on_idle(formula->left, offers_choice) ||
         rests_on_idle(formula->right, offers_choice);
}

/* With @given, @text is the formula of a question. */
static const RfFormula *parse_text(RfModel *model, RfSpan text, const RfCondition *const *given,
                                   GPtrArray *warnings, GError **error) {
  const RfSource *source = text.source;
  /* In other dialects a “#” may be part of a name. */
  g_autofree char *plain =
      !model->dialect->is_native ? g_strdelimit(g_strdup(source->text), "#", '_') : NULL;
  g_autoptr(GArray) tokens = rf_tokenize_span(
      (RfSpan){plain != NULL ? &(RfSource){.text = plain} : source, text.start, text.end},
      model->store);
  join_signs(tokens);
  g_autoptr(GArray) binders = g_array_new(FALSE, FALSE, sizeof(Binder));
  g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(Use));
  g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(RfAction));
  g_autoptr(GHashTable) definitions = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  g_autoptr(RfRepertoire) repertoire = rf_repertoire_new(model, warnings);
  RfFormulaParser parser = {
      model,      source, &g_array_index(tokens, RfToken, 0), binders,       uses, warnings,
      repertoire, inputs, .definitions = definitions,         .given = given};
  const RfCondition *conditions[2] = {NULL, NULL};
  const char *meaning = given == NULL ? rf_fp_parse_question(&parser, conditions) : NULL;
  if (meaning != NULL && parser.error == NULL) {
    g_autoptr(RfSource) own = rf_source_new(source->name, meaning, strlen(meaning));
    return parse_text(model, (RfSpan){own, 0, own->length}, conditions, NULL, error);
  }
  const RfFormula *formula = parse_statements(&parser);
  for (guint i = 0; i < inputs->len && parser.error == NULL; i++)
    parser.error = check_input(model, &g_array_index(inputs, RfAction, i));
  if (parser.error != NULL)
    return rf_fail(error, parser.error);
  if (rests_on_idle(formula, FALSE))
    rf_repertoire_check_idle(repertoire);
  return formula;
}

const RfFormula *rf_formula_parse(RfModel *model, const char *text, const char *name,
                                  GPtrArray *warnings, GError **error) {
  const RfDialect *dialect = model->dialect;
  g_autofree char *translated =
      dialect->translate_formula != NULL ? dialect->translate_formula(text) : NULL;
  g_autofree char *expanded = expand_recipe(translated != NULL ? translated : text);
  const RfSource *source =
      rf_model_keep_text(model, name != NULL ? name : "<formula>", expanded, error);
  const RfFormula *formula =
      source != NULL ? parse_text(model, (RfSpan){source, 0, source->length}, NULL, warnings, error)
                     : NULL;
  if (source != NULL && formula == NULL && error != NULL && *error != NULL)
    rf_hint_at_foreign_form(*error, source->text);
  return formula;
}

const RfFormula *rf_formula_parse_span(RfModel *model, RfSpan text, GPtrArray *warnings,
                                       GError **error) {
  g_autofree char *written = rf_span_text(text);
  g_autofree char *expanded = expand_recipe(written);
  if (!g_str_equal(written, expanded))
    return rf_formula_parse(model, written, NULL, warnings, error);
  const RfFormula *formula = parse_text(model, text, NULL, warnings, error);
  if (formula == NULL && error != NULL && *error != NULL)
    rf_hint_at_foreign_form(*error, text.source->text);
  return formula;
}
