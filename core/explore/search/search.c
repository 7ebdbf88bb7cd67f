/* Breadth-first search, level by level, in batches. The states are their own queue: those below
 * `first` are expanded, and those from `end` on are waiting. A batch has three phases:
 *
 * First, threads expand chunks of it (expand.c), and sort the successors by shard. A state that
 * needs a new control state, label or numbered local state is deferred, and expanded afterwards by
 * one thread alone. Next, threads each fill whole shards of the table (table.c), so they need no
 * locks. Last, one thread numbers the new states, shard by shard.
 *
 * Invariant: between batches the table holds exactly the numbered states, and each has its parent
 * in the level before its own, so parents give shortest runs. No phase's result depends on which
 * thread did what, so the numbering is the same for any number of threads. */
#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/explore/graphs/labelling.h"
#include "core/explore/lifted/lifted.h"
#include "core/explore/listed-space.h"
#include "core/explore/search/explorer.h"
#include "core/explore/search/pumping.h"
#include "core/explore/search/thread-pool.h"
#include "core/explore/tables/tables.h"

/* Effort is counted, not timed, so that batches are the same on every machine. */
enum {
  /* A batch is cut into this many tasks however many threads there are, so it also bounds those.
   * States are numbered by shard, so a thread often expands those that it has stored. */
  N_CHUNKS = RF_N_SHARDS,
  /* A batch is sized by the effort of the one before, to fit the caches and to end soon. */
  BATCH_EFFORT = 200000,
  MIN_BATCH = 2,
  MAX_BATCH = 16384,
  /* A batch of less effort is not worth waking the threads for. */
  SHARED_EFFORT = 4000,
  /* Nor is a smaller search worth a memo of its rewrites. */
  REWRITES_EFFORT = 4000,
  /* Checking the budget would dominate such a batch, so it is done once in this many. */
  SMALL_BATCHES_A_CHECK = 64,
  /* A state that makes more control states than this has the budget checked at once. */
  MANY_NEW_CONTROLS = 16,
  /* Half of what the open component can number, which leaves a margin for the batch under way. */
  MAX_CONTROLS = 1 << (RF_OPEN_COMPONENT_BITS - 1),
  /* Probes for growth come each time the effort has grown by this factor, and take that fraction
   * of it, so that they stay a bounded share of the search. */
  PROBE_FACTOR = 4,
  FIRST_PROBE = 1000000,
  MAX_PROBE = 50000000,
  /* Looks for a pump come each time the memory has grown by one part in so many. */
  PUMP_INTERVAL = 4,
};

typedef struct {
  RfExplorer *explorer;
  RfSpace *space;
  RfThreadPool *pool;
  RfWorker *workers;
  RfBatchResult results[N_CHUNKS + 1]; /* the last is of the deferred states */
  guint n_results;
  guint first; /* the batch */
  guint end;
  gsize transition_capacity;
  gsize state_capacity;
  guint64 effort;       /* of all batches */
  guint64 state_effort; /* of one state in the last */
  guint64 next_probe;
  guint64 next_pump; /* in bytes */
  guint first_size;
  guint largest;
  guint failed;
} Search;

static void result_reset(RfBatchResult *result) {
  for (guint s = 0; s < RF_N_SHARDS; s++)
    result->successors[s].length = 0;
  result->words.length = result->deferred.length = 0;
  result->counts = (RfCounts){0};
  result->effort = 0;
  result->sought = RF_NONE;
  rf_fill_none(result->nearest, RF_N_GOALS);
}

static void result_clear(RfBatchResult *result) {
  for (guint s = 0; s < RF_N_SHARDS; s++)
    g_free(result->successors[s].at);
  g_free(result->words.at);
  g_free(result->deferred.at);
  g_clear_error(&result->error);
}

static void expand_chunk(gpointer data, guint worker, guint chunk) {
  Search *search = data;
  RfBatchResult *result = &search->results[chunk];
  const guint64 size = search->end - search->first;
  const guint end = search->first + (guint)(size * (chunk + 1) / N_CHUNKS);
  const guint first = search->first + (guint)(size * chunk / N_CHUNKS);
  result_reset(result);
  for (guint state = first; state < end && result->error == NULL; state++)
    rf_explorer_expand(search->explorer, &search->workers[worker], state, FALSE, result);
}

static guint64 bytes_used(const Search *search) {
  const RfExplorer *explorer = search->explorer;
  guint64 bytes = explorer->engine->count_bytes(explorer->controls) +
                  rf_topologies_bytes(explorer->topologies) +
                  explorer->keys.length * (sizeof(guint64) + sizeof(guint)) +
                  search->space->arrivals.length * sizeof(guint);
  for (guint s = 0; s < RF_N_SHARDS; s++)
    bytes += rf_shard_bytes(&explorer->shards[s]);
  if (explorer->options.analysed)
    bytes += rf_analysis_bytes(&search->space->counts);
  return bytes +
         (explorer->options.keep_transitions
              ? search->space->counts.transitions * sizeof(RfTransition) +
                    explorer->keys.length *
                        (sizeof(gsize) + 1 +
                         (search->space->conditions != NULL ? search->space->conditions->len : 0))
              : 0);
}

static GError *check_budget(const Search *search) {
  const RfBudget *budget = &search->explorer->options.budget;
  if (rf_watch_is_cancelled(&budget->watch))
    return rf_interrupted();
  if (search->explorer->controls->all.length >= MAX_CONTROLS)
    return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                        _("the states hold more than the limit of %d different terms"),
                        MAX_CONTROLS);
  return rf_budget_check_memory(budget, bytes_used(search) + search->explorer->options.held);
}

static void expand_alone(Search *search, guint state, RfBatchResult *result) {
  const gsize known = search->explorer->controls->all.length;
  if (result->error == NULL)
    rf_explorer_expand(search->explorer, search->workers, state, TRUE, result);
  /* One state can make any number of terms, so the budget cannot wait for the batch's end. */
  if (result->error == NULL && search->explorer->controls->all.length > known + MANY_NEW_CONTROLS)
    result->error = check_budget(search);
}

static void expand_batch(Search *search, gboolean shared) {
  RfBatchResult *rest = &search->results[shared ? N_CHUNKS : 0];
  search->n_results = shared ? N_CHUNKS + 1 : 1;
  if (shared) {
    const RfControls *controls = search->explorer->controls;
    const gsize n_made = controls->all.length + controls->n_pairs + controls->labels->all->len;
    rf_thread_pool_run(search->pool, expand_chunk, search, N_CHUNKS);
    /* Whatever threads made together would be numbered by their timing. */
    g_assert(controls->all.length + controls->n_pairs + controls->labels->all->len == n_made);
  }
  result_reset(rest);
  for (const RfBatchResult *result = search->results; result < rest; result++)
    for (gsize i = 0; i < result->deferred.length; i++)
      expand_alone(search, result->deferred.at[i], rest);
  for (guint state = search->first; state < search->end && !shared; state++)
    expand_alone(search, state, rest);
}

static void fill_shard(gpointer data, guint worker, guint shard) {
  Search *search = data;
  for (guint i = 0; i < search->n_results; i++)
    rf_shard_expect(&search->explorer->shards[shard], &search->results[i].successors[shard],
                    search->results[i].words.at);
  for (RfBatchResult *result = search->results; result < search->results + search->n_results;
       result++)
    if (result->successors[shard].length > 0)
      rf_shard_add(&search->explorer->shards[shard], shard, &result->successors[shard],
                   result->words.at);
}

/* FALSE if that would pass the limit on states. */
static gboolean number_fresh_states(Search *search) {
  RfExplorer *explorer = search->explorer;
  for (RfShard *shard = explorer->shards; shard < explorer->shards + RF_N_SHARDS; shard++) {
    for (gsize i = 0; i < shard->fresh.length; i++) {
      if (explorer->keys.length == explorer->options.budget.max_states)
        return FALSE;
      if (shard->numbers != NULL)
        *rf_vector_add(&shard->states) = (guint)explorer->keys.length;
      if (explorer->options.moves != RF_MOVES_REACTIONS)
        *rf_vector_add(&search->space->arrivals) = shard->fresh.at[i].label;
      *rf_vector_add(&explorer->keys) = shard->fresh.at[i].key;
      *rf_vector_add(&search->space->parents) = shard->fresh.at[i].source;
    }
    shard->fresh.length = 0;
  }
  explorer->controls->n_states = explorer->keys.length;
  return TRUE;
}

/* Until now `starts` has held each state's count, one place on. */
static void keep_transitions(Search *search) {
  RfSpace *space = search->space;
  gsize *starts = space->starts;
  gsize total = starts[search->first];
  for (guint state = search->first; state < search->end; state++) {
    const gsize count = starts[state + 1];
    starts[state + 1] = total;
    total += count;
  }
  if (total >= search->transition_capacity)
    space->transitions = rf_vector_grow(space->transitions, &search->transition_capacity, total + 1,
                                        sizeof(RfTransition));
  /* As a word, a transition sorts by label and then by target. */
  guint64 *words = (guint64 *)(gpointer)space->transitions;
  for (const RfBatchResult *result = search->results; result < search->results + search->n_results;
       result++)
    for (guint s = 0; s < RF_N_SHARDS; s++)
      for (gsize i = 0; i < result->successors[s].length; i++) {
        const RfSuccessor *successor = &result->successors[s].at[i];
        const guint target = search->explorer->shards[s].states.at[successor->key];
        const gsize place = starts[successor->source + 1]++;
        words[place] = rf_join_halves(successor->label, target);
      }
  for (guint state = search->first; state < search->end; state++)
    rf_sort_words(words + starts[state], starts[state + 1] - starts[state]);
  for (gsize i = starts[search->first]; i < total; i++)
    memcpy(&words[i], &(RfTransition){rf_high_half(words[i]), rf_low_half(words[i])},
           sizeof(RfTransition));
}

static void add_up(Search *search) {
  RfSpace *space = search->space;
  guint64 effort = 0;
  for (const RfBatchResult *result = search->results; result < search->results + search->n_results;
       result++) {
    space->counts.transitions += result->counts.transitions;
    space->counts.idle += result->counts.idle;
    space->counts.stuck += result->counts.stuck;
    space->counts.deadlocks += result->counts.deadlocks;
    space->counts.blocked += result->counts.blocked;
    for (guint goal = 0; goal < RF_N_GOALS; goal++)
      space->nearest[goal] = MIN(space->nearest[goal], result->nearest[goal]);
    effort += result->effort;
    search->largest = MAX(search->largest, result->largest);
  }
  search->effort += effort;
  search->state_effort = effort / (search->end - search->first) + 1;
  space->n_expanded = search->end;
}

/* The error of the earliest state that has one. */
static GError *take_error(Search *search) {
  RfBatchResult *earliest = NULL;
  for (RfBatchResult *result = search->results; result < search->results + search->n_results;
       result++)
    if (result->error != NULL && (earliest == NULL || result->failed < earliest->failed))
      earliest = result;
  search->failed = earliest != NULL ? earliest->failed : RF_NONE;
  return earliest != NULL ? g_steal_pointer(&earliest->error) : NULL;
}

/* The batch found the states from @first_new on. */
static void check_batch(const Search *search, gsize first_new) {
  const RfExplorer *explorer = search->explorer;
  gsize n_stored = 0;
  for (guint s = 0; s < RF_N_SHARDS; s++)
    n_stored += explorer->shards[s].count;
  g_assert(n_stored == explorer->keys.length);
  for (gsize state = first_new; state < explorer->keys.length; state++)
    g_assert(search->space->parents.at[state] >= search->first &&
             search->space->parents.at[state] < search->end);
}

/* Each state's transitions are sorted and distinct, and lead to numbered states. */
static void check_transitions(const Search *search) {
  const RfSpace *space = search->space;
  g_assert(space->starts[search->end] == space->counts.transitions);
  for (guint state = search->first; state < search->end; state++) {
    guint64 last = 0;
    for (gsize i = space->starts[state]; i < space->starts[state + 1]; i++) {
      const RfTransition next = space->transitions[i];
      g_assert(next.target < search->explorer->keys.length);
      g_assert(i == space->starts[state] || last < rf_join_halves(next.label, next.target));
      last = rf_join_halves(next.label, next.target);
    }
  }
}

static GError *run_batch(Search *search) {
  RfSpace *space = search->space;
  const RfExploreOptions *options = &search->explorer->options;
  const gboolean shared = (search->end - search->first) * search->state_effort >= SHARED_EFFORT &&
                          search->end - search->first > 1;
  if (options->keep_transitions && search->end >= search->state_capacity) {
    space->starts =
        rf_vector_grow(space->starts, &search->state_capacity, search->end + 1, sizeof(gsize));
    space->goals = g_realloc(space->goals, search->state_capacity);
    if (space->conditions != NULL)
      space->truths = g_realloc_n(space->truths, search->state_capacity, space->conditions->len);
  }
  const gsize first_new = search->explorer->keys.length;
  if (search->explorer->rewrites != NULL)
    rf_rewrites_make_room(search->explorer->rewrites);
  else if (search->largest > 0 && search->effort >= REWRITES_EFFORT)
    search->explorer->rewrites = rf_rewrites_new();
  expand_batch(search, shared);
  GError *error = take_error(search);
  for (guint i = 0; i < search->n_results; i++)
    space->sought = MIN(space->sought, search->results[i].sought);
  /* What is sought is an answer, whatever else is as far away. */
  if (space->sought != RF_NONE)
    g_clear_error(&error);
  if (error != NULL || space->sought != RF_NONE)
    return error;
  if (shared)
    rf_thread_pool_run(search->pool, fill_shard, search, RF_N_SHARDS);
  for (guint shard = 0; shard < RF_N_SHARDS && !shared; shard++)
    fill_shard(search, 0, shard);
  if (!number_fresh_states(search))
    return rf_too_many_states(options->budget.max_states);
  if (options->keep_transitions)
    keep_transitions(search);
  add_up(search);
  if (RF_CHECK_INVARIANTS)
    check_batch(search, first_new);
  if (RF_CHECK_INVARIANTS && options->keep_transitions)
    check_transitions(search);
  return NULL;
}

/* Near the limit on states batches shrink, so that little is thrown away with the last. */
static guint batch_size(const Search *search) {
  const RfSpace *space = search->space;
  const guint64 left = search->explorer->options.budget.max_states - search->explorer->keys.length;
  const guint64 fitting = left / (2 * space->counts.transitions / (space->n_expanded + 1) + 2);
  return (guint)CLAMP(MIN(BATCH_EFFORT / search->state_effort, fitting), MIN_BATCH, MAX_BATCH);
}

static GError *look_for_growth(Search *search) {
  if (search->effort < search->next_probe || search->largest <= search->first_size)
    return NULL;
  search->next_probe = PROBE_FACTOR * search->effort;
  return rf_explorer_probe_growth(search->explorer, (guint)search->explorer->keys.length - 1,
                                  MIN(search->effort / PROBE_FACTOR + FIRST_PROBE, MAX_PROBE));
}

static GError *look_for_pump(Search *search) {
  const RfBudget *budget = &search->explorer->options.budget;
  /* A condition may have thresholds of its own. */
  if (!search->explorer->controls->lifts || search->space->conditions != NULL ||
      budget->max_states != RF_DEFAULT_MAX_STATES || budget->max_mib != RF_DEFAULT_MAX_MIB ||
      bytes_used(search) < search->next_pump)
    return NULL;
  search->next_pump += search->next_pump / PUMP_INTERVAL;
  return rf_explorer_finds_pump(search->explorer)
             ? rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                            _("a value seems to grow without end, past the limit of %d MiB for "
                              "such a search; choose a limit on states to go further"),
                            RF_LIMIT_ENDLESS_MIB)
             : NULL;
}

static GError *run_levels(Search *search) {
  RfExplorer *explorer = search->explorer;
  const RfWatch *watch = &explorer->options.budget.watch;
  GError *error = NULL;
  for (guint level_end = 0, batches = 0;
       error == NULL && search->end < explorer->keys.length && search->space->sought == RF_NONE;
       batches++) {
    if (search->end == level_end)
      level_end = (guint)explorer->keys.length;
    search->first = search->end;
    search->end = (guint)MIN((guint64)level_end, (guint64)search->first + batch_size(search));
    g_assert(search->first < search->end);
    error = run_batch(search);
    search->space->counts.states = explorer->keys.length;
    const gboolean small = search->n_results == 1 && search->state_effort < SHARED_EFFORT;
    if (error != NULL || search->space->sought != RF_NONE || search->end == explorer->keys.length ||
        (small && batches % SMALL_BATCHES_A_CHECK != 0))
      continue;
    error = check_budget(search);
    if (error == NULL)
      error = look_for_growth(search);
    if (error == NULL)
      error = look_for_pump(search);
    rf_watch_report(watch, RF_WORK_STATES, search->space->counts.states);
  }
  return error;
}

static gboolean add_first_state(Search *search, GError **error) {
  RfExplorer *explorer = search->explorer;
  RfBudget *budget = &explorer->options.budget;
  RfBatchResult *result = search->results;
  guint shard = 0;
  const guint64 key =
      rf_explorer_key_of(explorer, search->space->first, &result->words, &shard, error);
  if (key == 0)
    return FALSE;
  *rf_vector_add(&result->successors[shard]) = (RfSuccessor){key, RF_NONE, RF_TAU};
  search->n_results = 1;
  fill_shard(search, 0, shard);
  number_fresh_states(search);
  search->space->counts.states = 1;
  search->first_size = (guint)explorer->worker.buffer.controls.length;
  if (budget->max_locations == 0)
    budget->max_locations =
        CLAMP(2 * search->first_size, RF_DEFAULT_MAX_LOCATIONS, RF_LIMIT_EXPLORED_LOCATIONS);
  return TRUE;
}

static RfExploreOptions with_defaults(RfExploreOptions options) {
  RfBudget *budget = &options.budget;
  budget->max_states = budget->max_states != 0 ? budget->max_states : RF_DEFAULT_MAX_STATES;
  options.analysed &= budget->max_mib != 0;
  options.held = budget->max_mib != 0 ? options.held : 0;
  budget->max_mib = budget->max_mib != 0 ? budget->max_mib : RF_DEFAULT_MAX_MIB;
  budget->threads = MIN(budget->threads != 0 ? budget->threads : g_get_num_processors(), N_CHUNKS);
  return options;
}

/* Its space owns it. */
static RfExplorer *explorer_new(RfState *first, const RfExploreOptions *options) {
  RfExplorer *explorer = g_new0(RfExplorer, 1);
  const RfEngineClass *engine = &RF_TABLE_ENGINE;
  RfControls *controls = engine->new_controls(first, options);
  if (controls == NULL) {
    engine = &RF_LIFTED_ENGINE;
    controls = engine->new_controls(first, options);
  }
  *explorer = (RfExplorer){
      {&RF_EXPLORER_CLASS},
      rf_space_new(first, options->moves, &explorer->set, controls->labels->all, controls->ranged),
      *options,
      engine,
      controls,
      rf_topologies_new(controls)};
  explorer->space->starts = g_new0(gsize, 1);
  if (options->inquiry.conditions != NULL) {
    explorer->space->conditions =
        g_ptr_array_copy((GPtrArray *)options->inquiry.conditions, NULL, NULL);
    explorer->space->matched = g_new0(gint, options->inquiry.patterns->len + 1);
  }
  rf_worker_init(&explorer->worker, explorer);
  g_mutex_init(&explorer->lock);
  for (guint s = 0; s < RF_N_SHARDS; s++)
    rf_shard_init(&explorer->shards[s], options->keep_transitions);
  return explorer;
}

static RfSpace *search_from(RfState *first, const RfExploreOptions *options, GError **error) {
  RfExplorer *explorer = explorer_new(first, options);
  g_autoptr(RfSpace) space = explorer->space;
  const guint n_threads = explorer->options.budget.threads;
  g_autofree Search *search = g_new0(Search, 1);
  g_autofree RfWorker *workers = g_new(RfWorker, n_threads);
  *search = (Search){explorer,
                     space,
                     rf_thread_pool_new(n_threads),
                     workers,
                     .state_effort = 1,
                     .next_probe = FIRST_PROBE,
                     .next_pump = (guint64)RF_LIMIT_ENDLESS_MIB * RF_MIB};
  for (guint i = 0; i < n_threads; i++)
    rf_worker_init(&workers[i], explorer);
  const gboolean started = add_first_state(search, error);
  space->stopped = started ? run_levels(search) : NULL;
  space->bytes = bytes_used(search);
  rf_thread_pool_free(search->pool);
  g_clear_pointer(&explorer->rewrites, rf_rewrites_free);
  rf_labelling_leave_thread();
  for (guint i = 0; i < n_threads; i++)
    rf_worker_clear(&workers[i]);
  for (guint i = 0; i <= N_CHUNKS; i++)
    result_clear(&search->results[i]);
  if (space->stopped != NULL && space->stopped->code == RF_ERROR_LIMIT)
    rf_explorer_name_growing_value(explorer, space->stopped);
  if (space->stopped == NULL || space->stopped->code == RF_ERROR_LIMIT)
    return started ? g_steal_pointer(&space) : NULL;
  rf_explorer_trace_error(explorer, search->failed, &space->stopped);
  return rf_fail(error, g_steal_pointer(&space->stopped));
}

RfSpace *rf_space_explore(RfState *first, const RfExploreOptions *options, GError **error) {
  const RfExploreOptions settled = with_defaults(*options);
  return rf_state_is_listed(first) && options->inquiry.conditions == NULL
             ? rf_listed_space_new(first, &settled)
             : search_from(first, &settled, error);
}
