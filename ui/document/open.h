/* The one way in: every command and the window open a file here, whatever its kind. */
#pragma once

#include "core/base/limits.h"
#include "ui/document/caal.h"
#include "ui/document/ramify-file.h"

/* No kind of file may be larger. */
enum { RF_LARGEST_FILE_BYTES = RF_LIMIT_AUT_BYTES };

/* What a file holds. It owns its parts. */
typedef struct {
  RfSource *source;           /* the model, which is all that anything runs */
  RfSource *typed;            /* later text that an exploration keeps for the editor, or NULL */
  RfExploration *exploration; /* the saved runs, or NULL */
  gboolean is_exploration;
  JsonNode *project;     /* only for a project of CAAL's */
  GPtrArray *properties; /* RfProperty: the questions that it stores, or NULL */
  GPtrArray *lecture;    /* or NULL; the rest is then that of its first scene */
} RfContents;

void rf_contents_clear(RfContents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfContents, rf_contents_clear)

/* Tells models, explorations and projects apart by their content. On failure, adds to @errors.
 * The files that it takes in are looked for beside @path; if that is NULL, nowhere. */
gboolean rf_contents_read(RfContents *contents, const char *name, const char *path, GBytes *bytes,
                          GPtrArray *errors);
gboolean rf_contents_read_file(RfContents *contents, const char *path, GPtrArray *errors);

/* Has the model read in the dialect called @name, which may be NULL. Runs that were saved in
 * another are left out. */
void rf_contents_choose_dialect(RfContents *contents, const char *name);
/* The same for the label that is τ in a transition system. */
void rf_contents_choose_silent(RfContents *contents, const char *label);
/* The same for @consts, which come after any that were saved. */
void rf_contents_set_consts(RfContents *contents, const char *consts);
/* @settings, each "NAME=EXPR", as a source has them. Either may be NULL. */
const char *rf_join_consts(const char *const *settings);
/* Adds to its properties the props of the .mu file at @path, or the formula of an .mcf file. */
gboolean rf_contents_read_formulas(RfContents *contents, const char *path, GError **error);
/* The path of the .mu file that has the name of the .ccs file at @path, or of the .mcf file that
 * has that of an .aut file; or NULL. */
char *rf_find_formulas(const char *path);

/* How to run the file: as it was saved, but for the process and the semantics that @wanted names.
 * A file with no runs is run as @wanted. */
RfSetup rf_contents_setup(const RfContents *contents, RfSetup wanted);
/* The saved runs, borrowed, if they are of the process and semantics of @setup; else NULL. */
RfExploration *rf_contents_runs(const RfContents *contents, RfSetup setup);
