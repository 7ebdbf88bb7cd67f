/* The proof of one move in Milner's rules for CCS. The locations stand side by side in one
 * composition, bracketed to the left, under one restriction. Those that rest go in one (Par). */
#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "ui/diagram/chart/proof.h"

enum { LINE_CHARS = 130 };

typedef struct {
  const RfStep *step;
  const RfChartStyle *style;
} Prover;

static void begin(const Prover *prover, RfTypesetter *typesetter) {
  rf_chart_typeset(prover->style, typesetter, prover->step->before->model->store, LINE_CHARS);
}

static gboolean is_bare_sum(const RfLocation *location) {
  return location->term->definition == NULL && location->sum->n_offers > 1;
}

/* The locations from @first up to @end; with @restricted, under the state's restriction. */
static RfText *process_new(const Prover *prover, const RfState *state, guint first, guint end,
                           gboolean restricted) {
  RfTypesetter typesetter;
  begin(prover, &typesetter);
  rf_typesetter_add(&typesetter, restricted ? "(" : "", 0);
  for (guint p = first; p < end; p++) {
    const gboolean bracketed = end - first > 1 && is_bare_sum(&state->locations[p]);
    rf_typesetter_add(&typesetter, p > first ? " | " : "", 0);
    rf_typesetter_add(&typesetter, bracketed ? "(" : "", 0);
    rf_set_term(&typesetter, state, p, NULL);
    rf_typesetter_add(&typesetter, bracketed ? ")" : "", 0);
  }
  rf_typesetter_add(&typesetter, restricted ? ") ∖ " : "", 0);
  rf_typesetter_add(&typesetter, restricted ? "L" : "", RF_STYLE_ITALIC);
  return rf_typesetter_finish(&typesetter);
}

/* That of the summand at @port; with NULL, τ. */
static void set_action(RfTypesetter *typesetter, const RfState *state, const RfPort *port) {
  const RfProc *prefix = port != NULL ? rf_state_offer(state, *port)->prefix : NULL;
  if (prefix == NULL || prefix->kind == RF_PROC_TAU)
    rf_print_token(&typesetter->printer, RF_ROLE_KEYWORD, "tau");
  else
    rf_print_token(&typesetter->printer,
                   prefix->kind == RF_PROC_OUTPUT ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                   prefix->symbol->name.text);
}

/* Those locations make the action of @port. Takes the @premise, which may be NULL. */
static RfProofLine *line_new(const Prover *prover, const char *rule, guint first, guint end,
                             const RfPort *port, RfProofLine *premise) {
  const RfStep *step = prover->step;
  const gboolean restricted = g_str_equal(rule, "Res");
  RfTypesetter label;
  begin(prover, &label);
  set_action(&label, step->before, port);
  RfProofLine *line = g_new(RfProofLine, 1);
  *line = (RfProofLine){
      rule,
      process_new(prover, step->before, first, end, restricted),
      rf_typesetter_finish(&label),
      rf_text_new_plain("", 0, 1),
      process_new(prover, step->after, step->first[first], step->first[end], restricted),
      {premise}};
  return line;
}

static RfProofLine *with_source(RfProofLine *line, RfTypesetter *source) {
  rf_text_unref(line->source);
  line->source = rf_typesetter_finish(source);
  return line;
}

static RfProofLine *prove_location(const Prover *prover, const RfPort *port);

/* A relabelled constant is a copy, called "A[x/a]". Its summands are those of A, in their order, so
 * the proof goes on with that move of A. NULL if A is no single location. */
static RfProofLine *prove_original(const Prover *prover, const RfDefinition *copy, guint offer) {
  g_autofree char *name = g_strndup(copy->name.text, strcspn(copy->name.text, "["));
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfModel) model = rf_model_load(rf_model_source(prover->step->before->model),
                                           (const char *const[]){name, NULL}, errors);
  const RfTerm *term = model != NULL ? rf_term_for_model(model, NULL) : NULL;
  g_autoptr(RfState) state =
      term != NULL ? rf_state_new(model, term, model->semantics, NULL) : NULL;
  g_autoptr(GArray) moves =
      state != NULL && state->n_locations == 1 ? rf_state_actions(state, NULL) : NULL;
  if (moves == NULL || state->locations[0].latest == NULL ||
      state->locations[0].latest->constant->definition->derived)
    return NULL;
  g_array_append_vals(moves, state->reactions, state->n_reactions);
  for (guint i = 0; i < moves->len; i++) {
    const RfMove *move = &g_array_index(moves, RfMove, i);
    g_autoptr(RfStep) step =
        rf_move_participants(move)->offer == offer ? rf_step_new(state, move, 1, NULL) : NULL;
    if (step != NULL)
      return prove_location(&(Prover){step, prover->style}, rf_move_participants(move));
  }
  return NULL;
}

static RfProofLine *prove_location(const Prover *prover, const RfPort *port) {
  const RfState *state = prover->step->before;
  const guint p = port->location;
  const RfLocation *location = &state->locations[p];
  const RfTerm *inner = location->identity != NULL ? location->identity->constant : NULL;
  RfProofLine *line = inner != NULL && inner->definition->derived
                          ? prove_original(prover, inner->definition, port->offer)
                          : NULL;
  RfTypesetter source;
  begin(prover, &source);
  if (line != NULL) {
    rf_print_term(&source.printer, inner);
    line = with_source(line_new(prover, "Rel", p, p + 1, port, line), &source);
    return location->term->definition != inner->definition
               ? line_new(prover, "Con", p, p + 1, port, line)
               : line;
  }
  rf_set_offer(&source, state, *port, (RfTermStyle){.most_chars = LINE_CHARS});
  line = with_source(line_new(prover, "Act", p, p + 1, port, NULL), &source);
  if (location->sum->n_offers > 1) {
    begin(prover, &source);
    rf_set_sum(&source, state, p, NULL);
    line = with_source(line_new(prover, "Sum", p, p + 1, port, line), &source);
  }
  return location->term->definition != NULL ? line_new(prover, "Con", p, p + 1, port, line) : line;
}

/* The locations up to @end, of which that of @port moves. */
static RfProofLine *prove_part(const Prover *prover, guint end, const RfPort *port) {
  RfProofLine *line = prove_location(prover, port);
  if (port->location > 0)
    line = line_new(prover, "Par", 0, port->location + 1, port, line);
  return port->location + 1 < end ? line_new(prover, "Par", 0, end, port, line) : line;
}

static RfText *restriction_new(const Prover *prover, const GPtrArray *symbols) {
  RfTypesetter typesetter;
  begin(prover, &typesetter);
  rf_typesetter_add(&typesetter, "L", RF_STYLE_ITALIC);
  for (guint i = 0; i < symbols->len; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : " = {", 0);
    rf_print_token(&typesetter.printer, RF_ROLE_SYMBOL,
                   ((const RfSymbol *)symbols->pdata[i])->name.text);
  }
  rf_typesetter_add(&typesetter, "}", 0);
  return rf_typesetter_finish(&typesetter);
}

gboolean rf_step_is_of_ccs(const RfStep *step) {
  return step->before->model->dialect->is_ccs && !rf_state_is_listed(step->before) &&
         step->n_moves == 1 && step->moves->value == NULL;
}

RfProofLine *rf_prove_by_milner(const RfStep *step, const RfChartStyle *style,
                                GPtrArray *definitions) {
  const Prover prover = {step, style};
  const guint count = step->before->n_locations;
  const RfPort *ports = rf_move_participants(step->moves);
  const RfPort *alone = step->moves->n_participants == 1 ? ports : NULL;
  RfProofLine *line = NULL;
  if (alone != NULL) {
    line = prove_part(&prover, count, alone);
  } else {
    const RfPort *left = &ports[ports[0].location < ports[1].location ? 0 : 1];
    const RfPort *right = &ports[left == ports ? 1 : 0];
    line = line_new(&prover, "Com", 0, right->location + 1, NULL,
                    prove_part(&prover, right->location, left));
    line->premises[1] = prove_location(&prover, right);
    line = right->location + 1 < count ? line_new(&prover, "Par", 0, count, NULL, line) : line;
  }
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  rf_state_add_private_symbols(step->before, symbols);
  if (symbols->len == 0)
    return line;
  g_ptr_array_add(definitions, restriction_new(&prover, symbols));
  return line_new(&prover, "Res", 0, count, alone, line);
}
