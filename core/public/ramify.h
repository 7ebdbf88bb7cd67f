/* Ramify's public interface: load a model, look at a state, and fire a step.
 *
 * A state never changes, needs no other to stay alive, and may be read from any thread. Locations,
 * edges and reactions are numbered from 0 in each state. Text is UTF-8. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The domain of every error. Its message is the report that ramify-cli would print. */
#define RAMIFY_ERROR (ramify_error_quark())
GQuark ramify_error_quark(void);

typedef enum {
  RAMIFY_ERROR_INPUT, /* the file, the process or the step is wrong */
  RAMIFY_ERROR_LIMIT, /* it may be right, but it is too large */
} RamifyError;

typedef struct RamifyState RamifyState;

/* These three give a state for the caller to free, or set @error and give NULL. */

/* The first state of @process, a process expression, or of the model's main process if it is NULL.
 * The @path "-" is standard input. */
RamifyState *ramify_state_load(const char *path, const char *process, GError **error);
RamifyState *ramify_state_fire_reaction(const RamifyState *state, guint reaction, GError **error);
/* @step is as for ramify-cli's --step: "3-1", "1:f?5", "3-1+4-2". */
RamifyState *ramify_state_fire_step(const RamifyState *state, const char *step, GError **error);

/* @state may be NULL. */
void ramify_state_free(RamifyState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RamifyState, ramify_state_free)

guint ramify_state_count_locations(const RamifyState *state);
guint ramify_state_count_edges(const RamifyState *state);
/* `tau` prefixes included. */
guint ramify_state_count_reactions(const RamifyState *state);

/* These three give a string for the caller to free with g_free(). */

char *ramify_state_dup_location_name(const RamifyState *state, guint location);
char *ramify_state_dup_location_term(const RamifyState *state, guint location);
/* A name that ramify_state_fire_step() takes. */
char *ramify_state_dup_reaction_name(const RamifyState *state, guint reaction);

/* Sets @a and @b to the locations that @edge joins. */
void ramify_state_get_edge(const RamifyState *state, guint edge, guint *a, guint *b);

/* The location that @location comes from, in the state that was fired to make @state. In a first
 * state, that is @location itself. */
guint ramify_state_get_residual(const RamifyState *state, guint location);

/* Has every location `*` as a summand? */
gboolean ramify_state_is_idle(const RamifyState *state);
/* Has it no reaction, without being idle? */
gboolean ramify_state_is_stuck(const RamifyState *state);

G_END_DECLS
