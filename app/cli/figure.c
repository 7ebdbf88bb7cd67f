/* The options of a drawn figure, which `export` and `explore` share. */
#include "app/cli/figure.h"

static struct {
  char *theme;
  char *edges;
  char *width;
  char *min_type;
  gboolean fragment;
} given;

const GOptionEntry RF_FIGURE_OPTIONS[] = {
    {"theme", 0, 0, G_OPTION_ARG_FILENAME, &given.theme,
     "light (the default), dark, contrast, contrast-dark or grey", "NAME"},
    {"edges", 0, 0, G_OPTION_ARG_FILENAME, &given.edges,
     "all (the default), bundled between frames, or auto", "KIND"},
    {"width", 0, 0, G_OPTION_ARG_FILENAME, &given.width,
     "Fit the figure to a column: 8.5cm, 85mm, 3.3in or 240pt", "LENGTH"},
    {"min-type", 0, 0, G_OPTION_ARG_FILENAME, &given.min_type,
     "With --width, the smallest type (7)", "POINTS"},
    {"fragment", 0, 0, G_OPTION_ARG_NONE, &given.fragment, "TikZ: the picture alone, to \\input",
     NULL},
    {NULL}};

static const struct {
  const char *name;
  double points;
} UNITS[] = {
    {"pt", 1}, {"cm", RF_POINTS_A_CENTIMETRE}, {"mm", RF_POINTS_A_CENTIMETRE / 10}, {"in", 72}};

/* In points; NAN unless @text is a number and a unit. A bare number is taken as @bare points. */
static double parse_length(const char *text, double bare) {
  char *end = NULL;
  const double number = g_ascii_strtod(text, &end);
  const char *unit = end + strspn(end, " ");
  for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++)
    if (g_ascii_strcasecmp(unit, UNITS[i].name) == 0)
      return number * UNITS[i].points;
  return *end == '\0' ? number * bare : NAN;
}

static gboolean read_size(const RfCli *cli, RfExportOptions *options) {
  options->width = given.width != NULL ? parse_length(given.width, NAN) : 0;
  options->min_type = given.min_type != NULL ? parse_length(given.min_type, 1) : options->min_type;
  if (given.width != NULL && !(options->width >= RF_LEAST_WIDTH && options->width <= RF_MOST_WIDTH))
    rf_cli_misuse(cli, "--width takes a length from %gpt to %gpt, in cm, mm, in or pt, not “%s”",
                  RF_LEAST_WIDTH, RF_MOST_WIDTH, given.width);
  else if (!(options->min_type >= RF_LEAST_TYPE && options->min_type <= RF_MOST_TYPE))
    rf_cli_misuse(cli, "--min-type takes a number of points from %g to %g, not “%s”", RF_LEAST_TYPE,
                  RF_MOST_TYPE, given.min_type);
  else if (given.min_type != NULL && given.width == NULL)
    rf_cli_misuse(cli, "--min-type is the smallest type at a --width, so give that too");
  else
    return TRUE;
  return FALSE;
}

gboolean rf_cli_read_figure(const RfCli *cli, RfExportOptions *options, guint *edges) {
  options->fragment = given.fragment;
  return rf_cli_read_choice(cli, "--theme", given.theme, RF_THEME_NAMES, &options->theme) &&
         rf_cli_read_choice(cli, "--edges", given.edges, RF_EDGES_NAMES, edges) &&
         read_size(cli, options);
}

void rf_cli_report_size(RfFigureSize size, const RfExportOptions *options, const char *remedies) {
  int n_decimals = 1;
  const double type = rf_type_size_shown(size.least_type, &n_decimals);
  const double scale = rf_png_scale(size.width, size.height, options->scale);
  if (options->format == RF_FORMAT_PNG && scale < options->scale)
    rf_cli_message("note: a PNG is limited to %d megapixels and %d pixels a side, so this one is "
                   "scaled down to %.3g pixels a point\n",
                   RF_LIMIT_PNG_MEGAPIXELS, RF_LIMIT_PNG_SIDE, scale);
  if (options->width > 0 && size.width == 0)
    rf_cli_message("note: this format has no size of its own, so --width does nothing\n");
  else if (rf_export_falls_short(size, options))
    rf_cli_message("warning: at a width of %s the smallest type is %.*f pt, not %g pt\n"
                   "  hint: try %s\n",
                   given.width, n_decimals, type, options->min_type, remedies);
  if (rf_export_is_too_tall(size, options))
    rf_cli_message("note: the figure is %.0f cm tall, which is more than a page holds\n",
                   size.height / RF_POINTS_A_CENTIMETRE);
}
