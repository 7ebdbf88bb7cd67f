/* From a sum to its control state: a canonical text, in which private symbols are numbered
 * placeholders.
 *
 * The summands are printed canonically and sorted, and the text is the least over the numberings of
 * the renamable symbols (symbols.h). As in graph canonisation, an invariant cuts down the
 * numberings to try: symbols are first sorted by their *role*, the text with that one alone marked.
 * Symbols of one role that can be exchanged freely form a class, and need no trying. The rest are
 * tried in every order, and the orders that tie for the least text are the control state's
 * variants.
 *
 * Where values are lifted, a sum that has no renamable symbol is known by its skeletons instead.
 *
 * Invariant: two sums have one control state just if they differ only by renaming renamable
 * symbols, or in their lifted values. Exchanging the placeholders of a class, or taking a variant,
 * leaves the text as it is; canon.c relies on that. */
#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/explore/terms/controls.h"
#include "core/semantics/census.h"

typedef struct {
  const RfSymbol *symbol;
  gboolean insulation; /* the placeholder holds the symbol's insulation, not its scope */
  guint scope;
  char *role; /* of a renamable symbol: the term's text with it alone marked */
} Placeholder;

typedef struct {
  RfControls *controls;
  const RfSum *sum;
  GHashTable *names;    /* RfSymbol -> what is printed for it */
  GString *named;       /* the private symbols that keep their names */
  GArray *placeholders; /* Placeholder: the named ones, then the renamable */
  guint n_named;
  GArray *anchored; /* RfBinding */
  guint *classes;
  GArray *orders;  /* guint: those of the placeholders that give the least text */
  gboolean lifted; /* its text is that of its skeletons */
} Naming;

typedef struct {
  char *text;
  const RfOffer *offer;
  const RfSkeleton *skeleton; /* if it is lifted */
} Summand;

static void summand_clear(gpointer summand) {
  g_free(((Summand *)summand)->text);
}

static gint compare_summands(gconstpointer left, gconstpointer right) {
  return strcmp(((const Summand *)left)->text, ((const Summand *)right)->text);
}

static Summand summand_of(const Naming *naming, const RfOffer *offer) {
  if (naming->lifted) {
    const RfSkeleton *skeleton =
        rf_skeletons_site(naming->controls->skeletons, offer->prefix)->skeleton;
    return (Summand){g_strdup(skeleton->text), offer, skeleton};
  }
  RfPrinter printer = rf_printer_for_string(naming->controls->model->store, g_string_new(NULL));
  printer.canonical = TRUE;
  printer.renamed = naming->names;
  rf_print_proc(&printer, offer->prefix, offer->env);
  return (Summand){g_string_free(printer.sink, FALSE), offer};
}

static GArray *sorted_summands(const Naming *naming) {
  GArray *summands = g_array_sized_new(FALSE, FALSE, sizeof(Summand), naming->sum->n_offers);
  g_array_set_clear_func(summands, summand_clear);
  for (guint i = 0; i < naming->sum->n_offers; i++) {
    const Summand summand = summand_of(naming, &naming->sum->offers[i]);
    g_array_append_val(summands, summand);
  }
  g_array_sort(summands, compare_summands);
  return summands;
}

static char *text_of(const Naming *naming) {
  g_autoptr(GArray) summands = sorted_summands(naming);
  GString *text =
      g_string_append(g_string_new(naming->named->str), naming->sum->has_idle ? "*" : "");
  for (guint i = 0; i < summands->len; i++)
    g_string_append(g_string_append_c(text, '\n'), g_array_index(summands, Summand, i).text);
  return g_string_free(text, FALSE);
}

static Placeholder *placeholder_at(const Naming *naming, guint index) {
  return &g_array_index(naming->placeholders, Placeholder, index);
}

/* Placeholder i is to hold the symbol @order[i]. */
static void name_in_order(const Naming *naming, const guint *order) {
  for (guint i = naming->n_named; i < naming->placeholders->len; i++) {
    char name[sizeof "#4294967295"];
    g_snprintf(name, sizeof name, "#%u", i);
    g_hash_table_insert(naming->names, (gpointer)placeholder_at(naming, order[i])->symbol,
                        (gpointer)rf_store_string(naming->controls->store, name));
  }
}

static char *text_in_order(const Naming *naming, const guint *order) {
  name_in_order(naming, order);
  return text_of(naming);
}

static void find_placeholders(Naming *naming, const RfPrivacy *privacy) {
  g_autoptr(GArray) used = g_array_new(FALSE, FALSE, sizeof(RfUsedSymbol));
  if (privacy != NULL)
    rf_symbol_use_find(naming->controls->use, naming->sum, used);
  for (guint i = 0; i < used->len; i++) {
    const RfSymbol *symbol = g_array_index(used, RfUsedSymbol, i).symbol;
    const RfBinding binding = rf_privacy_binding(privacy, symbol);
    const Placeholder placeholders[] = {{symbol, FALSE, binding.scope},
                                        {symbol, TRUE, binding.insulation}};
    const gboolean anchored =
        binding.scope != RF_PUBLIC && rf_symbol_is_anchored(naming->controls->use, symbol);
    const gboolean named =
        anchored || binding.insulation != 0 || g_array_index(used, RfUsedSymbol, i).named;
    if (anchored)
      g_array_append_vals(naming->anchored, &(RfBinding){symbol->index, RF_ANCHORED_SCOPE, 0}, 1);
    for (int k = 0; k < 2; k++) {
      if (placeholders[k].scope != 0 && named)
        g_string_append_printf(naming->named, "%u%c", symbol->index, k == 0 ? ' ' : '~');
      if (placeholders[k].scope == 0 || anchored)
        continue;
      g_array_insert_val(naming->placeholders, named ? naming->n_named : naming->placeholders->len,
                         placeholders[k]);
      if (named)
        naming->n_named++;
    }
  }
}

static gint compare_roles(gconstpointer left, gconstpointer right, gpointer unused) {
  return strcmp(((const Placeholder *)left)->role, ((const Placeholder *)right)->role);
}

static void sort_by_role(Naming *naming) {
  const guint n = naming->placeholders->len;
  for (guint i = naming->n_named; i < n; i++)
    g_hash_table_insert(naming->names, (gpointer)placeholder_at(naming, i)->symbol, (gpointer) "#");
  for (guint i = naming->n_named; i < n; i++) {
    g_hash_table_insert(naming->names, (gpointer)placeholder_at(naming, i)->symbol,
                        (gpointer) "#!");
    placeholder_at(naming, i)->role = text_of(naming);
    g_hash_table_insert(naming->names, (gpointer)placeholder_at(naming, i)->symbol, (gpointer) "#");
  }
  g_qsort_with_data(placeholder_at(naming, naming->n_named), (gint)(n - naming->n_named),
                    sizeof(Placeholder), compare_roles, NULL);
}

static void swap(guint *order, guint a, guint b) {
  const guint kept = order[a];
  order[a] = order[b];
  order[b] = kept;
}

/* Placeholders with one role that can be exchanged in every way form a class. For the others of one
 * role, @ends gives where their run ends; returns how many orders those have. */
static guint64 find_classes(Naming *naming, guint *order, guint *ends) {
  const guint n = naming->placeholders->len;
  g_autofree char *text = text_in_order(naming, order);
  guint64 n_orders = 1;
  for (guint first = naming->n_named, end = first; first < n; first = end) {
    gboolean symmetric = TRUE;
    for (end = first + 1; end < n && compare_roles(placeholder_at(naming, first),
                                                   placeholder_at(naming, end), NULL) == 0;
         end++) {
      swap(order, first, end);
      g_autofree char *swapped = symmetric ? text_in_order(naming, order) : NULL;
      swap(order, first, end);
      symmetric = g_strcmp0(text, swapped) == 0;
    }
    for (guint i = first; i < end; i++) {
      naming->classes[i] = symmetric ? first : i;
      ends[i] = symmetric ? i + 1 : end;
      n_orders = MIN(n_orders * (ends[i] - i), RF_LIMIT_SYMBOL_ORDERS + 1);
    }
  }
  return n_orders;
}

static void try_orders(Naming *naming, guint *order, const guint *ends, guint from, char **least) {
  while (from < naming->placeholders->len && ends[from] <= from + 1)
    from++;
  for (guint i = from; from < naming->placeholders->len && i < ends[from]; i++) {
    swap(order, from, i);
    try_orders(naming, order, ends, from + 1, least);
    swap(order, from, i);
  }
  if (from < naming->placeholders->len)
    return;
  char *text = text_in_order(naming, order);
  const int comparison = *least == NULL ? -1 : strcmp(text, *least);
  if (comparison < 0)
    g_array_set_size(naming->orders, 0);
  if (comparison <= 0)
    g_array_append_vals(naming->orders, order, naming->placeholders->len);
  if (comparison < 0) {
    g_free(*least);
    *least = text;
  } else {
    g_free(text);
  }
}

static char *least_text(Naming *naming, GError **error) {
  const guint n = naming->placeholders->len;
  g_autofree guint *order = g_new0(guint, n + 1);
  g_autofree guint *ends = g_new0(guint, n + 1);
  char *least = NULL;
  for (guint i = 0; i < n; i++)
    order[i] = naming->classes[i] = i;
  if (n > naming->n_named + 1) {
    sort_by_role(naming);
    if (find_classes(naming, order, ends) > RF_LIMIT_SYMBOL_ORDERS)
      return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, naming->sum->offers->prefix->span,
                                         _("the private symbols of this term can be ordered in "
                                           "more than the limit of %d ways"),
                                         RF_LIMIT_SYMBOL_ORDERS));
  }
  try_orders(naming, order, ends, 0, &least);
  return least;
}

static RfPrivacy *privacy_of(const Naming *naming, const guint *order) {
  g_autoptr(GArray) bindings = g_array_copy(naming->anchored);
  for (guint i = 0; i < naming->placeholders->len; i++) {
    const Placeholder *placeholder = placeholder_at(naming, order[i]);
    if (!placeholder->insulation || i == 0 ||
        placeholder_at(naming, i - 1)->symbol != placeholder->symbol)
      g_array_append_vals(bindings, &(RfBinding){placeholder->symbol->index, RF_PUBLIC, 0}, 1);
    RfBinding *binding = &g_array_index(bindings, RfBinding, bindings->len - 1);
    if (placeholder->insulation)
      binding->insulation = i + 1;
    else
      binding->scope = i + 1;
  }
  return rf_privacy_new((const RfBinding *)(gconstpointer)bindings->data, bindings->len);
}

/* A placeholder may hold any symbol, so all placeholders share the last bit. */
static guint64 channel_bit(const RfControlPort *port) {
  const guint last = RF_WORD_BITS - 1;
  return rf_bit_mask(port->placeholder != RF_NONE ? last
                                                  : port->offer->prefix->symbol->index % last);
}

static void connect_port(RfControl *control, RfControlPort *port) {
  const RfProc *prefix = port->offer->prefix;
  control->has_tau |= prefix->kind == RF_PROC_TAU || prefix->symbol->hidden;
  if (prefix->kind == RF_PROC_TAU)
    return;
  const RfBinding binding = rf_privacy_binding(control->privacy, prefix->symbol);
  if (binding.scope == RF_PUBLIC || binding.scope == RF_ANCHORED_SCOPE)
    port->channel = 2 * prefix->symbol->index + (binding.scope != RF_PUBLIC);
  else
    port->placeholder = binding.scope - 1;
  port->insulation = binding.insulation - 1;
  port->broadcasts = prefix->symbol->is_broadcast;
  if (prefix->kind == RF_PROC_INPUT)
    control->inputs |= channel_bit(port);
  else if (port->broadcasts)
    control->broadcasts = TRUE;
  else
    control->outputs |= channel_bit(port);
}

static void add_ports(RfControl *control, const Naming *naming) {
  g_autoptr(GArray) summands = sorted_summands(naming);
  RfStore *store = naming->controls->store;
  RfControlPort *ports = rf_store_alloc(store, summands->len * sizeof(RfControlPort));
  for (guint i = 0; i < summands->len; i++) {
    const RfSkeleton *skeleton = g_array_index(summands, Summand, i).skeleton;
    const RfOffer *offer =
        skeleton != NULL
            ? rf_store_copy(store, &(RfOffer){.prefix = skeleton->prefix}, sizeof(RfOffer))
            : g_array_index(summands, Summand, i).offer;
    RfControlPort *port = rf_offer_is_mark(offer) ? &ports[summands->len - ++control->n_marks]
                                                  : &ports[control->n_ports++];
    *port =
        (RfControlPort){offer,
                        RF_NONE,
                        RF_NONE,
                        RF_NONE,
                        .prefix_kind = offer->prefix->kind,
                        .binds = offer->prefix->kind == RF_PROC_INPUT && offer->prefix->n_items > 0,
                        .first_hole = control->n_holes,
                        .skeleton = skeleton};
    control->n_holes += rf_port_n_holes(port);
    if (!rf_offer_is_mark(offer))
      connect_port(control, port);
    else if (skeleton == NULL)
      port->arguments = rf_constant_arguments(naming->controls->model->store,
                                              offer->prefix->definition, offer->env);
  }
  control->ports = ports;
  control->marks = ports + control->n_ports;
  control->is_lifted = naming->lifted;
}

static const RfControl *control_new(const Naming *naming) {
  RfControls *controls = naming->controls;
  const guint n = naming->placeholders->len;
  const guint *order = (const guint *)(gconstpointer)naming->orders->data;
  g_autofree guint *position = g_new0(guint, n + 1);
  guint *variants = rf_store_alloc(controls->store, naming->orders->len * sizeof(guint));
  for (guint i = 0; i < n; i++)
    position[order[i]] = i;
  for (guint i = 0; i < naming->orders->len; i++)
    variants[i] = position[order[i]];
  RfControl *control = rf_store_new0(controls->store, RfControl);
  *control = (RfControl){.id = (guint)controls->all.length,
                         .member = (guint)controls->all.length,
                         .n_local_moves = RF_NONE,
                         .has_idle = naming->sum->has_idle,
                         .n_placeholders = n,
                         .placeholder_classes =
                             rf_store_copy(controls->store, naming->classes, n * sizeof(guint)),
                         .n_variants = n > 0 ? naming->orders->len / n : 1,
                         .variants = variants,
                         .privacy = privacy_of(naming, order)};
  name_in_order(naming, order);
  add_ports(control, naming);
  controls->has_tau |= control->has_tau;
  if (controls->component_of != NULL)
    control->component = controls->component_of(controls, control);
  *rf_vector_add(&controls->all) = control;
  return control;
}

static void placeholder_clear(gpointer placeholder) {
  g_free(((Placeholder *)placeholder)->role);
}

/* Each exchange within a class, in each of the least orders, gives @text again. */
static void check_symmetries(const Naming *naming, const char *text) {
  const guint n = naming->placeholders->len;
  for (guint start = 0; start < naming->orders->len; start += n) {
    guint *order = &g_array_index(naming->orders, guint, start);
    for (guint i = 0; i < n; i++) {
      if (naming->classes[i] == i && i > 0)
        continue;
      swap(order, naming->classes[i], i);
      g_autofree char *swapped = text_in_order(naming, order);
      swap(order, naming->classes[i], i);
      g_assert(strcmp(swapped, text) == 0);
    }
  }
}

const RfControl *rf_controls_classify(RfControls *controls, const RfSum *sum,
                                      const RfPrivacy *privacy, RfNumbers *scopes, GError **error) {
  g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
  g_autoptr(GString) named = g_string_new(NULL);
  g_autoptr(GArray) placeholders = g_array_new(FALSE, FALSE, sizeof(Placeholder));
  g_autoptr(GArray) anchored = g_array_new(FALSE, FALSE, sizeof(RfBinding));
  g_autoptr(GArray) orders = g_array_new(FALSE, FALSE, sizeof(guint));
  Naming naming = {controls, sum, names, named, placeholders, 0, anchored, NULL, orders};
  g_array_set_clear_func(placeholders, placeholder_clear);
  find_placeholders(&naming, privacy);
  naming.lifted = controls->lifts && placeholders->len == naming.n_named;
  for (guint i = 0; i < sum->n_offers && naming.lifted; i++)
    naming.lifted = rf_skeletons_site(controls->skeletons, sum->offers[i].prefix)->skeleton != NULL;
  /* Without placeholders, a sum and its private symbols decide the control state, and printing can
   * be spared. */
  const RfControl **memo = NULL;
  if (placeholders->len == 0) {
    const gconstpointer key[] = {sum, rf_store_string(controls->store, named->str)};
    memo = rf_store_memo(controls->store, key, sizeof key, sizeof(gpointer));
    if (*memo != NULL)
      return *memo;
  }
  G_GNUC_UNUSED g_autofree guint *classes = naming.classes = g_new0(guint, placeholders->len + 1);
  g_autofree char *text = least_text(&naming, error);
  if (text == NULL)
    return NULL;
  const RfControl *control = g_hash_table_lookup(controls->by_key, text);
  if (control == NULL) {
    if (RF_CHECK_INVARIANTS)
      check_symmetries(&naming, text);
    control = control_new(&naming);
    g_hash_table_insert(controls->by_key, rf_store_copy(controls->store, text, strlen(text) + 1),
                        (gpointer)control);
  }
  for (guint i = 0; i < placeholders->len; i++)
    *rf_vector_add(scopes) = placeholder_at(&naming, g_array_index(orders, guint, i))->scope;
  if (memo != NULL)
    *memo = control;
  return control;
}
