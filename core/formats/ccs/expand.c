/* A summand that is a restriction, a relabelling or a parallel composition is replaced by the sum
 * of its first moves. After that one move, the process is a graph again. */
#include "core/base/vector.h"
#include "core/formats/ccs/ccs.h"
#include "core/syntax/reading/expansion.h"

static void add_moves(RfCcsFile *file, const RfCcs *node, guint depth, GPtrArray *moves);

static RfCcs *prefix_new(RfCcsFile *file, RfSpan span, guint action, gboolean output, RfCcs *then) {
  RfCcs *prefix = rf_ccs_new(file, RF_CCS_PREFIX, span, &then, 1);
  prefix->action = action;
  prefix->output = output && action != RF_CCS_TAU;
  return prefix;
}

static gboolean hides(RfCcsList set, guint action) {
  for (guint i = 0; i < set.n_actions; i++)
    if (set.actions[i] == action)
      return TRUE;
  return FALSE;
}

/* Of a restriction or a relabelling. */
static void add_operator_moves(RfCcsFile *file, const RfCcs *node, guint depth, GPtrArray *moves) {
  g_autoptr(GPtrArray) inner = g_ptr_array_new();
  add_moves(file, node->children[0], depth + 1, inner);
  for (guint i = 0; i < inner->len && rf_ccs_charge(file, 8, depth, node->span); i++) {
    const RfCcs *move = inner->pdata[i];
    if (node->kind == RF_CCS_RESTRICT && hides(node->list, move->action))
      continue;
    RfCcs *then = rf_ccs_new(file, node->kind, move->children[0]->span, move->children, 1);
    then->list = node->list;
    const guint action =
        node->kind == RF_CCS_RELABEL ? rf_ccs_relabel(node->list, move->action) : move->action;
    g_ptr_array_add(moves, prefix_new(file, move->span, action, move->output, then));
  }
}

typedef struct {
  RfCcsFile *file;
  const RfCcs *node;
  const RfFirstMove *firsts;
  GArray *summands; /* Summand */
} Expansion;

/* Saved runs name a move by its place among the summands, so their order must stay: by the later of
 * their first moves, and then by the earlier. */
typedef struct {
  guint64 place;
  RfCcs *prefix;
} Summand;

static gboolean add_summand(gpointer data, const RfFirstMove *first, const RfFirstMove *receiver) {
  const Expansion *expansion = data;
  const RfCcs *node = expansion->node;
  const RfFirstMove *later = receiver != NULL ? MAX(first, receiver) : first;
  const RfFirstMove *earlier = receiver != NULL ? MIN(first, receiver) : first;
  const RfCcs *prefix = later->own;
  RfCcs *then =
      rf_ccs_new(expansion->file, RF_CCS_PARALLEL, node->span, node->children, node->n_children);
  then->children[later->operand] = prefix->children[0];
  then->children[earlier->operand] = ((const RfCcs *)earlier->own)->children[0];
  const Summand summand = {
      rf_join_halves((guint)(later - expansion->firsts),
                     receiver != NULL ? (guint)(earlier - expansion->firsts) + 1 : 0),
      prefix_new(expansion->file, prefix->span, receiver != NULL ? RF_CCS_TAU : prefix->action,
                 prefix->output, then)};
  g_array_append_val(expansion->summands, summand);
  return rf_ccs_charge(expansion->file, 8 * (gsize)node->n_children, 0, node->span);
}

static void add_parallel_moves(RfCcsFile *file, const RfCcs *node, guint depth, GPtrArray *moves) {
  g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(RfFirstMove));
  g_autoptr(GArray) summands = g_array_new(FALSE, FALSE, sizeof(Summand));
  for (guint operand = 0; operand < node->n_children; operand++) {
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    add_moves(file, node->children[operand], depth + 1, own);
    for (guint i = 0; i < own->len; i++) {
      const RfCcs *prefix = own->pdata[i];
      const RfFirstMove first = {operand, prefix->output ? RF_SENDS : RF_RECEIVES,
                                 .sort = prefix->action, .own = prefix};
      g_array_append_val(firsts, first);
    }
  }
  if (rf_ccs_charge(file, rf_expansion_work(firsts), depth, node->span))
    rf_expand_parallel(firsts, add_summand,
                       &(Expansion){file, node, (gpointer)firsts->data, summands});
  g_array_sort(summands, rf_compare_words);
  for (guint i = 0; i < summands->len; i++)
    g_ptr_array_add(moves, g_array_index(summands, Summand, i).prefix);
}

/* Each is a prefix. */
static void add_moves(RfCcsFile *file, const RfCcs *node, guint depth, GPtrArray *moves) {
  if (!rf_ccs_charge(file, 1, depth, node->span))
    return;
  if (node->kind == RF_CCS_PREFIX)
    g_ptr_array_add(moves, (gpointer)node);
  else if (node->kind == RF_CCS_CALL)
    add_moves(file, node->agent->body, depth + 1, moves);
  else if (node->kind == RF_CCS_PARALLEL)
    add_parallel_moves(file, node, depth, moves);
  else if (node->kind == RF_CCS_RESTRICT || node->kind == RF_CCS_RELABEL)
    add_operator_moves(file, node, depth, moves);
  for (guint i = 0; node->kind == RF_CCS_SUM && i < node->n_children; i++)
    add_moves(file, node->children[i], depth + 1, moves);
}

void rf_ccs_guard_sums(RfCcsFile *file) {
  const guint n_written = file->nodes->len;
  for (guint n = 0; n < n_written; n++) {
    RfCcs *sum = file->nodes->pdata[n];
    for (guint i = 0; sum->kind == RF_CCS_SUM && i < sum->n_children; i++) {
      const RfCcs *summand = sum->children[i];
      const RfCcsForm form = rf_ccs_form(file, summand, 0);
      if (form == RF_CCS_COMPOSED)
        rf_loader_note_expansion(file->loader, summand->span);
      if (form == RF_CCS_GUARDED)
        continue;
      g_autoptr(GPtrArray) moves = g_ptr_array_new();
      add_moves(file, summand, 0, moves);
      sum->children[i] =
          rf_ccs_new(file, RF_CCS_SUM, summand->span, (RfCcs *const *)moves->pdata, moves->len);
    }
  }
}
