/* Top-down tree automata, read off the processes that encode them: a state is a sum of inputs, and
 * a tree has one output at each node. `*` is the leaf, and the state that accepts it. */
#pragma once

#include "core/syntax/model.h"

/* Named subtrees can double a tree with each definition, and so can a smallest tree's states. */
enum { RF_LIMIT_TREE_NODES = 1000000, RF_LIMIT_SMALLEST_NODES = 10000 };

typedef struct {
  guint state;
  const RfProc *prefix;
  guint first_child; /* in `children` */
} RfTreeRule;

typedef struct {
  const char *name; /* NULL where it has none */
  gboolean accepts_leaf;
} RfTreeState;

/* It borrows its model. State 0 is the root. */
typedef struct {
  GArray *states;        /* RfTreeState */
  GArray *rules;         /* RfTreeRule */
  GArray *children;      /* guint */
  GHashTable *by_symbol; /* RfSymbol -> a GArray of guint: its rules */
} RfAutomaton;

/* Fails, naming the place, if @root leads to anything but inputs, sums, constants, `*` and `0`. */
RfAutomaton *rf_automaton_new(const RfProc *root, GError **error);
void rf_automaton_free(RfAutomaton *automaton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfAutomaton, rf_automaton_free)

/* An accepted tree with the fewest nodes, in @store. NULL without an error if there is none. */
RfProc *rf_automaton_smallest(const RfAutomaton *automaton, RfStore *store, GError **error);

typedef struct {
  const RfSymbol *symbol; /* NULL for the leaf */
  guint n_children;
  guint first_child; /* children stand together */
  /* In the run, if the tree is accepted: */
  guint state;
  guint rule; /* RF_NONE at a leaf */
} RfTreeNode;

/* An array of RfTreeNode, breadth first. */
GArray *rf_tree_new(const RfProc *root, GError **error);
/* "f(a, b)" as the model's own dialect writes trees. */
char *rf_tree_to_string(const GArray *tree, const RfDialect *dialect);

/* Sets the run in @tree if it is accepted. The time is linear in the tree. */
gboolean rf_automaton_accepts(const RfAutomaton *automaton, GArray *tree);
