/* The step is composed at every beat, and each shape is followed from frame to frame by its group,
 * role and text. Most shapes move linearly with a phase's eased progress, or not at all, so few of
 * their frames need be keys. Those are found as Ramer, Douglas and Peucker simplify a line: the
 * frame that strays furthest from the mix of two keys becomes one, until none strays visibly. */
#include "ui/diagram/scene/film.h"

/* How far a shape may stray: in points, in opacity or a colour's channel, and in a line's width. */
#define PLACE_TOLERANCE 0.75
#define SHADE_TOLERANCE 0.07
#define WIDTH_TOLERANCE 0.25
/* Too faint to see, but unlike none it can be mixed with a colour. */
#define FAINT 0.001

/* Sending shows the state before and the rest the state after, so that beat has two frames. */
enum { CUT = RF_BEATS_A_PHASE, N_FRAMES = RF_LAST_BEAT + 2 };

typedef struct {
  const RfShape *any;
  const RfShape *shapes[N_FRAMES]; /* NULL where it is absent */
  const RfShape *nights[N_FRAMES];
} Trail;

typedef struct {
  const RfGroup *group;
  GPtrArray *trails;
} Troupe;

static guint beat_of(guint frame) {
  return frame > CUT ? frame - 1 : frame;
}

double rf_beat_time(guint beat) {
  const guint phase = MIN(beat / RF_BEATS_A_PHASE, RF_N_PHASES - 1);
  const guint into = beat - phase * RF_BEATS_A_PHASE;
  if (into == 0 || into == RF_BEATS_A_PHASE)
    return beat == 0 ? 0 : RF_PHASE_ENDS[beat / RF_BEATS_A_PHASE - 1];
  const double uneased = 0.5 - sin(asin(1 - 2.0 * into / RF_BEATS_A_PHASE) / 3);
  return rf_mix(phase > 0 ? RF_PHASE_ENDS[phase - 1] : 0, RF_PHASE_ENDS[phase], uneased);
}

void rf_shape_geometry(const RfShape *shape, double numbers[RF_GEOMETRY_NUMBERS]) {
  RfPoint points[3] = {{0, 0}};
  if (shape->kind == RF_SHAPE_BOX) {
    points[0] = rf_box_corner(shape->box);
    points[1] = (RfPoint){shape->box.width, shape->box.height};
    points[2].x = shape->radius;
  } else if (shape->kind == RF_SHAPE_TEXT) {
    points[0] = shape->origin;
    points[1].x = shape->size;
  } else {
    const RfCurve curve = shape->curve;
    points[0] = curve.from;
    points[1] = rf_point_sub(curve.to, curve.from);
    points[2] = rf_point_sub(curve.control, rf_point_mix(curve.from, curve.to, 0.5));
  }
  for (gsize i = 0; i < G_N_ELEMENTS(points); i++) {
    numbers[2 * i] = points[i].x;
    numbers[2 * i + 1] = points[i].y;
  }
}

/* Following */

static guint hash_group(gconstpointer data) {
  const RfGroup *group = data;
  return g_str_hash(group->kind) + 31 * g_direct_hash(group->name) +
         977 * g_direct_hash(group->other);
}

static gboolean same_group(gconstpointer left, gconstpointer right) {
  const RfGroup *a = left;
  const RfGroup *b = right;
  return a->name == b->name && a->other == b->other && g_str_equal(a->kind, b->kind);
}

static gboolean same_part(const RfShape *a, const RfShape *b) {
  return a->kind == b->kind && g_str_equal(a->role, b->role) &&
         (a->kind != RF_SHAPE_TEXT || rf_text_equal(a->text, b->text));
}

/* A new trail goes after that of the shape before, which is at *@place. */
static Trail *find_trail(GPtrArray *trails, const RfShape *shape, guint frame, guint *place) {
  for (guint i = *place; i < trails->len; i++) {
    Trail *trail = trails->pdata[i];
    if (trail->shapes[frame] == NULL && same_part(trail->any, shape)) {
      *place = i + 1;
      return trail;
    }
  }
  Trail *trail = g_new0(Trail, 1);
  trail->any = shape;
  g_ptr_array_insert(trails, (gint)(*place)++, trail);
  return trail;
}

/* Likewise, a new group goes after the one that it follows. @links finds each in @order. */
static void follow(GQueue *order, GHashTable *links, const RfScene *scene, const RfScene *night,
                   guint frame) {
  GList *previous = NULL;
  g_assert(night->shapes->len == scene->shapes->len);
  for (guint g = 0; g < scene->groups->len; g++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, g);
    if (group->n_shapes == 0)
      continue;
    GList *link = g_hash_table_lookup(links, group);
    if (link == NULL) {
      const Troupe troupe = {group, g_ptr_array_new_with_free_func(g_free)};
      g_queue_insert_after(order, previous, g_memdup2(&troupe, sizeof troupe));
      link = previous != NULL ? previous->next : order->head;
      g_hash_table_insert(links, (gpointer)group, link);
    }
    guint place = 0;
    for (guint i = group->first_shape; i < group->first_shape + group->n_shapes; i++) {
      const RfShape *shape = &g_array_index(scene->shapes, RfShape, i);
      Trail *trail = find_trail(((Troupe *)link->data)->trails, shape, frame, &place);
      trail->shapes[frame] = shape;
      trail->nights[frame] = &g_array_index(night->shapes, RfShape, i);
    }
    previous = link;
  }
}

/* Keys */

/* An absent shape has the form of its nearest frame, on the same side of the cut if there is one.
 */
static guint nearest_frame(const Trail *trail, guint frame) {
  guint best = frame;
  guint least = trail->shapes[frame] != NULL ? 0 : G_MAXUINT;
  for (guint i = 0; i < N_FRAMES && least > 0; i++) {
    const guint distance = MAX(i, frame) - MIN(i, frame) + ((i > CUT) != (frame > CUT)) * N_FRAMES;
    if (trail->shapes[i] != NULL && distance < least) {
      least = distance;
      best = i;
    }
  }
  return best;
}

static RfKey key_at(const Trail *trail, guint frame) {
  const guint near = nearest_frame(trail, frame);
  RfKey key = {beat_of(frame), 0, *trail->shapes[near], trail->nights[near]->fill,
               trail->nights[near]->stroke};
  const double opacity = fmax(key.shape.fill.alpha, key.shape.stroke.alpha);
  key.opacity = near == frame ? opacity : 0;
  key.night_fill.alpha = key.shape.fill.alpha /= opacity;
  key.night_stroke.alpha = key.shape.stroke.alpha /= opacity;
  return key;
}

enum { N_MEASURES = RF_GEOMETRY_NUMBERS + 11 };

/* A key's numbers, each in units of its tolerance. The opacity is the first. */
typedef struct {
  double at[N_MEASURES];
} Measures;

static Measures measure(const RfKey *key) {
  const RfColor fill = key->shape.fill;
  const RfColor stroke = key->shape.stroke;
  const double shades[] = {key->opacity, fill.red,     fill.green,  fill.blue,   fill.alpha,
                           stroke.red,   stroke.green, stroke.blue, stroke.alpha};
  Measures measures = {{0}};
  double *next = measures.at;
  for (gsize i = 0; i < G_N_ELEMENTS(shades); i++)
    *next++ = shades[i] / SHADE_TOLERANCE;
  *next++ = key->shape.width / WIDTH_TOLERANCE;
  *next++ = key->shape.dash * 2.0 * RF_BEATS_A_PHASE;
  rf_shape_geometry(&key->shape, next);
  for (int i = 0; i < RF_GEOMETRY_NUMBERS; i++)
    next[i] /= PLACE_TOLERANCE;
  return measures;
}

/* How far @own is from that mix of @a and @b. What is faint may stray further. */
static double stray(const Measures *own, const Measures *a, const Measures *b, double mix) {
  double most = 0;
  for (int i = 1; i < N_MEASURES; i++) {
    const double error = fabs(own->at[i] - rf_mix(a->at[i], b->at[i], mix));
    most = error > most ? error : most;
  }
  return fmax(most * own->at[0] * SHADE_TOLERANCE,
              fabs(own->at[0] - rf_mix(a->at[0], b->at[0], mix)));
}

static void choose_keys(const Measures *frames, guint first, guint last, gboolean *kept) {
  guint worst = first;
  double most = 1;
  kept[first] = kept[last] = TRUE;
  for (guint i = first + 1; i < last; i++) {
    const double error =
        stray(&frames[i], &frames[first], &frames[last], (double)(i - first) / (last - first));
    worst = error > most ? i : worst;
    most = fmax(most, error);
  }
  if (worst != first) {
    choose_keys(frames, first, worst, kept);
    choose_keys(frames, worst, last, kept);
  }
}

static gboolean is_same(const Measures *a, const Measures *b) {
  for (int i = 0; i < N_MEASURES; i++)
    if (fabs(a->at[i] - b->at[i]) > 1e-3)
      return FALSE;
  return TRUE;
}

static void keep_paints_mixable(RfKey *keys, guint n_keys) {
  gboolean filled = FALSE;
  gboolean stroked = FALSE;
  for (guint i = 0; i < n_keys; i++) {
    filled |= keys[i].shape.fill.alpha > 0;
    stroked |= keys[i].shape.stroke.alpha > 0;
  }
  for (guint i = 0; i < n_keys; i++) {
    keys[i].shape.fill.alpha = fmax(keys[i].shape.fill.alpha, filled ? FAINT : 0);
    keys[i].shape.stroke.alpha = fmax(keys[i].shape.stroke.alpha, stroked ? FAINT : 0);
  }
}

static gboolean stands_still(const Trail *trail) {
  for (guint i = 0; i < N_FRAMES; i++)
    /* Padding may make alike shapes differ, which only costs time. */
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c) */
    if (trail->shapes[i] == NULL || memcmp(trail->shapes[i], trail->any, sizeof(RfShape)) != 0)
      return FALSE;
  return TRUE;
}

/* Each phase is simplified by itself, so that two keys between which a shape changes lie in one. */
static void add_keys(GArray *out, const Trail *trail) {
  RfKey keys[N_FRAMES];
  Measures frames[N_FRAMES];
  gboolean kept[N_FRAMES] = {FALSE};
  guint chosen[N_FRAMES];
  guint n_chosen = 0;
  for (guint i = 0; i < N_FRAMES; i++) {
    keys[i] = key_at(trail, i);
    frames[i] = measure(&keys[i]);
  }
  for (guint first = 0; first < N_FRAMES - 1; first += RF_BEATS_A_PHASE + (first == 0))
    choose_keys(frames, first, first + RF_BEATS_A_PHASE, kept);
  for (guint i = 0; i < N_FRAMES; i++)
    if (kept[i])
      chosen[n_chosen++] = i;
  const guint start = out->len;
  for (guint i = 0; i < n_chosen; i++) {
    const Measures *own = &frames[chosen[i]];
    if ((i > 0 && !is_same(own, &frames[chosen[i - 1]])) ||
        (i + 1 < n_chosen ? !is_same(own, &frames[chosen[i + 1]]) : out->len == start))
      g_array_append_val(out, keys[chosen[i]]);
  }
}

static void add_track(RfFilm *film, const Trail *trail) {
  RfTrack track = {film->keys->len};
  if (stands_still(trail)) {
    const RfKey key = key_at(trail, 0);
    g_array_append_val(film->keys, key);
  } else {
    add_keys(film->keys, trail);
  }
  track.n_keys = film->keys->len - track.first_key;
  RfKey *own = &g_array_index(film->keys, RfKey, track.first_key);
  keep_paints_mixable(own, track.n_keys);
  for (guint i = 0; i < track.n_keys && own->shape.kind == RF_SHAPE_TEXT; i++)
    rf_text_ref(own[i].shape.text);
  g_array_append_val(film->tracks, track);
}

/* Films */

static void key_clear(gpointer data) {
  const RfKey *key = data;
  if (key->shape.kind == RF_SHAPE_TEXT)
    rf_text_unref(key->shape.text);
}

/* From a scene for each frame, in each theme. */
static RfFilm *film_of(const RfScene *const *days, const RfScene *const *nights) {
  RfFilm *film = g_new(RfFilm, 1);
  *film = (RfFilm){g_array_new(FALSE, FALSE, sizeof(RfGroup)),
                   g_array_new(FALSE, FALSE, sizeof(RfTrack)),
                   g_array_new(FALSE, FALSE, sizeof(RfKey)), RF_EMPTY_BOX};
  g_array_set_clear_func(film->keys, key_clear);
  g_autoptr(GHashTable) links = g_hash_table_new(hash_group, same_group);
  GQueue order = G_QUEUE_INIT;
  for (guint frame = N_FRAMES; frame-- > 0;) {
    follow(&order, links, days[frame], nights[frame], frame);
    film->bounds = rf_box_union(film->bounds, rf_scene_bounds(days[frame]));
  }
  for (const GList *link = order.head; link != NULL; link = link->next) {
    const Troupe *troupe = link->data;
    RfGroup group = *troupe->group;
    group.first_shape = film->tracks->len;
    group.n_shapes = troupe->trails->len;
    g_array_append_val(film->groups, group);
    for (guint i = 0; i < troupe->trails->len; i++)
      add_track(film, troupe->trails->pdata[i]);
    g_ptr_array_unref(troupe->trails);
  }
  g_queue_clear_full(&order, g_free);
  return film;
}

RfFilm *rf_film_new_still(const RfScene *day, const RfScene *night) {
  const RfScene *scenes[2][N_FRAMES];
  for (guint frame = 0; frame < N_FRAMES; frame++) {
    scenes[0][frame] = day;
    scenes[1][frame] = night;
  }
  return film_of(scenes[0], scenes[1]);
}

static RfScene *compose_frame(const RfPicture *before, const RfPicture *after, guint frame,
                              RfView view, gboolean clean_start) {
  if (before == NULL)
    return rf_scene_still(after, &view);
  view.traces &= frame > CUT || !clean_start;
  return rf_scene_step(before, after, rf_beat_time(beat_of(frame)) + (frame == CUT + 1) * 1e-6,
                       &view);
}

RfFilm *rf_film_new(const RfPicture *before, const RfPicture *after, const RfFilmOptions *options) {
  g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_free);
  const RfScene *scenes[2][N_FRAMES];
  for (guint frame = 0; frame < N_FRAMES; frame++) {
    RfView view = options->view;
    for (int night = 0; night < 2; night++) {
      if (!night || view.theme != options->view.theme)
        g_ptr_array_add(owned, compose_frame(before, after, frame, view, options->clean_start));
      scenes[night][frame] = owned->pdata[owned->len - 1];
      view.theme = options->night;
    }
  }
  return film_of(scenes[0], scenes[1]);
}

void rf_film_free(RfFilm *film) {
  g_array_unref(film->groups);
  g_array_unref(film->tracks);
  g_array_unref(film->keys);
  g_free(film);
}
