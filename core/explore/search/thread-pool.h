/* Threads that share short rounds of numbered tasks with their caller. */
#pragma once

#include <glib.h>

typedef struct RfThreadPool RfThreadPool;

/* @worker is 0 for the caller, and below the pool's size. */
typedef void (*RfTaskFunc)(gpointer data, guint worker, guint task);

/* The threads start when they are first needed. */
RfThreadPool *rf_thread_pool_new(guint size);
void rf_thread_pool_free(RfThreadPool *pool);
/* Returns when every task is done. */
void rf_thread_pool_run(RfThreadPool *pool, RfTaskFunc function, gpointer data, guint n_tasks);
