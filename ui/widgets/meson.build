widget_sources = files(
  'application.c',
  'canvas/canvas-build.c',
  'canvas/canvas.c',
  'canvas/player.c',
  'canvas/stage-input.c',
  'canvas/stage.c',
  'common.c',
  'editor/completion.c',
  'editor/editor.c',
  'editor/search-bar.c',
  'export/deliver.c',
  'export/export-dialog.c',
  'file-chooser.c',
  'gallery/examples.c',
  'gallery/gallery.c',
  'job.c',
  'model/document-files.c',
  'model/document.c',
  'model/drafts.c',
  'model/order.c',
  'model/progress.c',
  'model/selection.c',
  'model/simulator.c',
  'panels/barb-list.c',
  'panels/explanation.c',
  'panels/inspector.c',
  'panels/legend-bar.c',
  'panels/lineage-view.c',
  'panels/move-list.c',
  'panels/panel.c',
  'panels/process-chooser.c',
  'panels/progress-bar.c',
  'panels/timeline.c',
  'panels/transport.c',
  'panels/wording.c',
  'space/space-view.c',
  'space/survey.c',
  'window/run-view.c',
  'window/window-actions.c',
  'window/window-files.c',
  'window/window-keys.c',
  'window/window-stepping.c',
  'window/window.c',
)

widget_resources = gnome.compile_resources('widget-resources', 'widgets.gresource.xml', c_name: 'rf_widgets')

widget_dependencies = [
  diagram,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
  dependency('gtksourceview-5', version: '>= 5.6'),
]
widget_library = static_library(
  'ramify-widgets', widget_sources, widget_resources, data_resources,
  dependencies: widget_dependencies,
  # Newer GTKs deprecate calls that have no replacement in 4.8.
  c_args: '-Wno-deprecated-declarations',
)
# Nothing refers to the resources by name, so the whole library must be linked.
widgets = declare_dependency(link_whole: widget_library, dependencies: widget_dependencies)
