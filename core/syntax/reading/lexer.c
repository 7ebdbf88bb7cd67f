#include "core/syntax/reading/lexer.h"

#include "core/base/quoting.h"

#include <string.h>

const char *const RF_KEYWORDS[] = {"and",    "automaton", "const", "else", "false", "for",
                                   "graph",  "if",        "in",    "not",  "or",    "semantics",
                                   "symbol", "tau",       "then",  "tree", "true",  NULL};

const char *const RF_CONTEXTUAL_WORDS[] = {
    "always",   "at-end",     "broadcast", "count",    "eventually", "fairly", "function",
    "leads-to", "neighbours", "possibly",  "property", "view",       "watch",  "label",
    "colour",   "arrow",      "disc",      "hidden",   "task",       "answer", NULL};

typedef struct {
  const char *written;
  const char *meant;
} Sign;

/* A longer sign stands before any that it starts with. */
static const Sign SIGNS[] = {
    {"(+)", "(+)"}, {"--", "--"},      {"->", "->"}, {"..", ".."}, {"!=", "!="}, {"<=", "<="},
    {">=", ">="},   {"=\u0338", "!="}, {"(", "("},   {")", ")"},   {"[", "["},   {"]", "]"},
    {"{", "{"},     {"}", "}"},        {",", ","},   {";", ";"},   {":", ":"},   {".", "."},
    {"'", "'"},     {"+", "+"},        {"-", "-"},   {"*", "*"},   {"/", "/"},   {"%", "%"},
    {"|", "|"},     {"\\", "\\"},      {"=", "="},   {"<", "<"},   {">", ">"},   {"·", "."},
    {"⋅", "."},     {"⊕", "(+)"},      {"∗", "*"},   {"∣", "|"},   {"∖", "\\"},  {"¬", "not"},
    {"≠", "!="},    {"≤", "<="},       {"≥", ">="},  {"→", "->"},  {"−−", "--"}, {"−>", "->"},
    {"−", "-"},     {"’", "'"},        {"‘", "'"},   {"′", "'"},   {"$", "$"},
};

enum {
  COMBINING_MACRON = 0x304,
  COMBINING_OVERLINE = 0x305,
  SPACING_MACRON = 0xaf,
  SPACING_OVERLINE = 0x203e,
  ZERO_WIDTH_SPACE = 0x200b,
  BYTE_ORDER_MARK = 0xfeff
};

static gboolean is_bar(gunichar c) {
  return c == COMBINING_MACRON || c == COMBINING_OVERLINE || c == SPACING_MACRON ||
         c == SPACING_OVERLINE;
}

static gboolean continues_word(gunichar c) {
  return g_unichar_isalnum(c) || c == '_' || g_unichar_ismark(c) || is_bar(c);
}

static const char *skip_blanks(const char *at) {
  for (;;) {
    const gunichar c = g_utf8_get_char(at);
    if (c == '#')
      at += strcspn(at, "\n");
    else if (g_unichar_isspace(c) || c == '\v' || c == ZERO_WIDTH_SPACE || c == BYTE_ORDER_MARK)
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

static const Sign *sign_at(const char *at) {
  for (gsize i = 0; i < G_N_ELEMENTS(SIGNS); i++)
    if (*at == *SIGNS[i].written && strncmp(at, SIGNS[i].written, strlen(SIGNS[i].written)) == 0)
      return &SIGNS[i];
  return NULL;
}

static const char *intern_composed(RfStore *store, const char *word) {
  if (g_str_is_ascii(word))
    return rf_store_string(store, word);
  g_autofree char *composed = g_utf8_normalize(word, -1, G_NORMALIZE_NFC);
  return rf_store_string(store, composed);
}

static const char *without_bars(RfStore *store, const char *word) {
  if (g_str_is_ascii(word))
    return NULL;
  g_autofree char *decomposed = g_utf8_normalize(word, -1, G_NORMALIZE_NFD);
  g_autoptr(GString) bare = g_string_new(NULL);
  for (const char *at = decomposed; *at != '\0'; at = g_utf8_next_char(at))
    if (!is_bar(g_utf8_get_char(at)))
      g_string_append_unichar(bare, g_utf8_get_char(at));
  return bare->len < strlen(decomposed) ? intern_composed(store, bare->str) : NULL;
}

static const char *scan_word(const char *start, RfStore *store, RfToken *token) {
  const gunichar first = g_utf8_get_char(start);
  const char *at = start;
  while (continues_word(g_utf8_get_char(at)))
    at = g_utf8_next_char(at);
  g_autoptr(GString) word = g_string_new_len(start, at - start);
  if (g_unichar_isupper(first) || g_unichar_istitle(first)) {
    for (const Sign *sign; (sign = sign_at(at)) != NULL && *sign->meant == '\'';) {
      g_string_append_c(word, '\'');
      at += strlen(sign->written);
    }
    token->kind = RF_TOKEN_NAME;
  } else {
    if (g_str_equal(word->str, "τ"))
      g_string_assign(word, "tau");
    token->kind = g_strv_contains(RF_KEYWORDS, word->str) ? RF_TOKEN_RESERVED : RF_TOKEN_WORD;
    token->bare = without_bars(store, word->str);
  }
  token->text = intern_composed(store, word->str);
  return at;
}

/* Fills in all of @token but its place, and returns its end. */
static const char *scan(const char *at, RfStore *store, RfToken *token) {
  if (g_unichar_isalpha(g_utf8_get_char(at)))
    return scan_word(at, store, token);
  if (*at == '"' && rf_skip_string(at) != NULL) {
    g_autofree char *quoted = g_strndup(at, (gsize)(rf_skip_string(at) - at));
    token->kind = RF_TOKEN_STRING;
    token->text = rf_store_string(store, quoted);
    return rf_skip_string(at);
  }
  const Sign *sign = sign_at(at);
  if (sign != NULL) {
    token->kind = RF_TOKEN_RESERVED;
    token->text = sign->meant;
    return at + strlen(sign->written);
  }
  const gsize digits = strspn(at, "0123456789");
  const char *end = digits > 0 ? at + digits : g_utf8_next_char(at);
  while (*at == '0' && end - at > 1)
    at++;
  g_autofree char *text = g_strndup(at, (gsize)(end - at));
  token->kind = digits > 0 ? RF_TOKEN_INTEGER : RF_TOKEN_STRAY;
  token->text = rf_store_string(store, text);
  return end;
}

GArray *rf_tokenize(const RfSource *source, RfStore *store) {
  return rf_tokenize_span((RfSpan){source, 0, source->length}, store);
}

GArray *rf_tokenize_span(RfSpan span, RfStore *store) {
  const RfSource *source = span.source;
  GArray *tokens = g_array_new(FALSE, FALSE, sizeof(RfToken));
  for (const char *at = skip_blanks(source->text + span.start);
       *at != '\0' && at < source->text + span.end; at = skip_blanks(at)) {
    RfToken token = {.start = (guint)(at - source->text)};
    at = scan(at, store, &token);
    token.end = (guint)(at - source->text);
    g_array_append_val(tokens, token);
  }
  const RfToken end = {RF_TOKEN_END, span.end, span.end, "", NULL};
  return g_array_append_val(tokens, end);
}
