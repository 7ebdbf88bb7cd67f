session_sources = files(
  'arranging.c',
  'loading.c',
  'pointing.c',
  'selecting.c',
  'selection.c',
  'session.c',
  'stepping.c',
)

session_library = static_library('ramify-session', session_sources, dependencies: document)
session = declare_dependency(link_with: session_library, dependencies: document)
