/* Puts a picture to the layout: what must stay, and how much room each line needs. */
#include "ui/diagram/frames/flow.h"
#include "ui/diagram/picture/stages.h"

/* A line that may come to bear a message has this room from the start, so that no card need move
 * when it does. */
#define USUAL_ROOM ((RfPoint){70, 50})
#define QUIET_ROOM ((RfPoint){40, 34})
#define TAGGED_ROOM ((RfPoint){44, 40})
#define FITTED_ROOM ((RfPoint){30, 28})
/* Beside and above a message, for the arrow's heads and some of its shaft. */
#define ARROW_ROOM 50.0
#define FITTED_ARROW_ROOM 30.0
#define HEAD_ROOM 10.0

/* What a first graph is spread over, and by how much at the most. */
#define SPREAD_WIDTH 860.0
#define SPREAD_HEIGHT 440.0
#define MOST_SPREAD 1.9
enum { LEAST_SPREAD_EDGES = 4 };

/* Without frames, a standing card gives way only where a newcomer would be far from its parent. */
#define FREE_INERTIA 150.0
#define FREE_ROOM_SHARE 0.85

/* The room between two discs, in their diameters. */
#define CLOSE_DISCS 0.8
#define SPACED_DISCS 2.3
enum { MOST_SPACED_DISCS = 24 };

#define FLOW_WEIGHT 0.6
#define HASTY_EFFORT 0.1
#define FITTED_EFFORT 1.5

/* The flow graph of a frame is used if it has no more cards, and no more pairs a card, than this.
 */
enum { MOST_FLOW_CARDS = 48, MOST_FLOW_DEGREE = 2 };

static RfSpot *spot_of(const RfPicture *picture, guint location) {
  return &g_array_index(picture->spots, RfSpot, location);
}

static gboolean is_active(const RfPicture *picture, guint node) {
  const RfFraming *framing = picture->framing;
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++)
    if (!picture->cards[framing->locations[i]].spent)
      return TRUE;
  return FALSE;
}

/* Discs stand close, and show their messages only where those fit. */
static double room_between_discs(const RfPicture *picture) {
  const gboolean is_close =
      picture->state->model->broadcasts ||
      picture->framing->n_locations - picture->looks->n_hidden > MOST_SPACED_DISCS;
  return picture->sizes->disc * (is_close ? CLOSE_DISCS : SPACED_DISCS);
}

/* With room for messages that take @text. */
static RfConnection connection_with(const RfPicture *picture, guint line, RfPoint text) {
  const RfEdge ends = picture->framing->lines[line].ends;
  if (rf_picture_joins_discs(picture, ends))
    return (RfConnection){ends, room_between_discs(picture), room_between_discs(picture), 1};
  const gboolean fitted = picture->options.width > 0;
  const gboolean may_talk = is_active(picture, ends.a) && is_active(picture, ends.b);
  const RfPoint bare = fitted ? FITTED_ROOM : QUIET_ROOM;
  const RfPoint least = may_talk && !fitted                     ? USUAL_ROOM
                        : picture->links[line].tag.text != NULL ? TAGGED_ROOM
                                                                : bare;
  const double arrow = text.x == 0 ? 0 : (fitted ? FITTED_ARROW_ROOM : ARROW_ROOM) - 6;
  return (RfConnection){ends,
                        fmax(least.x, fmin(text.x + arrow, 3 * RF_EDGE_ROOM_ACROSS)),
                        fmax(least.y, text.y + arrow),
                        1,
                        {fmax(text.x - RF_TAG_SIZE, 0), text.x > 0 ? RF_CHIP_HEIGHT : 0}};
}

static RfConnection connection_for(const RfPicture *picture, guint line) {
  return connection_with(picture, line,
                         rf_picture_room_for_messages(picture, &picture->links[line]));
}

/* Connects the cards that may come to talk, and says whether it did. */
static gboolean add_flow(const RfPicture *picture, const GArray *members, GArray *connections) {
  const RfFraming *framing = picture->framing;
  g_autoptr(GArray) cards = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < members->len; i++) {
    const guint node = g_array_index(members, guint, i);
    if (rf_framing_size(framing, node) == 1 && is_active(picture, node))
      g_array_append_val(cards, framing->locations[framing->nodes[node].first]);
  }
  if (cards->len < 2 || cards->len > MOST_FLOW_CARDS)
    return FALSE;
  g_autoptr(GArray) pairs =
      rf_flow_graph(picture->state, &g_array_index(cards, guint, 0), cards->len);
  for (guint i = 0; i < pairs->len && pairs->len <= MOST_FLOW_DEGREE * cards->len; i++) {
    const RfConnection connection = {g_array_index(pairs, RfEdge, i), USUAL_ROOM.x, USUAL_ROOM.y,
                                     FLOW_WEIGHT};
    if (rf_framing_find_line(framing, connection.ends.a, connection.ends.b) == RF_NONE)
      g_array_append_val(connections, connection);
  }
  return pairs->len > 0 && pairs->len <= MOST_FLOW_DEGREE * cards->len;
}

/* Frames with such connections get an even spacing in @paddings, so that their cards stand in a
 * grid. */
static GArray *connections_new(const RfPicture *picture, RfPadding *paddings) {
  const RfFraming *framing = picture->framing;
  GArray *connections = g_array_new(FALSE, FALSE, sizeof(RfConnection));
  for (guint line = 0; line < framing->n_lines; line++) {
    const RfConnection connection = connection_for(picture, line);
    g_array_append_val(connections, connection);
  }
  /* A fitted figure has no future to leave room for. */
  g_autoptr(GPtrArray) members = rf_framing_list_members(framing);
  for (guint i = 0; i < framing->n_frames && picture->options.width == 0; i++)
    if (framing->frames[i].all_meet && !framing->frames[i].folded &&
        framing->frames[i].reactions.count == 0 &&
        add_flow(picture, members->pdata[i], connections))
      paddings[i].spacing = USUAL_ROOM;
  return connections;
}

/* It owns what its `layout` points to. */
typedef struct {
  RfLayoutProblem layout;
  RfPadding *paddings;
  RfMobility *mobilities;
  gboolean *spent;
} Problem;

static void problem_clear(Problem *problem) {
  g_free(problem->paddings);
  g_free(problem->mobilities);
  g_free(problem->spent);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Problem, problem_clear)

static Problem problem_new(const RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  RfPadding *paddings = g_new0(RfPadding, framing->n_frames + 1);
  RfMobility *mobilities = g_new0(RfMobility, framing->n_locations);
  gboolean *spent = g_new0(gboolean, framing->n_locations);
  for (guint i = 0; i < framing->n_frames; i++)
    paddings[i] = rf_picture_padding(picture, framing->n_locations + i);
  for (guint i = 0; i < framing->n_locations; i++) {
    RfSpot *spot = spot_of(picture, i);
    /* The cards of a frame that is no longer folded all stand where it stood. */
    const gboolean unfolded = spot->fold != 0 && rf_framing_shown_as(framing, i) == i;
    *spot = unfolded ? (RfSpot){spot->centre} : *spot;
    spent[i] = picture->state->locations[i].sum->n_offers == 0;
    mobilities[i] = unfolded       ? RF_MOBILITY_UNPLACED
                    : spot->pinned ? RF_MOBILITY_PINNED
                                   : RF_MOBILITY_PLACED;
  }
  return (Problem){
      {framing, spent, picture->boxes, paddings, mobilities}, paddings, mobilities, spent};
}

static void arrange(RfPicture *picture, const Problem *problem, RfLayoutEngine engine,
                    GCancellable *cancellable, GError **trouble) {
  if (picture->looks->n_hidden == picture->state->n_locations)
    return;
  g_autoptr(GArray) connections = connections_new(picture, problem->paddings);
  RfLayoutProblem layout = problem->layout;
  layout.connections = connections;
  layout.width = picture->options.width;
  layout.effort = picture->options.hasty ? HASTY_EFFORT : layout.width > 0 ? FITTED_EFFORT : 1;
  picture->faults = rf_layout_arrange(&layout, engine, cancellable, trouble);
}

static gboolean is_plain(const RfPicture *picture) {
  return !rf_picture_is_framed(picture) && picture->options.width == 0;
}

/* Of a picture without frames. Sets @edges, which it borrows. */
static RfFigure figure_of(const RfPicture *picture, RfPoint foreseen, RfEdge **edges) {
  const RfFraming *framing = picture->framing;
  *edges = g_new(RfEdge, framing->n_lines + 1);
  RfFigure figure = {framing->n_locations, picture->boxes,  framing->n_lines, *edges,
                     RF_EDGE_ROOM_ACROSS,  .is_shown = TRUE};
  gboolean has_only_discs = framing->n_lines > 0;
  for (guint e = 0; e < framing->n_lines; e++) {
    (*edges)[e] = framing->lines[e].ends;
    has_only_discs &= rf_picture_joins_discs(picture, framing->lines[e].ends);
    double room = 56;
    for (int k = 0; k < 2; k++)
      if (picture->links[e].messages[k].text != NULL)
        room += rf_message_box(picture->sizes, picture->links[e].messages[k].text, (RfPoint){0, 0})
                    .width +
                6;
    figure.room_across =
        fmax(figure.room_across, fmin(fmax(room, foreseen.x + 44), 2 * RF_EDGE_ROOM_ACROSS));
  }
  if (has_only_discs)
    figure.room_across = figure.room_down = room_between_discs(picture);
  return figure;
}

/* Can some location that has neighbours split at its next move? */
static gboolean may_split(const RfState *state) {
  for (guint i = 0; i < state->n_locations; i++)
    for (RfPort port = {i, 0}; port.offer < state->locations[i].sum->n_offers; port.offer++)
      if (rf_state_offer(state, port)->prefix->n_children > 1)
        return TRUE;
  return FALSE;
}

/* A graph whose cards will soon be frames is spread over the canvas, so that they can grow where
 * they stand. */
static void leave_room_for_frames(RfPicture *picture) {
  const RfState *state = picture->state;
  if (picture->options.edges == RF_EDGES_ALL || picture->options.compact ||
      state->n_edges < LEAST_SPREAD_EDGES || !may_split(state))
    return;
  const RfBox bounds = rf_layout_bounds(picture->boxes, state->n_locations);
  RfPoint spread = {CLAMP(SPREAD_WIDTH / bounds.width, 1, MOST_SPREAD),
                    CLAMP(SPREAD_HEIGHT / bounds.height, 1, MOST_SPREAD)};
  /* A circle stays one, as do the corners of a rectangle. */
  if (state->n_edges == state->n_locations && state->n_edges > 4)
    spread.x = spread.y = fmin(spread.x, spread.y);
  for (guint i = 0; i < state->n_locations; i++) {
    RfPoint *centre = &picture->boxes[i].centre;
    *centre = (RfPoint){round(centre->x * spread.x), round(centre->y * spread.y)};
  }
}

/* On a grid whose cells fit the cards. FALSE if no location has a cell. */
static gboolean place_on_grid(RfPicture *picture, RfForesight foresight) {
  g_autofree RfPoint *cells = rf_picture_find_cells(picture);
  g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(guint));
  RfBox card = foresight.card;
  RfPoint room = picture->framing->n_lines == 0 ? QUIET_ROOM : (RfPoint){0, 0};
  if (cells == NULL)
    return FALSE;
  for (guint i = 0; i < picture->state->n_locations; i++) {
    card = rf_box_union(card, rf_box_at(picture->boxes[i], card.centre));
    g_array_append_vals(others, &i, isnan(cells[i].x) && !picture->framing->hidden[i]);
  }
  for (guint line = 0; line < picture->framing->n_lines; line++) {
    const RfConnection now = connection_for(picture, line);
    const RfConnection later = connection_with(picture, line, foresight.labels);
    room = (RfPoint){fmax(room.x, fmax(now.across, later.across)),
                     fmax(room.y, fmax(now.down, later.down))};
  }
  for (guint i = 0; i < picture->state->n_locations; i++)
    if (!isnan(cells[i].x))
      picture->boxes[i].centre = (RfPoint){ceil(card.width + room.x) * cells[i].x,
                                           ceil(card.height + room.y) * cells[i].y};
  if (others->len > 0)
    rf_picture_place_added(picture, others);
  else
    rf_picture_make_way(picture, RF_NONE);
  return TRUE;
}

static gboolean is_made_of_rings(const RfState *state) {
  g_autofree guint *degrees = g_new0(guint, state->n_locations);
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++)
    if (++degrees[edge->a] > 2 || ++degrees[edge->b] > 2)
      return FALSE;
  return state->n_edges == state->n_locations;
}

/* As if each card were as large as any is foreseen to get. */
static void place_plain_afresh(RfPicture *picture, RfForesight foresight, RfLayoutEngine engine,
                               GCancellable *cancellable, GError **trouble) {
  g_autofree RfEdge *edges = NULL;
  RfFigure figure = figure_of(picture, foresight.labels, &edges);
  g_autofree RfBox *boxes = figure.boxes =
      g_memdup2(picture->boxes, figure.n_boxes * sizeof(RfBox));
  /* A ring stays one, whatever is left out of it. */
  if (picture->looks->n_hidden > 0 && is_made_of_rings(picture->state)) {
    figure.n_edges = picture->state->n_edges;
    figure.edges = picture->state->edges;
    for (guint i = 0; i < figure.n_boxes; i++)
      boxes[i] = boxes[i].width >= 0 ? boxes[i] : (RfBox){{0, 0}, 1, 1};
  }
  for (guint i = 0; i < figure.n_boxes && foresight.card.width > 0; i++)
    boxes[i] = boxes[i].width >= 0 ? rf_box_union(boxes[i], foresight.card) : boxes[i];
  rf_layout_afresh(&figure, engine, cancellable, trouble);
  for (guint i = 0; i < figure.n_boxes; i++)
    picture->boxes[i].centre = boxes[i].centre;
  leave_room_for_frames(picture);
}

void rf_picture_place_afresh(RfPicture *picture, RfForesight foresight, RfLayoutEngine engine,
                             GCancellable *cancellable, GError **trouble) {
  if (engine == RF_LAYOUT_ENGINE_AUTO && picture->options.width == 0 &&
      place_on_grid(picture, foresight))
    return;
  if (is_plain(picture)) {
    place_plain_afresh(picture, foresight, engine, cancellable, trouble);
    return;
  }
  g_auto(Problem) problem = problem_new(picture);
  for (guint i = 0; i < picture->state->n_locations; i++)
    problem.mobilities[i] = RF_MOBILITY_UNPLACED;
  arrange(picture, &problem, engine, cancellable, trouble);
}

/* Only a line to an unplaced card asks for room, so that the others stay as they stand. */
static void arrange_freely(RfPicture *picture, const Problem *problem, const RfFigure *figure,
                           GCancellable *cancellable) {
  g_autoptr(GArray) connections = g_array_new(FALSE, FALSE, sizeof(RfConnection));
  gboolean has_unplaced = FALSE;
  for (guint i = 0; i < figure->n_boxes; i++)
    has_unplaced |= problem->mobilities[i] == RF_MOBILITY_UNPLACED && !picture->framing->hidden[i];
  for (const RfEdge *edge = figure->edges; has_unplaced && edge < figure->edges + figure->n_edges;
       edge++) {
    const gboolean needs_room = (problem->mobilities[edge->a] == RF_MOBILITY_UNPLACED ||
                                 problem->mobilities[edge->b] == RF_MOBILITY_UNPLACED) &&
                                !problem->spent[edge->a] && !problem->spent[edge->b];
    const double share = needs_room ? FREE_ROOM_SHARE : 0;
    g_array_append_vals(
        connections,
        &(RfConnection){*edge, share * figure->room_across, share * rf_figure_room_down(figure), 1},
        1);
  }
  RfLayoutProblem layout = problem->layout;
  layout.spent = NULL;
  layout.connections = connections;
  layout.inertia = FREE_INERTIA;
  layout.effort = 1;
  layout.arranging = RF_ARRANGE_FREELY;
  if (has_unplaced)
    rf_layout_arrange(&layout, RF_LAYOUT_ENGINE_AUTO, cancellable, NULL);
}

/* An only child stays where its parent stood, unless it is too near a neighbour for their messages
 * to show. */
static void free_the_cramped(const RfPicture *picture, RfMobility *mobilities) {
  for (guint e = 0; e < picture->framing->n_lines; e++) {
    const RfEdge edge = picture->framing->lines[e].ends;
    const guint ends[] = {edge.a, edge.b};
    if (rf_picture_joins_discs(picture, edge))
      continue;
    const RfPoint room = rf_picture_room_for_messages(picture, &picture->links[e]);
    const RfPoint gaps = rf_box_gaps(picture->boxes[ends[0]], picture->boxes[ends[1]]);
    for (int k = 0;
         k < 2 && room.x > 0 && gaps.x < room.x + HEAD_ROOM && gaps.y < room.y + HEAD_ROOM; k++)
      if (picture->step->child[ends[k]] != RF_NONE && mobilities[ends[k]] != RF_MOBILITY_PINNED)
        mobilities[ends[k]] = RF_MOBILITY_UNPLACED;
  }
}

static void place_plain_children(RfPicture *picture, const Problem *problem,
                                 GCancellable *cancellable) {
  const RfStep *step = picture->step;
  g_autofree RfEdge *edges = NULL;
  const RfFigure figure = figure_of(picture, (RfPoint){0, 0}, &edges);
  const RfPoint focus = figure.boxes[step->first[rf_move_actor(step->moves)]].centre;
  g_autofree guint *rank = g_new(guint, figure.n_boxes);
  free_the_cramped(picture, problem->mobilities);
  rf_layout_spread_children(&figure, step, problem->mobilities, cancellable);
  arrange_freely(picture, problem, &figure, cancellable);
  for (guint i = 0; i < figure.n_boxes; i++)
    rank[i] = spot_of(picture, i)->pinned ? 0 : step->child[i] != RF_NONE ? 1 : 2;
  rf_layout_separate(figure.boxes, figure.n_boxes, rank, focus);
}

void rf_picture_place_children(RfPicture *picture, const RfPicture *before,
                               GCancellable *cancellable) {
  const RfStep *step = picture->step;
  const guint n = picture->state->n_locations;
  g_auto(Problem) problem = problem_new(picture);
  /* What comes out of hiding has no place yet, unless the model gives it one. */
  g_autofree RfPoint *cells = before->looks->n_hidden > 0 ? rf_picture_find_cells(picture) : NULL;
  for (guint i = 0; i < n; i++)
    if (before->framing->hidden[step->residual[i]] && !spot_of(picture, i)->pinned &&
        (cells == NULL || isnan(cells[i].x)))
      problem.mobilities[i] = RF_MOBILITY_UNPLACED;
  if (is_plain(picture)) {
    place_plain_children(picture, &problem, cancellable);
    return;
  }
  for (guint i = 0; i < n; i++)
    if (rf_step_count_residuals(step, step->residual[i]) > 1 && spot_of(picture, i)->fold == 0)
      problem.mobilities[i] = RF_MOBILITY_UNPLACED;
  problem.layout.inertia = 1;
  arrange(picture, &problem, RF_LAYOUT_ENGINE_AUTO, cancellable, NULL);
}

/* Just below the middle of the neighbours that stand, or below everything if there are none. */
static RfPoint first_guess(const RfPicture *picture, guint location, const gboolean *placed) {
  RfBox all = RF_EMPTY_BOX;
  RfBox near = RF_EMPTY_BOX;
  for (guint i = 0; i < picture->state->n_locations; i++) {
    if (placed[i])
      all = rf_box_union(all, picture->boxes[i]);
    if (placed[i] && rf_state_find_edge(picture->state, i, location) != RF_NONE)
      near = rf_box_union(near, picture->boxes[i]);
  }
  const RfBox anchor = near.width >= 0 ? near : all;
  return (RfPoint){anchor.centre.x, anchor.centre.y + anchor.height / 2 + RF_EDGE_ROOM_DOWN};
}

void rf_picture_place_added(RfPicture *picture, const GArray *added) {
  g_autofree gboolean *placed = g_new0(gboolean, picture->state->n_locations);
  g_auto(Problem) problem = problem_new(picture);
  for (guint i = 0; i < added->len; i++)
    problem.mobilities[g_array_index(added, guint, i)] = RF_MOBILITY_UNPLACED;
  for (guint i = 0; i < picture->state->n_locations; i++)
    placed[i] = problem.mobilities[i] != RF_MOBILITY_UNPLACED && !picture->framing->hidden[i];
  for (guint i = 0; i < added->len; i++) {
    const guint location = g_array_index(added, guint, i);
    picture->boxes[location].centre = first_guess(picture, location, placed);
  }
  if (is_plain(picture)) {
    g_autofree RfEdge *edges = NULL;
    const RfFigure figure = figure_of(picture, (RfPoint){0, 0}, &edges);
    arrange_freely(picture, &problem, &figure, NULL);
    rf_picture_make_way(picture, RF_NONE);
  } else {
    problem.layout.inertia = 1;
    arrange(picture, &problem, RF_LAYOUT_ENGINE_AUTO, NULL, NULL);
  }
}

void rf_picture_place_again(RfPicture *picture, double inertia, GCancellable *cancellable) {
  g_auto(Problem) problem = problem_new(picture);
  problem.layout.inertia = inertia;
  arrange(picture, &problem, RF_LAYOUT_ENGINE_AUTO, cancellable, NULL);
}

void rf_pictures_squeeze(RfPicture *const *pictures, guint count) {
  RfPicture *last = pictures[count - 1];
  const guint n_nodes = rf_framing_count_nodes(last->framing);
  g_auto(Problem) problem = problem_new(last);
  g_autofree RfBox *boxes = g_memdup2(last->boxes, n_nodes * sizeof(RfBox));
  g_autoptr(GArray) connections = connections_new(last, problem.paddings);
  for (guint k = 0; k + 1 < count; k++) {
    g_autoptr(GArray) more = connections_new(pictures[k], problem.paddings);
    g_array_append_vals(connections, more->data, more->len);
    for (guint i = 0; i < n_nodes; i++)
      boxes[i] = rf_box_union(boxes[i], rf_box_at(pictures[k]->boxes[i], boxes[i].centre));
  }
  RfLayoutProblem layout = problem.layout;
  layout.boxes = boxes;
  layout.connections = connections;
  layout.width = last->options.width;
  rf_layout_squeeze(&layout, last->options.roomy);
  for (guint k = 0; k < count; k++) {
    for (guint i = 0; i < last->state->n_locations; i++)
      pictures[k]->boxes[i].centre = boxes[i].centre;
    rf_picture_make_way(pictures[k], RF_NONE);
  }
}

void rf_picture_make_way(RfPicture *picture, guint first) {
  g_auto(Problem) problem = problem_new(picture);
  if (!is_plain(picture)) {
    rf_layout_make_way(&problem.layout, first);
    return;
  }
  const guint n = picture->spots->len;
  g_autofree guint *rank = g_new(guint, n);
  for (guint i = 0; i < n; i++)
    rank[i] = i == first ? 0 : spot_of(picture, i)->pinned ? 1 : 2;
  rf_layout_separate(picture->boxes, n, rank, picture->boxes[first < n ? first : 0].centre);
}

void rf_picture_wrap_frames(RfPicture *picture) {
  g_auto(Problem) problem = problem_new(picture);
  rf_layout_wrap(&problem.layout);
}
