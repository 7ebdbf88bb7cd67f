/* The verdicts at a glance: the relations from the finest, on the left, to the coarsest, with a
 * line from each to those that it implies. Where the lines stop being green, the two processes
 * part. */
#include "core/base/error.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/compare/parts.h"

enum { COLUMN_GAP = 34, ROW_GAP = 3 };

typedef struct {
  guint column;
  guint row;
} Cell;

/* Arranged so that no line passes behind a chip. The last row is the paper's. */
static const RfRelation *const GRID[][5] = {
    {&RF_BY_STRONG, NULL, NULL, &RF_BY_FAILURES},
    {NULL, &RF_BY_SIMULATION, NULL, &RF_BY_TRACES, &RF_BY_WEAK_TRACES},
    {NULL, &RF_BY_ROOTED_WEAK, &RF_BY_WEAK, &RF_BY_WEAK_SIMULATION},
    {NULL, &RF_BY_BRANCHING},
    {&RF_BY_BISIMILARITY, &RF_BY_CONGRUENCE, &RF_BY_BARBED},
};

/* One that is not in the grid gets a row of its own below it, just before what it implies. */
static Cell cell_of(const RfRelation *relation) {
  for (guint row = 0; row < G_N_ELEMENTS(GRID); row++)
    for (guint column = 0; column < G_N_ELEMENTS(*GRID); column++)
      if (GRID[row][column] == relation)
        return (Cell){column, row};
  const guint next =
      *relation->implies != NULL ? cell_of(*relation->implies).column : G_N_ELEMENTS(*GRID);
  return (Cell){MAX(next, 1) - 1, rf_relation_index(relation) + G_N_ELEMENTS(GRID)};
}

struct _RfSpectrum {
  GtkWidget parent_instance;
  RfComparison *comparison;
  GPtrArray *chips; /* borrowed; in the order of the table */
  GtkWidget *caption;
};

G_DEFINE_FINAL_TYPE(RfSpectrum, rf_spectrum, GTK_TYPE_WIDGET)

static gboolean holds(const RfSpectrum *self, const RfRelation *relation) {
  const RfVerdict *verdict = rf_comparison_result(self->comparison, relation)->verdict;
  return verdict != NULL && verdict->answer == RF_YES;
}

/* Along its own row, and over to the other's in the last gap. */
static void trace_line(cairo_t *cr, RfSpectrum *self, const RfRelation *finer,
                       const RfRelation *coarser) {
  graphene_rect_t from;
  graphene_rect_t to;
  if (!gtk_widget_compute_bounds(self->chips->pdata[rf_relation_index(finer)], GTK_WIDGET(self),
                                 &from) ||
      !gtk_widget_compute_bounds(self->chips->pdata[rf_relation_index(coarser)], GTK_WIDGET(self),
                                 &to))
    return;
  const double y = from.origin.y + from.size.height / 2;
  const RfPoint end = {to.origin.x, to.origin.y + to.size.height / 2};
  cairo_move_to(cr, from.origin.x + from.size.width, y);
  cairo_line_to(cr, end.x - COLUMN_GAP, y);
  cairo_curve_to(cr, end.x - COLUMN_GAP / 2.0, y, end.x - COLUMN_GAP / 2.0, end.y, end.x, end.y);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  RfSpectrum *self = RF_SPECTRUM(widget);
  const RfPalette palette = rf_palette(rf_screen_theme());
  cairo_t *cr = gtk_snapshot_append_cairo(
      snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                    (float)gtk_widget_get_height(widget)));
  for (gboolean held = FALSE; held <= TRUE; held++) {
    const RfColor color = held ? palette.idle : palette.edge;
    for (guint i = 0; i < RF_N_RELATIONS; i++)
      for (const RfRelation *const *coarser = RF_RELATIONS[i]->implies; *coarser != NULL; coarser++)
        if (holds(self, RF_RELATIONS[i]) == held)
          trace_line(cr, self, RF_RELATIONS[i], *coarser);
    cairo_set_source_rgb(cr, color.red, color.green, color.blue);
    cairo_set_line_width(cr, held ? 2 : 1);
    cairo_stroke(cr);
  }
  cairo_destroy(cr);
  GTK_WIDGET_CLASS(rf_spectrum_parent_class)->snapshot(widget, snapshot);
}

static void place(RfSpectrum *self, GtkWidget *child, Cell cell, int span) {
  GtkLayoutManager *grid = gtk_widget_get_layout_manager(GTK_WIDGET(self));
  const guint last = G_N_ELEMENTS(GRID) - 1;
  const guint shown = rf_comparison_leads_with_milner(self->comparison) || cell.row > last
                          ? cell.row
                          : last - cell.row;
  g_object_set(gtk_layout_manager_get_layout_child(grid, child), "column", (int)cell.column, "row",
               (int)shown, "column-span", span, NULL);
}

static void update_chip(RfSpectrum *self, GtkWidget *chip, const RfRelation *relation) {
  const RfRelationResult *result = rf_comparison_result(self->comparison, relation);
  const RfAnswer answer = result->verdict != NULL ? result->verdict->answer : RF_UNDECIDED;
  const gboolean known = result->verdict != NULL || result->error != NULL;
  const gboolean unavailable = g_error_matches(result->error, RF_ERROR, RF_ERROR_INPUT);
  const gboolean below =
      rf_comparison_pairing(self->comparison)->preorder && relation->below != NULL;
  const char *sign = answer == RF_YES                          ? "✓"
                     : answer == RF_NO                         ? "✗"
                     : unavailable                             ? "–"
                     : known                                   ? "?"
                     : rf_comparison_is_busy(self->comparison) ? "…"
                                                               : "";
  g_autofree char *text = g_strconcat(sign, " ", _(relation->title), below ? " ≤" : "", NULL);
  g_autofree char *name = g_strjoin(": ", _(relation->title),
                                    unavailable ? _("Unavailable") : rf_answer_word(answer), NULL);
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(chip))), text);
  rf_set_accessible_name(chip, name);
  rf_set_css_class(chip, "yes", answer == RF_YES);
  rf_set_css_class(chip, "no", answer == RF_NO);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(chip),
                               relation == rf_comparison_relation(self->comparison));
  place(self, chip, cell_of(relation), 1);
}

static void update(RfSpectrum *self) {
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    update_chip(self, self->chips->pdata[i], RF_RELATIONS[i]);
  const Cell barbed = cell_of(&RF_BY_BARBED);
  place(self, self->caption, (Cell){barbed.column + 1, barbed.row}, 2);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_clicked(RfSpectrum *self, GtkWidget *chip) {
  guint index = 0;
  g_ptr_array_find(self->chips, chip, &index);
  rf_comparison_choose(self->comparison, RF_RELATIONS[index]);
}

void rf_spectrum_attach(RfSpectrum *self, RfComparison *comparison) {
  self->comparison = g_object_ref(comparison);
  rf_listen(comparison, "changed", update, self);
  update(self);
}

static void dispose(GObject *object) {
  RfSpectrum *self = RF_SPECTRUM(object);
  if (self->comparison != NULL)
    g_signal_handlers_disconnect_by_data(self->comparison, self);
  while (gtk_widget_get_first_child(GTK_WIDGET(self)) != NULL)
    gtk_widget_unparent(gtk_widget_get_first_child(GTK_WIDGET(self)));
  g_clear_pointer(&self->chips, g_ptr_array_unref);
  g_clear_object(&self->comparison);
  G_OBJECT_CLASS(rf_spectrum_parent_class)->dispose(object);
}

static void rf_spectrum_class_init(RfSpectrumClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
  gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(klass), GTK_TYPE_GRID_LAYOUT);
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "spectrum");
}

static void rf_spectrum_init(RfSpectrum *self) {
  g_object_set(gtk_widget_get_layout_manager(GTK_WIDGET(self)), "column-spacing", COLUMN_GAP,
               "row-spacing", ROW_GAP, "column-homogeneous", TRUE, NULL);
  self->chips = g_ptr_array_new();
  for (guint i = 0; i < RF_N_RELATIONS; i++) {
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *chip = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", label, "focus-on-click", FALSE,
                                   "tooltip-text", _(RF_RELATIONS[i]->observes), NULL);
    rf_listen(chip, "clicked", on_clicked, self);
    gtk_widget_set_parent(chip, GTK_WIDGET(self));
    g_ptr_array_add(self->chips, chip);
  }
  self->caption = g_object_new(GTK_TYPE_LABEL, "label",
                               _("This row is the paper’s. Lines lead from finer to coarser."),
                               "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                               (const char *const[]){"dim-label", "caption", NULL}, NULL);
  gtk_widget_set_parent(self->caption, GTK_WIDGET(self));
}
