# GtkSourceView 5.6 reads style schemes from files only, so a build folder gets copies.
foreach name : ['ramify-light.xml', 'ramify-dark.xml']
  configure_file(input: name, output: name, copy: true, install_dir: datadir / 'ramify' / 'styles')
endforeach
