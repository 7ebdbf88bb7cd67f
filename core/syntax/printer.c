#include "core/syntax/printer.h"

#include "core/base/vector.h"
#include "core/syntax/listing.h"

/* Where a process may stand without brackets, loosest first. An `if` needs them everywhere but
 * alone or after `else`, since nothing may follow it. */
typedef enum { ALONE, IN_SUM, IN_APART, IN_JOINED, IN_RESTRICTION } Position;

static void print_at(RfPrinter *printer, const RfProc *proc, const RfEnv *env, Position position);

static gboolean append_text(gpointer sink, RfRole role, const char *text) {
  if (role == RF_ROLE_COSYMBOL)
    g_string_append_c(sink, '\'');
  g_string_append(sink, text);
  return TRUE;
}

RfPrinter rf_printer_for_string(RfStore *store, GString *out) {
  return (RfPrinter){.store = store, .emit = append_text, .sink = out};
}

static void sign(RfPrinter *printer, const char *text) {
  rf_print_token(printer, RF_ROLE_SIGN, text);
}

static const char *name_of(const RfPrinter *printer, const RfSymbol *symbol) {
  const char *name =
      printer->renamed != NULL ? g_hash_table_lookup(printer->renamed, symbol) : NULL;
  return name != NULL ? name : symbol->name.text;
}

static void print_range(RfPrinter *printer, const RfRange *range, const RfEnv *env) {
  if (range->kind == RF_RANGE_SET) {
    sign(printer, " : {");
    rf_print_exprs(printer, range->exprs, range->n_exprs, env);
    sign(printer, "}");
  } else if (range->kind != RF_RANGE_ANY) {
    sign(printer, range->kind == RF_RANGE_LENGTHS ? " : $" : " : ");
    rf_print_expr(printer, range->exprs[0], env);
    sign(printer, "..");
    rf_print_expr(printer, range->exprs[1], env);
  }
}

/* Prints the prefix and leaves its variables bound, in links that the caller frees. */
static RfEnv *open_prefix(RfPrinter *printer, const RfProc *prefix, const RfEnv *env) {
  if (prefix->kind == RF_PROC_TAU) {
    rf_print_token(printer, RF_ROLE_KEYWORD, "tau");
    return NULL;
  }
  const gboolean output = prefix->kind == RF_PROC_OUTPUT;
  rf_print_token(printer, output ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                 name_of(printer, prefix->symbol));
  if (prefix->n_items == 0)
    return NULL;
  if (output) {
    rf_print_message(printer, prefix->exprs[0], env);
    return NULL;
  }
  RfEnv *links = g_new(RfEnv, prefix->n_items);
  for (guint i = 0; i < prefix->n_items; i++) {
    links[i] = (RfEnv){printer->bound, prefix->variables[i], NULL};
    printer->bound = &links[i];
    sign(printer, i == 0 ? "(" : ", ");
    if (rf_variable_is_anonymous(prefix->variables[i]) && !printer->canonical) {
      sign(printer, "=");
      rf_print_expr(printer, prefix->ranges[i].exprs[0], env);
      continue;
    }
    rf_print_variable(printer, prefix->variables[i]);
    if (prefix->ranges != NULL)
      print_range(printer, &prefix->ranges[i], env);
  }
  sign(printer, ")");
  return links;
}

void rf_print_prefix(RfPrinter *printer, const RfProc *prefix, const RfEnv *env) {
  const RfEnv *outer = printer->bound;
  g_free(open_prefix(printer, prefix, env));
  printer->bound = outer;
}

static void print_children(RfPrinter *printer, const RfProc *proc, const RfEnv *env,
                           const char *between, Position position) {
  for (guint i = 0; i < proc->n_children; i++) {
    if (i > 0)
      sign(printer, between);
    print_at(printer, proc->children[i], env, position);
  }
}

static void print_prefixed(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  const RfEnv *outer = printer->bound;
  G_GNUC_UNUSED g_autofree RfEnv *links = open_prefix(printer, proc, env);
  sign(printer, ".");
  if (proc->n_children == 1) {
    print_at(printer, proc->children[0], env, IN_JOINED);
  } else {
    sign(printer, "(");
    print_children(printer, proc, env, ", ", ALONE);
    sign(printer, ")");
  }
  printer->bound = outer;
}

static void gather_summands(const RfPrinter *printer, const RfProc *proc, const RfEnv *env,
                            GPtrArray *texts) {
  if (proc->kind == RF_PROC_SUM) {
    for (guint i = 0; i < proc->n_children; i++)
      gather_summands(printer, proc->children[i], env, texts);
    return;
  }
  RfPrinter inner = rf_printer_for_string(printer->store, g_string_new(NULL));
  inner.canonical = TRUE;
  inner.renamed = printer->renamed;
  inner.bound = printer->bound;
  print_at(&inner, proc, env, IN_SUM);
  g_ptr_array_add(texts, g_string_free(inner.sink, FALSE));
}

static void print_sorted_sum(RfPrinter *printer, const RfProc *sum, const RfEnv *env) {
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  gather_summands(printer, sum, env, texts);
  g_ptr_array_sort(texts, rf_compare_strings);
  for (guint i = 0; i < texts->len; i++) {
    sign(printer, i > 0 ? " + " : "");
    sign(printer, texts->pdata[i]);
  }
}

static void print_if(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  rf_print_keyword(printer, "", "if");
  rf_print_expr(printer, proc->exprs[0], env);
  rf_print_keyword(printer, " ", "then");
  print_at(printer, proc->children[0], env, IN_JOINED);
  if (proc->n_children == 2) {
    rf_print_keyword(printer, " ", "else");
    print_at(printer, proc->children[1], env,
             proc->children[1]->kind == RF_PROC_IF ? ALONE : IN_JOINED);
  }
}

static void print_restriction(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  const guint n_shadowed = printer->renamed != NULL && !proc->insulates ? proc->n_items : 0;
  g_autofree gpointer *outer = g_new0(gpointer, n_shadowed);
  for (guint i = 0; i < n_shadowed; i++)
    g_hash_table_steal_extended(printer->renamed, proc->symbols[i], NULL, &outer[i]);
  print_at(printer, proc->children[0], env, IN_RESTRICTION);
  for (guint i = 0; i < n_shadowed; i++)
    if (outer[i] != NULL)
      g_hash_table_insert(printer->renamed, (gpointer)proc->symbols[i], outer[i]);
  sign(printer, proc->insulates ? " \\\\ " : " \\ ");
  for (guint i = 0; i < proc->n_items; i++) {
    sign(printer, i == 0 ? "{" : ", ");
    rf_print_token(printer, RF_ROLE_SYMBOL,
                   proc->insulates ? name_of(printer, proc->symbols[i])
                                   : proc->symbols[i]->name.text);
  }
  sign(printer, "}");
}

static void print_block(RfPrinter *printer, const RfProc *graph, const RfBlock *block,
                        const RfEnv *env);

static void print_vertices(RfPrinter *printer, const RfStatement *statement, const RfEnv *env) {
  for (guint i = 0; i < statement->n_vertices; i++) {
    const RfVertex *vertex = statement->vertices[i];
    sign(printer, i > 0 ? " -- " : " ");
    rf_print_token(printer, RF_ROLE_VALUE, vertex->name.text);
    if (vertex->n_indices > 0) {
      sign(printer, "[");
      rf_print_exprs(printer, vertex->indices, vertex->n_indices, env);
      sign(printer, "]");
    }
  }
}

static void print_loop(RfPrinter *printer, const RfProc *graph, const RfStatement *loop,
                       const RfEnv *env) {
  const RfEnv *outer = printer->bound;
  G_GNUC_UNUSED g_autofree RfEnv *links =
      rf_clauses_bind(&(RfClause){loop->binder}, 1, &printer->bound);
  rf_print_keyword(printer, " ", "for");
  rf_print_loop_head(printer, &loop->binder, loop->expr, env);
  sign(printer, " ");
  print_block(printer, graph, loop->body, env);
  printer->bound = outer;
}

static void print_sum_over(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  const RfEnv *outer = printer->bound;
  G_GNUC_UNUSED g_autofree RfEnv *links =
      rf_clauses_bind(&(RfClause){*proc->binder}, 1, &printer->bound);
  rf_print_keyword(printer, "", "sum");
  rf_print_loop_head(printer, proc->binder, proc->exprs[0], env);
  sign(printer, ": ");
  print_at(printer, proc->children[0], env, IN_JOINED);
  printer->bound = outer;
}

static void print_block(RfPrinter *printer, const RfProc *graph, const RfBlock *block,
                        const RfEnv *env) {
  sign(printer, "{");
  for (guint i = 0; i < block->n_statements && !printer->stopped; i++) {
    const RfStatement *statement = block->statements[i];
    if (statement->kind == RF_STATEMENT_FOR) {
      print_loop(printer, graph, statement, env);
    } else if (statement->kind == RF_STATEMENT_IF) {
      rf_print_keyword(printer, " ", "if");
      rf_print_expr(printer, statement->expr, env);
      sign(printer, " ");
      print_block(printer, graph, statement->body, env);
    } else {
      print_vertices(printer, statement, env);
      if (statement->kind == RF_STATEMENT_VERTEX) {
        sign(printer, ": ");
        print_at(printer, graph->children[statement->child], env, ALONE);
      }
      if (statement->place != NULL && !printer->canonical) {
        rf_print_keyword(printer, " ", "at");
        rf_print_expr(printer, statement->place, env);
      }
      sign(printer, ";");
    }
  }
  sign(printer, " }");
}

static void print_named(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  rf_print_token(printer, RF_ROLE_CONSTANT, proc->name.text);
  if (proc->kind == RF_PROC_APPLY) {
    sign(printer, "[");
    print_at(printer, proc->children[0], env, ALONE);
    sign(printer, "]");
  } else if (proc->n_items > 0) {
    sign(printer, "(");
    rf_print_exprs(printer, proc->exprs, proc->n_items, env);
    sign(printer, ")");
  }
}

static void print_bare(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  switch (proc->kind) {
  case RF_PROC_NIL:
  case RF_PROC_IDLE:
    rf_print_token(printer, RF_ROLE_SPENT, proc->kind == RF_PROC_IDLE ? "*" : "0");
    break;
  case RF_PROC_INPUT:
  case RF_PROC_OUTPUT:
  case RF_PROC_TAU:
    print_prefixed(printer, proc, env);
    break;
  case RF_PROC_SUM:
    if (printer->canonical)
      print_sorted_sum(printer, proc, env);
    else
      print_children(printer, proc, env, " + ", IN_SUM);
    break;
  case RF_PROC_SUM_OVER:
    print_sum_over(printer, proc, env);
    break;
  case RF_PROC_APART:
    print_children(printer, proc, env, " (+) ", IN_APART);
    break;
  case RF_PROC_JOINED:
    print_children(printer, proc, env, " | ", IN_JOINED);
    break;
  case RF_PROC_IF:
    print_if(printer, proc, env);
    break;
  case RF_PROC_RESTRICT:
    print_restriction(printer, proc, env);
    break;
  case RF_PROC_GRAPH:
    rf_print_keyword(printer, "", "graph");
    print_block(printer, proc, proc->block, env);
    break;
  default:
    print_named(printer, proc, env);
  }
}

static Position tightest_position(const RfProc *proc) {
  if (proc->kind == RF_PROC_SUM || proc->kind == RF_PROC_IF)
    return ALONE;
  if (proc->kind == RF_PROC_APART)
    return IN_SUM;
  if (proc->kind == RF_PROC_JOINED)
    return IN_APART;
  return rf_proc_is_prefix(proc) || proc->kind == RF_PROC_SUM_OVER ? IN_JOINED : IN_RESTRICTION;
}

static void print_at(RfPrinter *printer, const RfProc *proc, const RfEnv *env, Position position) {
  if (printer->stopped)
    return;
  while (printer->canonical && proc->kind == RF_PROC_APPLY)
    proc = proc->expansion;
  proc = rf_listed_sum(proc);
  const gboolean bracketed = position > tightest_position(proc);
  if (bracketed)
    sign(printer, "(");
  print_bare(printer, proc, env);
  if (bracketed)
    sign(printer, ")");
}

void rf_print_proc(RfPrinter *printer, const RfProc *proc, const RfEnv *env) {
  print_at(printer, proc, env, ALONE);
}
