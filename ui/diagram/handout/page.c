/* The recording is one stream of raw deflate, flushed after each record. Its size is then known
 * exactly all along, and it can be ended after any record by a last block that holds the closing
 * bracket.
 */
#include "ui/diagram/handout/page.h"

#include "handout-resources.h"

#include <glib/gi18n-lib.h>

#define RECORDING_MARK "{{recording}}"
#define SCENES_MARK "{{scenes}}"

/* RFC 1951: the final block, stored, of one byte. */
static const guint8 LAST_BLOCK[] = {0x01, 0x01, 0x00, 0xfe, 0xff, ']'};

static const char *const WORDS[][2] = {
    /* Translators: the language tag of a hand-out, such as "fr" or "zh-CN". */
    {"language", NC_("language tag", "en")},
    {"restart", N_("Restart")},
    {"back", N_("Back")},
    {"forward", N_("Forward")},
    {"time", N_("Time within the last step")},
    {"zoom-in", N_("Zoom In")},
    {"zoom-out", N_("Zoom Out")},
    {"picture", N_("Picture")},
    {"reactions", N_("Reactions")},
    {"actions", N_("With the environment")},
    {"run", N_("The run")},
    {"start", N_("Start")},
    {"model", N_("Model")},
    {"download", N_("Download the Model")},
    {"hint", N_("Click a bold edge, or choose a move from the list.")},
    {"keys", N_("Keys: 1 to 9 fire a move, ← and → go along the run, and Home restarts.")},
    {"beyond",
     N_("This is the end of what the page holds; the model goes on. Open it in Ramify to follow.")},
    {"unheld", N_("This page does not hold this move.")},
    {"finished", N_("Finished: no move is left, and nothing waits.")},
    {"deadlocked", N_("Deadlocked: something waits, but no move is left.")},
    {"tasks", N_("Tasks")},
    {"solved", N_("Solved")},
    {"scene-list", N_("Scenes")},
    {"earlier-scene", N_("Previous Scene")},
    {"later-scene", N_("Next Scene")},
    {"astray", N_("The address names a move that this state does not have:")},
    {"broken", N_("This page needs JavaScript, and a browser from 2023 or later.")},
    {"credit", N_("Made with Ramify, for the calculus of Liu, Ehrhard and Jiang.")},
};

struct RfHandoutPage {
  GString *html; /* with the recording's mark still in it */
  gsize budget;
  GConverter *compressor;
  GByteArray *recording;
  guint n_kept;    /* of its bytes */
  gsize room;      /* for it, in base 64 */
  GString *scenes; /* the last lacks its recording and its end */
};

static char *read_part(const char *name) {
  g_autofree char *path = g_strconcat("/org/ramify/Ramify/handout/", name, NULL);
  g_autoptr(GBytes) bytes = g_resource_lookup_data(rf_handout_get_resource(), path, 0, NULL);
  return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void fill_in(GString *html, const char *name, const char *value) {
  g_autofree char *mark = g_strconcat("{{", name, "}}", NULL);
  g_string_replace(html, mark, value, 0);
}

/* No text can then be taken for a mark. */
static void fill_in_text(GString *html, const char *name, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GString) escaped = g_string_new(NULL);
  g_autofree char *markup = g_markup_escape_text(valid, -1);
  g_string_replace(g_string_append(escaped, markup), "{", "&#123;", 0);
  fill_in(html, name, escaped->str);
}

static void fill_in_colors(GString *html, const char *name, RfTheme theme) {
  const RfPalette palette = rf_palette(theme);
  g_autofree char *rules = g_strdup_printf(
      "color-scheme: %s; --paper: #%06x; --card: #%06x; --ink: #%06x; --muted: #%06x; "
      "--edge: #%06x; --live: #%06x; --selection: #%06x; --stuck: #%06x",
      palette.paper.green < 0.5 ? "dark" : "light", rf_color_pack(palette.paper),
      rf_color_pack(palette.card), rf_color_pack(palette.ink), rf_color_pack(palette.muted),
      rf_color_pack(palette.edge), rf_color_pack(palette.live), rf_color_pack(palette.selection),
      rf_color_pack(palette.stuck));
  fill_in(html, name, rules);
}

/* When each beat falls, in milliseconds. */
static void fill_in_beats(GString *html) {
  g_autoptr(GString) times = g_string_new("0");
  for (guint beat = 1; beat <= RF_LAST_BEAT; beat++)
    g_string_append_printf(times, ",%ld", lround(RF_STEP_MILLISECONDS * rf_beat_time(beat)));
  fill_in(html, "beats", times->str);
}

RfHandoutPage *rf_handout_page_new(const char *title, const RfFilmOptions *filming, gsize budget) {
  g_autofree char *frame = read_part("page.html");
  g_autofree char *style = read_part("page.css");
  g_autofree char *player = read_part("player.js");
  GString *html = g_string_new(frame);
  fill_in(html, "style", style);
  fill_in(html, "player", player);
  fill_in(html, "serif", RF_SERIF_FONTS);
  fill_in(html, "sans", RF_SANS_FONTS);
  fill_in_colors(html, "day", filming->view.theme);
  fill_in_colors(html, "night", filming->night);
  fill_in_beats(html);
  for (gsize i = 0; i < G_N_ELEMENTS(WORDS); i++)
    fill_in_text(html, WORDS[i][0],
                 i == 0 ? g_dpgettext2(GETTEXT_PACKAGE, "language tag", WORDS[i][1])
                        : _(WORDS[i][1]));
  fill_in_text(html, "title", title);
  RfHandoutPage *page = g_new(RfHandoutPage, 1);
  *page = (RfHandoutPage){html,
                          budget,
                          G_CONVERTER(g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW, 6)),
                          g_byte_array_new(),
                          0,
                          budget - MIN(budget, html->len),
                          g_string_new(NULL)};
  return page;
}

void rf_handout_page_free(RfHandoutPage *page) {
  g_string_free(page->html, TRUE);
  g_object_unref(page->compressor);
  g_byte_array_unref(page->recording);
  g_string_free(page->scenes, TRUE);
  g_free(page);
}

gboolean rf_handout_page_add(RfHandoutPage *page, const char *record, gboolean needed) {
  g_autofree char *json = g_strconcat(page->recording->len == 0 ? "[" : ",", record, NULL);
  const gsize length = strlen(json);
  /* More than deflate can need, so that one call takes it all. */
  const gsize room = length + length / 8 + 128;
  g_autofree guint8 *packed = g_malloc(room);
  gsize n_read = 0;
  gsize n_packed = 0;
  g_converter_convert(page->compressor, json, length, packed, room, G_CONVERTER_FLUSH, &n_read,
                      &n_packed, NULL);
  g_assert(n_read == length && n_packed < room);
  const gsize in_base64 = (page->recording->len + n_packed + sizeof LAST_BLOCK + 2) / 3 * 4;
  if (!needed && in_base64 > page->room)
    return FALSE;
  g_byte_array_append(page->recording, packed, (guint)n_packed);
  if (needed)
    rf_handout_page_keep(page);
  return TRUE;
}

void rf_handout_page_keep(RfHandoutPage *page) {
  page->n_kept = page->recording->len;
}

double rf_handout_page_fullness(const RfHandoutPage *page) {
  return page->recording->len * 4.0 / 3 / fmax((double)page->room, 1);
}

/* In base 64. Another may then begin. */
static char *end_recording(RfHandoutPage *page) {
  g_byte_array_append(g_byte_array_set_size(page->recording, page->n_kept), LAST_BLOCK,
                      sizeof LAST_BLOCK);
  char *encoded = g_base64_encode(page->recording->data, page->recording->len);
  g_byte_array_set_size(page->recording, page->n_kept = 0);
  g_converter_reset(page->compressor);
  return encoded;
}

static void end_scene(RfHandoutPage *page) {
  g_autofree char *encoded = page->scenes->len > 0 ? end_recording(page) : NULL;
  if (encoded != NULL)
    g_string_append_printf(page->scenes, "%s\"></option>\n", encoded);
}

void rf_handout_page_begin_scene(RfHandoutPage *page, const char *caption, guint start,
                                 GBytes *figure, guint n_left) {
  g_autofree char *image =
      figure != NULL ? g_base64_encode(g_bytes_get_data(figure, NULL), g_bytes_get_size(figure))
                     : g_strdup("");
  g_autoptr(GString) start_tag = g_string_new("<option data-caption=\"{{caption}}\"");
  fill_in_text(start_tag, "caption", caption);
  end_scene(page);
  g_string_append_printf(page->scenes, "%s data-start=\"%u\" data-figure=\"%s\" data-recording=\"",
                         start_tag->str, start, image);
  page->room = (page->budget - MIN(page->budget, page->html->len + page->scenes->len)) / n_left;
}

GBytes *rf_handout_page_finish(RfHandoutPage *page) {
  g_autofree char *encoded = page->scenes->len == 0 ? end_recording(page) : g_strdup("");
  end_scene(page);
  g_string_replace(page->html, RECORDING_MARK, encoded, 1);
  g_string_replace(page->html, SCENES_MARK, page->scenes->str, 1);
  return g_bytes_new(page->html->str, page->html->len);
}
