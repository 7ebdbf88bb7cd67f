#include "ui/widgets/model/selection.h"

#include "core/base/error.h"
#include "core/semantics/binder-range.h"
#include "core/semantics/range.h"
#include "ui/widgets/base/common.h"

struct _RfSelection {
  GObject parent_instance;
  RfSimulator *simulator;
  RfState *state;
  GArray *ports;      /* RfPort: the public ones */
  GHashTable *values; /* "location symbol" -> the text typed for that input */
  guint current;
  GArray *hovered; /* guint */
  RfMoveSet *picked;
  GHashTable *picked_indices;
  guint location;
  GArray *witnesses;
  GArray *focused; /* RfMove: what the focus points to, unless that is the picks */
};

G_DEFINE_FINAL_TYPE(RfSelection, rf_selection, G_TYPE_OBJECT)

static void changed(RfSelection *self) {
  g_signal_emit_by_name(self, "changed");
}

static void picks_changed(RfSelection *self) {
  g_signal_emit_by_name(self, "picks-changed");
  changed(self);
}

static void unpick_all(RfSelection *self) {
  g_clear_pointer(&self->picked, rf_move_set_free);
  g_hash_table_remove_all(self->picked_indices);
  self->picked = self->state != NULL ? rf_move_set_new(self->state) : NULL;
}

static void find_ports(RfSelection *self) {
  const RfState *state = self->state;
  g_array_set_size(self->ports, 0);
  for (RfPort port = {0, 0}; state != NULL && port.location < state->n_locations; port.location++)
    for (port.offer = 0; port.offer < state->locations[port.location].sum->n_offers; port.offer++)
      if (rf_state_port_is_public(state, port))
        g_array_append_val(self->ports, port);
}

static void on_exploration_changed(RfSelection *self, RfChange change) {
  RfState *state = rf_simulator_state(self->simulator);
  if (state == self->state)
    return;
  g_autoptr(RfState) old = self->state;
  self->state = state != NULL ? rf_state_ref(state) : NULL;
  if (self->location != RF_NONE)
    self->location = state != NULL && change != RF_CHANGE_OPENED
                         ? rf_state_find_location(state, old->locations[self->location].name)
                         : RF_NONE;
  if (change == RF_CHANGE_OPENED)
    g_hash_table_remove_all(self->values);
  find_ports(self);
  unpick_all(self);
  g_array_set_size(self->witnesses, 0);
  g_array_set_size(self->hovered, 0);
  self->current = rf_selection_count_moves(self) > 0 ? 0 : RF_NONE;
  g_signal_emit_by_name(self, "reset");
  changed(self);
}

RfSimulator *rf_selection_simulator(const RfSelection *self) {
  return self->simulator;
}

guint rf_selection_count_moves(const RfSelection *self) {
  return self->state != NULL ? self->state->n_reactions + self->ports->len : 0;
}

static RfPort port_at(const RfSelection *self, guint index) {
  return g_array_index(self->ports, RfPort, index - self->state->n_reactions);
}

static char *value_key(const RfSelection *self, RfPort port) {
  return g_strconcat(self->state->locations[port.location].name, " ",
                     rf_state_offer(self->state, port)->prefix->symbol->name.text, NULL);
}

static const char *typed_value(const RfSelection *self, RfPort port) {
  g_autofree char *key = value_key(self, port);
  return g_hash_table_lookup(self->values, key);
}

static const RfValue *example_value(const RfSelection *self, RfPort port) {
  const RfOffer *offer = rf_state_offer(self->state, port);
  const RfProc *prefix = offer->prefix;
  g_autoptr(GPtrArray) own =
      prefix->ranges != NULL ? rf_offer_values(self->state->model, offer, &(gboolean){FALSE}, NULL)
                             : NULL;
  return own != NULL && own->len > 0
             ? own->pdata[0]
             : rf_range_example(self->state->model, prefix->symbol, prefix->n_items);
}

gboolean rf_selection_move(const RfSelection *self, guint index, RfMove *move, GError **error) {
  const RfState *state = self->state;
  if (index < state->n_reactions) {
    *move = state->reactions[index];
    return TRUE;
  }
  const RfPort port = port_at(self, index);
  const RfValue *example = example_value(self, port);
  const char *typed = rf_state_offer(state, port)->prefix->kind == RF_PROC_INPUT && example != NULL
                          ? typed_value(self, port)
                          : NULL;
  const RfValue *value = typed != NULL ? rf_model_read_value(state->model, typed, error) : NULL;
  if (typed == NULL || value != NULL)
    return rf_move_for_port(state, port, value != NULL ? value : example, move, error);
  rf_move_for_port(state, port, example, move, NULL);
  return FALSE;
}

char *rf_selection_value(const RfSelection *self, guint index) {
  const char *typed = typed_value(self, port_at(self, index));
  return typed != NULL ? g_strdup(typed)
                       : rf_value_to_string(example_value(self, port_at(self, index)));
}

/* A set cannot lose a move, so it is made again from the others. */
static void unpick(RfSelection *self, guint index) {
  g_hash_table_remove(self->picked_indices, GUINT_TO_POINTER(index));
  g_autoptr(GList) others = g_hash_table_get_keys(self->picked_indices);
  unpick_all(self);
  for (const GList *link = others; link != NULL; link = link->next) {
    RfMove move;
    if (rf_selection_move(self, GPOINTER_TO_UINT(link->data), &move, NULL) &&
        rf_move_set_add(self->picked, &move, NULL))
      g_hash_table_add(self->picked_indices, link->data);
  }
}

void rf_selection_set_value(RfSelection *self, guint index, const char *text) {
  g_hash_table_insert(self->values, value_key(self, port_at(self, index)), g_strdup(text));
  unpick(self, RF_NONE);
  picks_changed(self);
}

guint rf_selection_current(const RfSelection *self) {
  return self->current;
}

void rf_selection_set_current(RfSelection *self, guint index) {
  if (index < rf_selection_count_moves(self) && index != self->current) {
    self->current = index;
    changed(self);
  }
}

void rf_selection_hover(RfSelection *self, const guint *indices, guint count) {
  for (guint i = 0; i < count; i++)
    if (indices[i] >= rf_selection_count_moves(self))
      count = 0;
  if (count == self->hovered->len &&
      (count == 0 || memcmp(indices, self->hovered->data, count * sizeof(guint)) == 0))
    return;
  g_array_append_vals(g_array_set_size(self->hovered, 0), indices, count);
  changed(self);
}

guint rf_selection_count_picked(const RfSelection *self) {
  return g_hash_table_size(self->picked_indices);
}

gboolean rf_selection_is_picked(const RfSelection *self, guint index) {
  return g_hash_table_contains(self->picked_indices, GUINT_TO_POINTER(index));
}

gboolean rf_selection_may_pick(const RfSelection *self, guint index, GError **error) {
  RfMove move;
  return rf_selection_move(self, index, &move, error) &&
         (rf_selection_is_picked(self, index) || rf_move_set_admits(self->picked, &move, error));
}

static gboolean pick(RfSelection *self, guint index, GError **error) {
  RfMove move;
  return rf_selection_move(self, index, &move, error) &&
         rf_move_set_add(self->picked, &move, error) &&
         g_hash_table_add(self->picked_indices, GUINT_TO_POINTER(index));
}

gboolean rf_selection_toggle_picked(RfSelection *self, guint index, GError **error) {
  gboolean done = TRUE;
  if (rf_selection_is_picked(self, index))
    unpick(self, index);
  else
    done = pick(self, index, error);
  picks_changed(self);
  return done;
}

void rf_selection_pick_maximal(RfSelection *self, gboolean actions) {
  for (guint i = 0; i < rf_selection_count_moves(self) && (actions || i < self->state->n_reactions);
       i++)
    pick(self, i, NULL);
  picks_changed(self);
}

gboolean rf_selection_fire_move(RfSelection *self, guint index, GError **error) {
  RfMove move;
  if (!rf_selection_move(self, index, &move, error))
    return FALSE;
  rf_simulator_fire(self->simulator, &move, 1);
  return TRUE;
}

static gint compare_moves(gconstpointer left, gconstpointer right) {
  const RfEdge a = rf_move_ends(left);
  const RfEdge b = rf_move_ends(right);
  return rf_edge_compare(&a, &b);
}

gboolean rf_selection_fire(RfSelection *self, GError **error) {
  if (rf_selection_count_picked(self) > 0) {
    g_autoptr(GArray) moves = g_array_copy(self->picked->moves);
    g_array_sort(moves, compare_moves);
    rf_simulator_fire(self->simulator, &g_array_index(moves, RfMove, 0), moves->len);
  } else if (rf_simulator_is_busy(self->simulator) &&
             (self->current == 0 || self->current == RF_NONE)) {
    /* The key has overtaken the picture: it means the first move of the state to come. */
    rf_simulator_fire_first(self->simulator);
  } else if (self->current != RF_NONE) {
    return rf_selection_fire_move(self, self->current, error);
  }
  return TRUE;
}

guint rf_selection_location(const RfSelection *self) {
  return self->location;
}

void rf_selection_set_location(RfSelection *self, guint location) {
  self->location = location;
  g_array_set_size(self->witnesses, 0);
  g_signal_emit_by_name(self, "location-changed");
  changed(self);
}

void rf_selection_set_witnesses(RfSelection *self, const guint *locations, guint n_locations) {
  g_array_append_vals(g_array_set_size(self->witnesses, 0), locations, n_locations);
  changed(self);
}

void rf_selection_clear(RfSelection *self) {
  unpick_all(self);
  g_array_set_size(self->hovered, 0);
  picks_changed(self);
  rf_selection_set_location(self, RF_NONE);
}

static const GArray *moves_in_focus(RfSelection *self) {
  const gboolean hovering = self->hovered->len > 0;
  if (!hovering && rf_selection_count_picked(self) > 0)
    return self->picked->moves;
  /* The default choice is not marked, so that a picture at rest is the one exported. */
  const guint n_current = self->current != RF_NONE && self->current > 0 ? 1 : 0;
  g_array_set_size(self->focused, hovering ? self->hovered->len : n_current);
  for (guint i = 0; i < self->focused->len; i++)
    rf_selection_move(self, hovering ? g_array_index(self->hovered, guint, i) : self->current,
                      &g_array_index(self->focused, RfMove, i), NULL);
  return self->focused;
}

RfFocus rf_selection_focus(RfSelection *self) {
  const GArray *moves = moves_in_focus(self);
  RfFocus focus = {.moves = (const RfMove *)(gconstpointer)moves->data,
                   .n_moves = moves->len,
                   .previewed = self->hovered->len > 0,
                   .locations = &self->location,
                   .n_locations = self->location != RF_NONE ? 1 : 0};
  if (self->witnesses->len > 0) {
    focus.locations = &g_array_index(self->witnesses, guint, 0);
    focus.n_locations = self->witnesses->len;
  }
  return focus;
}

static void finalize(GObject *object) {
  RfSelection *self = RF_SELECTION(object);
  g_clear_pointer(&self->picked, rf_move_set_free);
  g_clear_pointer(&self->state, rf_state_unref);
  g_object_unref(self->simulator);
  g_array_unref(self->ports);
  g_array_unref(self->hovered);
  g_array_unref(self->focused);
  g_array_unref(self->witnesses);
  g_hash_table_unref(self->values);
  g_hash_table_unref(self->picked_indices);
  G_OBJECT_CLASS(rf_selection_parent_class)->finalize(object);
}

static void rf_selection_class_init(RfSelectionClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  rf_signal_new(klass, "reset", G_TYPE_NONE);
  rf_signal_new(klass, "changed", G_TYPE_NONE);
  rf_signal_new(klass, "picks-changed", G_TYPE_NONE);
  rf_signal_new(klass, "location-changed", G_TYPE_NONE);
}

static void rf_selection_init(RfSelection *self) {
  self->ports = g_array_new(FALSE, FALSE, sizeof(RfPort));
  self->hovered = g_array_new(FALSE, FALSE, sizeof(guint));
  self->focused = g_array_new(FALSE, FALSE, sizeof(RfMove));
  self->witnesses = g_array_new(FALSE, FALSE, sizeof(guint));
  self->values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  self->picked_indices = g_hash_table_new(NULL, NULL);
  self->current = self->location = RF_NONE;
}

/* It must be the first to listen to @simulator, so that others find it up to date. */
RfSelection *rf_selection_new(RfSimulator *simulator) {
  RfSelection *self = g_object_new(rf_selection_get_type(), NULL);
  self->simulator = g_object_ref(simulator);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  return self;
}
