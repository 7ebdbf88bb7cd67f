project(
  'ramify', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

app_id = 'org.ramify.Ramify'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_DEFAULT_SOURCE',
  '-DGETTEXT_PACKAGE="ramify"',
  '-DRF_APP_ID="@0@"'.format(app_id),
  '-DRF_VERSION="@0@"'.format(meson.project_version()),
  '-DRF_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DRF_LIBEXECDIR="@0@"'.format(get_option('prefix') / get_option('libexecdir')),
  cc.get_supported_arguments(
    '-Wshadow', '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wformat-security', '-Wvla',
    '-Wwrite-strings', '-Wfloat-conversion',
    # Callbacks have fixed signatures, and structs rely on zeroed trailing fields.
    '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    # A fused multiply-add would make layouts differ between processors.
    '-ffp-contract=off',
  ),
  language: 'c',
)

root = include_directories('.')
glib = dependency('glib-2.0', version: '>= 2.74')
gio = dependency('gio-2.0')
json_glib = dependency('json-glib-1.0')
libm = cc.find_library('m', required: false)

subdir('core')
subdir('data')
subdir('ui/diagram')
subdir('ui/document')
subdir('ui/widgets')
subdir('app')
subdir('po')
subdir('tests')

install_man('docs/man/ramify.1', 'docs/man/ramify-cli.1')
install_data('README.md', 'LICENSE', install_dir: datadir / 'doc' / 'ramify')
install_subdir('docs', exclude_directories: 'man', install_dir: datadir / 'doc' / 'ramify')
