#include "core/base/installation.h"

#include <stdlib.h>

/* Set before any thread starts, and then only read. */
static const char *invoked_path;

void rf_installation_init(const char *invoked_as) {
  g_autofree char *found = invoked_as != NULL ? g_find_program_in_path(invoked_as) : NULL;
  g_autofree char *resolved = found != NULL ? realpath(found, NULL) : NULL;
  invoked_path = g_intern_string(resolved);
}

/* The caller can put anything in argv[0], so the kernel's word comes first. */
static char *program_folder(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  return program != NULL        ? g_path_get_dirname(program)
         : invoked_path != NULL ? g_path_get_dirname(invoked_path)
                                : g_strdup(RF_BINDIR);
}

/* What lies to @programs as @configured lies to the configured folder of programs. */
static char *relocate(const char *programs, const char *configured) {
  g_autofree char *bindir = g_canonicalize_filename(RF_BINDIR, "/");
  g_autofree char *target = g_canonicalize_filename(configured, "/");
  g_auto(GStrv) from = g_strsplit(bindir, "/", -1);
  g_auto(GStrv) to = g_strsplit(target, "/", -1);
  GString *path = g_string_new(programs);
  gsize shared = 0;
  while (from[shared] != NULL && g_strcmp0(from[shared], to[shared]) == 0)
    shared++;
  for (gsize i = shared; from[i] != NULL; i++)
    g_string_append(path, "/..");
  for (gsize i = shared; to[i] != NULL; i++)
    g_string_append_printf(path, "/%s", to[i]);
  return g_string_free(path, FALSE);
}

char *rf_installation_find(RfFolder folder, const char *built, const char *installed) {
  static const struct {
    const char *built;
    const char *configured;
  } folders[] = {[RF_FOLDER_HELPERS] = {"app", RF_LIBEXECDIR},
                 [RF_FOLDER_DATA] = {"data", RF_DATADIR},
                 [RF_FOLDER_LOCALES] = {"po", RF_LOCALEDIR}};
  g_autofree char *programs = program_folder();
  g_autofree char *moved = relocate(programs, folders[folder].configured);
  g_autofree char *in_build = g_build_filename(programs, "..", folders[folder].built, built, NULL);
  g_autofree char *nearby = g_build_filename(moved, installed, NULL);
  if (g_file_test(in_build, G_FILE_TEST_EXISTS))
    return g_canonicalize_filename(in_build, NULL);
  return g_file_test(nearby, G_FILE_TEST_EXISTS)
             ? g_canonicalize_filename(nearby, NULL)
             : g_build_filename(folders[folder].configured, installed, NULL);
}
