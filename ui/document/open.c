#include "ui/document/open.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/dialects.h"
#include "ui/document/statements.h"
#include "ui/document/workbench.h"

/* json-glib recurses once for each level, without a limit of its own. */
enum { DEEPEST_JSON = 64 };

/* Where @text ends unclosed, nests too deep or goes on after its object, else NULL. */
static const char *find_imbalance(const char *text) {
  gint depth = 0;
  gboolean quoted = FALSE;
  for (; *text != '\0' && depth <= DEEPEST_JSON; text++) {
    if (quoted && *text == '\\' && text[1] != '\0')
      text++;
    else if (*text == '"')
      quoted = !quoted;
    else if (!quoted)
      depth += (*text == '{' || *text == '[') - (*text == '}' || *text == ']');
    if (depth == 0 && *text == '}' && text[1 + strspn(text + 1, " \t\n")] != '\0')
      return text;
  }
  return depth > 0 || quoted ? text : NULL;
}

static GError *parse_json(JsonParser *parser, const RfSource *source) {
  const char *imbalance = find_imbalance(source->text);
  if (imbalance != NULL) {
    const guint at = *imbalance == '\0' ? source->length : (guint)(imbalance - source->text);
    return rf_error_new(RF_ERROR_INPUT, (RfSpan){source, at, at}, "%s",
                        *imbalance == '\0'  ? _("this file is cut short")
                        : *imbalance == '}' ? _("there is more text after the end of this object")
                                            : _("this is nested too deep for an exploration"));
  }
  g_autoptr(GError) error = NULL;
  if (json_parser_load_from_data(parser, source->text, source->length, &error))
    return NULL;
  g_autofree char *cause = g_utf8_make_valid(
      error->message + (g_str_has_prefix(error->message, "<data>:") ? strlen("<data>:") : 0), -1);
  return rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("%s is not valid JSON: %s"), source->name,
                      cause);
}

static void read_json(RfContents *contents, const RfSource *file, GPtrArray *errors) {
  g_autoptr(JsonParser) parser = json_parser_new();
  GError *error = parse_json(parser, file);
  JsonNode *root = error == NULL ? json_parser_get_root(parser) : NULL;
  RfSavedFile saved;
  if (root != NULL && rf_is_caal_project(root)) {
    contents->project = json_node_ref(root);
    contents->source = rf_caal_read(file->name, root, &contents->properties, &error);
  } else if (root != NULL && rf_exploration_read(file->name, root, &saved, errors)) {
    contents->is_exploration = TRUE;
    contents->exploration = saved.exploration;
    contents->source = saved.exploration != NULL
                           ? rf_source_ref(rf_model_source(saved.exploration->model))
                           : g_steal_pointer(&saved.typed);
    contents->typed = saved.typed;
    contents->lecture = saved.lecture;
  }
  if (error != NULL)
    g_ptr_array_add(errors, error);
}

/* Here a stand-in for a byte could be part of a name or a step, so none is let in. */
static void read_whole_json(RfContents *contents, const RfSource *file, GPtrArray *errors) {
  const char *lost = file->damaged_from != NULL ? strstr(file->text, RF_LOST_BYTE) : NULL;
  if (file->length > RF_LIMIT_EXPLORATION_BYTES)
    g_ptr_array_add(errors, rf_file_too_large(file->name, RF_LIMIT_EXPLORATION_BYTES));
  else if (lost != NULL && strstr(file->text, "\"ramify-exploration\"") != NULL)
    g_ptr_array_add(errors, rf_source_damage(file, (guint)(lost - file->text)));
  else
    read_json(contents, file, errors);
}

gboolean rf_contents_read(RfContents *contents, const char *name, const char *path, GBytes *bytes,
                          GPtrArray *errors) {
  *contents = (RfContents){0};
  GError *error = NULL;
  g_autoptr(RfSource) file = rf_source_decode(name, bytes, RF_LARGEST_FILE_BYTES, &error);
  if (file == NULL) {
    g_ptr_array_add(errors, error);
  } else if (file->text[strspn(file->text, " \t\n")] == '{') {
    read_whole_json(contents, file, errors);
  } else if (file->length > RF_LIMIT_FILE_BYTES && rf_dialect_if_flat(file) == NULL) {
    g_ptr_array_add(errors, rf_file_too_large(file->name, RF_LIMIT_FILE_BYTES));
  } else {
    const gboolean may_ask =
        !g_str_equal(file->ending, "vccts") && rf_dialect_if_flat(file) == NULL;
    contents->source =
        may_ask && path != NULL ? rf_source_with_inputs(file, path) : rf_source_ref(file);
    contents->properties = may_ask ? rf_workbench_questions(contents->source) : NULL;
  }
  if (contents->source == NULL)
    rf_contents_clear(contents);
  return contents->source != NULL;
}

gboolean rf_contents_read_file(RfContents *contents, const char *path, GPtrArray *errors) {
  GError *error = NULL;
  g_autoptr(GBytes) bytes = rf_read_file(path, RF_LARGEST_FILE_BYTES, &error);
  if (bytes != NULL)
    return rf_contents_read(contents, g_str_equal(path, "-") ? "<stdin>" : path, path, bytes,
                            errors);
  *contents = (RfContents){0};
  g_ptr_array_add(errors, error);
  return FALSE;
}

void rf_contents_choose_dialect(RfContents *contents, const char *name) {
  if (name == NULL || (contents->exploration != NULL &&
                       contents->exploration->model->dialect == rf_dialect_find(name)))
    return;
  g_clear_pointer(&contents->exploration, rf_exploration_unref);
  contents->source->dialect = g_intern_string(name);
  if (contents->typed != NULL)
    contents->typed->dialect = contents->source->dialect;
}

void rf_contents_choose_silent(RfContents *contents, const char *label) {
  const RfModel *saved = contents->exploration != NULL ? contents->exploration->model : NULL;
  if (label == NULL ||
      (saved != NULL && (saved->listings->len == 0 || g_str_equal(label, saved->silent))))
    return;
  g_clear_pointer(&contents->exploration, rf_exploration_unref);
  contents->source->silent = g_intern_string(label);
}

const char *rf_join_consts(const char *const *settings) {
  g_autoptr(GString) lines = g_string_new(NULL);
  for (const char *const *at = settings; at != NULL && *at != NULL; at++) {
    g_autofree char *line = g_strdelimit(g_utf8_make_valid(*at, -1), "\n\r", ' ');
    g_string_append_printf(lines, "%s%s", at > settings ? "\n" : "", *line != '\0' ? line : " ");
  }
  return lines->len > 0 ? g_intern_string(lines->str) : NULL;
}

void rf_contents_set_consts(RfContents *contents, const char *consts) {
  const char *saved = contents->source->consts;
  if (consts == NULL || consts == saved)
    return;
  g_autoptr(GString) lines = g_string_new(consts);
  if (saved != NULL)
    g_string_prepend(g_string_prepend_c(lines, '\n'), saved);
  g_clear_pointer(&contents->exploration, rf_exploration_unref);
  contents->source->consts = g_intern_string(lines->str);
  if (contents->typed != NULL)
    contents->typed->consts = contents->source->consts;
}

gboolean rf_contents_read_formulas(RfContents *contents, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = rf_read_file(path, RF_LIMIT_FILE_BYTES, error);
  g_autoptr(RfSource) source =
      bytes != NULL ? rf_source_decode(path, bytes, RF_LIMIT_FILE_BYTES, error) : NULL;
  if (source == NULL)
    return FALSE;
  if (contents->properties == NULL)
    contents->properties = rf_properties_new();
  g_ptr_array_extend_and_steal(contents->properties, g_str_equal(source->ending, "mcf")
                                                         ? rf_mcf_file_questions(source)
                                                         : rf_mu_file_questions(source));
  return TRUE;
}

char *rf_find_formulas(const char *path) {
  const char *ending = g_str_has_suffix(path, ".ccs")   ? "mu"
                       : g_str_has_suffix(path, ".aut") ? "mcf"
                                                        : NULL;
  g_autofree char *beside =
      ending != NULL ? g_strdup_printf("%.*s.%s", (int)(strrchr(path, '.') - path), path, ending)
                     : NULL;
  return beside != NULL && g_file_test(beside, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer(&beside)
                                                                       : NULL;
}

RfSetup rf_contents_setup(const RfContents *contents, RfSetup wanted) {
  RfSetup setup = contents->exploration != NULL ? contents->exploration->setup : wanted;
  setup.process = wanted.process != NULL ? wanted.process : setup.process;
  setup.semantics = wanted.semantics != NULL ? wanted.semantics : setup.semantics;
  return setup;
}

RfExploration *rf_contents_runs(const RfContents *contents, RfSetup setup) {
  RfExploration *saved = contents->exploration;
  return saved != NULL && saved->setup.process == setup.process &&
                 saved->setup.semantics == setup.semantics
             ? saved
             : NULL;
}

void rf_contents_clear(RfContents *contents) {
  g_clear_pointer(&contents->lecture, g_ptr_array_unref);
  g_clear_pointer(&contents->source, rf_source_unref);
  g_clear_pointer(&contents->typed, rf_source_unref);
  g_clear_pointer(&contents->exploration, rf_exploration_unref);
  g_clear_pointer(&contents->project, json_node_unref);
  g_clear_pointer(&contents->properties, g_ptr_array_unref);
}
