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
/* A new error if a .mu file has anything but comments before its first prop; else NULL. */
GError *rf_mu_check_opening(const RfMuNames *names);

/* Of the formula that fills @span. */
char *rf_mu_translate(const RfMuNames *names, RfSpan span, GError **error);
/* Of the prop that is defined at @name, even if a later one replaces it. */
char *rf_mu_translate_prop(const RfMuNames *names, RfSpan name, GError **error);

/* A formula of CWB-NC, or the last prop of a .mu file's text; NULL if @text is neither. */
char *rf_formula_from_cwb_nc(const char *text);
