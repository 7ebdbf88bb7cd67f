/* A closure's shape is all of it but its values. Only the variables that it still reads count, or a
 * value that is of no more use would tell states apart. */
#include "core/formats/pseuco/translate.h"

static gboolean expr_reads(const RfExpr *expr, const char *name) {
  for (guint i = 0; expr != NULL && i < expr->n_args; i++)
    if (expr_reads(expr->args[i], name))
      return TRUE;
  return expr != NULL && expr->name == name;
}

static gboolean reads(const RfPc *node, const char *name, gsize *n_visited) {
  ++*n_visited;
  if ((node->kind == RF_PC_PREFIX && node->action < RF_PC_SILENT && node->name.text == name) ||
      expr_reads(node->index, name) || expr_reads(node->expr, name))
    return TRUE;
  for (guint i = 0; node->kind == RF_PC_CALL && i < node->n_items; i++)
    if (expr_reads(node->arguments[i], name))
      return TRUE;
  for (guint i = 0; i < node->n_children && node->variable.text != name; i++)
    if (reads(node->children[i], name, n_visited))
      return TRUE;
  return FALSE;
}

/* The RfPcScope that count, outermost first. A definition keeps all of its parameters. */
static GPtrArray *list_bindings(RfPcTranslator *translator, const RfClosure *text) {
  GPtrArray *bindings = g_ptr_array_new();
  g_autoptr(GHashTable) seen = text->scope != NULL ? g_hash_table_new(NULL, NULL) : NULL;
  gsize n_visited = 0;
  for (const RfPcScope *binding = text->scope; binding != NULL; binding = binding->outer)
    if (text->node->kind == RF_PC_DEFINITION || (g_hash_table_add(seen, (gpointer)binding->name) &&
                                                 reads(text->node, binding->name, &n_visited)))
      g_ptr_array_insert(bindings, 0, (gpointer)binding);
  translator->credit -= (gssize)(n_visited / 16);
  return bindings;
}

/* The parts of a composition or a restriction may be expanded. */
static gboolean encloses(const RfClosure *closure) {
  return closure->kind == RF_CLOSURE_PARALLEL || closure->kind == RF_CLOSURE_RESTRICT;
}

/* A value that is part of the shape, or NULL. */
static const RfValue *fixed_value(RfPcTranslator *translator, const RfClosure *text,
                                  const RfPcScope *binding, gboolean enclosed) {
  const RfPc *owner = text->node->owner;
  return (owner->unrolls || (owner->nests && enclosed)) && binding->value != NULL
             ? rf_pc_known_value(translator, binding->value)
             : NULL;
}

static void take_apart(RfPcTranslator *translator, const RfClosure *closure, gboolean enclosed,
                       GString *key, GPtrArray *values) {
  /* A restriction's set matters, but not where a "|" or a ";" was written. */
  const gboolean placed = closure->kind == RF_CLOSURE_TEXT || closure->kind == RF_CLOSURE_RESTRICT;
  g_string_append_printf(key, "(%d%p", (int)closure->kind,
                         placed ? (gconstpointer)closure->node : NULL);
  translator->credit--;
  if (closure->kind == RF_CLOSURE_STACK)
    g_ptr_array_add(values, (gpointer)closure->stack);
  g_autoptr(GPtrArray) bindings =
      closure->kind == RF_CLOSURE_TEXT ? list_bindings(translator, closure) : NULL;
  for (guint i = 0; bindings != NULL && i < bindings->len; i++) {
    const RfPcScope *binding = bindings->pdata[i];
    const RfValue *fixed = fixed_value(translator, closure, binding, enclosed);
    g_string_append_printf(key, " %s=%s:%p", binding->name,
                           binding->channel != NULL ? binding->channel : "", (gconstpointer)fixed);
    if (binding->value != NULL && fixed == NULL)
      g_ptr_array_add(values, (gpointer)binding->value);
  }
  for (guint i = 0; i < closure->n_parts; i++)
    take_apart(translator, closure->parts[i], enclosed || encloses(closure), key, values);
  g_string_append_c(key, ')');
}

void rf_closure_take_apart(RfPcTranslator *translator, const RfClosure *closure, GString *key,
                           GPtrArray *values) {
  take_apart(translator, closure, FALSE, key, values);
}

typedef struct {
  RfPcTranslator *translator;
  RfPcReplaceFunc replace;
  gpointer data;
} Replacer;

static const RfPcScope *replace_scope(const Replacer *replacer, const RfClosure *text,
                                      gboolean enclosed) {
  RfPcTranslator *translator = replacer->translator;
  g_autoptr(GPtrArray) bindings = list_bindings(translator, text);
  const RfPcScope *scope = NULL;
  for (guint i = 0; i < bindings->len; i++) {
    RfPcScope *binding =
        rf_store_copy(translator->loader->store, bindings->pdata[i], sizeof(RfPcScope));
    const RfValue *fixed = fixed_value(translator, text, binding, enclosed);
    const RfSpan span =
        text->node->kind == RF_PC_DEFINITION ? text->node->names[i].span : text->node->span;
    if (fixed != NULL)
      binding->value = rf_loader_literal(translator->loader, span, fixed);
    else if (binding->value != NULL)
      binding->value = replacer->replace((RfName){binding->name, span}, replacer->data);
    binding->outer = scope;
    scope = binding;
  }
  return scope;
}

static const RfClosure *replace_values(const Replacer *replacer, const RfClosure *closure,
                                       gboolean enclosed) {
  RfStore *store = replacer->translator->loader->store;
  RfClosure *copy = rf_store_copy(store, closure, sizeof(RfClosure));
  replacer->translator->credit--;
  if (closure->kind == RF_CLOSURE_STACK)
    copy->stack = replacer->replace((RfName){"stack", closure->node->span}, replacer->data);
  else if (closure->kind == RF_CLOSURE_TEXT)
    copy->scope = replace_scope(replacer, closure, enclosed);
  else
    copy->parts = rf_store_alloc(store, closure->n_parts * sizeof(gpointer));
  for (guint i = 0; i < closure->n_parts; i++)
    copy->parts[i] = replace_values(replacer, closure->parts[i], enclosed || encloses(closure));
  return copy;
}

const RfClosure *rf_closure_replace(RfPcTranslator *translator, const RfClosure *closure,
                                    RfPcReplaceFunc replace, gpointer data) {
  return replace_values(&(Replacer){translator, replace, data}, closure, FALSE);
}
