#include "ui/diagram/render/reel.h"

#include "ui/diagram/render/svg-parts.h"

#include <json-glib/json-glib.h>

/* Letterings are set at this size, in hundredths of a point, and the page scales them. */
#define LETTERING_SIZE 16.0

typedef struct {
  gsize json;
  gsize key;
} Start;

RfReel rf_reel_new(void) {
  RfReel reel = {.json = g_string_new(NULL),
                 .key = g_string_new(NULL),
                 .open = g_array_new(FALSE, FALSE, sizeof(Start)),
                 .stars = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
  for (RfTable table = 0; table < RF_N_TABLES; table++)
    reel.tables[table] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return reel;
}

void rf_reel_clear(RfReel *reel) {
  for (RfTable table = 0; table < RF_N_TABLES; table++)
    g_hash_table_unref(reel->tables[table]);
  g_string_free(reel->json, TRUE);
  g_string_free(reel->key, TRUE);
  g_array_unref(reel->open);
  g_hash_table_unref(reel->stars);
}

static void put(RfReel *reel, char c) {
  g_string_append_c(reel->json, c);
  g_string_append_c(reel->key, c);
}

/* A page has tens of millions of these, and printf would take a sixth of its time. */
static void append_integer(GString *out, gint64 value) {
  if (value < 0)
    g_string_append_c(out, '-');
  if (value / 10 != 0)
    append_integer(out, ABS(value / 10));
  g_string_append_c(out, (char)('0' + ABS(value % 10)));
}

static void separate(RfReel *reel) {
  if (reel->key->len > 0 && reel->key->str[reel->key->len - 1] != '[')
    put(reel, ',');
}

void rf_reel_begin(RfReel *reel) {
  separate(reel);
  const Start start = {reel->json->len, reel->key->len};
  g_array_append_val(reel->open, start);
  put(reel, '[');
}

void rf_reel_end(RfReel *reel) {
  put(reel, ']');
  g_array_set_size(reel->open, reel->open->len - 1);
}

/* Gives the number of @key in @table, and adds it there unless it was @known. */
static guint enter(RfReel *reel, RfTable table, const char *key, gboolean *known) {
  gpointer number = NULL;
  *known = g_hash_table_lookup_extended(reel->tables[table], key, NULL, &number);
  if (!*known) {
    number = GUINT_TO_POINTER(g_hash_table_size(reel->tables[table]));
    g_hash_table_insert(reel->tables[table], g_strdup(key), number);
  }
  return GPOINTER_TO_UINT(number);
}

/* All the items in a known one are known too, so nothing is lost with its JSON. */
void rf_reel_end_item(RfReel *reel, RfTable table) {
  const Start start = g_array_index(reel->open, Start, reel->open->len - 1);
  gboolean known = FALSE;
  rf_reel_end(reel);
  const guint number = enter(reel, table, reel->key->str + start.key, &known);
  append_integer(g_string_truncate(reel->key, start.key), number);
  if (known)
    append_integer(g_string_truncate(reel->json, start.json), number);
}

char *rf_reel_end_record(RfReel *reel) {
  rf_reel_end(reel);
  char *record = g_strdup(reel->json->str);
  g_string_truncate(reel->json, 0);
  g_string_truncate(reel->key, 0);
  return record;
}

void rf_reel_add_integer(RfReel *reel, gint64 value) {
  separate(reel);
  append_integer(reel->json, value);
  append_integer(reel->key, value);
}

void rf_reel_add_string(RfReel *reel, const char *string) {
  gboolean known = FALSE;
  const gint64 number = string != NULL ? (gint64)enter(reel, RF_TABLE_STRINGS, string, &known) : -1;
  if (known) {
    rf_reel_add_integer(reel, number);
    return;
  }
  g_autoptr(JsonNode) node = json_node_new(JSON_NODE_NULL);
  g_autofree char *valid = string != NULL ? g_utf8_make_valid(string, -1) : NULL;
  g_autofree char *json =
      json_to_string(valid != NULL ? json_node_init_string(node, valid) : node, FALSE);
  separate(reel);
  g_string_append(reel->json, json);
  append_integer(reel->key, number);
}

void rf_reel_add_label(RfReel *reel, const RfText *text) {
  rf_reel_begin(reel);
  for (guint i = 0; i < text->runs->len; i++) {
    rf_reel_begin(reel);
    rf_reel_add_string(reel, g_array_index(text->runs, RfRun, i).text);
    rf_reel_add_integer(reel, g_array_index(text->runs, RfRun, i).style);
    rf_reel_end(reel);
  }
  rf_reel_end_item(reel, RF_TABLE_LABELS);
}

static void add_ems(RfReel *reel, double ems) {
  rf_reel_add_integer(reel, llround(100 * LETTERING_SIZE * ems));
}

/* As in an SVG file, a ∗ is drawn from its outline, which is the same for each style. */
static void add_run(RfReel *reel, const RfRun *run) {
  const gpointer style = GUINT_TO_POINTER(run->style);
  if ((run->style & RF_STYLE_STAR) && !g_hash_table_contains(reel->stars, style)) {
    GString *outline = g_string_new(NULL);
    rf_svg_add_outline(outline, run, (RfPoint){0, 0}, LETTERING_SIZE);
    g_hash_table_insert(reel->stars, style, g_string_free(outline, FALSE));
  }
  rf_reel_begin(reel);
  rf_reel_add_string(reel, run->text);
  rf_reel_add_integer(reel, run->style);
  add_ems(reel, run->x);
  add_ems(reel, rf_run_drop(run));
  add_ems(reel, rf_run_scale(run));
  rf_reel_add_string(reel,
                     run->style & RF_STYLE_STAR ? g_hash_table_lookup(reel->stars, style) : "");
  rf_reel_end(reel);
}

static void add_lettering(RfReel *reel, const RfText *text) {
  rf_reel_begin(reel);
  rf_reel_begin(reel);
  for (guint i = 0; i < text->runs->len; i++)
    add_run(reel, &g_array_index(text->runs, RfRun, i));
  rf_reel_end(reel);
  rf_reel_begin(reel);
  RfBar bar;
  for (guint at = 0; rf_text_next_bar(text, &at, &bar);) {
    rf_reel_begin(reel);
    add_ems(reel, bar.left);
    add_ems(reel, bar.y);
    add_ems(reel, bar.right - bar.left);
    add_ems(reel, bar.thickness);
    rf_reel_end(reel);
  }
  rf_reel_end(reel);
  rf_reel_end_item(reel, RF_TABLE_LETTERINGS);
}

static void add_paint(RfReel *reel, const RfKey *key) {
  const RfColor colors[] = {key->shape.fill, key->shape.stroke, key->night_fill, key->night_stroke};
  double dashes[2];
  const gboolean dashed = rf_shape_dashes(&key->shape, dashes);
  rf_reel_begin(reel);
  for (gsize i = 0; i < G_N_ELEMENTS(colors); i++) {
    const gint64 alpha = llround(100 * colors[i].alpha);
    rf_reel_add_integer(reel, (gint64)rf_color_pack(colors[i]) << 8 | alpha);
  }
  rf_reel_add_integer(reel, llround(10 * key->shape.width));
  rf_reel_add_integer(reel, dashed ? llround(10 * dashes[0]) : 0);
  rf_reel_add_integer(reel, dashed ? llround(10 * dashes[1]) : 0);
  rf_reel_end_item(reel, RF_TABLE_PAINTS);
}

/* A key's geometry is written as its change from the key before, less any zeros at the end. */
static void add_track(RfReel *reel, const RfKey *keys, guint n_keys, RfPoint origin) {
  gint64 last[RF_GEOMETRY_NUMBERS] = {0};
  rf_reel_begin(reel);
  rf_reel_add_integer(reel, keys->shape.kind);
  rf_reel_add_string(reel, keys->shape.role);
  if (keys->shape.kind == RF_SHAPE_TEXT)
    add_lettering(reel, keys->shape.text);
  else
    rf_reel_add_string(reel, NULL);
  for (const RfKey *key = keys; key < keys + n_keys; key++) {
    double numbers[RF_GEOMETRY_NUMBERS];
    rf_shape_geometry(&key->shape, numbers);
    numbers[0] -= origin.x;
    numbers[1] -= origin.y;
    int count = RF_GEOMETRY_NUMBERS;
    while (count > 0 && llround(10 * numbers[count - 1]) == last[count - 1])
      count--;
    rf_reel_begin(reel);
    rf_reel_add_integer(reel, n_keys > 1 ? key->beat : 0);
    rf_reel_add_integer(reel, llround(100 * key->opacity));
    add_paint(reel, key);
    for (int i = 0; i < count; i++) {
      rf_reel_add_integer(reel, llround(10 * numbers[i]) - last[i]);
      last[i] = llround(10 * numbers[i]);
    }
    rf_reel_end(reel);
  }
  rf_reel_end_item(reel, RF_TABLE_TRACKS);
}

/* A group's body is placed from its first point, so that it recurs wherever the group stands. */
void rf_reel_add_film(RfReel *reel, const RfFilm *film) {
  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  rf_reel_begin(reel);
  for (guint g = 0; g < film->groups->len; g++) {
    const RfGroup *group = &g_array_index(film->groups, RfGroup, g);
    g_autofree char *id = rf_svg_group_id(ids, group);
    double first[RF_GEOMETRY_NUMBERS];
    rf_shape_geometry(&rf_film_keys(film, rf_film_track(film, group, 0))->shape, first);
    rf_reel_begin(reel);
    rf_reel_add_string(reel, id);
    rf_reel_add_integer(reel, llround(10 * first[0]));
    rf_reel_add_integer(reel, llround(10 * first[1]));
    rf_reel_begin(reel);
    rf_reel_add_string(reel, group->kind);
    for (guint i = 0; i < group->n_shapes; i++) {
      const RfTrack *track = rf_film_track(film, group, i);
      add_track(reel, rf_film_keys(film, track), track->n_keys, (RfPoint){first[0], first[1]});
    }
    rf_reel_end_item(reel, RF_TABLE_BODIES);
    rf_reel_end_item(reel, RF_TABLE_GROUPS);
  }
  rf_reel_end(reel);
}
