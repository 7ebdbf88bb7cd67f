/* Drives the real window with real X events, through xdotool. The window runs in this process, so
 * a test can ask it where things are and what it holds. It lies at the screen's origin. */
#pragma once

#include "tests/support/support.h"
#include "ui/widgets/window/window-private.h"

extern RfWindow *window;

/* Instead of g_test_init() and g_test_run(). Animations are off until a test turns them on. */
void driver_init(int *argc, char ***argv);
int driver_run(void);
void set_animated(gboolean animated);

/* Closes it again when the test ends. @path may be NULL. */
void open_window(const char *path, const char *process);

/* Waits are for conditions, never for times; this bound only keeps a failure from hanging. */
#define wait_until(condition)                                                                   \
  for (const gint64 deadline = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND; !(condition);) \
  turn_until(deadline, G_STRLOC ": " #condition)
void turn_until(gint64 deadline, const char *what);
/* Until the window has taken all input, finished its work and drawn it. */
void settle(void);

/* Words for xdotool. It does not wait for the work that they start. */
void send_input(const char *words);
/* Each settles afterwards. */
void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
void press(const char *keys);
void type(const char *text);
void point_at(RfPoint pixel);
void click_at(RfPoint pixel);
void drag(RfPoint from, RfPoint to);

/* Places on the screen. */
RfPoint place_in(gpointer widget, RfPoint point);
RfPoint middle_of(gpointer widget);
RfPoint on_canvas(RfPoint point);
RfPoint place_of_card(const char *name);
RfPoint place_of_edge(const char *a, const char *b);

/* The first visible widget, in any window, of that type; with @text, a label that contains it, or
 * another widget whose tooltip does. */
gpointer find_widget(GType type, const char *text);
#define sees(text) (find_widget(GTK_TYPE_LABEL, text) != NULL)
void click_label(const char *text);
/* Clicks the button that has that tooltip. */
void click_tip(const char *text);
/* Opens a menu of the window, and clicks an item. */
void choose_from(const char *menu, const char *item);
/* Chooses @item in the drop-down with that tooltip, and says whether it has one. */
gboolean choose_item(const char *tip, const char *item);
/* Enters @path in the file chooser that is opening. */
void choose_path(const char *path);

/* Exploring it goes on for as long as any test needs. */
#define ENDLESS_MODEL \
  "C(i, n) = tau.C(i, (n + 1) % 1000); Main = C(1, 0) | C(2, 0) | C(3, 0) | C(4, 0);"

const RfExploration *exploration(void);
const RfState *state(void);
const char *buffer_text(void);
