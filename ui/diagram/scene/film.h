/* A film: the animation of one step, as a few keys for each shape. Hand-outs and animated SVG play
 * films, and so need none of the rules that compose a scene.
 *
 * Time is counted in *beats*, which divide each phase's eased progress evenly. Between two keys
 * every number of a shape changes linearly with the beats. Two keys on one beat are a cut. */
#pragma once

#include "ui/diagram/scene/compose.h"

enum { RF_BEATS_A_PHASE = 4, RF_LAST_BEAT = RF_N_PHASES * RF_BEATS_A_PHASE };

typedef struct {
  guint beat;
  double opacity;     /* it multiplies the alpha of the colours; 0 where the shape is absent */
  RfShape shape;      /* its text is the film's */
  RfColor night_fill; /* these two are its colours in the second theme */
  RfColor night_stroke;
} RfKey;

/* One shape throughout. It stands still before its first key and after its last. */
typedef struct {
  guint first_key;
  guint n_keys;
} RfTrack;

typedef struct {
  GArray *groups; /* RfGroup, in the order of the last scene; its shapes are tracks */
  GArray *tracks; /* RfTrack */
  GArray *keys;   /* RfKey */
  RfBox bounds;   /* of all its scenes */
} RfFilm;

typedef struct {
  RfView view;
  RfTheme night;        /* a second theme, or the view's */
  gboolean clean_start; /* it starts without the traces of the step before */
} RfFilmOptions;

/* Of the step from @before to @after; with no @before, of @after at rest. */
RfFilm *rf_film_new(const RfPicture *before, const RfPicture *after, const RfFilmOptions *options);
/* Of one scene, given in both themes. */
RfFilm *rf_film_new_still(const RfScene *day, const RfScene *night);
void rf_film_free(RfFilm *film);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfFilm, rf_film_free)

static inline const RfTrack *rf_film_track(const RfFilm *film, const RfGroup *group, guint index) {
  return &g_array_index(film->tracks, RfTrack, group->first_shape + index);
}

static inline const RfKey *rf_film_keys(const RfFilm *film, const RfTrack *track) {
  return &g_array_index(film->keys, RfKey, track->first_key);
}

/* When @beat falls, as a part of the whole step. */
double rf_beat_time(guint beat);

enum { RF_GEOMETRY_NUMBERS = 6 };

/* Where @shape is. They start with a point; the others are relative to it, and 0 where unused.
 * A box has its corner, width, height and radius; text its origin and size; a curve or a head its
 * start, the way to its end, and the way from the middle of those to its control point. */
void rf_shape_geometry(const RfShape *shape, double numbers[RF_GEOMETRY_NUMBERS]);
