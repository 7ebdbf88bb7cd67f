/* From CCS to the calculus, which has no relabelling.
 *
 * A relabelling is carried down to the prefixes, and a constant is copied for each that it meets.
 * Substitution alone would be wrong under "|": names that are merged must not meet, and names that
 * are hidden must still meet. So a merged name is insulated there, and an action that has no name
 * left to meet on gets a private one beside its own. */
#include "core/formats/ccs/ccs.h"

/* A name under which an action appears. */
typedef struct {
  guint action;
  gboolean insulated;
} Target;

/* By action: a GArray of Target, never changed. An action that it lacks stands for itself. */
typedef GHashTable Naming;

typedef struct {
  RfDefinition *definition;
  RfCcs *body;
  Naming *naming;
} Copy;

typedef struct {
  RfCcsFile *file;
  RfLoader *loader;
  GQueue copies; /* Copy: those still to be built */
  guint n_parts;
} Builder;

static RfProc *build(Builder *builder, RfCcs *node, Naming *naming, guint depth);

static Naming *naming_new(void) {
  return g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
}

static GArray *targets_new(Target target) {
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Target)), &target, 1);
}

/* A new reference. */
static GArray *targets_of(Naming *naming, guint action) {
  GArray *known = g_hash_table_lookup(naming, GUINT_TO_POINTER(action));
  return known != NULL ? g_array_ref(known) : targets_new((Target){action});
}

static void set_targets(Naming *naming, guint action, GArray *targets) {
  const Target first = g_array_index(targets, Target, 0);
  if (targets->len == 1 && first.action == action && !first.insulated) {
    g_hash_table_remove(naming, GUINT_TO_POINTER(action));
    g_array_unref(targets);
  } else {
    g_hash_table_insert(naming, GUINT_TO_POINTER(action), targets);
  }
}

/* The actions (guint) that @node may show, in order. */
static GArray *list_free(Builder *builder, RfCcs *node) {
  const guint64 *set = rf_ccs_free_actions(builder->file, node);
  GArray *actions = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint action = 0; action < builder->file->n_written; action++)
    if (rf_ccs_has(set, action, FALSE) || rf_ccs_has(set, action, TRUE))
      g_array_append_val(actions, action);
  builder->file->work += actions->len + builder->file->n_written / 64;
  return actions;
}

/* The part of @naming that @node uses. Adds all its targets to @taken, which may be NULL. */
static Naming *narrow(Builder *builder, RfCcs *node, Naming *naming, GHashTable *taken) {
  g_autoptr(GArray) actions = list_free(builder, node);
  Naming *part = naming_new();
  for (guint i = 0; i < actions->len; i++) {
    GArray *targets = targets_of(naming, g_array_index(actions, guint, i));
    for (guint k = 0; taken != NULL && k < targets->len; k++)
      g_hash_table_add(taken, GUINT_TO_POINTER(g_array_index(targets, Target, k).action));
    builder->file->work += 4 * (gsize)targets->len;
    set_targets(part, g_array_index(actions, guint, i), targets);
  }
  return part;
}

/* @action itself if it is not @taken, else the first like it that is not. It is taken then. */
static guint take_name(Builder *builder, guint action, GHashTable *taken) {
  guint fresh = action;
  for (guint n = 1; !g_hash_table_add(taken, GUINT_TO_POINTER(fresh)); n++) {
    g_autofree char *name =
        g_strdup_printf("%s_%u", (const char *)builder->file->actions->pdata[action], n);
    fresh = rf_ccs_action(builder->file, name);
  }
  return fresh;
}

static RfSymbol *symbol_of(const Builder *builder, guint action, RfSpan span) {
  return rf_loader_symbol(
      builder->loader,
      (RfName){rf_import_name(builder->loader, builder->file->actions->pdata[action], FALSE),
               span});
}

static RfProc *bind(const Builder *builder, RfProc *proc, const GPtrArray *symbols,
                    gboolean insulates) {
  if (symbols->len == 0)
    return proc;
  RfProc *bound = rf_loader_parent(builder->loader, RF_PROC_RESTRICT, proc->span, proc);
  bound->insulates = insulates;
  bound->n_items = symbols->len;
  bound->symbols =
      rf_store_copy(builder->loader->store, symbols->pdata, symbols->len * sizeof(gpointer));
  return bound;
}

/* Calls the constant @name, which is @body under @naming, and has it built if it is new. */
static RfProc *call_copy(Builder *builder, const char *name, RfSpan span, RfCcs *body,
                         Naming *naming) {
  const RfName own = {
      rf_import_name(builder->loader, rf_store_string(builder->loader->store, name), TRUE), span};
  if (!g_hash_table_contains(builder->loader->model->by_name, own.text)) {
    const Copy copy = {rf_loader_define(builder->loader, own), body, g_hash_table_ref(naming)};
    copy.definition->derived = TRUE;
    g_queue_push_tail(&builder->copies, g_memdup2(&copy, sizeof copy));
  }
  return rf_loader_call(builder->loader, own);
}

/* A copy is called as in Cell[c/a,d/b]; "+" joins several targets, and "~" marks an insulated one.
 */
static RfProc *build_call(Builder *builder, RfCcs *node, Naming *naming) {
  g_autoptr(GHashTable) part =
      g_hash_table_size(naming) > 0 ? narrow(builder, node, naming, NULL) : naming_new();
  g_autoptr(GArray) actions = g_hash_table_size(part) > 0 ? list_free(builder, node) : NULL;
  g_autoptr(GString) name = g_string_new(node->agent->name.text);
  char *const *names = (char *const *)builder->file->actions->pdata;
  char between = '[';
  for (guint i = 0; actions != NULL && i < actions->len; i++) {
    const GArray *targets =
        g_hash_table_lookup(part, GUINT_TO_POINTER(g_array_index(actions, guint, i)));
    for (guint k = 0; targets != NULL && k < targets->len; k++) {
      const Target target = g_array_index(targets, Target, k);
      g_string_append_printf(name, "%c%s%s", k > 0 ? '+' : between, target.insulated ? "~" : "",
                             names[target.action]);
      between = ',';
    }
    if (targets != NULL)
      g_string_append_printf(name, "/%s", names[g_array_index(actions, guint, i)]);
  }
  return call_copy(builder, g_string_append(name, actions != NULL ? "]" : "")->str, node->span,
                   node->agent->body, part);
}

static RfProc *build_prefix(Builder *builder, RfCcs *node, Naming *naming, guint depth) {
  g_autoptr(GArray) targets = targets_of(naming, node->action);
  g_autoptr(GPtrArray) summands = g_ptr_array_new();
  RfCcs *rest = node->children[0];
  /* What several summands share gets a name, or the term would double at each prefix. */
  g_autofree char *name = targets->len > 1 && rest->n_children > 0
                              ? g_strdup_printf("Then[%u]", ++builder->n_parts)
                              : NULL;
  RfProc *then = name != NULL ? call_copy(builder, name, rest->span, rest, naming)
                              : build(builder, rest, naming, depth + 1);
  for (guint i = 0; i < targets->len; i++) {
    const guint action = g_array_index(targets, Target, i).action;
    RfProc *prefix = rf_loader_parent(builder->loader,
                                      action == RF_CCS_TAU ? RF_PROC_TAU
                                      : node->output       ? RF_PROC_OUTPUT
                                                           : RF_PROC_INPUT,
                                      node->span, then);
    if (action != RF_CCS_TAU) {
      prefix->symbol = symbol_of(builder, action, node->span);
      prefix->name = (RfName){prefix->symbol->name.text, node->span};
    }
    g_ptr_array_add(summands, prefix);
  }
  return rf_loader_sum(builder->loader, node->span, summands);
}

static RfProc *build_relabelling(Builder *builder, RfCcs *node, Naming *naming, guint depth) {
  g_autoptr(GHashTable) inner = narrow(builder, node, naming, NULL);
  for (guint i = 0; i < node->list.n_actions; i += 2)
    set_targets(inner, node->list.actions[i + 1], targets_of(naming, node->list.actions[i]));
  return build(builder, node->children[0], inner, depth + 1);
}

/* A restricted action gives up its name to any other that is relabelled to it. */
static RfProc *build_restriction(Builder *builder, RfCcs *node, Naming *naming, guint depth) {
  g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) inner =
      g_hash_table_size(naming) > 0 ? narrow(builder, node, naming, taken) : naming_new();
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  for (guint i = 0; i < node->list.n_actions; i++) {
    if (!g_hash_table_add(seen, GUINT_TO_POINTER(node->list.actions[i])))
      continue;
    const guint name = take_name(builder, node->list.actions[i], taken);
    set_targets(inner, node->list.actions[i], targets_new((Target){name}));
    g_ptr_array_add(symbols, symbol_of(builder, name, node->span));
  }
  return bind(builder, build(builder, node->children[0], inner, depth + 1), symbols, FALSE);
}

/* May one operand of @node input @input while another outputs @output? */
static gboolean may_meet(Builder *builder, RfCcs *node, guint input, guint output) {
  guint n_inputs = 0;
  guint n_outputs = 0;
  guint n_both = 0;
  for (guint i = 0; i < node->n_children; i++) {
    const guint64 *set = rf_ccs_free_actions(builder->file, node->children[i]);
    n_inputs += rf_ccs_has(set, input, FALSE);
    n_outputs += rf_ccs_has(set, output, TRUE);
    n_both += rf_ccs_has(set, input, FALSE) && rf_ccs_has(set, output, TRUE);
  }
  builder->file->work += 1 + node->n_children / 8;
  return (guint64)n_inputs * n_outputs > n_both;
}

/* The set of the targets on which two different @actions would meet. */
static GHashTable *find_merged(Builder *builder, RfCcs *node, Naming *naming,
                               const GArray *actions) {
  g_autoptr(GHashTable) sources = naming_new();
  GHashTable *merged = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < actions->len && rf_ccs_charge(builder->file, 1, 0, node->span); i++) {
    const guint action = g_array_index(actions, guint, i);
    g_autoptr(GArray) targets = targets_of(naming, action);
    for (guint k = 0; k < targets->len; k++) {
      const Target target = g_array_index(targets, Target, k);
      gpointer key = GUINT_TO_POINTER(target.action);
      if (target.insulated || target.action == RF_CCS_TAU)
        continue;
      if (!g_hash_table_contains(sources, key))
        g_hash_table_insert(sources, key, g_array_new(FALSE, FALSE, sizeof(guint)));
      GArray *others = g_hash_table_lookup(sources, key);
      for (guint n = 0; n < others->len; n++)
        if (may_meet(builder, node, action, g_array_index(others, guint, n)) ||
            may_meet(builder, node, g_array_index(others, guint, n), action))
          g_hash_table_add(merged, key);
      g_array_append_val(others, action);
    }
  }
  return merged;
}

/* Changes @naming so that the operands of @node meet just where they do in CCS. */
static void keep_apart(Builder *builder, RfCcs *node, Naming *naming, GHashTable *taken,
                       GPtrArray *insulated, GPtrArray *private) {
  g_autoptr(GArray) actions = list_free(builder, node);
  g_autoptr(GHashTable) merged = find_merged(builder, node, naming, actions);
  for (guint i = 0; i < actions->len; i++) {
    const guint action = g_array_index(actions, guint, i);
    g_autoptr(GArray) old = targets_of(naming, action);
    GArray *targets = g_array_copy(old);
    gboolean meets = FALSE;
    for (guint k = 0; k < targets->len; k++) {
      Target *target = &g_array_index(targets, Target, k);
      if (g_hash_table_contains(merged, GUINT_TO_POINTER(target->action))) {
        RfSymbol *symbol = symbol_of(builder, target->action, node->span);
        target->insulated = TRUE;
        if (!g_ptr_array_find(insulated, symbol, NULL))
          g_ptr_array_add(insulated, symbol);
      }
      meets |= !target->insulated && target->action != RF_CCS_TAU;
    }
    if (!meets && may_meet(builder, node, action, action)) {
      const Target own = {take_name(builder, action, taken)};
      g_array_append_val(targets, own);
      g_ptr_array_add(private, symbol_of(builder, own.action, node->span));
    }
    set_targets(naming, action, targets);
  }
}

static RfProc *build_operands(Builder *builder, RfCcs *node, Naming *naming, guint depth) {
  const gboolean renamed = node->kind == RF_CCS_PARALLEL && g_hash_table_size(naming) > 0;
  g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) inner =
      renamed ? narrow(builder, node, naming, taken) : g_hash_table_ref(naming);
  g_autoptr(GPtrArray) insulated = g_ptr_array_new();
  g_autoptr(GPtrArray) private = g_ptr_array_new();
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  if (renamed)
    keep_apart(builder, node, inner, taken, insulated, private);
  for (guint i = 0; i < node->n_children; i++)
    g_ptr_array_add(operands, build(builder, node->children[i], inner, depth + 1));
  if (node->kind == RF_CCS_SUM)
    return rf_loader_sum(builder->loader, node->span, operands);
  return bind(builder,
              bind(builder, rf_loader_proc(builder->loader, RF_PROC_JOINED, node->span, operands),
                   insulated, TRUE),
              private, FALSE);
}

static RfProc *build(Builder *builder, RfCcs *node, Naming *naming, guint depth) {
  /* Sums and compositions add levels that the parser did not count. */
  const gboolean goes_on =
      rf_ccs_charge(builder->file, g_hash_table_size(naming) > 0 ? 4 : 0, depth / 2, node->span);
  switch (goes_on ? node->kind : RF_CCS_NIL) {
  case RF_CCS_NIL:
    return rf_loader_proc(builder->loader, RF_PROC_NIL, node->span, NULL);
  case RF_CCS_PREFIX:
    return build_prefix(builder, node, naming, depth);
  case RF_CCS_CALL:
    return build_call(builder, node, naming);
  case RF_CCS_RELABEL:
    return build_relabelling(builder, node, naming, depth);
  case RF_CCS_RESTRICT:
    return build_restriction(builder, node, naming, depth);
  default:
    return build_operands(builder, node, naming, depth);
  }
}

void rf_ccs_build(RfCcsFile *file) {
  Builder builder = {file, file->loader, G_QUEUE_INIT};
  g_autoptr(GHashTable) identity = naming_new();
  for (guint i = 0; i < file->agents->len; i++) {
    const RfCcsAgent *agent = file->agents->pdata[i];
    agent->definition->body = build(&builder, agent->body, identity, 0);
  }
  for (guint i = 0; i < file->asked->len; i++)
    g_ptr_array_add(file->loader->model->asked,
                    build(&builder, file->asked->pdata[i], identity, 0));
  for (Copy *copy; (copy = g_queue_pop_head(&builder.copies)) != NULL; g_free(copy)) {
    copy->definition->body = build(&builder, copy->body, copy->naming, 0);
    g_hash_table_unref(copy->naming);
  }
}
