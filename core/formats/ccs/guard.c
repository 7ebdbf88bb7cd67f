/* What must be known of a CCS process before it is built: whether it may stand in a sum, and which
 * actions it may show. */
#include "core/formats/ccs/ccs.h"

RfCcsForm rf_ccs_form(RfCcsFile *file, const RfCcs *node, guint depth) {
  RfCcsForm shape = node->kind == RF_CCS_PARALLEL   ? RF_CCS_COMPOSED
                    : node->kind == RF_CCS_RESTRICT ? RF_CCS_RESTRICTED
                                                    : RF_CCS_GUARDED;
  if (node->kind == RF_CCS_PREFIX || shape == RF_CCS_COMPOSED ||
      !rf_ccs_charge(file, 0, depth, node->span))
    return shape;
  if (node->kind == RF_CCS_CALL && node->agent->form == RF_CCS_UNSEEN) {
    /* A cycle ends here, and the model's own check then reports it. */
    node->agent->form = RF_CCS_GUARDED;
    node->agent->form = rf_ccs_form(file, node->agent->body, depth + 1);
  }
  for (guint i = 0; i < node->n_children; i++) {
    const RfCcsForm inner = rf_ccs_form(file, node->children[i], depth + 1);
    shape = MAX(shape, inner);
  }
  return node->kind == RF_CCS_CALL ? node->agent->form : shape;
}

static gsize n_words(const RfCcsFile *file) {
  return file->n_written / 32 + 1;
}

static void put(guint64 *set, guint action, guint64 directions) {
  set[action / 32] |= (action != RF_CCS_TAU ? directions : 0) << action % 32 * 2;
}

static void collect(RfCcsFile *file, const RfCcs *node, guint64 *set) {
  const gboolean operates = node->kind == RF_CCS_RESTRICT || node->kind == RF_CCS_RELABEL;
  const guint64 *known = node->kind == RF_CCS_CALL ? node->agent->free : node->free;
  g_autofree guint64 *inner = operates && known == NULL ? g_new0(guint64, n_words(file)) : NULL;
  if (node->kind == RF_CCS_PREFIX)
    put(set, node->action, node->output ? 2 : 1);
  for (guint i = 0; i < node->n_children && known == NULL; i++)
    collect(file, node->children[i], inner != NULL ? inner : set);
  const guint stride = node->kind == RF_CCS_RELABEL ? 2 : 1;
  const guint *actions = node->list.actions;
  for (guint i = 0; inner != NULL && i < node->list.n_actions; i += stride) {
    const guint old = actions[i + stride - 1];
    if (node->kind == RF_CCS_RELABEL)
      put(set, actions[i], inner[old / 32] >> old % 32 * 2 & 3);
    inner[old / 32] &= ~(G_GUINT64_CONSTANT(3) << old % 32 * 2);
  }
  known = inner != NULL ? inner : known;
  for (gsize w = 0; known != NULL && w < n_words(file); w++)
    set[w] |= known[w];
  file->work += known != NULL ? n_words(file) / 16 : 0;
}

static guint64 *set_new(RfCcsFile *file) {
  file->work += n_words(file) / 4;
  return rf_store_alloc(file->loader->store, n_words(file) * sizeof(guint64));
}

/* Sweeps go both ways, as definitions may call those above or below. */
void rf_ccs_find_free_actions(RfCcsFile *file) {
  const guint n_agents = file->relabels ? file->agents->len : 0;
  file->n_written = file->actions->len;
  g_autofree guint64 *before = g_new(guint64, n_words(file));
  for (guint i = 0;
       i < n_agents && rf_ccs_charge(file, 0, 0, ((RfCcsAgent *)file->agents->pdata[i])->name.span);
       i++)
    ((RfCcsAgent *)file->agents->pdata[i])->free = set_new(file);
  for (gboolean grown = TRUE, backwards = TRUE; grown; backwards = !backwards) {
    grown = FALSE;
    for (guint i = 0; i < n_agents; i++) {
      RfCcsAgent *agent = file->agents->pdata[backwards ? n_agents - 1 - i : i];
      if (!rf_ccs_charge(file, 1, 0, agent->name.span))
        return;
      memcpy(before, agent->free, n_words(file) * sizeof(guint64));
      collect(file, agent->body, agent->free);
      grown |= memcmp(before, agent->free, n_words(file) * sizeof(guint64)) != 0;
    }
  }
}

const guint64 *rf_ccs_free_actions(RfCcsFile *file, RfCcs *node) {
  if (node->kind == RF_CCS_CALL)
    return node->agent->free;
  if (node->free == NULL) {
    guint64 *set = set_new(file);
    collect(file, node, set);
    node->free = set;
  }
  return node->free;
}
