/* What the phases of rf_model_load() share. Private to core. */
#pragma once

#include "core/base/error.h"
#include "core/syntax/model.h"

typedef struct {
  RfStore *store;
  RfModel *model; /* NULL while a lone value is read */
  GPtrArray *errors;
  GPtrArray *uses;         /* RfProc: every node as it was written */
  GPtrArray *const_uses;   /* RfExpr */
  GPtrArray *tree_outputs; /* RfProc: those of `tree` items, which get a value if they need one */
  RfSpan semantics_at;
  GHashTable *legal_names; /* only in a conversion; see rf_import_name() */
} RfLoader;

/* Records an error and returns it, borrowed, for a hint or a note; NULL past RF_LIMIT_ERRORS. */
GError *rf_loader_report(RfLoader *loader, RfSpan span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* The same for an error that exists already, which it takes. */
GError *rf_loader_add_error(RfLoader *loader, GError *error);

void rf_loader_note(RfLoader *loader, RfSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* As rf_model_load(), but what another dialect names gets a name that .vccts allows. */
RfModel *rf_model_load_legal(RfSource *source, const char *const *processes, GPtrArray *errors);

/* Reports a name that is defined already. */
RfDefinition *rf_loader_define(RfLoader *loader, RfName name);
/* The symbol of this name, made on first use. */
RfSymbol *rf_loader_symbol(RfLoader *loader, RfName name);

/* The phases, in order. */
void rf_parse_file(RfLoader *loader, const RfSource *source);
RfProc *rf_parse_lone_process(RfLoader *loader, const RfSource *source);
const RfExpr *rf_parse_lone_expr(RfLoader *loader, const RfSource *source);
void rf_resolve_consts(RfLoader *loader);
void rf_resolve_symbols(RfLoader *loader);
void rf_resolve_calls(RfLoader *loader);
void rf_expand_contexts(RfLoader *loader);
void rf_check_shapes(RfLoader *loader);

/* Of @candidates (strings), the one that @name is most likely a misspelling of, or NULL. */
const char *rf_nearest_name(const char *name, const GPtrArray *candidates);
