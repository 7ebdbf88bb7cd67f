#include "ui/widgets/model/drafts.h"

#include "core/base/files.h"
#include "ui/document/ramify-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define NOTE_ENDING ".origin"

struct RfDraft {
  char *path;
  char *note;
  char *origin;
  int lock;
};

typedef enum { WRITE, DISCARD, LEAVE } ChoreKind;

typedef struct {
  GWeakRef owner;
  GHookFunc failed;
} Witness;

typedef struct {
  ChoreKind kind;
  RfDraft *draft;
  char *text;
  RfStory *story;
  Witness *witness;
} Chore;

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

static void witness_free(gpointer witness) {
  g_weak_ref_clear(&((Witness *)witness)->owner);
  g_free(witness);
}

static gboolean tell_witness(gpointer data) {
  Witness *witness = data;
  g_autoptr(GObject) owner = g_weak_ref_get(&witness->owner);
  if (owner != NULL)
    witness->failed(owner);
  return G_SOURCE_REMOVE;
}

static void write_draft(const Chore *chore) {
  g_autoptr(GBytes) bytes = rf_exploration_write(chore->story, chore->text, NULL);
  if (bytes == NULL)
    bytes = rf_exploration_write(NULL, chore->text, NULL);
  if (bytes != NULL && rf_write_file(chore->draft->path, bytes, NULL))
    witness_free(chore->witness);
  else
    g_idle_add_full(G_PRIORITY_DEFAULT, tell_witness, chore->witness, witness_free);
}

static void do_chore(gpointer data, gpointer unused) {
  g_autofree Chore *chore = data;
  if (chore->kind == DISCARD) {
    (void)g_unlink(chore->draft->path);
    (void)g_unlink(chore->draft->note);
  }
  if (chore->kind == WRITE)
    write_draft(chore);
  else
    draft_free(chore->draft);
  g_free(chore->text);
  g_clear_pointer(&chore->story, rf_story_unref);
}

static void ask(Chore chore) {
  if (writer == NULL)
    writer = g_thread_pool_new(do_chore, NULL, 1, FALSE, NULL);
  g_thread_pool_push(writer, g_memdup2(&chore, sizeof chore), NULL);
}

static char *folder_path(void) {
  return g_build_filename(g_get_user_state_dir(), "ramify", "drafts", NULL);
}

/* NULL if a living process holds it. */
static RfDraft *lock_draft(const char *stem, int flags) {
  RfDraft *draft = g_new0(RfDraft, 1);
  draft->path = g_strconcat(stem, RF_EXPLORATION_ENDING, NULL);
  draft->note = g_strconcat(stem, NOTE_ENDING, NULL);
  draft->lock = open(draft->note, O_RDWR | O_CLOEXEC | flags, 0600);
  if (draft->lock < 0 || flock(draft->lock, LOCK_EX | LOCK_NB) != 0)
    g_clear_pointer(&draft, draft_free);
  return draft;
}

RfDraft *rf_draft_new(const char *origin) {
  g_autofree char *folder = folder_path();
  g_autofree char *stem =
      g_strdup_printf("%s/%" G_GINT64_FORMAT "-%d", folder, g_get_real_time(), (int)getpid());
  RfDraft *draft = g_mkdir_with_parents(folder, 0700) == 0 ? lock_draft(stem, O_CREAT) : NULL;
  if (draft == NULL)
    return NULL;
  draft->origin = g_strdup(origin);
  if (write(draft->lock, origin, strlen(origin)) != (gssize)strlen(origin))
    g_clear_pointer(&draft, rf_draft_discard);
  return draft;
}

static gint compare_newest_first(gconstpointer a, gconstpointer b) {
  return g_strcmp0(*(const char *const *)b, *(const char *const *)a);
}

RfDraft *rf_draft_adopt(const char *origin) {
  g_autofree char *folder = folder_path();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  g_autoptr(GPtrArray) stems = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;)
    if (g_str_has_suffix(name, RF_EXPLORATION_ENDING))
      g_ptr_array_add(stems,
                      g_strdup_printf("%s/%.*s", folder,
                                      (int)(strlen(name) - strlen(RF_EXPLORATION_ENDING)), name));
  g_ptr_array_sort(stems, compare_newest_first);
  for (guint i = 0; i < stems->len; i++) {
    RfDraft *draft = lock_draft(stems->pdata[i], 0);
    if (draft != NULL && g_file_get_contents(draft->note, &draft->origin, NULL, NULL) &&
        (origin == NULL || g_str_equal(origin, draft->origin)))
      return draft;
    g_clear_pointer(&draft, draft_free);
  }
  return NULL;
}

const char *rf_draft_origin(const RfDraft *draft) {
  return draft->origin;
}

const char *rf_draft_path(const RfDraft *draft) {
  return draft->path;
}

void rf_draft_write(RfDraft *draft, const char *text, RfStory *story, GObject *owner,
                    GHookFunc failed) {
  Witness *witness = g_new(Witness, 1);
  g_weak_ref_init(&witness->owner, owner);
  witness->failed = failed;
  ask((Chore){WRITE, draft, g_strdup(text), story != NULL ? rf_story_ref(story) : NULL, witness});
}

void rf_draft_discard(RfDraft *draft) {
  ask((Chore){DISCARD, draft});
}

void rf_draft_leave(RfDraft *draft) {
  ask((Chore){LEAVE, draft});
}

void rf_drafts_flush(void) {
  if (writer != NULL)
    g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
}
