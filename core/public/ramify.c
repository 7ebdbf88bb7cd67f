#include "core/public/ramify.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/formats/dialects.h"
#include "core/semantics/step.h"

struct RamifyState {
  RfState *now;
  RfStep *step; /* that led here; NULL in a first state */
};

GQuark ramify_error_quark(void) {
  return g_quark_from_static_string("ramify-error-quark");
}

/* The details of an RF_ERROR are private, so they go into the message. */
static RamifyState *fail(GError **error, GError *const *failures, guint n_failures) {
  g_autoptr(GString) report = g_string_new(NULL);
  RamifyError code = RAMIFY_ERROR_LIMIT;
  for (guint i = 0; i < n_failures; i++) {
    g_autofree char *text = rf_error_format(failures[i]);
    g_string_append(report, text);
    if (!g_error_matches(failures[i], RF_ERROR, RF_ERROR_LIMIT))
      code = RAMIFY_ERROR_INPUT;
  }
  g_set_error_literal(error, RAMIFY_ERROR, (gint)code, g_strchomp(report->str));
  return NULL;
}

/* Takes over @now and @step. */
static RamifyState *state_new(RfState *now, RfStep *step) {
  RamifyState *state = g_new(RamifyState, 1);
  *state = (RamifyState){now, step};
  return state;
}

static RfSource *read_source(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = rf_read_file(path, RF_LIMIT_FILE_BYTES, error);
  const char *name = g_str_equal(path, "-") ? "<stdin>" : path;
  return bytes != NULL ? rf_source_decode(name, bytes, RF_LIMIT_FILE_BYTES, error) : NULL;
}

RamifyState *ramify_state_load(const char *path, const char *process, GError **error) {
  g_return_val_if_fail(path != NULL, NULL);
  /* The host's locale chooses the language of messages, but must not choose their encoding. */
  bindtextdomain(GETTEXT_PACKAGE, RF_LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  g_autoptr(GError) failure = NULL;
  g_autoptr(RfSource) source = read_source(path, &failure);
  if (source == NULL)
    return fail(error, &failure, 1);
  g_autoptr(GPtrArray) failures = rf_error_list_new();
  g_autoptr(RfModel) model = rf_model_load(source, (const char *const[]){process, NULL}, failures);
  if (model == NULL)
    return fail(error, (GError **)failures->pdata, failures->len);
  const RfTerm *term = rf_term_for_model(model, &failure);
  RfState *first = term != NULL ? rf_state_new(model, term, model->semantics, &failure) : NULL;
  return first != NULL ? state_new(first, NULL) : fail(error, &failure, 1);
}

RamifyState *ramify_state_fire_reaction(const RamifyState *state, guint reaction, GError **error) {
  g_return_val_if_fail(state != NULL && reaction < state->now->n_reactions, NULL);
  g_autoptr(GError) failure = NULL;
  RfStep *step = rf_step_new(state->now, &state->now->reactions[reaction], 1, &failure);
  return step != NULL ? state_new(rf_state_ref(step->after), step) : fail(error, &failure, 1);
}

RamifyState *ramify_state_fire_step(const RamifyState *state, const char *step, GError **error) {
  g_return_val_if_fail(state != NULL && step != NULL, NULL);
  g_autoptr(GError) failure = NULL;
  RfStep *fired = rf_step_new_named(state->now, step, &failure);
  return fired != NULL ? state_new(rf_state_ref(fired->after), fired) : fail(error, &failure, 1);
}

void ramify_state_free(RamifyState *state) {
  if (state == NULL)
    return;
  g_clear_pointer(&state->step, rf_step_unref);
  rf_state_unref(state->now);
  g_free(state);
}

guint ramify_state_count_locations(const RamifyState *state) {
  g_return_val_if_fail(state != NULL, 0);
  return state->now->n_locations;
}

guint ramify_state_count_edges(const RamifyState *state) {
  g_return_val_if_fail(state != NULL, 0);
  return state->now->n_edges;
}

guint ramify_state_count_reactions(const RamifyState *state) {
  g_return_val_if_fail(state != NULL, 0);
  return state->now->n_reactions;
}

char *ramify_state_dup_location_name(const RamifyState *state, guint location) {
  g_return_val_if_fail(state != NULL && location < state->now->n_locations, NULL);
  return g_strdup(state->now->locations[location].name);
}

char *ramify_state_dup_location_term(const RamifyState *state, guint location) {
  g_return_val_if_fail(state != NULL && location < state->now->n_locations, NULL);
  return rf_term_to_string(state->now->model, state->now->locations[location].term);
}

char *ramify_state_dup_reaction_name(const RamifyState *state, guint reaction) {
  g_return_val_if_fail(state != NULL && reaction < state->now->n_reactions, NULL);
  return rf_move_name(state->now, &state->now->reactions[reaction]);
}

void ramify_state_get_edge(const RamifyState *state, guint edge, guint *a, guint *b) {
  g_return_if_fail(state != NULL && edge < state->now->n_edges && a != NULL && b != NULL);
  *a = state->now->edges[edge].a;
  *b = state->now->edges[edge].b;
}

guint ramify_state_get_residual(const RamifyState *state, guint location) {
  g_return_val_if_fail(state != NULL && location < state->now->n_locations, 0);
  return state->step != NULL ? state->step->residual[location] : location;
}

gboolean ramify_state_is_idle(const RamifyState *state) {
  g_return_val_if_fail(state != NULL, FALSE);
  return rf_state_is_idle(state->now);
}

gboolean ramify_state_is_stuck(const RamifyState *state) {
  g_return_val_if_fail(state != NULL, FALSE);
  return rf_state_is_stuck(state->now);
}
