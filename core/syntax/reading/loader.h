/* What the phases of rf_model_read() share. Private to core. */
#pragma once

#include "core/base/error.h"
#include "core/syntax/model.h"

struct RfLoader {
  RfStore *store;
  RfModel *model; /* NULL while a lone value is read */
  GPtrArray *errors;
  GPtrArray *uses;         /* RfProc: every node as it was written */
  GPtrArray *name_uses;    /* RfExpr: each call, and each name that no binder has */
  GPtrArray *tree_outputs; /* RfProc: those of `tree` items, which get a value if they need one */
  GHashTable *legal_names; /* only in a conversion; see rf_import_name() */
};

/* Records an error and returns it, borrowed, for a hint or a note; NULL past RF_LIMIT_ERRORS. */
GError *rf_loader_report(RfLoader *loader, RfSpan span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* The same for an error that exists already, which it takes. */
GError *rf_loader_add_error(RfLoader *loader, GError *error);

void rf_loader_note(RfLoader *loader, RfSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Says that the parallel composition at @span has become a sum. */
void rf_loader_note_expansion(RfLoader *loader, RfSpan span);

/* These report, and return the error in the same way. */
GError *rf_loader_report_nesting(RfLoader *loader, RfSpan span);
GError *rf_loader_report_twice(RfLoader *loader, RfName name, RfSpan first);
/* @defined may have no place. */
GError *rf_loader_report_arity(RfLoader *loader, RfSpan use, RfName defined, guint wanted,
                               guint given);

/* Runs the reader of @dialect and then the phases below. See rf_model_load() and, for @legal, its
 * sibling. */
RfModel *rf_model_read(const RfDialect *dialect, gboolean legal, RfSource *source,
                       const char *const *processes, GPtrArray *errors);

typedef struct {
  const RfDialect *dialect;
  RfSource *source;
  const char *process; /* or NULL, and then: */
  const char *main;    /* the name of a definition, or NULL for the one that the file states */
} RfReading;

/* See rf_model_load_two(). */
RfModel *rf_model_read_two(const RfReading readings[2], GPtrArray *errors);

/* @text itself or, in a conversion, a name of its own that .vccts allows. */
const char *rf_import_name(RfLoader *loader, const char *text, gboolean constant);

/* Reports a name that is defined already. */
RfDefinition *rf_loader_define(RfLoader *loader, RfName name);
/* For a bare process, which the model then starts from. Call it when all the file's own names are
 * defined, and before any call to them is made. */
RfDefinition *rf_loader_define_start(RfLoader *loader, RfSpan span);
/* The symbol of this name, made on first use. */
RfSymbol *rf_loader_symbol(RfLoader *loader, RfName name);

/* Nodes of the syntax tree. @children may be NULL, and a sum may have any number of @summands. */
RfProc *rf_loader_proc(RfLoader *loader, RfProcKind kind, RfSpan span, const GPtrArray *children);
RfProc *rf_loader_parent(RfLoader *loader, RfProcKind kind, RfSpan span, RfProc *child);
RfProc *rf_loader_sum(RfLoader *loader, RfSpan span, const GPtrArray *summands);
RfProc *rf_loader_call(RfLoader *loader, RfName name);
const RfExpr *rf_loader_literal(RfLoader *loader, RfSpan span, const RfValue *value);

/* The phases, in order. */
void rf_read_vccts(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
RfProc *rf_parse_lone_process(RfLoader *loader, const RfSource *source);
/* With the model that is @asked, it may have @patterns, which it adds to. */
const RfExpr *rf_parse_lone_expr(RfLoader *loader, RfSpan text, const RfModel *asked,
                                 GPtrArray *patterns);
/* Links `name_uses` to the consts and functions of @model. */
void rf_link_names(RfLoader *loader, const RfModel *model);
void rf_resolve_consts(RfLoader *loader);
void rf_resolve_symbols(RfLoader *loader);
void rf_resolve_calls(RfLoader *loader);
void rf_expand_contexts(RfLoader *loader);
void rf_check_well_formed(RfLoader *loader);
void rf_note_one_sided_symbols(RfLoader *loader);

/* Hints at the one of @candidates (strings) that @name is most likely a misspelling of, if there is
 * one. Returns @error, which may be NULL. */
GError *rf_error_suggest(GError *error, const char *name, const GPtrArray *candidates);

/* The same for a process, which may be another language's word for `0`. */
GError *rf_error_suggest_constant(GError *error, const char *name, const GPtrArray *candidates);
