/* For the commands that draw. */
#pragma once

#include "app/cli/cli.h"
#include "ui/document/export.h"

/* Leaves @edges alone unless it is given. Prints a misuse if it returns FALSE. */
gboolean rf_cli_read_figure(const RfCli *cli, RfExportOptions *options, guint *edges);
/* Says so if the type has come out too small. A zeroed @size is that of a file with none. */
void rf_cli_report_size(RfFigureSize size, const RfExportOptions *options, const char *remedies);

/* Adds what the options say to the styling of @exploration, whose run must have been taken. */
gboolean rf_cli_read_styling(const RfCli *cli, const RfExportOptions *options,
                             RfExploration *exploration);
/* Warns of errors in the view of the current state. */
void rf_cli_report_view(const RfExploration *exploration);
