/* Draws a figure for its width. Its smallest type sets the scale, and so the width in the pictures'
 * own points. A few ways of using that are tried: the graph as it stands or turned, the terms
 * wrapped early or late, and the panels side by side or stacked. The least faulty and lowest wins.
 */
#include "ui/diagram/figure/figure.h"

/* Where there is room, the type may be this much larger than it need be. */
#define MOST_ENLARGEMENT 1.15
#define MOST_SLIDE_SCALE 2.0
/* Keeps rounding from taking the type below its least size. */
#define SAFETY 1.003
/* Labels and bends may stick out of the boxes that the layout fits. */
#define OVERHANG 8.0
#define LEAST_PANEL_WIDTH 190.0
#define LEAST_WRAP 84.0

/* An attempt is scored in points of height. */
#define SCORE_OVERFLOWING 400.0
#define SCORE_OVERFLOW 20.0 /* a point of width */
#define SCORE_FAULT 8.0
#define SCORE_LINE 14.0 /* of a term */
#define SCORE_TURNED 12.0

enum {
  MOST_COLUMNS = 4,
  MOST_ABREAST = 3,
  /* A figure of more states, or more cards, gets one hasty attempt for each number of columns. */
  MOST_CAREFUL_STATES = 8,
  MOST_CAREFUL_CARDS = 120,
};

typedef struct {
  const GPtrArray *originals;
  const RfExportOptions *options;
  GCancellable *cancellable;
  double width; /* in the pictures' points */
  RfDrawing best;
  double best_score;
} Fitter;

void rf_drawing_clear(RfDrawing *drawing) {
  g_clear_pointer(&drawing->pictures, g_ptr_array_unref);
  g_clear_pointer(&drawing->scene, rf_scene_free);
}

static double usable_width(const RfExportOptions *options) {
  return floor(options->width) - 2 * RF_FITTED_MARGIN;
}

double rf_figure_scale(RfBox bounds, double least_type, const RfExportOptions *options) {
  if (options->height > 0)
    return fmin(fmin(usable_width(options) / bounds.width,
                     (options->height - 2 * RF_FITTED_MARGIN - 1) / bounds.height),
                MOST_SLIDE_SCALE);
  const double largest = least_type > 0 ? MOST_ENLARGEMENT * options->min_type / least_type : 1;
  return options->width > 0 ? fmin(usable_width(options) / bounds.width, largest) : 1;
}

RfScene *rf_figure_scaled(RfScene *scene, double scale) {
  if (scale == 1)
    return scene;
  g_autoptr(RfScene) original = scene;
  RfScene *scaled = rf_scene_new(original->palette.theme);
  rf_scene_append(scaled, original, (RfPoint){0, 0}, scale, 0);
  return scaled;
}

static GPtrArray *pictures_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)rf_picture_unref);
}

/* The first picture of a step has no traces of its own, and an arrow for each reaction taken. */
static RfSubject subject_of(const Fitter *fitter, guint i) {
  RfSubject subject = rf_picture_subject(fitter->originals->pdata[i]);
  if (fitter->options->figure == RF_FIGURE_STEP && i == 0) {
    subject.step = NULL;
    subject.next = ((const RfPicture *)fitter->originals->pdata[1])->step;
  }
  return subject;
}

static gboolean has_pins(const RfPicture *picture) {
  for (guint i = 0; i < picture->spots->len; i++)
    if (g_array_index(picture->spots, RfSpot, i).pinned)
      return TRUE;
  return FALSE;
}

/* Without a width, a picture stays as near as it can to the window's. @before is the last one. */
static RfPicture *restyle(const Fitter *fitter, guint i, const RfPicture *before) {
  const RfExportOptions *options = fitter->options;
  RfPicture *original = fitter->originals->pdata[i];
  const RfPictureOptions style = {.edges = original->options.edges,
                                  .terms = options->terms,
                                  .lambda_frames = TRUE,
                                  .hasty = fitter->originals->len > MOST_CAREFUL_STATES};
  const gboolean of_step = options->figure == RF_FIGURE_STEP;
  /* A step's second panel has λ frames, where a state would have its ghosts. */
  const gboolean gains_frames = of_step && i == 1 && !rf_picture_is_framed(original);
  if (gains_frames && !has_pins(original))
    return rf_picture_new_after(before, original->step, fitter->cancellable);
  if (options->terms == RF_TERMS_SHORT && of_step && i == 0 && !rf_picture_is_framed(original))
    return rf_picture_new_at(subject_of(fitter, i), style, original->spots);
  if (options->terms == RF_TERMS_SHORT && !gains_frames && !(of_step && i == 0))
    return rf_picture_ref(original);
  /* Cards that shrink to their names may close up. */
  return rf_picture_new_near(subject_of(fitter, i), style, original->spots,
                             options->terms == RF_TERMS_NAMES ? RF_FITTED_INERTIA : 1,
                             fitter->cancellable);
}

static GArray *starting_spots(const RfPicture *picture, gboolean turned) {
  GArray *spots = g_array_copy(picture->spots);
  for (guint i = 0; i < spots->len; i++) {
    RfSpot *spot = &g_array_index(spots, RfSpot, i);
    spot->centre = turned ? (RfPoint){spot->centre.y, spot->centre.x * 0.6} : spot->centre;
    spot->pinned = FALSE;
  }
  return spots;
}

static double score_of(const Fitter *fitter, const RfDrawing *drawing) {
  const RfBox bounds = rf_scene_bounds(drawing->scene);
  const double overflow = bounds.width - fitter->width;
  double score = bounds.height + (overflow > 0 ? SCORE_OVERFLOWING + SCORE_OVERFLOW * overflow : 0);
  for (guint i = 0; i < drawing->pictures->len; i++) {
    const RfPicture *picture = drawing->pictures->pdata[i];
    score += SCORE_FAULT * picture->faults;
    for (guint k = 0; k < picture->state->n_locations; k++)
      score += SCORE_LINE * (picture->cards[k].term.count + picture->cards[k].offers.count);
  }
  return score;
}

/* Returns the width of the widest card. */
static double attempt(Fitter *fitter, RfPictureOptions style, guint columns, gboolean turned) {
  const GPtrArray *originals = fitter->originals;
  g_autoptr(GArray) spots = starting_spots(originals->pdata[0], turned);
  g_auto(RfDrawing) drawing = {pictures_new()};
  double widest = 0;
  for (guint i = 0; i < originals->len; i++) {
    RfPicture *picture = i == 0 ? rf_picture_new_near(subject_of(fitter, 0), style, spots,
                                                      RF_FITTED_INERTIA, fitter->cancellable)
                                : rf_picture_new_after(drawing.pictures->pdata[i - 1],
                                                       ((RfPicture *)originals->pdata[i])->step,
                                                       fitter->cancellable);
    g_ptr_array_add(drawing.pictures, picture);
    for (guint k = 0; k < picture->state->n_locations; k++)
      widest = fmax(widest, picture->boxes[k].width);
  }
  drawing.scene = rf_figure_compose(drawing.pictures, fitter->options, fitter->width, columns);
  const double score = score_of(fitter, &drawing) + (turned ? SCORE_TURNED : 0);
  if (score < fitter->best_score) {
    const RfDrawing beaten = fitter->best;
    fitter->best = drawing;
    fitter->best_score = score;
    drawing = beaten;
  }
  return widest;
}

/* The width that the picture in each panel may have. */
static double panel_width(const Fitter *fitter, guint columns) {
  const RfFigureKind kind = fitter->options->figure;
  if (kind != RF_FIGURE_STEP && kind != RF_FIGURE_STRIP)
    return fitter->width - OVERHANG;
  /* Each later row starts with an arrow. */
  const guint gaps = columns == 1 || columns == fitter->originals->len ? columns - 1 : columns;
  return (fitter->width - gaps * RF_FITTED_PANEL_GAP) / columns - 2 * RF_FITTED_PANEL_PADDING -
         OVERHANG;
}

static void attempt_columns(Fitter *fitter, guint columns, double width) {
  const RfPicture *last = fitter->originals->pdata[fitter->originals->len - 1];
  RfPictureOptions style = {last->options.edges, fitter->options->terms, TRUE, width};
  style.hasty =
      fitter->originals->len > MOST_CAREFUL_STATES || last->state->n_locations > MOST_CAREFUL_CARDS;
  double widest = G_MAXDOUBLE;
  for (guint abreast = style.hasty ? 2 : 1; abreast <= (style.hasty ? 2 : MOST_ABREAST);
       abreast++) {
    /* Beside each card there is a frame's border, and some of an arrow. */
    style.wrap = fmax(width / abreast - 44, LEAST_WRAP);
    if (style.wrap + 2 * RF_PRINT_TYPE.padding >= widest)
      continue;
    widest = attempt(fitter, style, columns, FALSE);
    if (!style.hasty)
      attempt(fitter, style, columns, TRUE);
  }
}

static void fit(Fitter *fitter) {
  const RfFigureKind kind = fitter->options->figure;
  const guint most =
      kind == RF_FIGURE_ANIMATION ? 1 : MIN(fitter->originals->len, (guint)MOST_COLUMNS);
  guint columns = most;
  while (columns > 1 && panel_width(fitter, columns) < LEAST_PANEL_WIDTH)
    columns--;
  /* The most columns that there is room for, and one fewer. */
  for (guint tried = MAX(columns - 1, 1); tried <= columns; tried++)
    attempt_columns(fitter, tried, fmax(panel_width(fitter, tried), LEAST_WRAP));
  /* What sticks out further than was allowed for is allowed for now. */
  const double overflow = rf_scene_bounds(fitter->best.scene).width - fitter->width;
  if (overflow > 0 && overflow < panel_width(fitter, 1) / 4)
    attempt_columns(fitter, 1, panel_width(fitter, 1) - overflow - OVERHANG);
}

RfDrawing rf_drawing_new(const GPtrArray *pictures, const RfExportOptions *options,
                         GCancellable *cancellable) {
  Fitter fitter = {pictures, options, cancellable, .best_score = G_MAXDOUBLE};
  if (options->width > 0 && options->height == 0) {
    fitter.width = usable_width(options) * RF_NAME_SIZE / (options->min_type * SAFETY);
    fit(&fitter);
  } else {
    GPtrArray *restyled = fitter.best.pictures = pictures_new();
    for (guint i = 0; i < pictures->len; i++)
      g_ptr_array_add(restyled, restyle(&fitter, i, i > 0 ? restyled->pdata[i - 1] : NULL));
    fitter.best.scene = rf_figure_compose(fitter.best.pictures, options, 0, 0);
  }
  fitter.best.scale = rf_figure_scale(rf_scene_bounds(fitter.best.scene), RF_NAME_SIZE, options);
  fitter.best.scene = rf_figure_scaled(fitter.best.scene, fitter.best.scale);
  return fitter.best;
}

RfScene *rf_export_scale(RfScene *scene, const RfExportOptions *options) {
  return rf_figure_scaled(
      scene, rf_figure_scale(rf_scene_bounds(scene), rf_scene_least_type(scene), options));
}
