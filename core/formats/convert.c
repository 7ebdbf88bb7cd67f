#include "core/formats/convert.h"

#include "core/formats/dialects.h"
#include "core/syntax/printer.h"

enum { MOST_VERTICES = 16 };

/* Each @mark starts a comment; it may be NULL. */
static void copy_comments(GString *out, const char *mark, const char *at, const char *end) {
  for (gboolean first = TRUE;
       mark != NULL && at < end && (at = g_strstr_len(at, end - at, mark)) != NULL; first = FALSE) {
    at += strlen(mark);
    const gsize length = strcspn(at, "\n");
    g_string_append_printf(out, "%s#%.*s\n", first && out->len > 0 ? "\n" : "", (int)length, at);
    at += length;
  }
}

static GString *append_proc(GString *out, const RfModel *model, const RfProc *proc) {
  RfPrinter printer = rf_printer_for_string(model->store, out);
  rf_print_proc(&printer, proc, NULL);
  return out;
}

/* The composition that the model starts from, if it is small enough to edit by pointing. */
static const RfProc *find_system(const RfModel *model) {
  const RfProc *proc =
      model->dialect->is_ccs && rf_model_main(model) != NULL ? rf_model_main(model)->body : NULL;
  while (proc != NULL &&
         ((proc->kind == RF_PROC_CALL && proc->n_items == 0) || proc->kind == RF_PROC_RESTRICT))
    proc = proc->kind == RF_PROC_CALL ? proc->definition->body : proc->children[0];
  return proc != NULL && proc->kind == RF_PROC_JOINED && proc->n_children <= MOST_VERTICES ? proc
                                                                                           : NULL;
}

/* That one is written as a complete graph, so that its edges can be cut. */
static GString *append_body(GString *out, const RfModel *model, const RfProc *proc,
                            const RfProc *system) {
  const RfProc *inner = proc;
  while (inner->kind == RF_PROC_RESTRICT)
    inner = inner->children[0];
  if (inner != system)
    return append_proc(out, model, proc);
  if (proc != system) {
    g_string_append(append_body(out, model, proc->children[0], system),
                    proc->insulates ? " \\\\ {" : " \\ {");
    for (guint i = 0; i < proc->n_items; i++)
      g_string_append_printf(out, "%s%s", i > 0 ? ", " : "", proc->symbols[i]->name.text);
    return g_string_append_c(out, '}');
  }
  g_string_append(out, "graph {\n");
  for (guint i = 0; i < system->n_children; i++) {
    g_string_append_printf(out, "  %u: ", i + 1);
    g_string_append(append_proc(out, model, system->children[i]), ";\n");
  }
  for (guint a = 1; a < system->n_children; a++)
    for (guint b = a + 1; b <= system->n_children; b++)
      g_string_append_printf(out, "%s%u -- %u;%s", b == a + 1 ? "  " : " ", a, b,
                             b == system->n_children ? "\n" : "");
  return g_string_append_c(out, '}');
}

static GString *write_definitions(const RfModel *model) {
  const RfSource *source = rf_model_source(model);
  const RfProc *system = find_system(model);
  GString *out = g_string_new(NULL);
  const char *mark = model->dialect->comment;
  guint copied = 0;
  for (guint i = 0; i < model->definitions->len; i++) {
    const RfDefinition *definition = model->definitions->pdata[i];
    const guint start = definition->derived ? source->length : definition->name.span.start;
    copy_comments(out, mark, source->text + copied, source->text + start);
    copied = MAX(copied, start);
    g_string_append(out, definition->name.text);
    for (guint k = 0; k < definition->n_params; k++)
      g_string_append_printf(out, "%s%s", k > 0 ? ", " : "(", definition->params[k]->text);
    g_string_append(out, definition->n_params > 0 ? ") = " : " = ");
    g_string_append(append_body(out, model, definition->body, system), ";\n");
  }
  copy_comments(out, mark, source->text + copied, source->text + source->length);
  if (rf_model_main(model) != NULL && !g_hash_table_contains(model->by_name, "Main"))
    g_string_append_printf(out, "\nMain = %s;\n", rf_model_main(model)->name.text);
  return out;
}

static void declare_semantics(GString *text, const RfModel *model, const char *semantics) {
  const RfSpan at = model->semantics_at;
  g_autofree char *declaration = g_strdup_printf("semantics %s;\n", semantics);
  if (at.source != NULL)
    g_string_insert(g_string_erase(text, at.start, at.end - at.start), at.start, semantics);
  else
    g_string_prepend(text, declaration);
}

char *rf_convert(RfSource *source, const char *semantics, const char *const *processes,
                 GStrv *converted, GPtrArray *errors) {
  g_autoptr(RfModel) model = rf_model_load_legal(source, processes, errors);
  if (model == NULL)
    return NULL;
  if (processes != NULL) {
    *converted = g_new0(char *, model->asked->len + 1);
    for (guint i = 0; i < model->asked->len; i++)
      (*converted)[i] =
          g_string_free(append_proc(g_string_new(NULL), model, model->asked->pdata[i]), FALSE);
  }
  GString *text = model->dialect->is_native ? g_string_new(source->text) : write_definitions(model);
  if (semantics != NULL && !g_str_equal(semantics, RF_SEMANTICS_NAMES[model->semantics]))
    declare_semantics(text, model, semantics);
  return g_string_free(text, FALSE);
}
