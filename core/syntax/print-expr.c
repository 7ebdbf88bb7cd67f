/* The printer's part for values and expressions. */
#include "core/syntax/printer.h"

void rf_print_token(RfPrinter *printer, RfRole role, const char *text) {
  if (!printer->stopped)
    printer->stopped = !printer->emit(printer->sink, role, text);
}

static void sign(RfPrinter *printer, const char *text) {
  rf_print_token(printer, RF_ROLE_SIGN, text);
}

void rf_print_value(RfPrinter *printer, const RfValue *value) {
  if (value->kind != RF_VALUE_TUPLE && value->kind != RF_VALUE_LIST) {
    g_autofree char *text = rf_value_to_string(value);
    rf_print_token(printer, RF_ROLE_VALUE, text);
    return;
  }
  sign(printer, value->kind == RF_VALUE_TUPLE ? "(" : "[");
  for (guint i = 0; i < value->n_items && !printer->stopped; i++) {
    if (i > 0)
      sign(printer, ", ");
    rf_print_value(printer, value->items[i]);
  }
  sign(printer, value->kind == RF_VALUE_TUPLE ? ")" : "]");
}

void rf_print_arguments(RfPrinter *printer, const RfValue *value) {
  if (value->kind != RF_VALUE_TUPLE)
    sign(printer, "(");
  rf_print_value(printer, value);
  if (value->kind != RF_VALUE_TUPLE)
    sign(printer, ")");
}

/* How many binders enclose that of @variable, or RF_NONE if it is not being printed. */
static guint binder_level(const RfPrinter *printer, const RfVariable *variable) {
  const RfEnv *link = printer->bound;
  while (link != NULL && link->variable != variable)
    link = link->outer;
  guint level = RF_NONE;
  for (; link != NULL; link = link->outer)
    level++;
  return level;
}

void rf_print_variable(RfPrinter *printer, const RfVariable *variable) {
  g_autofree char *numbered =
      printer->canonical ? g_strdup_printf("_%u", binder_level(printer, variable)) : NULL;
  rf_print_token(printer, RF_ROLE_VARIABLE, numbered != NULL ? numbered : variable->text);
}

typedef struct {
  const RfEnv *bound;
  const RfEnv *values;
} Variables;

static gboolean has_value(const RfVariable *variable, gconstpointer data) {
  const Variables *variables = data;
  return !rf_env_binds(variables->bound, variable) &&
         rf_env_lookup(variables->values, variable) != NULL;
}

/* NULL if @expr is open, or fails: it may stand in a branch that is never taken. */
static const RfValue *closed_value(const RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  RfEvaluator evaluator = {.store = printer->store};
  if (expr->kind == RF_EXPR_VALUE)
    return expr->value;
  return expr->kind != RF_EXPR_RANGE &&
                 rf_expr_all_free(expr, has_value, &(Variables){printer->bound, env})
             ? rf_eval(&evaluator, expr, env, NULL)
             : NULL;
}

static void print_above(RfPrinter *printer, const RfExpr *expr, const RfEnv *env,
                        RfPrecedence loosest);

void rf_print_keyword(RfPrinter *printer, const char *before, const char *word) {
  sign(printer, before);
  rf_print_token(printer, RF_ROLE_KEYWORD, word);
  sign(printer, " ");
}

void rf_print_loop_head(RfPrinter *printer, const RfBinder *binder, const RfExpr *list,
                        const RfEnv *env) {
  for (guint i = 0; i < binder->n_variables; i++) {
    sign(printer, i > 0 ? ", " : binder->n_variables > 1 ? "(" : "");
    rf_print_variable(printer, binder->variables[i]);
  }
  rf_print_keyword(printer, binder->n_variables > 1 ? ") " : " ", "in");
  rf_print_expr(printer, list, env);
}

static void print_comprehension(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  const RfEnv *outer = printer->bound;
  G_GNUC_UNUSED g_autofree RfEnv *links =
      rf_clauses_bind(expr->clauses, expr->n_args - 1, &printer->bound);
  sign(printer, "[");
  rf_print_expr(printer, expr->args[expr->n_args - 1], env);
  for (guint i = 0; i + 1 < expr->n_args; i++) {
    const RfBinder *binder = &expr->clauses[i].binder;
    rf_print_keyword(printer, " ", binder->n_variables > 0 ? "for" : "if");
    if (binder->n_variables > 0)
      rf_print_loop_head(printer, binder, expr->args[i], env);
    else
      rf_print_expr(printer, expr->args[i], env);
  }
  sign(printer, "]");
  printer->bound = outer;
}

static void print_call(RfPrinter *printer, const char *name, const RfExpr *arguments,
                       const RfEnv *env) {
  rf_print_token(printer, RF_ROLE_VALUE, name);
  sign(printer, "(");
  rf_print_exprs(printer, arguments->args, arguments->n_args, env);
  sign(printer, ")");
}

static void print_op(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  const RfOpInfo *info = &RF_OPS[expr->op];
  const RfRole role = g_ascii_isalpha(*info->spelling) ? RF_ROLE_KEYWORD : RF_ROLE_SIGN;
  if (expr->op == RF_OP_INDEX) {
    print_above(printer, expr->args[0], env, RF_BINDS_FUNCTION);
    sign(printer, "[");
    rf_print_expr(printer, expr->args[1], env);
    sign(printer, "]");
  } else if (info->precedence == RF_BINDS_FUNCTION) {
    const RfExpr *first = expr->args[0];
    const gboolean of_several = (expr->op == RF_OP_MIN || expr->op == RF_OP_MAX) &&
                                first->kind == RF_EXPR_LIST && first->n_args > 1;
    print_call(printer, info->spelling, of_several ? first : expr, env);
  } else if (info->arity == 1) {
    rf_print_token(printer, role, info->spelling);
    if (expr->op == RF_OP_NOT)
      sign(printer, " ");
    print_above(printer, expr->args[0], env,
                expr->op == RF_OP_NOT ? RF_BINDS_NOT : RF_BINDS_FUNCTION);
  } else {
    print_above(printer, expr->args[0], env,
                info->precedence + (info->precedence == RF_BINDS_COMPARISON));
    sign(printer, " ");
    rf_print_token(printer, role, info->spelling);
    sign(printer, " ");
    print_above(printer, expr->args[1], env, info->precedence + 1);
  }
}

static void print_open(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  switch (expr->kind) {
  case RF_EXPR_VARIABLE:
    rf_print_variable(printer, expr->variable);
    break;
  case RF_EXPR_CONST:
    rf_print_token(printer, RF_ROLE_VARIABLE, expr->name);
    break;
  case RF_EXPR_OP:
    print_op(printer, expr, env);
    break;
  case RF_EXPR_IF:
    for (guint i = 0; i < expr->n_args; i++) {
      rf_print_keyword(printer, i > 0 ? " " : "", i == 0 ? "if" : i == 1 ? "then" : "else");
      rf_print_expr(printer, expr->args[i], env);
    }
    break;
  case RF_EXPR_CALL:
    print_call(printer, expr->name, expr, env);
    break;
  case RF_EXPR_RANGE:
    rf_print_expr(printer, expr->args[0], env);
    sign(printer, "..");
    rf_print_expr(printer, expr->args[1], env);
    break;
  case RF_EXPR_COMPREHENSION:
    print_comprehension(printer, expr, env);
    break;
  default:
    sign(printer, expr->kind == RF_EXPR_TUPLE ? "(" : "[");
    rf_print_exprs(printer, expr->args, expr->n_args, env);
    sign(printer, expr->kind == RF_EXPR_TUPLE ? ")" : "]");
  }
}

static void print_above(RfPrinter *printer, const RfExpr *expr, const RfEnv *env,
                        RfPrecedence loosest) {
  if (printer->stopped)
    return;
  const RfValue *value = closed_value(printer, expr, env);
  const RfPrecedence own = expr->kind == RF_EXPR_OP   ? RF_OPS[expr->op].precedence
                           : expr->kind == RF_EXPR_IF ? RF_BINDS_IF
                                                      : RF_BINDS_FUNCTION;
  if (value != NULL) {
    rf_print_value(printer, value);
  } else if (own < loosest) {
    sign(printer, "(");
    print_open(printer, expr, env);
    sign(printer, ")");
  } else {
    print_open(printer, expr, env);
  }
}

void rf_print_expr(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  print_above(printer, expr, env, RF_BINDS_IF);
}

void rf_print_exprs(RfPrinter *printer, const RfExpr *const *exprs, guint n_exprs,
                    const RfEnv *env) {
  for (guint i = 0; i < n_exprs; i++) {
    if (i > 0)
      sign(printer, ", ");
    rf_print_expr(printer, exprs[i], env);
  }
}

void rf_print_message(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  const RfValue *value = closed_value(printer, expr, env);
  if (value != NULL) {
    rf_print_arguments(printer, value);
  } else if (expr->kind == RF_EXPR_TUPLE) {
    rf_print_expr(printer, expr, env);
  } else {
    sign(printer, "(");
    rf_print_expr(printer, expr, env);
    sign(printer, ")");
  }
}
