/* The syntax tree. Its model's store owns all of it; nothing changes once the model is loaded.
 * Names are interned, so they compare by pointer. */
#pragma once

#include "core/base/source.h"
#include "core/syntax/value.h"

typedef struct RfExpr RfExpr;
typedef struct RfProc RfProc;
typedef struct RfStatement RfStatement;
typedef struct RfDefinition RfDefinition;
typedef struct RfListing RfListing;
typedef struct RfFreeLabel RfFreeLabel;

typedef struct {
  const char *text;
  RfSpan span;
} RfName;

/* A binding occurrence of a data variable; its address is its identity. */
typedef RfName RfVariable;

/* const NAME = EXPR; */
typedef struct {
  RfName name;
  const RfExpr *expr;
  const RfValue *value;
} RfConst;

/* function NAME(PARAMS) = BODY; */
typedef struct {
  RfName name;
  guint n_params;
  const RfVariable **params;
  const RfExpr *body; /* NULL only in a model with errors */
} RfFunction;

/* What takes each item of a list in turn: x, or (a, b) for tuples. */
typedef struct {
  guint n_variables;
  const RfVariable **variables;
} RfBinder;

/* With neither part, it is `_`. */
typedef struct {
  const RfVariable *binds;
  const RfExpr *equals;
} RfPatternArgument;

/* Name, or Name(p, ...) */
typedef struct {
  const RfDefinition *definition;
  const RfPatternArgument *arguments; /* by parameter; NULL for any */
} RfLocationPattern;

/* P -- Q -- R */
typedef struct {
  RfSpan span;
  guint length;
  const RfLocationPattern *locations;
} RfPathPattern;

/* A `for` of a list expression, over a list or over a pattern; with neither, an `if`. */
typedef struct {
  RfBinder binder;
  const RfPathPattern *pattern;
} RfClause;

typedef enum {
  RF_OP_OR,
  RF_OP_AND,
  RF_OP_NOT,
  RF_OP_EQ,
  RF_OP_NE,
  RF_OP_LT,
  RF_OP_LE,
  RF_OP_GT,
  RF_OP_GE,
  RF_OP_ADD,
  RF_OP_SUB,
  RF_OP_MUL,
  RF_OP_DIV,
  RF_OP_MOD,
  RF_OP_NEG,
  RF_OP_IN,
  RF_OP_INDEX,
  RF_OP_FST,
  RF_OP_SND,
  RF_OP_HEAD,
  RF_OP_TAIL,
  RF_OP_NULL,
  RF_OP_LENGTH,
  RF_OP_APPEND,
  RF_OP_REM,
  RF_OP_CONCAT,
  RF_OP_ABS,
  RF_OP_MIN, /* several arguments are read as one list */
  RF_OP_MAX,
  RF_OP_SUM,
  RF_OP_ALL,
  RF_OP_ANY,
  RF_OP_SORT,
  RF_OP_INSERT,
  RF_OP_REMOVE,
  RF_N_OPS,
} RfOp;

typedef enum {
  RF_BINDS_IF,
  RF_BINDS_OR,
  RF_BINDS_AND,
  RF_BINDS_NOT,
  RF_BINDS_COMPARISON,
  RF_BINDS_SUM,
  RF_BINDS_PRODUCT,
  RF_BINDS_NEGATION,
  RF_BINDS_FUNCTION,
} RfPrecedence;

typedef struct {
  const char *spelling;
  RfPrecedence precedence;
  guint arity;
} RfOpInfo;

extern const RfOpInfo RF_OPS[RF_N_OPS];

typedef enum {
  RF_EXPR_VALUE,
  RF_EXPR_VARIABLE,
  RF_EXPR_CONST,
  RF_EXPR_TUPLE,
  RF_EXPR_LIST,
  RF_EXPR_OP,
  RF_EXPR_IF,
  RF_EXPR_CALL,  /* function */
  RF_EXPR_RANGE, /* a..b, which is no value, and stands only after `in` */
  /* The `args` of these two are by clause: its list or condition. Then comes the item. */
  RF_EXPR_COMPREHENSION,
  RF_EXPR_COUNT, /* how many items that would have */
} RfExprKind;

struct RfExpr {
  RfExprKind kind;
  RfOp op;
  RfSpan span;
  const char *name; /* of a variable, const or function */
  union {
    const RfValue *value;
    const RfVariable *variable;
    const RfConst *constant;
    const RfFunction *function;
    const RfClause *clauses;
  };
  guint depth;
  guint n_args;
  const RfExpr **args;
};

typedef struct {
  RfName name; /* where it is declared, or first used */
  guint index;
  guint arity;          /* 0 while only restrictions name it */
  RfSpan valued_at;     /* a place where it carries a value; nowhere if it never does */
  guint64 widths;       /* bit k - 1: an input takes its value apart into k variables */
  const char *in_trees; /* its name in a Timbuk file, where one name may have several arities */
  guint arity_in_trees; /* 0 for a leaf */
  /* The labels of its input and output without a value, where a file has its own; else NULL. */
  const char *spellings[2];
  const RfFreeLabel *free_label; /* if it stands for a label that Ramify would not have written */
  gboolean hidden;               /* its actions count as τ; see rf_model_hide() */
  gboolean has_ranged_inputs;    /* the variables of some have ranges of their own */
  gboolean declared;
  gboolean is_broadcast;
  gboolean is_interval;    /* its range is `low..high`, not a set */
  guint n_range;           /* 0 when no range is declared */
  const RfExpr **range;    /* the two ends, or the members */
  const RfValue **members; /* those, evaluated */
} RfSymbol;

struct RfDefinition {
  RfName name;
  guint index;
  guint n_params;
  const RfVariable **params;
  gboolean derived; /* a copy under a relabelling, which the text does not name */
  const char *hole; /* non-NULL for a context */
  RfProc *body;     /* NULL only in a model with errors */
};

typedef enum {
  RF_PROC_NIL,
  RF_PROC_IDLE,
  RF_PROC_INPUT,    /* symbol, variables, children */
  RF_PROC_OUTPUT,   /* symbol, at most one expression, children */
  RF_PROC_TAU,      /* one child */
  RF_PROC_SUM,      /* children */
  RF_PROC_SUM_OVER, /* binder; one expression, its list; one child */
  RF_PROC_JOINED,   /* children */
  RF_PROC_APART,    /* children */
  RF_PROC_IF,       /* one expression; the `then` child and perhaps an `else` child */
  RF_PROC_RESTRICT, /* symbols, one child */
  RF_PROC_GRAPH,    /* block; its vertices' processes are the children */
  RF_PROC_CALL,     /* definition, expressions */
  RF_PROC_APPLY,    /* definition, one child, expansion */
  RF_PROC_HOLE,
  RF_PROC_LISTED, /* listing, state: see listing.h */
} RfProcKind;

typedef struct {
  guint n_statements;
  const RfStatement **statements;
} RfBlock;

typedef enum {
  RF_RANGE_ANY,
  RF_RANGE_SET,      /* `exprs` are its members */
  RF_RANGE_INTERVAL, /* they are its two ends */
  RF_RANGE_LENGTHS,  /* the strings whose lengths lie between them */
} RfRangeKind;

/* The values that one variable of an input may take. */
typedef struct {
  RfRangeKind kind;
  guint n_exprs;
  const RfExpr **exprs;
} RfRange;

struct RfProc {
  RfProcKind kind;
  guint n_children;
  RfProc **children;
  RfSpan span;
  RfName name; /* of the symbol, definition or hole; "*" for a restriction that no one listed */
  union {
    RfSymbol *symbol;
    const RfSymbol **symbols;
    const RfDefinition *definition;
    const RfBlock *block;
    const RfListing *listing;
    const RfBinder *binder;
  };
  guint n_items;      /* how many variables, expressions or symbols */
  gboolean insulates; /* a restriction written `\\`: its symbols work only across its border */
  union {
    const RfVariable **variables;
    const RfExpr **exprs;
    RfProc *expansion; /* the context's body, with the child in its hole */
    guint state;
  };
  const RfRange *ranges; /* of an input, by variable; NULL if none has one */
};

typedef struct {
  RfName name;
  RfSpan span;
  guint n_indices;
  const RfExpr **indices;
} RfVertex;

typedef enum {
  RF_STATEMENT_VERTEX,
  RF_STATEMENT_EDGES,
  RF_STATEMENT_FOR,
  RF_STATEMENT_IF,
} RfStatementKind;

struct RfStatement {
  RfStatementKind kind;
  RfSpan span;
  guint n_vertices;
  const RfVertex **vertices;
  guint child;                  /* which of the graph's children stands at the vertex */
  const RfVariable *neighbours; /* of the vertex, if its process speaks of them */
  const RfExpr *place;          /* the pair after `at`, or NULL */
  RfBinder binder;
  const RfExpr *expr; /* the condition, or the loop's list */
  const RfBlock *body;
};

static inline gboolean rf_proc_is_prefix(const RfProc *proc) {
  return proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT || proc->kind == RF_PROC_TAU;
}

static inline gboolean rf_symbol_has_value(const RfSymbol *symbol) {
  return symbol->valued_at.source != NULL;
}

/* `f(=e)` has a variable without a name. */
static inline gboolean rf_variable_is_anonymous(const RfVariable *variable) {
  return *variable->text == '\0';
}

typedef enum {
  RF_TASK_WRITE,  /* P like Q: the student defines P */
  RF_TASK_REACH,  /* reach CONDITION, or reach deadlock */
  RF_TASK_TELL,   /* tell P from Q */
  RF_TASK_ATTACK, /* attack P like Q */
  RF_TASK_DEFEND,
} RfTaskKind;

/* answer NUMBER: "TEXT"; */
typedef struct {
  guint64 task; /* from 1 */
  RfSpan span;  /* of the whole item */
} RfStatedAnswer;

/* A task is one too. property "NAME": QUESTION; or property "NAME": P like Q by RELATION; */
typedef struct {
  const char *name;
  RfSpan question;
  RfSpan sides[2]; /* nowhere, unless it relates two processes */
  RfName relation; /* its text is NULL for the default one */
  gboolean preorder;
  RfTaskKind task;
} RfStatedProperty;

/* The colours that a view can name; NULL-terminated. */
extern const char *const RF_COLOUR_NAMES[];
enum { RF_N_COLOURS = 10 };

/* PATTERN [ if GUARD ]: LOOK, ...; in a view. Any part may be absent. */
typedef struct {
  RfSpan head;                  /* its pattern and guard */
  const RfPathPattern *pattern; /* it starts at the location that gets the look; NULL for `*` */
  const RfExpr *guard;
  guint colour; /* among RF_COLOUR_NAMES, or RF_NONE */
  const RfExpr *colour_by;
  const RfExpr *label;
  gboolean disc;
  gboolean hidden;
  guint n_arrows;
  const RfVertex **arrows;
} RfViewRule;

/* watch "NAME": EXPR; */
typedef struct {
  const char *name;
  const RfExpr *expr;
} RfWatched;
