/* A tour: the states that a hand-out plays, and the steps between them. */
#pragma once

#include "ui/diagram/handout/page.h"
#include "ui/diagram/handout/records.h"

enum {
  /* The locations and edges of one state: a browser animates no more, and its film fills memory. */
  RF_LIMIT_HANDOUT_PARTS = 10000,
  /* The moves of one state, each of which is a button. */
  RF_LIMIT_HANDOUT_MOVES = 10000,
  /* The locations and edges filmed, over all steps, for each megabyte of the budget. A step of a
   * large graph takes few bytes, but much time. */
  RF_LIMIT_HANDOUT_WORK = 150000,
  /* How many steps can follow any move at which a reader has a choice. */
  RF_ASSURED_STEPS = 10,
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

/* Starts at @first, and draws all in its style. It borrows @page, which it fills, @opening and
 * @cancellable. */
RfTour *rf_tour_new(RfHandoutPage *page, const RfPicture *first, const RfOpening *opening,
                    const RfFilmOptions *filming, GCancellable *cancellable);
void rf_tour_free(RfTour *tour);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfTour, rf_tour_free)

/* Takes the next @step of the author's run if an earlier one was the same, and says whether. */
gboolean rf_tour_repeat(RfTour *tour, const RfStep *step);
/* Adds the next @step of that run, whatever the budget. A new state gets these @spots, or NULL. */
void rf_tour_follow(RfTour *tour, RfStep *step, const GArray *spots);
/* Goes back to the first state, to follow another run. */
void rf_tour_rewind(RfTour *tour);
/* Adds other moves until the page is full, or has had the work that its @budget of bytes allows.
 * @progress may be NULL. */
RfHandoutReach rf_tour_spread(RfTour *tour, gsize budget, void (*progress)(double part));
