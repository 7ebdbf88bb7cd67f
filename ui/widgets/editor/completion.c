#include "ui/widgets/editor/completion.h"

#include "core/syntax/reading/lexer.h"

/* Unasked, it waits for this many characters. */
enum { LEAST_TYPED = 2, MOST_PROPOSALS = 200 };

G_DECLARE_FINAL_TYPE(RfProposal, rf_proposal, RF, PROPOSAL, GObject)

struct _RfProposal {
  GObject parent_instance;
  const char *word; /* interned */
};

G_DEFINE_FINAL_TYPE_WITH_CODE(RfProposal, rf_proposal, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL, NULL))

static void rf_proposal_class_init(RfProposalClass *klass) {
}

static void rf_proposal_init(RfProposal *self) {
}

struct _RfCompletion {
  GObject parent_instance;
  RfModel *model; /* the last that had no errors, or NULL */
};

static void propose(GPtrArray *proposals, const char *word, const char *typed) {
  if (proposals->len < MOST_PROPOSALS && g_str_has_prefix(word, typed) &&
      !g_str_equal(word, typed)) {
    RfProposal *proposal = g_object_new(rf_proposal_get_type(), NULL);
    proposal->word = g_intern_string(word);
    g_ptr_array_add(proposals, proposal);
  }
}

/* Definitions, symbols and consts all start with their name. */
static void propose_names(GPtrArray *proposals, const GPtrArray *named, const char *typed) {
  for (guint i = 0; i < named->len; i++)
    propose(proposals, ((const RfName *)named->pdata[i])->text, typed);
}

static gboolean is_wanted(GtkSourceCompletionContext *context, const char *typed) {
  GtkTextIter start;
  if (gtk_source_completion_context_get_activation(context) ==
      GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED)
    return TRUE;
  gtk_source_completion_context_get_bounds(context, &start, NULL);
  return g_utf8_strlen(typed, -1) >= LEAST_TYPED &&
         !gtk_source_buffer_iter_has_context_class(
             gtk_source_completion_context_get_buffer(context), &start, "comment");
}

static void refilter(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GListModel *list) {
  const RfModel *model = RF_COMPLETION(provider)->model;
  g_autofree char *typed = gtk_source_completion_context_get_word(context);
  g_autoptr(GPtrArray) proposals = g_ptr_array_new_with_free_func(g_object_unref);
  if (model != NULL) {
    propose_names(proposals, model->definitions, typed);
    propose_names(proposals, model->symbols, typed);
    propose_names(proposals, model->consts, typed);
    g_autoptr(GList) functions =
        g_list_sort(g_hash_table_get_keys(model->functions), (GCompareFunc)strcmp);
    for (const GList *link = functions; link != NULL; link = link->next)
      propose(proposals, link->data, typed);
  }
  for (gsize i = 0; RF_CONTEXTUAL_WORDS[i] != NULL; i++)
    propose(proposals, RF_CONTEXTUAL_WORDS[i], typed);
  for (gsize i = 0; RF_KEYWORDS[i] != NULL; i++)
    propose(proposals, RF_KEYWORDS[i], typed);
  for (RfOp op = RF_OP_FST; op < RF_N_OPS; op++)
    propose(proposals, RF_OPS[op].spelling, typed);
  g_list_store_splice(G_LIST_STORE(list), 0, g_list_model_get_n_items(list), proposals->pdata,
                      is_wanted(context, typed) ? proposals->len : 0);
}

static GListModel *populate(GtkSourceCompletionProvider *provider,
                            GtkSourceCompletionContext *context, GError **error) {
  GListModel *list = G_LIST_MODEL(g_list_store_new(GTK_SOURCE_TYPE_COMPLETION_PROPOSAL));
  refilter(provider, context, list);
  return list;
}

static void display(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                    GtkSourceCompletionProposal *proposal, GtkSourceCompletionCell *cell) {
  const gboolean is_word =
      gtk_source_completion_cell_get_column(cell) == GTK_SOURCE_COMPLETION_COLUMN_TYPED_TEXT;
  gtk_source_completion_cell_set_text(cell, is_word ? RF_PROPOSAL(proposal)->word : NULL);
}

static void activate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context,
                     GtkSourceCompletionProposal *proposal) {
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER(gtk_source_completion_context_get_buffer(context));
  const char *word = RF_PROPOSAL(proposal)->word;
  GtkTextIter start;
  GtkTextIter end;
  gtk_source_completion_context_get_bounds(context, &start, &end);
  gtk_text_buffer_begin_user_action(buffer);
  gtk_text_buffer_delete(buffer, &start, &end);
  gtk_text_buffer_insert(buffer, &start, word, -1);
  gtk_text_buffer_end_user_action(buffer);
}

static void provider_init(GtkSourceCompletionProviderInterface *interface) {
  interface->populate = populate;
  interface->refilter = refilter;
  interface->display = display;
  interface->activate = activate;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(RfCompletion, rf_completion, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_init))

void rf_completion_set_model(RfCompletion *self, RfModel *model) {
  G_GNUC_UNUSED g_autoptr(RfModel) old = self->model;
  self->model = rf_model_ref(model);
}

static void finalize(GObject *object) {
  g_clear_pointer(&RF_COMPLETION(object)->model, rf_model_unref);
  G_OBJECT_CLASS(rf_completion_parent_class)->finalize(object);
}

static void rf_completion_class_init(RfCompletionClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void rf_completion_init(RfCompletion *self) {
}

RfCompletion *rf_completion_new(void) {
  return g_object_new(rf_completion_get_type(), NULL);
}
