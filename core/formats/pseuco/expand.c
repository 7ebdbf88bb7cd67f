/* The moves of a closure, by pseuCo's rules. They are symbolic: where a move depends on values, it
 * carries a guard. */
#include "core/formats/pseuco/translate.h"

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

static gboolean may_meet(const RfPcMove *output, const RfPcMove *input) {
  return output->action == RF_PC_OUTPUT && input->action == RF_PC_INPUT &&
         output->channel == input->channel && (output->index != NULL) == (input->index != NULL) &&
         rf_pc_has_value(output->prefix) == rf_pc_has_value(input->prefix);
}

/* @sides are the parts of @parallel that make @output and @input. */
static void add_meeting(RfPcTranslator *translator, const RfClosure *parallel, const guint sides[2],
                        const RfPcMove *output, const RfPcMove *input, Context context,
                        GArray *moves) {
  RfLoader *loader = translator->loader;
  const RfExpr *fits = input->value != NULL
                           ? rf_pc_op(loader, RF_OP_EQ, output->value, input->value)
                           : rf_pc_in_range(loader, output->value, input->prefix->range);
  if (input->index != NULL)
    fits = rf_pc_and(loader, rf_pc_op(loader, RF_OP_EQ, output->index, input->index), fits);
  if (rf_pc_is_known(translator, fits, FALSE))
    return;
  const RfExpr *guard = rf_pc_and(loader, rf_pc_and(loader, output->guard, input->guard),
                                  rf_pc_is_known(translator, fits, TRUE) ? NULL : fits);
  const RfClosure *sent = rf_closure_with_part(translator, parallel, sides[0], output->then);
  const RfClosure *then = rf_closure_with_part(
      translator, sent, sides[1], rf_closure_receive(translator, input->then, output->value));
  add(translator, (RfPcMove){output->prefix, RF_PC_SILENT, .guard = guard, .then = then},
      context.guard, moves);
}

static void add_meetings(RfPcTranslator *translator, const RfClosure *parallel,
                         const GPtrArray *all, const guint sides[2], Context context,
                         GArray *moves) {
  const GArray *outputs = all->pdata[sides[0]];
  const GArray *inputs = all->pdata[sides[1]];
  for (guint i = 0;
       i < outputs->len && rf_pc_charge(translator, inputs->len / 16, 0, parallel->node->span); i++)
    for (guint k = 0; k < inputs->len; k++)
      if (may_meet(&g_array_index(outputs, RfPcMove, i), &g_array_index(inputs, RfPcMove, k)))
        add_meeting(translator, parallel, sides, &g_array_index(outputs, RfPcMove, i),
                    &g_array_index(inputs, RfPcMove, k), context, moves);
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
  for (guint side = 0; side < parallel->n_parts; side++)
    g_ptr_array_add(all, moves_of(translator, parallel->parts[side], context.depth));
  for (guint side = 0;
       side < all->len && rf_pc_charge(translator, all->len / 8, 0, parallel->node->span); side++) {
    const GArray *own = all->pdata[side];
    for (guint i = 0; i < own->len && translator->loader->errors->len == 0; i++) {
      RfPcMove move = g_array_index(own, RfPcMove, i);
      if (move.action == RF_PC_EXIT)
        continue;
      move.then = rf_closure_with_part(translator, parallel, side, move.then);
      add(translator, move, context.guard, moves);
    }
    for (guint other = 0; other < all->len; other++)
      if (other != side)
        add_meetings(translator, parallel, all, (const guint[]){side, other}, context, moves);
  }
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
