/* The helper that runs Graphviz, in a process of its own. */
#include "app/layout/helper.h"
#include "core/base/files.h"

#include <unistd.h>

enum { LONGEST_REQUEST = 64 * 1024 * 1024 };

int main(int argc, char **argv) {
  /* Ends by itself if its parent is killed while it runs. */
  alarm(2 * RF_LIMIT_LAYOUT_SECONDS);
  const gboolean layers = argc > 1 && g_str_equal(argv[1], RF_LAYERS_ARGUMENT);
  const gboolean reads = argc > 1 && g_str_equal(argv[1], RF_DOT_ARGUMENT);
  g_autoptr(GBytes) input = rf_read_file("-", LONGEST_REQUEST, NULL);
  if (input == NULL)
    return 1;
  g_autoptr(GVariant) request =
      g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(reads    ? RF_DOT_REQUEST
                                                                 : layers ? RF_LAYERS_REQUEST
                                                                          : RF_LAYOUT_REQUEST),
                                                  input, FALSE));
  g_autoptr(GBytes) reply = (reads    ? rf_answer_dot
                             : layers ? rf_answer_layers
                                      : rf_answer_places)(gvContext(), request);
  /* Graphviz leaks; leaving at once keeps that out of a sanitizer's report. */
  _exit(reply != NULL && rf_write_file("-", reply, NULL) ? 0 : 1);
}
