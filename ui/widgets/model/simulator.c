#include "ui/widgets/model/simulator.h"

#include "core/base/error.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/model/request.h"

/* A key held down must not pile up work that goes on long after it is let go. */
enum { MOST_WAITING = 32 };

struct _RfSimulator {
  GObject parent_instance;
  RfStory *story;
  RfStory *fullest; /* what edits replay: it may have steps that half-typed text has lost */
  RfSource *source;
  RfSetup setup;
  GPtrArray *errors;
  GQueue waiting; /* RfOrder */
  GCancellable *job;
  RfOrderKind running;
};

G_DEFINE_FINAL_TYPE(RfSimulator, rf_simulator, G_TYPE_OBJECT)

static void start_next(RfSimulator *self);

static void set_story(RfStory **slot, RfStory *story) {
  g_autoptr(RfStory) old = *slot;
  *slot = story != NULL ? rf_story_ref(story) : NULL;
}

static void set_source(RfSimulator *self, RfSource *source) {
  g_autoptr(RfSource) old = self->source;
  self->source = source != NULL ? rf_source_ref(source) : NULL;
}

static void show(RfSimulator *self, const RfOrder *order) {
  const guint depth = self->story != NULL ? rf_story_now(self->story)->depth : 0;
  set_story(&self->story, order->story);
  if (order->lost_steps == 0)
    set_story(&self->fullest, order->story);
  self->setup = order->story->setup;
  g_signal_emit_by_name(self, "changed", (guint)order->change);
  g_autofree char *notice = NULL;
  if (order->story->trouble != NULL)
    notice = g_strdup_printf(_("A simpler layout is shown: %s"), order->story->trouble->message);
  else if (order->lost_steps > 0 && rf_story_now(order->story)->depth < depth)
    notice = g_strdup_printf(_("The run no longer applies from step %u on"),
                             rf_story_now(order->story)->depth + 1);
  else if (order->kind == RF_ORDER_TOGGLE_FRAMES && self->setup.edges == RF_EDGES_BUNDLED &&
           !rf_picture_is_framed(order->story->picture))
    notice = g_strdup(_("No frame would save a line in this graph"));
  if (notice != NULL)
    g_signal_emit_by_name(self, "notice", notice);
}

static void on_done(gpointer owner, gpointer data) {
  RfSimulator *self = owner;
  const RfOrder *order = data;
  const gboolean of_text =
      order->kind <= RF_ORDER_EDIT || (order->kind == RF_ORDER_CHOOSE && order->story != NULL);
  if (of_text) {
    g_ptr_array_unref(self->errors);
    self->errors = g_ptr_array_ref(order->errors);
  }
  if (order->story != NULL)
    show(self, order);
  else if (!of_text && order->errors->len > 0)
    g_signal_emit_by_name(self, "failed", order->errors->pdata[0]);
  start_next(self);
}

static gboolean still_applies(const RfSimulator *self, const RfOrder *order) {
  if (order->kind <= RF_ORDER_CHOOSE)
    return self->source != NULL;
  return self->story != NULL &&
         (order->state == NULL || order->state == rf_simulator_state(self)) &&
         (order->framing == NULL || order->framing == self->story->picture->framing);
}

static void start_next(RfSimulator *self) {
  while (self->job == NULL && !g_queue_is_empty(&self->waiting)) {
    RfOrder *order = g_queue_pop_head(&self->waiting);
    if (!still_applies(self, order)) {
      rf_order_free(order);
      continue;
    }
    if (order->kind != RF_ORDER_OPEN)
      set_story(&order->old, order->kind == RF_ORDER_EDIT ? self->fullest : self->story);
    if (order->kind == RF_ORDER_EDIT)
      order->setup = self->setup;
    if (order->kind <= RF_ORDER_CHOOSE)
      order->source = rf_source_ref(self->source);
    self->running = order->kind;
    rf_job_start(&self->job, self, (RfJobFunc)rf_order_carry_out, on_done, order,
                 (GDestroyNotify)rf_order_free);
  }
  g_signal_emit_by_name(self, "status-changed");
}

static void give(RfSimulator *self, RfOrder *order) {
  if (self->waiting.length < MOST_WAITING || order->kind <= RF_ORDER_CHOOSE)
    g_queue_push_tail(&self->waiting, order);
  else
    rf_order_free(order);
  start_next(self);
}

static void drop_orders(RfSimulator *self) {
  rf_job_cancel(&self->job);
  g_queue_clear_full(&self->waiting, (GDestroyNotify)rf_order_free);
}

void rf_simulator_stop(RfSimulator *self) {
  if (self->job != NULL && self->running <= RF_ORDER_EDIT) {
    g_ptr_array_unref(self->errors);
    self->errors = rf_error_list_new();
    g_ptr_array_add(self->errors, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                               _("stopped before the picture was ready")));
  }
  drop_orders(self);
  start_next(self);
}

void rf_simulator_open(RfSimulator *self, RfSource *source, RfStory *saved, RfSetup setup) {
  drop_orders(self);
  set_source(self, source);
  set_story(&self->story, NULL);
  set_story(&self->fullest, NULL);
  g_ptr_array_unref(self->errors);
  self->errors = rf_error_list_new();
  self->setup = setup;
  g_signal_emit_by_name(self, "changed", (guint)RF_CHANGE_OPENED);
  RfOrder *order = rf_order_new(RF_ORDER_OPEN);
  order->setup = setup;
  set_story(&order->old, saved);
  give(self, order);
  if (saved != NULL && rf_model_source(saved->model) != source)
    give(self, rf_order_new(RF_ORDER_EDIT));
}

void rf_simulator_edit(RfSimulator *self, RfSource *source, const char *name, RfPoint centre) {
  set_source(self, source);
  if (self->running == RF_ORDER_EDIT)
    rf_job_cancel(&self->job);
  const RfOrder *last = g_queue_peek_tail(&self->waiting);
  if (last != NULL && last->kind == RF_ORDER_EDIT)
    rf_order_free(g_queue_pop_tail(&self->waiting));
  RfOrder *order = rf_order_new(RF_ORDER_EDIT);
  order->names = name != NULL ? g_strdupv((GStrv)(const char *const[]){name, NULL}) : NULL;
  order->centre = centre;
  give(self, order);
}

void rf_simulator_choose(RfSimulator *self, const char *process, const char *semantics) {
  RfOrder *order = rf_order_new(RF_ORDER_CHOOSE);
  order->setup = self->setup;
  order->setup.process = g_intern_string(process);
  order->setup.semantics = g_intern_string(semantics);
  give(self, order);
}

static RfOrder *order_here(const RfSimulator *self, RfOrderKind kind) {
  RfOrder *order = rf_order_new(kind);
  order->state = self->story != NULL ? rf_state_ref(rf_simulator_state(self)) : NULL;
  return order;
}

static void give_numbered(RfSimulator *self, RfOrder *order, guint number) {
  order->number = number;
  give(self, order);
}

void rf_simulator_fire(RfSimulator *self, const RfMove *moves, guint n_moves) {
  RfOrder *order = order_here(self, RF_ORDER_FIRE);
  order->moves = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RfMove)), moves, n_moves);
  give(self, order);
}

void rf_simulator_fire_first(RfSimulator *self) {
  give(self, rf_order_new(RF_ORDER_FIRST));
}

void rf_simulator_fire_random(RfSimulator *self) {
  give_numbered(self, rf_order_new(RF_ORDER_RANDOM), g_random_int());
}

void rf_simulator_run(RfSimulator *self, const char *const *steps, guint n_taken) {
  RfOrder *order = rf_order_new(RF_ORDER_RUN);
  order->names = g_strdupv((GStrv)steps);
  give_numbered(self, order, n_taken);
}

void rf_simulator_back(RfSimulator *self) {
  give(self, rf_order_new(RF_ORDER_BACK));
}

void rf_simulator_forward(RfSimulator *self, gboolean or_fire) {
  give(self, rf_order_new(or_fire ? RF_ORDER_ONWARD : RF_ORDER_FORWARD));
}

void rf_simulator_go(RfSimulator *self, guint node) {
  give_numbered(self, rf_order_new(RF_ORDER_GO), node);
}

void rf_simulator_tidy(RfSimulator *self, RfEngine engine) {
  RfOrder *order = rf_order_new(RF_ORDER_TIDY);
  order->setup.engine = engine;
  if (self->running == RF_ORDER_TIDY)
    rf_job_cancel(&self->job);
  give(self, order);
}

static RfOrder *order_about_node(const RfSimulator *self, RfOrderKind kind) {
  RfOrder *order = order_here(self, kind);
  order->framing = self->story != NULL ? rf_framing_ref(self->story->picture->framing) : NULL;
  return order;
}

void rf_simulator_pin(RfSimulator *self, guint node, RfPoint centre) {
  RfOrder *order = order_about_node(self, RF_ORDER_PIN);
  order->centre = (RfPoint){round(centre.x), round(centre.y)};
  give_numbered(self, order, node);
}

void rf_simulator_fold(RfSimulator *self, guint node, gboolean folded) {
  give_numbered(self, order_about_node(self, folded ? RF_ORDER_FOLD : RF_ORDER_UNFOLD), node);
}

void rf_simulator_set_edges(RfSimulator *self, RfEdges edges) {
  give_numbered(self, rf_order_new(RF_ORDER_EDGES), edges);
}

void rf_simulator_toggle_frames(RfSimulator *self) {
  give(self, rf_order_new(RF_ORDER_TOGGLE_FRAMES));
}

RfStory *rf_simulator_story(const RfSimulator *self) {
  return self->story;
}

RfState *rf_simulator_state(const RfSimulator *self) {
  return self->story != NULL ? rf_story_now(self->story)->state : NULL;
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
  drop_orders(self);
  set_story(&self->story, NULL);
  set_story(&self->fullest, NULL);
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
