/* Threads that share short rounds of numbered tasks with their caller. */
#pragma once

#include <glib.h>

typedef struct RfCrew RfCrew;

/* @worker is 0 for the caller, and below the crew's size. */
typedef void (*RfTaskFunc)(gpointer data, guint worker, guint task);

/* The threads start when they are first needed. */
RfCrew *rf_crew_new(guint size);
void rf_crew_free(RfCrew *crew);
/* Returns when every task is done. */
void rf_crew_run(RfCrew *crew, RfTaskFunc function, gpointer data, guint n_tasks);
