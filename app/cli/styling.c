/* The options with which `export` finishes a figure. An exploration keeps them. */
#include "app/cli/figure.h"
#include "core/base/error.h"

static struct {
  char *colour;
  char *terms;
  char *states;
  char *columns;
  char *font;
  char **omitted;
  char **highlighted;
  char **names;
  char **notes;
  gboolean traces;
  gboolean no_moves;
  gboolean no_view;
} given;

const GOptionEntry RF_STYLING_OPTIONS[] = {
    {"colour", 0, 0, G_OPTION_ARG_FILENAME, &given.colour, "auto (the default), family or state",
     "KIND"},
    {"terms", 0, 0, G_OPTION_ARG_FILENAME, &given.terms,
     "short (the default), full, calls, or names to leave them out", "KIND"},
    {"traces", 0, 0, G_OPTION_ARG_NONE, &given.traces, "Show λ even where nothing splits", NULL},
    {"no-moves", 0, 0, G_OPTION_ARG_NONE, &given.no_moves, "Leave out the next moves", NULL},
    {"no-view", 0, 0, G_OPTION_ARG_NONE, &given.no_view, "Ignore the model’s view", NULL},
    {"omit", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.omitted,
     "Leave out a location, or all that are “spent”", "LOCATION"},
    {"highlight", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.highlighted,
     "Make a location stand out", "LOCATION"},
    {"name", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.names, "Show a location under another name",
     "LOCATION=TEXT"},
    {"note", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.notes, "Put a remark beside a location",
     "LOCATION=TEXT"},
    {"states", 0, 0, G_OPTION_ARG_FILENAME, &given.states, "Strip: the states to show, as in 0,2,5",
     "LIST"},
    {"columns", 0, 0, G_OPTION_ARG_FILENAME, &given.columns, "Strip: how many states stand abreast",
     "N"},
    {"font", 0, 0, G_OPTION_ARG_FILENAME, &given.font, "The family of type for terms", "FAMILY"},
    {NULL}};

/* As the run spells it, or NULL. Spaces do not count. */
static const char *find_location(const RfExploration *exploration, const char *typed) {
  g_auto(GStrv) pieces = g_strsplit(typed, " ", -1);
  g_autofree char *name = g_strjoinv("", pieces);
  const RfHistory *history = exploration->history;
  for (guint node = history->nodes->len; node-- > 0;) {
    const RfState *state = rf_history_node(history, node)->state;
    for (int exact = 1; exact >= 0; exact--) {
      const guint found = rf_state_find_location(state, exact ? typed : name);
      if (found != RF_NONE)
        return state->locations[found].name;
    }
  }
  return NULL;
}

typedef enum { OMIT, HIGHLIGHT, NAME, NOTE } Remark;

static const char *const REMARK_OPTIONS[] = {"--omit", "--highlight", "--name", "--note"};

static gboolean read_remark(const RfCli *cli, RfExploration *exploration, Remark remark,
                            const char *typed) {
  const char *option = REMARK_OPTIONS[remark];
  const char *equals = remark >= NAME ? strchr(typed, '=') : NULL;
  g_autofree char *name =
      equals != NULL ? g_strndup(typed, (gsize)(equals - typed)) : g_strdup(typed);
  const char *location = find_location(exploration, name);
  RfStyling styling = rf_styling_get(exploration->setup.styling);
  if (!g_utf8_validate(typed, -1, NULL)) {
    rf_cli_misuse(cli, "%s takes text in UTF-8", option);
  } else if (remark >= NAME && equals == NULL) {
    rf_cli_misuse(cli, "%s takes LOCATION=TEXT, not “%s”", option, typed);
  } else if (equals != NULL && g_utf8_strlen(equals + 1, -1) > RF_LIMIT_MARK_CHARS) {
    rf_cli_misuse(cli, "the text of %s is limited to %d characters", option, RF_LIMIT_MARK_CHARS);
  } else if (location == NULL && remark == OMIT && g_str_equal(name, "spent")) {
    styling.omits_spent = TRUE;
    exploration->setup.styling = rf_styling_intern(styling);
    return TRUE;
  } else if (location == NULL) {
    rf_cli_misuse(cli, "%s: the run has no location “%s”; `ramify-cli run` lists them", option,
                  name);
  } else {
    RfMark mark = rf_styling_mark(exploration->setup.styling, location);
    mark.omitted |= remark == OMIT;
    mark.highlighted |= remark == HIGHLIGHT;
    if (equals != NULL)
      *(remark == NAME ? &mark.name : &mark.note) = equals + 1;
    exploration->setup.styling = rf_styling_with_mark(exploration->setup.styling, mark);
    return TRUE;
  }
  return FALSE;
}

static gboolean read_strip(const RfCli *cli, const RfExportOptions *options,
                           const RfStyling **styling) {
  if ((given.states != NULL || given.columns != NULL) && options->figure != RF_FIGURE_STRIP &&
      options->format != RF_FORMAT_EXPLORATION)
    rf_cli_misuse(cli, "--states and --columns are those of a strip, so give --figure strip");
  else if (given.states != NULL &&
           (*given.states == '\0' || !rf_styling_read_states(styling, given.states)))
    rf_cli_misuse(cli, "--states takes numbers of steps, as in 0,2,5 or 0..3, not “%s”",
                  given.states);
  else
    return TRUE;
  return FALSE;
}

static gboolean read_font(const RfCli *cli, const RfExportOptions *options, RfStyling *styling) {
  if (given.font == NULL)
    return TRUE;
  if (!g_utf8_validate(given.font, -1, NULL) ||
      g_utf8_strlen(given.font, -1) > RF_LIMIT_MARK_CHARS) {
    rf_cli_misuse(cli, "--font takes the name of a family, in UTF-8");
    return FALSE;
  }
  styling->font = *given.font != '\0' ? given.font : NULL;
  if (options->format == RF_FORMAT_TIKZ || options->format == RF_FORMAT_DOT ||
      options->format == RF_FORMAT_HANDOUT)
    rf_cli_message("note: this format brings its own type, so --font does not change it\n");
  else if (styling->font != NULL && !rf_font_is_installed(given.font))
    rf_cli_message("warning: the family “%s” is not installed here, so another stands in\n",
                   given.font);
  return TRUE;
}

gboolean rf_cli_read_styling(const RfCli *cli, const RfExportOptions *options,
                             RfExploration *exploration) {
  char *const *const remarks[] = {given.omitted, given.highlighted, given.names, given.notes};
  RfStyling styling = rf_styling_get(exploration->setup.styling);
  guint64 columns = styling.columns;
  styling.all_traces |= given.traces;
  styling.no_moves |= given.no_moves;
  styling.ignores_view |= given.no_view;
  if (!rf_cli_read_choice(cli, "--colour", given.colour, RF_COLOURING_NAMES, &styling.colouring) ||
      !rf_cli_read_choice(cli, "--terms", given.terms, RF_TERMS_CHOICES, &styling.terms) ||
      !rf_cli_read_count(cli, "--columns", given.columns, 1, RF_LIMIT_COLUMNS, &columns) ||
      !read_font(cli, options, &styling))
    return FALSE;
  if (given.traces && !options->traces) {
    rf_cli_misuse(cli, "give --traces or --no-traces, not both");
    return FALSE;
  }
  styling.columns = (guint)columns;
  exploration->setup.styling = rf_styling_intern(styling);
  for (Remark remark = OMIT; remark <= NOTE; remark++)
    for (gsize i = 0; remarks[remark] != NULL && remarks[remark][i] != NULL; i++)
      if (!read_remark(cli, exploration, remark, remarks[remark][i]))
        return FALSE;
  return read_strip(cli, options, &exploration->setup.styling);
}

void rf_cli_report_view(const RfExploration *exploration) {
  enum { MOST_TOLD = 5 };
  RfState *state = rf_exploration_now(exploration)->state;
  g_autoptr(RfLooks) looks = rf_looks_new(state, exploration->setup.styling);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint p = 0; p < looks->viewing.n_locations && g_hash_table_size(told) < MOST_TOLD; p++) {
    const GError *error = looks->viewing.locations[p].error;
    if (error != NULL && g_hash_table_add(told, error->message))
      rf_cli_message("warning: the view fails in line %u, on %s: %s\n",
                     rf_error_details(error)->place.start.line, state->locations[p].name,
                     error->message);
  }
  if (rf_shows_watches(state->model, exploration->setup.styling))
    rf_state_watch(state, errors);
  for (guint i = 0; i < errors->len; i++) {
    const GError *error = errors->pdata[i];
    rf_cli_message("warning: the view fails in line %u: %s\n",
                   rf_error_details(error)->place.start.line, error->message);
  }
}
