#include "core/formats/logics/hml.h"

#include "core/base/error.h"
#include "core/base/quoting.h"

/* Each use of a variable spells its definition out. */
enum { RF_LIMIT_CAAL_FORMULA_BYTES = 100000, MOST_OPEN = 200 };

typedef struct {
  gboolean least;
  char *body;
  guint number;
  guint open; /* its place among those being spelled out, from 1; else 0 */
} Equation;

typedef struct {
  GHashTable *equations;
  GPtrArray *open; /* Equation */
  GString *out;
  GError *error;
} Writer;

#define VARIABLE "\\p{Lu}[\\w?!'#^-]*+"

static void equation_free(gpointer equation) {
  g_free(((Equation *)equation)->body);
  g_free(equation);
}

static void write_formula(Writer *writer, const char *text);

static void write_variable(Writer *writer, const char *name) {
  Equation *equation = g_hash_table_lookup(writer->equations, name);
  if (equation == NULL && (g_str_equal(name, "T") || g_str_equal(name, "F"))) {
    g_string_append(writer->out, *name == 'T' ? "true" : "false");
  } else if (equation == NULL) {
    writer->error = rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("“%s” is not defined"), name);
  } else if (equation->open > 0) {
    for (guint i = equation->open; i < writer->open->len && writer->error == NULL; i++)
      if (((const Equation *)writer->open->pdata[i])->least != equation->least)
        writer->error = rf_error_new(
            RF_ERROR_INPUT, RF_NOWHERE,
            _("“%s” is in a cycle of both “min=” and “max=”, which has no one meaning"), name);
    g_string_append_printf(writer->out, "X%u", equation->number);
  } else if (writer->out->len > RF_LIMIT_CAAL_FORMULA_BYTES || writer->open->len == MOST_OPEN) {
    writer->error =
        rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                     _("the formula passes the limit of %d bytes or %d nested definitions"),
                     RF_LIMIT_CAAL_FORMULA_BYTES, MOST_OPEN);
  } else {
    g_ptr_array_add(writer->open, equation);
    equation->open = writer->open->len;
    g_string_append_printf(writer->out, "(%s X%u. ", equation->least ? "min" : "max",
                           equation->number);
    write_formula(writer, equation->body);
    g_string_append_c(writer->out, ')');
    g_ptr_array_remove_index(writer->open, writer->open->len - 1);
    equation->open = 0;
  }
}

/* Between the brackets of a modality every word is an action, even “in” or “send!”, so it is
 * quoted. All else but the variables reads the same in both logics. */
static void write_formula(Writer *writer, const char *text) {
  g_autoptr(GRegex) pieces =
      g_regex_new("(" VARIABLE ")|\\p{Ll}[\\w?!'#^-]*+|.", G_REGEX_DOTALL, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  gboolean in_modality = FALSE;
  for (g_regex_match(pieces, text, 0, &match); g_match_info_matches(match) && writer->error == NULL;
       g_match_info_next(match, NULL)) {
    g_autofree char *piece = g_match_info_fetch(match, 0);
    const gboolean is_action =
        in_modality && g_unichar_islower(g_utf8_get_char(piece)) && !g_str_equal(piece, "tau");
    g_autofree char *quoted = is_action ? rf_string_escape(piece) : NULL;
    in_modality = strchr("<[", *piece) != NULL || (in_modality && strchr(">]", *piece) == NULL);
    if (g_match_info_get_match_count(match) > 1)
      write_variable(writer, piece);
    else
      g_string_append(writer->out, is_action ? quoted : g_str_equal(piece, "\n") ? " " : piece);
  }
}

/* Its statements, without comments. */
static GStrv split(const char *text) {
  g_autoptr(GRegex) comment = g_regex_new("\\*.*|\\r", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal(comment, text, -1, 0, "", 0, NULL);
  GStrv statements = g_strsplit(bare != NULL ? bare : "", ";", -1);
  for (gsize i = 0; statements[i] != NULL; i++)
    g_strstrip(statements[i]);
  return statements;
}

char *rf_formula_from_caal(const char *top, const char *definitions, GError **error) {
  g_autoptr(GRegex) head =
      g_regex_new("\\A(" VARIABLE ")\\s*((?i)min|max)\\s*=\\s*(.*)", G_REGEX_DOTALL, 0, NULL);
  g_autoptr(GHashTable) equations =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, equation_free);
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  g_autoptr(GString) out = g_string_new(NULL);
  g_autofree char *all = g_strconcat(definitions, "\n;", top, NULL);
  g_auto(GStrv) statements = split(all);
  const char *formula = NULL;
  for (guint i = 0; statements[i] != NULL; i++) {
    g_autoptr(GMatchInfo) match = NULL;
    gboolean fits = *statements[i] == '\0';
    if (g_regex_match(head, statements[i], 0, &match)) {
      g_autofree char *kind = g_match_info_fetch(match, 2);
      const Equation equation = {g_ascii_strcasecmp(kind, "min") == 0, g_match_info_fetch(match, 3),
                                 g_hash_table_size(equations) + 1};
      fits = g_hash_table_insert(equations, g_match_info_fetch(match, 1),
                                 g_memdup2(&equation, sizeof equation));
    } else if (!fits && formula == NULL) {
      formula = statements[i];
      fits = TRUE;
    }
    if (!fits)
      return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                         _("“%s” is not a new definition such as “X max= F;”"),
                                         statements[i]));
  }
  Writer writer = {equations, open, out};
  write_formula(&writer, formula != NULL ? formula : "");
  return writer.error != NULL ? rf_fail(error, writer.error) : g_strdup(out->str);
}
