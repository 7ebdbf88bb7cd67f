#include "ui/widgets/model/simulator.h"

#include "core/base/error.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/model/request.h"

/* A key held down must not pile up work that goes on long after it is let go. */
enum { MOST_WAITING = 32 };

struct _RfSimulator {
  GObject parent_instance;
  RfExploration *exploration;
  RfExploration *fullest; /* what edits replay: it may have steps that half-typed text has lost */
  RfSource *source;
  RfSetup setup;
  GPtrArray *errors;
  GQueue waiting; /* RfRequest */
  GCancellable *job;
  RfRequestKind running;
};

G_DEFINE_FINAL_TYPE(RfSimulator, rf_simulator, G_TYPE_OBJECT)

static void start_next(RfSimulator *self);

static void set_exploration(RfExploration **slot, RfExploration *exploration) {
  G_GNUC_UNUSED g_autoptr(RfExploration) old = *slot;
  *slot = exploration != NULL ? rf_exploration_ref(exploration) : NULL;
}

static void set_source(RfSimulator *self, RfSource *source) {
  G_GNUC_UNUSED g_autoptr(RfSource) old = self->source;
  self->source = source != NULL ? rf_source_ref(source) : NULL;
}

static void show(RfSimulator *self, const RfRequest *request) {
  const guint depth = self->exploration != NULL ? rf_exploration_now(self->exploration)->depth : 0;
  set_exploration(&self->exploration, request->exploration);
  if (request->lost_steps == 0)
    set_exploration(&self->fullest, request->exploration);
  self->setup = request->exploration->setup;
  g_signal_emit_by_name(self, "changed", (guint)request->change);
  g_autofree char *notice = NULL;
  if (request->exploration->trouble != NULL)
    notice =
        g_strdup_printf(_("A simpler layout is shown: %s"), request->exploration->trouble->message);
  else if (request->lost_steps > 0 && rf_exploration_now(request->exploration)->depth < depth)
    notice = g_strdup_printf(_("The run no longer applies from step %u on"),
                             rf_exploration_now(request->exploration)->depth + 1);
  else if (request->kind == RF_REQUEST_TOGGLE_FRAMES && self->setup.edges == RF_EDGES_BUNDLED &&
           !rf_picture_is_framed(request->exploration->picture))
    notice = g_strdup(_("No frame would save a line in this graph"));
  if (notice != NULL)
    g_signal_emit_by_name(self, "notice", notice);
}

static void on_done(gpointer owner, gpointer data) {
  RfSimulator *self = owner;
  const RfRequest *request = data;
  const gboolean of_text = request->kind <= RF_REQUEST_EDIT ||
                           (request->kind == RF_REQUEST_CHOOSE && request->exploration != NULL);
  if (of_text) {
    g_ptr_array_unref(self->errors);
    self->errors = g_ptr_array_ref(request->errors);
  }
  if (request->exploration != NULL)
    show(self, request);
  else if (!of_text && request->errors->len > 0)
    g_signal_emit_by_name(self, "failed", request->errors->pdata[0]);
  start_next(self);
}

static gboolean still_applies(const RfSimulator *self, const RfRequest *request) {
  if (request->kind <= RF_REQUEST_CHOOSE)
    return self->source != NULL;
  return self->exploration != NULL &&
         (request->state == NULL || request->state == rf_simulator_state(self)) &&
         (request->framing == NULL || request->framing == self->exploration->picture->framing);
}

static void start_next(RfSimulator *self) {
  while (self->job == NULL && !g_queue_is_empty(&self->waiting)) {
    RfRequest *request = g_queue_pop_head(&self->waiting);
    if (!still_applies(self, request)) {
      rf_request_free(request);
      continue;
    }
    if (request->kind != RF_REQUEST_OPEN)
      set_exploration(&request->old,
                      request->kind == RF_REQUEST_EDIT ? self->fullest : self->exploration);
    if (request->kind == RF_REQUEST_EDIT)
      request->setup = self->setup;
    if (request->kind <= RF_REQUEST_CHOOSE)
      request->source = rf_source_ref(self->source);
    self->running = request->kind;
    rf_job_start(&self->job, self, (RfJobFunc)rf_request_run, on_done, request,
                 (GDestroyNotify)rf_request_free);
  }
  g_signal_emit_by_name(self, "status-changed");
}

static void queue(RfSimulator *self, RfRequest *request) {
  if (self->waiting.length < MOST_WAITING || request->kind <= RF_REQUEST_CHOOSE)
    g_queue_push_tail(&self->waiting, request);
  else
    rf_request_free(request);
  start_next(self);
}

static void drop_requests(RfSimulator *self) {
  rf_job_cancel(&self->job);
  g_queue_clear_full(&self->waiting, (GDestroyNotify)rf_request_free);
}

void rf_simulator_stop(RfSimulator *self) {
  if (self->job != NULL && self->running <= RF_REQUEST_EDIT) {
    g_ptr_array_unref(self->errors);
    self->errors = rf_error_list_new();
    g_ptr_array_add(self->errors, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                               _("stopped before the picture was ready")));
  }
  drop_requests(self);
  start_next(self);
}

void rf_simulator_open(RfSimulator *self, RfSource *source, RfExploration *saved, RfSetup setup) {
  drop_requests(self);
  set_source(self, source);
  set_exploration(&self->exploration, NULL);
  set_exploration(&self->fullest, NULL);
  g_ptr_array_unref(self->errors);
  self->errors = rf_error_list_new();
  self->setup = setup;
  g_signal_emit_by_name(self, "changed", (guint)RF_CHANGE_OPENED);
  RfRequest *request = rf_request_new(RF_REQUEST_OPEN);
  request->setup = setup;
  set_exploration(&request->old, saved);
  queue(self, request);
  if (saved != NULL && rf_model_source(saved->model) != source)
    queue(self, rf_request_new(RF_REQUEST_EDIT));
}

void rf_simulator_edit(RfSimulator *self, RfSource *source, const char *name, RfPoint centre) {
  set_source(self, source);
  if (self->running == RF_REQUEST_EDIT)
    rf_job_cancel(&self->job);
  const RfRequest *last = g_queue_peek_tail(&self->waiting);
  if (last != NULL && last->kind == RF_REQUEST_EDIT)
    rf_request_free(g_queue_pop_tail(&self->waiting));
  RfRequest *request = rf_request_new(RF_REQUEST_EDIT);
  request->names = name != NULL ? g_strdupv((GStrv)(const char *const[]){name, NULL}) : NULL;
  request->centre = centre;
  queue(self, request);
}

void rf_simulator_choose(RfSimulator *self, const char *process, const char *semantics) {
  RfRequest *request = rf_request_new(RF_REQUEST_CHOOSE);
  request->setup = self->setup;
  request->setup.process = g_intern_string(process);
  request->setup.semantics = g_intern_string(semantics);
  queue(self, request);
}

static RfRequest *request_here(const RfSimulator *self, RfRequestKind kind) {
  RfRequest *request = rf_request_new(kind);
  request->state = self->exploration != NULL ? rf_state_ref(rf_simulator_state(self)) : NULL;
  return request;
}

static void queue_numbered(RfSimulator *self, RfRequest *request, guint number) {
  request->number = number;
  queue(self, request);
}

void rf_simulator_fire(RfSimulator *self, const RfMove *moves, guint n_moves) {
  RfRequest *request = request_here(self, RF_REQUEST_FIRE);
  request->moves = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RfMove)), moves, n_moves);
  queue(self, request);
}

void rf_simulator_fire_first(RfSimulator *self) {
  queue(self, rf_request_new(RF_REQUEST_FIRST));
}

void rf_simulator_fire_random(RfSimulator *self) {
  queue_numbered(self, rf_request_new(RF_REQUEST_RANDOM), g_random_int());
}

void rf_simulator_run(RfSimulator *self, const char *const *steps, guint n_taken) {
  RfRequest *request = rf_request_new(RF_REQUEST_RUN);
  request->names = g_strdupv((GStrv)steps);
  queue_numbered(self, request, n_taken);
}

void rf_simulator_back(RfSimulator *self) {
  queue(self, rf_request_new(RF_REQUEST_BACK));
}

void rf_simulator_forward(RfSimulator *self, gboolean or_fire) {
  queue(self, rf_request_new(or_fire ? RF_REQUEST_ONWARD : RF_REQUEST_FORWARD));
}

void rf_simulator_go(RfSimulator *self, guint node) {
  queue_numbered(self, rf_request_new(RF_REQUEST_GO), node);
}

void rf_simulator_tidy(RfSimulator *self, RfLayoutEngine engine) {
  RfRequest *request = rf_request_new(RF_REQUEST_TIDY);
  request->setup.engine = engine;
  if (self->running == RF_REQUEST_TIDY)
    rf_job_cancel(&self->job);
  queue(self, request);
}

static RfRequest *request_about_node(const RfSimulator *self, RfRequestKind kind) {
  RfRequest *request = request_here(self, kind);
  request->framing =
      self->exploration != NULL ? rf_framing_ref(self->exploration->picture->framing) : NULL;
  return request;
}

void rf_simulator_pin(RfSimulator *self, guint node, RfPoint centre) {
  RfRequest *request = request_about_node(self, RF_REQUEST_PIN);
  request->centre = (RfPoint){round(centre.x), round(centre.y)};
  queue_numbered(self, request, node);
}

void rf_simulator_fold(RfSimulator *self, guint node, gboolean folded) {
  queue_numbered(self, request_about_node(self, folded ? RF_REQUEST_FOLD : RF_REQUEST_UNFOLD),
                 node);
}

void rf_simulator_set_edges(RfSimulator *self, RfEdges edges) {
  queue_numbered(self, rf_request_new(RF_REQUEST_EDGES), edges);
}

void rf_simulator_toggle_frames(RfSimulator *self) {
  queue(self, rf_request_new(RF_REQUEST_TOGGLE_FRAMES));
}

RfExploration *rf_simulator_exploration(const RfSimulator *self) {
  return self->exploration;
}

RfState *rf_simulator_state(const RfSimulator *self) {
  return self->exploration != NULL ? rf_exploration_now(self->exploration)->state : NULL;
}

const GPtrArray *rf_simulator_errors(const RfSimulator *self) {
  return self->errors;
}

RfSource *rf_simulator_source(const RfSimulator *self) {
  return self->source;
}

gboolean rf_simulator_is_busy(const RfSimulator *self) {
  return self->job != NULL;
}

static void finalize(GObject *object) {
  RfSimulator *self = RF_SIMULATOR(object);
  drop_requests(self);
  set_exploration(&self->exploration, NULL);
  set_exploration(&self->fullest, NULL);
  set_source(self, NULL);
  g_ptr_array_unref(self->errors);
  G_OBJECT_CLASS(rf_simulator_parent_class)->finalize(object);
}

static void rf_simulator_class_init(RfSimulatorClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  rf_signal_new(klass, "changed", G_TYPE_UINT);
  rf_signal_new(klass, "status-changed", G_TYPE_NONE);
  rf_signal_new(klass, "failed", G_TYPE_ERROR);
  rf_signal_new(klass, "notice", G_TYPE_STRING);
}

static void rf_simulator_init(RfSimulator *self) {
  self->errors = rf_error_list_new();
}

RfSimulator *rf_simulator_new(void) {
  return g_object_new(rf_simulator_get_type(), NULL);
}
