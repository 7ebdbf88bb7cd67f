/* What firing a port does to the cells of its kind, as a small program.
 *
 * Unfolding a term depends on its values only through a few conditions. So it is traced once for
 * each way through them (trace.c), as straight-line code on registers. The traces of a port share
 * their beginnings, and so form a tree of *stages*. A stage ends in a test, or in a layout from
 * which the children's cells are written. The graph that the children form is the same all along
 * one trace, and is an RfOutcome like any other.
 *
 * What cannot be traced, and every error, is *pinned*: worked out by the ordinary rules, and
 * remembered for just those cells.
 *
 * Any number of threads may run programs. Only one that works alone may extend them. */
#pragma once

#include "core/explore/kinds.h"

/* Beyond the operators of cells. */
enum {
  RF_DO_LOAD = RF_CELL_MAKE_LIST + 1, /* `constant` */
  RF_DO_DEMAND,                       /* sets nothing; if `a` has failed, the firing is pinned */
  RF_DO_FITS,                         /* is `a` a tuple of `b` items? */
  RF_DO_ITEM,                         /* its item `b` */
};

/* It sets the next register. The first registers are the port's holes, and the value received. */
typedef struct {
  guint op;
  guint a;
  guint b; /* `a` again for one operand; for a maker, how many there are */
  union {
    const RfCell *constant;
    const guint *operands; /* of a maker */
  };
} RfInstruction;

typedef enum {
  RF_STAGE_TEST,   /* on to `next`, by whether `tested` is true */
  RF_STAGE_WRITE,  /* the cells of the children */
  RF_STAGE_REFUSE, /* the input does not take this value */
  RF_STAGE_PIN,
} RfStageEnd;

struct RfStage {
  guint n_instructions;
  const RfInstruction *instructions;
  RfStageEnd end;
  guint tested;
  RfStage *next[2]; /* NULL until that way has been traced */
  guint n_marks;
  const guint *layout;      /* of registers; see skeletons.h */
  const RfOutcome *outcome; /* where no summand is repeated; NULL until that has happened */
};

/* One thread's registers and buffers. */
typedef struct {
  RfCellArena arena;
  RF_VECTOR(RfCell) registers;
  RF_VECTOR(RfCell) operands;
  RfNumbers runs;   /* where the open runs start */
  RfNumbers opens;  /* where each open group of them starts, among those */
  RfNumbers ends;   /* of each child's cells */
  RfNumbers counts; /* of the distinct runs in each set; empty if none was repeated */
  RfBytes scratch;
} RfMachine;

void rf_machine_clear(RfMachine *machine);

/* Appends a register for each. FALSE if a demand fails. */
gboolean rf_machine_execute(RfMachine *machine, const RfInstruction *instructions,
                            guint n_instructions);
/* Appends the cells to @out, and sets `ends` and `counts`. */
void rf_machine_write(RfMachine *machine, const guint *layout, guint n_marks, RfBytes *out);

/* Sets the first registers. @received may be NULL. */
static inline void rf_machine_start(RfMachine *machine, const RfCell *holes, guint n_holes,
                                    const RfCell *received) {
  rf_vector_resize(&machine->registers, n_holes + 1);
  for (guint i = 0; i < n_holes; i++)
    machine->registers.at[i] = holes[i];
  machine->registers.at[n_holes] = received != NULL ? *received : (RfCell){0};
}
