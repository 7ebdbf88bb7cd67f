/* The intents that change how a state is drawn. */
#include "core/base/error.h"
#include "ui/session/intents.h"

static gboolean tidy(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                     GError **error) {
  job->exploration->setup.engine = intent->setup.engine;
  return rf_exploration_tidy(job->exploration, cancellable, error);
}

const RfIntentType RF_TIDY = {RF_NEEDS_EXPLORATION, .work = tidy, RF_CHANGE_TIDIED,
                              .supersedes = TRUE};

static gboolean pin(RfJob *job, const RfIntent *intent, GCancellable *cancellable, GError **error) {
  const RfPicture *picture = job->old->picture;
  const guint node = intent->frame_or_card;
  if (node >= rf_framing_count_nodes(picture->framing) ||
      (node < picture->framing->n_locations && !rf_picture_has_card(picture, node)))
    return FALSE;
  rf_exploration_pin(job->exploration, node,
                     (RfPoint){round(intent->centre.x), round(intent->centre.y)});
  return TRUE;
}

const RfIntentType RF_PIN = {RF_NEEDS_SAME_PICTURE, .work = pin, RF_CHANGE_PINNED};

static gboolean fold(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                     GError **error) {
  const RfFraming *framing = job->old->picture->framing;
  const RfFrame *frame = intent->frame_or_card < rf_framing_count_nodes(framing)
                             ? rf_framing_frame(framing, intent->frame_or_card)
                             : NULL;
  if (frame == NULL || !frame->foldable)
    return FALSE;
  rf_exploration_fold(job->exploration, intent->frame_or_card, intent->folded, cancellable);
  return TRUE;
}

const RfIntentType RF_FOLD = {RF_NEEDS_SAME_PICTURE, .work = fold, RF_CHANGE_FOLDED};

static gboolean set_edges(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                          GError **error) {
  job->exploration->setup.edges = intent->setup.edges;
  return TRUE;
}

const RfIntentType RF_SET_EDGES = {RF_NEEDS_EXPLORATION, .work = set_edges, RF_CHANGE_REFRAMED};

/* Where the automatic choice gives what is wanted, it takes over again. */
static RfEdges toggled_edges(const RfPicture *picture) {
  const RfSubject subject = rf_picture_subject(picture);
  g_autoptr(RfFraming) automatic = rf_picture_frame(
      subject, (RfPictureOptions){RF_EDGES_AUTO, .styling = picture->options.styling});
  if ((automatic->n_frames > 0) != rf_picture_is_framed(picture))
    return RF_EDGES_AUTO;
  if (rf_picture_is_framed(picture))
    return RF_EDGES_ALL;
  return picture->options.edges == RF_EDGES_BUNDLED ? RF_EDGES_AUTO : RF_EDGES_BUNDLED;
}

static gboolean toggle_frames(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                              GError **error) {
  RfExploration *exploration = job->exploration;
  exploration->setup.edges = toggled_edges(exploration->picture);
  if (!rf_exploration_draw(exploration, cancellable, error))
    return FALSE;
  if (exploration->setup.edges == RF_EDGES_BUNDLED && !rf_picture_is_framed(exploration->picture))
    job->notice = _("No frame would save a line in this graph");
  return TRUE;
}

const RfIntentType RF_TOGGLE_FRAMES = {RF_NEEDS_EXPLORATION, .work = toggle_frames,
                                       RF_CHANGE_REFRAMED};

static gboolean restyle(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                        GError **error) {
  job->exploration->setup.styling = intent->setup.styling;
  return job->old->setup.styling != intent->setup.styling;
}

const RfIntentType RF_RESTYLE = {RF_NEEDS_EXPLORATION, .work = restyle, RF_CHANGE_REFRAMED};
