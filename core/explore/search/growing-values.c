/* When a search meets a limit: which value is to blame? The run to the last state is sampled at a
 * few stretches, and a parameter is named if its largest value is greater in each than in the one
 * before. That is only a hint, since it might yet stop growing. */
#include "core/base/error.h"
#include "core/explore/search/explorer.h"

enum {
  N_STRETCHES = 4,
  STATES_A_STRETCH = 64, /* enough for a location to come round its cycle */
  MOST_CELLS = 1000000,  /* read in one stretch */
};

typedef struct {
  const RfVariable *variable;
  guint64 sizes[N_STRETCHES];
  const RfValue *largest;
} Growth;

/* The holes that one parameter fills all carry its place. */
static Growth *growth_of(GArray *growths, const RfVariable *hole) {
  for (guint i = 0; i < growths->len; i++) {
    Growth *known = &g_array_index(growths, Growth, i);
    if (known->variable->span.source == hole->span.source &&
        known->variable->span.start == hole->span.start)
      return known;
  }
  g_array_append_vals(growths, &(Growth){hole}, 1);
  return &g_array_index(growths, Growth, growths->len - 1);
}

static guint64 magnitude_of(gint64 number) {
  return number < 0 ? -(guint64)number : (guint64)number;
}

static guint64 size_of(RfCell cell) {
  const RfContents contents = rf_cell_open(cell);
  if (contents.kind != RF_VALUE_INTEGER)
    return contents.kind != RF_CELL_FAILED ? contents.length : 0;
  return magnitude_of(contents.number);
}

/* Returns the work that it took. */
static gsize sample(RfExplorer *explorer, guint state, guint stretch, GArray *growths) {
  RfUnpackedState unpacked;
  gsize work = 0;
  rf_explorer_unpack(explorer, &explorer->worker, state, &unpacked);
  for (guint p = 0; p < unpacked.graph.n_locations && work < MOST_CELLS; p++) {
    const RfCell *cells =
        explorer->engine->cells_of(explorer->worker.engine, unpacked.graph.locals[p]);
    const RfControl *control = unpacked.graph.controls[p];
    for (const RfControlPort *port = control->ports; port < control->marks + control->n_marks;
         port++) {
      for (guint i = 0; i < rf_port_n_holes(port); i++, work += growths->len) {
        const RfCell cell = cells[port->first_hole + i];
        Growth *growth = growth_of(growths, port->skeleton->holes[i]);
        if (size_of(cell) > growth->sizes[stretch] && stretch == N_STRETCHES - 1)
          growth->largest = rf_cell_to_value(explorer->controls->model->store, cell);
        growth->sizes[stretch] = MAX(growth->sizes[stretch], size_of(cell));
      }
    }
  }
  return work;
}

static void sample_run(RfExplorer *explorer, GArray *growths) {
  const guint *parents = explorer->space->parents.at;
  guint state = (guint)explorer->keys.length - 1;
  guint length = 0;
  for (guint at = state; at != 0; at = parents[at])
    length++;
  for (guint stretch = N_STRETCHES; stretch-- > 0;) {
    gsize work = 0;
    for (guint i = 0; i < length / N_STRETCHES; i++, state = parents[state])
      if (i < STATES_A_STRETCH && work < MOST_CELLS)
        work += sample(explorer, state, stretch, growths);
  }
}

static gboolean keeps_growing(const Growth *growth) {
  for (guint stretch = 1; stretch < N_STRETCHES; stretch++)
    if (growth->sizes[stretch] <= growth->sizes[stretch - 1])
      return FALSE;
  return *growth->variable->text != '\0';
}

/* The largest that keeps growing, or NULL. */
static const Growth *find_worst(RfExplorer *explorer, GArray *growths) {
  const Growth *worst = NULL;
  sample_run(explorer, growths);
  for (guint i = 0; i < growths->len; i++) {
    const Growth *growth = &g_array_index(growths, Growth, i);
    if (keeps_growing(growth) &&
        (worst == NULL || growth->sizes[N_STRETCHES - 1] > worst->sizes[N_STRETCHES - 1]))
      worst = growth;
  }
  return worst;
}

void rf_explorer_name_growing_value(RfExplorer *explorer, GError *error) {
  g_autoptr(GArray) growths = g_array_new(FALSE, FALSE, sizeof(Growth));
  const Growth *worst = explorer->controls->lifts ? find_worst(explorer, growths) : NULL;
  if (worst == NULL)
    return;
  g_autofree char *value = rf_value_describe(worst->largest);
  rf_error_hint(error, _("“%s” keeps growing, and has reached %s"), worst->variable->text, value);
}
