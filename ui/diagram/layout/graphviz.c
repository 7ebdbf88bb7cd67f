#include "ui/diagram/layout/graphviz.h"

#include "core/base/error.h"
#include "core/base/installation.h"

#define HELPER_NAME "ramify-layout"
#define FARTHEST 1e9

enum { COMPLAINT_CHARS = 160 };

typedef struct {
  GBytes *output;
  GBytes *complaint;
  GError *error;
  gboolean done;
  gboolean timed_out;
  GCancellable *stop;
} Exchange;

static char *find_helper(void) {
  const char *chosen = g_getenv("RAMIFY_LAYOUT_HELPER");
  return chosen != NULL ? g_strdup(chosen)
                        : rf_installation_find(RF_FOLDER_HELPERS, HELPER_NAME, HELPER_NAME);
}

static void on_reply(GObject *process, GAsyncResult *result, gpointer data) {
  Exchange *exchange = data;
  g_subprocess_communicate_finish(G_SUBPROCESS(process), result, &exchange->output,
                                  &exchange->complaint, &exchange->error);
  exchange->done = TRUE;
}

static gboolean on_timeout(gpointer data) {
  Exchange *exchange = data;
  exchange->timed_out = TRUE;
  g_cancellable_cancel(exchange->stop);
  return G_SOURCE_REMOVE;
}

static void on_cancelled(GCancellable *cancellable, gpointer stop) {
  g_cancellable_cancel(stop);
}

static Exchange communicate(GSubprocess *process, GBytes *input, GCancellable *cancellable) {
  g_autoptr(GMainContext) context = g_main_context_new();
  g_autoptr(GSource) timeout = g_timeout_source_new(RF_LIMIT_LAYOUT_SECONDS * 1000);
  g_autoptr(GCancellable) stop = g_cancellable_new();
  Exchange exchange = {.stop = stop};
  const gulong handler =
      cancellable != NULL ? g_cancellable_connect(cancellable, G_CALLBACK(on_cancelled), stop, NULL)
                          : 0;
  g_source_set_callback(timeout, on_timeout, &exchange, NULL);
  g_source_attach(timeout, context);
  g_main_context_push_thread_default(context);
  g_subprocess_communicate_async(process, input, stop, on_reply, &exchange);
  while (!exchange.done)
    g_main_context_iteration(context, TRUE);
  g_source_destroy(timeout);
  if (exchange.error != NULL) {
    g_subprocess_force_exit(process);
    g_subprocess_wait(process, NULL, NULL);
  }
  while (g_main_context_iteration(context, FALSE))
    continue;
  g_main_context_pop_thread_default(context);
  g_cancellable_disconnect(cancellable, handler);
  return exchange;
}

const RfPoint *rf_graphviz_points(GVariant *points, gsize *count) {
  const RfPoint *places = g_variant_get_fixed_array(points, count, sizeof(RfPoint));
  for (gsize i = 0; i < *count; i++)
    if (!(fabs(places[i].x) < FARTHEST && fabs(places[i].y) < FARTHEST))
      return NULL;
  return places;
}

static gpointer fail_on_graph(GError **error) {
  return rf_fail(error,
                 rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("Graphviz failed on this graph")));
}

/* @complaint is the helper's standard error, or NULL. Graphviz has two ways to say there that it
 * lacks an engine: for one that it never knew, and for one whose library it cannot load. */
static gpointer fail_as_told(GBytes *complaint, GError **error) {
  if (complaint == NULL || g_bytes_get_size(complaint) == 0)
    return fail_on_graph(error);
  g_autofree char *text =
      g_utf8_make_valid(g_bytes_get_data(complaint, NULL), (gssize)g_bytes_get_size(complaint));
  g_autoptr(GRegex) lack =
      g_regex_new("(?:Layout type:|no layout engine support for) \"(\\w+)\"", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autofree char *engine =
      g_regex_match(lack, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
  g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", 2);
  g_autofree char *said = rf_shorten(lines[0] != NULL ? lines[0] : "", COMPLAINT_CHARS);
  if (engine == NULL)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("Graphviz failed on this graph (%s)"), said));
  return rf_fail(
      error,
      rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                   _("Graphviz lacks the engine “%s”, which is in its plugin %s (%s)"), engine,
                   g_str_equal(engine, "dot") ? "gvplugin_dot_layout" : "gvplugin_neato_layout",
                   said));
}

/* @argument may be NULL. The reply is of that @type. */
static GVariant *ask_helper(const char *argument, GVariant *request, const char *type,
                            GCancellable *cancellable, GError **error) {
  g_autofree char *helper = find_helper();
  g_autoptr(GSubprocess) process =
      g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                           G_SUBPROCESS_FLAGS_STDERR_PIPE,
                       NULL, helper, argument, NULL);
  if (process == NULL)
    return rf_fail(error,
                   rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                _("the layout helper “%s” could not be started"), HELPER_NAME));
  g_autoptr(GBytes) input = g_variant_get_data_as_bytes(request);
  const Exchange exchange = communicate(process, input, cancellable);
  g_autoptr(GBytes) output = exchange.output;
  g_autoptr(GBytes) complaint = exchange.complaint;
  g_autoptr(GError) failure = exchange.error;
  if (exchange.timed_out)
    return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("Graphviz was stopped at the limit of %d seconds"),
                                       RF_LIMIT_LAYOUT_SECONDS));
  if (failure != NULL || !g_subprocess_get_successful(process))
    return fail_as_told(complaint, error);
  return g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(type), output, FALSE));
}

GArray *rf_graphviz_run(GVariant *request, guint n_points, GCancellable *cancellable,
                        GError **error) {
  g_autoptr(GVariant) reply = ask_helper(NULL, request, RF_LAYOUT_REPLY, cancellable, error);
  if (reply == NULL)
    return NULL;
  gsize count = 0;
  const RfPoint *points = rf_graphviz_points(reply, &count);
  return count == n_points && (points != NULL || count == 0)
             ? g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RfPoint)), points, n_points)
             : fail_on_graph(error);
}

GVariant *rf_graphviz_layer(GVariant *request, GCancellable *cancellable, GError **error) {
  return ask_helper(RF_LAYERS_ARGUMENT, request, RF_LAYERS_REPLY, cancellable, error);
}

GVariant *rf_graphviz_read(const char *text, GError **error) {
  g_autoptr(GVariant) request = g_variant_ref_sink(g_variant_new_string(text));
  return ask_helper(RF_DOT_ARGUMENT, request, RF_DOT_REPLY, NULL, error);
}
