/* A lecture: a list of scenes, each of which keeps an exploration and how the window showed it.
 * Both are immutable and shared. A lecture is a GPtrArray of RfLectureScene. */
#pragma once

#include "core/relations/table.h"
#include "ui/diagram/figure/page.h"
#include "ui/document/exploration.h"

/* More are no one talk, and each is replayed when the file is opened. */
enum { RF_LIMIT_SCENES = 200 };

typedef enum { RF_VIEW_GRAPH, RF_VIEW_CHARTS, RF_VIEW_STATES, RF_VIEW_COMPARE } RfViewKind;

/* By RfViewKind; NULL-terminated. */
extern const char *const RF_VIEW_NAMES[];

/* What the States view's controls say. Where RF_NONE is left, what suits the model is chosen. */
typedef struct {
  guint moves;    /* an RfMoves */
  guint style;    /* an RfMapStyle */
  guint minimise; /* an RfRefinement; RF_NONE here means that nothing is minimised */
} RfSpaceSettings;

/* What the Compare view's say. The strings are interned. */
typedef struct {
  const char *names[2];
  const char *related; /* or NULL */
  const RfRelation *relation;
  gboolean preorder;
  gboolean as_systems;
  gboolean as_game; /* which does not tell the verdict */
} RfCompareSettings;

typedef struct {
  RfViewKind view;
  gboolean shows_source;
  RfFigureKind chart; /* each of these is for its own view */
  gboolean milner;
  RfSpaceSettings space;
  RfCompareSettings compare;
} RfStaging;

typedef struct {
  const char *name; /* of its model's file; interned */
  char *caption;
  RfStaging staging;
  RfExploration *exploration; /* the scene starts at its current state */
} RfLectureScene;

RfLectureScene *rf_lecture_scene_new(const char *name, const char *caption, RfStaging staging,
                                     RfExploration *exploration);
RfLectureScene *rf_lecture_scene_ref(RfLectureScene *scene);
void rf_lecture_scene_unref(RfLectureScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLectureScene, rf_lecture_scene_unref)

/* The nodes (guint) that a talk goes through in it: its start, and the steps that lay ahead. */
GArray *rf_lecture_scene_script(const RfLectureScene *scene);

/* With the scenes of @other, which may be NULL. */
GPtrArray *rf_lecture_new(const GPtrArray *other);

/* As slides if the format is PDF, as one hand-out if it is HTML, or as its own file. */
GBytes *rf_lecture_export(const GPtrArray *lecture, const char *title,
                          const RfExportOptions *options, GCancellable *cancellable,
                          GError **error);
/* What @scene shows at that @node, to fit the options' width and height. */
RfScene *rf_lecture_scene_draw(const RfLectureScene *scene, guint node,
                               const RfExportOptions *options, GCancellable *cancellable,
                               GError **error);
