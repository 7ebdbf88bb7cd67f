/* A derivation in words and signs, to be drawn or written for LaTeX. */
#pragma once

#include "core/semantics/derivation.h"
#include "ui/diagram/chart/chart.h"

/* One inference. Its conclusion is a transition, with `label` over its arrow and `residual` under
 * it. It owns its parts. */
typedef struct RfProofLine RfProofLine;
struct RfProofLine {
  const char *rule;
  RfText *source;
  RfText *label;
  RfText *residual;
  RfText *target;
  RfProofLine *premises[2]; /* NULL where there are fewer */
  RfText *condition;        /* or NULL */
  guint part; /* if not 0, it only stands for the part of the proof with this number */
};

typedef struct {
  RfProofLine *root;
  GPtrArray *parts;    /* RfProofLine: those cut off for a width, numbered from 1 */
  RfGlossary glossary; /* it also defines each λ, D and I that the lines name */
  double width;        /* that it is laid out for, or 0 */
} RfProof;

/* Fails as rf_derivation_new() does. */
RfProof *rf_proof_new(const RfStep *step, const RfChartStyle *style, GError **error);
void rf_proof_free(RfProof *proof);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfProof, rf_proof_free)

/* Do Milner's rules apply: is it one move of plain CCS? */
gboolean rf_step_is_of_ccs(const RfStep *step);
/* Within chart/, for such a step. Adds to @definitions. */
RfProofLine *rf_prove_by_milner(const RfStep *step, const RfChartStyle *style,
                                GPtrArray *definitions);
/* Within chart/: cuts parts off and abbreviates terms, until each tree fits the proof's width. */
void rf_proof_fit(RfProof *proof);
RfScene *rf_scene_proof(const RfProof *proof, RfTheme theme);
/* As nested \infer, of the package `proof`; a @fragment has no document round it. The proof has
 * no width. */
GBytes *rf_proof_to_tex(const RfProof *proof, gboolean fragment);
