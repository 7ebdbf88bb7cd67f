/* Plain CCS, between its dialects' parsers and the calculus. */
#pragma once

#include "core/syntax/reading/loader.h"

/* Relabelling is done by copying definitions, and recursion through it can go on for ever. */
enum { RF_LIMIT_CCS_WORK = 4000000 };

typedef enum {
  RF_CCS_NIL,
  RF_CCS_PREFIX,
  RF_CCS_SUM,
  RF_CCS_PARALLEL,
  RF_CCS_RESTRICT,
  RF_CCS_RELABEL,
  RF_CCS_CALL
} RfCcsKind;

/* Actions are numbered, and the first is τ. */
enum { RF_CCS_TAU };

/* The members of a set, or the pairs (new, old) of a relabelling. */
typedef struct {
  guint n_actions;
  const guint *actions;
} RfCcsList;

/* It lies in the loader's store. */
typedef struct RfCcs RfCcs;
struct RfCcs {
  RfCcsKind kind;
  RfSpan span;
  RfName name; /* of a constant, or of a list that is given by name */
  guint action;
  gboolean output;
  RfCcsList list;
  guint n_children;
  RfCcs **children;
  struct RfCcsAgent *agent; /* of a call, once it is linked */
  const guint64 *free;      /* a cache, for rf_ccs_free_actions() */
};

/* What a process is before its first prefix, in rising order. */
typedef enum { RF_CCS_UNSEEN, RF_CCS_GUARDED, RF_CCS_RESTRICTED, RF_CCS_COMPOSED } RfCcsForm;

typedef struct RfCcsAgent {
  RfDefinition *definition;
  RfName name;
  RfCcs *body;
  RfCcsForm form;
  guint64 *free;
} RfCcsAgent;

typedef struct {
  RfLoader *loader;
  GPtrArray *agents;  /* RfCcsAgent */
  GPtrArray *asked;   /* RfCcs */
  GPtrArray *nodes;   /* every RfCcs */
  GPtrArray *actions; /* by number: its name */
  GHashTable *action_numbers;
  GHashTable *agent_by_name;
  GHashTable *lists[2]; /* name -> RfCcsList: the sets, and the relabellings */
  gboolean primes_send; /* a' is an output */
  gboolean redefines;   /* a name may be defined again */
  gboolean relabels;
  guint n_written; /* how many actions the text names; building adds more */
  gsize work;
} RfCcsFile;

guint rf_ccs_action(RfCcsFile *file, const char *name);
RfCcs *rf_ccs_new(RfCcsFile *file, RfCcsKind kind, RfSpan span, RfCcs *const *children,
                  guint n_children);
RfCcsList rf_ccs_list_new(RfCcsFile *file, const GArray *actions);
/* These two report a name that is defined already. */
RfCcsAgent *rf_ccs_define(RfCcsFile *file, RfName name);
void rf_ccs_define_list(RfCcsFile *file, RfName name, gboolean relabels, RfCcsList list);
void rf_ccs_define_start(RfCcsFile *file, RfCcs *process);
/* Counts work done at @span. FALSE, with the cause reported, past a limit or after any error. */
gboolean rf_ccs_charge(RfCcsFile *file, gsize work, guint depth, RfSpan span);
/* What a relabelling makes of @action. */
guint rf_ccs_relabel(RfCcsList relabelling, guint action);

/* The phases, in order. Each needs those before it to have found no error. */
void rf_ccs_parse(RfCcsFile *file, const RfSource *source, const GPtrArray *asked);
void rf_cwb_nc_parse(RfCcsFile *file, const RfSource *source, const GPtrArray *asked);
void rf_ccs_link(RfCcsFile *file);
void rf_ccs_guard_sums(RfCcsFile *file);
void rf_ccs_find_free_actions(RfCcsFile *file);
void rf_ccs_build(RfCcsFile *file);

RfCcsForm rf_ccs_form(RfCcsFile *file, const RfCcs *node, guint depth);
/* Bit 2 * action + output is set for each action that @node may show. */
const guint64 *rf_ccs_free_actions(RfCcsFile *file, RfCcs *node);

static inline gboolean rf_ccs_has(const guint64 *set, guint action, gboolean output) {
  return (set[action / 32] >> (action % 32 * 2 + (output ? 1 : 0)) & 1) != 0;
}
