#include "core/semantics/view.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/census.h"

typedef struct {
  const RfState *state;
  RfCensus census;
  GHashTable *numbers; /* a location's name -> its index + 1 */
  GString *name;
  GArray *arrows;
  GHashTable *runaways; /* RfViewRule -> its error, once it has used up all the work allowed */
  /* The try at hand: */
  RfEvaluator evaluator;
  guint location;
  const RfViewRule *rule;
  gboolean only_colour;
  RfViewed found;
} Viewer;

/* A vertex may also have been declared with a tuple for its one index. */
static gboolean add_arrow(Viewer *viewer, const RfVertex *head, const RfEnv *env, GError **error) {
  guint target = RF_NONE;
  for (int spreads = 1; spreads >= 0 && target == RF_NONE; spreads--) {
    if (!rf_vertex_spell(&viewer->evaluator, head, env, spreads, viewer->name, error))
      return FALSE;
    target = GPOINTER_TO_UINT(g_hash_table_lookup(viewer->numbers, viewer->name->str)) - 1;
  }
  if (target != RF_NONE && target != viewer->location)
    g_array_append_vals(viewer->arrows, &(RfEdge){viewer->location, target}, 1);
  return TRUE;
}

static gboolean evaluate(Viewer *viewer, const RfExpr *expr, const RfEnv *env,
                         const RfValue **value, GError **error) {
  return expr == NULL || (*value = rf_eval(&viewer->evaluator, expr, env, error)) != NULL;
}

/* For one match of the rule's pattern. It goes on only if the guard is false. */
static gboolean try_match(gpointer data, const RfEnv *env, GError **error) {
  Viewer *viewer = data;
  const RfViewRule *rule = viewer->rule;
  if (rule->guard != NULL) {
    const RfValue *truth =
        rf_eval_as(&viewer->evaluator, rule->guard, env, RF_VALUE_BOOLEAN, error);
    if (truth == NULL || truth->number == 0)
      return truth != NULL;
  }
  RfViewed *found = &viewer->found;
  found->coloured = rule;
  found->rule = viewer->only_colour ? found->rule : rule;
  gboolean is_sound =
      evaluate(viewer, rule->colour_by, env, &found->colour_value, error) &&
      (viewer->only_colour || evaluate(viewer, rule->label, env, &found->label, error));
  for (guint i = 0; i < rule->n_arrows && is_sound && !viewer->only_colour; i++)
    is_sound = add_arrow(viewer, rule->arrows[i], env, error);
  return FALSE;
}

/* Whether the rule fits a location that is those constants, or fails on it. */
static gboolean try_rule(Viewer *viewer, const RfIdentity *identity, GError **error) {
  const RfPathPattern *pattern = viewer->rule->pattern;
  const GError *limit = g_hash_table_lookup(viewer->runaways, viewer->rule);
  while (pattern != NULL && identity != NULL &&
         identity->constant->definition != pattern->locations->definition)
    identity = identity->caller;
  if (pattern != NULL
          ? identity == NULL
          : viewer->only_colour || viewer->state->locations[viewer->location].sum->n_offers > 0)
    return FALSE;
  if (limit != NULL)
    return !rf_refuse(error, g_error_copy(limit));
  if (pattern == NULL)
    return !try_match(viewer, NULL, error);
  const RfInstance instance = rf_instance_of(viewer->state, viewer->location, identity);
  return !rf_pattern_match_at(&viewer->evaluator, pattern, &instance, try_match, viewer, error) ||
         try_rule(viewer, identity->caller, error);
}

static void try_rules(Viewer *viewer, const RfIdentity *identity, gboolean only_colour) {
  const GPtrArray *rules = viewer->state->model->view;
  const guint n_arrows = viewer->arrows->len;
  GError *error = NULL;
  gboolean is_settled = FALSE;
  viewer->only_colour = only_colour;
  viewer->evaluator = (RfEvaluator){viewer->state->model->store, .census = &viewer->census};
  for (guint i = 0; i < rules->len && !is_settled; i++) {
    viewer->rule = rules->pdata[i];
    is_settled = try_rule(viewer, identity, &error);
  }
  if (error == NULL)
    return;
  if (viewer->evaluator.work >= RF_LIMIT_WORK)
    g_hash_table_insert(viewer->runaways, (gpointer)viewer->rule, g_error_copy(error));
  g_array_set_size(viewer->arrows, n_arrows);
  viewer->found = (RfViewed){.error = error};
}

static gboolean gives_colour(const RfViewRule *rule) {
  return rule != NULL && (rule->colour != RF_NONE || rule->colour_by != NULL);
}

static RfViewed view_location(Viewer *viewer, guint index) {
  const RfLocation *location = &viewer->state->locations[index];
  viewer->location = index;
  viewer->found = (RfViewed){0};
  try_rules(viewer, location->identity, FALSE);
  if (location->identity == NULL && viewer->found.error == NULL &&
      !gives_colour(viewer->found.coloured))
    try_rules(viewer, location->latest, TRUE);
  if (!gives_colour(viewer->found.coloured))
    viewer->found.coloured = NULL;
  return viewer->found;
}

static void sort_distinct(GArray *arrows) {
  RfEdge *all = (RfEdge *)(gpointer)arrows->data;
  guint kept = 0;
  g_array_sort(arrows, rf_edge_compare);
  for (guint i = 0; i < arrows->len; i++)
    if (kept == 0 || rf_edge_compare(&all[i], &all[kept - 1]) != 0)
      all[kept++] = all[i];
  g_array_set_size(arrows, kept);
}

RfViewing rf_viewing_new(const RfState *state) {
  RfViewing viewing = {state->n_locations, g_new0(RfViewed, state->n_locations),
                       g_array_new(FALSE, FALSE, sizeof(RfEdge))};
  g_autoptr(GArray) instances = g_array_new(FALSE, FALSE, sizeof(RfInstance));
  g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) runaways =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_error_free);
  g_autoptr(GString) name = g_string_new(NULL);
  Viewer viewer = {state,          rf_state_take_census(state, RF_NONE, instances),
                   numbers,        name,
                   viewing.arrows, runaways};
  for (guint p = 0; p < state->n_locations; p++)
    g_hash_table_insert(numbers, (gpointer)state->locations[p].name, GUINT_TO_POINTER(p + 1));
  for (guint p = 0; p < state->n_locations; p++)
    viewing.locations[p] = view_location(&viewer, p);
  sort_distinct(viewing.arrows);
  return viewing;
}

void rf_viewing_clear(RfViewing *viewing) {
  for (guint p = 0; p < viewing->n_locations; p++)
    g_clear_error(&viewing->locations[p].error);
  g_free(viewing->locations);
  g_clear_pointer(&viewing->arrows, g_array_unref);
}

const RfValue *const *rf_state_watch(const RfState *state, GPtrArray *errors) {
  const GPtrArray *watched = state->model->watched;
  g_autofree const RfValue **values = g_new0(const RfValue *, watched->len + 1);
  g_autoptr(GArray) instances = g_array_new(FALSE, FALSE, sizeof(RfInstance));
  const RfCensus census = rf_state_take_census(state, RF_NONE, instances);
  for (guint i = 0; i < watched->len; i++) {
    GError *error = NULL;
    values[i] =
        rf_eval(&(RfEvaluator){state->model->store, .census = &census},
                ((const RfWatched *)watched->pdata[i])->expr, NULL, errors != NULL ? &error : NULL);
    if (error != NULL)
      g_ptr_array_add(errors, error);
  }
  return rf_store_intern(state->model->store, values, (watched->len + 1) * sizeof(gpointer));
}
