#include "ui/document/statements.h"

#include "core/base/files.h"
#include "core/base/limits.h"

gboolean rf_next_command(RfCommandText *command) {
  RfLexeme word = rf_ccs_scan(command->end);
  while (*word.start == ';')
    word = rf_ccs_scan(word.end);
  for (command->first = word; word.kind != RF_CCS_END && *word.start != ';';
       word = rf_ccs_scan(word.end))
    command->end = word.end;
  return command->first.kind != RF_CCS_END;
}

char *rf_text_between(const char *start, const char *end) {
  GString *text = g_string_new(NULL);
  for (RfLexeme word = rf_ccs_scan(start); word.end <= end && word.kind != RF_CCS_END;
       word = rf_ccs_scan(start)) {
    if (word.start > start && text->len > 0)
      g_string_append_c(text, ' ');
    g_string_append_len(text, word.start, word.end - word.start);
    start = word.end;
  }
  return g_string_free(text, FALSE);
}

typedef struct {
  GString *text;
  guint n_lines; /* that it has ended */
  GArray *origins;
  GPtrArray *open; /* the paths being taken in */
  guint n_files;
} Joiner;

/* The file that @command takes in, as it is written; or NULL. */
static char *input_name(RfCommandText command) {
  const RfLexeme name = rf_ccs_scan(command.first.end);
  if (command.first.end - command.first.start != (gssize)strlen("input") ||
      !g_str_has_prefix(command.first.start, "input"))
    return NULL;
  const RfLexeme quoted = *name.start == '(' ? rf_ccs_scan(name.end) : name;
  return *quoted.start == '"' && quoted.end - quoted.start > 2
             ? g_strndup(quoted.start + 1, (gsize)(quoted.end - quoted.start - 2))
             : NULL;
}

static RfSource *read_input(Joiner *joiner, const char *path) {
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR) || ++joiner->n_files > RF_LIMIT_INPUT_FILES ||
      joiner->text->len > RF_LIMIT_FILE_BYTES ||
      g_ptr_array_find_with_equal_func(joiner->open, path, (GEqualFunc)rf_same_file, NULL))
    return NULL;
  g_autoptr(GBytes) bytes = rf_read_file(path, RF_LIMIT_FILE_BYTES, NULL);
  return bytes != NULL ? rf_source_decode(path, bytes, RF_LIMIT_FILE_BYTES, NULL) : NULL;
}

/* On a new line, but in the columns that it had. */
static void append_piece(Joiner *joiner, const RfSource *source, const char *start,
                         const char *end) {
  const char *name = NULL;
  const RfPosition at = rf_source_position(source, (guint)(start - source->text), &name);
  g_array_append_vals(joiner->origins,
                      &(RfOrigin){joiner->n_lines + 1, g_intern_string(name), at.line}, 1);
  g_string_append_printf(joiner->text, "%*s%.*s\n", (int)at.column - 1, "", (int)(end - start),
                         start);
  joiner->n_lines +=
      rf_source_position(source, (guint)(end - source->text), &name).line - at.line + 1;
}

static void append_source(Joiner *joiner, const RfSource *source, const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  const char *copied = source->text;
  g_ptr_array_add(joiner->open, (gpointer)path);
  for (RfCommandText command = {.end = source->text}; rf_next_command(&command);) {
    g_autofree char *name = input_name(command);
    g_autofree char *beside = name == NULL || g_path_is_absolute(name) || g_str_equal(folder, ".")
                                  ? g_strdup(name)
                                  : g_build_filename(folder, name, NULL);
    g_autoptr(RfSource) input = beside != NULL ? read_input(joiner, beside) : NULL;
    if (input == NULL)
      continue;
    append_piece(joiner, source, copied, command.first.start);
    append_source(joiner, input, beside);
    copied = command.end;
  }
  append_piece(joiner, source, copied, source->text + source->length);
  g_ptr_array_remove_index(joiner->open, joiner->open->len - 1);
}

RfSource *rf_source_with_inputs(RfSource *source, const char *path) {
  if (g_str_equal(source->ending, "vccts") || source->length > RF_LIMIT_FILE_BYTES ||
      !g_regex_match_simple("\\binput[\\s(]*\"", source->text, 0, 0))
    return rf_source_ref(source);
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GArray) origins = g_array_new(FALSE, FALSE, sizeof(RfOrigin));
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  append_source(&(Joiner){text, 0, origins, open}, source, path);
  if (origins->len == 1)
    return rf_source_ref(source);
  RfSource *joined = rf_source_new_like(source, text->str, text->len);
  joined->written = rf_source_ref(source);
  joined->origins = g_steal_pointer(&origins);
  return joined;
}
