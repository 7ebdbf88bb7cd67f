#include "ui/widgets/model/drafts.h"

#include "core/base/files.h"
#include "ui/document/ramify-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

/* By RfDraftKind. */
static const char *const NOTE_ENDINGS[] = {".origin", ".run", ".lecture"};

enum { MOST_RUNS = 20 };

struct RfDraft {
  RfDraftKind kind;
  char *path;
  char *note;
  char *origin;
  int lock;
};

typedef enum { WRITE, DISCARD, LEAVE } TaskKind;

typedef struct {
  GWeakRef owner;
  GHookFunc failed;
} FailureHandler;

typedef struct {
  TaskKind kind;
  RfDraft *draft;
  char *text;
  RfExploration *exploration;
  FailureHandler *handler;
  GPtrArray *lecture; /* in place of the text and the exploration */
} Task;

/* One thread, so that a draft is never written after it was discarded. */
static GThreadPool *writer;

static void draft_free(RfDraft *draft) {
  if (draft->lock >= 0)
    close(draft->lock);
  g_free(draft->path);
  g_free(draft->note);
  g_free(draft->origin);
  g_free(draft);
}

static void handler_free(gpointer handler) {
  g_weak_ref_clear(&((FailureHandler *)handler)->owner);
  g_free(handler);
}

static gboolean tell_handler(gpointer data) {
  FailureHandler *handler = data;
  g_autoptr(GObject) owner = g_weak_ref_get(&handler->owner);
  if (owner != NULL)
    handler->failed(owner);
  return G_SOURCE_REMOVE;
}

static void write_draft(const Task *task) {
  g_autoptr(GBytes) bytes = task->lecture != NULL
                                ? rf_lecture_write(task->lecture, NULL)
                                : rf_exploration_write(task->exploration, task->text, NULL);
  if (bytes == NULL && task->lecture == NULL)
    bytes = rf_exploration_write(NULL, task->text, NULL);
  if (bytes != NULL && rf_write_file(task->draft->path, bytes, NULL))
    handler_free(task->handler);
  else
    g_idle_add_full(G_PRIORITY_DEFAULT, tell_handler, task->handler, handler_free);
}

static void do_task(gpointer data, gpointer unused) {
  g_autofree Task *task = data;
  if (task->kind == DISCARD) {
    (void)g_unlink(task->draft->path);
    (void)g_unlink(task->draft->note);
  }
  if (task->kind == WRITE)
    write_draft(task);
  else
    draft_free(task->draft);
  g_free(task->text);
  g_clear_pointer(&task->lecture, g_ptr_array_unref);
  g_clear_pointer(&task->exploration, rf_exploration_unref);
}

static void ask(Task task) {
  if (writer == NULL)
    writer = g_thread_pool_new(do_task, NULL, 1, FALSE, NULL);
  g_thread_pool_push(writer, g_memdup2(&task, sizeof task), NULL);
}

static char *folder_path(void) {
  return g_build_filename(g_get_user_state_dir(), "ramify", "drafts", NULL);
}

/* NULL if a living process holds it. */
static RfDraft *lock_draft(RfDraftKind kind, const char *stem, int flags) {
  RfDraft *draft = g_new0(RfDraft, 1);
  draft->path = g_strconcat(stem, RF_EXPLORATION_ENDING, NULL);
  draft->note = g_strconcat(stem, NOTE_ENDINGS[kind], NULL);
  draft->kind = kind;
  draft->lock = open(draft->note, O_RDWR | O_CLOEXEC | flags, 0600);
  if (draft->lock < 0 || flock(draft->lock, LOCK_EX | LOCK_NB) != 0)
    g_clear_pointer(&draft, draft_free);
  return draft;
}

static gint compare_newest_first(gconstpointer a, gconstpointer b) {
  return g_strcmp0(*(const char *const *)b, *(const char *const *)a);
}

/* The paths of all drafts without their endings, newest first. */
static GPtrArray *list_stems(void) {
  g_autofree char *folder = folder_path();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  GPtrArray *stems = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;)
    if (g_str_has_suffix(name, RF_EXPLORATION_ENDING))
      g_ptr_array_add(stems,
                      g_strdup_printf("%s/%.*s", folder,
                                      (int)(strlen(name) - strlen(RF_EXPLORATION_ENDING)), name));
  g_ptr_array_sort(stems, compare_newest_first);
  return stems;
}

static RfDraft *open_draft(RfDraftKind kind, const char *stem) {
  RfDraft *draft = lock_draft(kind, stem, 0);
  if (draft != NULL && !g_file_get_contents(draft->note, &draft->origin, NULL, NULL))
    g_clear_pointer(&draft, draft_free);
  return draft;
}

RfDraft *rf_draft_adopt(RfDraftKind kind, const char *origin) {
  g_autoptr(GPtrArray) stems = list_stems();
  for (guint i = 0; i < stems->len; i++) {
    RfDraft *draft = open_draft(kind, stems->pdata[i]);
    if (draft != NULL && (origin == NULL || g_str_equal(origin, draft->origin)))
      return draft;
    g_clear_pointer(&draft, draft_free);
  }
  return NULL;
}

static void forget_old_runs(const char *origin) {
  g_autoptr(GPtrArray) stems = list_stems();
  for (guint i = 0, n_kept = 0; i < stems->len; i++) {
    RfDraft *run = open_draft(RF_DRAFT_RUN, stems->pdata[i]);
    if (run != NULL && (g_str_equal(origin, run->origin) || ++n_kept >= MOST_RUNS))
      rf_draft_discard(run);
    else if (run != NULL)
      draft_free(run);
  }
}

RfDraft *rf_draft_new(RfDraftKind kind, const char *origin) {
  if (kind == RF_DRAFT_RUN)
    forget_old_runs(origin);
  g_autofree char *folder = folder_path();
  g_autofree char *stem =
      g_strdup_printf("%s/%" G_GINT64_FORMAT "-%d", folder, g_get_real_time(), (int)getpid());
  RfDraft *draft = g_mkdir_with_parents(folder, 0700) == 0 ? lock_draft(kind, stem, O_CREAT) : NULL;
  if (draft == NULL)
    return NULL;
  draft->origin = g_strdup(origin);
  if (write(draft->lock, origin, strlen(origin)) != (gssize)strlen(origin))
    g_clear_pointer(&draft, rf_draft_discard);
  return draft;
}

RfDraftKind rf_draft_kind(const RfDraft *draft) {
  return draft->kind;
}

const char *rf_draft_origin(const RfDraft *draft) {
  return draft->origin;
}

const char *rf_draft_path(const RfDraft *draft) {
  return draft->path;
}

static FailureHandler *handler_new(GObject *owner, GHookFunc failed) {
  FailureHandler *handler = g_new(FailureHandler, 1);
  g_weak_ref_init(&handler->owner, owner);
  handler->failed = failed;
  return handler;
}

void rf_draft_write(RfDraft *draft, const char *text, RfExploration *exploration, GObject *owner,
                    GHookFunc failed) {
  ask((Task){WRITE, draft, g_strdup(text),
             exploration != NULL ? rf_exploration_ref(exploration) : NULL,
             handler_new(owner, failed)});
}

void rf_draft_write_lecture(RfDraft *draft, GPtrArray *lecture, GObject *owner, GHookFunc failed) {
  ask((Task){WRITE, draft, .handler = handler_new(owner, failed),
             .lecture = g_ptr_array_ref(lecture)});
}

void rf_draft_discard(RfDraft *draft) {
  ask((Task){DISCARD, draft});
}

void rf_draft_leave(RfDraft *draft) {
  ask((Task){LEAVE, draft});
}

void rf_drafts_flush(void) {
  if (writer != NULL)
    g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
}
