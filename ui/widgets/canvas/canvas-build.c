/* Building a topology by pointing. Each gesture edits the text, and the picture follows that. */
#include "core/base/error.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/canvas/canvas-private.h"

static const RfState *state_of(const RfCanvas *self) {
  return rf_simulator_state(self->simulator);
}

const RfProc *rf_canvas_find_graph(const RfCanvas *self, const RfDocument *document,
                                   GError **error) {
  if (!rf_document_is_current(document))
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("the picture does not show the latest text")));
  const RfModel *model = state_of(self)->model;
  if (!model->dialect->is_native)
    return rf_fail(
        error,
        rf_error_new(
            RF_ERROR_INPUT, RF_NOWHERE,
            _("this file’s language has no graphs, but it can be converted to one that has")));
  return rf_graph_find_editable(model, rf_term_for_model(model, NULL)->proc, error);
}

/* NULL, with the user told why, if there is none to edit now. */
static const RfProc *graph_to_edit(RfCanvas *self) {
  g_autoptr(GError) error = NULL;
  const RfProc *graph =
      self->document != NULL ? rf_canvas_find_graph(self, self->document, &error) : NULL;
  if (error != NULL)
    rf_toast_error(GTK_WIDGET(self), error);
  return graph;
}

static void apply(RfCanvas *self, GArray *edits, GError *error) {
  if (edits != NULL) {
    rf_document_apply(self->document, edits, NULL, (RfPoint){0, 0});
    g_array_unref(edits);
  } else {
    rf_toast_error(GTK_WIDGET(self), error);
    g_error_free(error);
  }
}

static void add_at(RfCanvas *self, const RfPoint *point) {
  const RfProc *graph = graph_to_edit(self);
  if (graph == NULL)
    return;
  g_autofree char *name = rf_graph_fresh_name(graph);
  g_autoptr(GArray) edits = rf_graph_add_vertex(graph, name);
  rf_document_apply(self->document, edits, point != NULL ? name : NULL,
                    point != NULL ? (RfPoint){round(point->x), round(point->y)} : (RfPoint){0, 0});
  g_signal_emit_by_name(self, "added", name);
}

void rf_canvas_add_location(RfCanvas *self) {
  add_at(self, NULL);
}

static void change_edge(RfCanvas *self, guint a, guint b, gboolean wanted) {
  const RfProc *graph = graph_to_edit(self);
  const RfState *state = state_of(self);
  GError *error = NULL;
  if (graph == NULL || a == b || wanted == (rf_state_find_edge(state, a, b) != RF_NONE))
    return;
  GArray *edits = (wanted ? rf_graph_add_edge : rf_graph_remove_edge)(
      graph, state->locations[a].name, state->locations[b].name, &error);
  apply(self, edits, error);
}

void rf_canvas_delete_selected(RfCanvas *self) {
  const guint location = rf_simulator_selection(self->simulator)->location;
  if (self->edge != RF_NONE) {
    const RfEdge ends = rf_player_picture(self->player)->framing->lines[self->edge].ends;
    change_edge(self, ends.a, ends.b, FALSE);
    return;
  }
  const RfProc *graph = location != RF_NONE ? graph_to_edit(self) : NULL;
  GError *error = NULL;
  if (graph != NULL) {
    GArray *edits = rf_graph_remove_vertex(graph, state_of(self)->locations[location].name, &error);
    apply(self, edits, error);
  }
}

void rf_canvas_join_selected(RfCanvas *self) {
  const guint location = rf_simulator_selection(self->simulator)->location;
  const guint start = self->joining;
  if (location == RF_NONE)
    return;
  self->joining = start == RF_NONE ? location : RF_NONE;
  self->loose_end = rf_player_picture(self->player)->boxes[location].centre;
  if (start != RF_NONE)
    change_edge(self, start, location,
                rf_state_find_edge(state_of(self), start, location) == RF_NONE);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

void rf_build_click(RfCanvas *self, RfPoint point, guint button) {
  const RfHit hit = rf_canvas_hit(self, point);
  rf_send(self->simulator, RF_SELECT_LOCATION,
          .location = hit.kind == RF_HIT_CARD || hit.kind == RF_HIT_TAU ? hit.index : RF_NONE);
  /* Building takes the frames away, and then the lines are the edges. */
  const gboolean on_edge =
      hit.kind == RF_HIT_LINE && !rf_picture_is_framed(rf_player_picture(self->player));
  self->edge = on_edge ? hit.index : RF_NONE;
  if (button == GDK_BUTTON_SECONDARY)
    rf_canvas_delete_selected(self);
  else if (button == GDK_BUTTON_PRIMARY && hit.kind == RF_HIT_NOTHING)
    add_at(self, &point);
}

void rf_build_drag(RfCanvas *self, RfPoint point, gboolean dropped) {
  const RfHit hit = rf_canvas_hit(self, point);
  const guint start = self->joining;
  self->loose_end = point;
  if (dropped)
    self->joining = RF_NONE;
  if (dropped && (hit.kind == RF_HIT_CARD || hit.kind == RF_HIT_TAU))
    change_edge(self, start, hit.index, TRUE);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

void rf_build_decorate(const RfCanvas *self, RfScene *scene) {
  const RfPicture *picture = rf_player_picture(self->player);
  const RfPen pen = rf_pen(scene);
  const RfColor color = scene->palette.selection;
  rf_scene_begin_group(scene, "building", NULL, NULL);
  if (self->edge < picture->framing->n_lines)
    rf_mark_line(&pen, "selected", picture->links[self->edge].curve, rf_color_fade(color, 0.45), 9,
                 RF_SOLID);
  if (self->joining == RF_NONE)
    return;
  const RfHit hit = rf_canvas_hit(self, self->loose_end);
  const RfBox end =
      hit.kind == RF_HIT_CARD ? picture->boxes[hit.index] : (RfBox){self->loose_end, 0, 0};
  rf_mark_line(&pen, "line", rf_curve_between(picture->boxes[self->joining], end, 0), color, 2.4,
               RF_DASHED);
  rf_mark_ring(&pen, end, color);
}

void rf_canvas_set_building(RfCanvas *self, RfDocument *document) {
  g_set_object(&self->document, document);
  self->joining = self->edge = RF_NONE;
  rf_send(self->simulator, RF_PREVIEW);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}
