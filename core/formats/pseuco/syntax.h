/* pseuCo's CCS as it is written. All of it lies in the loader's store. */
#pragma once

#include "core/syntax/reading/cursor.h"

typedef enum {
  RF_PC_NIL,
  RF_PC_OPEN, /* a missing continuation; rf_pc_link() makes it 0 or 1 */
  RF_PC_PREFIX,
  RF_PC_WHEN,
  RF_PC_SUM,
  RF_PC_PARALLEL,
  RF_PC_SEQUENCE, /* of two */
  RF_PC_RESTRICT,
  RF_PC_CALL,
  RF_PC_DEFINITION, /* its one child is its body */
} RfPcKind;

typedef enum { RF_PC_PLAIN, RF_PC_INPUT, RF_PC_OUTPUT, RF_PC_SILENT, RF_PC_EXIT } RfPcAction;

/* What a process may do, whatever its data. */
typedef enum {
  RF_PC_MAY_END = 1 << 0,
  RF_PC_COMPOSED = 1 << 1, /* it has a "|" or a restriction before its first prefix */
} RfPcTraits;

/* In its expressions, a variable has only a name. */
typedef struct RfPc RfPc;
struct RfPc {
  RfPcKind kind;
  RfSpan span;
  RfName name; /* of a channel or a definition */
  guint n_children;
  RfPc **children;

  RfPcAction action;
  const RfExpr *index;
  const RfExpr *expr; /* a condition, or the value that is sent or must be received */
  RfName variable;    /* that an input binds, */
  RfRange range;      /* and the values that it may take */

  guint n_items;
  const RfExpr **arguments;
  const RfName *names; /* parameters, or restricted channels */
  gboolean all_but;    /* a restriction of all channels but those */

  /* Set by rf_pc_link(). */
  RfPc *parent;
  RfPc *owner;  /* the definition that it is part of */
  RfPc *callee; /* NULL if there is none, which means 0 */
  RfPcTraits traits;
  gboolean unrolls; /* a definition that is translated once for each tuple of known arguments */
  gboolean nests;   /* one that calls itself to the left of a ";", and so unrolls in an expansion */
};

typedef struct {
  RfLoader *loader;
  GPtrArray *nodes;       /* every RfPc, children before parents */
  GPtrArray *definitions; /* RfPc */
  GHashTable *by_name;    /* name -> one of those */
  GHashTable *ranges;     /* name -> RfRange */
  RfPc *main;             /* a definition without a name, or NULL */
  GPtrArray *asked;       /* RfPc: the same */
} RfPcFile;

typedef enum {
  RF_PC_END,
  RF_PC_NAME,
  RF_PC_WORD,
  RF_PC_NUMBER,
  RF_PC_STRING,
  RF_PC_SIGN,
} RfPcTokenKind;

RfLexeme rf_pc_scan(const char *at);

/* The longest expression at @cursor. If there is none, the cursor stays, and only a limit that was
 * passed is reported. */
const RfExpr *rf_pc_try_expr(RfCursor *cursor);
/* @right may be NULL. */
const RfExpr *rf_pc_op(RfLoader *loader, RfOp op, const RfExpr *left, const RfExpr *right);
const RfExpr *rf_pc_variable(RfLoader *loader, RfName name, const RfVariable *variable);
/* In these two, NULL stands for `true`. */
const RfExpr *rf_pc_and(RfLoader *loader, const RfExpr *left, const RfExpr *right);
const RfExpr *rf_pc_in_range(RfLoader *loader, const RfExpr *value, RfRange range);

void rf_pc_parse(RfPcFile *file, const RfSource *source, const GPtrArray *asked);
void rf_pc_link(RfPcFile *file);
void rf_pc_translate(RfPcFile *file);

static inline gboolean rf_pc_has_value(const RfPc *prefix) {
  return prefix->expr != NULL || prefix->variable.text != NULL;
}
