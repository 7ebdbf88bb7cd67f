/* Asks a search's conditions of each state as it is expanded. Its marks say what its locations are.
 */
#include "core/explore/search/explorer.h"

static gboolean are_joined(gconstpointer data, guint a, guint b) {
  const RfGraph *graph = data;
  const guint wanted = RF_PACKED_EDGE(MIN(a, b), MAX(a, b));
  gboolean found = FALSE;
  for (guint e = 0; e < graph->n_edges; e++)
    found |= graph->edges[e] == wanted;
  return found;
}

static RfCensus take_census(RfWorker *worker, const RfGraph *graph) {
  RfEngine *engine = worker->engine;
  worker->instances.length = 0;
  for (guint p = 0; p < graph->n_locations; p++) {
    const RfControl *control = graph->controls[p];
    for (const RfControlPort *mark = control->marks; mark < control->marks + control->n_marks;
         mark++)
      *rf_vector_add(&worker->instances) =
          (RfInstance){p, mark->offer->prefix->definition,
                       engine->class->arguments_of(engine, rf_graph_member(graph, p), mark)};
  }
  return (RfCensus){(guint)worker->instances.length, worker->instances.at, are_joined, graph};
}

gboolean rf_explorer_inquire(RfExplorer *explorer, RfWorker *worker, guint state,
                             const RfGraph *graph, RfBatchResult *result) {
  const RfInquiry *inquiry = &explorer->options.inquiry;
  RfSpace *space = explorer->space;
  const RfCensus census = take_census(worker, graph);
  const RfEvaluator fresh = {explorer->controls->model->store, .census = &census};
  RfEvaluator evaluator = fresh;
  for (guint i = 0; i < inquiry->patterns->len; i++, evaluator = fresh)
    if (!g_atomic_int_get(&space->matched[i]) &&
        rf_pattern_may_match(&evaluator, inquiry->patterns->pdata[i]))
      g_atomic_int_set(&space->matched[i], TRUE);
  if (inquiry->stop == RF_STOP_IF_FALSE_AT_END && worker->moves.moves.length > 0)
    return TRUE;
  for (guint i = 0; i < inquiry->conditions->len; i++) {
    const RfValue *truth = rf_eval_as(&evaluator, inquiry->conditions->pdata[i], NULL,
                                      RF_VALUE_BOOLEAN, &result->error);
    if (truth == NULL)
      return FALSE;
    if (space->truths != NULL)
      space->truths[(gsize)state * inquiry->conditions->len + i] = (guint8)truth->number;
    if (inquiry->stop != RF_STOP_NEVER &&
        (truth->number != 0) == (inquiry->stop == RF_STOP_IF_TRUE))
      result->sought = MIN(result->sought, state);
  }
  result->effort += evaluator.work;
  return TRUE;
}
