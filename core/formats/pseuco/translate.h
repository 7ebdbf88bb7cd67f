/* From pseuCo's CCS to the calculus.
 *
 * Most forms have a counterpart. Channel parameters have none, so a definition is copied for each
 * tuple of channels. ";" has none, so what follows it is carried down to each `1`. A "|" that is a
 * summand, or whose parts may terminate together, has none, so it is replaced by the sum of its
 * moves: Milner's expansion law.
 *
 * All three work on closures: parts of the text, with an expression for each variable. Closures
 * that differ only in those expressions share one definition, whose parameters they are. So values
 * stay values, and the translation is finite wherever the control is. */
#pragma once

#include "core/formats/pseuco/syntax.h"

/* An expansion has a definition for each combination of its parts' places in the text. */
enum { RF_LIMIT_PSEUCO_WORK = 2000000 };

/* A name stands for a channel or for a value. */
typedef struct RfPcScope RfPcScope;
struct RfPcScope {
  const RfPcScope *outer;
  const char *name;
  const char *channel;
  const RfExpr *value;
};

typedef enum {
  RF_CLOSURE_TEXT,     /* `node` in `scope`; a call has become its definition */
  RF_CLOSURE_AWAITING, /* what follows the input `node`, once it has its value */
  RF_CLOSURE_PARALLEL,
  RF_CLOSURE_RESTRICT, /* by the set of `node` */
  RF_CLOSURE_SEQUENCE, /* of two; the first is no sequence */
  RF_CLOSURE_STACK,    /* a sequence that has been packed into the value `stack` */
} RfClosureKind;

/* It lies in the store, and never changes. */
typedef struct RfClosure RfClosure;
struct RfClosure {
  RfClosureKind kind;
  guint n_parts;
  const RfPc *node; /* never NULL, so that it has a place */
  union {
    const RfPcScope *scope;
    const RfClosure **parts;
    const RfExpr *stack;
  };
};

/* A prefix, with its expressions in the variables of the definition that is being built. */
typedef struct {
  const RfPc *prefix;
  RfPcAction action;
  const char *channel;
  const RfExpr *index;
  const RfExpr *value;
  const RfExpr *guard; /* or NULL */
  const RfClosure *then;
} RfPcMove;

typedef struct {
  RfPcFile *file;
  RfLoader *loader;
  gssize credit;           /* the work that it may still do */
  GHashTable *definitions; /* a closure's key -> RfDefinition */
  GHashTable *n_copies;    /* a stem -> how many derived definitions are named after it */
  GHashTable *own;         /* RfPc -> the RfDefinition that has its name */
  GQueue unbuilt;
  GPtrArray *bound; /* RfVariable: those in scope where it is building */
  GArray *prefixes; /* those that wait for their symbols; see channels.c */
  GArray *restrictions;
  GHashTable *frames;     /* a closure's key -> its number on the stack, from 1 */
  GPtrArray *resumptions; /* RfProc: by that number, less 1 */
  RfDefinition *resume;   /* goes on with a stack; NULL until there is one */
  GHashTable *expanded;   /* the set of RfPc that have had their note */
} RfPcTranslator;

/* closure.c */

/* Counts work. FALSE, with the cause reported, past a limit or after any error. */
gboolean rf_pc_charge(RfPcTranslator *translator, gsize work, guint depth, RfSpan span);
const RfClosure *rf_closure_new(RfPcTranslator *translator, const RfPc *node,
                                const RfPcScope *scope);
const RfClosure *rf_closure_compound(RfPcTranslator *translator, RfClosureKind kind,
                                     const RfPc *node, const RfClosure *const *parts,
                                     guint n_parts);
/* @first ; @then, where @then may be NULL. */
const RfClosure *rf_closure_then(RfPcTranslator *translator, const RfClosure *first,
                                 const RfClosure *then);
/* What followed a ";", now that its turn has come. */
const RfClosure *rf_closure_open(RfPcTranslator *translator, const RfClosure *then);
const RfClosure *rf_closure_with_part(RfPcTranslator *translator, const RfClosure *closure,
                                      guint index, const RfClosure *part);
/* Gives @value to the part that awaits one, if there is any. */
const RfClosure *rf_closure_receive(RfPcTranslator *translator, const RfClosure *closure,
                                    const RfExpr *value);
gboolean rf_closure_may_end(const RfClosure *closure);
/* @expr may be NULL. */
const RfExpr *rf_pc_substitute(RfPcTranslator *translator, const RfExpr *expr,
                               const RfPcScope *scope);
/* NULL if it has variables, or fails. */
const RfValue *rf_pc_known_value(RfPcTranslator *translator, const RfExpr *expr);
/* Whether a condition, which may be NULL, is sure to be @truth. */
gboolean rf_pc_is_known(RfPcTranslator *translator, const RfExpr *condition, gboolean truth);
/* That of a TEXT closure that is a prefix. */
RfPcMove rf_closure_move(RfPcTranslator *translator, const RfClosure *prefix);

/* shape.c */

/* Gives the value of the variable @name in a new closure. */
typedef const RfExpr *(*RfPcReplaceFunc)(RfName name, gpointer data);
/* Appends all of @closure but its values to @key, and the values to @values. */
void rf_closure_take_apart(RfPcTranslator *translator, const RfClosure *closure, GString *key,
                           GPtrArray *values);
/* The same shape with other values, which are asked for in that order. */
const RfClosure *rf_closure_replace(RfPcTranslator *translator, const RfClosure *closure,
                                    RfPcReplaceFunc replace, gpointer data);

/* expand.c */

/* Appends its RfPcMove to @moves. */
void rf_closure_list_moves(RfPcTranslator *translator, const RfClosure *closure, GArray *moves);

/* channels.c */

void rf_pc_channels_init(RfPcTranslator *translator);
/* @proc is a prefix for @move, or the restriction @node; with no @node, that of termination. They
 * get their symbols last of all. */
void rf_pc_use_channel(RfPcTranslator *translator, RfProc *proc, const RfPcMove *move);
void rf_pc_restrict_channels(RfPcTranslator *translator, RfProc *proc, const RfPc *node);
void rf_pc_assign_symbols(RfPcTranslator *translator);
gboolean rf_pc_blocks(const RfPc *restriction, const char *channel);

/* definitions.c */

/* A variable that hides none in scope, to which it is added. */
const RfVariable *rf_pc_bind(RfPcTranslator *translator, RfName name);
/* Its name is @stem, or if that is taken, the first like it that is not. */
RfDefinition *rf_pc_define_derived(RfPcTranslator *translator, const char *stem, RfSpan span);
/* Calls the definition for the shape of @closure, and has it built if it is new. That for a
 * @summand unfolds to a guarded sum. */
RfProc *rf_pc_call(RfPcTranslator *translator, const RfClosure *closure, gboolean summand);

/* stack.c */

/* @then itself, or if it may grow without end, a stack that stands for it. */
const RfClosure *rf_pc_bound_sequence(RfPcTranslator *translator, const RfClosure *then);
RfProc *rf_pc_resume(RfPcTranslator *translator, const RfClosure *stack);
void rf_pc_finish_stack(RfPcTranslator *translator);

/* build.c */

/* The body of the definition for @closure. */
RfProc *rf_pc_build_body(RfPcTranslator *translator, const RfClosure *closure, gboolean summand);
/* Gives @proc the expressions @exprs, and returns it. */
RfProc *rf_pc_with_exprs(RfLoader *loader, RfProc *proc, const RfExpr *const *exprs, guint n_exprs);
const RfExpr *rf_pc_pair(RfLoader *loader, const RfExpr *first, const RfExpr *second);
