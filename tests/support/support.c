#include "tests/support/support.h"

#include <glib/gstdio.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

void check_contains(const char *where, const char *text, const char *part) {
  if (text == NULL || strstr(text, part) == NULL)
    g_error("%s: “%s” is not in:\n%s", where, part, text);
}

const char *keep(char *text) {
  g_test_queue_free(text);
  return text;
}

const char *example_path(const char *name) {
  return g_test_get_filename(
      G_TEST_DIST, "data", "examples",
      keep(g_strconcat(name, strchr(name, '.') != NULL ? "" : ".vccts", NULL)), NULL);
}

const char *read_text(const char *path) {
  char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return keep(text);
}

const char *example_text(const char *name) {
  return read_text(example_path(name));
}

void check_reference(const char *name, const char *text) {
  const char *path = g_test_get_filename(G_TEST_DIST, "tests", "data", name, NULL);
  if (g_getenv("RAMIFY_RENEW") != NULL)
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
  g_auto(GStrv) wanted = g_strsplit(read_text(path), "\n", -1);
  g_auto(GStrv) found = g_strsplit(text, "\n", -1);
  for (guint i = 0; wanted[i] != NULL || found[i] != NULL; i++)
    if (g_strcmp0(wanted[i], found[i]) != 0)
      g_error("%s:%u: wanted\n%s\nbut found\n%s", name, i + 1, wanted[i] != NULL ? wanted[i] : "",
              found[i] != NULL ? found[i] : "");
}

static char *scratch_folder;

static void remove_tree(const char *path) {
  g_autoptr(GDir) dir =
      g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *inner = g_build_filename(path, name, NULL);
    remove_tree(inner);
  }
  (void)g_remove(path);
}

static void remove_scratch(gpointer unused) {
  remove_tree(scratch_folder);
  g_clear_pointer(&scratch_folder, g_free);
}

const char *scratch_file(const char *name, const char *contents) {
  if (scratch_folder == NULL) {
    scratch_folder = g_dir_make_tmp("ramify-test-XXXXXX", NULL);
    g_test_queue_destroy(remove_scratch, NULL);
  }
  const char *path = keep(g_build_filename(scratch_folder, name, NULL));
  if (contents != NULL)
    g_assert_true(g_file_set_contents(path, contents, -1, NULL));
  return path;
}

void obey_permissions(void) {
  struct __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
  struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {{0}};
  if (geteuid() != 0)
    return;
  g_assert_cmpint(prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE), ==, 0);
  g_assert_cmpint(syscall(SYS_capget, &header, sets), ==, 0);
  sets->effective &= ~CAP_TO_MASK(CAP_DAC_OVERRIDE);
  sets->permitted &= ~CAP_TO_MASK(CAP_DAC_OVERRIDE);
  sets->inheritable &= ~CAP_TO_MASK(CAP_DAC_OVERRIDE);
  g_assert_cmpint(syscall(SYS_capset, &header, sets), ==, 0);
}

static const char *format_all(const GPtrArray *errors) {
  GString *all = g_string_new(NULL);
  for (guint i = 0; i < errors->len; i++)
    g_string_append(all, keep(rf_error_format(errors->pdata[i])));
  return keep(g_string_free(all, FALSE));
}

RfExploration *exploration_of(const char *text, const char *process) {
  g_autoptr(RfSource) source = rf_source_from_text("m", text, NULL);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  RfExploration *exploration =
      rf_exploration_new(source, (RfSetup){g_intern_string(process)}, errors);
  if (exploration == NULL)
    g_error("%s\nin:\n%s", format_all(errors), text);
  g_test_queue_destroy((GDestroyNotify)rf_exploration_unref, exploration);
  return exploration;
}

RfState *state_of(const char *text, const char *process) {
  return rf_exploration_now(exploration_of(text, process))->state;
}

const char *errors_of(const char *text) {
  g_autoptr(RfSource) source = rf_source_from_text("m", text, NULL);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfModel) model = rf_model_load(source, NULL, errors);
  if (model != NULL)
    rf_model_try_processes(model, errors);
  return format_all(errors);
}

RfState *fire(RfExploration *exploration, const char *steps) {
  g_auto(GStrv) names = g_strsplit(steps, " ", -1);
  for (gsize i = 0; names[i] != NULL; i++) {
    g_autoptr(GError) error = NULL;
    rf_exploration_fire_named(exploration, names[i], &error);
    g_assert_no_error(error);
  }
  return rf_exploration_now(exploration)->state;
}

const char *describe(const RfState *state) {
  GString *out = g_string_new(NULL);
  for (guint i = 0; i < state->n_locations; i++)
    g_string_append_printf(out, "%s:%s ", state->locations[i].name,
                           keep(rf_term_to_string(state->model, state->locations[i].term)));
  g_string_append_c(out, '|');
  for (guint e = 0; e < state->n_edges; e++)
    g_string_append_printf(out, " %s-%s", state->locations[state->edges[e].a].name,
                           state->locations[state->edges[e].b].name);
  return keep(g_string_free(out, FALSE));
}

const char *term_at(const RfState *state, const char *name) {
  const guint location = rf_state_find_location(state, name);
  g_assert_cmpuint(location, !=, RF_NONE);
  return keep(rf_term_to_string(state->model, state->locations[location].term));
}

Outcome run_argv(const char *const *argv) {
  char *out = NULL;
  char *err = NULL;
  int status = 0;
  g_autoptr(GError) error = NULL;
  g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err, &status,
               &error);
  g_assert_no_error(error);
  if (!WIFEXITED(status) || strstr(err, "Sanitizer") != NULL ||
      strstr(err, "runtime error") != NULL)
    g_error("%s ended badly:\n%s", argv[0], err);
  return (Outcome){WEXITSTATUS(status), keep(out), keep(err)};
}

gboolean have_program(const char *name) {
  g_autofree char *path = g_find_program_in_path(name);
  if (path == NULL && g_getenv("RAMIFY_TEST_EVERYTHING") != NULL)
    g_error("%s is not installed", name);
  if (path == NULL)
    g_test_skip_printf("%s is not installed", name);
  return path != NULL;
}

const char *query(const char *json, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(JsonNode) root = json_from_string(json, &error);
  g_assert_no_error(error);
  g_autoptr(JsonNode) found = json_path_query(path, root, &error);
  g_assert_no_error(error);
  return g_strdelimit((char *)keep(json_to_string(found, FALSE)), "\"", '`');
}
