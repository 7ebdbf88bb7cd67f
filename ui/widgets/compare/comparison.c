#include "ui/widgets/compare/comparison.h"

#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "ui/document/tasks.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"

enum { LISTED_PAIRS = 100 };

struct _RfComparison {
  GObject parent_instance;
  RfProgressBar *progress;
  RfPairing pairing;
  GPtrArray *errors;
  RfBoard *first;
  RfRelationResult *results; /* in the order of the table */
  const RfRelation *relation;
  RfGameRole role;
  guint task;
  GArray *choices; /* RfChoice: the one made in each turn before this */
  RfTurn *turn;
  GPtrArray *boards; /* for each turn up to that one, a GPtrArray of RfBoard */
  RfChoice pointed;
  GCancellable *job;
  GCancellable *turn_job;
};

G_DEFINE_FINAL_TYPE(RfComparison, rf_comparison, G_TYPE_OBJECT)

/* The work for one verdict or, without a model, for reading the processes. It owns its parts. */
typedef struct {
  RfPairing pairing;
  RfModel *model;
  guint relation;     /* in the table */
  RfVerdict *earlier; /* one whose spaces it can use, or NULL */
  RfProgress *progress;
  GPtrArray *errors;
  RfBoard *board;
  RfRelationResult result;
  gboolean interrupted;
} VerdictJob;

/* The work for one turn: that after `turn`, or else the first from `position`. Likewise. */
typedef struct {
  RfGame *game;
  RfGamePosition *position;
  RfGameRole role;
  RfTurn *turn;
  RfBoard *board; /* that turn's */
  RfChoice choice;
  RfTurn *next;
  GPtrArray *boards;
  GError *error;
} TurnJob;

static void result_clear(RfRelationResult *result) {
  g_clear_pointer(&result->verdict, rf_verdict_unref);
  g_clear_pointer(&result->pairs, g_ptr_array_unref);
  g_clear_error(&result->error);
}

static void verdict_job_free(gpointer data) {
  VerdictJob *job = data;
  rf_source_unref(job->pairing.source);
  g_clear_pointer(&job->model, rf_model_unref);
  g_clear_pointer(&job->earlier, rf_verdict_unref);
  g_clear_pointer(&job->board, rf_board_unref);
  rf_progress_unref(job->progress);
  g_ptr_array_unref(job->errors);
  result_clear(&job->result);
  g_free(job);
}

static void turn_job_free(gpointer data) {
  TurnJob *job = data;
  g_clear_pointer(&job->game, rf_game_unref);
  g_clear_pointer(&job->board, rf_board_unref);
  g_clear_pointer(&job->boards, g_ptr_array_unref);
  g_clear_pointer(&job->position, rf_game_position_unref);
  g_clear_pointer(&job->turn, rf_turn_unref);
  g_clear_pointer(&job->next, rf_turn_unref);
  g_clear_error(&job->error);
  g_free(job);
}

static void read_processes(gpointer data, GCancellable *cancellable) {
  VerdictJob *job = data;
  const RfPairing *pairing = &job->pairing;
  const RfQuestion question = {pairing->related != NULL ? &RF_BY_BISIMILARITY : &RF_BY_BARBED,
                               pairing->semantics, pairing->related, RF_NONE};
  GError *error = NULL;
  job->model =
      rf_model_load(pairing->source,
                    (const char *const[]){pairing->names[0], pairing->names[1], NULL}, job->errors);
  g_autoptr(RfGamePosition) start =
      job->model != NULL ? rf_question_start(job->model, &question, &error) : NULL;
  job->board = start != NULL
                   ? rf_board_new(start, TRUE, pairing->related != NULL, cancellable, &error)
                   : NULL;
  if (error != NULL)
    g_ptr_array_add(job->errors, error);
}

static void decide(gpointer data, GCancellable *cancellable) {
  VerdictJob *job = data;
  RfRelationResult *result = &job->result;
  const RfRelation *relation = RF_RELATIONS[job->relation];
  const RfQuestion question = {
      relation,
      job->pairing.semantics,
      relation->localize != NULL ? job->pairing.related : NULL,
      RF_NONE,
      {.max_mib = RF_LIMIT_COMPARED_MIB, .watch = rf_progress_watch(job->progress, cancellable)},
      job->pairing.preorder && relation->below != NULL,
      job->earlier};
  result->verdict = rf_compare(job->model, &question, &result->error);
  job->interrupted = rf_watch_is_cancelled(&question.budget.watch);
  if (result->verdict != NULL)
    result->pairs = rf_verdict_pairs(result->verdict, LISTED_PAIRS, &result->n_pairs);
}

static void on_decided(gpointer owner, gpointer data);

static RfVerdict *find_earlier(const RfComparison *self, const RfRelation *relation) {
  for (guint i = 0; i < RF_N_RELATIONS; i++) {
    RfVerdict *verdict = self->results[i].verdict;
    if (verdict != NULL && verdict->explored_all &&
        verdict->relation->observation.moves == relation->observation.moves)
      return rf_verdict_ref(verdict);
  }
  return NULL;
}

static void start_verdict_job(RfComparison *self, RfJobFunc work, RfJobDoneFunc done,
                              RfModel *model, guint relation) {
  VerdictJob *job = g_new(VerdictJob, 1);
  *job = (VerdictJob){self->pairing,
                      model != NULL ? rf_model_ref(model) : NULL,
                      relation,
                      find_earlier(self, RF_RELATIONS[relation]),
                      rf_progress_bar_begin(self->progress),
                      rf_error_list_new()};
  rf_source_ref(job->pairing.source);
  rf_job_start(&self->job, self, work, done, job, verdict_job_free);
}

static gboolean is_pending(const RfComparison *self, guint relation) {
  return self->results[relation].verdict == NULL && self->results[relation].error == NULL;
}

/* The chosen relation goes first, unless it is the table's first: simultaneous steps cost the most,
 * so that one goes last. */
static void decide_next(RfComparison *self, RfModel *model) {
  guint next = rf_relation_index(self->relation);
  for (guint i = 1; i <= RF_N_RELATIONS && (next == 0 || !is_pending(self, next)); i++)
    next = i % RF_N_RELATIONS;
  if (is_pending(self, next))
    start_verdict_job(self, decide, on_decided, model, next);
}

static void on_read(gpointer owner, gpointer data) {
  RfComparison *self = owner;
  VerdictJob *job = data;
  rf_progress_bar_end(self->progress);
  g_ptr_array_unref(self->errors);
  self->errors = g_ptr_array_ref(job->errors);
  self->first = g_steal_pointer(&job->board);
  if (self->first != NULL)
    decide_next(self, job->model);
  g_signal_emit_by_name(self, "turned", FALSE);
  g_signal_emit_by_name(self, "changed");
}

static void on_decided(gpointer owner, gpointer data) {
  RfComparison *self = owner;
  VerdictJob *job = data;
  rf_progress_bar_end(self->progress);
  self->results[job->relation] = job->result;
  job->result = (RfRelationResult){0};
  for (guint i = 0; job->interrupted && i < RF_N_RELATIONS; i++)
    if (is_pending(self, i))
      self->results[i].error = rf_interrupted();
  decide_next(self, job->model);
  if (RF_RELATIONS[job->relation] == self->relation)
    rf_comparison_start(self, self->role, NULL);
  g_signal_emit_by_name(self, "changed");
}

/* @boards are those of a new @turn, and NULL for one that is gone back to. */
static void set_turn(RfComparison *self, RfTurn *turn, GPtrArray *boards) {
  guint n_earlier = 0;
  for (const RfTurn *at = turn; at != NULL; at = at->before)
    n_earlier += at != turn || boards == NULL ? 1 : 0;
  g_ptr_array_set_size(self->boards, (gint)n_earlier);
  if (boards != NULL)
    g_ptr_array_add(self->boards, g_ptr_array_ref(boards));
  G_GNUC_UNUSED g_autoptr(RfTurn) old = self->turn;
  self->turn = turn != NULL ? rf_turn_ref(turn) : NULL;
  self->pointed.side = RF_NONE;
  g_signal_emit_by_name(self, "turned", boards != NULL);
}

static void forget(RfComparison *self) {
  rf_job_cancel(&self->job);
  rf_job_cancel(&self->turn_job);
  g_clear_pointer(&self->pairing.source, rf_source_unref);
  g_clear_pointer(&self->first, rf_board_unref);
  g_clear_pointer(&self->turn, rf_turn_unref);
  g_ptr_array_set_size(self->errors, 0);
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    result_clear(&self->results[i]);
}

void rf_comparison_ask(RfComparison *self, const RfPairing *pairing) {
  if (pairing != NULL)
    rf_source_ref(pairing->source);
  forget(self);
  rf_progress_bar_end(self->progress);
  self->pairing = pairing != NULL ? *pairing : (RfPairing){0};
  /* As the defender, the user would find the first move made. */
  self->role = self->task != 0 ? self->role : RF_ATTACKER;
  if (self->pairing.semantics == RF_SEMANTICS_CCTS)
    self->relation = &RF_BY_BARBED;
  if (pairing != NULL && *pairing->names[0] != '\0' && *pairing->names[1] != '\0')
    start_verdict_job(self, read_processes, on_read, NULL, 0);
  set_turn(self, NULL, NULL);
  g_signal_emit_by_name(self, "changed");
}

void rf_comparison_choose(RfComparison *self, const RfRelation *relation) {
  self->relation = relation;
  rf_comparison_start(self, self->role, NULL);
  g_signal_emit_by_name(self, "changed");
}

static gboolean is_cancelled(gpointer cancellable) {
  return g_cancellable_is_cancelled(cancellable);
}

static void make_turn(gpointer data, GCancellable *cancellable) {
  TurnJob *job = data;
  const RfWatch watch = {is_cancelled, NULL, cancellable};
  job->next = job->turn != NULL
                  ? rf_turn_new_after(job->turn, job->choice, &watch, &job->error)
                  : rf_turn_new(job->game, job->position, job->role, &watch, &job->error);
  if (job->next != NULL)
    job->boards = rf_boards_for_turn(job->next, job->board, cancellable, &job->error);
}

static void on_turn_made(gpointer owner, gpointer data) {
  const TurnJob *job = data;
  const RfComparison *self = owner;
  if (job->boards != NULL && job->turn != NULL)
    g_array_append_val(g_array_set_size(self->choices, self->boards->len - 1), job->choice);
  if (job->boards != NULL || job->turn == NULL)
    set_turn(owner, job->boards != NULL ? job->next : NULL, job->boards);
  if (job->error != NULL)
    g_signal_emit_by_name(owner, "failed", job->error);
}

static void start_turn_job(RfComparison *self, TurnJob job) {
  rf_job_start(&self->turn_job, self, make_turn, on_turn_made, g_memdup2(&job, sizeof job),
               turn_job_free);
}

void rf_comparison_start(RfComparison *self, RfGameRole role, RfGamePosition *position) {
  RfVerdict *verdict = rf_comparison_result(self, self->relation)->verdict;
  self->role = role;
  rf_job_cancel(&self->turn_job);
  if (verdict != NULL && rf_verdict_can_play(verdict))
    start_turn_job(
        self,
        (TurnJob){rf_game_ref(verdict->game),
                  rf_game_position_ref(position != NULL ? position : verdict->game->start), role});
  else
    set_turn(self, NULL, NULL);
}

void rf_comparison_play(RfComparison *self, RfChoice choice) {
  if (self->turn != NULL && self->turn_job == NULL)
    start_turn_job(self, (TurnJob){.turn = rf_turn_ref(self->turn),
                                   .board = rf_board_ref(rf_comparison_board(self)),
                                   .choice = choice});
}

void rf_comparison_take_back(RfComparison *self) {
  rf_job_cancel(&self->turn_job);
  if (self->turn != NULL && self->turn->before != NULL)
    set_turn(self, self->turn->before, NULL);
}

void rf_comparison_point(RfComparison *self, guint side, guint option) {
  if (side == self->pointed.side && option == self->pointed.option)
    return;
  self->pointed = (RfChoice){RF_CHOICE_STEP, side, option};
  g_signal_emit_by_name(self, "pointed");
}

void rf_comparison_set_task(RfComparison *self, guint task, RfGameRole role) {
  self->task = task;
  self->role = role;
}

guint rf_comparison_task(const RfComparison *self) {
  return self->task;
}

char *rf_comparison_answer(const RfComparison *self) {
  GString *answer = g_string_new(NULL);
  g_autoptr(GPtrArray) turns = g_ptr_array_new();
  for (RfTurn *turn = self->turn; turn != NULL; turn = turn->before)
    g_ptr_array_insert(turns, 0, turn);
  for (guint i = 0; i + 1 < turns->len; i++)
    rf_answer_add_choice(answer, turns->pdata[i], g_array_index(self->choices, RfChoice, i));
  return g_string_free(answer, FALSE);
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

gboolean rf_comparison_leads_with_milner(const RfComparison *self) {
  return self->pairing.is_ccs;
}

const RfRelation *rf_comparison_relation(const RfComparison *self) {
  return self->relation;
}

RfGameRole rf_comparison_role(const RfComparison *self) {
  return self->role;
}

const RfRelationResult *rf_comparison_result(const RfComparison *self, const RfRelation *relation) {
  return &self->results[rf_relation_index(relation)];
}

RfTurn *rf_comparison_turn(const RfComparison *self) {
  return self->turn;
}

const GPtrArray *rf_comparison_boards(const RfComparison *self) {
  return self->turn != NULL ? self->boards->pdata[self->boards->len - 1] : NULL;
}

RfBoard *rf_comparison_board(const RfComparison *self) {
  const GPtrArray *boards = rf_comparison_boards(self);
  return boards != NULL ? boards->pdata[boards->len - 1] : self->first;
}

gboolean rf_comparison_is_busy(const RfComparison *self) {
  return self->job != NULL || self->turn_job != NULL;
}

static void finalize(GObject *object) {
  RfComparison *self = RF_COMPARISON(object);
  forget(self);
  g_ptr_array_unref(self->errors);
  g_ptr_array_unref(self->boards);
  g_array_unref(self->choices);
  g_free(self->results);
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
  self->results = g_new0(RfRelationResult, RF_N_RELATIONS);
  self->relation = RF_RELATIONS[0];
  self->choices = g_array_new(FALSE, TRUE, sizeof(RfChoice));
  self->boards = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  self->pointed.side = RF_NONE;
}

RfComparison *rf_comparison_new(RfProgressBar *progress) {
  RfComparison *self = g_object_new(rf_comparison_get_type(), NULL);
  self->progress = g_object_ref(progress);
  return self;
}
