/* The moves of a closure, by pseuCo's rules. They are symbolic: where a move depends on values, it
 * carries a guard. */
#include "core/formats/pseuco/translate.h"
#include "core/syntax/reading/expansion.h"

typedef struct {
  guint depth;
  const RfExpr *guard;
} Context;

static void add_moves(RfPcTranslator *translator, const RfClosure *closure, Context context,
                      GArray *moves);

static GArray *moves_of(RfPcTranslator *translator, const RfClosure *closure, guint depth) {
  GArray *moves = g_array_new(FALSE, FALSE, sizeof(RfPcMove));
  add_moves(translator, closure, (Context){depth + 1}, moves);
  return moves;
}

static void add(RfPcTranslator *translator, RfPcMove move, const RfExpr *guard, GArray *moves) {
  move.guard = rf_pc_and(translator->loader, guard, move.guard);
  if (rf_pc_charge(translator, 1, 0, move.prefix->span))
    g_array_append_val(moves, move);
}

static void add_text_moves(RfPcTranslator *translator, const RfClosure *text, Context context,
                           GArray *moves) {
  const RfPc *node = text->node;
  if (node->kind == RF_PC_PREFIX) {
    add(translator, rf_closure_move(translator, text), context.guard, moves);
    return;
  }
  const RfExpr *condition = rf_pc_substitute(translator, node->expr, text->scope);
  if (rf_pc_is_known(translator, condition, FALSE))
    return;
  if (!rf_pc_is_known(translator, condition, TRUE))
    context.guard = rf_pc_and(translator->loader, context.guard, condition);
  context.depth++;
  for (guint i = 0; i < node->n_children; i++)
    add_moves(translator, rf_closure_new(translator, node->children[i], text->scope), context,
              moves);
}

/* Of a restriction, or of a sequence, which turns termination into an internal step. */
static void add_inner_moves(RfPcTranslator *translator, const RfClosure *closure, Context context,
                            GArray *moves) {
  const gboolean is_sequence = closure->kind == RF_CLOSURE_SEQUENCE;
  g_autoptr(GArray) inner = moves_of(translator, closure->parts[0], context.depth);
  for (guint i = 0; i < inner->len; i++) {
    RfPcMove move = g_array_index(inner, RfPcMove, i);
    if (is_sequence && move.action == RF_PC_EXIT)
      move = (RfPcMove){move.prefix, RF_PC_SILENT, .guard = move.guard,
                        .then = rf_closure_open(translator, closure->parts[1])};
    else
      move.then = rf_closure_with_part(translator, closure, 0, move.then);
    if (is_sequence || move.channel == NULL || !rf_pc_blocks(closure->node, move.channel))
      add(translator, move, context.guard, moves);
  }
}

typedef struct {
  RfPcTranslator *translator;
  const RfClosure *parallel;
  const RfExpr *guard;
  GArray *moves;
} Expansion;

static void add_meeting(const Expansion *expansion, const RfFirstMove *sender,
                        const RfFirstMove *receiver) {
  RfPcTranslator *translator = expansion->translator;
  RfLoader *loader = translator->loader;
  const RfPcMove *output = sender->own;
  const RfPcMove *input = receiver->own;
  const RfExpr *fits = input->value != NULL
                           ? rf_pc_op(loader, RF_OP_EQ, output->value, input->value)
                           : rf_pc_in_range(loader, output->value, input->prefix->range);
  if (input->index != NULL)
    fits = rf_pc_and(loader, rf_pc_op(loader, RF_OP_EQ, output->index, input->index), fits);
  if (rf_pc_is_known(translator, fits, FALSE))
    return;
  const RfExpr *guard = rf_pc_and(loader, rf_pc_and(loader, output->guard, input->guard),
                                  rf_pc_is_known(translator, fits, TRUE) ? NULL : fits);
  const RfClosure *sent =
      rf_closure_with_part(translator, expansion->parallel, sender->operand, output->then);
  const RfClosure *then =
      rf_closure_with_part(translator, sent, receiver->operand,
                           rf_closure_receive(translator, input->then, output->value));
  add(translator, (RfPcMove){output->prefix, RF_PC_SILENT, .guard = guard, .then = then},
      expansion->guard, expansion->moves);
}

static gboolean add_summand(gpointer data, const RfFirstMove *first, const RfFirstMove *receiver) {
  const Expansion *expansion = data;
  RfPcMove move = *(const RfPcMove *)first->own;
  if (receiver != NULL) {
    add_meeting(expansion, first, receiver);
  } else {
    move.then =
        rf_closure_with_part(expansion->translator, expansion->parallel, first->operand, move.then);
    add(expansion->translator, move, expansion->guard, expansion->moves);
  }
  return expansion->translator->loader->errors->len == 0;
}

/* An action with an index, or with a value, meets only its like. */
static RfFirstMove first_move_of(guint operand, const RfPcMove *move) {
  if (move->action != RF_PC_OUTPUT && move->action != RF_PC_INPUT)
    return (RfFirstMove){operand, .own = move};
  return (RfFirstMove){
      operand, move->action == RF_PC_OUTPUT ? RF_SENDS : RF_RECEIVES, move->channel,
      (move->index != NULL ? 2 : 0) + (rf_pc_has_value(move->prefix) ? 1 : 0), move};
}

/* All parts terminate in one step, each in any of its ways. */
static void add_joint_exits(RfPcTranslator *translator, const RfClosure *parallel,
                            const GPtrArray *all, Context context, GArray *moves) {
  GArray *joint = g_array_append_vals(
      g_array_new(FALSE, FALSE, sizeof(RfPcMove)),
      &(RfPcMove){parallel->node, RF_PC_EXIT, .guard = context.guard, .then = parallel}, 1);
  for (guint side = 0; side < all->len; side++) {
    const GArray *own = all->pdata[side];
    g_autoptr(GArray) before = joint;
    joint = g_array_new(FALSE, FALSE, sizeof(RfPcMove));
    for (guint i = 0; i < own->len; i++) {
      RfPcMove exit = g_array_index(own, RfPcMove, i);
      const RfClosure *rest = exit.then;
      for (guint k = 0;
           exit.action == RF_PC_EXIT && k < before->len && translator->loader->errors->len == 0;
           k++) {
        exit.then =
            rf_closure_with_part(translator, g_array_index(before, RfPcMove, k).then, side, rest);
        add(translator, exit, g_array_index(before, RfPcMove, k).guard, joint);
      }
    }
  }
  g_array_append_vals(moves, joint->data, joint->len);
  g_array_unref(joint);
}

static void add_parallel_moves(RfPcTranslator *translator, const RfClosure *parallel,
                               Context context, GArray *moves) {
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  if (g_hash_table_add(translator->expanded, (gpointer)parallel->node))
    rf_loader_note_expansion(translator->loader, parallel->node->span);
  g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(RfFirstMove));
  for (guint side = 0; side < parallel->n_parts; side++) {
    GArray *own = moves_of(translator, parallel->parts[side], context.depth);
    g_ptr_array_add(all, own);
    for (guint i = 0; i < own->len; i++) {
      const RfFirstMove first = first_move_of(side, &g_array_index(own, RfPcMove, i));
      if (g_array_index(own, RfPcMove, i).action != RF_PC_EXIT)
        g_array_append_val(firsts, first);
    }
  }
  if (rf_pc_charge(translator, rf_expansion_work(firsts) + (gsize)all->len * all->len / 8, 0,
                   parallel->node->span))
    rf_expand_parallel(firsts, add_summand,
                       &(Expansion){translator, parallel, context.guard, moves});
  add_joint_exits(translator, parallel, all, context, moves);
}

static void add_moves(RfPcTranslator *translator, const RfClosure *closure, Context context,
                      GArray *moves) {
  if (!rf_pc_charge(translator, 1, context.depth, closure->node->span))
    return;
  if (closure->kind == RF_CLOSURE_TEXT)
    add_text_moves(translator, closure, context, moves);
  else if (closure->kind == RF_CLOSURE_PARALLEL)
    add_parallel_moves(translator, closure, context, moves);
  else
    add_inner_moves(translator, closure, context, moves);
}

void rf_closure_list_moves(RfPcTranslator *translator, const RfClosure *closure, GArray *moves) {
  add_moves(translator, closure, (Context){0}, moves);
}
