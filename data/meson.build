data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'rf_data')

schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
