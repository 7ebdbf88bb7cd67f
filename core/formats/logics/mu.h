/* The modal μ-calculi of the two Concurrency Workbenches, as text in Ramify's logic. */
#pragma once

#include "core/base/source.h"

/* Each use of a named formula spells its definition out. */
enum { RF_LIMIT_MU_BYTES = 100000, RF_LIMIT_MU_DEPTH = 400 };

typedef enum { RF_MU_EDINBURGH, RF_MU_CWB_NC } RfMuSyntax;

/* The props and sets in force. It borrows its source. */
typedef struct RfMuNames RfMuNames;

RfMuNames *rf_mu_names_new(RfMuSyntax syntax, const RfSource *source);
void rf_mu_names_free(RfMuNames *names);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfMuNames, rf_mu_names_free)

/* @offset is just after "prop", or after "set". A later definition replaces an earlier one. */
void rf_mu_define(RfMuNames *names, gboolean is_set, guint offset);
/* Defines every prop of a .mu file, and returns the RfSpan of each one's name. */
GArray *rf_mu_define_all(RfMuNames *names);

/* Of the formula that fills @span. */
char *rf_mu_translate(const RfMuNames *names, RfSpan span, GError **error);

/* A formula of CWB-NC, or the last prop of a .mu file's text; NULL if @text is neither. */
char *rf_formula_from_cwb_nc(const char *text);
