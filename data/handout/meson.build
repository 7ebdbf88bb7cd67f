handout_resources = gnome.compile_resources('handout-resources', 'handout.gresource.xml', c_name: 'rf_handout')
