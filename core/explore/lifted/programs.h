/* What firing a port does to the cells of its control state, as a small program.
 *
 * Unfolding a term depends on its values only through a few conditions. So it is traced once for
 * each way through them (trace.c), as straight-line code on registers. The traces of a port share
 * their beginnings, and so form a tree of *stages*. A stage ends in a test, or in a layout from
 * which the children's cells are written. The graph that the children form is the same all along
 * one trace, and is an RfOutcome like any other.
 *
 * A stage also *demands* that some of its values have not failed, as a condition or an argument
 * must not.
 *
 * What cannot be traced, and every error, is *pinned*: worked out by the ordinary rules, and
 * remembered for just those cells.
 *
 * Any number of threads may run programs. Only one that works alone may extend them. */
#pragma once

#include "core/explore/lifted/local-states.h"

/* Beyond the operators of cells. */
enum {
  RF_DO_LOAD = RF_CELL_FORM + 1, /* `constant` */
  RF_DO_FITS,                    /* is `a` a tuple of `b` items? */
  RF_DO_ITEM,                    /* its item `b` */
  /* Like RF_CELL_FORM, these have a `form`, and an operand for each of its holes. */
  RF_DO_CHOOSE, /* a conditional */
  RF_DO_RETURN, /* a call whose body has been worked out, in `a` */
};

/* It sets the next register. The first registers are the port's holes, and the value received. */
typedef struct {
  guint op;
  guint a;
  guint b; /* `a` again for one operand; for a maker, how many there are */
  union {
    RfCell constant;
    const guint *operands; /* of a maker */
  };
  const RfForm *form;
} RfInstruction;

/* Which registers fill the holes of some locations. */
typedef struct {
  guint n_children;
  guint n_runs;
  const guint *holes; /* those of each location in turn */
  const guint *ends;  /* by location: in `holes` */
  const RfRuns *runs;
} RfLayout;

typedef enum {
  RF_STAGE_TEST,   /* on to `next`, by whether `tested` is true */
  RF_STAGE_WRITE,  /* the cells of the children */
  RF_STAGE_REFUSE, /* the input does not take this value */
  RF_STAGE_PIN,
} RfStageEnd;

struct RfStage {
  guint n_instructions;
  const RfInstruction *instructions;
  guint n_demands;
  const guint *demands; /* if one of these registers has failed, the firing is pinned */
  RfStageEnd end;
  guint tested;
  RfStage *next[2]; /* NULL until that way has been traced */
  RfLayout layout;
  const RfOutcome *outcome; /* where no summand is repeated; NULL until that has happened */
};

/* One thread's registers and buffers. */
typedef struct {
  RfCellArena *arena; /* borrowed */
  RF_VECTOR(RfCell) registers;
  gboolean has_boxes; /* perhaps, among those; only a box can have failed */
  RF_VECTOR(RfCell) operands;
  RfLayout sorted;  /* the last that had runs, */
  RfNumbers order;  /* with its holes */
  RfNumbers ends;   /* and ends */
  RfNumbers counts; /* of the distinct ones among each of those runs; empty if none was dropped */
  RfBytes scratch;
} RfMachine;

void rf_machine_clear(RfMachine *machine);

/* Sets the first registers. @received may be RF_NO_CELL. */
static inline void rf_machine_start(RfMachine *machine, const RfCell *holes, guint n_holes,
                                    RfCell received) {
  rf_vector_resize(&machine->registers, n_holes + 1);
  RfCell *registers = machine->registers.at;
  RfCell all = 0;
  for (guint i = 0; i < n_holes; i++)
    all |= registers[i] = holes[i];
  registers[n_holes] = received;
  machine->has_boxes = all % 2 != 0;
}

/* Appends a register. */
void rf_machine_execute(RfMachine *machine, const RfInstruction *instruction);
/* The last stage that it reaches from @stage; NULL if that is not traced yet, or a demand fails. */
RfStage *rf_machine_run(RfMachine *machine, RfStage *stage);

const RfLayout *rf_machine_sort(RfMachine *machine, const RfLayout *layout);

/* @layout with its runs in the order of their cells. It sets `counts`, and may lend `sorted`. */
static inline const RfLayout *rf_machine_arrange(RfMachine *machine, const RfLayout *layout) {
  machine->counts.length = 0;
  return layout->n_runs > 0 ? rf_machine_sort(machine, layout) : layout;
}

/* The local state of a @child of an arranged @layout, which is of this @control. It lies in the
 * arena. */
static inline RfLocalState rf_machine_local_state(const RfMachine *machine, const RfLayout *layout,
                                                  guint child, const RfControl *control) {
  const RfCell *registers = machine->registers.at;
  const guint *holes = layout->holes + (child > 0 ? layout->ends[child - 1] : 0);
  const gsize n = control->n_holes;
  RfCell *cells = rf_cells_new(machine->arena, n);
  RfDigest digest = rf_digest_new(control);
  for (gsize i = 0; i < n; i++)
    rf_digest_add(&digest, cells[i] = registers[holes[i]]);
  return rf_digest_end(&digest, control, cells);
}
