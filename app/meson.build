layout_helper = executable(
  'ramify-layout', 'layout/dot.c', 'layout/layers.c', 'layout/main.c', 'layout/places.c',
  dependencies: [diagram, dependency('libgvc'), dependency('libcgraph')],
  install: true,
  install_dir: get_option('libexecdir'),
)

cli_sources = files(
  'cli/budget.c',
  'cli/check.c',
  'cli/common.c',
  'cli/compare.c',
  'cli/convert.c',
  'cli/explore.c',
  'cli/export.c',
  'cli/figure.c',
  'cli/input.c',
  'cli/main.c',
  'cli/mark.c',
  'cli/monitor.c',
  'cli/properties.c',
  'cli/recognise.c',
  'cli/report.c',
  'cli/run.c',
  'cli/show.c',
  'cli/styling.c',
  'cli/verify.c',
)

cli = executable('ramify-cli', cli_sources, dependencies: [document, thread_order], install: true)

if gui
  window = executable('ramify', 'main.c', dependencies: widgets, install: true)
endif
