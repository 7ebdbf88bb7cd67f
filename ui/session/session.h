/* What the user is doing with a model: the exploration shown, what is selected in it, and the work
 * that is under way or waiting. It knows no toolkit and starts no thread.
 *
 * A session is an immutable value. An intent makes a new one, and says what its holder must do.
 * Slow intents wait their turn, and each then becomes a job that works on a copy of the
 * exploration. */
#pragma once

#include "ui/session/selection.h"

typedef enum {
  RF_CHANGE_OPENED, /* another model or process, or none */
  RF_CHANGE_EDITED,
  RF_CHANGE_FORWARD,
  RF_CHANGE_BACK,
  RF_CHANGE_JUMP,
  RF_CHANGE_TIDIED,
  RF_CHANGE_PINNED,
  RF_CHANGE_FOLDED,   /* or unfolded */
  RF_CHANGE_REFRAMED, /* the view is another */
} RfChange;

typedef struct RfIntentType RfIntentType;
typedef struct RfJob RfJob;

/* It borrows all that it points to. intents.h says which fields each type reads. */
typedef struct {
  const RfIntentType *type;
  guint move;     /* its number among those on offer */
  guint location; /* or RF_NONE */
  guint history_node;
  guint frame_or_card;
  guint n_taken;
  guint32 seed;
  gint offset;
  RfPoint centre;
  RfHit hit;
  RfSetup setup;
  gboolean folded;
  gboolean picking;
  gboolean traces;
  const char *text;
  const char *const *steps;
  const GArray *moves; /* RfMove */
  const guint *numbers;
  guint n_numbers;
  RfSource *source;
  RfExploration *saved;
  const RfJob *job;
} RfIntent;

/* A slow intent, with a copy of what it borrowed. Immutable and shared. */
typedef struct {
  RfIntent intent;
  RfState *state;     /* if not NULL, it holds only while this is shown */
  RfFraming *framing; /* likewise */
} RfRequest;

typedef struct {
  RfExploration *exploration; /* NULL until some text has run */
  RfSource *source;           /* the latest text, or NULL */
  GPtrArray *errors;          /* in that text; while there are any, the exploration is stale */
  RfSelection selection;
  RfHit pointed;
  gboolean picking; /* the last click picks its move, and does not fire it */
  RfSetup setup;
  RfExploration *fullest; /* what edits replay: it may have steps that half-typed text has lost */
  RfRequest *running;
  GPtrArray *waiting; /* RfRequest */
  guint32 seed;       /* of the next random choice */
} RfSession;

/* Slow work. Its holder runs it on any thread, and then sends RF_FINISH. */
struct RfJob {
  RfRequest *request;
  RfExploration *old; /* what it starts from; may be NULL */
  RfSource *source;
  RfSetup setup;
  /* The outcome. With neither an exploration nor errors, there was nothing to do. */
  RfExploration *exploration;
  RfChange change;
  GPtrArray *errors;
  guint lost_steps;
  const char *notice; /* static */
};

void rf_job_run(RfJob *job, GCancellable *cancellable);
void rf_job_free(RfJob *job);

/* What an intent asks of the session's holder. It owns all that it points to. */
typedef struct {
  RfJob *job;        /* to start; any earlier one may be cancelled, as it may whenever none runs */
  gboolean is_shown; /* the exploration is another, by this: */
  RfChange change;
  char *notice;
  GError *refusal;     /* of a move, at once */
  GError *failure;     /* of a job */
  GArray *choices;     /* guint: the reactions that a click may mean, of which RF_TAKE names one */
  gboolean has_picked; /* picks or values were set */
  gboolean has_selected; /* a location, or none */
} RfEffects;

void rf_effects_clear(RfEffects *effects);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfEffects, rf_effects_clear)

RfSession *rf_session_new(guint32 seed);
RfSession *rf_session_ref(RfSession *session);
void rf_session_unref(RfSession *session);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSession, rf_session_unref)

/* The session after @intent, which may be any at any time. It fills in the zeroed @effects. */
RfSession *rf_session_apply(const RfSession *session, const RfIntent *intent, RfEffects *effects);

static inline gboolean rf_session_is_busy(const RfSession *session) {
  return session->running != NULL;
}

/* For the files that define intents. */

typedef enum {
  RF_NEEDS_NOTHING,
  RF_NEEDS_TEXT,         /* which it loads anew */
  RF_NEEDS_EXPLORATION,  /* if it only waits its turn, by then */
  RF_NEEDS_SAME_STATE,   /* as was shown when it was sent */
  RF_NEEDS_SAME_PICTURE, /* that, and the same frames */
} RfNeed;

struct RfIntentType {
  RfNeed need;
  /* What happens at once, to the @next session. Without it, the intent just waits its turn. */
  void (*apply)(RfSession *next, const RfIntent *intent, RfEffects *effects);
  /* The job: FALSE if it has nothing to show. Unless it loads the text, it finds a copy of `old` in
   * `exploration`. */
  gboolean (*work)(RfJob *job, const RfIntent *intent, GCancellable *cancellable, GError **error);
  RfChange change;     /* unless the job says otherwise */
  gboolean supersedes; /* one of its own type that is running, or last to wait */
  gboolean replays;    /* its `old` is the fullest exploration */
};

void rf_session_queue(RfSession *next, const RfIntent *intent);
/* The first forgets the job that runs, and the second also those that wait. */
void rf_session_end_job(RfSession *next);
void rf_session_drop_work(RfSession *next);
/* @exploration may be NULL. */
void rf_session_show(RfSession *next, RfExploration *exploration, RfChange change,
                     RfEffects *effects);
/* Takes @errors. */
void rf_session_set_errors(RfSession *next, GPtrArray *errors);
