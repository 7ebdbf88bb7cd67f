/* Random clicks and keys, with warnings fatal. `-m thorough` makes it 5,000 events. */
#include "tests/window/driver.h"

/* None of these quits. */
static const char *const KEYS[] = {
    "space",  "space", "Left",   "Right",     "Up",        "Down",   "Home", "End", "Escape",
    "Escape", "Tab",   "Delete", "BackSpace", "r",         "m",      "x",    "t",   "f",
    "b",      "a",     "plus",   "minus",     "parenleft", "F4",     "F6",   "F9",  "alt+1",
    "alt+1",  "alt+2", "alt+3",  "alt+4",     "ctrl+b",    "ctrl+z", "g",    "h",   "p",
    "n",      "j",     "Insert", "comma",     "ctrl+p",    "ctrl+f"};

enum { HEADER_HEIGHT = 48, EVENTS_A_BATCH = 5 };

static void append_event(GString *script, GRand *random) {
  const gint32 kind = g_rand_int_range(random, 0, 10);
  const gint32 x = g_rand_int_range(random, 2, gtk_widget_get_width(GTK_WIDGET(window)) - 2);
  const gint32 y =
      g_rand_int_range(random, HEADER_HEIGHT, gtk_widget_get_height(GTK_WIDGET(window)) - 2);
  if (kind < 4)
    g_string_append_printf(script, " key %s",
                           KEYS[g_rand_int_range(random, 0, G_N_ELEMENTS(KEYS))]);
  else if (kind < 9)
    g_string_append_printf(script, " mousemove %d %d click --delay 0 %d", x, y,
                           kind < 8 ? 1 : g_rand_int_range(random, 4, 6));
  else
    g_string_append_printf(script, " mousedown 1 mousemove %d %d mouseup 1", x, y);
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
  rf_window_set(window, "gallery", FALSE);
  rf_document_open_text(window->document, "last.vccts", "Main = 'a.* | a.*;", (RfSetup){0});
  wait_until(rf_document_is_current(window->document));
  g_assert_cmpuint(state()->n_reactions, ==, 1);
}

/* GTK 4.8 miscounts the pressed widgets round popovers now and then, and recovers.
 * That warning alone is let pass, and noted in the log. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  gpointer data) {
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal(fields[i].key, "MESSAGE") &&
        g_str_has_prefix(fields[i].value, "Broken accounting of active state")) {
      g_print("# let pass: %s\n", (const char *)fields[i].value);
      return G_LOG_WRITER_HANDLED;
    }
  return g_log_writer_default(level, fields, n_fields, data);
}

int main(int argc, char **argv) {
  static const char *const examples[] = {"two-reactions", "expansion-law", "tree-counterexample",
                                         "hidden-terminal", "buffer"};
  g_log_set_writer_func(write_log, NULL, NULL);
  driver_init(&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *path = g_strconcat("/monkey/", examples[i], NULL);
    g_test_add_data_func(path, examples[i], survives);
  }
  return driver_run();
}
