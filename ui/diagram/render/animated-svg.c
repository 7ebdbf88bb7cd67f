/* Animated SVG. Each shape is followed from frame to frame, and whatever changes about it becomes
 * a SMIL animation, which browsers play even inside an <img>. */
#include "ui/diagram/render/svg-parts.h"

typedef struct {
  const RfGroup *group;
  const RfShape *shapes[]; /* by frame; NULL where it is absent */
} Track;

typedef struct {
  RfSvg svg;
  double length; /* of the animation, in seconds */
  double start;  /* of the segment */
  const RfSegment *segment;
} Animation;

/* Adds the frame's shapes to @order, back to front: a new one goes after the one that it follows.
 */
static void follow(GQueue *order, GHashTable *links, const RfSegment *segment, guint frame) {
  const RfScene *scene = segment->frames->pdata[frame];
  GList *previous = NULL;
  for (guint g = 0; g < scene->groups->len; g++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, g);
    /* The lines of a wrapped term have one role. */
    for (guint i = 0, repeats = 0; i < group->n_shapes; i++) {
      const RfShape *shape = &g_array_index(scene->shapes, RfShape, group->first_shape + i);
      repeats = i > 0 && shape[-1].role == shape->role ? repeats + 1 : 0;
      g_autofree char *key =
          g_strdup_printf("%s %p %p %s %u", group->kind, (gconstpointer)group->name,
                          (gconstpointer)group->other, shape->role, repeats);
      GList *link = g_hash_table_lookup(links, key);
      if (link == NULL) {
        Track *track = g_malloc0(sizeof(Track) + segment->frames->len * sizeof(gpointer));
        track->group = group;
        g_queue_insert_after(order, previous, track);
        link = previous != NULL ? previous->next : order->head;
        g_hash_table_insert(links, g_steal_pointer(&key), link);
      }
      ((Track *)link->data)->shapes[frame] = shape;
      previous = link;
    }
  }
}

/* Where the shape is absent, it keeps its last form, or takes its first. */
static const RfShape *shape_near(const Track *track, guint frame) {
  for (guint i = frame + 1; i-- > 0;)
    if (track->shapes[i] != NULL)
      return track->shapes[i];
  while (track->shapes[frame] == NULL)
    frame++;
  return track->shapes[frame];
}

static RfNumber key_time(const Animation *animation, double seconds) {
  return rf_number_to(fmin(seconds / animation->length, 1), 1e6);
}

static gboolean varies(const GPtrArray *values) {
  for (guint i = 1; i < values->len; i++)
    if (!g_str_equal(values->pdata[i], values->pdata[0]))
      return TRUE;
  return FALSE;
}

/* @values has one for each frame; those inside a run of equal ones are left out. */
static void animate(const Animation *animation, const char *opening, const GPtrArray *values) {
  if (!varies(values))
    return;
  const char *const *value = (const char *const *)values->pdata;
  const guint last = values->len - 1;
  g_autoptr(GString) times = g_string_new("0");
  g_string_append_printf(animation->svg.out, "<%s values=\"%s", opening, value[0]);
  for (guint i = 0; i <= last; i++) {
    if ((i == 0 || g_str_equal(value[i], value[i - 1])) &&
        (i == last || g_str_equal(value[i], value[i + 1])))
      continue;
    g_string_append_printf(animation->svg.out, ";%s", value[i]);
    g_string_append_printf(
        times, ";%s",
        key_time(animation, animation->start + animation->segment->seconds * i / last).text);
  }
  g_string_append_printf(animation->svg.out,
                         ";%s\" keyTimes=\"%s;1\" dur=\"%ss\" repeatCount=\"indefinite\"/>",
                         value[last], times->str, rf_number(animation->length).text);
}

static GPtrArray *values_new(void) {
  return g_ptr_array_new_with_free_func(g_free);
}

static void add_moving_text(Animation *animation, const Track *track) {
  const RfShape *first = shape_near(track, 0);
  g_autoptr(GPtrArray) places = values_new();
  g_autoptr(GPtrArray) scales = values_new();
  double size = 0;
  for (guint i = 0; i < animation->segment->frames->len; i++)
    size = fmax(size, shape_near(track, i)->size);
  for (guint i = 0; i < animation->segment->frames->len; i++) {
    const RfShape *shape = shape_near(track, i);
    g_ptr_array_add(places, g_strconcat(rf_number(shape->origin.x).text, " ",
                                        rf_number(shape->origin.y).text, NULL));
    g_ptr_array_add(scales, g_strdup(rf_number(shape->size / size).text));
  }
  if (!varies(places) && !varies(scales)) {
    rf_svg_add_text(&animation->svg, first->text, first->origin, size);
    return;
  }
  g_string_append_printf(animation->svg.out, "<g transform=\"translate(%s)\">",
                         (const char *)places->pdata[0]);
  animate(animation, "animateTransform attributeName=\"transform\" type=\"translate\"", places);
  g_string_append(animation->svg.out, "<g>");
  animate(animation, "animateTransform attributeName=\"transform\" type=\"scale\"", scales);
  rf_svg_add_text(&animation->svg, first->text, (RfPoint){0, 0}, size);
  g_string_append(animation->svg.out, "</g></g>");
}

static void add_track(Animation *animation, const Track *track) {
  const guint n_frames = animation->segment->frames->len;
  g_autofree RfAttributes *frames = g_new0(RfAttributes, n_frames + 1);
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  for (guint i = 0; i < n_frames; i++) {
    rf_svg_attributes(shape_near(track, i), &frames[i]);
    g_ptr_array_add(values, (gpointer)(track->shapes[i] != NULL ? "1" : "0"));
  }
  rf_svg_open_element(&animation->svg, shape_near(track, 0), &frames[0]);
  g_string_append(animation->svg.out, track->shapes[0] == NULL ? " opacity=\"0\">" : ">");
  animate(animation, "animate attributeName=\"opacity\"", values);
  for (guint k = 0; k < frames[0].n_items; k++) {
    g_autofree char *opening =
        g_strdup_printf("animate attributeName=\"%s\"", frames[0].items[k].name);
    for (guint i = 0; i < n_frames; i++)
      values->pdata[i] = frames[i].items[k].value;
    animate(animation, opening, values);
  }
  if (shape_near(track, 0)->kind == RF_SHAPE_TEXT)
    add_moving_text(animation, track);
  g_string_append_printf(animation->svg.out, "</%s>\n", frames[0].element);
}

static gboolean same_group(const RfGroup *a, const RfGroup *b) {
  return g_str_equal(a->kind, b->kind) && a->name == b->name && a->other == b->other;
}

static void add_segment(Animation *animation, guint number) {
  const RfSegment *segment = animation->segment;
  g_autoptr(GHashTable) links = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GQueue order = G_QUEUE_INIT;
  for (guint frame = 0; frame < segment->frames->len; frame++)
    follow(&order, links, segment, frame);
  g_string_append_printf(
      animation->svg.out,
      "<g id=\"shot%u\"%s><animate attributeName=\"display\" "
      "values=\"%sinline;none\" keyTimes=\"%s%s;%s\" "
      "dur=\"%ss\" repeatCount=\"indefinite\" calcMode=\"discrete\"/>\n",
      number, number > 0 ? " display=\"none\"" : "", number > 0 ? "none;" : "",
      number > 0 ? "0;" : "", key_time(animation, animation->start).text,
      key_time(animation, animation->start + segment->seconds + segment->hold).text,
      rf_number(animation->length).text);
  for (const GList *link = order.head; link != NULL; link = link->next) {
    const Track *track = link->data;
    if (link->prev == NULL || !same_group(track->group, ((const Track *)link->prev->data)->group))
      rf_svg_open_group(&animation->svg, track->group);
    add_track(animation, track);
    if (link->next == NULL || !same_group(track->group, ((const Track *)link->next->data)->group))
      g_string_append(animation->svg.out, "</g>\n");
  }
  g_string_append(animation->svg.out, "</g>\n");
  g_queue_clear_full(&order, g_free);
}

GBytes *rf_render_animated_svg(const RfScene *backdrop, const GArray *segments,
                               const RfPage *page) {
  const RfSegment *first = &g_array_index(segments, RfSegment, 0);
  Animation animation = {rf_svg_begin(page, &backdrop->palette), 0, 0, NULL};
  rf_svg_add_scene(&animation.svg, backdrop);
  for (const RfSegment *segment = first; segment < first + segments->len; segment++)
    animation.length += segment->seconds + segment->hold;
  for (animation.segment = first; animation.segment < first + segments->len; animation.segment++) {
    add_segment(&animation, (guint)(animation.segment - first));
    animation.start += animation.segment->seconds + animation.segment->hold;
  }
  return rf_svg_finish(&animation.svg);
}
