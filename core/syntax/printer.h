/* The one printer. It substitutes values and evaluates closed expressions as it goes, and hands
 * out tokens that know their role, so that text, pictures and TeX all show the same term. */
#pragma once

#include "core/syntax/eval.h"

typedef enum {
  RF_ROLE_SIGN, /* brackets, operators and spaces, in ASCII */
  RF_ROLE_KEYWORD,
  RF_ROLE_SYMBOL,
  RF_ROLE_COSYMBOL, /* the text has no apostrophe */
  RF_ROLE_CONSTANT,
  RF_ROLE_VARIABLE,
  RF_ROLE_VALUE, /* a number, atom, truth value, function or vertex */
  RF_ROLE_SPENT, /* "*" or "0" */
} RfRole;

/* Returns FALSE when it has had enough, which stops the printer. */
typedef gboolean (*RfEmitFunc)(gpointer sink, RfRole role, const char *text);

typedef struct {
  RfStore *store;
  RfEmitFunc emit;
  gpointer sink;
  /* Prints equal text for terms that differ only in bound names and the order of summands. */
  gboolean canonical;
  GHashTable *renamed; /* RfSymbol -> the name to print where it is free; may be NULL */
  /* private */
  gboolean stopped;
  const RfEnv *bound; /* variables whose binders are being printed */
} RfPrinter;

/* A printer that appends .vccts text to @out. */
RfPrinter rf_printer_for_string(RfStore *store, GString *out);

void rf_print_token(RfPrinter *printer, RfRole role, const char *text);
void rf_print_value(RfPrinter *printer, const RfValue *value);
/* "(1, 2)" for a tuple and "(5)" for any other value, as after a symbol. */
void rf_print_arguments(RfPrinter *printer, const RfValue *value);
void rf_print_proc(RfPrinter *printer, const RfProc *proc, const RfEnv *env);
/* A prefix without its children: "'f(5)". */
void rf_print_prefix(RfPrinter *printer, const RfProc *prefix, const RfEnv *env);

/* Between printer.c and print-expr.c. */
void rf_print_expr(RfPrinter *printer, const RfExpr *expr, const RfEnv *env);
void rf_print_exprs(RfPrinter *printer, const RfExpr *const *exprs, guint n_exprs,
                    const RfEnv *env);
void rf_print_message(RfPrinter *printer, const RfExpr *expr, const RfEnv *env);
void rf_print_variable(RfPrinter *printer, const RfVariable *variable);
void rf_print_keyword(RfPrinter *printer, const char *before, const char *word);
/* "(a, b) in xs", whose variables must be bound. */
void rf_print_loop_head(RfPrinter *printer, const RfBinder *binder, const RfExpr *list,
                        const RfEnv *env);
