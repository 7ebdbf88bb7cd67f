/* The records of a hand-out's recording: its opening, and then one for each move that it can play.
 * States are numbered in the order in which the records bring them. */
#pragma once

#include "ui/diagram/render/recording.h"

/* A state as a reader comes to it. All of it is borrowed. */
typedef struct {
  const RfPicture *picture;
  const RfFilm *film;     /* of the step that leads there */
  const GArray *moves;    /* RfMove: those that the page lists; all its reactions come first */
  const GError *unlisted; /* why it has more than those, or NULL */
  guint number;           /* RF_NONE unless an earlier record has brought it */
} RfArrival;

/* What a page says of its model. All of it is borrowed. */
typedef struct {
  const char *file; /* the name, and the contents, of what it offers to download */
  const char *download;
  const char *text;
  const GPtrArray *run;   /* the names of the author's steps */
  const GPtrArray *tasks; /* the words of each that is to reach a state */
  gboolean (*meets)(gconstpointer data, guint task, const RfState *state);
  gconstpointer data;
} RfOpening;

typedef struct {
  RfRecording recording;
  RfFilmOptions filming;
  const RfOpening *opening;
} RfRecorder;

/* Each gives a record's JSON. */

/* The recorder's opening, and the first state. */
char *rf_record_opening(RfRecorder *recorder, const RfArrival *arrival);
/* The step of @arrival's picture, from the state numbered @from. */
char *rf_record_step(RfRecorder *recorder, guint from, const RfArrival *arrival);
/* A @move of that @state which leads nowhere, and @why. */
char *rf_record_refusal(RfRecorder *recorder, guint from, const RfState *state, const RfMove *move,
                        const GError *why);
