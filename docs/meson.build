doc_folder = datadir / 'doc' / 'ramify'
install_subdir('.', exclude_directories: 'man', exclude_files: 'meson.build', install_dir: doc_folder / 'docs')
install_man('man/ramify-cli.1')
if gui
  install_man('man/ramify.1')
endif

# The manual's hand-outs are made by the program, so it must be able to run here.
handouts = []
if meson.can_run_host_binaries() and get_option('b_sanitize') == 'none'
  foreach name : ['inheritance', 'philosophers', 'server', 'division']
    handouts += custom_target(
      input: '..' / 'data' / 'examples' / name + '.vccts',
      output: name + '.html',
      command: [cli, 'export', '@INPUT@', '--edges', 'auto', '-o', '@OUTPUT@'],
      depends: layout_helper,
      install: true,
      install_dir: doc_folder / 'docs',
    )
  endforeach
endif
