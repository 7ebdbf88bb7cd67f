/* A restricted symbol that is never sent, or never received, blocks whoever waits on it. That is
 * seldom meant, and most often a slip in its spelling somewhere else. */
#include "core/base/limits.h"
#include "core/syntax/reading/loader.h"

enum { SENT = 1, RECEIVED = 2, RESTRICTED = 4 };

typedef struct {
  guint uses;
  RfSpan first; /* a prefix on it */
} Use;

static void record(Use *use, guint how, RfSpan span) {
  if ((use->uses & ~(guint)RESTRICTED) == 0)
    use->first = span;
  use->uses |= how;
}

/* The symbols that do what @use lacks, and lack what it does. */
static GPtrArray *partners_for(const RfModel *model, const Use *uses, const Use *use) {
  GPtrArray *names = g_ptr_array_new();
  for (guint i = 0; i < model->symbols->len; i++) {
    const guint other = uses[i].uses & (SENT | RECEIVED);
    if (other != 0 && (other & use->uses) == 0)
      g_ptr_array_add(names, (gpointer)((const RfSymbol *)model->symbols->pdata[i])->name.text);
  }
  return names;
}

void rf_note_one_sided_symbols(RfLoader *loader) {
  RfModel *model = loader->model;
  g_autofree Use *uses = g_new0(Use, model->symbols->len + 1);
  for (guint i = 0; i < loader->uses->len; i++) {
    const RfProc *proc = loader->uses->pdata[i];
    if (proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT)
      record(&uses[proc->symbol->index], proc->kind == RF_PROC_INPUT ? RECEIVED : SENT, proc->span);
    for (guint k = 0;
         proc->kind == RF_PROC_RESTRICT && proc->name.text == NULL && k < proc->n_items; k++)
      record(&uses[proc->symbols[k]->index], RESTRICTED, proc->span);
  }
  for (guint i = 0; i < model->symbols->len && model->notes->len < RF_LIMIT_ERRORS; i++) {
    const char *name = ((const RfSymbol *)model->symbols->pdata[i])->name.text;
    /* A broadcast needs no hearer. */
    if ((uses[i].uses != (RESTRICTED | SENT) ||
         ((const RfSymbol *)model->symbols->pdata[i])->is_broadcast) &&
        uses[i].uses != (RESTRICTED | RECEIVED))
      continue;
    g_autoptr(GPtrArray) partners = partners_for(model, uses, &uses[i]);
    GError *note = rf_error_new(
        RF_ERROR_INPUT, uses[i].first,
        uses[i].uses & SENT
            ? _("“%s” is restricted and only ever sent, so no reaction can use it")
            : _("“%s” is restricted and only ever received, so no reaction can use it"),
        name);
    g_ptr_array_add(model->notes, rf_error_suggest(note, name, partners));
  }
}
