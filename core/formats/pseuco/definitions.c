/* The model's definitions: one for each shape of closure that is called, built in turn. */
#include "core/formats/pseuco/translate.h"

typedef struct {
  RfDefinition *definition;
  const RfClosure *closure;
  gboolean summand;
} Unbuilt;

static gboolean is_bound(const RfPcTranslator *translator, const char *text) {
  for (guint i = 0; i < translator->bound->len; i++)
    if (((const RfVariable *)translator->bound->pdata[i])->text == text)
      return TRUE;
  return FALSE;
}

const RfVariable *rf_pc_bind(RfPcTranslator *translator, RfName name) {
  RfStore *store = translator->loader->store;
  const char *stem = rf_import_name(translator->loader, name.text, FALSE);
  name.text = rf_store_string(store, stem);
  for (guint n = translator->bound->len + 1; is_bound(translator, name.text); n++) {
    g_autofree char *numbered = g_strdup_printf("%s%u", stem, n);
    name.text = rf_store_string(store, numbered);
  }
  RfVariable *variable = rf_store_copy(store, &name, sizeof name);
  translator->credit -= 1 + translator->bound->len / 64;
  g_ptr_array_add(translator->bound, variable);
  return variable;
}

static const RfExpr *bind_parameter(RfName name, gpointer data) {
  RfPcTranslator *translator = data;
  const RfVariable *variable = rf_pc_bind(translator, name);
  return rf_pc_variable(translator->loader, *variable, variable);
}

RfDefinition *rf_pc_define_derived(RfPcTranslator *translator, const char *stem, RfSpan span) {
  RfLoader *loader = translator->loader;
  const char *name = stem = rf_store_string(loader->store, stem);
  guint n = GPOINTER_TO_UINT(g_hash_table_lookup(translator->n_copies, stem));
  while (g_hash_table_contains(translator->file->by_name, name) ||
         g_hash_table_contains(loader->model->by_name, rf_import_name(loader, name, TRUE))) {
    g_autofree char *numbered = g_strdup_printf("%s_%u", stem, ++n);
    name = rf_store_string(loader->store, numbered);
  }
  g_hash_table_insert(translator->n_copies, (gpointer)stem, GUINT_TO_POINTER(n));
  RfDefinition *definition =
      rf_loader_define(loader, (RfName){rf_import_name(loader, name, TRUE), span});
  definition->derived = TRUE;
  return definition;
}

/* The arguments that a copy has built in, as in Relay[one,two]. */
static void append_fixed(RfPcTranslator *translator, const RfClosure *call,
                         const RfPcScope *binding, GString *name) {
  if (binding == NULL)
    return;
  append_fixed(translator, call, binding->outer, name);
  const RfValue *value = call->node->unrolls && binding->value != NULL
                             ? rf_pc_known_value(translator, binding->value)
                             : NULL;
  if (binding->channel == NULL && value == NULL)
    return;
  g_autofree char *text = value != NULL ? rf_value_describe(value) : g_strdup(binding->channel);
  g_string_append_printf(name, "%c%s", strchr(name->str, '[') != NULL ? ',' : '[', text);
}

static RfDefinition *definition_for(RfPcTranslator *translator, const RfClosure *closure,
                                    gboolean summand) {
  const RfPc *owner = closure->node->owner;
  g_autoptr(GString) name = g_string_new(owner->name.text != NULL ? owner->name.text : "Main");
  const gboolean is_call = closure->kind == RF_CLOSURE_TEXT && closure->node == owner && !summand;
  if (is_call)
    append_fixed(translator, closure, closure->scope, name);
  if (strchr(name->str, '[') != NULL)
    g_string_append_c(name, ']');
  else if (is_call && g_hash_table_contains(translator->own, owner))
    return g_hash_table_lookup(translator->own, owner);
  return rf_pc_define_derived(translator, name->str, closure->node->span);
}

RfProc *rf_pc_call(RfPcTranslator *translator, const RfClosure *closure, gboolean summand) {
  g_autoptr(GString) key = g_string_new(summand ? "+" : "");
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  rf_closure_take_apart(translator, closure, key, values);
  RfDefinition *definition = g_hash_table_lookup(translator->definitions, key->str);
  if (definition == NULL) {
    definition = definition_for(translator, closure, summand);
    translator->credit -= (gssize)(8 + key->len / 32);
    g_hash_table_insert(translator->definitions, g_strdup(key->str), definition);
    g_queue_push_tail(&translator->unbuilt,
                      g_memdup2(&(Unbuilt){definition, closure, summand}, sizeof(Unbuilt)));
  }
  return rf_pc_with_exprs(
      translator->loader,
      rf_loader_call(translator->loader, (RfName){definition->name.text, closure->node->span}),
      (const RfExpr *const *)values->pdata, values->len);
}

static void build_all(RfPcTranslator *translator) {
  for (Unbuilt *next; (next = g_queue_pop_head(&translator->unbuilt)) != NULL; g_free(next)) {
    if (!rf_pc_charge(translator, 0, 0, next->closure->node->span))
      continue;
    RfDefinition *definition = next->definition;
    GPtrArray *bound = translator->bound;
    g_ptr_array_set_size(bound, 0);
    const RfClosure *general =
        rf_closure_replace(translator, next->closure, bind_parameter, translator);
    definition->n_params = bound->len;
    definition->params =
        rf_store_copy(translator->loader->store, bound->pdata, bound->len * sizeof(gpointer));
    definition->body = rf_pc_build_body(translator, general, next->summand);
  }
}

/* Has @node built under its own name, with a value for each parameter. */
static void call_generally(RfPcTranslator *translator, const RfPc *node) {
  RfLoader *loader = translator->loader;
  const RfPcScope *scope = NULL;
  for (guint i = 0; i < node->n_items; i++) {
    const RfPcScope binding = {scope, node->names[i].text, NULL,
                               rf_pc_variable(loader, node->names[i], NULL)};
    scope = rf_store_copy(loader->store, &binding, sizeof binding);
  }
  const guint n_uses = loader->uses->len;
  rf_pc_call(translator, rf_closure_new(translator, node, scope), FALSE);
  g_ptr_array_set_size(loader->uses, (gint)n_uses);
}

static gboolean is_parameter(const RfPc *definition, const char *name) {
  for (guint i = 0; i < definition->n_items; i++)
    if (definition->names[i].text == name)
      return TRUE;
  return FALSE;
}

/* The set of the definitions that have a meaning only for given arguments: those that unroll, those
 * that take channels, and those that pass parameters on to such. */
static GHashTable *find_templates(RfPcTranslator *translator) {
  const GPtrArray *nodes = translator->file->nodes;
  GHashTable *templates = g_hash_table_new(NULL, NULL);
  for (guint known = G_MAXUINT; known != g_hash_table_size(templates) &&
                                rf_pc_charge(translator, nodes->len / 16, 0, RF_NOWHERE);) {
    known = g_hash_table_size(templates);
    for (guint i = nodes->len; i-- > 0;) {
      const RfPc *node = nodes->pdata[i];
      if (node->unrolls ||
          (node->owner->n_items > 0 && g_hash_table_contains(templates, node->callee)) ||
          (node->kind == RF_PC_PREFIX && node->action < RF_PC_SILENT &&
           is_parameter(node->owner, node->name.text)))
        g_hash_table_add(templates, node->owner);
    }
  }
  return templates;
}

/* The file's own definitions come first, in its order. */
static void define_own(RfPcTranslator *translator) {
  const RfPcFile *file = translator->file;
  RfLoader *loader = translator->loader;
  g_autoptr(GHashTable) templates = find_templates(translator);
  for (guint i = 0; i < file->definitions->len; i++) {
    const RfPc *node = file->definitions->pdata[i];
    if (g_hash_table_contains(templates, node))
      continue;
    RfDefinition *definition = rf_loader_define(
        loader, (RfName){rf_import_name(loader, node->name.text, TRUE), node->name.span});
    g_hash_table_insert(translator->own, (gpointer)node, definition);
    if (node->n_items == 0 && node->traits & RF_PC_COMPOSED)
      loader->model->preferred = definition;
  }
  if (file->main != NULL)
    g_hash_table_insert(translator->own, file->main,
                        rf_loader_define_start(loader, file->main->span));
  for (guint i = 0; i < file->definitions->len; i++)
    if (!g_hash_table_contains(templates, file->definitions->pdata[i]))
      call_generally(translator, file->definitions->pdata[i]);
  if (file->main != NULL)
    call_generally(translator, file->main);
}

void rf_pc_translate(RfPcFile *file) {
  g_autoptr(GHashTable) definitions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) frames = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) n_copies = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) own = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) expanded = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) bound = g_ptr_array_new();
  g_autoptr(GPtrArray) resumptions = g_ptr_array_new();
  /* What has a counterpart costs a few steps for each byte, and is not held against the limit. */
  const gssize allowance = 4 * (gssize)rf_model_source(file->loader->model)->length;
  RfPcTranslator translator = {file,
                               file->loader,
                               RF_LIMIT_PSEUCO_WORK + allowance,
                               definitions,
                               n_copies,
                               own,
                               .bound = bound,
                               .frames = frames,
                               .resumptions = resumptions,
                               .expanded = expanded};
  rf_pc_channels_init(&translator);
  define_own(&translator);
  build_all(&translator);
  for (guint i = 0; i < file->asked->len; i++) {
    g_ptr_array_set_size(bound, 0);
    g_ptr_array_add(file->loader->model->asked,
                    rf_pc_build_body(&translator,
                                     rf_closure_new(&translator, file->asked->pdata[i], NULL),
                                     FALSE));
  }
  build_all(&translator);
  rf_pc_finish_stack(&translator);
  if (file->loader->errors->len == 0)
    rf_pc_assign_symbols(&translator);
  g_array_unref(translator.prefixes);
  g_array_unref(translator.restrictions);
}
