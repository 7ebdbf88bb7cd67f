/* The calculus has only guarded sums. So a summand that is a restriction or a parallel composition
 * is replaced by the sum of its first moves: for "|", that is Milner's expansion law. After that
 * one move, the process is a graph again. */
#include "core/formats/ccs/ccs.h"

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
  guint operand;
  const RfCcs *prefix;
} Part;

/* @parts are those of one operand, or of two that meet. */
static void add_parallel_move(RfCcsFile *file, const RfCcs *node, const Part *parts, guint n_parts,
                              GPtrArray *moves) {
  RfCcs *then = rf_ccs_new(file, RF_CCS_PARALLEL, node->span, node->children, node->n_children);
  for (guint i = 0; i < n_parts; i++)
    then->children[parts[i].operand] = parts[i].prefix->children[0];
  g_ptr_array_add(moves, prefix_new(file, parts->prefix->span,
                                    n_parts > 1 ? RF_CCS_TAU : parts->prefix->action,
                                    parts->prefix->output, then));
  file->work += 8 * (gsize)node->n_children;
}

static void add_parallel_moves(RfCcsFile *file, const RfCcs *node, guint depth, GPtrArray *moves) {
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Part));
  for (guint operand = 0; operand < node->n_children; operand++) {
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    add_moves(file, node->children[operand], depth + 1, own);
    for (guint i = 0; i < own->len; i++)
      g_array_append_vals(all, &(Part){operand, own->pdata[i]}, 1);
  }
  for (guint i = 0; i < all->len && rf_ccs_charge(file, i / 8, depth, node->span); i++) {
    const Part a = g_array_index(all, Part, i);
    add_parallel_move(file, node, &a, 1, moves);
    for (guint k = 0; k < i && rf_ccs_charge(file, 0, depth, node->span); k++) {
      const Part b = g_array_index(all, Part, k);
      if (a.operand != b.operand && a.prefix->action == b.prefix->action &&
          a.prefix->output != b.prefix->output)
        add_parallel_move(file, node, (const Part[]){a, b}, 2, moves);
    }
  }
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
