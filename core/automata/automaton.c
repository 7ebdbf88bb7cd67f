#include "core/automata/automaton.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/syntax/listing.h"

#define RULE(automaton, index) (&g_array_index((automaton)->rules, RfTreeRule, index))

static guint child_of(const RfAutomaton *automaton, const RfTreeRule *rule, guint index) {
  return g_array_index(automaton->children, guint, rule->first_child + index);
}

static gboolean is_constant(const RfProc *proc) {
  return proc->kind == RF_PROC_CALL && proc->n_items == 0;
}

/* @bodies holds each state's process. */
static guint number_of(RfAutomaton *automaton, GHashTable *numbers, GPtrArray *bodies,
                       const RfProc *proc) {
  const RfTreeState state = {is_constant(proc) ? proc->name.text : NULL};
  gconstpointer body = is_constant(proc) ? proc->definition->body : proc;
  gconstpointer key = proc->kind == RF_PROC_IDLE ? NULL : body;
  if (!g_hash_table_contains(numbers, key)) {
    g_hash_table_insert(numbers, (gpointer)key, GUINT_TO_POINTER(bodies->len));
    g_ptr_array_add(bodies, (gpointer)body);
    g_array_append_val(automaton->states, state);
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(numbers, key));
}

static void add_rule(RfAutomaton *automaton, guint state, const RfProc *prefix) {
  const RfTreeRule rule = {state, prefix, automaton->children->len};
  if (!g_hash_table_contains(automaton->by_symbol, prefix->symbol))
    g_hash_table_insert(automaton->by_symbol, prefix->symbol,
                        g_array_new(FALSE, FALSE, sizeof(guint)));
  g_array_append_val(g_hash_table_lookup(automaton->by_symbol, prefix->symbol),
                     automaton->rules->len);
  g_array_append_val(automaton->rules, rule);
}

RfAutomaton *rf_automaton_new(const RfProc *root, GError **error) {
  g_autoptr(RfAutomaton) automaton = g_new(RfAutomaton, 1);
  *automaton = (RfAutomaton){
      g_array_new(FALSE, FALSE, sizeof(RfTreeState)), g_array_new(FALSE, FALSE, sizeof(RfTreeRule)),
      g_array_new(FALSE, FALSE, sizeof(guint)),
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref)};
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) bodies = g_ptr_array_new();
  number_of(automaton, numbers, bodies, root);
  for (guint state = 0; state < bodies->len; state++) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) summands = g_ptr_array_new();
    g_ptr_array_add(summands, bodies->pdata[state]);
    for (guint i = 0; i < summands->len; i++) {
      const RfProc *proc = rf_listed_sum(summands->pdata[i]);
      if (proc->kind == RF_PROC_INPUT)
        add_rule(automaton, state, proc);
      else if (!is_constant(proc) && proc->kind != RF_PROC_SUM && proc->kind != RF_PROC_IDLE &&
               proc->kind != RF_PROC_NIL)
        return rf_fail(error,
                       rf_error_hint(rf_error_new(RF_ERROR_INPUT, proc->span,
                                                  _("this is not part of an automaton")),
                                     _("a state is a sum of inputs, whose children are states")));
      g_array_index(automaton->states, RfTreeState, state).accepts_leaf |=
          proc->kind == RF_PROC_IDLE;
      if (is_constant(proc) && g_hash_table_add(seen, proc->definition->body))
        g_ptr_array_add(summands, proc->definition->body);
      for (guint k = 0; k < proc->n_children; k++) {
        if (proc->kind == RF_PROC_SUM)
          g_ptr_array_add(summands, proc->children[k]);
        else
          g_array_append_vals(automaton->children,
                              &(guint){number_of(automaton, numbers, bodies, proc->children[k])},
                              1);
      }
    }
  }
  return g_steal_pointer(&automaton);
}

void rf_automaton_free(RfAutomaton *automaton) {
  g_array_unref(automaton->states);
  g_array_unref(automaton->rules);
  g_array_unref(automaton->children);
  g_hash_table_unref(automaton->by_symbol);
  g_free(automaton);
}

/* Is the state's best tree known, and which is it? */
typedef struct {
  RfProc *tree;
  guint size; /* it stops growing just past the limit */
  guint depth;
  GSList *uses; /* the rules that have it as a child, once for each time */
} Best;

/* A rule whose children are all settled, or the leaf if `rule` is RF_NONE. */
typedef struct {
  guint size;
  guint state;
  guint rule;
} Offer;

static gint compare_offers(gconstpointer left, gconstpointer right, gpointer unused) {
  const Offer *a = left;
  const Offer *b = right;
  return a->size != b->size ? (a->size > b->size) - (a->size < b->size)
                            : (a->rule > b->rule) - (a->rule < b->rule);
}

static void offer(GSequence *offers, Offer value) {
  g_sequence_insert_sorted(offers, g_memdup2(&value, sizeof value), compare_offers, NULL);
}

static void settle(const RfAutomaton *automaton, RfStore *store, Best *bests, Offer taken) {
  Best *best = &bests[taken.state];
  const RfTreeRule *rule = taken.rule != RF_NONE ? RULE(automaton, taken.rule) : NULL;
  best->size = taken.size;
  best->tree = rf_store_new0(store, RfProc);
  best->tree->kind = RF_PROC_IDLE;
  if (rule == NULL)
    return;
  const RfProc *prefix = rule->prefix;
  *best->tree = (RfProc){RF_PROC_OUTPUT,
                         prefix->n_children,
                         rf_store_alloc(store, prefix->n_children * sizeof(gpointer)),
                         prefix->span,
                         prefix->name,
                         {prefix->symbol}};
  for (guint i = 0; i < prefix->n_children; i++) {
    best->tree->children[i] = bests[child_of(automaton, rule, i)].tree;
    best->depth = MAX(best->depth, bests[child_of(automaton, rule, i)].depth + 1);
  }
}

/* Knuth's generalisation of Dijkstra's algorithm. Leaves `*` are not counted. */
RfProc *rf_automaton_smallest(const RfAutomaton *automaton, RfStore *store, GError **error) {
  g_autofree Best *bests = g_new0(Best, automaton->states->len);
  g_autofree guint *settled = g_new0(guint, automaton->rules->len + 1);
  g_autofree guint *sizes = g_new0(guint, automaton->rules->len + 1);
  g_autoptr(GSequence) offers = g_sequence_new(g_free);
  for (guint r = 0; r < automaton->rules->len; r++) {
    for (guint i = 0; i < RULE(automaton, r)->prefix->n_children; i++) {
      Best *child = &bests[child_of(automaton, RULE(automaton, r), i)];
      child->uses = g_slist_prepend(child->uses, GUINT_TO_POINTER(r));
    }
  }
  for (guint state = 0; state < automaton->states->len; state++)
    if (g_array_index(automaton->states, RfTreeState, state).accepts_leaf)
      offer(offers, (Offer){0, state, RF_NONE});
  while (!g_sequence_is_empty(offers)) {
    const Offer taken = *(const Offer *)g_sequence_get(g_sequence_get_begin_iter(offers));
    g_sequence_remove(g_sequence_get_begin_iter(offers));
    if (bests[taken.state].tree != NULL)
      continue;
    settle(automaton, store, bests, taken);
    for (const GSList *use = bests[taken.state].uses; use != NULL; use = use->next) {
      const guint r = GPOINTER_TO_UINT(use->data);
      sizes[r] = MIN(sizes[r] + taken.size, RF_LIMIT_SMALLEST_NODES);
      if (++settled[r] == RULE(automaton, r)->prefix->n_children)
        offer(offers, (Offer){sizes[r] + 1, RULE(automaton, r)->state, r});
    }
  }
  for (guint state = 0; state < automaton->states->len; state++)
    g_slist_free(bests[state].uses);
  if (bests->size > RF_LIMIT_SMALLEST_NODES || bests->depth >= RF_LIMIT_NESTING)
    return rf_fail(
        error,
        rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                     _("the smallest accepted tree passes the limit of %d nodes or %d levels"),
                     RF_LIMIT_SMALLEST_NODES, RF_LIMIT_NESTING));
  return bests->tree;
}

GArray *rf_tree_new(const RfProc *root, GError **error) {
  g_autoptr(GArray) tree = g_array_new(FALSE, FALSE, sizeof(RfTreeNode));
  g_autoptr(GPtrArray) procs = g_ptr_array_new();
  g_ptr_array_add(procs, (gpointer)root);
  for (guint i = 0; i < procs->len; i++) {
    const RfProc *proc = procs->pdata[i];
    while (is_constant(proc))
      proc = proc->definition->body;
    if (proc->kind != RF_PROC_OUTPUT && proc->kind != RF_PROC_IDLE)
      return rf_fail(error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, proc->span,
                                                       _("this is not part of a tree")),
                                          _("a tree is * or f(tree, …), or the name of one")));
    if (procs->len + proc->n_children > RF_LIMIT_TREE_NODES)
      return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, root->span,
                                         _("this tree has more than the limit of %d nodes"),
                                         RF_LIMIT_TREE_NODES));
    const RfTreeNode node = {proc->kind == RF_PROC_OUTPUT ? proc->symbol : NULL, proc->n_children,
                             procs->len, RF_NONE, RF_NONE};
    g_array_append_val(tree, node);
    for (guint k = 0; k < proc->n_children; k++)
      g_ptr_array_add(procs, proc->children[k]);
  }
  return g_steal_pointer(&tree);
}

static void append_node(GString *out, const RfTreeNode *nodes, const RfTreeNode *node,
                        const RfDialect *dialect) {
  const gboolean bare = dialect->has_bare_trees;
  g_string_append(out, node->symbol == NULL ? "*"
                       : bare               ? node->symbol->in_trees
                                            : node->symbol->name.text);
  if (node->symbol == NULL || (bare && nodes[node->first_child].symbol == NULL))
    return;
  for (guint i = 0; i < node->n_children; i++)
    append_node(g_string_append(out, i > 0 ? ", " : "("), nodes, &nodes[node->first_child + i],
                dialect);
  g_string_append_c(out, ')');
}

char *rf_tree_to_string(const GArray *tree, const RfDialect *dialect) {
  GString *out = g_string_new(NULL);
  append_node(out, &g_array_index(tree, RfTreeNode, 0), &g_array_index(tree, RfTreeNode, 0),
              dialect);
  return g_string_free(out, FALSE);
}

/* By node: the set of the states that accept it, as a row of bits. Equal sets are kept once. */
typedef const guint8 *StateSet;

static gboolean holds(StateSet set, guint state) {
  return (set[state / 8] >> state % 8 & 1) != 0;
}

/* The next rule from *@at on that fits @node's children, or NULL. */
static const RfTreeRule *next_fitting(const RfAutomaton *automaton, const RfTreeNode *node,
                                      const StateSet *sets, guint *at) {
  const GArray *rules = g_hash_table_lookup(automaton->by_symbol, node->symbol);
  while (rules != NULL && *at < rules->len) {
    const RfTreeRule *rule = RULE(automaton, g_array_index(rules, guint, (*at)++));
    guint fitting = 0;
    while (fitting < node->n_children &&
           holds(sets[node->first_child + fitting], child_of(automaton, rule, fitting)))
      fitting++;
    if (fitting == node->n_children)
      return rule;
  }
  return NULL;
}

gboolean rf_automaton_accepts(const RfAutomaton *automaton, GArray *tree) {
  const gsize width = automaton->states->len / 8 + 1;
  RfTreeNode *nodes = &g_array_index(tree, RfTreeNode, 0);
  RfStore *store = rf_store_new();
  g_autofree StateSet *sets = g_new(StateSet, tree->len);
  g_autofree guint8 *set = g_new0(guint8, width);
  for (guint state = 0; state < automaton->states->len; state++)
    set[state / 8] |=
        (guint8)(g_array_index(automaton->states, RfTreeState, state).accepts_leaf << state % 8);
  StateSet of_leaf = rf_store_intern(store, set, width);
  for (guint i = tree->len, at = 0; i-- > 0; at = 0) {
    memset(set, 0, width);
    for (const RfTreeRule *rule; (rule = next_fitting(automaton, &nodes[i], sets, &at)) != NULL;)
      set[rule->state / 8] |= (guint8)(1 << rule->state % 8);
    sets[i] = nodes[i].symbol != NULL ? rf_store_intern(store, set, width) : of_leaf;
  }
  const gboolean accepted = holds(sets[0], 0);
  nodes->state = accepted ? 0 : RF_NONE;
  for (guint i = 0, at = 0; i < tree->len && accepted; i++, at = 0) {
    const RfTreeRule *rule = NULL;
    while ((rule = next_fitting(automaton, &nodes[i], sets, &at)) != NULL &&
           rule->state != nodes[i].state)
      continue;
    nodes[i].rule = rule != NULL ? (guint)(rule - RULE(automaton, 0)) : RF_NONE;
    for (guint k = 0; k < nodes[i].n_children; k++)
      nodes[nodes[i].first_child + k].state = child_of(automaton, rule, k);
  }
  rf_store_free(store);
  return accepted;
}
