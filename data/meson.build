data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'rf_data')

# The window reads a compiled copy of its own, as no cache is made for a staged installation.
schemas = custom_target(
  input: app_id + '.gschema.xml',
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir', '@OUTDIR@', '@CURRENT_SOURCE_DIR@'],
  install: true,
  install_dir: datadir / 'ramify',
)
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
install_data(app_id + '.svg', install_dir: datadir / 'icons' / 'hicolor' / 'scalable' / 'apps')

subdir('styles')

desktop_files = []
foreach ending, place : {
  '.desktop': 'applications',
  '.metainfo.xml': 'metainfo',
  '.mime.xml': 'mime/packages',
}
  desktop_files += i18n.merge_file(
    input: app_id + ending + '.in',
    output: app_id + ending,
    type: ending == '.desktop' ? 'desktop' : 'xml',
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: datadir / place,
  )
endforeach

# A cache whose tool is missing is one that this system does not use.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)

# A program in the build folder finds the manual beside its other data.
custom_target(
  output: 'docs',
  command: ['ln', '-sfn', meson.project_source_root() / 'docs', '@OUTPUT@'],
  build_by_default: true,
)
