#include "ui/widgets/model/simulator.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"

struct _RfSimulator {
  GObject parent_instance;
  RfSession *session;
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE(RfSimulator, rf_simulator, G_TYPE_OBJECT)

const RfSession *rf_simulator_session(const RfSimulator *self) {
  return self->session;
}

static void on_done(gpointer owner, gpointer job) {
  rf_send(owner, RF_FINISH, .job = job);
}

static void tell(RfSimulator *self, const char *signal, gboolean has_happened) {
  if (has_happened)
    g_signal_emit_by_name(self, signal);
}

static void tell_of(RfSimulator *self, const char *signal, gconstpointer what) {
  if (what != NULL)
    g_signal_emit_by_name(self, signal, what);
}

void rf_simulator_apply(RfSimulator *self, const RfIntent *intent) {
  g_auto(RfEffects) effects = {0};
  g_autoptr(RfSession) old = self->session;
  g_autoptr(RfSession) next = rf_session_apply(old, intent, &effects);
  const RfSelection *was = &old->selection;
  const RfSelection *is = &next->selection;
  self->session = rf_session_ref(next);
  if (effects.job != NULL)
    rf_job_start(&self->job, self, (RfJobFunc)rf_job_run, on_done, g_steal_pointer(&effects.job),
                 (GDestroyNotify)rf_job_free);
  else if (!rf_session_is_busy(next))
    rf_job_cancel(&self->job);
  if (effects.is_shown)
    g_signal_emit_by_name(self, "changed", (guint)effects.change);
  tell(self, "reset", is->state != was->state);
  tell(self, "restyled", is->state == was->state && next->setup.styling != old->setup.styling);
  tell(self, "picks-changed", effects.has_picked);
  tell(self, "location-changed", effects.has_selected);
  tell(self, "pointed",
       next->pointed.kind != old->pointed.kind || next->pointed.index != old->pointed.index);
  tell(self, "selection-changed",
       effects.has_selected || is->focused != was->focused || is->ringed != was->ringed);
  tell_of(self, "notice", effects.notice);
  tell_of(self, "refused", effects.refusal);
  tell_of(self, "failed", effects.failure);
  tell_of(self, "choices", effects.choices);
  tell(self, "status-changed", next->running != old->running || next->errors != old->errors);
}

static void finalize(GObject *object) {
  RfSimulator *self = RF_SIMULATOR(object);
  rf_job_cancel(&self->job);
  rf_session_unref(self->session);
  G_OBJECT_CLASS(rf_simulator_parent_class)->finalize(object);
}

static void rf_simulator_class_init(RfSimulatorClass *klass) {
  static const char *const plain[] = {"reset",   "picks-changed",     "location-changed",
                                      "pointed", "selection-changed", "status-changed",
                                      "restyled"};
  G_OBJECT_CLASS(klass)->finalize = finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
    rf_signal_new(klass, plain[i], G_TYPE_NONE);
  rf_signal_new(klass, "changed", G_TYPE_UINT);
  rf_signal_new(klass, "notice", G_TYPE_STRING);
  rf_signal_new(klass, "refused", G_TYPE_ERROR);
  rf_signal_new(klass, "failed", G_TYPE_ERROR);
  rf_signal_new(klass, "choices", G_TYPE_POINTER);
}

static void rf_simulator_init(RfSimulator *self) {
  self->session = rf_session_new(g_random_int());
}

RfSimulator *rf_simulator_new(void) {
  return g_object_new(rf_simulator_get_type(), NULL);
}
