#include "ui/widgets/compare/comparison.h"

#include "core/base/error.h"
#include "core/formats/dialect.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"

enum { LISTED_PAIRS = 100 };

struct _RfComparison {
  GObject parent_instance;
  RfProgressBar *progress;
  RfPairing pairing;
  GPtrArray *errors;
  RfBoard *first;
  RfRuling rulings[RF_N_RELATIONS];
  RfRelation relation;
  RfGameRole role;
  RfTurn *turn;
  RfChoice pointed;
  GCancellable *job;
  GCancellable *turn_job;
};

G_DEFINE_FINAL_TYPE(RfComparison, rf_comparison, G_TYPE_OBJECT)

/* The work for one verdict or, without a model, for reading the processes. It owns its parts. */
typedef struct {
  RfPairing pairing;
  RfModel *model;
  RfRelation relation;
  RfProgress *progress;
  GPtrArray *errors;
  RfBoard *board;
  RfRuling ruling;
  gboolean interrupted;
} Inquiry;

/* The work for one turn: that after `turn`, or else the first from `standing`. Likewise. */
typedef struct {
  RfVerdict *verdict;
  RfStanding *standing;
  RfGameRole role;
  RfTurn *turn;
  RfChoice choice;
  RfTurn *next;
  GError *error;
} Thought;

static void ruling_clear(RfRuling *ruling) {
  g_clear_pointer(&ruling->verdict, rf_verdict_unref);
  g_clear_pointer(&ruling->pairs, g_ptr_array_unref);
  g_clear_error(&ruling->error);
}

static void inquiry_free(gpointer data) {
  Inquiry *inquiry = data;
  rf_source_unref(inquiry->pairing.source);
  g_clear_pointer(&inquiry->model, rf_model_unref);
  g_clear_pointer(&inquiry->board, rf_board_unref);
  rf_progress_unref(inquiry->progress);
  g_ptr_array_unref(inquiry->errors);
  ruling_clear(&inquiry->ruling);
  g_free(inquiry);
}

static void thought_free(gpointer data) {
  Thought *thought = data;
  g_clear_pointer(&thought->verdict, rf_verdict_unref);
  g_clear_pointer(&thought->standing, rf_standing_unref);
  g_clear_pointer(&thought->turn, rf_turn_unref);
  g_clear_pointer(&thought->next, rf_turn_unref);
  g_clear_error(&thought->error);
  g_free(thought);
}

static void read_processes(gpointer data, GCancellable *cancellable) {
  Inquiry *inquiry = data;
  const RfPairing *pairing = &inquiry->pairing;
  const RfQuestion question = {pairing->related != NULL ? RF_BY_BISIMILARITY : RF_BY_BARBED,
                               pairing->semantics, pairing->related};
  GError *error = NULL;
  inquiry->model = rf_model_load(pairing->source,
                                 (const char *const[]){pairing->names[0], pairing->names[1], NULL},
                                 inquiry->errors);
  g_autoptr(RfStanding) start =
      inquiry->model != NULL ? rf_question_start(inquiry->model, &question, &error) : NULL;
  inquiry->board = start != NULL
                       ? rf_board_new(start, TRUE, pairing->related != NULL, cancellable, &error)
                       : NULL;
  if (error != NULL)
    g_ptr_array_add(inquiry->errors, error);
}

static void decide(gpointer data, GCancellable *cancellable) {
  Inquiry *inquiry = data;
  RfRuling *ruling = &inquiry->ruling;
  const RfQuestion question = {inquiry->relation,
                               inquiry->pairing.semantics,
                               inquiry->relation == RF_BY_BISIMILARITY ? inquiry->pairing.related
                                                                       : NULL,
                               RF_NONE,
                               {.max_mib = RF_LIMIT_COMPARED_MIB,
                                .watch = rf_progress_watch(inquiry->progress, cancellable)}};
  ruling->verdict = rf_compare(inquiry->model, &question, &ruling->error);
  inquiry->interrupted = rf_watch_is_cancelled(&question.budget.watch);
  if (ruling->verdict != NULL)
    ruling->pairs = rf_verdict_pairs(ruling->verdict, LISTED_PAIRS, &ruling->n_pairs);
}

static void on_decided(gpointer owner, gpointer data);

static void inquire(RfComparison *self, RfJobFunc work, RfJobDoneFunc done, RfModel *model,
                    RfRelation relation) {
  Inquiry *inquiry = g_new(Inquiry, 1);
  *inquiry = (Inquiry){self->pairing, model != NULL ? rf_model_ref(model) : NULL, relation,
                       rf_progress_bar_begin(self->progress), rf_error_list_new()};
  rf_source_ref(inquiry->pairing.source);
  rf_job_start(&self->job, self, work, done, inquiry, inquiry_free);
}

/* From the last to the first, since simultaneous steps cost the most. */
static void on_read(gpointer owner, gpointer data) {
  RfComparison *self = owner;
  Inquiry *inquiry = data;
  rf_progress_bar_end(self->progress);
  g_ptr_array_unref(self->errors);
  self->errors = g_ptr_array_ref(inquiry->errors);
  self->first = g_steal_pointer(&inquiry->board);
  if (self->first != NULL)
    inquire(self, decide, on_decided, inquiry->model, RF_N_RELATIONS - 1);
  g_signal_emit_by_name(self, "turned", FALSE);
  g_signal_emit_by_name(self, "changed");
}

static void on_decided(gpointer owner, gpointer data) {
  RfComparison *self = owner;
  Inquiry *inquiry = data;
  rf_progress_bar_end(self->progress);
  self->rulings[inquiry->relation] = inquiry->ruling;
  inquiry->ruling = (RfRuling){0};
  for (guint i = 0; inquiry->interrupted && i < inquiry->relation; i++)
    self->rulings[i].error = rf_interrupted();
  if (!inquiry->interrupted && inquiry->relation > 0)
    inquire(self, decide, on_decided, inquiry->model, inquiry->relation - 1);
  if (inquiry->relation == self->relation)
    rf_comparison_start(self, self->role, NULL);
  g_signal_emit_by_name(self, "changed");
}

static void set_turn(RfComparison *self, RfTurn *turn, gboolean follows) {
  g_autoptr(RfTurn) old = self->turn;
  self->turn = turn != NULL ? rf_turn_ref(turn) : NULL;
  self->pointed.side = RF_NONE;
  g_signal_emit_by_name(self, "turned", follows);
}

static void forget(RfComparison *self) {
  rf_job_cancel(&self->job);
  rf_job_cancel(&self->turn_job);
  g_clear_pointer(&self->pairing.source, rf_source_unref);
  g_clear_pointer(&self->first, rf_board_unref);
  g_clear_pointer(&self->turn, rf_turn_unref);
  g_ptr_array_set_size(self->errors, 0);
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    ruling_clear(&self->rulings[i]);
}

void rf_comparison_ask(RfComparison *self, const RfPairing *pairing) {
  if (pairing != NULL)
    rf_source_ref(pairing->source);
  forget(self);
  rf_progress_bar_end(self->progress);
  self->pairing = pairing != NULL ? *pairing : (RfPairing){0};
  self->role = RF_ATTACKER; /* as the defender, the user would find the first move made */
  if (self->pairing.semantics == RF_SEMANTICS_CCTS)
    self->relation = RF_BY_BARBED;
  if (pairing != NULL && *pairing->names[0] != '\0' && *pairing->names[1] != '\0')
    inquire(self, read_processes, on_read, NULL, 0);
  set_turn(self, NULL, FALSE);
  g_signal_emit_by_name(self, "changed");
}

void rf_comparison_choose(RfComparison *self, RfRelation relation) {
  self->relation = relation;
  rf_comparison_start(self, self->role, NULL);
  g_signal_emit_by_name(self, "changed");
}

static void think(gpointer data, GCancellable *cancellable) {
  Thought *thought = data;
  thought->next = thought->turn != NULL ? rf_turn_new_after(thought->turn, thought->choice,
                                                            cancellable, &thought->error)
                                        : rf_turn_new(thought->verdict, thought->standing,
                                                      thought->role, cancellable, &thought->error);
}

static void on_thought(gpointer owner, gpointer data) {
  const Thought *thought = data;
  if (thought->next != NULL || thought->turn == NULL)
    set_turn(owner, thought->next, TRUE);
  if (thought->error != NULL)
    g_signal_emit_by_name(owner, "failed", thought->error);
}

static void start_thinking(RfComparison *self, Thought thought) {
  rf_job_start(&self->turn_job, self, think, on_thought, g_memdup2(&thought, sizeof thought),
               thought_free);
}

void rf_comparison_start(RfComparison *self, RfGameRole role, RfStanding *standing) {
  RfVerdict *verdict = self->rulings[self->relation].verdict;
  self->role = role;
  rf_job_cancel(&self->turn_job);
  if (verdict != NULL && rf_verdict_can_play(verdict))
    start_thinking(self,
                   (Thought){rf_verdict_ref(verdict),
                             rf_standing_ref(standing != NULL ? standing : verdict->start), role});
  else
    set_turn(self, NULL, FALSE);
}

void rf_comparison_play(RfComparison *self, RfChoice choice) {
  if (self->turn != NULL && self->turn_job == NULL)
    start_thinking(self, (Thought){.turn = rf_turn_ref(self->turn), .choice = choice});
}

void rf_comparison_take_back(RfComparison *self) {
  rf_job_cancel(&self->turn_job);
  if (self->turn != NULL && self->turn->before != NULL)
    set_turn(self, self->turn->before, FALSE);
}

void rf_comparison_point(RfComparison *self, guint side, guint option) {
  if (side == self->pointed.side && option == self->pointed.option)
    return;
  self->pointed = (RfChoice){RF_CHOICE_STEP, side, option};
  g_signal_emit_by_name(self, "pointed");
}

RfChoice rf_comparison_pointed(const RfComparison *self) {
  return self->pointed;
}

const RfPairing *rf_comparison_pairing(const RfComparison *self) {
  return &self->pairing;
}

const GPtrArray *rf_comparison_errors(const RfComparison *self) {
  return self->errors;
}

RfRelation rf_comparison_relation(const RfComparison *self) {
  return self->relation;
}

RfGameRole rf_comparison_role(const RfComparison *self) {
  return self->role;
}

const RfRuling *rf_comparison_ruling(const RfComparison *self, RfRelation relation) {
  return &self->rulings[relation];
}

RfTurn *rf_comparison_turn(const RfComparison *self) {
  return self->turn;
}

RfBoard *rf_comparison_board(const RfComparison *self) {
  return self->turn != NULL ? rf_turn_board(self->turn) : self->first;
}

gboolean rf_comparison_is_busy(const RfComparison *self) {
  return self->job != NULL || self->turn_job != NULL;
}

static void finalize(GObject *object) {
  RfComparison *self = RF_COMPARISON(object);
  forget(self);
  g_ptr_array_unref(self->errors);
  g_object_unref(self->progress);
  G_OBJECT_CLASS(rf_comparison_parent_class)->finalize(object);
}

static void rf_comparison_class_init(RfComparisonClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  rf_signal_new(klass, "changed", G_TYPE_NONE);
  rf_signal_new(klass, "turned", G_TYPE_BOOLEAN);
  rf_signal_new(klass, "pointed", G_TYPE_NONE);
  rf_signal_new(klass, "failed", G_TYPE_POINTER);
}

static void rf_comparison_init(RfComparison *self) {
  self->errors = rf_error_list_new();
  self->pointed.side = RF_NONE;
}

RfComparison *rf_comparison_new(RfProgressBar *progress) {
  RfComparison *self = g_object_new(rf_comparison_get_type(), NULL);
  self->progress = g_object_ref(progress);
  return self;
}
