/* Graphviz's DOT. A single state carries its positions, which `neato -n` keeps. A frame
 * is a cluster, and a bundle an edge that `dot` clips to its clusters. */
#include "core/base/quoting.h"
#include "core/base/words.h"
#include "ui/diagram/figure/figure.h"
#include "ui/diagram/render/number.h"

typedef struct {
  GString *out;
  RfPalette palette;
  const RfExportOptions *options;
  gboolean several; /* states, whose locations then need their state's number in their ids */
} Dot;

/* In a label, Graphviz reads backslash escapes and HTML entities. */
static void append_text(GString *out, const char *text) {
  for (gsize start = out->len; *text != '\0'; text++) {
    if (out->len - start >= RF_DOT_PIECE_BYTES && !rf_continues_character(*text))
      start = g_string_append(out, "\" + \"")->len;
    if (*text == '"' || *text == '\\')
      g_string_append_c(out, '\\');
    g_string_append_c(out, *text);
    if (*text == '&')
      g_string_append(out, "amp;");
  }
}

static void append_id(const Dot *dot, const char *before, guint state, const char *name) {
  g_string_append_printf(dot->out, dot->several ? "%s\"%u/" : "%s\"", before, state);
  append_text(dot->out, name);
  g_string_append_c(dot->out, '"');
}

static void add_location(const Dot *dot, const RfPicture *picture, guint state, guint index) {
  const RfLocation *location = &picture->state->locations[index];
  const RfLook *look = &picture->looks->of[index];
  const RfTint tint = rf_tint(&dot->palette, look->hue);
  const char *own = look->problem != NULL ? look->problem : look->mark.note;
  /* A disc with a label has no room for its name. */
  g_autofree char *remark = look->disc && look->label != NULL && look->mark.name != NULL
                                ? g_strjoin(": ", look->mark.name, own, NULL)
                                : g_strdup(own);
  g_autofree char *term = rf_term_to_string(picture->state->model, location->term);
  append_id(dot, "  ", state, location->name);
  g_string_append(dot->out, " [label=\"");
  if (!look->disc || (look->label == NULL && look->mark.name != NULL))
    append_text(dot->out, rf_look_name(look));
  if (look->label != NULL || (dot->options->terms != RF_TERMS_NAMES && !look->disc))
    append_text(g_string_append(dot->out, look->disc ? "" : "\\n"),
                look->label != NULL ? look->label : term);
  if (remark != NULL)
    append_text(g_string_append(dot->out, "\", xlabel=\""), remark);
  g_string_append_printf(
      dot->out, "\", color=\"#%06x\", fillcolor=\"#%06x\"%s%s", rf_color_pack(tint.hue),
      rf_color_pack(tint.is_strong ? tint.face : rf_color_mix(dot->palette.card, tint.hue, 0.16)),
      look->disc ? ", shape=circle, width=0.45, margin=0" : "",
      look->mark.highlighted ? ", penwidth=3" : "");
  if (rf_color_pack(tint.label) != rf_color_pack(dot->palette.ink))
    g_string_append_printf(dot->out, ", fontcolor=\"#%06x\"", rf_color_pack(tint.label));
  if (!dot->several)
    g_string_append_printf(dot->out, ", pos=\"%s,%s\"",
                           rf_number(picture->boxes[index].centre.x).text,
                           rf_number(-picture->boxes[index].centre.y).text);
  g_string_append(dot->out, "];\n");
}

static void append_messages(GString *out, const RfPicture *picture, const RfLine *line) {
  if (rf_line_is_bundle(picture->framing, line)) {
    g_string_append_printf(out, "×%u", line->reactions.count);
    return;
  }
  for (guint i = 0; i < line->reactions.count; i++) {
    const guint reaction = picture->framing->reactions[line->reactions.first + i];
    g_autofree char *message =
        rf_move_message(picture->state, &picture->state->reactions[reaction]);
    append_text(g_string_append(out, i > 0 ? "\\n" : ""), message);
  }
}

static void append_clips(const Dot *dot, const RfFraming *framing, guint state, RfEdge ends) {
  if (ends.a >= framing->n_locations)
    g_string_append_printf(dot->out, "ltail=\"cluster_%u%s\", ", state,
                           framing->nodes[ends.a].name);
  g_string_append_printf(dot->out, "lhead=\"cluster_%u%s\", ", state, framing->nodes[ends.b].name);
}

static void add_line(const Dot *dot, const RfPicture *picture, guint state, guint index) {
  static const char *const styles[RF_N_REASONS] = {"dotted", "bold", "dashed"};
  const RfFraming *framing = picture->framing;
  const RfLine *line = &framing->lines[index];
  const RfLink *link = &picture->links[index];
  const gboolean bundle = rf_line_is_bundle(framing, line);
  RfColor color = rf_link_is_live(link) ? dot->palette.live : dot->palette.edge;
  append_id(dot, "  ", state,
            framing->nodes[framing->locations[framing->nodes[line->ends.a].first]].name);
  append_id(dot, " -- ", state,
            framing->nodes[framing->locations[framing->nodes[line->ends.b].first]].name);
  g_string_append(dot->out, " [");
  if (bundle)
    append_clips(dot, framing, state, line->ends);
  if (dot->options->traces && line->is_new) {
    color = dot->palette.reasons[line->reason];
    g_string_append_printf(dot->out, "class=\"%sreason-%s\", style=%s, ", bundle ? "bundle " : "",
                           rf_reason_letter(line->reason), styles[line->reason]);
  } else if (bundle) {
    g_string_append(dot->out, "class=\"bundle\", ");
  }
  if (bundle || rf_link_is_live(link))
    g_string_append(dot->out, bundle ? "penwidth=5, " : "penwidth=2.6, ");
  if (rf_link_is_live(link)) {
    g_string_append_printf(dot->out, "dir=%s, label=\"",
                           !link->sends[1]  ? "forward"
                           : link->sends[0] ? "both"
                                            : "back");
    append_messages(dot->out, picture, line);
    g_string_append(dot->out, "\", ");
  }
  g_string_append_printf(dot->out, "color=\"#%06x\"];\n", rf_color_pack(color));
}

static void open_frame(const Dot *dot, const RfPicture *picture, guint state, guint node) {
  const RfFrame *frame = rf_framing_frame(picture->framing, node);
  const RfHeading *heading = rf_picture_heading(picture, node);
  const gboolean lambda = dot->options->traces && heading->lambda != NULL;
  const RfText *title = lambda ? heading->lambda : heading->title;
  const RfBox box = picture->boxes[node];
  g_string_append_printf(dot->out,
                         "  subgraph \"cluster_%u%s\" {\n  class=\"frame\"; style=\"rounded%s\"; "
                         "color=\"#%06x\"; fontcolor=\"#%06x\"; label=\"",
                         state, picture->framing->nodes[node].name, lambda ? ",dashed" : "",
                         rf_color_pack(rf_tint(&dot->palette, rf_picture_hue(picture, node)).hue),
                         rf_color_pack(dot->palette.ink));
  for (guint i = 0; title != NULL && i < title->runs->len; i++)
    append_text(dot->out, g_array_index(title->runs, RfRun, i).text);
  /* A folded frame has no lines inside, and must not seem to have no edges. */
  g_string_append(dot->out, frame->folded ? " (folded)" : "");
  if (frame->reactions.count > 0)
    g_string_append_printf(dot->out, " ×%u", frame->reactions.count);
  g_string_append(dot->out, "\";\n");
  if (!dot->several)
    g_string_append_printf(dot->out, "  bb=\"%s,%s,%s,%s\";\n",
                           rf_number(box.centre.x - box.width / 2).text,
                           rf_number(-box.centre.y - box.height / 2).text,
                           rf_number(box.centre.x + box.width / 2).text,
                           rf_number(-box.centre.y + box.height / 2).text);
}

/* @members is as rf_framing_list_members() gives it. */
static void add_members(const Dot *dot, const RfPicture *picture, guint state,
                        const GPtrArray *members, guint frame) {
  const RfFraming *framing = picture->framing;
  const GArray *own = members->pdata[frame];
  for (guint i = 0; i < own->len; i++) {
    const guint node = g_array_index(own, guint, i);
    if (node < framing->n_locations) {
      if (!framing->hidden[node])
        add_location(dot, picture, state, node);
      continue;
    }
    const gboolean drawn = rf_figure_has_frame(dot->options, rf_framing_frame(framing, node));
    if (drawn)
      open_frame(dot, picture, state, node);
    add_members(dot, picture, state, members, node - framing->n_locations);
    g_string_append(dot->out, drawn ? "  }\n" : "");
  }
}

static void add_graph(const Dot *dot, const RfPicture *picture, guint state) {
  const RfFraming *framing = picture->framing;
  g_autoptr(GPtrArray) members = rf_framing_list_members(framing);
  add_members(dot, picture, state, members, framing->n_frames);
  for (guint line = 0; line < framing->n_lines; line++)
    if (rf_figure_has_line(dot->options, &framing->lines[line]))
      add_line(dot, picture, state, line);
  for (guint i = 0; i < picture->pointers->len; i++) {
    const RfEdge ends = g_array_index(picture->pointers, RfPointer, i).ends;
    append_id(dot, "  ", state, framing->nodes[ends.a].name);
    append_id(dot, " -- ", state, framing->nodes[ends.b].name);
    g_string_append_printf(
        dot->out,
        " [class=\"arrow\", dir=forward, arrowhead=vee, constraint=false, color=\"#%06x\"];\n",
        rf_color_pack(dot->palette.ink));
  }
}

static void add_residuals(const Dot *dot, const RfPicture *before, const RfPicture *after,
                          guint state) {
  const RfStep *step = after->step;
  for (guint i = 0; i < step->after->n_locations; i++) {
    if (step->child[i] == RF_NONE || after->framing->hidden[i] ||
        before->framing->hidden[step->residual[i]])
      continue;
    append_id(dot, "  ", state - 1, step->before->locations[step->residual[i]].name);
    append_id(dot, " -- ", state, step->after->locations[i].name);
    g_string_append_printf(
        dot->out, " [class=\"residual\", label=\"λ\", dir=back, style=dashed, color=\"#%06x\"];\n",
        rf_color_pack(dot->palette.muted));
  }
}

GBytes *rf_figure_to_dot(const GPtrArray *pictures, const RfExportOptions *options) {
  const Dot dot = {g_string_new("graph ramify {\n"), rf_palette(options->theme), options,
                   pictures->len > 1};
  if (((const RfPicture *)pictures->pdata[0])->options.edges != RF_EDGES_ALL)
    g_string_append(dot.out, "  compound=true;\n");
  if (!options->transparent)
    g_string_append_printf(dot.out, "  bgcolor=\"#%06x\";\n", rf_color_pack(dot.palette.paper));
  g_string_append_printf(dot.out,
                         "  node [shape=box, style=\"rounded,filled\", fontcolor=\"#%06x\"];\n  "
                         "edge [fontcolor=\"#%06x\"];\n",
                         rf_color_pack(dot.palette.ink), rf_color_pack(dot.palette.live_ink));
  for (guint state = 0; state < pictures->len; state++) {
    const RfPicture *picture = pictures->pdata[state];
    if (dot.several)
      g_string_append_printf(dot.out, "  subgraph cluster_%u {\n  color=\"#%06x\";\n", state,
                             rf_color_pack(dot.palette.edge));
    add_graph(&dot, picture, state);
    g_string_append(dot.out, dot.several ? "  }\n" : "");
    const RfPicture *before = state > 0 ? pictures->pdata[state - 1] : NULL;
    if (before != NULL && before->state == picture->step->before)
      add_residuals(&dot, before, picture, state);
  }
  return g_string_free_to_bytes(g_string_append(dot.out, "}\n"));
}
