# GtkSourceView 5.6 reads style schemes from files only, so a build folder gets copies.
styles = []
foreach name : ['ramify-light.xml', 'ramify-dark.xml']
  styles += import('fs').copyfile(name, install: true, install_dir: datadir / 'ramify' / 'styles')
endforeach
