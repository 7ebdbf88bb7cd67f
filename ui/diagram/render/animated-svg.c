/* Animated SVG. Whatever changes along a film's track becomes a SMIL animation, which browsers play
 * even inside an <img>. Each text, and each group that stands still, is written once and then used.
 */
#include "ui/diagram/render/svg-parts.h"

/* A viewer cannot pause an animation, so it plays slower than the window, and rests after each
 * step. */
#define STEP_SECONDS (1.6 * RF_STEP_MILLISECONDS / 1000)
#define REST_SECONDS 1.3

typedef struct {
  RfSvg svg;
  GString *definitions;
  GHashTable *defined; /* markup -> its number there */
  double length;       /* of the animation, in seconds */
  double start;        /* of the film */
  const RfFilm *film;
} Animation;

/* To a few milliseconds. */
static RfNumber key_time(const Animation *animation, double seconds) {
  return rf_number_to(fmin(seconds / animation->length, 1),
                      pow(10, ceil(log10(100 * animation->length))));
}

/* The easing between two beats of one phase. It is a piece of 3t² − 2t³, and so exactly a cubic
 * Bézier curve, whose handles follow from its slopes. */
static void add_spline(GString *out, guint from, guint to) {
  const guint first = from - from % RF_BEATS_A_PHASE;
  const double length = rf_beat_time(first + RF_BEATS_A_PHASE) - rf_beat_time(first);
  const double a = (rf_beat_time(from) - rf_beat_time(first)) / length;
  const double b = (rf_beat_time(to) - rf_beat_time(first)) / length;
  const double factor = 2 * (b - a) * RF_BEATS_A_PHASE / (to - from);
  g_string_append_printf(out, ".33 %s .67 %s;", rf_number(CLAMP(a * (1 - a) * factor, 0, 1)).text,
                         rf_number(CLAMP(1 - b * (1 - b) * factor, 0, 1)).text);
}

/* @values has one for each key; those inside a run of equal ones are left out. Only what is @eased
 * follows the easing exactly, as no eye can tell it in a colour. */
static void animate(const Animation *animation, GString *out, const char *opening,
                    const RfKey *keys, const GPtrArray *values, gboolean eased) {
  const char *const *value = (const char *const *)values->pdata;
  const guint last = values->len - 1;
  g_autoptr(GString) listed = g_string_new(value[0]);
  g_autoptr(GString) times = g_string_new("0");
  g_autoptr(GString) splines = g_string_new(NULL);
  for (guint i = 0; i <= last; i++) {
    const gboolean changed = i > 0 && !g_str_equal(value[i], value[i - 1]);
    if (!changed && (i == last || g_str_equal(value[i], value[i + 1])))
      continue;
    g_string_append_printf(listed, ";%s", value[i]);
    g_string_append_printf(
        times, ";%s",
        key_time(animation, animation->start + STEP_SECONDS * rf_beat_time(keys[i].beat)).text);
    if (changed && keys[i].beat > keys[i - 1].beat)
      add_spline(splines, keys[i - 1].beat, keys[i].beat);
    else
      g_string_append(splines, "0 0 1 1;");
  }
  if (splines->len == 0)
    return;
  g_string_append_printf(out, "<%s values=\"%s;%s\" keyTimes=\"%s;1\"", opening, listed->str,
                         value[last], times->str);
  if (eased)
    g_string_append_printf(out, " calcMode=\"spline\" keySplines=\"%s0 0 1 1\"", splines->str);
  g_string_append_printf(out, " dur=\"%s\" repeatCount=\"indefinite\"/>",
                         rf_number(animation->length).text);
}

static GPtrArray *values_new(void) {
  return g_ptr_array_new_with_free_func(g_free);
}

/* The number under which @markup is in the definitions. */
static guint define(Animation *animation, const char *markup) {
  if (!g_hash_table_contains(animation->defined, markup)) {
    const guint number = g_hash_table_size(animation->defined);
    g_hash_table_insert(animation->defined, g_strdup(markup), GUINT_TO_POINTER(number));
    g_string_append_printf(animation->definitions, "<g id=\"d%u\">%s</g>\n", number, markup);
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(animation->defined, markup));
}

/* Finishes the open tag of a <use>, and adds to @inner. */
static void place_text(Animation *animation, GString *out, const RfKey *keys, guint n_keys,
                       GString *inner) {
  g_autoptr(GPtrArray) places = values_new();
  g_autoptr(GPtrArray) scales = values_new();
  g_autoptr(GString) markup = g_string_new(NULL);
  double size = 0;
  for (guint i = 0; i < n_keys; i++)
    size = fmax(size, keys[i].shape.size);
  for (guint i = 0; i < n_keys; i++) {
    const RfShape *shape = &keys[i].shape;
    g_ptr_array_add(places, g_strconcat(rf_number(shape->origin.x).text, " ",
                                        rf_number(shape->origin.y).text, NULL));
    g_ptr_array_add(scales, g_strdup(rf_number(shape->size / size).text));
  }
  rf_svg_add_text(&(RfSvg){markup, animation->svg.page}, keys->shape.text, (RfPoint){0, 0}, size);
  g_string_append_printf(out, " href=\"#d%u\" transform=\"translate(%s)\"",
                         define(animation, markup->str), (const char *)places->pdata[0]);
  animate(animation, inner, "animateTransform attributeName=\"transform\" type=\"translate\"", keys,
          places, TRUE);
  animate(animation, inner,
          "animateTransform attributeName=\"transform\" type=\"scale\" additive=\"sum\"", keys,
          scales, TRUE);
}

/* What follows an element's other attributes to give it a track's opacity: ">" at the least. */
static char *fading_of(const Animation *animation, const RfTrack *track) {
  const RfKey *keys = rf_film_keys(animation->film, track);
  g_autoptr(GPtrArray) values = values_new();
  GString *out = g_string_new(NULL);
  for (guint i = 0; i < track->n_keys; i++)
    g_ptr_array_add(values, g_strdup(rf_number(keys[i].opacity).text));
  if (!g_str_equal(values->pdata[0], "1"))
    g_string_printf(out, " opacity=\"%s\"", (const char *)values->pdata[0]);
  animate(animation, g_string_append_c(out, '>'), "animate attributeName=\"opacity\"", keys, values,
          FALSE);
  return g_string_free(out, FALSE);
}

static gboolean is_paint(const char *attribute) {
  return g_str_has_prefix(attribute, "fill") || g_str_has_prefix(attribute, "stroke");
}

/* Returns whether it stands still. */
static gboolean add_track(Animation *animation, GString *out, const RfTrack *track,
                          const char *fading) {
  const RfKey *keys = rf_film_keys(animation->film, track);
  g_autofree RfAttributes *frames = g_new0(RfAttributes, track->n_keys + 1);
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  g_autoptr(GString) inner = g_string_new(NULL);
  for (guint i = 0; i < track->n_keys; i++)
    rf_svg_attributes(&keys[i].shape, &frames[i]);
  for (guint k = 0; k < frames->n_items; k++) {
    g_autofree char *opening =
        g_strdup_printf("animate attributeName=\"%s\"", frames->items[k].name);
    g_ptr_array_set_size(values, 0);
    for (guint i = 0; i < track->n_keys; i++)
      g_ptr_array_add(values, frames[i].items[k].value);
    animate(animation, inner, opening, keys, values, !is_paint(frames->items[k].name));
  }
  frames->element = keys->shape.kind == RF_SHAPE_TEXT ? "use" : frames->element;
  rf_svg_open_element(&(RfSvg){out}, &keys->shape, frames);
  if (keys->shape.kind == RF_SHAPE_TEXT)
    place_text(animation, out, keys, track->n_keys, inner);
  const gboolean still = inner->len == 0 && strchr(fading, '<') == NULL;
  if (still)
    g_string_append_printf(out, "%.*s/>\n", (int)strlen(fading) - 1, fading);
  else
    g_string_append_printf(out, "%s%s</%s>\n", fading, inner->str, frames->element);
  return still;
}

/* Tracks that all fade alike are faded as one. */
static void add_group(Animation *animation, const RfGroup *group, gboolean shared) {
  g_autoptr(GPtrArray) fadings = values_new();
  g_autoptr(GString) inner = g_string_new(NULL);
  gboolean alike = TRUE;
  gboolean still = TRUE;
  for (guint i = 0; i < group->n_shapes; i++) {
    g_ptr_array_add(fadings, fading_of(animation, rf_film_track(animation->film, group, i)));
    alike &= g_str_equal(fadings->pdata[i], fadings->pdata[0]);
  }
  for (guint i = 0; i < group->n_shapes; i++)
    still &= add_track(animation, inner, rf_film_track(animation->film, group, i),
                       alike ? ">" : fadings->pdata[i]);
  if (still && shared)
    g_string_printf(inner, "<use href=\"#d%u\"/>", define(animation, inner->str));
  rf_svg_open_group(&animation->svg, group);
  g_string_append_printf(animation->svg.out, "%s%s</g>\n",
                         alike ? (const char *)fadings->pdata[0] : ">", inner->str);
}

static void add_film(Animation *animation, guint number, double end) {
  g_string_append_printf(animation->svg.out,
                         "<g id=\"shot%u\"%s><animate attributeName=\"display\" "
                         "values=\"%sinline;none\" keyTimes=\"%s%s;%s\" "
                         "dur=\"%s\" repeatCount=\"indefinite\" calcMode=\"discrete\"/>\n",
                         number, number > 0 ? " display=\"none\"" : "", number > 0 ? "none;" : "",
                         number > 0 ? "0;" : "", key_time(animation, animation->start).text,
                         key_time(animation, end).text, rf_number(animation->length).text);
  for (guint g = 0; g < animation->film->groups->len; g++)
    add_group(animation, &g_array_index(animation->film->groups, RfGroup, g), number > 0);
  g_string_append(animation->svg.out, "</g>\n");
}

GBytes *rf_render_animated_svg(const RfScene *backdrop, const GPtrArray *films, double scale,
                               const RfPage *page) {
  g_autoptr(GString) definitions = g_string_new(NULL);
  g_autoptr(GHashTable) defined = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const double period = STEP_SECONDS + REST_SECONDS;
  Animation animation = {rf_svg_begin(page, &backdrop->palette), definitions, defined,
                         2 * REST_SECONDS + (films->len - 1) * period};
  rf_svg_add_scene(&animation.svg, backdrop);
  g_string_append_printf(animation.svg.out, "<g transform=\"scale(%s)\">\n",
                         rf_number_to(scale, 1e6).text);
  for (guint i = 0; i < films->len; i++) {
    const double end = i + 1 < films->len ? REST_SECONDS + i * period : animation.length;
    animation.film = films->pdata[i];
    add_film(&animation, i, end);
    animation.start = end;
  }
  g_string_append_printf(animation.svg.out, "</g>\n<defs>\n%s</defs>\n", definitions->str);
  return rf_svg_finish(&animation.svg);
}
