#include "ui/diagram/render/recording.h"

#include "ui/diagram/render/svg-parts.h"

#include <json-glib/json-glib.h>

/* Letterings are set at this size, in hundredths of a point, and the page scales them. */
#define LETTERING_SIZE 16.0

typedef struct {
  gsize json;
  gsize key;
} Start;

RfRecording rf_recording_new(void) {
  RfRecording recording = {.json = g_string_new(NULL),
                           .key = g_string_new(NULL),
                           .open = g_array_new(FALSE, FALSE, sizeof(Start)),
                           .stars = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  for (RfTable table = 0; table < RF_N_TABLES; table++)
    recording.tables[table] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return recording;
}

void rf_recording_clear(RfRecording *recording) {
  for (RfTable table = 0; table < RF_N_TABLES; table++)
    g_hash_table_unref(recording->tables[table]);
  g_string_free(recording->json, TRUE);
  g_string_free(recording->key, TRUE);
  g_array_unref(recording->open);
  g_hash_table_unref(recording->stars);
}

static void put(RfRecording *recording, char c) {
  g_string_append_c(recording->json, c);
  g_string_append_c(recording->key, c);
}

/* A page has tens of millions of these, and printf would take a sixth of its time. */
static void append_integer(GString *out, gint64 value) {
  if (value < 0)
    g_string_append_c(out, '-');
  if (value / 10 != 0)
    append_integer(out, ABS(value / 10));
  g_string_append_c(out, (char)('0' + ABS(value % 10)));
}

static void separate(RfRecording *recording) {
  if (recording->key->len > 0 && recording->key->str[recording->key->len - 1] != '[')
    put(recording, ',');
}

void rf_recording_begin(RfRecording *recording) {
  separate(recording);
  const Start start = {recording->json->len, recording->key->len};
  g_array_append_val(recording->open, start);
  put(recording, '[');
}

void rf_recording_end(RfRecording *recording) {
  put(recording, ']');
  g_array_set_size(recording->open, recording->open->len - 1);
}

/* Gives the number of @key in @table, and adds it there unless it was @known. */
static guint enter(RfRecording *recording, RfTable table, const char *key, gboolean *known) {
  gpointer number = NULL;
  *known = g_hash_table_lookup_extended(recording->tables[table], key, NULL, &number);
  if (!*known) {
    number = GUINT_TO_POINTER(g_hash_table_size(recording->tables[table]));
    g_hash_table_insert(recording->tables[table], g_strdup(key), number);
  }
  return GPOINTER_TO_UINT(number);
}

/* All the items in a known one are known too, so nothing is lost with its JSON. */
void rf_recording_end_item(RfRecording *recording, RfTable table) {
  const Start start = g_array_index(recording->open, Start, recording->open->len - 1);
  gboolean known = FALSE;
  rf_recording_end(recording);
  const guint number = enter(recording, table, recording->key->str + start.key, &known);
  append_integer(g_string_truncate(recording->key, start.key), number);
  if (known)
    append_integer(g_string_truncate(recording->json, start.json), number);
}

char *rf_recording_end_record(RfRecording *recording) {
  rf_recording_end(recording);
  char *record = g_strdup(recording->json->str);
  g_string_truncate(recording->json, 0);
  g_string_truncate(recording->key, 0);
  return record;
}

void rf_recording_add_integer(RfRecording *recording, gint64 value) {
  separate(recording);
  append_integer(recording->json, value);
  append_integer(recording->key, value);
}

void rf_recording_add_string(RfRecording *recording, const char *string) {
  gboolean known = FALSE;
  const gint64 number =
      string != NULL ? (gint64)enter(recording, RF_TABLE_STRINGS, string, &known) : -1;
  if (known) {
    rf_recording_add_integer(recording, number);
    return;
  }
  g_autoptr(JsonNode) node = json_node_new(JSON_NODE_NULL);
  g_autofree char *valid = string != NULL ? g_utf8_make_valid(string, -1) : NULL;
  g_autofree char *json =
      json_to_string(valid != NULL ? json_node_init_string(node, valid) : node, FALSE);
  separate(recording);
  g_string_append(recording->json, json);
  append_integer(recording->key, number);
}

void rf_recording_add_label(RfRecording *recording, const RfText *text) {
  rf_recording_begin(recording);
  for (guint i = 0; i < text->runs->len; i++) {
    rf_recording_begin(recording);
    rf_recording_add_string(recording, g_array_index(text->runs, RfRun, i).text);
    rf_recording_add_integer(recording, g_array_index(text->runs, RfRun, i).style);
    rf_recording_end(recording);
  }
  rf_recording_end_item(recording, RF_TABLE_LABELS);
}

static void add_ems(RfRecording *recording, double ems) {
  rf_recording_add_integer(recording, llround(100 * LETTERING_SIZE * ems));
}

/* As in an SVG file, a ∗ is drawn from its outline, which is the same for each style. */
static void add_run(RfRecording *recording, const RfRun *run) {
  const gpointer style = GUINT_TO_POINTER(run->style);
  if ((run->style & RF_STYLE_STAR) && !g_hash_table_contains(recording->stars, style)) {
    GString *outline = g_string_new(NULL);
    rf_svg_add_outline(outline, run, (RfPoint){0, 0}, LETTERING_SIZE);
    g_hash_table_insert(recording->stars, style, g_string_free(outline, FALSE));
  }
  rf_recording_begin(recording);
  rf_recording_add_string(recording, run->text);
  rf_recording_add_integer(recording, run->style);
  add_ems(recording, run->x);
  add_ems(recording, rf_run_drop(run));
  add_ems(recording, rf_run_scale(run));
  rf_recording_add_string(
      recording, run->style & RF_STYLE_STAR ? g_hash_table_lookup(recording->stars, style) : "");
  rf_recording_end(recording);
}

static void add_lettering(RfRecording *recording, const RfText *text) {
  rf_recording_begin(recording);
  rf_recording_begin(recording);
  for (guint i = 0; i < text->runs->len; i++)
    add_run(recording, &g_array_index(text->runs, RfRun, i));
  rf_recording_end(recording);
  rf_recording_begin(recording);
  RfBar bar;
  for (guint at = 0; rf_text_next_bar(text, &at, &bar);) {
    rf_recording_begin(recording);
    add_ems(recording, bar.left);
    add_ems(recording, bar.y);
    add_ems(recording, bar.right - bar.left);
    add_ems(recording, bar.thickness);
    rf_recording_end(recording);
  }
  rf_recording_end(recording);
  rf_recording_end_item(recording, RF_TABLE_LETTERINGS);
}

static void add_paint(RfRecording *recording, const RfKey *key) {
  const RfColor colors[] = {key->shape.fill, key->shape.stroke, key->night_fill, key->night_stroke};
  double dashes[2];
  const gboolean dashed = rf_shape_dashes(&key->shape, dashes);
  rf_recording_begin(recording);
  for (gsize i = 0; i < G_N_ELEMENTS(colors); i++) {
    const gint64 alpha = llround(100 * colors[i].alpha);
    rf_recording_add_integer(recording, (gint64)rf_color_pack(colors[i]) << 8 | alpha);
  }
  rf_recording_add_integer(recording, llround(10 * key->shape.width));
  rf_recording_add_integer(recording, dashed ? llround(10 * dashes[0]) : 0);
  rf_recording_add_integer(recording, dashed ? llround(10 * dashes[1]) : 0);
  rf_recording_end_item(recording, RF_TABLE_PAINTS);
}

/* A key's geometry is written as its change from the key before, less any zeros at the end. */
static void add_track(RfRecording *recording, const RfKey *keys, guint n_keys, RfPoint origin) {
  gint64 last[RF_GEOMETRY_NUMBERS] = {0};
  rf_recording_begin(recording);
  rf_recording_add_integer(recording, keys->shape.kind);
  rf_recording_add_string(recording, keys->shape.role);
  if (keys->shape.kind == RF_SHAPE_TEXT)
    add_lettering(recording, keys->shape.text);
  else
    rf_recording_add_string(recording, NULL);
  for (const RfKey *key = keys; key < keys + n_keys; key++) {
    double numbers[RF_GEOMETRY_NUMBERS];
    rf_shape_geometry(&key->shape, numbers);
    numbers[0] -= origin.x;
    numbers[1] -= origin.y;
    int count = RF_GEOMETRY_NUMBERS;
    while (count > 0 && llround(10 * numbers[count - 1]) == last[count - 1])
      count--;
    rf_recording_begin(recording);
    rf_recording_add_integer(recording, n_keys > 1 ? key->beat : 0);
    rf_recording_add_integer(recording, llround(100 * key->opacity));
    add_paint(recording, key);
    for (int i = 0; i < count; i++) {
      rf_recording_add_integer(recording, llround(10 * numbers[i]) - last[i]);
      last[i] = llround(10 * numbers[i]);
    }
    rf_recording_end(recording);
  }
  rf_recording_end_item(recording, RF_TABLE_TRACKS);
}

/* A group's body is placed from its first point, so that it recurs wherever the group stands. */
void rf_recording_add_film(RfRecording *recording, const RfFilm *film) {
  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  rf_recording_begin(recording);
  for (guint g = 0; g < film->groups->len; g++) {
    const RfGroup *group = &g_array_index(film->groups, RfGroup, g);
    g_autofree char *id = rf_svg_group_id(ids, group);
    double first[RF_GEOMETRY_NUMBERS];
    rf_shape_geometry(&rf_film_keys(film, rf_film_track(film, group, 0))->shape, first);
    rf_recording_begin(recording);
    rf_recording_add_string(recording, id);
    rf_recording_add_integer(recording, llround(10 * first[0]));
    rf_recording_add_integer(recording, llround(10 * first[1]));
    rf_recording_begin(recording);
    rf_recording_add_string(recording, group->kind);
    for (guint i = 0; i < group->n_shapes; i++) {
      const RfTrack *track = rf_film_track(film, group, i);
      add_track(recording, rf_film_keys(film, track), track->n_keys, (RfPoint){first[0], first[1]});
    }
    rf_recording_end_item(recording, RF_TABLE_BODIES);
    rf_recording_end_item(recording, RF_TABLE_GROUPS);
  }
  rf_recording_end(recording);
}
