#include "ui/diagram/render/reel.h"

#include "ui/diagram/render/svg-parts.h"

#include <json-glib/json-glib.h>

/* Letterings are set at this size, in hundredths of a point, and the page scales them. */
#define LETTERING_SIZE 16.0

RfReel rf_reel_new(void) {
  RfReel reel;
  for (RfTable table = 0; table < RF_N_TABLES; table++)
    reel.tables[table] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  return reel;
}

void rf_reel_clear(RfReel *reel) {
  for (RfTable table = 0; table < RF_N_TABLES; table++)
    g_hash_table_unref(reel->tables[table]);
}

RfItem rf_item_new(RfReel *reel) {
  return (RfItem){reel, g_string_new("["), g_string_new("[")};
}

char *rf_item_finish(RfItem *item) {
  g_string_free(item->key, TRUE);
  g_string_append_c(item->json, ']');
  return g_string_free(item->json, FALSE);
}

static void add_field(RfItem *item, const char *json, const char *key) {
  if (item->key->len > 1) {
    g_string_append_c(item->json, ',');
    g_string_append_c(item->key, ',');
  }
  g_string_append(item->json, json);
  g_string_append(item->key, key);
}

void rf_item_add_integer(RfItem *item, gint64 value) {
  char digits[sizeof "-9223372036854775808"];
  g_snprintf(digits, sizeof digits, "%" G_GINT64_FORMAT, value);
  add_field(item, digits, digits);
}

/* Adds the number of @key if @table has it, and says whether it did. */
static gboolean add_known(RfItem *item, RfTable table, const char *key) {
  gpointer number = NULL;
  const gboolean known =
      g_hash_table_lookup_extended(item->reel->tables[table], key, NULL, &number);
  if (known)
    rf_item_add_integer(item, GPOINTER_TO_UINT(number));
  return known;
}

static void add_new(RfItem *item, RfTable table, const char *key, const char *json) {
  const guint number = g_hash_table_size(item->reel->tables[table]);
  g_autofree char *digits = g_strdup_printf("%u", number);
  g_hash_table_insert(item->reel->tables[table], g_strdup(key), GUINT_TO_POINTER(number));
  add_field(item, json, digits);
}

void rf_item_add_string(RfItem *item, const char *string) {
  if (string == NULL) {
    add_field(item, "null", "null");
  } else if (!add_known(item, RF_TABLE_STRINGS, string)) {
    g_autofree char *valid = g_utf8_make_valid(string, -1);
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), valid);
    g_autofree char *json = json_to_string(node, FALSE);
    add_new(item, RF_TABLE_STRINGS, string, json);
  }
}

void rf_item_add_array(RfItem *item, RfItem *inner) {
  g_autofree char *key = g_strconcat(inner->key->str, "]", NULL);
  g_autofree char *json = rf_item_finish(inner);
  add_field(item, json, key);
}

void rf_item_add_item(RfItem *item, RfTable table, RfItem *inner) {
  g_string_append_c(inner->json, ']');
  if (!add_known(item, table, inner->key->str))
    add_new(item, table, inner->key->str, inner->json->str);
  g_free(rf_item_finish(inner));
}

void rf_item_add_label(RfItem *item, const RfText *text) {
  RfItem label = rf_item_new(item->reel);
  for (guint i = 0; i < text->runs->len; i++) {
    RfItem run = rf_item_new(item->reel);
    rf_item_add_string(&run, g_array_index(text->runs, RfRun, i).text);
    rf_item_add_integer(&run, g_array_index(text->runs, RfRun, i).style);
    rf_item_add_array(&label, &run);
  }
  rf_item_add_item(item, RF_TABLE_LABELS, &label);
}

static void add_ems(RfItem *item, double ems) {
  rf_item_add_integer(item, llround(100 * LETTERING_SIZE * ems));
}

/* As in an SVG file, a ∗ is drawn from its outline. */
static void add_run(RfItem *runs, const RfRun *run) {
  RfItem fields = rf_item_new(runs->reel);
  g_autoptr(GString) outline = g_string_new(NULL);
  if (run->style & RF_STYLE_STAR)
    rf_svg_add_outline(outline, run, (RfPoint){0, 0}, LETTERING_SIZE);
  rf_item_add_string(&fields, run->text);
  rf_item_add_integer(&fields, run->style);
  add_ems(&fields, run->x);
  add_ems(&fields, rf_run_drop(run));
  add_ems(&fields, rf_run_scale(run));
  rf_item_add_string(&fields, outline->str);
  rf_item_add_array(runs, &fields);
}

static void add_lettering(RfItem *item, const RfText *text) {
  RfItem lettering = rf_item_new(item->reel);
  RfItem runs = rf_item_new(item->reel);
  RfItem bars = rf_item_new(item->reel);
  for (guint i = 0; i < text->runs->len; i++)
    add_run(&runs, &g_array_index(text->runs, RfRun, i));
  RfBar bar;
  for (guint at = 0; rf_text_next_bar(text, &at, &bar);) {
    RfItem box = rf_item_new(item->reel);
    add_ems(&box, bar.left);
    add_ems(&box, bar.y);
    add_ems(&box, bar.right - bar.left);
    add_ems(&box, bar.thickness);
    rf_item_add_array(&bars, &box);
  }
  rf_item_add_array(&lettering, &runs);
  rf_item_add_array(&lettering, &bars);
  rf_item_add_item(item, RF_TABLE_LETTERINGS, &lettering);
}

static void add_paint(RfItem *item, const RfKey *key) {
  const RfColor colors[] = {key->shape.fill, key->shape.stroke, key->night_fill, key->night_stroke};
  RfItem paint = rf_item_new(item->reel);
  for (gsize i = 0; i < G_N_ELEMENTS(colors); i++) {
    rf_item_add_integer(&paint,
                        (gint64)rf_color_pack(colors[i]) << 8 | llround(100 * colors[i].alpha));
  }
  double dashes[2];
  const gboolean dashed = rf_shape_dashes(&key->shape, dashes);
  rf_item_add_integer(&paint, llround(10 * key->shape.width));
  rf_item_add_integer(&paint, dashed ? llround(10 * dashes[0]) : 0);
  rf_item_add_integer(&paint, dashed ? llround(10 * dashes[1]) : 0);
  rf_item_add_item(item, RF_TABLE_PAINTS, &paint);
}

/* A key's geometry is written as its change from the key before, less any zeros at the end. */
static void add_track(RfItem *body, const RfKey *keys, guint n_keys, RfPoint origin) {
  RfItem track = rf_item_new(body->reel);
  gint64 last[RF_GEOMETRY_NUMBERS] = {0};
  rf_item_add_integer(&track, keys->shape.kind);
  rf_item_add_string(&track, keys->shape.role);
  if (keys->shape.kind == RF_SHAPE_TEXT)
    add_lettering(&track, keys->shape.text);
  else
    rf_item_add_string(&track, NULL);
  for (const RfKey *key = keys; key < keys + n_keys; key++) {
    RfItem fields = rf_item_new(body->reel);
    double numbers[RF_GEOMETRY_NUMBERS];
    rf_shape_geometry(&key->shape, numbers);
    numbers[0] -= origin.x;
    numbers[1] -= origin.y;
    int count = RF_GEOMETRY_NUMBERS;
    while (count > 0 && llround(10 * numbers[count - 1]) == last[count - 1])
      count--;
    rf_item_add_integer(&fields, n_keys > 1 ? key->beat : 0);
    rf_item_add_integer(&fields, llround(100 * key->opacity));
    add_paint(&fields, key);
    for (int i = 0; i < count; i++) {
      rf_item_add_integer(&fields, llround(10 * numbers[i]) - last[i]);
      last[i] = llround(10 * numbers[i]);
    }
    rf_item_add_array(&track, &fields);
  }
  rf_item_add_item(body, RF_TABLE_TRACKS, &track);
}

/* A group's body is placed from its first point, so that it recurs wherever the group stands. */
void rf_item_add_film(RfItem *item, const RfFilm *film) {
  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  RfItem groups = rf_item_new(item->reel);
  for (guint g = 0; g < film->groups->len; g++) {
    const RfGroup *group = &g_array_index(film->groups, RfGroup, g);
    g_autofree char *id = rf_svg_group_id(ids, group);
    RfItem placed = rf_item_new(item->reel);
    RfItem body = rf_item_new(item->reel);
    double first[RF_GEOMETRY_NUMBERS];
    rf_shape_geometry(&rf_film_keys(film, rf_film_track(film, group, 0))->shape, first);
    rf_item_add_string(&placed, id);
    rf_item_add_integer(&placed, llround(10 * first[0]));
    rf_item_add_integer(&placed, llround(10 * first[1]));
    rf_item_add_string(&body, group->kind);
    for (guint i = 0; i < group->n_shapes; i++) {
      const RfTrack *track = rf_film_track(film, group, i);
      add_track(&body, rf_film_keys(film, track), track->n_keys, (RfPoint){first[0], first[1]});
    }
    rf_item_add_item(&placed, RF_TABLE_BODIES, &body);
    rf_item_add_item(&groups, RF_TABLE_GROUPS, &placed);
  }
  rf_item_add_array(item, &groups);
}
