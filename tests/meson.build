test_env = environment({
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
})
programs = [cli, layout_helper]

support = declare_dependency(
  link_with: static_library('support', 'support/support.c', 'support/random-model.c', 'support/plain-space.c', 'support/runaway.c',
                            'support/growing.c', 'support/asking.c', 'support/legibility.c', 'support/scenes.c',
                            dependencies: document),
  dependencies: [session, thread_order],
)

# The suite `heavy` runs other programs, which the sanitizers have nothing to say about. Those that
# find most faults soonest come first.
foreach name, suite : {
  'core/syntax': 'core',
  'core/properties': 'core',
  'core/derivations': 'core',
  'core/games': 'core',
  'core/graph-edit': 'core',
  'core/automata': 'core',
  'core/semantics': 'core',
  'diagram/engine': 'diagram',
  'diagram/framing': 'diagram',
  'cli/transcripts': 'cli',
  'diagram/references': 'diagram',
  'cli/loading': 'cli',
  'cli/analyses': 'cli',
  'cli/teaching': 'cli',
  'cli/exercises': 'cli',
  'cli/commands': 'cli',
  'cli/exchange': 'cli',
  'core/networks': 'core',
  'core/systems': 'core',
  'core/ccs': 'core',
  'core/dialects': 'core',
  'cli/edges': 'cli',
  'diagram/exploration': 'diagram',
  'diagram/figures': 'diagram',
  'diagram/views': 'diagram',
  'diagram/layout': 'diagram',
  'diagram/handouts': 'diagram',
  'diagram/lectures': 'diagram',
  'core/values': 'core',
  'core/equivalences': 'core',
  'core/spaces': 'core',
  'core/spectrum': 'core',
  'core/formulas': 'core',
  'diagram/maps': 'diagram',
  'diagram/fonts': 'diagram',
  'diagram/compound': 'diagram',
  'session/intents': 'session',
  'cli/robustness': 'heavy',
  'cli/exports': 'heavy',
}
  program = executable(name.replace('/', '-'), name + '.c', dependencies: support)
  test(name, program, suite: suite, env: test_env, depends: programs, protocol: 'tap', timeout: 600)
endforeach

# Only build-aux/fuzz links it, but the linter reads it in every build.
executable('fuzz-readers', 'fuzz/readers.c', dependencies: document, link_args: '-fsanitize=fuzzer', build_by_default: false)

foreach name : ['explore', 'compare', 'systems', 'ccs', 'limits', 'pictures', 'handouts']
  program = executable('bench-' + name, 'bench' / name + '.c', 'bench/measure.c', dependencies: support)
  benchmark(name, program, env: test_env, depends: programs, timeout: 1200)
endforeach

test('core/library',
     executable('core-library', 'core/library.c', include_directories: root, link_with: public_library, dependencies: glib),
     suite: 'core', env: test_env, protocol: 'tap', timeout: 600)

test('manual', find_program('manual.sh'), suite: 'heavy', env: test_env, depends: programs, protocol: 'tap', timeout: 600)

if gui
  programs += [window, schemas, styles, catalogues]
  with_display = find_program('../build-aux/with-display')
  driver = declare_dependency(
    link_with: static_library('driver', 'window/driver.c', dependencies: [support, widget_dependencies]),
    dependencies: [support, widgets],
  )

  foreach name : ['stepping', 'frames', 'editing', 'states', 'comparing', 'importing', 'networks', 'teaching', 'calm', 'faults', 'locale', 'monkey']
    program = executable('window-' + name, 'window' / name + '.c', dependencies: driver)
    # Each has a display of its own, and spends most of its time waiting for frames.
    test('window/' + name, with_display, args: program, suite: 'window', env: test_env, depends: programs,
         protocol: 'tap', timeout: 600)
  endforeach

  foreach name : ['window', 'memory']
    program = executable('bench-' + name, 'bench' / name + '.c', dependencies: driver)
    benchmark(name, with_display, args: program, env: test_env, depends: programs, timeout: 600)
  endforeach

  install_folders = []
  foreach name : ['bindir', 'libdir', 'libexecdir', 'includedir', 'datadir', 'localedir', 'mandir']
    install_folders += get_option('prefix') / get_option(name)
  endforeach
  test('install', find_program('install.sh'), args: install_folders, suite: 'heavy', env: test_env,
       depends: [programs, public_library, desktop_files, handouts], protocol: 'tap', timeout: 600)
endif
