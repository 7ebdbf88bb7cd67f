document_sources = files(
  'caal.c',
  'deciding.c',
  'dot-graph.c',
  'exploration.c',
  'export.c',
  'handout.c',
  'layouts.c',
  'open.c',
  'property.c',
  'ramify-read.c',
  'ramify-write.c',
  'replay.c',
  'statements.c',
  'styling-json.c',
  'workbench.c',
)

document_library = static_library('ramify-document', document_sources, dependencies: diagram)
document = declare_dependency(link_with: document_library, dependencies: diagram)
