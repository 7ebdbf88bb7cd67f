#include "core/explore/programs.h"

#include "core/syntax/arithmetic.h"

void rf_machine_clear(RfMachine *machine) {
  const gpointer arrays[] = {machine->registers.at, machine->operands.at, machine->runs.at,
                             machine->opens.at,     machine->ends.at,     machine->counts.at,
                             machine->scratch.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  rf_cell_arena_clear(&machine->arena);
}

static void execute_other(RfMachine *machine, const RfInstruction *instruction, RfCell *result) {
  const RfCell *registers = machine->registers.at;
  const RfCell *a = &registers[instruction->a];
  const guint op = instruction->op;
  if (op == RF_DO_FITS) {
    *result = (RfCell){a->kind == RF_VALUE_TUPLE && a->number == instruction->b,
                       .kind = RF_VALUE_BOOLEAN};
  } else if (op == RF_DO_ITEM) {
    rf_cell_item(a, instruction->b, result);
  } else if (op < RF_N_OPS && RF_OPS[op].arity == 1) {
    rf_cell_apply(&machine->arena, op, a, 1, result);
  } else {
    const guint *sources =
        op < RF_N_OPS ? (const guint[]){instruction->a, instruction->b} : instruction->operands;
    const guint n_operands = op < RF_N_OPS ? 2 : instruction->b;
    rf_vector_resize(&machine->operands, n_operands);
    for (guint i = 0; i < n_operands; i++)
      rf_cell_copy(&machine->operands.at[i], &registers[sources[i]]);
    rf_cell_apply(&machine->arena, op, machine->operands.at, n_operands, result);
  }
}

gboolean rf_machine_execute(RfMachine *machine, const RfInstruction *instructions,
                            guint n_instructions) {
  const gsize first = machine->registers.length;
  rf_vector_resize(&machine->registers, first + n_instructions);
  RfCell *const registers = machine->registers.at;
  RfCell *result = registers + first;
  for (const RfInstruction *at = instructions; at < instructions + n_instructions; at++, result++) {
    gint64 number = 0;
    if (at->op == RF_DO_LOAD) {
      *result = *at->constant;
    } else if (at->op == RF_DO_DEMAND) {
      if (G_UNLIKELY(registers[at->a].kind == RF_CELL_FAILED))
        return FALSE;
    } else if (rf_op_is_numeric(at->op) && registers[at->a].kind == RF_VALUE_INTEGER &&
               registers[at->b].kind == RF_VALUE_INTEGER &&
               rf_calculate(at->op, registers[at->a].number, registers[at->b].number, &number)) {
      *result =
          (RfCell){number, .kind = rf_op_compares(at->op) ? RF_VALUE_BOOLEAN : RF_VALUE_INTEGER};
    } else {
      execute_other(machine, at, result);
    }
  }
  return TRUE;
}

/* The run @i lies from starts[i] to starts[i + 1]. No run is the start of another. */
static inline gint compare_runs(const guint8 *bytes, const guint *starts, guint i, guint k) {
  const guint8 *a = bytes + starts[i];
  const guint8 *b = bytes + starts[k];
  for (const guint8 *end = bytes + starts[i + 1]; a < end; a++, b++)
    if (*a != *b)
      return *a - *b;
  return 0;
}

/* Sorts the last @n runs of @out, which end with it, and returns how many it has kept. */
static guint sort_runs(RfMachine *machine, RfBytes *out, guint n, gboolean as_set) {
  rf_vector_reserve(&machine->runs, machine->runs.length + n + 2);
  guint *starts = machine->runs.at + machine->runs.length - n;
  guint *order = starts + n + 1;
  guint n_kept = 0;
  gboolean moved = FALSE;
  starts[n] = (guint)out->length;
  for (guint run = 0; run < n; run++) {
    guint place = n_kept;
    gint comparison = -1;
    while (place > 0 && (comparison = compare_runs(out->at, starts, order[place - 1], run)) > 0)
      place--;
    moved |= place < n_kept || (as_set && comparison == 0);
    if (as_set && comparison == 0)
      continue;
    for (guint i = n_kept++; i > place; i--)
      order[i] = order[i - 1];
    order[place] = run;
  }
  if (!moved)
    return n;
  machine->scratch.length = 0;
  rf_bytes_append(&machine->scratch, out->at + starts[0], starts[n] - starts[0]);
  out->length = starts[0];
  for (guint i = 0; i < n_kept; i++)
    rf_bytes_append(out, machine->scratch.at + starts[order[i]] - starts[0],
                    starts[order[i] + 1] - starts[order[i]]);
  return n_kept;
}

/* Most marks are registers with natural numbers. Returns the first that is not. */
static inline const guint *write_numbers(const RfCell *registers, const guint *mark, gsize n_left,
                                         RfBytes *out) {
  rf_vector_reserve(out, out->length + n_left * RF_NUMBER_BYTES);
  guint8 *to = out->at + out->length;
  /* A layout ends in a mark that is no register. */
  for (; *mark < RF_MARK_END && registers[*mark].kind == RF_VALUE_INTEGER &&
         registers[*mark].number >= 0;
       mark++)
    to = rf_write_number(to, (guint64)registers[*mark].number << 1);
  out->length = (gsize)(to - out->at);
  return mark;
}

void rf_machine_write(RfMachine *machine, const guint *layout, guint n_marks, RfBytes *out) {
  gboolean repeated = FALSE;
  machine->ends.length = machine->counts.length = 0;
  for (const guint *mark = layout, *end = layout + n_marks; mark < end; mark++) {
    mark = write_numbers(machine->registers.at, mark, (gsize)(end - mark), out);
    if (*mark < RF_MARK_END) {
      rf_cell_write(out, &machine->registers.at[*mark]);
    } else if (*mark == RF_MARK_END) {
      *rf_vector_add(&machine->ends) = (guint)out->length;
    } else if (*mark == RF_MARK_OPEN || *mark == RF_MARK_NEXT) {
      if (*mark == RF_MARK_OPEN)
        *rf_vector_add(&machine->opens) = (guint)machine->runs.length;
      *rf_vector_add(&machine->runs) = (guint)out->length;
    } else {
      const guint n = (guint)machine->runs.length - machine->opens.at[--machine->opens.length];
      const guint n_kept = sort_runs(machine, out, n, *mark == RF_MARK_CLOSE_SET);
      machine->runs.length -= n;
      repeated |= n_kept < n;
      *rf_vector_add(&machine->counts) = n_kept;
    }
  }
  if (!repeated)
    machine->counts.length = 0;
}
