#include "ui/diagram/board/map-pair.h"

#include "core/base/error.h"

#define HALF_SHAPE 0.95
#define GAP 24.0
#define PADDING 18.0
#define TITLE_HEIGHT 34.0
#define TITLE_SIZE 19.0

/* Terms are wide, and each side has half of the room. */
enum { MOST_STATES_AS_TERMS = 5, TITLE_CHARS = 40 };

static gboolean still_serves(const RfMap *map, const RfSpace *space, guint state) {
  return map->system->space == space && rf_map_find(map, state) != RF_NONE &&
         (rf_map_node(map, rf_map_find(map, state))->n_hidden == 0 || map->nodes->len == 1);
}

static RfMap *map_new(const RfGame *game, guint side, RfState *current, GCancellable *cancellable) {
  g_autoptr(RfSystem) system = rf_system_new(game->spaces[side]);
  const RfMapStyle style =
      MAX(game->spaces[0]->counts.states, game->spaces[1]->counts.states) <= MOST_STATES_AS_TERMS
          ? RF_MAP_TERMS
          : RF_MAP_CIRCLES;
  return rf_map_new(system,
                    &(RfMapStart){style, HALF_SHAPE,
                                  rf_system_fits_a_map(system) ? system->space->first : current},
                    cancellable);
}

RfMapPair *rf_map_pair_new(const RfGame *game, GPtrArray *const runs[2], const RfMapPair *earlier,
                           GCancellable *cancellable) {
  g_autoptr(RfMapPair) pair = g_atomic_rc_box_new0(RfMapPair);
  for (guint side = 0; side < 2; side++) {
    RfSpace *space = game->spaces[side];
    guint state = RF_NONE;
    pair->runs[side] = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; space != NULL && i < runs[side]->len; i++) {
      state = rf_space_find(space, runs[side]->pdata[i]);
      g_array_append_val(pair->runs[side], state);
    }
    if (state == RF_NONE)
      return NULL;
    g_autofree char *name = rf_shorten(rf_game_name(game, side), TITLE_CHARS);
    pair->titles[side] = rf_text_new_plain(name, RF_STYLE_BOLD, G_MAXUINT);
    pair->maps[side] =
        earlier != NULL && still_serves(earlier->maps[side], space, state)
            ? rf_map_ref(earlier->maps[side])
            : map_new(game, side, runs[side]->pdata[runs[side]->len - 1], cancellable);
  }
  return g_steal_pointer(&pair);
}

RfMapPair *rf_map_pair_ref(RfMapPair *pair) {
  return g_atomic_rc_box_acquire(pair);
}

static void pair_clear(gpointer data) {
  RfMapPair *pair = data;
  for (guint side = 0; side < 2; side++) {
    g_clear_pointer(&pair->maps[side], rf_map_unref);
    g_clear_pointer(&pair->runs[side], g_array_unref);
    rf_text_unref(pair->titles[side]);
  }
}

void rf_map_pair_unref(RfMapPair *pair) {
  g_atomic_rc_box_release_full(pair, pair_clear);
}

guint rf_map_pair_current(const RfMapPair *pair, guint side) {
  const GArray *run = pair->runs[side];
  return rf_map_find(pair->maps[side], g_array_index(run, guint, run->len - 1));
}

static RfBox frame_of(const RfMapPair *pair, guint side) {
  const double width =
      fmax(rf_map_bounds(pair->maps[side]).width, pair->titles[side]->width * TITLE_SIZE) +
      2 * PADDING;
  const double height =
      fmax(rf_map_bounds(pair->maps[0]).height, rf_map_bounds(pair->maps[1]).height);
  return (RfBox){{(side == 0 ? -1 : 1) * (GAP + width) / 2, -TITLE_HEIGHT / 2},
                 width,
                 height + 2 * PADDING + TITLE_HEIGHT};
}

RfPoint rf_map_pair_shift(const RfMapPair *pair, guint side) {
  return (RfPoint){frame_of(pair, side).centre.x, 0};
}

RfBox rf_map_pair_bounds(const RfMapPair *pair) {
  return rf_box_union(frame_of(pair, 0), frame_of(pair, 1));
}

RfScene *rf_scene_map_pair(const RfMapPair *pair, const RfView *view, guint side, guint selected) {
  RfScene *scene = rf_scene_new(view->theme);
  for (guint own = 0; own < 2; own++) {
    const RfPoint shift = rf_map_pair_shift(pair, own);
    RfView moved = *view;
    moved.visible.centre = rf_point_sub(view->visible.centre, shift);
    g_autoptr(RfScene) map =
        rf_scene_map(pair->maps[own], &moved,
                     (RfMapMarks){rf_map_pair_current(pair, own), own == side ? selected : RF_NONE,
                                  pair->runs[own], RF_NONE});
    rf_mark_side(scene, own, frame_of(pair, own), pair->titles[own], TITLE_SIZE);
    rf_scene_append(scene, map, shift, 1, own + 1);
  }
  return scene;
}
