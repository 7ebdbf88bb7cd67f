/* From channels to symbols. pseuCo's `a`, `a!` and `a!1` never meet one another, with an index or
 * without, so each way of using a channel is a symbol of its own. Most channels are used in one
 * way, and keep their names. A plain action is an input on a symbol that nothing sends on. */
#include "core/formats/pseuco/translate.h"

/* In the order in which they have a right to the channel's name. */
typedef enum { SIGNAL, VALUED, PLAIN, N_UNINDEXED, N_WAYS = 2 * N_UNINDEXED } Way;

static const char *const SUFFIXES[N_WAYS] = {"",    "_value",    "_plain",
                                             "_at", "_at_value", "_at_plain"};

typedef struct {
  const char *name;
  RfSpan used_at[N_WAYS];
  RfSymbol *symbols[N_WAYS];
} Channel;

typedef struct {
  RfProc *proc;
  const char *channel; /* NULL for termination */
  guint way;
} Prefix;

typedef struct {
  RfProc *proc;
  const RfPc *node;
} Restriction;

void rf_pc_channels_init(RfPcTranslator *translator) {
  translator->prefixes = g_array_new(FALSE, FALSE, sizeof(Prefix));
  translator->restrictions = g_array_new(FALSE, FALSE, sizeof(Restriction));
}

void rf_pc_use_channel(RfPcTranslator *translator, RfProc *proc, const RfPcMove *move) {
  const Way way = move->action == RF_PC_PLAIN     ? PLAIN
                  : rf_pc_has_value(move->prefix) ? VALUED
                                                  : SIGNAL;
  const Prefix prefix = {proc, move->channel, way + (move->index != NULL ? N_UNINDEXED : 0)};
  proc->name.span = move->prefix->name.span;
  g_array_append_val(translator->prefixes, prefix);
}

void rf_pc_restrict_channels(RfPcTranslator *translator, RfProc *proc, const RfPc *node) {
  g_array_append_vals(translator->restrictions, &(Restriction){proc, node}, 1);
}

gboolean rf_pc_blocks(const RfPc *restriction, const char *channel) {
  for (guint i = 0; i < restriction->n_items; i++)
    if (restriction->names[i].text == channel)
      return !restriction->all_but;
  return restriction->all_but;
}

static RfSymbol *symbol_named(RfLoader *loader, const char *name, RfSpan span) {
  return rf_loader_symbol(
      loader, (RfName){rf_import_name(loader, rf_store_string(loader->store, name), FALSE), span});
}

/* @taken holds the name of every channel, and each that is made here. `tau` is an ordinary name in
 * pseuCo, but in no formula or label. */
static void name_symbols(RfLoader *loader, Channel *channel, GHashTable *taken) {
  gboolean is_free = !g_str_equal(channel->name, "tau");
  for (guint way = 0; way < N_WAYS; way++) {
    if (channel->used_at[way].source == NULL)
      continue;
    g_autoptr(GString) name = g_string_new(channel->name);
    if (!is_free) {
      g_string_append(name, SUFFIXES[way]);
      while (!g_hash_table_add(taken, (gpointer)rf_store_string(loader->store, name->str)))
        g_string_append_c(name, '_');
      rf_loader_note(loader, channel->used_at[way],
                     _("this use of “%s” is an action of its own, and is shown as “%s”"),
                     channel->name, name->str);
    }
    channel->symbols[way] = symbol_named(loader, name->str, channel->used_at[way]);
    is_free = FALSE;
  }
}

static void add_symbols(const Channel *channel, GPtrArray *symbols) {
  for (guint way = 0; channel != NULL && way < N_WAYS; way++)
    if (channel->symbols[way] != NULL)
      g_ptr_array_add(symbols, channel->symbols[way]);
}

static void fill_restriction(RfPcTranslator *translator, const Restriction *restriction,
                             const GPtrArray *channels, GHashTable *by_name) {
  RfProc *proc = restriction->proc;
  const RfPc *node = restriction->node;
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
  if (node == NULL)
    g_ptr_array_add(symbols, symbol_named(translator->loader, "e", proc->span));
  for (guint i = 0; node != NULL && i < node->n_items; i++)
    if (g_hash_table_add(listed, (gpointer)node->names[i].text) && !node->all_but)
      add_symbols(g_hash_table_lookup(by_name, node->names[i].text), symbols);
  for (guint i = 0; node != NULL && node->all_but && i < channels->len; i++)
    if (!g_hash_table_contains(listed, ((const Channel *)channels->pdata[i])->name))
      add_symbols(channels->pdata[i], symbols);
  translator->credit -= symbols->len / 4;
  if (symbols->len == 0) {
    *proc = *proc->children[0];
    return;
  }
  proc->name.text = node == NULL || node->all_but ? "*" : NULL;
  proc->n_items = symbols->len;
  proc->symbols =
      rf_store_copy(translator->loader->store, symbols->pdata, symbols->len * sizeof(gpointer));
}

void rf_pc_assign_symbols(RfPcTranslator *translator) {
  RfLoader *loader = translator->loader;
  const GArray *prefixes = translator->prefixes;
  g_autoptr(GPtrArray) channels = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < prefixes->len; i++) {
    const Prefix *prefix = &g_array_index(prefixes, Prefix, i);
    if (prefix->channel == NULL)
      continue;
    if (g_hash_table_add(taken, (gpointer)prefix->channel)) {
      g_ptr_array_add(channels, g_memdup2(&(Channel){prefix->channel}, sizeof(Channel)));
      g_hash_table_insert(by_name, (gpointer)prefix->channel, channels->pdata[channels->len - 1]);
    }
    Channel *channel = g_hash_table_lookup(by_name, prefix->channel);
    if (channel->used_at[prefix->way].source == NULL)
      channel->used_at[prefix->way] = prefix->proc->name.span;
  }
  for (guint i = 0; i < channels->len; i++)
    name_symbols(loader, channels->pdata[i], taken);
  for (guint i = 0; i < prefixes->len; i++) {
    const Prefix *prefix = &g_array_index(prefixes, Prefix, i);
    const Channel *channel = g_hash_table_lookup(by_name, prefix->channel);
    prefix->proc->symbol = channel != NULL ? channel->symbols[prefix->way]
                                           : symbol_named(loader, "e", prefix->proc->span);
    prefix->proc->name.text = prefix->proc->symbol->name.text;
  }
  /* Inner ones come first, so an empty one can take the place of its child. */
  for (guint i = 0; i < translator->restrictions->len; i++) {
    const Restriction *restriction = &g_array_index(translator->restrictions, Restriction, i);
    if (rf_pc_charge(translator, 0, 0, restriction->proc->span))
      fill_restriction(translator, restriction, channels, by_name);
  }
}
