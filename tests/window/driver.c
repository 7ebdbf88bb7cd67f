#include "tests/window/driver.h"

#include "ui/widgets/base/job.h"
#include "ui/widgets/window/application.h"

#include <execinfo.h>
#include <gdk/x11/gdkx.h>
#include <signal.h>
#include <unistd.h>

RfWindow *window;
static AdwApplication *application;
static char *home;

/* GLib and GTK's file chooser have leaks of their own. */
const char *__asan_default_options(void);
const char *__asan_default_options(void) {
  return "detect_leaks=0";
}

static gboolean wake(gpointer unused) {
  return G_SOURCE_CONTINUE;
}

void set_animated(gboolean animated) {
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", animated, NULL);
}

/* The widget whose address follows @opening in @message, or NULL. */
static GtkWidget *widget_named(const char *message, const char *opening) {
  return g_str_has_prefix(message, opening)
             ? GSIZE_TO_POINTER(g_ascii_strtoull(message + strlen(opening), NULL, 16))
             : NULL;
}

/* The toolkit recovers from three faults of its own, with a warning. GTK 4.8 miscounts the pressed
 * widgets round popovers. Its text view may scroll while it is painted, as during a drag, so that
 * the scrollbar sits out that frame. And libadwaita 1.7 measures the heading of a message dialog
 * for too small a width. */
static gboolean is_gtks_own(const char *message) {
  GtkWidget *gizmo = widget_named(message, "Trying to snapshot GtkGizmo ");
  GtkWidget *label = widget_named(message, "Trying to measure GtkLabel ");
  if (gizmo != NULL)
    return gtk_widget_get_ancestor(gizmo, GTK_TYPE_SCROLLBAR) != NULL &&
           gtk_widget_get_ancestor(gizmo, RF_TYPE_EDITOR) != NULL;
  if (label != NULL)
    return gtk_widget_get_ancestor(label, ADW_TYPE_MESSAGE_DIALOG) != NULL;
  return g_str_has_prefix(message, "Broken accounting of active state");
}

/* Those alone are let pass, and noted in the log. */
static GLogWriterOutput write_log(GLogLevelFlags level, const GLogField *fields, gsize n_fields,
                                  gpointer data) {
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal(fields[i].key, "MESSAGE") && is_gtks_own(fields[i].value)) {
      g_print("# let pass: %s\n", (const char *)fields[i].value);
      return G_LOG_WRITER_HANDLED;
    }
  return g_log_writer_default(level, fields, n_fields, data);
}

/* A log then says where it was. */
static void on_crash(int number) {
  void *frames[64];
  backtrace_symbols_fd(frames, backtrace(frames, G_N_ELEMENTS(frames)), STDERR_FILENO);
  (void)raise(number);
}

void driver_init(int *argc, char ***argv) {
  static const char *const variables[] = {"XDG_STATE_HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME",
                                          "XDG_CACHE_HOME"};
  home = g_dir_make_tmp("ramify-home-XXXXXX", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(variables); i++)
    g_setenv(variables[i], home, TRUE);
  struct sigaction handler = {0};
  sigaction(SIGSEGV, NULL, &handler);
  if (handler.sa_handler == SIG_DFL) /* and not a sanitizer's */
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_crash, .sa_flags = SA_RESETHAND}, NULL);
  g_log_set_writer_func(write_log, NULL, NULL);
  g_test_init(argc, argv, NULL);
  rf_application_prepare((*argv)[0]);
  application = rf_application_new();
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  g_object_set(gtk_settings_get_default(), "gtk-cursor-blink", FALSE, "gtk-recent-files-enabled",
               FALSE, NULL);
  set_animated(FALSE);
  g_timeout_add(5, wake, NULL);
}

int driver_run(void) {
  const int status = g_test_run();
  rf_drafts_flush();
  rf_jobs_finish();
  g_spawn_sync(NULL, (char **)(const char *[]){"rm", "-rf", home, NULL}, NULL, G_SPAWN_SEARCH_PATH,
               NULL, NULL, NULL, NULL, NULL, NULL);
  return status;
}

void turn_until(gint64 deadline, const char *what) {
  if (g_get_monotonic_time() > deadline)
    g_error("gave up waiting at %s", what);
  g_main_context_iteration(NULL, TRUE);
}

static gboolean count_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer frames) {
  return ++*(int *)frames < 2;
}

/* The newest window, which is the one that a user would be looking at. */
static GtkWindow *top_window(void) {
  GListModel *all = gtk_window_get_toplevels();
  for (guint i = g_list_model_get_n_items(all); i-- > 0;) {
    g_autoptr(GtkWindow) candidate = g_list_model_get_item(all, i);
    if (gtk_widget_get_mapped(GTK_WIDGET(candidate)))
      return candidate;
  }
  return NULL;
}

static gboolean is_working(void) {
  return window != NULL &&
         (rf_document_is_busy(window->document) || rf_player_is_moving(rf_window_player(window)) ||
          rf_task_list_is_busy(rf_run_view_tasks(window->run)) ||
          (rf_window_viewport(window) != NULL &&
           rf_viewport_is_gliding(rf_window_viewport(window))));
}

static void await_frames(void) {
  static int frames;
  g_autoptr(GtkWidget) top = top_window() != NULL ? g_object_ref(GTK_WIDGET(top_window())) : NULL;
  frames = 0;
  if (top == NULL)
    return;
  const guint tick = gtk_widget_add_tick_callback(top, count_frame, &frames, NULL);
  wait_until(frames >= 2 || !gtk_widget_get_mapped(top));
  gtk_widget_remove_tick_callback(top, tick);
}

/* There is no window manager to hand the keyboard to a new window. */
static void focus_top_window(void) {
  GtkWindow *top = top_window();
  if (top == NULL || gtk_window_is_active(top) || find_widget(GTK_TYPE_POPOVER, NULL) != NULL)
    return;
  g_autofree char *id =
      g_strdup_printf("%lu", gdk_x11_surface_get_xid(gtk_native_get_surface(GTK_NATIVE(top))));
  run_program("xdotool", "windowfocus", id);
  gdk_display_sync(gdk_display_get_default());
  await_frames();
}

void settle(void) {
  gdk_display_sync(gdk_display_get_default());
  do {
    await_frames();
    wait_until(!is_working());
    await_frames();
  } while (is_working());
  focus_top_window();
}

static void close_windows(gpointer unused) {
  if (window != NULL)
    rf_document_close(window->document);
  while (top_window() != NULL)
    gtk_window_destroy(top_window());
  g_clear_weak_pointer(&window);
  set_animated(FALSE);
  rf_drafts_flush();
  for (RfDraft *run; (run = rf_draft_adopt(RF_DRAFT_RUN, NULL)) != NULL; rf_drafts_flush())
    rf_draft_discard(run);
}

void open_window(const char *path, const char *process) {
  g_set_weak_pointer(&window, rf_window_new(GTK_APPLICATION(application)));
  g_test_queue_destroy(close_windows, NULL);
  rf_window_start(window, path, (RfSetup){g_intern_string(process)});
  xdotool("mousemove 700 20");
}

static void on_exited(GObject *process, GAsyncResult *result, gpointer exits) {
  g_ptr_array_add(exits, process);
}

static void send(const char *const *argv) {
  g_autoptr(GSubprocess) process = g_subprocess_newv(argv, G_SUBPROCESS_FLAGS_NONE, NULL);
  g_autoptr(GPtrArray) exits = g_ptr_array_new();
  g_subprocess_wait_async(process, NULL, on_exited, exits);
  wait_until(exits->len > 0);
  g_assert_true(g_subprocess_get_successful(process));
}

void send_input(const char *words) {
  g_auto(GStrv) argv = g_strsplit(keep(g_strconcat("xdotool ", words, NULL)), " ", -1);
  send((const char *const *)argv);
  gdk_display_sync(gdk_display_get_default());
  await_frames();
  focus_top_window();
}

void xdotool(const char *format, ...) {
  va_list args;
  va_start(args, format);
  g_autofree char *words = g_strdup_vprintf(format, args);
  va_end(args);
  g_auto(GStrv) argv = g_strsplit(keep(g_strconcat("xdotool ", words, NULL)), " ", -1);
  send((const char *const *)argv);
  settle();
}

void press(const char *keys) {
  g_auto(GStrv) each = g_strsplit(keys, " ", -1);
  for (gsize i = 0; each[i] != NULL; i++)
    xdotool("key %s", each[i]);
}

void type(const char *text) {
  send((const char *const[]){"xdotool", "type", "--", text, NULL});
  settle();
}

/* In two motions with a frame between, as a hand would. After a single one into the place of a
 * closed popover, GTK 4.8 loses the next click. */
void point_at(RfPoint pixel) {
  send_input(keep(g_strdup_printf("mousemove %.0f %.0f", pixel.x + 2, pixel.y)));
  xdotool("mousemove %.0f %.0f", pixel.x, pixel.y);
}

void click_at(RfPoint pixel) {
  point_at(pixel);
  xdotool("mousedown 1 mouseup 1");
}

void drag(RfPoint from, RfPoint to) {
  point_at(from);
  xdotool("mousedown 1");
  point_at(rf_point_mix(from, to, 0.5));
  point_at(to);
  xdotool("mouseup 1");
}

RfPoint place_in(gpointer widget, RfPoint point) {
  GtkNative *native = gtk_widget_get_native(widget);
  RfPoint inset;
  gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), point.x, point.y, &point.x,
                                   &point.y);
  gtk_native_get_surface_transform(native, &inset.x, &inset.y);
  g_autofree char *id =
      g_strdup_printf("%lu", gdk_x11_surface_get_xid(gtk_native_get_surface(native)));
  const char *geometry = run_program("xdotool", "getwindowgeometry", "--shell", id).out;
  return rf_point_add(rf_point_add(point, inset),
                      (RfPoint){g_ascii_strtod(strstr(geometry, "\nX=") + 3, NULL),
                                g_ascii_strtod(strstr(geometry, "\nY=") + 3, NULL)});
}

RfPoint middle_of(gpointer widget) {
  g_assert_nonnull(widget);
  return place_in(
      widget, (RfPoint){gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0});
}

RfPoint on_canvas(RfPoint point) {
  return place_in(rf_window_viewport(window),
                  rf_viewport_to_widget(rf_window_viewport(window), point));
}

RfPoint place_of_card(const char *name) {
  return on_canvas(exploration()->picture->boxes[rf_state_find_location(state(), name)].centre);
}

RfPoint place_of_edge(const char *a, const char *b) {
  const guint line =
      rf_framing_find_line(exploration()->picture->framing, rf_state_find_location(state(), a),
                           rf_state_find_location(state(), b));
  g_assert_cmpuint(line, !=, RF_NONE);
  return on_canvas(rf_curve_point(exploration()->picture->links[line].curve, 0.5));
}

static GtkWidget *find_under(GtkWidget *widget, GType type, const char *text) {
  if (!gtk_widget_get_mapped(widget))
    return NULL;
  const char *words = type == GTK_TYPE_LABEL && GTK_IS_LABEL(widget)
                          ? gtk_label_get_text(GTK_LABEL(widget))
                          : gtk_widget_get_tooltip_text(widget);
  if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) &&
      (text == NULL || (words != NULL && strstr(words, text) != NULL)))
    return widget;
  GtkWidget *found = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling(child))
    found = find_under(child, type, text);
  return found;
}

gpointer find_widget(GType type, const char *text) {
  return top_window() != NULL ? find_under(GTK_WIDGET(top_window()), type, text) : NULL;
}

void click_label(const char *text) {
  wait_until(sees(text));
  settle();
  click_at(middle_of(find_widget(GTK_TYPE_LABEL, text)));
}

void click_tip(const char *text) {
  wait_until(find_widget(GTK_TYPE_WIDGET, text) != NULL);
  settle();
  click_at(middle_of(find_widget(GTK_TYPE_WIDGET, text)));
}

void choose_from(const char *menu, const char *item) {
  click_label(menu);
  wait_until(find_widget(GTK_TYPE_POPOVER, NULL) != NULL);
  settle();
  click_at(middle_of(find_under(find_widget(GTK_TYPE_POPOVER, NULL), GTK_TYPE_LABEL, item)));
}

gboolean choose_item(const char *tip, const char *item) {
  GtkDropDown *list = find_widget(GTK_TYPE_DROP_DOWN, tip);
  GtkStringList *items = GTK_STRING_LIST(gtk_drop_down_get_model(list));
  for (guint i = 0; gtk_string_list_get_string(items, i) != NULL; i++)
    if (g_str_has_prefix(gtk_string_list_get_string(items, i), item)) {
      gtk_drop_down_set_selected(list, i);
      settle();
      return TRUE;
    }
  return FALSE;
}

void choose_path(const char *path) {
  wait_until(GTK_IS_FILE_CHOOSER(top_window()));
  settle();
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(top_window());
  press(gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_OPEN ? "ctrl+l" : "ctrl+a");
  /* To type an accent xdotool remaps a key for a moment, which a busy window can miss. */
  gtk_editable_set_text(GTK_EDITABLE(gtk_window_get_focus(top_window())), path);
  settle();
  /* It does not accept until it has read the folder. A real Return sent again could arrive after it
   * has closed, and fire a move in the window behind. */
  wait_until(!GTK_IS_FILE_CHOOSER(top_window()) ||
             (gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT), settle(), FALSE));
  settle();
}

const RfExploration *exploration(void) {
  return rf_simulator_exploration(window->simulator);
}

const RfState *state(void) {
  return rf_simulator_state(window->simulator);
}

const char *buffer_text(void) {
  char *text = NULL;
  g_object_get(rf_document_buffer(window->document), "text", &text, NULL);
  return keep(text);
}
