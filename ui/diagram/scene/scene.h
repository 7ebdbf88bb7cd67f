/* A scene is plain data: named groups of four kinds of shape, back to front. The screen and every
 * export draw the same scenes. */
#pragma once

#include "ui/diagram/geometry.h"
#include "ui/diagram/scene/palette.h"
#include "ui/diagram/text/text.h"

typedef enum {
  RF_SHAPE_BOX,   /* `box`, with corners of `radius` */
  RF_SHAPE_CURVE, /* `curve`, stroked */
  RF_SHAPE_HEAD,  /* an arrowhead: the three points of `curve`, filled */
  RF_SHAPE_TEXT,  /* `text` at `size`, filled, with its baseline starting at `origin` */
} RfShapeKind;

typedef enum { RF_SOLID, RF_DOTTED, RF_DASHED, RF_LONG_DASHED, RF_FINE_DASHED } RfDash;

typedef struct {
  RfShapeKind kind;
  const char *role; /* static, and the same from frame to frame */
  RfColor fill;
  RfColor stroke;
  double width;
  RfDash dash;
  union {
    struct {
      RfBox box;
      double radius;
    };
    RfCurve curve;
    struct {
      RfPoint origin;
      double size;
      RfText *text; /* the scene holds a reference */
    };
  };
  double shrinkage; /* 1 less the scale of its dashes */
} RfShape;

typedef struct {
  const char *kind; /* static: "location", "edge", "message", "ghost", "residual", ... */
  const char *name; /* these two are borrowed from the model, and may be NULL */
  const char *other;
  guint panel; /* which state of a figure of several it belongs to, from 1; else 0 */
  guint first_shape;
  guint n_shapes;
} RfGroup;

typedef struct {
  GArray *groups; /* RfGroup */
  GArray *shapes; /* RfShape */
  RfPalette palette;
  guint panel; /* of the groups begun from now on */
} RfScene;

RfScene *rf_scene_new(RfTheme theme);
void rf_scene_free(RfScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfScene, rf_scene_free)

void rf_scene_begin_group(RfScene *scene, const char *kind, const char *name, const char *other);
/* Adds to the last group, unless the shape is invisible. */
void rf_scene_add(RfScene *scene, RfShape shape);
/* Adds all of @part, scaled and then moved by @shift, as that @panel; with 0 it keeps its own. */
void rf_scene_append(RfScene *scene, const RfScene *part, RfPoint shift, double scale, guint panel);

/* The part of @scene that shows within @visible, less the text that is too small at @zoom. */
RfScene *rf_scene_crop(const RfScene *scene, RfBox visible, double zoom);

RfBox rf_shape_bounds(const RfShape *shape);
RfBox rf_scene_bounds(const RfScene *scene);
/* The size of its smallest type, subscripts included; 0 if it has no text. */
double rf_scene_least_type(const RfScene *scene);

/* The lengths of a dash and of the gap after it, for round caps. FALSE for a solid line. */
gboolean rf_shape_dashes(const RfShape *shape, double lengths[2]);
