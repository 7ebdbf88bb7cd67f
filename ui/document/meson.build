document_sources = files(
  'caal.c',
  'deciding.c',
  'dot-graph.c',
  'exploration.c',
  'export.c',
  'handout.c',
  'layouts.c',
  'lecture.c',
  'open.c',
  'property.c',
  'ramify-read.c',
  'ramify-write.c',
  'replay.c',
  'slides.c',
  'staging-json.c',
  'statements.c',
  'styling-json.c',
  'submission.c',
  'tasks.c',
  'workbench.c',
)

document_library = static_library('ramify-document', document_sources, dependencies: diagram)
document = declare_dependency(link_with: document_library, dependencies: diagram)
