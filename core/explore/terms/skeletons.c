/* A skeleton is made by copying a prefix, with a variable for each hole. The canonical printer
 * prints all variables that it does not see bound alike, so the copy's text is the skeleton's. */
#include "core/explore/terms/skeletons.h"

#include "core/explore/terms/cell-bytes.h"
#include "core/syntax/printer.h"

struct RfSkeletons {
  RfStore *store;
  GHashTable *sites;   /* RfProc -> RfSite, and RfExpr -> RfFormSite */
  GHashTable *by_text; /* -> RfSkeleton */
};

/* What has been copied so far. */
typedef struct {
  GPtrArray *exprs; /* by hole: the closed RfExpr, */
  GPtrArray *holes; /* and its RfVariable */
  GArray *runs;     /* RfRuns */
} Holes;

typedef struct Copier Copier;
struct Copier {
  RfStore *store;
  /* @parameter is the one that it is passed as, or NULL. */
  const RfExpr *(*replace)(Copier *copier, const RfExpr *closed, const RfVariable *parameter);
  const RfEnv *bound; /* the variables that the term itself binds, as a printer wants them */
  Holes *holes;       /* when cutting them; then sums are sorted */
  gboolean has_graph;
  const RfSkeleton *skeleton; /* when filling them, */
  const RfCell *cells;        /* with these */
};

static RfProc *copy_proc(Copier *copier, const RfProc *proc);

static Holes holes_new(void) {
  return (Holes){g_ptr_array_new(), g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(RfRuns))};
}

static void holes_clear(Holes *holes) {
  g_ptr_array_unref(holes->exprs);
  g_ptr_array_unref(holes->holes);
  g_array_unref(holes->runs);
}

void rf_runs_append(GArray *out, const RfRuns *runs, guint n_runs, guint first) {
  for (guint i = 0; i < n_runs; i++) {
    RfRuns moved = runs[i];
    moved.first += first;
    g_array_append_val(out, moved);
  }
}

static gboolean is_unbound(const RfVariable *variable, gconstpointer bound) {
  return !rf_env_binds(bound, variable);
}

static const RfExpr *copy_open(Copier *copier, const RfExpr *expr);

static const RfExpr **copy_exprs(Copier *copier, const RfExpr *const *exprs, guint n_exprs,
                                 const RfVariable *const *parameters) {
  const RfExpr **copies = rf_store_alloc(copier->store, n_exprs * sizeof(gpointer));
  for (guint i = 0; i < n_exprs; i++)
    copies[i] =
        exprs[i]->kind != RF_EXPR_RANGE && rf_expr_all_free(exprs[i], is_unbound, copier->bound)
            ? copier->replace(copier, exprs[i], parameters != NULL ? parameters[i] : NULL)
            : copy_open(copier, exprs[i]);
  return copies;
}

static const RfExpr *copy_open(Copier *copier, const RfExpr *expr) {
  const RfEnv *outer = copier->bound;
  G_GNUC_UNUSED g_autofree RfEnv *links =
      expr->kind == RF_EXPR_COMPREHENSION
          ? rf_clauses_bind(expr->clauses, expr->n_args - 1, &copier->bound)
          : NULL;
  RfExpr *open = rf_store_copy(copier->store, expr, sizeof(RfExpr));
  open->args = copy_exprs(copier, open->args, open->n_args, NULL);
  copier->bound = outer;
  return open;
}

static char *text_of(const Copier *copier, const RfProc *copy) {
  RfPrinter printer = rf_printer_for_string(copier->store, g_string_new(NULL));
  printer.canonical = TRUE;
  printer.bound = copier->bound;
  rf_print_proc(&printer, copy, NULL);
  return g_string_free(printer.sink, FALSE);
}

typedef struct {
  RfProc *copy;
  char *text;
  Holes holes;
} Summand;

static void summand_clear(gpointer summand) {
  g_free(((Summand *)summand)->text);
  holes_clear(&((Summand *)summand)->holes);
}

static gint compare_summands(gconstpointer left, gconstpointer right) {
  return strcmp(((const Summand *)left)->text, ((const Summand *)right)->text);
}

static void copy_summands(Copier *copier, const RfProc *proc, GArray *summands) {
  for (guint i = 0; proc->kind == RF_PROC_SUM && i < proc->n_children; i++)
    copy_summands(copier, proc->children[i], summands);
  if (proc->kind == RF_PROC_SUM)
    return;
  Summand summand = {.holes = holes_new()};
  Holes *outer = copier->holes;
  copier->holes = &summand.holes;
  summand.copy = copy_proc(copier, proc);
  copier->holes = outer;
  summand.text = !copier->has_graph ? text_of(copier, summand.copy) : g_strdup("");
  g_array_append_val(summands, summand);
}

/* Flat, and in the order of the summands' skeletons. */
static void sort_sum(Copier *copier, const RfProc *sum, RfProc *copy) {
  g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(Summand));
  g_array_set_clear_func(array, summand_clear);
  copy_summands(copier, sum, array);
  g_array_sort(array, compare_summands);
  const Summand *summands = &g_array_index(array, Summand, 0);
  copy->n_children = array->len;
  copy->children = rf_store_alloc(copier->store, array->len * sizeof(gpointer));
  Holes *all = copier->holes;
  for (guint i = 0, count = 1; i < array->len; i++, count++) {
    const Holes *own = &summands[i].holes;
    const guint width = own->holes->len;
    copy->children[i] = summands[i].copy;
    rf_runs_append(all->runs, (const RfRuns *)(gconstpointer)own->runs->data, own->runs->len,
                   all->holes->len);
    g_ptr_array_extend(all->exprs, own->exprs, NULL, NULL);
    g_ptr_array_extend(all->holes, own->holes, NULL, NULL);
    if (i + 1 < array->len && compare_summands(&summands[i], &summands[i + 1]) == 0)
      continue;
    if (width > 0 && count > 1 && !copier->has_graph)
      rf_runs_append(all->runs, &(RfRuns){0, width, count}, 1, all->holes->len - count * width);
    count = 0;
  }
}

static void copy_ranges(Copier *copier, RfProc *input) {
  RfRange *ranges = rf_store_copy(copier->store, input->ranges, input->n_items * sizeof(RfRange));
  for (guint i = 0; i < input->n_items; i++)
    ranges[i].exprs = copy_exprs(copier, ranges[i].exprs, ranges[i].n_exprs, NULL);
  input->ranges = ranges;
}

static RfProc *copy_proc(Copier *copier, const RfProc *proc) {
  RfProc *copy = rf_store_copy(copier->store, proc, sizeof *proc);
  copier->has_graph |= proc->kind == RF_PROC_GRAPH;
  if (copier->has_graph)
    return copy;
  if (proc->kind == RF_PROC_APPLY) {
    copy->expansion = copy_proc(copier, proc->expansion);
    return copy;
  }
  if (proc->kind == RF_PROC_SUM && copier->holes != NULL) {
    sort_sum(copier, proc, copy);
    return copy;
  }
  if (proc->kind == RF_PROC_OUTPUT || proc->kind == RF_PROC_IF || proc->kind == RF_PROC_CALL ||
      proc->kind == RF_PROC_SUM_OVER)
    copy->exprs = copy_exprs(copier, proc->exprs, proc->n_items,
                             proc->kind == RF_PROC_CALL ? proc->definition->params : NULL);
  if (proc->ranges != NULL)
    copy_ranges(copier, copy);
  const RfEnv *outer = copier->bound;
  const RfClause binding = {proc->kind == RF_PROC_SUM_OVER ? *proc->binder
                            : proc->kind == RF_PROC_INPUT
                                ? (RfBinder){proc->n_items, proc->variables}
                                : (RfBinder){0}};
  G_GNUC_UNUSED g_autofree RfEnv *links = rf_clauses_bind(&binding, 1, &copier->bound);
  copy->children = rf_store_alloc(copier->store, proc->n_children * sizeof(gpointer));
  for (guint i = 0; i < proc->n_children; i++)
    copy->children[i] = copy_proc(copier, proc->children[i]);
  copier->bound = outer;
  return copy;
}

static const RfVariable *first_variable(const RfExpr *expr) {
  const RfVariable *found = expr->kind == RF_EXPR_VARIABLE ? expr->variable : NULL;
  for (guint i = 0; i < expr->n_args && found == NULL; i++)
    found = first_variable(expr->args[i]);
  return found;
}

static const RfExpr *cut_hole(Copier *copier, const RfExpr *closed, const RfVariable *parameter) {
  const RfVariable *named = parameter != NULL ? parameter : first_variable(closed);
  RfVariable *hole = rf_store_copy(
      copier->store, named != NULL ? named : &(RfVariable){"", closed->span}, sizeof(RfVariable));
  g_ptr_array_add(copier->holes->exprs, (gpointer)closed);
  g_ptr_array_add(copier->holes->holes, hole);
  const RfExpr use = {RF_EXPR_VARIABLE, .span = closed->span, .name = hole->text, .variable = hole};
  return rf_store_copy(copier->store, &use, sizeof use);
}

static guint count_head_holes(const RfProc *prefix) {
  guint count = prefix->kind == RF_PROC_OUTPUT ? prefix->n_items : 0;
  for (guint i = 0; prefix->ranges != NULL && i < prefix->n_items; i++)
    count += prefix->ranges[i].n_exprs;
  return count;
}

static const RfSkeleton *intern(RfSkeletons *skeletons, const char *text, const RfProc *copy,
                                const Holes *holes) {
  RfStore *store = skeletons->store;
  RfSkeleton *skeleton = g_hash_table_lookup(skeletons->by_text, text);
  if (skeleton != NULL)
    return skeleton;
  skeleton = rf_store_new0(store, RfSkeleton);
  *skeleton =
      (RfSkeleton){rf_store_copy(store, text, strlen(text) + 1),
                   copy,
                   holes->holes->len,
                   count_head_holes(copy),
                   rf_store_copy(store, holes->holes->pdata, holes->holes->len * sizeof(gpointer)),
                   holes->runs->len,
                   rf_store_copy(store, holes->runs->data, holes->runs->len * sizeof(RfRuns))};
  g_hash_table_insert(skeletons->by_text, (gpointer)skeleton->text, skeleton);
  return skeleton;
}

const RfSite *rf_skeletons_site(RfSkeletons *skeletons, const RfProc *prefix) {
  RfSite *site = g_hash_table_lookup(skeletons->sites, prefix);
  if (site != NULL)
    return site;
  Holes holes = holes_new();
  Copier copier = {skeletons->store, cut_hole, .holes = &holes};
  const RfProc *copy = copy_proc(&copier, prefix);
  g_autofree char *text = !copier.has_graph ? text_of(&copier, copy) : NULL;
  site = rf_store_new0(skeletons->store, RfSite);
  *site = (RfSite){
      text != NULL ? intern(skeletons, text, copy, &holes) : NULL,
      rf_store_copy(skeletons->store, holes.exprs->pdata, holes.exprs->len * sizeof(gpointer))};
  holes_clear(&holes);
  g_hash_table_insert(skeletons->sites, (gpointer)prefix, site);
  return site;
}

const RfFormSite *rf_skeletons_form(RfSkeletons *skeletons, const RfExpr *expr) {
  RfStore *store = skeletons->store;
  RfFormSite *site = g_hash_table_lookup(skeletons->sites, expr);
  if (site != NULL)
    return site;
  Holes holes = holes_new();
  const RfForm form = {copy_open(&(Copier){store, cut_hole, .holes = &holes}, expr)};
  g_autoptr(GString) text = g_string_new(NULL);
  RfPrinter printer = rf_printer_for_string(store, text);
  printer.canonical = TRUE;
  rf_print_expr(&printer, form.expr, NULL);
  /* Two files of one model may each have a function of one name. */
  g_string_append_printf(text, " %s", expr->span.source->name);
  const gsize size = holes.holes->len * sizeof(gpointer);
  site = rf_store_new0(store, RfFormSite);
  site->form = rf_form_intern(
      store, text->str,
      (RfForm){form.expr, holes.holes->len, rf_store_copy(store, holes.holes->pdata, size)});
  site->exprs = rf_store_copy(store, holes.exprs->pdata, size);
  holes_clear(&holes);
  g_hash_table_insert(skeletons->sites, (gpointer)expr, site);
  return site;
}

RfSkeletons *rf_skeletons_new(RfStore *store) {
  const RfSkeletons skeletons = {store, g_hash_table_new(NULL, NULL),
                                 g_hash_table_new(g_str_hash, g_str_equal)};
  return g_memdup2(&skeletons, sizeof skeletons);
}

void rf_skeletons_free(RfSkeletons *skeletons) {
  g_hash_table_unref(skeletons->sites);
  g_hash_table_unref(skeletons->by_text);
  g_free(skeletons);
}

static const RfExpr *fill_hole(Copier *copier, const RfExpr *closed, const RfVariable *parameter) {
  guint hole = 0;
  while (copier->skeleton->holes[hole] != closed->variable)
    hole++;
  return rf_cell_to_expr(copier->store, copier->cells[hole], closed->span);
}

/* No environment can hold a failed expression, so a term that has one is spelled out. */
const RfProc *rf_skeleton_fill(RfStore *store, const RfSkeleton *skeleton, const RfCell *cells,
                               const RfEnv **env) {
  *env = NULL;
  for (guint i = 0; i < skeleton->n_holes; i++)
    if (rf_cell_has_failed(cells[i]))
      return copy_proc(&(Copier){store, fill_hole, .skeleton = skeleton, .cells = cells},
                       skeleton->prefix);
  for (guint i = 0; i < skeleton->n_holes; i++)
    *env = rf_env_bind(store, *env, skeleton->holes[i], rf_cell_to_value(store, cells[i]));
  return skeleton->prefix;
}
