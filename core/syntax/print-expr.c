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

static gboolean is_closed(const RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  if (expr->kind == RF_EXPR_VARIABLE)
    return binder_level(printer, expr->variable) == RF_NONE &&
           rf_env_lookup(env, expr->variable) != NULL;
  for (guint i = expr->n_args; i-- > 0;)
    if (!is_closed(printer, expr->args[i], env))
      return FALSE;
  return TRUE;
}

/* NULL if @expr is open, or fails: it may stand in a branch that is never taken. */
static const RfValue *closed_value(const RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  RfEvaluator evaluator = {.store = printer->store};
  if (expr->kind == RF_EXPR_VALUE)
    return expr->value;
  return is_closed(printer, expr, env) ? rf_eval(&evaluator, expr, env, NULL) : NULL;
}

static void print_above(RfPrinter *printer, const RfExpr *expr, const RfEnv *env,
                        RfPrecedence loosest);

static void print_op(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  const RfOpInfo *info = &RF_OPS[expr->op];
  const RfRole role = g_ascii_isalpha(*info->spelling) ? RF_ROLE_KEYWORD : RF_ROLE_SIGN;
  if (info->precedence == RF_BINDS_FUNCTION) {
    rf_print_token(printer, RF_ROLE_VALUE, info->spelling);
    sign(printer, "(");
    rf_print_exprs(printer, expr->args, expr->n_args, env);
    sign(printer, ")");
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

static void print_above(RfPrinter *printer, const RfExpr *expr, const RfEnv *env,
                        RfPrecedence loosest) {
  if (printer->stopped)
    return;
  const RfValue *value = closed_value(printer, expr, env);
  if (value != NULL) {
    rf_print_value(printer, value);
  } else if (expr->kind == RF_EXPR_VARIABLE) {
    rf_print_variable(printer, expr->variable);
  } else if (expr->kind == RF_EXPR_CONST) {
    rf_print_token(printer, RF_ROLE_VARIABLE, expr->name);
  } else if (expr->kind != RF_EXPR_OP) {
    sign(printer, expr->kind == RF_EXPR_TUPLE ? "(" : "[");
    rf_print_exprs(printer, expr->args, expr->n_args, env);
    sign(printer, expr->kind == RF_EXPR_TUPLE ? ")" : "]");
  } else if (RF_OPS[expr->op].precedence < loosest) {
    sign(printer, "(");
    print_op(printer, expr, env);
    sign(printer, ")");
  } else {
    print_op(printer, expr, env);
  }
}

void rf_print_expr(RfPrinter *printer, const RfExpr *expr, const RfEnv *env) {
  print_above(printer, expr, env, RF_BINDS_OR);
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
