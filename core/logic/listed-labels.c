/* A formula's label is taken apart as the file's are, and means those that fit it most closely. So
 * `pay` is that label if the file has it, and otherwise stands for pay(1, 2) and its like. */
#include "core/logic/listed-labels.h"

#include "core/logic/vacuity.h"
#include "core/syntax/free-label.h"

#include <glib/gi18n-lib.h>

typedef enum { UNFIT, ANY_DATA, SAME_DATA, SAME_TEXT } Fit;

/* Without a mark it is an input, as on any model; but CADP's "Reply !1" is no output of Ramify's.
 */
static Fit fit_of_part(const RfLabelPart *wanted, const RfLabelPart *part, gboolean is_own) {
  if (wanted->name != part->name ||
      ((wanted->mark != 0 || is_own) && (wanted->mark == '!') != (part->mark == '!')))
    return UNFIT;
  return wanted->data == part->data ? SAME_DATA : *wanted->data == '\0' ? ANY_DATA : UNFIT;
}

/* The parts that say more choose first, so that a looser one does not take their only fit. */
static guint turn_of(const RfLabelPart *wanted) {
  return (*wanted->data == '\0' ? 2 : 0) + (wanted->mark == 0 ? 1 : 0);
}

static Fit fit_of(const RfFreeLabel *wanted, const RfFreeLabel *label, gboolean is_own) {
  enum { N_TURNS = 4 };
  if (wanted->key == label->key || wanted->n_parts != label->n_parts)
    return wanted->key == label->key ? SAME_TEXT : UNFIT;
  g_autofree guint8 *taken = g_new0(guint8, label->n_parts);
  Fit worst = SAME_DATA;
  for (guint i = 0; i < N_TURNS * wanted->n_parts && worst != UNFIT; i++) {
    const RfLabelPart *part = &wanted->parts[i % wanted->n_parts];
    if (turn_of(part) != i / wanted->n_parts)
      continue;
    Fit best = UNFIT;
    guint chosen = 0;
    for (guint k = 0; k < label->n_parts; k++) {
      const Fit fit = taken[k] ? UNFIT : fit_of_part(part, &label->parts[k], is_own);
      chosen = fit > best ? k : chosen;
      best = MAX(best, fit);
    }
    taken[chosen] = TRUE;
    worst = MIN(worst, best);
  }
  return worst;
}

typedef struct {
  const RfFreeLabel *wanted;
  Fit best;
  GPtrArray *keys; /* of the labels that fit so well, less the hidden ones */
} Search;

static void consider(Search *search, RfStore *store, const RfListedLabel *label) {
  const RfSymbol *symbol = label->seen->symbol;
  const char *name = search->wanted->parts->name;
  if (symbol == NULL || strstr(label->text, name) == NULL)
    return;
  const RfFreeLabel *parts =
      symbol->free_label != NULL ? symbol->free_label : rf_free_label_new(store, label->text);
  const Fit fit = fit_of(search->wanted, parts, symbol->free_label == NULL);
  if (fit > search->best)
    g_ptr_array_set_size(search->keys, 0);
  search->best = MAX(search->best, fit);
  if (fit != UNFIT && fit == search->best && !symbol->hidden)
    g_ptr_array_add(search->keys, (gpointer)parts->key);
}

const RfPattern *rf_listed_pattern(const RfModel *model, const char *text, GPtrArray *warnings) {
  const RfListing *listing = model->listings->pdata[0];
  g_autoptr(GPtrArray) keys = g_ptr_array_new();
  Search search = {rf_free_label_new(model->store, text), UNFIT, keys};
  for (guint i = 0; i < listing->n_labels; i++)
    consider(&search, model->store, &listing->labels[i]);
  g_ptr_array_sort(keys, rf_compare_strings);
  RfPattern pattern = {RF_PATTERN_KEYS, keys->len,
                       .keys =
                           rf_store_copy(model->store, keys->pdata, keys->len * sizeof(gpointer))};
  if (g_str_equal(text, listing->silent) || (search.best == UNFIT && g_str_equal(text, "tau")))
    pattern = (RfPattern){RF_PATTERN_ACTIONS};
  else if (search.best == UNFIT)
    rf_warn(warnings, _("the file has no label “%s”"), text);
  else if (keys->len == 0)
    rf_warn_of_hidden(warnings, text);
  return rf_store_copy(model->store, &pattern, sizeof pattern);
}
