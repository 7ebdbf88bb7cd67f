/* A fresh layout: Graphviz draws each connected component, and the drawings are packed in rows. */
#include "core/base/error.h"
#include "ui/diagram/layout/graphviz.h"
#include "ui/diagram/layout/layout.h"

#define COMPONENT_GAP 96.0
#define UNIT 100.0

const char *const RF_LAYOUT_ENGINE_NAMES[] = {"auto",  "neato", "sfdp", "fdp",
                                              "circo", "twopi", "dot",  NULL};

/* Past this many vertices and edges together, an engine takes many seconds. */
static const guint ENGINE_SIZES[] = {
    [RF_LAYOUT_ENGINE_NEATO] = 4000,  [RF_LAYOUT_ENGINE_SFDP] = G_MAXUINT,
    [RF_LAYOUT_ENGINE_FDP] = 1000,    [RF_LAYOUT_ENGINE_CIRCO] = 600,
    [RF_LAYOUT_ENGINE_TWOPI] = 40000, [RF_LAYOUT_ENGINE_DOT] = 600,
};

enum { AUTO_NEATO_UP_TO = 400 };

typedef struct {
  GArray *members; /* guint: indices in the whole figure */
  GArray *boxes;
  GArray *edges;
  RfLayoutEngine engine; /* RF_LAYOUT_ENGINE_AUTO: a circle, without Graphviz */
  gboolean is_ring;
} Component;

static void component_clear(gpointer data) {
  Component *component = data;
  g_array_unref(component->members);
  g_array_unref(component->boxes);
  g_array_unref(component->edges);
}

static GArray *find_components(const RfFigure *figure) {
  g_autofree guint *parents = g_new0(guint, figure->n_boxes);
  g_autofree guint *which = g_new0(guint, figure->n_boxes);
  g_autofree guint *local = g_new0(guint, figure->n_boxes);
  for (guint i = 0; i < figure->n_boxes; i++)
    parents[i] = i;
  for (guint e = 0; e < figure->n_edges; e++) {
    const guint a = rf_find_root(parents, figure->edges[e].a);
    const guint b = rf_find_root(parents, figure->edges[e].b);
    parents[MAX(a, b)] = MIN(a, b);
  }
  GArray *components = g_array_new(FALSE, FALSE, sizeof(Component));
  g_array_set_clear_func(components, component_clear);
  for (guint i = 0; i < figure->n_boxes; i++) {
    if (figure->boxes[i].width < 0)
      continue;
    const guint root = rf_find_root(parents, i);
    which[i] = root == i ? components->len : which[root];
    if (root == i) {
      const Component fresh = {g_array_new(FALSE, FALSE, sizeof(guint)),
                               g_array_new(FALSE, FALSE, sizeof(RfBox)),
                               g_array_new(FALSE, FALSE, sizeof(RfEdge)), RF_LAYOUT_ENGINE_AUTO};
      g_array_append_val(components, fresh);
    }
    Component *component = &g_array_index(components, Component, which[i]);
    local[i] = component->members->len;
    g_array_append_val(component->members, i);
    g_array_append_val(component->boxes, figure->boxes[i]);
  }
  for (guint e = 0; e < figure->n_edges; e++) {
    const RfEdge edge = {local[figure->edges[e].a], local[figure->edges[e].b]};
    g_array_append_val(g_array_index(components, Component, which[figure->edges[e].a]).edges, edge);
  }
  return components;
}

/* By box: its two neighbours. NULL unless the component is a ring. */
static RfEdge *find_ring(const Component *component) {
  const guint n = component->boxes->len;
  if (n < 3 || component->edges->len != n)
    return NULL;
  g_autofree RfEdge *neighbours = g_new(RfEdge, n);
  memset(neighbours, 0xff, n * sizeof(RfEdge));
  for (guint i = 0; i < 2 * n; i++) {
    const RfEdge edge = g_array_index(component->edges, RfEdge, i / 2);
    RfEdge *own = &neighbours[i % 2 == 0 ? edge.a : edge.b];
    if (own->b != RF_NONE)
      return NULL;
    *(own->a == RF_NONE ? &own->a : &own->b) = i % 2 == 0 ? edge.b : edge.a;
  }
  return g_steal_pointer(&neighbours);
}

static RfLayoutEngine choose_engine(const Component *component, RfLayoutEngine asked,
                                    GError **trouble) {
  const guint64 n = component->boxes->len;
  const guint64 m = component->edges->len;
  if (n == 1 || component->is_ring)
    return RF_LAYOUT_ENGINE_AUTO;
  if (asked != RF_LAYOUT_ENGINE_AUTO && n + m <= ENGINE_SIZES[asked])
    return asked;
  if (asked != RF_LAYOUT_ENGINE_AUTO && trouble != NULL && *trouble == NULL)
    *trouble = rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                            _("%s is too slow past its limit of %u locations and edges"),
                            RF_LAYOUT_ENGINE_NAMES[asked], ENGINE_SIZES[asked]);
  /* On a circle, no edge of a near-clique passes through a card. */
  if (n > 3 && 8 * m >= 3 * n * (n - 1))
    return RF_LAYOUT_ENGINE_AUTO;
  return n <= AUTO_NEATO_UP_TO ? RF_LAYOUT_ENGINE_NEATO : RF_LAYOUT_ENGINE_SFDP;
}

static void place_on_circle(const Component *component) {
  const guint n = component->boxes->len;
  g_autofree RfEdge *ring = component->is_ring ? find_ring(component) : NULL;
  for (guint i = 0, box = 0, last = RF_NONE; i < n; i++) {
    g_array_index(component->boxes, RfBox, box).centre =
        rf_point_along((RfPoint){0, 0}, rf_heading((2.0 * i - 1) * G_PI / n - G_PI / 2), UNIT);
    const guint next = ring == NULL ? i + 1 : ring[box].a != last ? ring[box].a : ring[box].b;
    last = box;
    box = next;
  }
}

/* Back and forth, so that neighbours in the text stay neighbours. */
static void place_in_rows(const Component *component) {
  const guint columns = (guint)ceil(sqrt(component->boxes->len));
  for (guint i = 0; i < component->boxes->len; i++) {
    const guint row = i / columns;
    const guint column = row % 2 == 0 ? i % columns : columns - 1 - i % columns;
    g_array_index(component->boxes, RfBox, i).centre = (RfPoint){column * UNIT, row * UNIT};
  }
}

static GArray *ask_graphviz(const GArray *components, GCancellable *cancellable, GError **trouble) {
  GVariantBuilder graphs;
  g_variant_builder_init(&graphs, G_VARIANT_TYPE(RF_LAYOUT_REQUEST));
  guint n_points = 0;
  for (guint i = 0; i < components->len; i++) {
    const Component *component = &g_array_index(components, Component, i);
    if (component->engine == RF_LAYOUT_ENGINE_AUTO)
      continue;
    n_points += component->boxes->len;
    g_variant_builder_add(&graphs, "(su@a(uu))", RF_LAYOUT_ENGINE_NAMES[component->engine],
                          component->boxes->len,
                          g_variant_new_fixed_array(G_VARIANT_TYPE("(uu)"), component->edges->data,
                                                    component->edges->len, sizeof(RfEdge)));
  }
  g_autoptr(GVariant) request = g_variant_ref_sink(g_variant_builder_end(&graphs));
  if (n_points == 0)
    return NULL;
  return rf_graphviz_run(request, n_points, cancellable,
                         trouble != NULL && *trouble == NULL ? trouble : NULL);
}

/* Lays @blocks in rows no wider than @width, each row centred, and returns their bounds. */
static RfBox shelve(RfBox *blocks, guint n_blocks, double width, double gap) {
  double top = 0;
  for (guint first = 0, end = 0; first < n_blocks; first = end) {
    double used = -gap;
    double height = 0;
    for (; end < n_blocks && (end == first || used + gap + blocks[end].width <= width); end++) {
      used += gap + blocks[end].width;
      height = fmax(height, blocks[end].height);
    }
    double left = -used / 2;
    for (guint i = first; i < end; i++) {
      blocks[i].centre = (RfPoint){left + blocks[i].width / 2, top + height / 2};
      left += blocks[i].width + gap;
    }
    top += height + gap;
  }
  return rf_layout_bounds(blocks, n_blocks);
}

/* Tries row widths, and keeps the one that can be shown largest on a page. */
RfBox rf_layout_pack(RfBox *blocks, guint n_blocks, double gap) {
  double total = 0;
  for (guint i = 0; i < n_blocks; i++)
    total += blocks[i].width + gap;
  double best = total;
  double least = G_MAXDOUBLE;
  for (int attempt = 0; attempt < 50; attempt++) {
    const double width = total * pow(0.9, attempt);
    const RfBox bounds = shelve(blocks, n_blocks, width, gap);
    const double size = fmax(bounds.width / RF_PAGE_SHAPE, bounds.height);
    if (size < least - 1) {
      least = size;
      best = width;
    }
  }
  return shelve(blocks, n_blocks, best, gap);
}

static RfBox shape_component(const Component *component, const RfPoint **points,
                             const RfFigure *whole) {
  const RfFigure part = {component->boxes->len, (RfBox *)(gpointer)component->boxes->data,
                         component->edges->len, (const RfEdge *)(gpointer)component->edges->data,
                         whole->room_across,    whole->room_down,
                         whole->is_shown};
  const gboolean drawn = component->engine != RF_LAYOUT_ENGINE_AUTO && *points != NULL;
  for (guint k = 0; k < part.n_boxes && drawn; k++)
    part.boxes[k].centre = *(*points)++;
  if (!drawn)
    (component->engine == RF_LAYOUT_ENGINE_AUTO ? place_on_circle : place_in_rows)(component);
  if (component->is_ring)
    rf_layout_fit_circle(&part);
  else
    rf_layout_fit(&part, drawn && component->engine != RF_LAYOUT_ENGINE_DOT);
  return rf_layout_bounds(part.boxes, part.n_boxes);
}

void rf_layout_afresh(const RfFigure *figure, RfLayoutEngine engine, GCancellable *cancellable,
                      GError **trouble) {
  g_autoptr(GArray) components = find_components(figure);
  Component *parts = (Component *)(gpointer)components->data;
  if (components->len == 0)
    return;
  for (guint i = 0; i < components->len; i++) {
    g_autofree RfEdge *ring =
        figure->is_shown && engine == RF_LAYOUT_ENGINE_AUTO ? find_ring(&parts[i]) : NULL;
    parts[i].is_ring = ring != NULL;
    parts[i].engine = choose_engine(&parts[i], engine, trouble);
  }
  g_autoptr(GArray) points = ask_graphviz(components, cancellable, trouble);
  const RfPoint *next = points != NULL ? &g_array_index(points, RfPoint, 0) : NULL;
  g_autofree RfBox *drawn = g_new(RfBox, components->len);
  for (guint i = 0; i < components->len; i++)
    drawn[i] = shape_component(&parts[i], &next, figure);

  g_autofree RfBox *packed = g_memdup2(drawn, components->len * sizeof(RfBox));
  const RfBox bounds = rf_layout_pack(packed, components->len,
                                      figure->n_edges > 0 ? COMPONENT_GAP : COMPONENT_GAP / 2);
  for (guint i = 0; i < components->len; i++) {
    const RfPoint shift =
        rf_point_sub(rf_point_sub(packed[i].centre, drawn[i].centre), bounds.centre);
    for (guint k = 0; k < parts[i].members->len; k++) {
      const RfPoint centre = rf_point_add(g_array_index(parts[i].boxes, RfBox, k).centre, shift);
      figure->boxes[g_array_index(parts[i].members, guint, k)].centre =
          (RfPoint){round(centre.x), round(centre.y)};
    }
  }
  /* Rounding may have brought two cards too close. */
  rf_layout_separate(figure->boxes, figure->n_boxes, NULL, (RfPoint){0, 0});
}
