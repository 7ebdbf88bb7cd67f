/* A model: a text that has passed every static check. It never changes, apart from its
 * store, and may be shared between threads. */
#pragma once

#include "core/syntax/ast.h"
#include "core/syntax/dialect.h"

typedef enum { RF_SEMANTICS_VCCTS, RF_SEMANTICS_CCTS } RfSemantics;

typedef struct RfModel {
  RfStore *store;
  GPtrArray *sources;     /* RfSource: the file, then each process asked about */
  GPtrArray *definitions; /* RfDefinition, in the file's order */
  GPtrArray *symbols;     /* RfSymbol, by index */
  GPtrArray *consts;      /* RfConst */
  GHashTable *functions;  /* name -> RfFunction */
  GPtrArray *properties;  /* RfStatedProperty */
  GPtrArray *tasks;       /* RfStatedProperty */
  GPtrArray *answers;     /* RfStatedAnswer */
  GPtrArray *view;        /* RfViewRule */
  GPtrArray *watched;     /* RfWatched */
  GPtrArray *remarks;     /* RfSource: other texts that spans point into, such as questions */
  GPtrArray *asked;       /* RfProc: the processes asked about */
  GPtrArray *listings;    /* RfListing: one for each file that is a transition system */
  GHashTable *by_name;    /* name -> RfDefinition */
  GHashTable *symbol_by_name;
  GHashTable *literals;    /* a set of RfValue: the integers and atoms that are written */
  gint64 greatest_asked;   /* of the integers in formulas about it */
  GHashTable *free_labels; /* the key of an RfFreeLabel -> its RfSymbol */
  const char *silent;      /* the file's own word for τ, which a formula may use too; or NULL */
  RfSemantics semantics;
  RfSpan semantics_at; /* where the text names it, if it does */
  const RfDialect *dialect;
  gboolean has_trees; /* it declares an automaton or a tree */
  gboolean has_two_files;
  gboolean broadcasts;           /* on some symbol */
  gboolean hides;                /* some of its actions; see rf_model_hide() */
  const RfDefinition *stated;    /* what the file says to start from, in another dialect; or NULL */
  const RfDefinition *preferred; /* what to start from, short of a `Main`; may be NULL */
  GPtrArray *notes;              /* GError: what a reader should know, such as what was skipped */
  gint splitting;                /* a cache for rf_model_may_split() */
} RfModel;

/* core/formats/dialects.h loads one. */
RfModel *rf_model_ref(RfModel *model);
void rf_model_unref(RfModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfModel, rf_model_unref)

static inline RfSource *rf_model_source(const RfModel *model) {
  return model->sources->pdata[0];
}

/* The stated one, else `Main`, else the preferred or the last definition without parameters, else
 * NULL. */
const RfDefinition *rf_model_main(const RfModel *model);

/* Visits once each part of the text that can be reached from the processes asked about, or else
 * from the main one. It goes below a part only if @visit returns TRUE. */
void rf_model_visit(const RfModel *model, gboolean (*visit)(const RfProc *proc, gpointer data),
                    gpointer data);

/* Can a location of that process, as far as the text shows, ever become several? */
gboolean rf_model_may_split(const RfModel *model);

/* Evaluates a closed expression such as "(Ack, 1)". */
const RfValue *rf_model_read_value(const RfModel *model, const char *text, GError **error);

/* An expression about a state. Its patterns are added to @patterns; with NULL it may have none. The
 * source of
 * @text must last as long as the model. */
const RfExpr *rf_model_read_question(const RfModel *model, RfSpan text, GPtrArray *patterns,
                                     GError **error);
/* A source that does. No other thread may have the model yet. */
const RfSource *rf_model_keep_text(RfModel *model, const char *name, const char *text,
                                   GError **error);

/* NULL if there is none. */
RfConst *rf_model_find_const(const RfModel *model, const char *name);

static inline gboolean rf_definition_is_process(const RfDefinition *definition) {
  return definition->n_params == 0 && definition->hole == NULL && !definition->derived;
}

/* By RfSemantics; NULL-terminated. */
extern const char *const RF_SEMANTICS_NAMES[];

gboolean rf_semantics_from_name(const char *name, RfSemantics *semantics);
