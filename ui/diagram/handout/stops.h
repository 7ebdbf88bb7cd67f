/* Within handout/: the states of a page, and how they are told apart. */
#pragma once

#include "ui/diagram/picture/picture.h"

typedef struct {
  RfState *state;
  RfStep *step;      /* the first that led to it, or NULL */
  GArray *families;  /* RfFamily */
  GArray *spots;     /* RfSpot: where its cards stand, however it is reached; NULL until then */
  GHashTable *taken; /* the names of its steps in the author's run -> their stops; or NULL */
  /* For the tour: */
  guint number;
  guint depth;
  guint assured;      /* any way on from here has so many steps, unless the model ends sooner */
  guint n_tried;      /* of its moves */
  guint priority;     /* while it waits to have another tried */
  GArray *onward;     /* guint: the stops that its steps lead to */
  RfPicture *picture; /* during a batch that leaves it */
  guint wave;         /* of that batch, from which on it has that picture */
} RfStop;

typedef struct {
  GPtrArray *all;      /* RfStop, by number */
  GHashTable *numbers; /* a state's key -> its number */
} RfStops;

RfStops rf_stops_new(void);
void rf_stops_clear(RfStops *stops);

/* Equal for two states just if they are one stop. Any thread may call it. */
char *rf_stop_key(const RfState *state);
/* The number of the stop with that @key. If there is none, one is added for @subject. */
guint rf_stops_enter(RfStops *stops, const char *key, RfSubject subject);

static inline RfStop *rf_stops_at(const RfStops *stops, guint number) {
  return stops->all->pdata[number];
}
