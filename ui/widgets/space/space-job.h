/* The slow work of the States view: exploring, minimising, mapping, and finding runs. */
#pragma once

#include "ui/document/lecture.h"
#include "ui/widgets/model/progress.h"

/* What is known of one process under some settings. It owns its parts, which may be NULL. */
typedef struct {
  RfSystem *whole;
  RfSystem *shown; /* that again, or its quotient */
  RfMap *whole_map;
  RfMap *map;
  RfAnswer has_livelock;
  gboolean left_actions_out; /* the job chose to, as there were too many states with them */
  gboolean is_glance;        /* it stopped early, to have something to show */
} RfSurvey;

RfSurvey rf_survey_copy(const RfSurvey *survey);
void rf_survey_clear(RfSurvey *survey);

typedef enum { RF_SEEK_NOTHING, RF_SEEK_GOAL, RF_SEEK_LIVELOCK } RfSought;

/* It owns all that it points to. Whatever its survey lacks is made. */
typedef struct {
  RfExploration *exploration;
  RfSpaceSettings settings;
  RfProgress *progress;
  RfSurvey survey;
  gboolean grow; /* round the current state, if `round_current`, else everywhere */
  gboolean round_current;
  RfSought sought;
  RfGoal goal;
  char *barb;
  /* The outcome: */
  GArray *trail;  /* guint: the states shown that the run has passed through; RF_NONE if unknown */
  GStrv run;      /* NULL if nothing that is known is as sought */
  guint n_looped; /* how many of its last steps can repeat for ever */
  GPtrArray *warnings; /* about the barb; may be NULL */
  GError *error;
} RfSpaceJob;

void rf_space_job_carry_out(RfSpaceJob *job, GCancellable *cancellable);
/* The first takes only a glance at a large space. This finds the whole, and makes no map. */
void rf_space_job_count(RfSpaceJob *job, GCancellable *cancellable);
void rf_space_job_free(RfSpaceJob *job);
