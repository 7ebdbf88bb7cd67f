/* What the tests share. A helper that cannot do its job fails the test. */
#pragma once

#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "ui/document/exploration.h"

#include <json-glib/json-glib.h>

#define assert_contains(text, part) check_contains(G_STRLOC, (text), (part))
void check_contains(const char *where, const char *text, const char *part);

/* Registers @function under /AREA/its name. */
#define ADD_TEST(area, function) g_test_add_func("/" area "/" #function, function)

/* Borrowed until the test ends. */
const char *keep(char *text);
const char *example_path(const char *name);
const char *example_text(const char *name);
/* A path in a folder of the test's own; @contents may be NULL. */
const char *scratch_file(const char *name, const char *contents);
const char *read_text(const char *path);

/* Makes file permissions bind this process and its children even as root. Call it first of all. */
void obey_permissions(void);

RfExploration *exploration_of(const char *text, const char *process);
RfState *state_of(const char *text, const char *process);
/* Every error of loading @text and unfolding its processes, as the command line prints them. */
const char *errors_of(const char *text);
/* The state after these space-separated steps. */
RfState *fire(RfExploration *exploration, const char *steps);

/* "1:a.* 2:* | 1-2" */
const char *describe(const RfState *state);
const char *term_at(const RfState *state, const char *name);

typedef struct {
  int status;
  const char *out;
  const char *err;
} Outcome;

/* NULL-terminated. */
Outcome run_argv(const char *const *argv);
#define run_program(...) run_argv((const char *const[]){__VA_ARGS__, NULL})
#define run_cli(...) \
  run_program(g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL), __VA_ARGS__)
/* @text must be that of the file @name under tests/data. With RAMIFY_RENEW set, it becomes so. */
void check_reference(const char *name, const char *text);
/* Else skips the test, unless RAMIFY_TEST_EVERYTHING is set. */
gboolean have_program(const char *name);
/* What a JSONPath finds in @json, as compact JSON: always an array. */
const char *query(const char *json, const char *path);

/* Random .vccts text, over the symbols a and b (no value), f (0..1) and g (binary). */
typedef struct {
  GRand *random;
  gboolean recursive; /* may use the constants of random_prelude() */
  gboolean graphs;    /* children may be graphs and restrictions */
} Generator;

/* Declares the symbols, and the constants X, Y and Z(n). */
char *random_prelude(Generator *generator);
char *random_process(Generator *generator, guint depth);
/* The prelude, and a Main of two to four parts. */
char *random_model(guint32 seed, gboolean recursive);
