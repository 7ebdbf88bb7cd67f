/* Random clicks and keys, with warnings fatal. `-m thorough` makes it 5,000 events. */
#include "tests/window/driver.h"

/* None of these quits. */
static const char *const KEYS[] = {
    "space", "e",     "c",      "shift+c", "o",      "space",  "Left",      "Right", "Up", "Down",
    "Home",  "End",   "Escape", "Escape",  "Tab",    "Delete", "BackSpace", "r",     "m",  "x",
    "t",     "f",     "b",      "a",       "plus",   "minus",  "parenleft", "F4",    "F6", "F9",
    "alt+1", "alt+1", "alt+2",  "alt+3",   "alt+4",  "ctrl+b", "ctrl+z",    "g",     "h",  "p",
    "n",     "j",     "Insert", "comma",   "ctrl+p", "ctrl+f"};

/* The pointer keeps off the header and the border, where it would move, resize or close the window.
 */
enum { HEADER_HEIGHT = 56, BORDER = 16, EVENTS_A_BATCH = 5 };

static void append_motion(GString *script, GRand *random) {
  const gint32 x =
      g_rand_int_range(random, BORDER, gtk_widget_get_width(GTK_WIDGET(window)) - BORDER);
  const gint32 y =
      g_rand_int_range(random, HEADER_HEIGHT, gtk_widget_get_height(GTK_WIDGET(window)) - BORDER);
  g_string_append_printf(script, " mousemove %d %d", x, y);
}

static void append_event(GString *script, GRand *random) {
  const gint32 kind = g_rand_int_range(random, 0, 10);
  if (kind < 4) {
    g_string_append_printf(script, " key %s",
                           KEYS[g_rand_int_range(random, 0, G_N_ELEMENTS(KEYS))]);
    return;
  }
  append_motion(script, random);
  if (kind < 9) {
    g_string_append_printf(script, " click --delay 0 %d",
                           kind < 8 ? 1 : g_rand_int_range(random, 4, 6));
    return;
  }
  g_string_append(script, " mousedown 1");
  append_motion(script, random);
  g_string_append(script, " mouseup 1");
}

static void close_dialogs(void) {
  g_autoptr(GList) all = gtk_window_list_toplevels();
  for (const GList *link = all; link != NULL; link = link->next)
    if (link->data != window && ADW_IS_MESSAGE_DIALOG(link->data))
      gtk_window_destroy(link->data);
}

static void survives(gconstpointer example) {
  g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(example));
  open_window(scratch_file("m.vccts", example_text(example)), NULL);
  for (guint i = 0; i < (g_test_thorough() ? 1000 : 50); i += EVENTS_A_BATCH) {
    g_autoptr(GString) script = g_string_new(NULL);
    set_animated(i % 4 == 0);
    for (guint k = 0; k < EVENTS_A_BATCH; k++)
      append_event(script, random);
    send_input(script->str + 1);
    close_dialogs();
  }
  const RfPoint corner = place_in(window, (RfPoint){0, 0});
  g_assert_true(fabs(corner.x) < BORDER && fabs(corner.y) < BORDER);
  rf_window_set(window, "gallery", FALSE);
  rf_document_open_text(window->document, "last.vccts", "Main = 'a.* | a.*;", (RfSetup){0});
  wait_until(rf_document_is_current(window->document));
  g_assert_cmpuint(state()->n_reactions, ==, 1);
}

int main(int argc, char **argv) {
  static const char *const examples[] = {"two-reactions", "expansion-law", "tree-counterexample",
                                         "hidden-terminal", "buffer"};
  driver_init(&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *path = g_strconcat("/monkey/", examples[i], NULL);
    g_test_add_data_func(path, examples[i], survives);
  }
  return driver_run();
}
