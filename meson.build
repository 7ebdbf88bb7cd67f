project(
  'ramify', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

app_id = 'org.ramify.Ramify'
cc = meson.get_compiler('c')
gui = get_option('gui')
datadir = get_option('datadir')

add_project_arguments(
  '-D_DEFAULT_SOURCE',
  '-DGETTEXT_PACKAGE="ramify"',
  '-DRF_APP_ID="@0@"'.format(app_id),
  '-DRF_VERSION="@0@"'.format(meson.project_version()),
  '-DRF_BINDIR="@0@"'.format(get_option('prefix') / get_option('bindir')),
  '-DRF_DATADIR="@0@"'.format(get_option('prefix') / datadir),
  '-DRF_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DRF_LIBEXECDIR="@0@"'.format(get_option('prefix') / get_option('libexecdir')),
  # Newer releases deprecate calls that have no replacement in the oldest that Ramify builds with.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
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

gnome = import('gnome')

subdir('core')
subdir('data/handout')
subdir('ui/diagram')
subdir('ui/document')
subdir('ui/session')
if gui
  i18n = import('i18n')
  subdir('data')
  subdir('ui/widgets')
  subdir('po')
endif
subdir('tests/support')
subdir('app')
subdir('docs')
subdir('tests')

install_subdir('data/examples', install_dir: datadir / 'ramify')
install_subdir('data/lectures', install_dir: datadir / 'ramify')
install_data('README.md', 'LICENSE', install_dir: doc_folder)
