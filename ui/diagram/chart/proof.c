/* Each location is written as its term in brackets, with its name below. */
#include "ui/diagram/chart/proof.h"

#include "ui/diagram/picture/notation.h"

enum { TERM_CHARS = 30, LINE_CHARS = 130 };

typedef struct {
  const RfStep *step;
  const RfChartStyle *style;
  GHashTable *ambiguous[2]; /* before and after */
  GHashTable *numbers;      /* RfDerivation -> the index of its λ, and of its D */
  GPtrArray *definitions;
} Writer;

static void begin(const Writer *writer, RfTypesetter *typesetter) {
  rf_chart_typeset(writer->style, typesetter, writer->step->before->model->store, LINE_CHARS);
}

static const RfState *state_at(const Writer *writer, gboolean after) {
  return after ? writer->step->after : writer->step->before;
}

static guint number_of(const Writer *writer, const RfDerivation *derivation) {
  while (derivation->premises[0] != NULL && derivation->premises[1] == NULL)
    derivation = derivation->premises[0];
  return GPOINTER_TO_UINT(g_hash_table_lookup(writer->numbers, derivation));
}

/* "λ₃", "D′₃" */
static void set_name(const Writer *writer, RfTypesetter *typesetter, const char *letter,
                     const RfDerivation *derivation, gboolean primed) {
  g_autofree char *index = g_strdup_printf("%u", number_of(writer, derivation));
  rf_typesetter_add(typesetter, letter, RF_STYLE_ITALIC);
  rf_typesetter_add(typesetter, index, RF_STYLE_SUBSCRIPT);
  rf_typesetter_add(typesetter, primed ? "′" : "", 0);
}

static RfTermStyle style_of(const Writer *writer, gboolean after, gboolean unfolded) {
  return (RfTermStyle){writer->ambiguous[after ? 1 : 0], TRUE, unfolded,
                       writer->style->terms == RF_TERMS_NAMES  ? 0
                       : writer->style->terms == RF_TERMS_FULL ? RF_LIMIT_TERM_CHARS
                                                               : TERM_CHARS};
}

static guint count_locations(const Writer *writer, const RfDerivation *derivation, gboolean after) {
  g_autoptr(GArray) targets = rf_derivation_targets(derivation, writer->step);
  return after ? targets->len : derivation->locations->len;
}

static gboolean restricts(const RfDerivation *derivation) {
  return derivation->rule == RF_RULE_RES1 || derivation->rule == RF_RULE_RES2;
}

static void set_process(const Writer *writer, RfTypesetter *typesetter,
                        const RfDerivation *derivation, gboolean after, gboolean nested) {
  RfDerivation *const *premises = derivation->premises;
  const gboolean bracketed = nested && count_locations(writer, derivation, after) > 1;
  rf_typesetter_add(typesetter, bracketed ? "(" : "", 0);
  if (premises[1] != NULL) {
    const guint n_edges = derivation->joining[after ? 1 : 0]->len;
    const gboolean all = n_edges == (gsize)count_locations(writer, premises[0], after) *
                                        count_locations(writer, premises[1], after);
    set_process(writer, typesetter, premises[0], after, TRUE);
    rf_typesetter_add(typesetter, all ? " |" : " ⊕", 0);
    g_autofree char *name =
        g_strdup_printf("D%u%s", number_of(writer, derivation), after ? "′" : "");
    rf_typesetter_add(typesetter, all || n_edges == 0 ? "" : name, RF_STYLE_SUBSCRIPT);
    rf_typesetter_add(typesetter, " ", 0);
    set_process(writer, typesetter, premises[1], after, TRUE);
  } else if (restricts(derivation)) {
    set_process(writer, typesetter, premises[0], after, TRUE);
    rf_typesetter_add(typesetter, " ∖ ", 0);
    rf_typesetter_add(typesetter, "I", RF_STYLE_ITALIC);
  } else {
    g_autoptr(GArray) targets = rf_derivation_targets(derivation, writer->step);
    rf_set_locations(typesetter, state_at(writer, after), after ? targets : derivation->locations,
                     style_of(writer, after, derivation->unfolded && !after));
  }
  rf_typesetter_add(typesetter, bracketed ? ")" : "", 0);
}

static RfText *process_new(const Writer *writer, const RfDerivation *derivation, gboolean after) {
  RfTypesetter typesetter;
  begin(writer, &typesetter);
  set_process(writer, &typesetter, derivation, after, FALSE);
  return rf_typesetter_finish(&typesetter);
}

static RfText *label_new(const Writer *writer, const RfDerivation *derivation) {
  const GArray *moves = derivation->moves;
  RfTypesetter typesetter;
  begin(writer, &typesetter);
  for (guint i = 0; i < moves->len; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : moves->len > 1 ? "{" : "", 0);
    rf_print_move_label(&typesetter.printer, writer->step, &g_array_index(moves, RfMove, i));
  }
  rf_typesetter_add(&typesetter, moves->len > 1 ? "}" : "", 0);
  return rf_typesetter_finish(&typesetter);
}

static void set_pair(RfTypesetter *typesetter, const RfState *state, RfEdge edge) {
  g_autofree char *pair =
      g_strdup_printf("(%s, %s)", state->locations[edge.a].name, state->locations[edge.b].name);
  rf_typesetter_add(typesetter, pair, 0);
}

/* The summand that fires, among those of its location. */
static void set_summand(const Writer *writer, RfTypesetter *typesetter, RfPort port) {
  const RfState *before = writer->step->before;
  const RfLocation *location = &before->locations[port.location];
  g_autofree char *start = g_strdup_printf("(%s)) = ", location->name);
  rf_typesetter_add(typesetter, "cs", RF_STYLE_SANS);
  rf_typesetter_add(typesetter, "(", 0);
  rf_typesetter_add(typesetter, "P", RF_STYLE_ITALIC);
  rf_typesetter_add(typesetter, start, 0);
  rf_set_offer(typesetter, before, port, style_of(writer, FALSE, TRUE));
  if (location->sum->n_offers > 1 || location->sum->has_idle) {
    rf_typesetter_add(typesetter, " + ", 0);
    rf_typesetter_add(typesetter, "S", RF_STYLE_ITALIC);
  }
}

static void set_condition(const Writer *writer, RfTypesetter *typesetter,
                          const RfDerivation *derivation) {
  const RfState *before = writer->step->before;
  const RfMove *moves = &g_array_index(derivation->moves, RfMove, 0);
  if (derivation->rule <= RF_RULE_TAU) {
    set_summand(writer, typesetter, rf_move_participants(moves)[0]);
  } else if (derivation->rule == RF_RULE_CON) {
    rf_set_term(typesetter, before, rf_move_actor(moves), NULL);
    rf_typesetter_add(typesetter, " ≝ ", 0);
    rf_typesetter_add(typesetter, "P", RF_STYLE_ITALIC);
  } else if (derivation->rule == RF_RULE_COM1) {
    set_pair(typesetter, before,
             (RfEdge){rf_move_actor(&g_array_index(derivation->premises[0]->moves, RfMove, 0)),
                      rf_move_actor(&g_array_index(derivation->premises[1]->moves, RfMove, 0))});
    rf_typesetter_add(typesetter, " ∈ ", 0);
    set_name(writer, typesetter, "D", derivation, FALSE);
  } else if (derivation->rule == RF_RULE_BROADCAST) {
    g_autofree char *hearers = rf_move_list_receivers(before, moves);
    g_autofree char *equation =
        g_strdup_printf(*hearers != '\0' ? "(%s) = {%s}" : "(%s) = ∅%s",
                        before->locations[rf_move_actor(moves)].name, hearers);
    rf_typesetter_add(typesetter, "hearers", RF_STYLE_SANS);
    rf_typesetter_add(typesetter, equation, 0);
  } else if (derivation->rule == RF_RULE_COM2) {
    rf_typesetter_add(typesetter, "PUnrel", RF_STYLE_SANS);
    rf_typesetter_add(typesetter, "(Δ), Δ", 0);
    rf_typesetter_add(typesetter, "0", RF_STYLE_SUBSCRIPT);
    rf_typesetter_add(typesetter, " = ∅", 0);
  } else {
    for (guint i = 0; i < derivation->moves->len; i++) {
      if (!rf_move_is_action(&moves[i]))
        continue;
      rf_typesetter_add(typesetter, typesetter->runs->len > 0 ? ", " : "", 0);
      rf_set_symbol(typesetter, before, &moves[i], NULL);
    }
    rf_typesetter_add(typesetter, " ∉ ", 0);
    rf_typesetter_add(typesetter, "I", RF_STYLE_ITALIC);
    rf_typesetter_add(typesetter, " ∪ ", 0);
    rf_typesetter_add(typesetter, "I", RF_STYLE_ITALIC | RF_STYLE_OVERLINE);
  }
}

static void define_residual(const Writer *writer, const RfDerivation *derivation) {
  const RfStep *step = writer->step;
  RfTypesetter typesetter;
  begin(writer, &typesetter);
  set_name(writer, &typesetter, "λ", derivation, FALSE);
  if (derivation->premises[1] != NULL) {
    rf_typesetter_add(&typesetter, " = ", 0);
    set_name(writer, &typesetter, "λ", derivation->premises[0], FALSE);
    rf_typesetter_add(&typesetter, " ∪ ", 0);
    set_name(writer, &typesetter, "λ", derivation->premises[1], FALSE);
  } else {
    g_autoptr(GArray) targets = rf_derivation_targets(derivation, step);
    for (guint i = 0; i < targets->len && !typesetter.printer.stopped; i++) {
      const guint child = g_array_index(targets, guint, i);
      g_autofree char *entry =
          g_strdup_printf("%s%s ↦ %s", i > 0 ? ", " : " = {", step->after->locations[child].name,
                          step->before->locations[step->residual[child]].name);
      rf_typesetter_add(&typesetter, entry, 0);
    }
    rf_typesetter_add(&typesetter, "}", 0);
  }
  g_ptr_array_add(writer->definitions, rf_typesetter_finish(&typesetter));
}

static void define_joining(const Writer *writer, const RfDerivation *derivation, gboolean after) {
  const GArray *edges = derivation->joining[after ? 1 : 0];
  RfTypesetter typesetter;
  begin(writer, &typesetter);
  set_name(writer, &typesetter, "D", derivation, after);
  for (guint i = 0; i < edges->len && !typesetter.printer.stopped; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : " = {", 0);
    set_pair(&typesetter, state_at(writer, after), g_array_index(edges, RfEdge, i));
  }
  rf_typesetter_add(&typesetter, edges->len > 0 ? "}" : " = ∅", 0);
  g_ptr_array_add(writer->definitions, rf_typesetter_finish(&typesetter));
}

static void define_restricted(const Writer *writer) {
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  rf_state_add_private_symbols(writer->step->before, symbols);
  RfTypesetter typesetter;
  begin(writer, &typesetter);
  rf_typesetter_add(&typesetter, "I", RF_STYLE_ITALIC);
  for (guint i = 0; i < symbols->len; i++) {
    rf_typesetter_add(&typesetter, i > 0 ? ", " : " = {", 0);
    rf_print_token(&typesetter.printer, RF_ROLE_SYMBOL,
                   ((const RfSymbol *)symbols->pdata[i])->name.text);
  }
  rf_typesetter_add(&typesetter, "}", 0);
  g_ptr_array_add(writer->definitions, rf_typesetter_finish(&typesetter));
}

static RfProofLine *line_new(const Writer *writer, const RfDerivation *derivation) {
  RfProofLine *line = g_new0(RfProofLine, 1);
  for (guint i = 0; i < 2 && derivation->premises[i] != NULL; i++)
    line->premises[i] = line_new(writer, derivation->premises[i]);
  if (derivation->premises[0] == NULL || derivation->premises[1] != NULL) {
    g_hash_table_insert(writer->numbers, (gpointer)derivation,
                        GUINT_TO_POINTER(g_hash_table_size(writer->numbers) + 1));
    define_residual(writer, derivation);
  }
  for (gboolean after = FALSE; after <= TRUE && derivation->premises[1] != NULL; after++)
    define_joining(writer, derivation, after);
  if (restricts(derivation))
    define_restricted(writer);
  RfTypesetter typesetter;
  line->rule = RF_RULE_NAMES[derivation->rule];
  line->source = process_new(writer, derivation, FALSE);
  line->target = process_new(writer, derivation, TRUE);
  line->label = label_new(writer, derivation);
  begin(writer, &typesetter);
  set_name(writer, &typesetter, "λ", derivation, FALSE);
  line->residual = rf_typesetter_finish(&typesetter);
  if (derivation->rule != RF_RULE_RES2 && derivation->rule != RF_RULE_HEAR) {
    begin(writer, &typesetter);
    set_condition(writer, &typesetter, derivation);
    line->condition = rf_typesetter_finish(&typesetter);
  }
  return line;
}

RfProof *rf_proof_new(const RfStep *step, const RfChartStyle *style, GError **error) {
  g_autoptr(RfDerivation) derivation = rf_derivation_new(step, error);
  if (derivation == NULL)
    return NULL;
  g_autoptr(GHashTable) before = rf_ambiguous_symbols(step->before);
  g_autoptr(GHashTable) after = rf_ambiguous_symbols(step->after);
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  RfProof *proof = g_new(RfProof, 1);
  *proof = (RfProof){NULL, g_ptr_array_new(), rf_glossary_new(), style->width};
  proof->root =
      style->milner && rf_step_is_of_ccs(step)
          ? rf_prove_by_milner(step, style, proof->glossary.definitions)
          : line_new(&(Writer){step, style, {before, after}, numbers, proof->glossary.definitions},
                     derivation);
  if (proof->width > 0)
    rf_proof_fit(proof);
  return proof;
}

static void line_free(RfProofLine *line) {
  g_clear_pointer(&line->premises[0], line_free);
  g_clear_pointer(&line->premises[1], line_free);
  rf_text_unref(line->source);
  rf_text_unref(line->label);
  rf_text_unref(line->residual);
  rf_text_unref(line->target);
  rf_text_unref(line->condition);
  g_free(line);
}

void rf_proof_free(RfProof *proof) {
  line_free(proof->root);
  for (guint i = 0; i < proof->parts->len; i++)
    line_free(proof->parts->pdata[i]);
  g_ptr_array_unref(proof->parts);
  rf_glossary_clear(&proof->glossary);
  g_free(proof);
}
