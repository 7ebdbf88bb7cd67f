/* Loops over lists, ranges and the matches of patterns, and the list expressions made of them. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/syntax/eval.h"

static gboolean run_round(const RfBinder *binder, const RfValue *item, const RfEnv *env,
                          RfRoundFunc round, gpointer data, GError **error) {
  const guint n = binder->n_variables;
  if (n == 1)
    return round(data, &(RfEnv){env, binder->variables[0], item}, error);
  if (item->kind != RF_VALUE_TUPLE || item->n_items != n) {
    g_autofree char *text = rf_value_describe(item);
    return rf_refuse(
        error,
        rf_error_new(RF_ERROR_INPUT,
                     rf_span_join(binder->variables[0]->span, binder->variables[n - 1]->span),
                     _("a tuple of %u values is needed here, but the item is %s"), n, text));
  }
  g_autofree RfEnv *links = g_new(RfEnv, n);
  for (guint i = 0; i < n; env = &links[i++])
    links[i] = (RfEnv){env, binder->variables[i], item->items[i]};
  return round(data, env, error);
}

gboolean rf_eval_loop(RfEvaluator *evaluator, const RfBinder *binder, const RfExpr *list,
                      const RfEnv *env, gsize work, RfRoundFunc round, gpointer data,
                      GError **error) {
  const gboolean is_range = list->kind == RF_EXPR_RANGE;
  const RfValue *first = is_range
                             ? rf_eval_as(evaluator, list->args[0], env, RF_VALUE_INTEGER, error)
                             : rf_eval_as(evaluator, list, env, RF_VALUE_LIST, error);
  const RfValue *last = is_range && first != NULL
                            ? rf_eval_as(evaluator, list->args[1], env, RF_VALUE_INTEGER, error)
                            : first;
  if (last == NULL)
    return FALSE;
  const guint64 n_rounds =
      !is_range ? first->n_items
      : first->number > last->number
          ? 0
          : MIN((guint64)last->number - (guint64)first->number, (guint64)RF_LIMIT_WORK) + 1;
  /* Paying for all rounds in advance refuses a huge range at once. */
  gboolean goes_on = rf_evaluator_charge(evaluator, work * (gsize)n_rounds, list->span, error);
  for (guint i = 0; i < n_rounds && goes_on; i++)
    goes_on = run_round(
        binder, is_range ? rf_value_integer(evaluator->store, first->number + i) : first->items[i],
        env, round, data, error);
  return goes_on;
}

/* Patterns */

typedef struct {
  RfEvaluator *evaluator;
  const RfPathPattern *pattern;
  gboolean loosely; /* an argument that cannot be evaluated fits anything */
  RfRoundFunc round;
  gpointer data;
} Matcher;

/* The locations matched so far, the last first. */
typedef struct Path Path;
struct Path {
  const Path *before;
  guint location;
};

static gboolean extend(const Matcher *matcher, guint place, const Path *path, const RfEnv *env,
                       GError **error);

static gboolean has_value(const RfVariable *variable, gconstpointer env) {
  return rf_env_binds(env, variable);
}

static gboolean has_pattern(const RfExpr *expr) {
  gboolean found = FALSE;
  for (guint i = 0; i < expr->n_args && !found; i++)
    found =
        has_pattern(expr->args[i]) || (expr->kind >= RF_EXPR_COMPREHENSION &&
                                       i + 1 < expr->n_args && expr->clauses[i].pattern != NULL);
  return found;
}

/* Matches the arguments from @index on, and then the rest of the path. */
static gboolean match_arguments(const Matcher *matcher, guint place, const RfInstance *instance,
                                guint index, const Path *path, const RfEnv *env, GError **error) {
  const RfPatternArgument *arguments = matcher->pattern->locations[place].arguments;
  for (; arguments != NULL && index < instance->definition->n_params; index++) {
    const RfExpr *equals = arguments[index].equals;
    if (arguments[index].binds != NULL)
      return match_arguments(matcher, place, instance, index + 1, path,
                             &(RfEnv){env, arguments[index].binds, instance->arguments[index]},
                             error);
    if (equals == NULL ||
        (matcher->loosely && (has_pattern(equals) || !rf_expr_all_free(equals, has_value, env))))
      continue;
    const RfValue *value = rf_eval(matcher->evaluator, equals, env, error);
    if (value != instance->arguments[index] && (value != NULL || !matcher->loosely))
      return value != NULL;
  }
  return extend(matcher, place + 1, &(Path){path, instance->location}, env, error);
}

/* A location may be one constant several times. It matches once for all that a pattern cannot tell
 * apart. */
static gboolean repeats_earlier(const RfCensus *census, const RfInstance *instance,
                                const RfPatternArgument *arguments) {
  for (const RfInstance *other = instance;
       other > census->instances && other[-1].location == instance->location;) {
    gboolean same = (--other)->definition == instance->definition;
    for (guint i = 0; same && arguments != NULL && i < instance->definition->n_params; i++)
      same = other->arguments[i] == instance->arguments[i] ||
             (arguments[i].binds == NULL && arguments[i].equals == NULL);
    if (same)
      return TRUE;
  }
  return FALSE;
}

static gboolean may_follow(const RfCensus *census, const Path *path, guint location) {
  for (const Path *link = path; link != NULL; link = link->before)
    if (link->location == location)
      return FALSE;
  return path == NULL || census->are_joined(census->graph, path->location, location);
}

static gboolean extend(const Matcher *matcher, guint place, const Path *path, const RfEnv *env,
                       GError **error) {
  if (place == matcher->pattern->length)
    return matcher->round(matcher->data, env, error);
  const RfCensus *census = matcher->evaluator->census;
  const RfLocationPattern *wanted = &matcher->pattern->locations[place];
  if (!rf_evaluator_charge(matcher->evaluator, census->n_instances, matcher->pattern->span, error))
    return FALSE;
  for (const RfInstance *at = census->instances; at < census->instances + census->n_instances; at++)
    if (at->definition == wanted->definition && !repeats_earlier(census, at, wanted->arguments) &&
        may_follow(census, path, at->location) &&
        !match_arguments(matcher, place, at, 0, path, env, error))
      return FALSE;
  return TRUE;
}

gboolean rf_pattern_match_at(RfEvaluator *evaluator, const RfPathPattern *pattern,
                             const RfInstance *first, RfRoundFunc round, gpointer data,
                             GError **error) {
  return first->definition != pattern->locations->definition ||
         match_arguments(&(Matcher){evaluator, pattern, FALSE, round, data}, 0, first, 0, NULL,
                         NULL, error);
}

static gboolean stop_at_first(gpointer data, const RfEnv *env, GError **error) {
  return FALSE;
}

gboolean rf_pattern_may_match(RfEvaluator *evaluator, const RfPathPattern *pattern) {
  return !extend(&(Matcher){evaluator, pattern, TRUE, stop_at_first}, 0, NULL, NULL, NULL);
}

/* List expressions */

typedef struct {
  RfEvaluator *evaluator;
  const RfExpr *expr;
  guint clause;     /* the next */
  GPtrArray *items; /* NULL if they are only counted */
  gint64 count;
} Comprehension;

static gboolean add_item(Comprehension *list, const RfEnv *env, GError **error) {
  list->count++;
  if (list->items == NULL)
    return TRUE;
  if (list->count >= RF_LIMIT_VALUE_PARTS)
    return rf_refuse(error, rf_value_too_large(list->expr->span));
  const RfValue *item = rf_eval(list->evaluator, list->expr->args[list->clause], env, error);
  g_ptr_array_add(list->items, (gpointer)item);
  return item != NULL;
}

static gboolean run_clause(gpointer data, const RfEnv *env, GError **error) {
  Comprehension *list = data;
  RfEvaluator *evaluator = list->evaluator;
  if (list->clause + 1 == list->expr->n_args)
    return add_item(list, env, error);
  const RfClause *clause = &list->expr->clauses[list->clause];
  const RfExpr *operand = list->expr->args[list->clause++];
  gboolean goes_on = TRUE;
  evaluator->depth += 2;
  if (clause->pattern != NULL) {
    goes_on = extend(&(Matcher){evaluator, clause->pattern, FALSE, run_clause, list}, 0, NULL, env,
                     error);
  } else if (clause->binder.n_variables > 0) {
    goes_on = rf_eval_loop(evaluator, &clause->binder, operand, env, 1, run_clause, list, error);
  } else {
    const RfValue *truth = rf_eval_as(evaluator, operand, env, RF_VALUE_BOOLEAN, error);
    goes_on = truth != NULL && (truth->number == 0 || run_clause(list, env, error));
  }
  evaluator->depth -= 2;
  list->clause--;
  return goes_on;
}

const RfValue *rf_eval_comprehension(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                     GError **error) {
  g_autoptr(GPtrArray) items = expr->kind == RF_EXPR_COMPREHENSION ? g_ptr_array_new() : NULL;
  Comprehension list = {evaluator, expr, 0, items, 0};
  if (!run_clause(&list, env, error))
    return NULL;
  if (items == NULL)
    return rf_value_integer(evaluator->store, list.count);
  gboolean matches = FALSE;
  for (guint i = 0; i + 1 < expr->n_args; i++)
    matches |= expr->clauses[i].pattern != NULL;
  if (matches)
    rf_values_sort(items);
  return rf_eval_compound(evaluator, expr->span, RF_VALUE_LIST,
                          (const RfValue *const *)items->pdata, items->len, error);
}
