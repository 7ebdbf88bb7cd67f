#include "core/logic/vacuity.h"

#include "core/base/limits.h"
#include "core/explore/space.h"

#include <glib/gi18n-lib.h>

/* Each looks through the whole text. */
enum { MOST_TRACED_SYMBOLS = 100 };

/* By symbol. The last says that its public uses are known. */
enum { RECEIVED = 1, SENT = 2, RESTRICTED = 4, RECEIVED_OPENLY = 8, SENT_OPENLY = 16, TRACED = 32 };

struct RfRepertoire {
  const RfModel *model;
  GPtrArray *warnings;
  guint8 *uses;
  gboolean has_idle;
  guint n_traced;
  const RfSymbol *traced; /* in the walk under way */
};

void rf_warn(GPtrArray *warnings, const char *format, ...) {
  if (warnings == NULL || warnings->len >= RF_LIMIT_ERRORS)
    return;
  va_list args;
  va_start(args, format);
  g_autofree char *text = g_strdup_vprintf(format, args);
  va_end(args);
  if (!g_ptr_array_find_with_equal_func(warnings, text, g_str_equal, NULL))
    g_ptr_array_add(warnings, g_steal_pointer(&text));
}

void rf_warn_of_hidden(GPtrArray *warnings, const char *name) {
  rf_warn(warnings, _("“%s” is hidden, so it is never an action or a barb"), name);
}

static void note_prefix(RfRepertoire *repertoire, const RfProc *proc, const RfSymbol *traced) {
  if (proc->kind != RF_PROC_INPUT && proc->kind != RF_PROC_OUTPUT)
    return;
  const gboolean sent = proc->kind == RF_PROC_OUTPUT;
  repertoire->uses[proc->symbol->index] |= proc->symbol != traced ? (sent ? SENT : RECEIVED)
                                           : sent                 ? SENT_OPENLY
                                                                  : RECEIVED_OPENLY;
}

/* Returns whether @proc restricts @traced. */
static gboolean note_restriction(RfRepertoire *repertoire, const RfProc *proc,
                                 const RfSymbol *traced) {
  gboolean found = FALSE;
  for (guint i = 0; proc->kind == RF_PROC_RESTRICT && !proc->insulates && i < proc->n_items; i++) {
    repertoire->uses[proc->symbols[i]->index] |= RESTRICTED;
    found |= proc->symbols[i] == traced;
  }
  return found;
}

static gboolean note_proc(const RfProc *proc, gpointer data) {
  RfRepertoire *repertoire = data;
  if (note_restriction(repertoire, proc, repertoire->traced))
    return FALSE;
  note_prefix(repertoire, proc, repertoire->traced);
  repertoire->has_idle |= proc->kind == RF_PROC_IDLE;
  for (guint i = 0; proc->kind == RF_PROC_LISTED && i < proc->listing->n_labels; i++)
    note_prefix(repertoire, proc->listing->labels[i].seen, repertoire->traced);
  return TRUE;
}

/* Through all that can be reached without passing a restriction of @traced, which may be NULL. */
static void walk(RfRepertoire *repertoire, const RfSymbol *traced) {
  repertoire->traced = traced;
  rf_model_visit(repertoire->model, note_proc, repertoire);
}

RfRepertoire *rf_repertoire_new(const RfModel *model, GPtrArray *warnings) {
  RfRepertoire *repertoire = g_new(RfRepertoire, 1);
  *repertoire = (RfRepertoire){model, warnings, g_new0(guint8, model->symbols->len + 1)};
  if (warnings != NULL)
    walk(repertoire, NULL);
  return repertoire;
}

void rf_repertoire_free(RfRepertoire *repertoire) {
  g_free(repertoire->uses);
  g_free(repertoire);
}

static gboolean is_always_private(RfRepertoire *repertoire, const RfAction *action) {
  guint8 *uses = &repertoire->uses[action->symbol->index];
  if ((*uses & (RESTRICTED | TRACED)) == RESTRICTED &&
      repertoire->n_traced++ < MOST_TRACED_SYMBOLS) {
    walk(repertoire, action->symbol);
    *uses |= TRACED;
  }
  return (*uses & TRACED) && !(*uses & (action->output ? SENT_OPENLY : RECEIVED_OPENLY));
}

static void check_action(RfRepertoire *repertoire, const RfAction *action) {
  GPtrArray *warnings = repertoire->warnings;
  const char *name = action->symbol->name.text;
  const guint8 uses = repertoire->uses[action->symbol->index];
  if (action->symbol->hidden)
    rf_warn_of_hidden(warnings, name);
  else if (action->symbol->is_broadcast)
    rf_warn(warnings, _("“%s” is for broadcasts, so it is never an action or a barb"), name);
  else if (!(uses & (action->output ? SENT : RECEIVED)))
    rf_warn(warnings,
            action->output  ? _("the process has no output on “%s”")
            : (uses & SENT) ? _("the process has no input on “%s”; an output is written '%s")
                            : _("the process has no input on “%s”"),
            name, name);
  else if (is_always_private(repertoire, action))
    rf_warn(warnings, _("“%s” is restricted, so it is never an action or a barb"), name);
  else if (action->output && action->value != NULL && !rf_symbol_has_value(action->symbol))
    rf_warn(warnings, _("“%s” carries no value, so no action on it has one"), name);
}

void rf_repertoire_check(RfRepertoire *repertoire, const RfAction *actions, guint n_actions,
                         gboolean is_barb) {
  g_autoptr(GHashTable) codes = g_hash_table_new(NULL, NULL);
  for (const RfAction *action = actions; action < actions + n_actions; action++) {
    if (repertoire->warnings == NULL || action->symbol == NULL)
      continue;
    check_action(repertoire, action);
    if (!g_hash_table_add(codes, GUINT_TO_POINTER(rf_barb_code(action->symbol, action->output))))
      rf_warn(repertoire->warnings,
              is_barb          ? _("a barb is a set, so “%s” counts only once in it")
              : action->output ? _("no step has two outputs on “%s”")
                               : _("no step has two inputs on “%s”"),
              action->symbol->name.text);
  }
}

void rf_repertoire_check_idle(RfRepertoire *repertoire) {
  if (!repertoire->has_idle)
    rf_warn(repertoire->warnings, "%s",
            _("the process has no “*”, so it is never idle; one that has ended is a deadlock"));
}
