#include "core/explore/graphs/labelling.h"

#include <nausparse.h>

/* A group that needs more generators has over 2^8 elements, and is not listed. */
enum { MAX_GENERATORS = 8 };

/* What a colour leaves of a word, so that one sort orders the vertices by colour. */
enum { VERTEX_BITS = 24 };

typedef struct {
  RfWords sorted;
  RF_VECTOR(int) cells; /* nauty's lab, ptn and orbits */
  RF_VECTOR(size_t) starts;
  RF_VECTOR(int) degrees;
  RF_VECTOR(int) neighbours;
  sparsegraph canonical;
} Workspace;

/* nauty's callback has no argument for its caller. */
static _Thread_local RfLabelling *running;

/* nauty keeps its work in static variables, which are each thread's own only if it was built with
 * TLS. Upstream's default is without, and then the threads take turns. */
#if HAVE_TLS
#define TAKE_TURN() (void)0
#else
static GMutex turn;
#define TAKE_TURN() G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&turn)
#endif

static void keep_generator(int count, int *permutation, int *orbits, int n_orbits, int fixed,
                           int n) {
  for (int i = 0; i < n && count <= MAX_GENERATORS; i++)
    *rf_vector_add(&running->generators) = (guint)permutation[i];
}

static void run_dense(const RfLabelling *labelling, int n, int *cells, statsblk *stats) {
  DEFAULTOPTIONS_GRAPH(options);
  graph rows[WORDSIZE];
  graph canonical[WORDSIZE];
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.userautomproc = keep_generator;
  memset(rows, 0, (gsize)n * sizeof(graph));
  for (const guint *end = labelling->ends.at; end < labelling->ends.at + labelling->ends.length;
       end += 2) {
    rows[end[0]] |= bit[end[1]];
    rows[end[1]] |= bit[end[0]];
  }
  TAKE_TURN();
  densenauty(rows, cells, cells + n, cells + 2 * n, &options, stats, 1, n, canonical);
}

static void run_sparse(const RfLabelling *labelling, Workspace *work, int n, statsblk *stats) {
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  const RfNumbers *ends = &labelling->ends;
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.userautomproc = keep_generator;
  rf_vector_resize(&work->starts, (gsize)n);
  rf_vector_resize(&work->degrees, (gsize)n);
  rf_vector_resize(&work->neighbours, ends->length);
  memset(work->degrees.at, 0, (gsize)n * sizeof(int));
  for (gsize i = 0; i < ends->length; i++)
    work->degrees.at[ends->at[i]]++;
  for (gsize v = 0, start = 0; v < (gsize)n; v++) {
    work->starts.at[v] = start;
    start += (gsize)work->degrees.at[v];
    work->degrees.at[v] = 0;
  }
  for (gsize i = 0; i < ends->length; i++) {
    const guint vertex = ends->at[i];
    const gsize place = work->starts.at[vertex] + (gsize)work->degrees.at[vertex]++;
    work->neighbours.at[place] = (int)ends->at[i ^ 1];
  }
  sparsegraph sparse = {.nde = ends->length,
                        .v = work->starts.at,
                        .nv = n,
                        .d = work->degrees.at,
                        .e = work->neighbours.at};
  TAKE_TURN();
  sparsenauty(&sparse, work->cells.at, work->cells.at + n, work->cells.at + 2 * n, &options, stats,
              &work->canonical);
}

void rf_labelling_run(RfLabelling *labelling) {
  if (labelling->work == NULL)
    labelling->work = g_new0(Workspace, 1);
  Workspace *work = labelling->work;
  const gsize n = labelling->colours.length;
  rf_vector_resize(&work->sorted, n);
  rf_vector_resize(&work->cells, 3 * n);
  rf_vector_resize(&labelling->order, n);
  for (gsize v = 0; v < n; v++)
    work->sorted.at[v] = labelling->colours.at[v] << VERTEX_BITS | v;
  rf_sort_words(work->sorted.at, n);
  gboolean discrete = TRUE;
  for (gsize i = 0; i < n; i++) {
    work->cells.at[i] = (int)(work->sorted.at[i] & ((1U << VERTEX_BITS) - 1));
    work->cells.at[n + i] =
        i + 1 < n && (work->sorted.at[i] ^ work->sorted.at[i + 1]) >> VERTEX_BITS == 0;
    discrete &= work->cells.at[n + i] == 0;
  }
  statsblk stats = {.grpsize1 = 1};
  labelling->generators.length = 0;
  running = labelling;
  if (!discrete && n <= WORDSIZE)
    run_dense(labelling, (int)n, work->cells.at, &stats);
  else if (!discrete)
    run_sparse(labelling, work, (int)n, &stats);
  labelling->group_order = stats.grpsize2 > 0 ? G_MAXDOUBLE : stats.grpsize1;
  for (gsize i = 0; i < n; i++)
    labelling->order.at[i] = (guint)work->cells.at[i];
}

void rf_labelling_clear(RfLabelling *labelling) {
  Workspace *work = labelling->work;
  if (work != NULL) {
    g_free(work->sorted.at);
    g_free(work->cells.at);
    g_free(work->starts.at);
    g_free(work->degrees.at);
    g_free(work->neighbours.at);
    SG_FREE(work->canonical);
  }
  g_free(work);
  g_free(labelling->colours.at);
  g_free(labelling->ends.at);
  g_free(labelling->order.at);
  g_free(labelling->generators.at);
}

void rf_labelling_leave_thread(void) {
  TAKE_TURN();
  nauty_freedyn();
  nautil_freedyn();
  naugraph_freedyn();
  nausparse_freedyn();
}
