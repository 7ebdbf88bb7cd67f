/* A picture's layout as JSON. docs/formats.md describes it. */
#include "ui/diagram/figure/figure.h"
#include "ui/diagram/json.h"

static void add_box(JsonBuilder *json, RfBox box, double scale) {
  rf_json_number(json, "x", box.centre.x * scale);
  rf_json_number(json, "y", box.centre.y * scale);
  rf_json_number(json, "width", box.width * scale);
  rf_json_number(json, "height", box.height * scale);
}

/* The members of a frame that is not drawn count as those of the one round it. */
static void add_members(JsonBuilder *json, const RfFraming *framing, const GPtrArray *members,
                        guint node, const RfExportOptions *options) {
  const GArray *own = members->pdata[node - framing->n_locations];
  for (guint i = 0; i < own->len; i++) {
    const guint member = g_array_index(own, guint, i);
    const RfFrame *frame = rf_framing_frame(framing, member);
    if (frame == NULL || rf_figure_has_frame(options, frame))
      json_builder_add_string_value(json, framing->nodes[member].name);
    else
      add_members(json, framing, members, member, options);
  }
}

static void add_frames(JsonBuilder *json, const RfPicture *picture, const RfExportOptions *options,
                       double scale) {
  const RfFraming *framing = picture->framing;
  g_autoptr(GPtrArray) members = rf_framing_list_members(framing);
  rf_json_begin_array(json, "frames");
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++) {
    const RfFrame *frame = rf_framing_frame(framing, node);
    if (!rf_figure_has_frame(options, frame))
      continue;
    json_builder_begin_object(json);
    rf_json_string(json, "id", framing->nodes[node].name);
    rf_json_begin_array(json, "members");
    add_members(json, framing, members, node, options);
    json_builder_end_array(json);
    rf_json_boolean(json, "all_meet", frame->all_meet);
    add_box(json, picture->boxes[node], scale);
    rf_json_string(json, "ancestor", frame->ancestor);
    rf_json_boolean(json, "lambda", options->traces && frame->fired != RF_NONE);
    rf_json_boolean(json, "folded", frame->folded);
    json_builder_end_object(json);
  }
  json_builder_end_array(json);
}

static void add_line(JsonBuilder *json, const RfFraming *framing, RfEdge ends) {
  json_builder_begin_array(json);
  json_builder_add_string_value(json, framing->nodes[ends.a].name);
  json_builder_add_string_value(json, framing->nodes[ends.b].name);
  json_builder_end_array(json);
}

GBytes *rf_figure_to_json(const RfPicture *picture, const RfExportOptions *options, double scale) {
  const RfFraming *framing = picture->framing;
  g_autoptr(JsonBuilder) json = rf_json_new();
  rf_json_begin_array(json, "locations");
  for (guint i = 0; i < framing->n_locations; i++) {
    const RfLook *look = &picture->looks->of[i];
    if (look->hidden)
      continue;
    json_builder_begin_object(json);
    rf_json_string(json, "id", framing->nodes[i].name);
    add_box(json, picture->boxes[rf_framing_shown_as(framing, i)], scale);
    rf_json_string(json, "colour", look->colour);
    rf_json_string(json, "label", look->label);
    rf_json_string(json, "shape", look->disc ? "disc" : "card");
    if (look->problem != NULL)
      rf_json_string(json, "error", look->problem);
    json_builder_end_object(json);
  }
  json_builder_end_array(json);
  add_frames(json, picture, options, scale);
  rf_json_begin_array(json, "lines");
  for (const RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++)
    if (rf_figure_has_line(options, line))
      add_line(json, framing, line->ends);
  json_builder_end_array(json);
  rf_json_begin_array(json, "arrows");
  const GArray *arrows = picture->looks->viewing.arrows;
  for (guint i = 0; arrows != NULL && i < arrows->len; i++) {
    const RfEdge ends = g_array_index(arrows, RfEdge, i);
    if (!framing->hidden[ends.a] && !framing->hidden[ends.b])
      add_line(json, framing, ends);
  }
  return rf_json_finish_bytes(json_builder_end_array(json));
}
