#include "ui/diagram/scene/trees.h"

#include "ui/diagram/scene/marks.h"

#include <glib/gi18n-lib.h>

#define LEVEL_HEIGHT 48.0
#define NODE_HEIGHT 24.0
#define NODE_GAP 10.0
#define LABEL_SIZE 14.0

enum { LABEL_CHARS = 16 };

/* Children stand together, after their parent. */
typedef struct {
  const char *state;      /* or NULL */
  const RfSymbol *symbol; /* NULL for a leaf, and for a state that has not reacted */
  const char *location;   /* while it is one */
  guint first_child;
  guint n_children;
  guint home;      /* in the run: the node of the tree at the same place, or RF_NONE */
  guint step;      /* in which it fired, from 1; else 0 */
  gboolean astray; /* it met a partner from another place, or the environment */
  RfText *label;
  double span; /* of all below it */
  RfBox box;
} Node;

typedef enum { RUN, TREE } Side;

/* Where a location is drawn. */
typedef struct {
  Side side;
  guint node;
} Seat;

#define NODE(nodes, index) (&g_array_index(nodes, Node, index))

static void node_clear(gpointer node) {
  rf_text_unref(((Node *)node)->label);
}

static GArray *nodes_new(void) {
  GArray *nodes = g_array_new(FALSE, TRUE, sizeof(Node));
  g_array_set_clear_func(nodes, node_clear);
  return nodes;
}

static void add_states(GArray *const sides[2], guint parent, const RfProc *rule) {
  const guint home = NODE(sides[RUN], parent)->home;
  const Node *twin = home != RF_NONE && NODE(sides[TREE], home)->symbol == rule->symbol
                         ? NODE(sides[TREE], home)
                         : NULL;
  NODE(sides[RUN], parent)->symbol = rule->symbol;
  NODE(sides[RUN], parent)->first_child = sides[RUN]->len;
  NODE(sides[RUN], parent)->n_children = rule->n_children;
  for (guint i = 0; i < rule->n_children; i++) {
    const RfProc *child = rule->children[i];
    const Node node = {child->kind == RF_PROC_CALL   ? child->name.text
                       : child->kind == RF_PROC_IDLE ? NULL
                                                     : "…",
                       .home = twin != NULL ? twin->first_child + i : RF_NONE};
    g_array_append_val(sides[RUN], node);
  }
}

/* Returns the seats of the locations after @step. */
static Seat *follow_step(GArray *const sides[2], const Seat *seats, const RfStep *step,
                         guint number) {
  for (const RfMove *move = step->moves; move < step->moves + step->n_moves; move++) {
    gboolean astray = move->kind != RF_MOVE_REACTION;
    RF_EACH_RECEIVER (port, move)
      astray |=
          NODE(sides[RUN], seats[port->location].node)->home != seats[rf_move_actor(move)].node;
    RF_EACH_PARTICIPANT (port, move) {
      const Seat seat = seats[port->location];
      NODE(sides[seat.side], seat.node)->step = number;
      NODE(sides[seat.side], seat.node)->astray = astray;
      if (seat.side == RUN)
        add_states(sides, seat.node, rf_state_offer(step->before, *port)->prefix);
    }
  }
  Seat *after = g_new(Seat, step->after->n_locations);
  for (guint i = 0; i < step->after->n_locations; i++) {
    after[i] = seats[step->residual[i]];
    if (step->child[i] != RF_NONE)
      after[i].node = NODE(sides[after[i].side], after[i].node)->first_child + step->child[i];
  }
  return after;
}

static void follow_history(GArray *const sides[2], const RfHistory *history) {
  g_autoptr(GArray) path = rf_history_path(history, history->current);
  g_autofree Seat *seats = g_memdup2((const Seat[]){{RUN, 0}, {TREE, 0}}, 2 * sizeof(Seat));
  const RfState *state = rf_history_node(history, 0)->state;
  for (guint i = 1; i < path->len && sides[RUN]->len < RF_LIMIT_DRAWN_TREE_NODES; i++) {
    g_autofree Seat *before = seats;
    const RfStep *step = rf_history_node(history, g_array_index(path, guint, i))->step;
    seats = follow_step(sides, before, step, i);
    state = step->after;
  }
  for (guint i = 0; i < state->n_locations; i++)
    NODE(sides[seats[i].side], seats[i].node)->location = state->locations[i].name;
}

static RfText *label_of(const Node *node, Side side, RfStore *store) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, store, 2 * LABEL_CHARS);
  if (side == RUN && node->state != NULL)
    rf_typesetter_add(&typesetter, node->state, 0);
  if (side == RUN && node->state != NULL && node->symbol != NULL)
    rf_typesetter_add(&typesetter, ": ", 0);
  if (node->symbol != NULL)
    rf_typesetter_add(&typesetter,
                      node->symbol->in_trees != NULL ? node->symbol->in_trees
                                                     : node->symbol->name.text,
                      RF_STYLE_ITALIC);
  else if (side == TREE || node->state == NULL)
    rf_typesetter_add(&typesetter, "∗", RF_STYLE_STAR);
  return rf_typesetter_finish(&typesetter);
}

/* Returns the bottom of the lowest node. */
static double arrange(GArray *nodes, Side side, RfStore *store, double top) {
  for (guint i = nodes->len; i-- > 0;) {
    Node *node = NODE(nodes, i);
    node->label = label_of(node, side, store);
    node->box =
        (RfBox){{0, top}, fmax(node->label->width * LABEL_SIZE + 16, NODE_HEIGHT), NODE_HEIGHT};
    for (guint k = 0; k < node->n_children; k++)
      node->span += fmax(NODE(nodes, node->first_child + k)->span,
                         NODE(nodes, node->first_child + k)->box.width + 2 * NODE_GAP);
  }
  double bottom = top;
  for (guint i = 0; i < nodes->len; i++) {
    const Node *node = NODE(nodes, i);
    double left = node->box.centre.x - node->span / 2;
    bottom = fmax(bottom, node->box.centre.y);
    for (Node *child = NODE(nodes, node->first_child);
         child < NODE(nodes, node->first_child + node->n_children); child++) {
      const double width = fmax(child->span, child->box.width + 2 * NODE_GAP);
      child->box.centre = (RfPoint){left + width / 2, node->box.centre.y + LEVEL_HEIGHT};
      left += width;
    }
  }
  return bottom + NODE_HEIGHT / 2;
}

static void add_words(const RfPen *pen, const char *role, const char *words, RfPoint at,
                      double align, double size, RfColor color) {
  g_autoptr(RfText) text = rf_text_new_plain(words, RF_STYLE_SANS, 4 * LABEL_CHARS);
  rf_mark_text(pen, role, text, at, align, size, color);
}

static void add_node(const RfPen *pen, const Node *node, Side side, double lit) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor hue = rf_numbered_tint(palette, side).hue;
  const RfColor light = node->astray ? palette->stuck : palette->idle;
  const RfPoint corner = rf_box_corner(node->box);
  g_autofree char *step = g_strdup_printf("%u", node->step);
  rf_scene_begin_group(pen->scene, side == TREE ? "node" : "state", node->location, NULL);
  rf_mark_box(
      pen, "box", node->box, NODE_HEIGHT / 2, rf_color_mix(palette->card, light, 0.22 * lit),
      rf_color_mix(node->location != NULL || node->step > 0 ? hue : palette->edge, light, lit),
      node->location != NULL || node->step > 0 ? 2 : 1,
      node->astray && lit > 0 ? RF_DASHED : RF_SOLID);
  rf_mark_text(pen, "label", node->label, node->box.centre, 0.5, LABEL_SIZE, palette->ink);
  if (node->step > 0)
    add_words(pen, "step", step, (RfPoint){corner.x + node->box.width + 1, corner.y}, 0,
              RF_NAME_SIZE, rf_color_fade(light, lit));
  if (side == TREE && node->state != NULL && node->symbol != NULL)
    add_words(pen, "accepting", node->state, (RfPoint){corner.x - 1, corner.y}, 1, RF_NAME_SIZE,
              palette->muted);
}

static void add_tree(const RfPen *pen, const GArray *nodes, Side side, guint last_step,
                     double lit) {
  for (guint i = 0; i < nodes->len; i++) {
    const Node *node = NODE(nodes, i);
    for (guint k = 0; k < node->n_children; k++) {
      rf_scene_begin_group(pen->scene, "branch", NULL, NULL);
      rf_mark_line(pen, "line",
                   rf_curve_between(node->box, NODE(nodes, node->first_child + k)->box, 0),
                   pen->scene->palette.edge, 1.2, RF_SOLID);
    }
    add_node(pen, node, side, node->step == 0 ? 0 : node->step == last_step ? lit : 1);
  }
}

RfScene *rf_scene_trees(const RfRecognition *recognition, const RfHistory *history, double lit,
                        RfTheme theme) {
  RfScene *scene = rf_scene_new(theme);
  const RfPen pen = rf_pen(scene);
  const RfTreeState *states = &g_array_index(recognition->automaton->states, RfTreeState, 0);
  const RfHistoryNode *now = rf_history_node(history, history->current);
  rf_scene_begin_group(scene, "caption", NULL, NULL);
  if (recognition->tree->len > RF_LIMIT_DRAWN_TREE_NODES) {
    add_words(&pen, "text", _("This tree is too large to draw"), (RfPoint){0, 0}, 0.5, LABEL_SIZE,
              scene->palette.muted);
    return scene;
  }
  g_autoptr(GArray) run =
      g_array_append_vals(nodes_new(), &(Node){states->name != NULL ? states->name : "…"}, 1);
  g_autoptr(GArray) tree = nodes_new();
  for (guint i = 0; i < recognition->tree->len; i++) {
    const RfTreeNode *node = &g_array_index(recognition->tree, RfTreeNode, i);
    g_array_append_vals(tree,
                        &(Node){recognition->recognised ? states[node->state].name : NULL,
                                node->symbol, NULL, node->n_children > 0 ? node->first_child : 0,
                                node->n_children},
                        1);
  }
  follow_history((GArray *const[]){run, tree}, history);
  const double middle = arrange(tree, TREE, now->state->model->store, 32) + 36;
  arrange(run, RUN, now->state->model->store, middle + 32);
  add_words(&pen, "tree", _("The tree"), (RfPoint){0, 0}, 0.5, RF_GHOST_SIZE, scene->palette.muted);
  add_words(&pen, "run", _("The automaton’s run"), (RfPoint){0, middle}, 0.5, RF_GHOST_SIZE,
            scene->palette.muted);
  add_tree(&pen, tree, TREE, now->depth, lit);
  add_tree(&pen, run, RUN, now->depth, lit);
  return scene;
}
