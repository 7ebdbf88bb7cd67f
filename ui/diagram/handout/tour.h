/* A tour: the states that a hand-out plays, and the steps between them. */
#pragma once

#include "ui/diagram/handout/page.h"

enum {
  /* The locations and edges of one state: a browser animates no more, and its film fills memory. */
  RF_LIMIT_HANDOUT_PARTS = 10000,
  /* The moves of one state, each of which is a button. */
  RF_LIMIT_HANDOUT_MOVES = 10000,
};

/* What a hand-out has come to hold. */
typedef struct {
  guint n_states;
  guint n_steps;
  gboolean whole;   /* every move of every state is in it */
  gboolean crowded; /* its last state reads better with frames */
} RfHandoutReach;

typedef struct RfTour RfTour;

/* Fails past the limits above. The first state, and those of the run, must have passed. */
gboolean rf_tour_can_hold(const RfState *state, GError **error);

/* Starts at @first, and draws all in its style. @run has the names of the author's steps. It
 * borrows @page, which it fills, and @cancellable. */
RfTour *rf_tour_new(RfHandoutPage *page, const RfPicture *first, const GPtrArray *run,
                    const RfFilmOptions *filming, GCancellable *cancellable);
void rf_tour_free(RfTour *tour);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfTour, rf_tour_free)

/* Takes the next @step of the author's run if an earlier one was the same, and says whether. */
gboolean rf_tour_repeat(RfTour *tour, const RfStep *step);
/* Adds the next @step of that run, whatever the budget. A new state gets these @spots, or NULL. */
void rf_tour_follow(RfTour *tour, RfStep *step, const GArray *spots);
/* Adds all other moves, breadth first, until the page is full. */
RfHandoutReach rf_tour_spread(RfTour *tour);
