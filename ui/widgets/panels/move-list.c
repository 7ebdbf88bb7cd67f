/* The moves on offer, a page at a time, to fire or to pick. */
#include "core/semantics/range.h"
#include "ui/widgets/base/chooser.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/canvas/hearers.h"
#include "ui/widgets/panels/panels.h"

/* A GtkListView would build 200 rows at each step, which takes 300 ms. These are made once. */
enum { PAGE_ROWS = 24 };

typedef struct {
  RfMoveList *list;
  guint index;
  GtkWidget *box; /* a GtkListBoxRow; NULL until it is first needed */
  GtkCheckButton *pick;
  GtkLabel *title;
  GtkLabel *detail;
  GtkEditable *value;
} Row;

struct _RfMoveList {
  AdwBin parent_instance;
  /* Template children */
  GtkScrolledWindow *scroller;
  GtkListBox *list;
  GtkToggleButton *together;
  GtkButton *fire;
  GtkWidget *pager;
  GtkLabel *range;
  /* Owned */
  RfSimulator *simulator;
  Row rows[PAGE_ROWS];
  GArray *offered; /* guint: the moves, less the further combinations of each broadcast */
  guint first;     /* among those: the one in the first row */
  guint n_shown;
  gboolean updating;
  graphene_point_t pointer;
};

G_DEFINE_FINAL_TYPE(RfMoveList, rf_move_list, ADW_TYPE_BIN)

static guint move_at(const RfMoveList *self, guint place) {
  return place < self->offered->len ? g_array_index(self->offered, guint, place) : RF_NONE;
}

static void on_row_fired(Row *row) {
  RfSimulator *simulator = row->list->simulator;
  if (rf_state_combinations(rf_simulator_state(simulator), row->index, &(guint){0}) == 1) {
    rf_send(simulator, RF_FIRE_MOVE, .move = row->index);
    return;
  }
  rf_pop_up(row->box, rf_hearers_new(simulator, row->index, FALSE), GTK_POS_LEFT);
}

static void on_row_picked(Row *row) {
  if (!row->list->updating)
    rf_send(row->list->simulator, RF_TOGGLE_PICK, .move = row->index);
}

static void on_value_changed(Row *row) {
  if (!row->list->updating)
    rf_send(row->list->simulator, RF_SET_VALUE, .move = row->index,
            .text = gtk_editable_get_text(row->value));
}

/* As on the canvas, only a real motion starts a preview. */
static void on_row_motion(Row *row, double x, double y) {
  graphene_point_t at = {0};
  if (gtk_widget_compute_point(row->box, GTK_WIDGET(row->list),
                               &GRAPHENE_POINT_INIT((float)x, (float)y), &at) &&
      !graphene_point_near(&at, &row->list->pointer, 0.9F))
    rf_send(row->list->simulator, RF_PREVIEW, .numbers = &row->index, .n_numbers = 1);
  row->list->pointer = at;
}

static void on_row_left(Row *row) {
  rf_send(row->list->simulator, RF_PREVIEW);
}

static void make_row(RfMoveList *self, Row *row) {
  GtkGrid *grid = GTK_GRID(gtk_grid_new());
  *row = (Row){self,
               0,
               g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", grid, NULL),
               g_object_new(GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, NULL),
               GTK_LABEL(rf_label_new("", NULL)),
               GTK_LABEL(rf_label_new("", "detail")),
               g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 6, "valign",
                            GTK_ALIGN_CENTER, NULL)};
  GtkEventController *motion = gtk_event_controller_motion_new();
  gtk_widget_set_hexpand(GTK_WIDGET(row->title), TRUE);
  gtk_grid_set_column_spacing(grid, 4);
  gtk_grid_attach(grid, GTK_WIDGET(row->pick), 0, 1, 1, 2);
  gtk_grid_attach(grid, GTK_WIDGET(row->title), 1, 1, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(row->detail), 1, 2, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(row->value), 2, 1, 1, 2);
  g_object_bind_property(self->together, "active", row->pick, "visible", G_BINDING_SYNC_CREATE);
  g_object_set(row->pick, "tooltip-text", _("Pick for a Simultaneous Step (X)"), "focusable", FALSE,
               NULL);
  rf_set_accessible_name(row->value, _("Value to receive"));
  g_signal_connect_swapped(row->value, "activate", G_CALLBACK(on_row_fired), row);
  g_signal_connect_swapped(row->value, "changed", G_CALLBACK(on_value_changed), row);
  g_signal_connect_swapped(row->pick, "toggled", G_CALLBACK(on_row_picked), row);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_row_motion), row);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_row_left), row);
  gtk_widget_add_controller(row->box, motion);
  gtk_list_box_append(self->list, row->box);
}

/* The parts that depend on what is picked. Under the move stands its outcome, or why it cannot
 * join. */
static void update_row(Row *row) {
  RfSimulator *simulator = row->list->simulator;
  const RfState *state = rf_simulator_state(simulator);
  g_autoptr(GError) error = NULL;
  RfMove move;
  rf_selection_move(rf_simulator_selection(simulator), row->index, &move, NULL);
  const gboolean fits =
      rf_selection_may_pick(rf_simulator_selection(simulator), row->index, &error);
  const gboolean has_choices = rf_state_combinations(state, row->index, &(guint){0}) > 1;
  g_autofree char *detail = fits && has_choices
                                ? g_markup_escape_text(_("Its hearers have a choice"), -1)
                            : fits ? rf_outcome_markup(state, &move)
                                   : g_markup_escape_text(error->message, -1);
  g_autofree char *name = rf_move_sentence(state, &move);
  gtk_label_set_markup(row->detail, detail);
  g_object_set(row->detail, "wrap", !fits, "ellipsize",
               fits ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);
  gtk_widget_set_opacity(GTK_WIDGET(row->title), fits ? 1 : 0.5);
  gtk_check_button_set_active(
      row->pick, rf_selection_is_picked(rf_simulator_selection(simulator), row->index));
  rf_set_accessible_name(row->box, name);
}

static void fill_row(Row *row, guint index) {
  RfSimulator *simulator = row->list->simulator;
  const RfState *state = rf_simulator_state(simulator);
  RfMove move;
  row->index = index;
  rf_selection_move(rf_simulator_selection(simulator), index, &move, NULL);
  g_autofree char *title = rf_move_markup(state, rf_simulator_looks(simulator), &move);
  const gboolean takes_value = move.kind == RF_MOVE_INPUT && move.value != NULL;
  gtk_label_set_markup(row->title, title);
  gtk_widget_set_visible(GTK_WIDGET(row->value), takes_value);
  if (takes_value) {
    const RfSymbol *symbol = rf_move_symbol(state, &move);
    g_autofree char *value = rf_selection_value(rf_simulator_selection(simulator), index);
    g_autofree char *range = symbol->n_range > 0 ? rf_range_describe(state->model, symbol) : NULL;
    g_autofree char *tip =
        range != NULL ? g_strdup_printf(_("A value in %s"), range) : g_strdup(_("Any value"));
    gtk_editable_set_text(row->value, value);
    gtk_widget_set_tooltip_text(GTK_WIDGET(row->value), tip);
  }
  update_row(row);
}

static void set_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data) {
  const RfMoveList *self = data;
  const RfState *state = rf_simulator_state(self->simulator);
  const guint index = move_at(self, self->first + (guint)gtk_list_box_row_get_index(row));
  const gboolean wanted = state != NULL && (before == NULL || index == state->n_reactions);
  gtk_list_box_row_set_header(row, !wanted ? NULL
                                           : rf_label_new(index < state->n_reactions
                                                              ? _("Reactions")
                                                              : _("With the environment"),
                                                          "section"));
}

static void show_page(RfMoveList *self, guint first) {
  const guint count = self->offered->len;
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->list)) != NULL)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
  self->first = first;
  self->n_shown = MIN(count - first, PAGE_ROWS);
  self->updating = TRUE;
  for (guint i = 0; i < PAGE_ROWS; i++) {
    if (i < self->n_shown && self->rows[i].box == NULL)
      make_row(self, &self->rows[i]);
    if (i < self->n_shown)
      fill_row(&self->rows[i], move_at(self, first + i));
    if (self->rows[i].box != NULL)
      gtk_widget_set_visible(self->rows[i].box, i < self->n_shown);
  }
  self->updating = FALSE;
  g_autofree char *range =
      g_strdup_printf(_("%u–%u of %u"), first + 1, first + self->n_shown, count);
  gtk_label_set_text(self->range, range);
  gtk_widget_set_visible(self->pager, count > PAGE_ROWS);
  gtk_list_box_invalidate_headers(self->list);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void on_row_activated(RfMoveList *self, GtkListBoxRow *row) {
  Row *own = &self->rows[gtk_list_box_row_get_index(row)];
  if (gtk_toggle_button_get_active(self->together))
    rf_send(self->simulator, RF_TOGGLE_PICK, .move = own->index);
  else
    on_row_fired(own);
}

static void on_mode_changed(RfMoveList *self) {
  if (!gtk_toggle_button_get_active(self->together) &&
      rf_selection_count_picked(rf_simulator_selection(self->simulator)) > 0)
    rf_send(self->simulator, RF_DESELECT);
}

static void on_row_selected(RfMoveList *self, GtkListBoxRow *row) {
  if (!self->updating && row != NULL)
    rf_send(self->simulator, RF_SELECT_MOVE,
            .move = self->rows[gtk_list_box_row_get_index(row)].index);
}

static void on_earlier(RfMoveList *self) {
  rf_send(self->simulator, RF_SELECT_MOVE,
          .move = move_at(self, self->first - MIN(self->first, PAGE_ROWS)));
}

static void on_further(RfMoveList *self) {
  rf_send(self->simulator, RF_SELECT_MOVE, .move = move_at(self, self->first + PAGE_ROWS));
}

static void on_reset(RfMoveList *self) {
  const RfSelection *selection = rf_simulator_selection(self->simulator);
  g_array_set_size(self->offered, 0);
  for (guint i = 0; i < rf_selection_count_moves(selection);
       i += rf_state_combinations(selection->state, i, &(guint){0}))
    g_array_append_val(self->offered, i);
  show_page(self, 0);
  gtk_widget_set_visible(GTK_WIDGET(self->together),
                         self->offered->len > 1 && !selection->state->model->dialect->is_ccs);
  gtk_toggle_button_set_active(self->together, FALSE);
}

static void on_changed(RfMoveList *self) {
  const guint picked = rf_selection_count_picked(rf_simulator_selection(self->simulator));
  const guint number = rf_simulator_selection(self->simulator)->current;
  guint current = MIN(number, self->offered->len - 1);
  while (current != RF_NONE && move_at(self, current) > number)
    current--;
  g_autofree char *label =
      picked > 1 ? g_strdup_printf(ngettext("Fire %u Together", "Fire %u Together", picked), picked)
                 : g_strdup(_("Fire"));
  gtk_button_set_label(self->fire, label);
  if (current == RF_NONE)
    return;
  if (current - current % PAGE_ROWS != self->first)
    show_page(self, current - current % PAGE_ROWS);
  GtkWidget *row = self->rows[current % PAGE_ROWS].box;
  graphene_rect_t place;
  if (gtk_list_box_row_is_selected(GTK_LIST_BOX_ROW(row)))
    return;
  self->updating = TRUE;
  gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(row));
  self->updating = FALSE;
  if (gtk_widget_compute_bounds(row, GTK_WIDGET(self->list), &place))
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                              current == self->first ? 0 : place.origin.y,
                              place.origin.y + place.size.height);
}

static void on_picks_changed(RfMoveList *self) {
  if (rf_selection_count_picked(rf_simulator_selection(self->simulator)) > 0)
    g_object_set(self->together, "visible", TRUE, "active", TRUE, NULL);
  self->updating = TRUE;
  for (guint i = 0; i < self->n_shown; i++)
    update_row(&self->rows[i]);
  self->updating = FALSE;
}

void rf_move_list_attach(RfMoveList *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
  gtk_list_box_set_header_func(self->list, set_heading, self, NULL);
  rf_listen(simulator, "reset", on_reset, self);
  rf_listen(simulator, "restyled", on_reset, self);
  rf_listen(simulator, "selection-changed", on_changed, self);
  rf_listen(simulator, "picks-changed", on_picks_changed, self);
  on_changed(self);
}

static void finalize(GObject *object) {
  g_array_unref(RF_MOVE_LIST(object)->offered);
  g_clear_object(&RF_MOVE_LIST(object)->simulator);
  G_OBJECT_CLASS(rf_move_list_parent_class)->finalize(object);
}

static void rf_move_list_class_init(RfMoveListClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("panels/move-list.ui"));
  RF_BIND(klass, RfMoveList, list);
  RF_BIND(klass, RfMoveList, scroller);
  RF_BIND(klass, RfMoveList, together);
  RF_CALLBACK(klass, on_mode_changed);
  RF_BIND(klass, RfMoveList, fire);
  RF_BIND(klass, RfMoveList, pager);
  RF_BIND(klass, RfMoveList, range);
  RF_CALLBACK(klass, on_row_activated);
  RF_CALLBACK(klass, on_row_selected);
  RF_CALLBACK(klass, on_earlier);
  RF_CALLBACK(klass, on_further);
}

static void rf_move_list_init(RfMoveList *self) {
  self->offered = g_array_new(FALSE, FALSE, sizeof(guint));
  gtk_widget_init_template(GTK_WIDGET(self));
}
