#include "ui/diagram/text/text.h"

#include <string.h>

#define SCRIPT_SCALE 0.72
#define LARGE_SCRIPT_SCALE 0.81
#define STAR_WIDTH 0.54

typedef struct {
  const char *ascii;
  const char *set;
} Notation;

static const Notation SIGNS[] = {
    {".", "\u200a·\u200a"},
    {" . ", " · "},
    {" (+) ", " ⊕ "},
    {" \\ ", " ∖ "},
    {"!=", "≠"},
    {"<=", "≤"},
    {">=", "≥"},
    {"-", "−"},
    {"*", "×"},
    {" -- ", " – "},
};

static void run_clear(gpointer run) {
  g_free(((RfRun *)run)->text);
}

static void append_run(GArray *runs, const char *string, gsize length, guint style) {
  RfRun *last = runs->len > 0 ? &g_array_index(runs, RfRun, runs->len - 1) : NULL;
  g_autofree char *piece = g_strndup(string, length);
  if (last != NULL && last->style == style) {
    g_autofree char *earlier = last->text;
    last->text = g_strconcat(earlier, piece, NULL);
  } else if (length > 0) {
    const RfRun run = {g_steal_pointer(&piece), style, 0, 0};
    g_array_append_val(runs, run);
  }
}

void rf_typesetter_add(RfTypesetter *typesetter, const char *string, guint style) {
  if (typesetter->printer.stopped)
    return;
  style |= style & RF_STYLE_SANS ? 0 : typesetter->family_style;
  style |= style & (RF_STYLE_SUBSCRIPT | RF_STYLE_SUPERSCRIPT) ? typesetter->script_style : 0;
  const char *end = string;
  for (; *end != '\0' && typesetter->room > 0; end = g_utf8_next_char(end)) {
    const gunichar c = g_utf8_get_char(end);
    const guint cost = g_unichar_isspace(c) || g_unichar_iszerowidth(c) ? 0
                       : g_unichar_iswide(c)                            ? 2
                                                                        : 1;
    typesetter->room -= MIN(cost, typesetter->room);
  }
  append_run(typesetter->runs, string, (gsize)(end - string), style);
  if (*end != '\0') {
    append_run(typesetter->runs, "…", strlen("…"), style & (RF_STYLE_SANS | RF_STYLE_FAMILY));
    typesetter->printer.stopped = TRUE;
  }
}

guint rf_typesetter_narrow(RfTypesetter *typesetter, guint most_chars) {
  const guint spare = typesetter->room - MIN(typesetter->room, most_chars);
  typesetter->room -= spare;
  return spare;
}

void rf_typesetter_widen(RfTypesetter *typesetter, guint spare) {
  typesetter->room += spare;
  typesetter->printer.stopped &= spare == 0;
}

/* As in the paper, a word's last digits are a subscript: f1, P12, P_1. */
static void add_word(RfTypesetter *typesetter, const char *word, gsize length, guint style) {
  gsize stem = length;
  while (stem > 0 && g_ascii_isdigit(word[stem - 1]))
    stem--;
  g_autofree char *letters =
      g_strndup(word, stem - (stem > 1 && stem < length && word[stem - 1] == '_' &&
                              !g_ascii_isdigit(word[stem - 2])));
  g_autofree char *digits = g_strndup(word + stem, length - stem);
  rf_typesetter_add(typesetter, letters, style);
  rf_typesetter_add(typesetter, digits, RF_STYLE_SUBSCRIPT | (style & RF_STYLE_OVERLINE));
}

/* In CCS a name may go on after a prime: A'x. */
static void add_name(RfTypesetter *typesetter, const char *name, guint style) {
  for (gsize length = 0; *name != '\0'; name += MAX(length, 1)) {
    length = strcspn(name, "'");
    if (length > 0)
      add_word(typesetter, name, length, style);
    else
      rf_typesetter_add(typesetter, "′",
                        name[strspn(name, "'")] != '\0' ? style & RF_STYLE_OVERLINE : 0);
  }
}

static void add_symbol(RfTypesetter *typesetter, const char *text, gboolean output) {
  const char *mark = strchr(text, RF_SCOPE_SEPARATOR);
  g_autofree char *name = mark != NULL ? g_strndup(text, (gsize)(mark - text)) : NULL;
  add_name(typesetter, mark != NULL ? name : text,
           RF_STYLE_ITALIC | (output ? RF_STYLE_OVERLINE : 0));
  if (mark != NULL)
    rf_typesetter_add(typesetter, mark + 1, RF_STYLE_SUPERSCRIPT);
}

static const char *set_sign(const char *ascii) {
  for (gsize i = 0; i < G_N_ELEMENTS(SIGNS); i++)
    if (strcmp(ascii, SIGNS[i].ascii) == 0)
      return SIGNS[i].set;
  return ascii;
}

static gboolean emit(gpointer sink, RfRole role, const char *text) {
  RfTypesetter *typesetter = sink;
  switch (role) {
  case RF_ROLE_SIGN:
    rf_typesetter_add(typesetter, set_sign(text), 0);
    break;
  case RF_ROLE_SYMBOL:
  case RF_ROLE_COSYMBOL:
    add_symbol(typesetter, text, role == RF_ROLE_COSYMBOL);
    break;
  case RF_ROLE_CONSTANT:
    add_name(typesetter, text, 0);
    break;
  case RF_ROLE_VARIABLE:
    add_name(typesetter, text, RF_STYLE_ITALIC);
    break;
  case RF_ROLE_SPENT:
    rf_typesetter_add(typesetter, *text == '*' ? "∗" : "0",
                      *text == '*' ? RF_STYLE_STAR : RF_STYLE_BOLD);
    break;
  case RF_ROLE_KEYWORD:
    if (strcmp(text, "tau") == 0)
      rf_typesetter_add(typesetter, "τ", RF_STYLE_ITALIC);
    else
      rf_typesetter_add(typesetter, text, RF_STYLE_BOLD);
    break;
  case RF_ROLE_VALUE:
    if (*text == '-')
      rf_typesetter_add(typesetter, "−", 0);
    rf_typesetter_add(typesetter, text + (*text == '-'), 0);
  }
  return !typesetter->printer.stopped;
}

void rf_typesetter_init(RfTypesetter *typesetter, RfStore *store, guint most_chars) {
  *typesetter = (RfTypesetter){{.store = store, .emit = emit, .sink = typesetter},
                               g_array_new(FALSE, FALSE, sizeof(RfRun)),
                               most_chars,
                               0};
  g_array_set_clear_func(typesetter->runs, run_clear);
}

gboolean rf_text_equal(const RfText *a, const RfText *b) {
  for (guint i = 0; a != b && i < a->runs->len && a->runs->len == b->runs->len; i++) {
    const RfRun *one = &g_array_index(a->runs, RfRun, i);
    const RfRun *other = &g_array_index(b->runs, RfRun, i);
    if (one->style != other->style || !g_str_equal(one->text, other->text))
      return FALSE;
  }
  return a->runs->len == b->runs->len;
}

double rf_run_scale(const RfRun *run) {
  if (!(run->style & (RF_STYLE_SUBSCRIPT | RF_STYLE_SUPERSCRIPT)))
    return 1;
  return run->style & RF_STYLE_LARGE_SCRIPT ? LARGE_SCRIPT_SCALE : SCRIPT_SCALE;
}

double rf_run_drop(const RfRun *run) {
  if (run->style & RF_STYLE_SUBSCRIPT)
    return 0.18;
  return run->style & RF_STYLE_SUPERSCRIPT ? -0.36 : 0;
}

/* An italic f leans out of its own width on both sides. */
static double lean_before(const RfRun *run) {
  return (run->style & RF_STYLE_ITALIC) && strchr("fjp", *run->text) != NULL ? 0.1 : 0;
}

static double lean_after(const RfRun *run, const RfRun *next) {
  if (!(run->style & RF_STYLE_ITALIC) || (next != NULL && (next->style & RF_STYLE_SUBSCRIPT)))
    return 0;
  return g_str_has_suffix(run->text, "f") ? 0.16 : 0.03;
}

RfText *rf_typesetter_finish(RfTypesetter *typesetter) {
  RfText *text = g_atomic_rc_box_new0(RfText);
  text->runs = g_steal_pointer(&typesetter->runs);
  for (guint i = 0; i < text->runs->len; i++) {
    RfRun *run = &g_array_index(text->runs, RfRun, i);
    run->x = text->width + lean_before(run);
    run->width = rf_font_measure(run->text, run->style) * rf_run_scale(run) +
                 lean_after(run, i + 1 < text->runs->len ? run + 1 : NULL);
    text->width = run->x + run->width;
    if ((run->style & RF_STYLE_STAR) && run->width > STAR_WIDTH) {
      text->width = run->x + STAR_WIDTH;
      run->x -= (run->width - STAR_WIDTH) / 2;
    }
  }
  return text;
}

char *rf_typesetter_finish_markup(RfTypesetter *typesetter) {
  g_autoptr(GArray) runs = g_steal_pointer(&typesetter->runs);
  GString *markup =
      g_string_new("<span font_family='" RF_SERIF_FONTS "' size='116%' line_height='1.12'>");
  for (guint i = 0; i < runs->len; i++) {
    const RfRun *run = &g_array_index(runs, RfRun, i);
    const guint style = run->style;
    g_autofree char *escaped = g_markup_escape_text(run->text, -1);
    g_string_append_printf(
        markup, "<span%s%s%s%s%s%s%s>%s</span>%s",
        style & RF_STYLE_STAR ? " letter_spacing='-3000' weight='bold'" : "",
        style & RF_STYLE_ITALIC ? " style='italic'" : "",
        style & RF_STYLE_BOLD ? " weight='bold'" : "",
        style & RF_STYLE_SANS ? " font_family='" RF_SANS_FONTS "' size='86%'" : "",
        (style & RF_STYLE_OVERLINE) && !(style & RF_STYLE_SUBSCRIPT) ? " overline='single'" : "",
        style & RF_STYLE_SUBSCRIPT ? " size='72%' rise='-2pt'" : "",
        style & RF_STYLE_SUPERSCRIPT ? " size='72%' rise='4pt'" : "", escaped,
        lean_after(run, i + 1 < runs->len ? run + 1 : NULL) > 0.1 ? "\u200a" : "");
  }
  return g_string_free(g_string_append(markup, "</span>"), FALSE);
}

RfText *rf_text_new_plain(const char *string, guint style, guint most_chars) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, most_chars);
  rf_typesetter_add(&typesetter, string, style);
  return rf_typesetter_finish(&typesetter);
}

gboolean rf_text_next_bar(const RfText *text, guint *at, RfBar *bar) {
  const RfRun *runs = (const RfRun *)(gconstpointer)text->runs->data;
  while (*at < text->runs->len && !(runs[*at].style & RF_STYLE_OVERLINE))
    ++*at;
  if (*at == text->runs->len)
    return FALSE;
  /* As in TeX, the bar lies lower over letters that have no ascender. */
  const gboolean low = strspn(runs[*at].text, "acegmnopqrsuvwxyz_") == strlen(runs[*at].text);
  *bar = (RfBar){runs[*at].x + 0.05, 0, low ? -0.62 : -0.83, 0.055};
  for (; *at < text->runs->len && (runs[*at].style & RF_STYLE_OVERLINE); ++*at)
    bar->right = runs[*at].x + runs[*at].width + 0.02;
  return TRUE;
}

RfText *rf_text_ref(RfText *text) {
  return g_atomic_rc_box_acquire(text);
}

static void text_clear(gpointer text) {
  g_array_unref(((RfText *)text)->runs);
}

void rf_text_unref(RfText *text) {
  if (text != NULL)
    g_atomic_rc_box_release_full(text, text_clear);
}
