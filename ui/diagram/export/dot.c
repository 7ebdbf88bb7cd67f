/* Graphviz's DOT. A single state carries its positions, which `neato -n` keeps. */
#include "ui/diagram/export/export.h"
#include "ui/diagram/render/number.h"

typedef struct {
  GString *out;
  RfPalette palette;
  gboolean traces;
  gboolean several; /* states, whose locations then need their state's number in their ids */
} Dot;

/* In a label, Graphviz reads backslash escapes and HTML entities. */
static void append_text(GString *out, const char *text) {
  for (; *text != '\0'; text++) {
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
  const RfColor hue = rf_palette_hue(&dot->palette, location->origin);
  g_autofree char *term = rf_term_to_string(picture->state->model, location->term);
  append_id(dot, "  ", state, location->name);
  append_text(g_string_append(dot->out, " [label=\""), location->name);
  append_text(g_string_append(dot->out, "\\n"), term);
  g_string_append_printf(dot->out, "\", color=\"#%06x\", fillcolor=\"#%06x\"", rf_color_pack(hue),
                         rf_color_pack(rf_color_mix(dot->palette.card, hue, 0.16)));
  if (!dot->several)
    g_string_append_printf(dot->out, ", pos=\"%s,%s\"",
                           rf_number(picture->boxes[index].centre.x).text,
                           rf_number(-picture->boxes[index].centre.y).text);
  g_string_append(dot->out, "];\n");
}

static void append_messages(GString *out, const RfState *state, RfEdge ends) {
  guint first = 0;
  const guint count = rf_state_reactions_between(state, ends.a, ends.b, &first);
  for (const RfMove *move = state->reactions + first; move < state->reactions + first + count;
       move++) {
    g_autofree char *message = rf_move_message(state, move);
    append_text(g_string_append(out, move > state->reactions + first ? "\\n" : ""), message);
  }
}

static void add_edge(const Dot *dot, const RfPicture *picture, guint state, guint edge) {
  static const char *const styles[RF_N_REASONS] = {"dotted", "bold", "dashed"};
  const RfEdge ends = picture->state->edges[edge];
  const RfLink *link = &picture->links[edge];
  RfColor color = rf_link_is_live(link) ? dot->palette.live : dot->palette.edge;
  append_id(dot, "  ", state, picture->state->locations[ends.a].name);
  append_id(dot, " -- ", state, picture->state->locations[ends.b].name);
  g_string_append(dot->out, " [");
  if (dot->traces && picture->step != NULL && rf_step_edge_is_new(picture->step, edge)) {
    const RfReason reason = picture->step->reasons[edge];
    color = dot->palette.reasons[reason];
    g_string_append_printf(dot->out, "class=\"reason-%s\", style=%s, ", rf_reason_letter(reason),
                           styles[reason]);
  }
  if (rf_link_is_live(link)) {
    g_string_append_printf(dot->out, "penwidth=2.6, dir=%s, label=\"",
                           !link->sends[1]  ? "forward"
                           : link->sends[0] ? "both"
                                            : "back");
    append_messages(dot->out, picture->state, ends);
    g_string_append(dot->out, "\", ");
  }
  g_string_append_printf(dot->out, "color=\"#%06x\"];\n", rf_color_pack(color));
}

static void add_residuals(const Dot *dot, const RfStep *step, guint state) {
  for (guint i = 0; i < step->after->n_locations; i++) {
    if (step->child[i] == RF_NONE)
      continue;
    append_id(dot, "  ", state - 1, step->before->locations[step->residual[i]].name);
    append_id(dot, " -- ", state, step->after->locations[i].name);
    g_string_append_printf(
        dot->out, " [class=\"residual\", label=\"λ\", dir=back, style=dashed, color=\"#%06x\"];\n",
        rf_color_pack(dot->palette.muted));
  }
}

GBytes *rf_figure_to_dot(const GPtrArray *pictures, const RfExportOptions *options) {
  const Dot dot = {g_string_new("graph ramify {\n"), rf_palette(options->theme), options->traces,
                   pictures->len > 1};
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
    for (guint i = 0; i < picture->state->n_locations; i++)
      add_location(&dot, picture, state, i);
    for (guint e = 0; e < picture->state->n_edges; e++)
      add_edge(&dot, picture, state, e);
    g_string_append(dot.out, dot.several ? "  }\n" : "");
    if (state > 0)
      add_residuals(&dot, picture->step, state);
  }
  return g_string_free_to_bytes(g_string_append(dot.out, "}\n"));
}
