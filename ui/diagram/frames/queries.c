/* Questions that a framing answers. */
#include "ui/diagram/frames/framing.h"

#include <stdlib.h>

GPtrArray *rf_framing_list_members(const RfFraming *framing) {
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0; i <= framing->n_frames; i++)
    g_ptr_array_add(lists, g_array_new(FALSE, FALSE, sizeof(guint)));
  /* A frame is listed when its first location is met, so that members keep the order of the text.
   */
  for (guint i = 0; i < framing->n_locations; i++) {
    for (guint node = framing->locations[i];
         node != RF_NONE && framing->nodes[node].first == i &&
         (framing->hidden == NULL || !framing->hidden[framing->locations[i]]);
         node = framing->nodes[node].parent) {
      const guint parent = framing->nodes[node].parent;
      g_array_append_val(
          lists->pdata[parent != RF_NONE ? parent - framing->n_locations : framing->n_frames],
          node);
    }
  }
  return lists;
}

guint rf_framing_shown_as(const RfFraming *framing, guint location) {
  const guint parent = framing->nodes[location].parent;
  return parent != RF_NONE && rf_framing_frame(framing, parent)->folded ? parent : location;
}

guint rf_framing_find_line(const RfFraming *framing, guint a, guint b) {
  const RfEdge ends = {MIN(a, b), MAX(a, b)};
  const RfLine *line = framing->n_lines > 0 ? bsearch(&ends, framing->lines, framing->n_lines,
                                                      sizeof(RfLine), rf_edge_compare)
                                            : NULL;
  return line != NULL ? (guint)(line - framing->lines) : RF_NONE;
}

guint rf_framing_side_of(const RfFraming *framing, guint node, guint other) {
  while (framing->nodes[node].parent != RF_NONE &&
         !rf_framing_holds(framing, framing->nodes[node].parent, other))
    node = framing->nodes[node].parent;
  return node;
}
