#include "core/explore/lifted/programs.h"

#include "core/syntax/arithmetic.h"

void rf_machine_clear(RfMachine *machine) {
  const gpointer arrays[] = {machine->registers.at, machine->operands.at, machine->order.at,
                             machine->ends.at,      machine->counts.at,   machine->scratch.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static RfCell execute_form(RfCellArena *arena, const RfInstruction *instruction, RfCell body,
                           const RfCell *operands) {
  if (instruction->op == RF_CELL_FORM)
    return rf_cell_evaluate(arena, instruction->form, operands);
  gboolean is_sound =
      instruction->op == RF_DO_RETURN || *operands == RF_CELL_TRUE || *operands == RF_CELL_FALSE;
  for (guint i = 0; instruction->op == RF_DO_RETURN && i < instruction->b; i++)
    is_sound &= !rf_cell_has_failed(operands[i]);
  const RfCell result =
      instruction->op == RF_DO_RETURN ? body : operands[*operands == RF_CELL_TRUE ? 1 : 2];
  return is_sound && !rf_cell_has_failed(result)
             ? result
             : rf_cell_fail_form(arena, instruction->form, operands);
}

G_NO_INLINE static RfCell execute_other(RfMachine *machine, const RfInstruction *instruction) {
  const RfCell *registers = machine->registers.at;
  const RfCell a = registers[instruction->a];
  const guint op = instruction->op;
  if (op == RF_DO_FITS) {
    const RfContents contents = rf_cell_open(a);
    return rf_cell_truth(contents.kind == RF_VALUE_TUPLE && contents.number == instruction->b);
  }
  if (op == RF_DO_ITEM)
    return rf_cell_item(a, instruction->b);
  rf_vector_resize(&machine->operands, instruction->b + 1);
  for (guint i = 0; i < instruction->b; i++)
    machine->operands.at[i] = registers[instruction->operands[i]];
  if (instruction->form != NULL)
    return execute_form(machine->arena, instruction, a, machine->operands.at);
  return rf_cell_make(machine->arena, op, machine->operands.at, instruction->b);
}

/* The usual operators on integers that need no box. As cells they are doubled, which these carry
 * over to their result. FALSE leaves it to rf_cell_apply(). */
static inline gboolean calculate(guint op, const RfCell *registers, const RfInstruction *at,
                                 RfCell *result) {
  const RfCell a = registers[at->a];
  const RfCell b = registers[at->b];
  if (G_UNLIKELY((a | b) & 1) || !rf_calculate(op, a, op == RF_OP_MUL ? b / 2 : b, result))
    return FALSE;
  if (rf_op_compares(op))
    *result = rf_cell_truth(*result != 0);
  return TRUE;
}

G_ALWAYS_INLINE static inline void execute(RfMachine *machine, const RfInstruction *at,
                                           guint n_instructions) {
  const gsize first = machine->registers.length;
  rf_vector_resize(&machine->registers, first + n_instructions);
  RfCell *const registers = machine->registers.at;
  RfCell *result = registers + first;
  for (const RfInstruction *end = at + n_instructions; at < end; at++, result++) {
    /* Tests are predicted better than a jump through a table, and each shows the compiler its
     * operator. */
    const guint op = at->op;
    if (op == RF_DO_LOAD) {
      *result = at->constant;
      continue;
    }
    if (op == RF_OP_ADD   ? calculate(RF_OP_ADD, registers, at, result)
        : op == RF_OP_MOD ? calculate(RF_OP_MOD, registers, at, result)
        : op == RF_OP_SUB ? calculate(RF_OP_SUB, registers, at, result)
        : op == RF_OP_LT  ? calculate(RF_OP_LT, registers, at, result)
        : op == RF_OP_EQ  ? calculate(RF_OP_EQ, registers, at, result)
        : op == RF_OP_MUL ? calculate(RF_OP_MUL, registers, at, result)
                          : rf_op_compares(op) && calculate(op, registers, at, result))
      continue;
    *result = op < RF_N_OPS ? rf_cell_apply(machine->arena, op, registers[at->a], registers[at->b])
                            : execute_other(machine, at);
    machine->has_boxes = TRUE;
  }
}

void rf_machine_execute(RfMachine *machine, const RfInstruction *instruction) {
  execute(machine, instruction, 1);
}

RfStage *rf_machine_run(RfMachine *machine, RfStage *stage) {
  while (stage != NULL) {
    execute(machine, stage->instructions, stage->n_instructions);
    const RfCell *registers = machine->registers.at;
    for (guint i = 0; machine->has_boxes && i < stage->n_demands; i++)
      if (G_UNLIKELY(rf_cell_has_failed(registers[stage->demands[i]])))
        return NULL;
    if (stage->end != RF_STAGE_TEST)
      return stage;
    stage = stage->next[registers[stage->tested] == RF_CELL_TRUE];
  }
  return NULL;
}

/* The run at @run, and the one before it. */
static inline gint compare_runs(const RfCell *registers, const guint *run, guint width) {
  const guint *before = run - width;
  gint comparison = 0;
  for (guint i = 0; i < width && comparison == 0; i++)
    if (before[i] != run[i])
      comparison = rf_cells_compare(registers[before[i]], registers[run[i]]);
  return comparison;
}

/* By insertion. Returns whether two runs are equal. */
static inline gboolean sort_runs(const RfCell *registers, guint *order, const RfRuns *runs) {
  const guint width = runs->width;
  guint *const first = order + runs->first;
  gboolean repeats = FALSE;
  for (guint i = 1; i < runs->count; i++) {
    gint comparison = 1;
    for (guint *run = first + (gsize)i * width;
         run > first && (comparison = compare_runs(registers, run, width)) > 0; run -= width) {
      for (guint *a = run - width, *b = run; a < run; a++, b++) {
        const guint kept = *a;
        *a = *b;
        *b = kept;
      }
    }
    repeats |= comparison == 0;
  }
  return repeats;
}

static void drop_repeats(RfMachine *machine, RfLayout *layout) {
  guint *order = machine->order.at;
  for (const RfRuns *runs = layout->runs; runs < layout->runs + layout->n_runs; runs++) {
    guint count = runs->count;
    for (guint i = runs->count - 1; i > 0 && runs->is_set; i--) {
      guint *run = order + runs->first + (gsize)i * runs->width;
      if (compare_runs(machine->registers.at, run, runs->width) == 0) {
        rf_fill_none(run, runs->width);
        count--;
      }
    }
    *rf_vector_add(&machine->counts) = count;
  }
  rf_vector_resize(&machine->ends, layout->n_children);
  for (guint child = 0, from = 0, to = 0; child < layout->n_children; child++) {
    for (; from < layout->ends[child]; from++)
      if (order[from] != RF_NONE)
        order[to++] = order[from];
    machine->ends.at[child] = to;
  }
  layout->ends = machine->ends.at;
}

G_NO_INLINE static const RfLayout *sort(RfMachine *machine, const RfLayout *layout) {
  const guint n_holes = layout->ends[layout->n_children - 1];
  gboolean repeats = FALSE;
  rf_vector_resize(&machine->order, n_holes);
  memcpy(machine->order.at, layout->holes, n_holes * sizeof(guint));
  for (const RfRuns *runs = layout->runs; runs < layout->runs + layout->n_runs; runs++)
    repeats |= sort_runs(machine->registers.at, machine->order.at, runs) && runs->is_set;
  machine->sorted = *layout;
  machine->sorted.holes = machine->order.at;
  if (G_UNLIKELY(repeats))
    drop_repeats(machine, &machine->sorted);
  return &machine->sorted;
}

/* A layout keeps the order that its runs had when it was traced, and most firings agree. */
const RfLayout *rf_machine_sort(RfMachine *machine, const RfLayout *layout) {
  for (const RfRuns *runs = layout->runs; runs < layout->runs + layout->n_runs; runs++) {
    const guint *run = layout->holes + runs->first;
    for (guint i = 1; i < runs->count; i++)
      if (compare_runs(machine->registers.at, run += runs->width, runs->width) >= 0)
        return sort(machine, layout);
  }
  return layout;
}
