/* The marks that pictures are made of, added to the last group of a scene. */
#pragma once

#include "ui/diagram/picture/picture.h"
#include "ui/diagram/scene/scene.h"
#include "ui/diagram/scene/tint.h"

/* How much is drawn, by the zoom: what would be too small to read is left out. */
typedef enum { RF_DETAIL_BLOBS, RF_DETAIL_SHAPES, RF_DETAIL_FULL } RfDetail;

typedef struct {
  RfScene *scene;
  RfDetail detail;
  double hairline; /* the width of a pixel, in points; 0 on paper */
  double opacity;
  double dim; /* from 0 to 1: how far colours fade into the paper */
  const RfTypeSizes *sizes;
} RfPen;

/* A pen for a figure: full detail, and nothing faded. */
RfPen rf_pen(RfScene *scene);

void rf_mark_box(const RfPen *pen, const char *role, RfBox box, double radius, RfColor fill,
                 RfColor stroke, double width, RfDash dash);
void rf_mark_line(const RfPen *pen, const char *role, RfCurve curve, RfColor color, double width,
                  RfDash dash);
/* @align is 0 to start at @at, 0.5 to centre on it, and 1 to end there; @at.y is the line's middle.
 */
void rf_mark_text(const RfPen *pen, const char *role, RfText *text, RfPoint at, double align,
                  double size, RfColor color);
void rf_mark_arrow(const RfPen *pen, RfCurve curve, RfColor color, double width, RfDash dash);
/* An arrow along several @pieces, with a @head of that length. */
void rf_mark_path(const RfPen *pen, const RfCurve *pieces, guint n_pieces, RfColor color,
                  double width, double head);

/* The card of a node. @box may differ from its own size: its contents then scale with it. Its term
 * has that opacity. */
void rf_mark_card(const RfPen *pen, const RfPicture *picture, guint node, RfBox box, RfTint look,
                  double term_opacity);
void rf_mark_ring(const RfPen *pen, RfBox box, RfColor color);
/* With its leader, which ends at that @card. */
void rf_mark_note(const RfPen *pen, const RfPicture *picture, const RfNote *note, RfBox box,
                  RfBox card);
void rf_mark_ghost(const RfPen *pen, const RfGhost *ghost, RfBox box, RfTint look);
void rf_mark_residual(const RfPen *pen, RfBox child, RfBox ghost, RfTint look);
void rf_mark_message(const RfPen *pen, RfText *text, RfPoint centre, double filled);
void rf_mark_tau(const RfPen *pen, RfBox card, gboolean is_disc, gboolean broadcasts,
                 double filled);
void rf_mark_tag(const RfPen *pen, RfText *letter, RfPoint centre, RfReason reason);

typedef struct {
  double live;       /* from 0 to 1: how far it shows as communicating */
  gboolean heads[2]; /* at the curve's end, and at its start */
  double fresh;      /* from 0 to 1: how far it shows its reason */
  RfReason reason;
  gboolean emphasised;
  gboolean bundle;
  double quiet; /* from 0 to 1: how far a plain edge recedes among many */
} RfEdgeLook;

void rf_mark_edge(const RfPen *pen, RfCurve curve, const RfEdgeLook *look);
/* A bar along the border of the @frame at which a band has its @end. */
void rf_mark_band_end(const RfPen *pen, const char *role, RfPoint end, RfBox frame);
/* An arrow of the view. */
void rf_mark_pointer(const RfPen *pen, RfCurve curve);
/* What a step leaves in which nothing splits: a glow under its edge, and round its sender. */
void rf_mark_fired(const RfPen *pen, RfCurve curve);
void rf_mark_actor(const RfPen *pen, RfBox card, gboolean is_disc);

typedef struct {
  RfTint own;
  guint depth;          /* how many frames are round it */
  double lambda;        /* from 0 to 1: how far it is a λ frame */
  gboolean only_lambda; /* for the rest, it is not there */
  gboolean all_meet;
} RfFrameLook;

RfColor rf_frame_fill(const RfPalette *palette, const RfFrameLook *look);
void rf_mark_frame(const RfPen *pen, RfBox box, const RfFrameLook *look);
void rf_mark_fold_button(const RfPen *pen, RfBox box, gboolean folded, gboolean pointed);
