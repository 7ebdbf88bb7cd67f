/* How far a search may go, and how it is followed and stopped. */
#pragma once

#include <glib.h>

enum {
  RF_DEFAULT_MAX_STATES = 20000000,
  RF_DEFAULT_MAX_MIB = 1024,
  /* Or twice the first state's, if that is more. */
  RF_DEFAULT_MAX_LOCATIONS = 256,
};

/* A search that passes its budget leaves its question undecided. */
typedef enum { RF_YES, RF_NO, RF_UNDECIDED } RfAnswer;

typedef struct {
  guint64 states;
  guint64 transitions;
  guint64 idle;
  guint64 stuck;
  guint64 deadlocks;
  guint64 blocked; /* of those, the ones that have not ended */
} RfCounts;

/* What long work counts as it goes. */
typedef enum {
  RF_WORK_UNCOUNTED,
  RF_WORK_STATES,  /* found by a search */
  RF_WORK_CLASSES, /* of a partition */
  RF_WORK_VALUES,  /* of a formula's parts, at states */
  RF_WORK_PAIRS,   /* of states, in a game or an inclusion */
} RfWork;

/* "1,200 states so far…" */
char *rf_work_describe(RfWork work, guint64 count);

/* How long work is followed. Both functions may be NULL; the first is called from any thread. */
typedef struct {
  gboolean (*is_cancelled)(gpointer data); /* once it is true, it stays so */
  void (*progress)(gpointer data, RfWork work, guint64 count);
  gpointer data;
} RfWatch;

static inline gboolean rf_watch_is_cancelled(const RfWatch *watch) {
  return watch->is_cancelled != NULL && watch->is_cancelled(watch->data);
}

/* Says how far the work is, and returns whether it may go on. */
static inline gboolean rf_watch_report(const RfWatch *watch, RfWork work, guint64 count) {
  if (watch->progress != NULL)
    watch->progress(watch->data, work, count);
  return !rf_watch_is_cancelled(watch);
}

/* The error of work that was cancelled. Like a limit, it leaves the question undecided. */
GError *rf_interrupted(void);

/* Zeroed limits are the defaults. */
typedef struct {
  guint max_states;
  guint max_mib;
  guint max_locations;
  guint threads; /* 0: one for each processor */
  RfWatch watch;
} RfBudget;

/* These give the error of the limit that has been reached, or NULL. */
GError *rf_budget_check_memory(const RfBudget *budget, guint64 bytes);
/* For a search among pairs of states, which count as its states. It also reports them. */
GError *rf_budget_check_pairs(const RfBudget *budget, gsize n_pairs, gsize bytes);

GError *rf_too_many_states(guint max_states);
