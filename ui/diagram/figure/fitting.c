/* Draws a figure for its width. Its smallest type sets the scale, and so the width in the pictures'
 * own points. A few ways of using that are tried: the graph as it stands or turned, the terms
 * wrapped early or late, and the panels side by side or stacked. The least faulty and lowest wins.
 * Cards that the model or the user has arranged, or that keep their places through a run, are only
 * squeezed together. */
#include "ui/diagram/figure/figure.h"

/* Where there is room, the type may be this much larger than it need be. */
#define MOST_ENLARGEMENT 1.15
#define MOST_SLIDE_SCALE 2.0
/* Keeps rounding from taking the type below its least size. */
#define SAFETY 1.003
/* Labels and bends may stick out of the boxes that the layout fits. */
#define OVERHANG 8.0
#define LEAST_PANEL_WIDTH 190.0
#define LEAST_SQUEEZED_WIDTH 70.0
#define LEAST_WRAP 84.0

/* An attempt is scored in points of height. */
#define SCORE_OVERFLOWING 400.0
#define SCORE_OVERFLOW 20.0 /* a point of width */
#define SCORE_FAULT 8.0
#define SCORE_LINE 14.0 /* of a term */
#define SCORE_TURNED 12.0

enum {
  MOST_COLUMNS = 6,
  MOST_ABREAST = 3,
  /* A figure of more states, or more cards, gets one hasty attempt for each number of columns. */
  MOST_CAREFUL_STATES = 8,
  MOST_CAREFUL_CARDS = 120,
  /* A network of more cards keeps its shape, even if its type must shrink. */
  MOST_REARRANGED = 16,
};

typedef struct {
  const GPtrArray *originals;
  const RfExportOptions *options;
  GCancellable *cancellable;
  double width; /* in the pictures' points */
  gboolean squeezes;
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

double rf_figure_room(const RfExportOptions *options) {
  return options->width > 0 && options->height == 0
             ? usable_width(options) * RF_NAME_SIZE / (options->min_type * SAFETY)
             : 0;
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

static gboolean keeps_arrangement(const RfPicture *picture) {
  return rf_picture_is_arranged(picture) ||
         (picture->looks->colouring != RF_COLOURING_FAMILY && !rf_picture_is_framed(picture) &&
          !rf_model_may_split(picture->state->model));
}

/* Without a width, a picture stays as near as it can to the window's. @before is the last one. */
static RfPicture *restyle(const Fitter *fitter, guint i, const RfPicture *before) {
  const RfExportOptions *options = fitter->options;
  RfPicture *original = fitter->originals->pdata[i];
  const RfPictureOptions style = {.edges = original->options.edges,
                                  .terms = options->terms,
                                  .lambda_frames = TRUE,
                                  .hasty = fitter->originals->len > MOST_CAREFUL_STATES,
                                  .styling = options->styling};
  const RfStyling own = rf_styling_get(options->styling);
  const gboolean as_shown = options->terms == RF_TERMS_SHORT && own.font == NULL;
  RfPictureOptions ghostly = style;
  ghostly.lambda_frames = FALSE;
  const gboolean of_step = options->figure == RF_FIGURE_STEP;
  /* A step's second panel has λ frames, where a state would have its ghosts. */
  const gboolean gains_frames =
      of_step && i == 1 && !rf_picture_is_framed(original) && !original->is_quiet;
  if (gains_frames && !has_pins(original))
    return rf_picture_new_after(before, original->step, fitter->cancellable);
  if (as_shown && of_step && i == 0 && !rf_picture_is_framed(original))
    return rf_picture_new_at(subject_of(fitter, i), style, original->spots);
  if (as_shown && !gains_frames && !(of_step && i == 0))
    return own.no_moves ? rf_picture_new_at(subject_of(fitter, i), ghostly, original->spots)
                        : rf_picture_ref(original);
  if (keeps_arrangement(original) && !gains_frames)
    return rf_picture_new_at(subject_of(fitter, i), ghostly, original->spots);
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

static GPtrArray *rearrange(const Fitter *fitter, RfPictureOptions style, gboolean turned) {
  GPtrArray *pictures = pictures_new();
  for (guint i = 0; i < fitter->originals->len; i++) {
    const RfPicture *original = fitter->originals->pdata[i];
    const RfPicture *before = i > 0 ? pictures->pdata[i - 1] : NULL;
    g_autoptr(GArray) spots = starting_spots(original, turned);
    g_ptr_array_add(pictures,
                    before != NULL && before->state == original->step->before
                        ? rf_picture_new_after(before, original->step, fitter->cancellable)
                        : rf_picture_new_near(subject_of(fitter, i), style, spots,
                                              RF_FITTED_INERTIA, fitter->cancellable));
  }
  return pictures;
}

static GPtrArray *squeeze(const Fitter *fitter, RfPictureOptions style) {
  const guint count = fitter->originals->len;
  g_autofree RfSubject *subjects = g_new(RfSubject, count);
  g_autofree const GArray **spots = g_new(const GArray *, count);
  for (guint i = 0; i < count; i++) {
    subjects[i] = subject_of(fitter, i);
    spots[i] = ((const RfPicture *)fitter->originals->pdata[i])->spots;
  }
  return rf_pictures_new_squeezed(subjects, spots, count, style);
}

/* Returns the width of the widest card. */
static double attempt(Fitter *fitter, RfPictureOptions style, guint columns, gboolean turned) {
  g_auto(RfDrawing) drawing = {fitter->squeezes ? squeeze(fitter, style)
                                                : rearrange(fitter, style, turned)};
  double widest = 0;
  for (guint i = 0; i < drawing.pictures->len; i++) {
    const RfPicture *picture = drawing.pictures->pdata[i];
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
  const double gap = kind == RF_FIGURE_STEP ? RF_FITTED_PANEL_GAP : RF_STRIP_GAP;
  return (fitter->width - (columns - 1) * gap) / columns - 2 * RF_FITTED_PANEL_PADDING - OVERHANG;
}

static void attempt_columns(Fitter *fitter, guint columns, double width) {
  const RfPicture *last = fitter->originals->pdata[fitter->originals->len - 1];
  RfPictureOptions style = {last->options.edges, fitter->options->terms, TRUE, width,
                            .styling = fitter->options->styling};
  style.hasty =
      fitter->originals->len > MOST_CAREFUL_STATES || last->state->n_locations > MOST_CAREFUL_CARDS;
  style.roomy = fitter->originals->len == 1;
  double widest = G_MAXDOUBLE;
  /* Squeezing is quick, so it tries many widths for a term, each a little less than the last. */
  style.wrap = width;
  while (fitter->squeezes && style.wrap > LEAST_WRAP / 2) {
    widest = attempt(fitter, style, columns, FALSE);
    style.wrap = fmin(style.wrap, widest - 2 * RF_PRINT_TYPE.padding) * (style.hasty ? 0.6 : 0.88);
  }
  for (guint abreast = style.hasty ? 2 : 1;
       abreast <= (style.hasty ? 2 : MOST_ABREAST) && !fitter->squeezes; abreast++) {
    /* Beside each card there is a frame's border, and some of an arrow. */
    style.wrap = fmax(width / abreast - 44, LEAST_WRAP);
    if (style.wrap + 2 * RF_PRINT_TYPE.padding >= widest)
      continue;
    widest = attempt(fitter, style, columns, FALSE);
    if (!style.hasty)
      attempt(fitter, style, columns, TRUE);
  }
}

static double overflow_of(const Fitter *fitter) {
  return rf_scene_bounds(fitter->best.scene).width - fitter->width;
}

static guint columns_wanted(const Fitter *fitter) {
  return fitter->options->figure == RF_FIGURE_STRIP
             ? MIN(rf_styling_get(fitter->options->styling).columns, fitter->originals->len)
             : 0;
}

/* It tries the most columns that there is room for, and one fewer; or, as squeezing is quick, all.
 */
static void fit(Fitter *fitter) {
  const guint wanted = columns_wanted(fitter);
  const double least = fitter->squeezes ? LEAST_SQUEEZED_WIDTH : LEAST_PANEL_WIDTH;
  guint columns = wanted > 0 ? wanted
                  : fitter->options->figure == RF_FIGURE_ANIMATION
                      ? 1
                      : MIN(fitter->originals->len, (guint)MOST_COLUMNS);
  while (wanted == 0 && columns > 1 && panel_width(fitter, columns) < least)
    columns--;
  const guint fewest = wanted > 0 ? wanted : fitter->squeezes ? 1 : MAX(columns - 1, 1);
  for (guint tried = fewest; tried <= columns; tried++)
    attempt_columns(fitter, tried, fmax(panel_width(fitter, tried), LEAST_SQUEEZED_WIDTH));
  /* What sticks out further than was allowed for is allowed for now. */
  columns = MAX(wanted, 1);
  const double overflow = overflow_of(fitter) / columns;
  if (overflow > 0 && overflow < panel_width(fitter, columns) / 4)
    attempt_columns(fitter, columns, panel_width(fitter, columns) - overflow - OVERHANG);
}

RfDrawing rf_drawing_new(const GPtrArray *pictures, const RfExportOptions *options,
                         GCancellable *cancellable) {
  Fitter fitter = {pictures, options, cancellable, rf_figure_room(options),
                   .best_score = G_MAXDOUBLE};
  if (fitter.width > 0) {
    gboolean is_arranged = FALSE;
    for (guint i = 0; i < pictures->len; i++)
      is_arranged |= rf_picture_is_arranged(pictures->pdata[i]);
    fitter.squeezes = is_arranged || keeps_arrangement(pictures->pdata[pictures->len - 1]);
    fit(&fitter);
    if (fitter.squeezes && !is_arranged && overflow_of(&fitter) > 0 &&
        ((const RfPicture *)pictures->pdata[0])->state->n_locations <= MOST_REARRANGED) {
      fitter.squeezes = FALSE;
      fit(&fitter);
    }
  } else {
    GPtrArray *restyled = fitter.best.pictures = pictures_new();
    for (guint i = 0; i < pictures->len; i++)
      g_ptr_array_add(restyled, restyle(&fitter, i, i > 0 ? restyled->pdata[i - 1] : NULL));
    fitter.best.scene =
        rf_figure_compose(fitter.best.pictures, options, 0, columns_wanted(&fitter));
  }
  fitter.best.scale = rf_figure_scale(rf_scene_bounds(fitter.best.scene), RF_NAME_SIZE, options);
  fitter.best.scene = rf_figure_scaled(fitter.best.scene, fitter.best.scale);
  return fitter.best;
}

RfScene *rf_export_scale(RfScene *scene, const RfExportOptions *options) {
  return rf_figure_scaled(
      scene, rf_figure_scale(rf_scene_bounds(scene), rf_scene_least_type(scene), options));
}
