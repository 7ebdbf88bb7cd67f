#include "ui/document/submission.h"

#include "core/base/quoting.h"
#include "core/syntax/reading/lexer.h"

/* Its tokens are those from `first` up to `end`. */
typedef struct {
  const RfToken *first;
  const RfToken *end;
} Item;

/* A text, which need not parse. Names are interned in the store. */
typedef struct {
  const RfSource *source;
  GArray *tokens;
  GArray *items;
  GHashTable *defining; /* a name -> its first Item */
} Outline;

static gboolean is(const RfToken *token, const char *text) {
  return token->kind != RF_TOKEN_END && g_str_equal(token->text, text);
}

/* What it defines or declares; NULL for a question, a task, an answer or a view. */
static const char *name_of(const Item *item) {
  static const char *const openers[] = {"const",     "function",  "symbol", "broadcast",
                                        "semantics", "automaton", "tree",   NULL};
  if (item->first->kind == RF_TOKEN_NAME)
    return item->first->text;
  return item->end - item->first > 1 && g_strv_contains(openers, item->first->text)
             ? item->first[1].text
             : NULL;
}

/* These start an item even after one that was left unfinished. */
static gboolean starts_afresh(const RfSource *source, const RfToken *token) {
  return token->start > 0 && source->text[token->start - 1] == '\n' &&
         ((is(token, "answer") && token[1].kind == RF_TOKEN_INTEGER) ||
          (is(token, "task") && token[1].kind == RF_TOKEN_STRING) ||
          (token->kind == RF_TOKEN_NAME && is(token + 1, "=")));
}

static Outline outline_new(const RfSource *source, RfStore *store) {
  const Outline outline = {source, rf_tokenize(source, store),
                           g_array_new(FALSE, FALSE, sizeof(Item)),
                           g_hash_table_new(g_str_hash, g_str_equal)};
  for (const RfToken *at = &g_array_index(outline.tokens, RfToken, 0); at->kind != RF_TOKEN_END;) {
    Item item = {at};
    const gboolean is_block = is(at, "view") || is(at, "automaton");
    int depth = 0;
    do {
      depth += is(at, "{") - is(at, "}");
      at++;
    } while (at->kind != RF_TOKEN_END && !starts_afresh(source, at) &&
             !(depth <= 0 && (is(at - 1, ";") || (is_block && is(at - 1, "}")))));
    item.end = at;
    g_array_append_val(outline.items, item);
  }
  for (guint i = outline.items->len; i-- > 0;) {
    Item *item = &g_array_index(outline.items, Item, i);
    if (name_of(item) != NULL)
      g_hash_table_insert(outline.defining, (gpointer)name_of(item), item);
  }
  return outline;
}

static void outline_clear(Outline *outline) {
  g_array_unref(outline->tokens);
  g_array_unref(outline->items);
  g_hash_table_unref(outline->defining);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outline, outline_clear)

char *rf_submission_answer(const RfSource *student, guint number) {
  g_autoptr(RfStore) store = rf_store_new();
  g_auto(Outline) outline = outline_new(student, store);
  for (guint i = outline.items->len; i-- > 0;) {
    const Item item = g_array_index(outline.items, Item, i);
    if (item.end - item.first >= 4 && is(item.first, "answer") &&
        item.first[1].kind == RF_TOKEN_INTEGER && item.first[3].kind == RF_TOKEN_STRING &&
        g_ascii_strtoull(item.first[1].text, NULL, 10) == number)
      return rf_string_unescape(item.first[3].text, strlen(item.first[3].text));
  }
  return NULL;
}

/* The names that the @process uses, and in turn their items: the @student's for a name that is
 * @open or that the @lecturer lacks. @student may be NULL. */
static GHashTable *names_used(const Outline *process, const Outline *lecturer,
                              const Outline *student, GHashTable *open) {
  GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GArray) pending = g_array_copy(process->items);
  for (guint i = 0; i < pending->len; i++) {
    const Item item = g_array_index(pending, Item, i);
    for (const RfToken *at = item.first; at < item.end; at++) {
      if (!g_hash_table_add(names, (gpointer)at->text))
        continue;
      const Item *next = g_hash_table_lookup(lecturer->defining, at->text);
      if (student != NULL && (next == NULL || g_hash_table_contains(open, at->text)))
        next = g_hash_table_lookup(student->defining, at->text);
      g_array_append_vals(pending, next, next != NULL ? 1 : 0);
    }
  }
  return names;
}

/* "Name = 0;", which a lecturer leaves to be written. */
static gboolean is_blank(const Item *item) {
  return item != NULL && item->end - item->first >= 4 && is(item->end - 3, "=") &&
         is(item->end - 2, "0");
}

/* Is it a blank, or a composition of which one is a part? */
static gboolean has_blank_part(const Outline *lecturer, const Item *item) {
  gboolean found = FALSE;
  for (const RfToken *at = item->first; at < item->end; at++) {
    if (is(at, "."))
      return FALSE;
    found |= is_blank(g_hash_table_lookup(lecturer->defining, at->text));
  }
  return found;
}

/* The lecturer's names that the student may define anew: the blanks; and, if the process is to be
 * mended and not filled in, all that it uses. Never one that the given process uses. */
static GHashTable *open_names(const Outline *lecturer, const Outline *asked, const Outline *given) {
  const Item *own =
      g_hash_table_lookup(lecturer->defining, g_array_index(asked->tokens, RfToken, 0).text);
  g_autoptr(GHashTable) fixed = names_used(given, lecturer, NULL, NULL);
  g_autoptr(GHashTable) used = names_used(asked, lecturer, NULL, NULL);
  const gboolean is_mended = own != NULL && !has_blank_part(lecturer, own);
  GHashTable *open = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < lecturer->items->len; i++) {
    const Item *item = &g_array_index(lecturer->items, Item, i);
    const char *name = name_of(item);
    if (item->first->kind == RF_TOKEN_NAME && !g_hash_table_contains(fixed, name) &&
        (is_blank(item) || (is_mended && g_hash_table_contains(used, name))))
      g_hash_table_add(open, (gpointer)name);
  }
  return open;
}

static void append_item(GString *text, const Outline *outline, const Item *item) {
  g_string_append_len(text, outline->source->text + item->first->start,
                      item->end[-1].end - item->first->start);
}

RfSource *rf_submission_process(const RfSource *student, const RfSource *lecturer,
                                const char *asked, const char *given, gboolean *borrows) {
  g_autoptr(RfStore) store = rf_store_new();
  g_autoptr(RfSource) asked_text = rf_source_new("<process>", asked, strlen(asked));
  g_autoptr(RfSource) given_text = rf_source_new("<process>", given, strlen(given));
  g_auto(Outline) wanted = outline_new(asked_text, store);
  g_auto(Outline) pattern = outline_new(given_text, store);
  g_auto(Outline) theirs = outline_new(student, store);
  g_auto(Outline) ours = outline_new(lecturer, store);
  g_autoptr(GHashTable) open = open_names(&ours, &wanted, &pattern);
  g_autoptr(GHashTable) used = names_used(&wanted, &ours, &theirs, open);
  const char *head = g_array_index(pattern.tokens, RfToken, 0).text;
  /* A process with parameters may be compared with itself at other values. */
  *borrows = g_hash_table_contains(ours.defining, head) && g_hash_table_contains(used, head) &&
             !is(&g_array_index(wanted.tokens, RfToken, 0), head);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0, copied = 0; i < theirs.items->len; i++) {
    const Item *item = &g_array_index(theirs.items, Item, i);
    const char *name = name_of(item);
    if (name == NULL || !g_hash_table_contains(used, name) ||
        (g_hash_table_contains(ours.defining, name) && !g_hash_table_contains(open, name)))
      continue;
    for (; copied < item->first->start; copied++)
      g_string_append(text, student->text[copied] == '\n' ? "\n" : "");
    append_item(text, &theirs, item);
    copied = item->end[-1].end;
  }
  for (guint i = 0; i < ours.items->len; i++) {
    const Item *item = &g_array_index(ours.items, Item, i);
    const char *name = name_of(item);
    if (name != NULL && !g_hash_table_contains(open, name) &&
        (item->first->kind != RF_TOKEN_NAME || g_hash_table_contains(used, name)))
      append_item(g_string_append_c(text, '\n'), &ours, item);
  }
  return rf_source_new_like(lecturer, text->str, text->len);
}
