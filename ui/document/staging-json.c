/* How a scene is shown, as members of its object. Only those of its own view are there. */
#include "core/lts/minimise.h"
#include "ui/diagram/json.h"
#include "ui/document/ramify-file.h"

static void add_choice(JsonBuilder *json, const char *name, const char *const *choices,
                       guint choice) {
  if (choice != RF_NONE)
    rf_json_string(json, name, choices[choice]);
}

void rf_staging_write(JsonBuilder *json, const RfStaging *staging) {
  rf_json_string(json, "view", RF_VIEW_NAMES[staging->view]);
  rf_json_boolean(json, "source", staging->shows_source);
  if (staging->view == RF_VIEW_CHARTS) {
    rf_json_string(json, "chart", RF_FIGURE_NAMES[staging->chart]);
    rf_json_boolean(json, "milner", staging->milner);
  } else if (staging->view == RF_VIEW_STATES) {
    add_choice(json, "moves", RF_MOVES_NAMES, staging->space.moves);
    add_choice(json, "style", RF_MAP_STYLE_NAMES, staging->space.style);
    add_choice(json, "minimise", RF_REFINEMENT_NAMES, staging->space.minimise);
  } else if (staging->view == RF_VIEW_COMPARE) {
    rf_json_string(json, "first", staging->compare.names[0]);
    rf_json_string(json, "second", staging->compare.names[1]);
    rf_json_string(json, "related", staging->compare.related);
    rf_json_string(json, "relation", staging->compare.relation->name);
    rf_json_boolean(json, "preorder", staging->compare.preorder);
    rf_json_boolean(json, "transitions", staging->compare.as_systems);
    if (staging->compare.as_game)
      rf_json_boolean(json, "game", TRUE);
  }
}

static gboolean read_choice(JsonNode *node, const char *name, const char *const *choices,
                            guint *choice) {
  *choice = RF_NONE;
  return !rf_json_has(node, name) || rf_json_get_choice(node, name, choices, choice);
}

static gboolean read_comparison(JsonNode *node, RfCompareSettings *settings) {
  *settings = (RfCompareSettings){{g_intern_string(rf_json_get_string(node, "first")),
                                   g_intern_string(rf_json_get_string(node, "second"))},
                                  g_intern_string(rf_json_get_string(node, "related"))};
  for (guint i = 0; i < RF_N_RELATIONS; i++)
    if (g_strcmp0(RF_RELATIONS[i]->name, rf_json_get_string(node, "relation")) == 0)
      settings->relation = RF_RELATIONS[i];
  return settings->names[0] != NULL && settings->names[1] != NULL && settings->relation != NULL &&
         rf_json_get_flag(node, "preorder", &settings->preorder) &&
         rf_json_get_flag(node, "transitions", &settings->as_systems) &&
         rf_json_get_flag(node, "game", &settings->as_game);
}

gboolean rf_staging_read(JsonNode *node, RfStaging *staging) {
  *staging = (RfStaging){0};
  return rf_json_get_choice(node, "view", RF_VIEW_NAMES, &staging->view) &&
         rf_json_get_flag(node, "source", &staging->shows_source) &&
         rf_json_get_flag(node, "milner", &staging->milner) &&
         read_choice(node, "moves", RF_MOVES_NAMES, &staging->space.moves) &&
         read_choice(node, "style", RF_MAP_STYLE_NAMES, &staging->space.style) &&
         read_choice(node, "minimise", RF_REFINEMENT_NAMES, &staging->space.minimise) &&
         (staging->view != RF_VIEW_CHARTS ||
          (rf_json_get_choice(node, "chart", RF_FIGURE_NAMES, &staging->chart) &&
           rf_figure_is_chart(staging->chart) && staging->chart != RF_FIGURE_PLOT)) &&
         (staging->view != RF_VIEW_COMPARE || read_comparison(node, &staging->compare));
}
