/* For the commands that draw. */
#pragma once

#include "app/cli/cli.h"
#include "ui/document/export.h"

/* Leaves @edges alone unless it is given. Prints a misuse if it returns FALSE. */
gboolean rf_cli_read_figure(const RfCli *cli, RfExportOptions *options, guint *edges);
/* Says so if the type has come out too small. A zeroed @size is that of a file with none. */
void rf_cli_report_size(RfFigureSize size, const RfExportOptions *options, const char *remedies);
