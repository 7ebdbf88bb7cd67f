/* The two graphs, or the two transition systems, as something to export. */
#include "core/base/error.h"
#include "ui/widgets/compare/parts.h"

static RfScene *preview_board(gpointer board, const RfExportOptions *options,
                              GCancellable *cancellable, GError **error) {
  return rf_export_scale(
      rf_scene_board(board, board, 1, &(RfView){.theme = options->theme}, RF_NONE), options);
}

static RfScene *preview_pair(gpointer pair, const RfExportOptions *options,
                             GCancellable *cancellable, GError **error) {
  return rf_export_scale(
      rf_scene_map_pair(pair, &(RfView){.theme = options->theme}, RF_NONE, RF_NONE), options);
}

/* Takes @drawn. */
static GBytes *write_scene(RfScene *drawn, const RfExportOptions *options, GError **error) {
  g_autoptr(RfScene) scene = drawn;
  if (options->format >= RF_FORMAT_DOT)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("a comparison cannot be written in this format")));
  return rf_export_scene(scene, options, NULL, error);
}

static GBytes *write_board(gpointer board, const RfExportOptions *options,
                           GCancellable *cancellable, GError **error) {
  return write_scene(preview_board(board, options, cancellable, error), options, error);
}

static GBytes *write_pair(gpointer pair, const RfExportOptions *options, GCancellable *cancellable,
                          GError **error) {
  return write_scene(preview_pair(pair, options, cancellable, error), options, error);
}

RfExportable rf_exportable_for_board(RfBoard *board) {
  return (RfExportable){board, (GBoxedCopyFunc)rf_board_ref, (GDestroyNotify)rf_board_unref,
                        preview_board, write_board};
}

RfExportable rf_exportable_for_map_pair(RfMapPair *pair) {
  return (RfExportable){pair, (GBoxedCopyFunc)rf_map_pair_ref, (GDestroyNotify)rf_map_pair_unref,
                        preview_pair, write_pair};
}
