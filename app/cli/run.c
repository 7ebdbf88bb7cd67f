/* `ramify-cli run`: each state and step of a run. */
#include "app/cli/cli.h"

static const RfHistoryNode *node_of(const RfExploration *exploration, const GArray *path,
                                    guint index) {
  return rf_history_node(exploration->history, g_array_index(path, guint, index));
}

static char *label_of(const RfStep *step, guint move) {
  RfPrinter printer = rf_printer_for_string(step->before->model->store, g_string_new(NULL));
  rf_print_move_label(&printer, step, &step->moves[move]);
  return g_string_free(printer.sink, FALSE);
}

static void add_step(JsonBuilder *json, const RfStep *step) {
  const RfState *after = step->after;
  g_autofree char *names = rf_step_name(step);
  rf_json_string(json, "move", names);
  rf_json_begin_array(json, "labels");
  for (guint i = 0; i < step->n_moves; i++) {
    g_autofree char *label = label_of(step, i);
    json_builder_add_string_value(json, label);
  }
  rf_json_begin_object(json_builder_end_array(json), "residual");
  for (guint i = 0; i < after->n_locations; i++)
    rf_json_string(json, after->locations[i].name, step->before->locations[step->residual[i]].name);
  rf_json_begin_array(json_builder_end_object(json), "reasons");
  for (guint e = 0; e < after->n_edges; e++)
    json_builder_add_string_value(json, rf_reason_letter(step->reasons[e]));
  json_builder_end_array(json);
}

/* One state at a time, so that a long run is never all in memory as JSON. */
static void print_json(const RfExploration *exploration, const GArray *path) {
  for (guint i = 0; i < path->len; i++) {
    g_autoptr(JsonBuilder) json = rf_json_new();
    rf_cli_print(i == 0 ? "{\"states\":[\n" : ",");
    rf_report_state_json(json, node_of(exploration, path, i)->state, NULL);
    rf_cli_print_json(json);
  }
  rf_cli_print("],\"steps\":[\n");
  for (guint i = 1; i < path->len; i++) {
    g_autoptr(JsonBuilder) json = rf_json_new();
    rf_cli_print("%s", i > 1 ? "," : "");
    add_step(json, node_of(exploration, path, i)->step);
    rf_cli_print_json(json);
  }
  rf_cli_print("]}\n");
}

static void print_step(const RfStep *step, guint number) {
  const RfState *after = step->after;
  g_autofree char *names = rf_step_name(step);
  rf_cli_print("\nSTEP %u: %s\n", number, names);
  for (guint i = 0; i < step->n_moves; i++) {
    g_autofree char *label = label_of(step, i);
    rf_cli_print("label %s\n", label);
  }
  rf_cli_print("residual\n");
  for (guint i = 0; i < after->n_locations; i++)
    rf_cli_print("  %s -> %s%s\n", after->locations[i].name,
                 step->before->locations[step->residual[i]].name,
                 step->child[i] != RF_NONE ? " (child)" : "");
  const char *heading = "new edges\n";
  for (guint e = 0; e < after->n_edges; e++) {
    if (!rf_step_edge_is_new(step, e))
      continue;
    rf_cli_print("%s  %s -- %s (%s)\n", heading, after->locations[after->edges[e].a].name,
                 after->locations[after->edges[e].b].name, rf_reason_letter(step->reasons[e]));
    heading = "";
  }
  rf_cli_print("\n");
}

static RfExit run(RfCli *cli) {
  RfExit status = RF_EXIT_DONE;
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, RF_NONE, &status);
  if (exploration == NULL)
    return status;
  g_autoptr(GArray) path = rf_history_path(exploration->history, exploration->history->current);
  /* A limit is found before anything is printed, so that no output is cut short. */
  for (guint i = 0; i < path->len; i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) actions = rf_state_actions(node_of(exploration, path, i)->state, &error);
    if (actions == NULL)
      return rf_cli_fail(error);
  }
  if (cli->json)
    print_json(exploration, path);
  for (guint i = 0; i < path->len && !cli->json; i++) {
    if (i > 0)
      print_step(node_of(exploration, path, i)->step, i);
    rf_cli_print("STATE %u\n", i);
    rf_report_state_text(node_of(exploration, path, i)->state, NULL);
  }
  return RF_EXIT_DONE;
}

const RfCommand RF_COMMAND_RUN = {
    "run", "FILE", 1,  "Print each state of a run, with each step's residual function",
    TRUE,  NULL,   run};
