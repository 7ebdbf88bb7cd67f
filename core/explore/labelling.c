#include "core/explore/labelling.h"

#include <nausparse.h>

/* A group that needs more generators has over 2^8 elements, and is not listed. */
enum { MOST_GENERATORS = 8, VERTEX_BITS = 24 };

typedef struct {
  RfWords sorted;
  RF_VECTOR(int) cells; /* nauty's lab, ptn and orbits */
  RF_VECTOR(size_t) starts;
  RF_VECTOR(int) degrees;
  RF_VECTOR(int) neighbours;
  sparsegraph canonical;
} Room;

/* nauty's callback has no argument for its caller. */
static _Thread_local RfLabelling *running;

static void keep_generator(int count, int *permutation, int *orbits, int n_orbits, int fixed,
                           int n) {
  for (int i = 0; i < n && count <= MOST_GENERATORS; i++)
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
  densenauty(rows, cells, cells + n, cells + 2 * n, &options, stats, 1, n, canonical);
}

static void run_sparse(const RfLabelling *labelling, Room *room, int n, statsblk *stats) {
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  const RfNumbers *ends = &labelling->ends;
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.userautomproc = keep_generator;
  rf_vector_resize(&room->starts, (gsize)n);
  rf_vector_resize(&room->degrees, (gsize)n);
  rf_vector_resize(&room->neighbours, ends->length);
  memset(room->degrees.at, 0, (gsize)n * sizeof(int));
  for (gsize i = 0; i < ends->length; i++)
    room->degrees.at[ends->at[i]]++;
  for (gsize v = 0, start = 0; v < (gsize)n; v++) {
    room->starts.at[v] = start;
    start += (gsize)room->degrees.at[v];
    room->degrees.at[v] = 0;
  }
  for (gsize i = 0; i < ends->length; i++)
    room->neighbours.at[room->starts.at[ends->at[i]] + (gsize)room->degrees.at[ends->at[i]]++] =
        (int)ends->at[i ^ 1];
  sparsegraph sparse = {.nde = ends->length,
                        .v = room->starts.at,
                        .nv = n,
                        .d = room->degrees.at,
                        .e = room->neighbours.at};
  sparsenauty(&sparse, room->cells.at, room->cells.at + n, room->cells.at + 2 * n, &options, stats,
              &room->canonical);
}

void rf_labelling_run(RfLabelling *labelling) {
  Room *room = labelling->room = labelling->room != NULL ? labelling->room : g_new0(Room, 1);
  const gsize n = labelling->colours.length;
  rf_vector_resize(&room->sorted, n);
  rf_vector_resize(&room->cells, 3 * n);
  rf_vector_resize(&labelling->order, n);
  for (gsize v = 0; v < n; v++)
    room->sorted.at[v] = labelling->colours.at[v] << VERTEX_BITS | v;
  rf_sort_words(room->sorted.at, n);
  gboolean discrete = TRUE;
  for (gsize i = 0; i < n; i++) {
    room->cells.at[i] = (int)(room->sorted.at[i] & ((1U << VERTEX_BITS) - 1));
    room->cells.at[n + i] =
        i + 1 < n && (room->sorted.at[i] ^ room->sorted.at[i + 1]) >> VERTEX_BITS == 0;
    discrete &= room->cells.at[n + i] == 0;
  }
  statsblk stats = {.grpsize1 = 1};
  labelling->generators.length = 0;
  running = labelling;
  if (!discrete && n <= WORDSIZE)
    run_dense(labelling, (int)n, room->cells.at, &stats);
  else if (!discrete)
    run_sparse(labelling, room, (int)n, &stats);
  labelling->group_order = stats.grpsize2 > 0 ? G_MAXDOUBLE : stats.grpsize1;
  for (gsize i = 0; i < n; i++)
    labelling->order.at[i] = (guint)room->cells.at[i];
}

void rf_labelling_clear(RfLabelling *labelling) {
  Room *room = labelling->room;
  if (room != NULL) {
    g_free(room->sorted.at);
    g_free(room->cells.at);
    g_free(room->starts.at);
    g_free(room->degrees.at);
    g_free(room->neighbours.at);
    SG_FREE(room->canonical);
  }
  g_free(room);
  g_free(labelling->colours.at);
  g_free(labelling->ends.at);
  g_free(labelling->order.at);
  g_free(labelling->generators.at);
}

void rf_labelling_leave_thread(void) {
  nauty_freedyn();
  nautil_freedyn();
  naugraph_freedyn();
  nausparse_freedyn();
}
