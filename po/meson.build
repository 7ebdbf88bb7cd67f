catalogues = i18n.gettext('ramify', preset: 'glib', args: ['--add-location=file', '--package-name=Ramify'])[0]
