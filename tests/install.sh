#!/bin/sh
# Installs a finished build into a scratch folder, and uses what is there. Prints TAP.
# Its arguments are the absolute bindir, libdir, libexecdir, includedir, datadir, localedir and mandir.
set -u
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
bin=$stage$1 lib=$stage$2 libexec=$stage$3 include=$stage$4 data=$stage$5 locale=$stage$6 man=$stage$7
id=org.ramify.Ramify
page=$G_TEST_SRCDIR/docs/library.md
count=0

# check FUNCTION [TOOL] runs FUNCTION as a test, which any failing command ends.
check() {
  count=$((count + 1))
  if [ $# -gt 1 ] && ! command -v "$2" >/dev/null && [ -z "${RAMIFY_TEST_EVERYTHING+set}" ]; then
    echo "ok $count /install/$1 # SKIP $2 is not installed"
    return
  fi
  (set -ex; cd "$stage"; "$1") >"$stage/log" 2>&1
  # As the condition of the `if`, the subshell would ignore `set -e`.
  # shellcheck disable=SC2181
  if [ $? -eq 0 ]; then
    echo "ok $count /install/$1"
  else
    sed 's/^/# /' "$stage/log"
    echo "not ok $count /install/$1"
  fi
}

everything_is_installed() {
  meson install -C "$G_TEST_BUILDDIR" --no-rebuild --quiet --destdir "$stage"
  ls "$bin/ramify" "$lib/libramify.so.0" "$data/icons/hicolor/scalable/apps/$id.svg" \
    "$data/glib-2.0/schemas/$id.gschema.xml" "$locale/fr/LC_MESSAGES/ramify.mo" \
    "$man/man1/ramify.1" "$data/doc/ramify/docs/tutorial.md" "$data/ramify/styles/ramify-dark.xml" \
    "$data/doc/ramify/docs/philosophers.html"
  diff -r "$G_TEST_SRCDIR/data/examples" "$data/ramify/examples"
}

the_command_line_exports() {
  ls "$libexec/ramify-layout"
  "$bin/ramify-cli" export "$data/ramify/examples/inheritance.vccts" -o figure.svg 2>messages
  diff /dev/null messages
  grep -q '<svg' figure.svg
}

# Through a link. The window is still open when its time is up.
a_moved_installation_finds_its_files() {
  mkdir moved
  cp -R "$stage/$(echo "${bin#"$stage"/}" | cut -d / -f 1)" moved
  ln -s "$stage/moved${bin#"$stage"}/ramify" link
  status=0
  G_DEBUG=fatal-warnings HOME=$stage "$G_TEST_SRCDIR/build-aux/with-display" \
    timeout 3 ./link "$data/ramify/examples/inheritance.vccts" || status=$?
  test $status -eq 124
}

the_documented_program_runs() {
  # shellcheck disable=SC2016
  sed -n '/^```c$/,/^```$/{/^```/!p;}' "$page" >fire.c
  # shellcheck disable=SC2016
  sed -n '/^```console$/,/^```$/{/^[`$]/!p;}' "$page" >expected
  sed -i "s|=/|=$stage/|" "$lib/pkgconfig/ramify.pc"
  # shellcheck disable=SC2046
  cc -Wall -Wextra -Werror fire.c -o fire \
    $(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --cflags --libs ramify)
  LD_LIBRARY_PATH=$lib ./fire "$data/ramify/examples/inheritance.vccts" >printed
  diff expected printed
}

the_library_exports_its_header_alone() {
  grep -o 'ramify_[a-z_]*(' "$include/ramify.h" | tr -d '(' | sort -u >declared
  nm -D --defined-only "$lib/libramify.so" | cut -d ' ' -f 3 | sort >exported
  diff declared exported
}

the_manual_page_has_every_command_and_option() {
  sed 's/\\-/-/g' "$man/man1/ramify-cli.1" >text
  for command in $("$bin/ramify-cli" --help | sed -n 's/^  \([a-z]*\) .*/\1/p'); do
    grep -q "^\.BI $command " text
    for option in $("$bin/ramify-cli" "$command" --help | grep -o -e '--[a-z-]*'); do
      grep -qw -e "$option" text
    done
  done
}

the_desktop_file_is_valid() {
  desktop-file-validate "$data/applications/$id.desktop"
}

# Ramify has no home page. Later validators ask for one, and that finding alone is excused.
the_appstream_data_is_valid() {
  appstreamcli validate --no-net --no-color "$data/metainfo/$id.metainfo.xml" >report && return
  cat report
  test "$(grep '^[EW]: ' report | sed 's/.*: //')" = url-homepage-missing
}

files_get_their_mime_types() {
  update-mime-database "$data/mime"
  grep -qx 'text/x-vccts:\*\.vccts' "$data/mime/globs"
  grep -qx 'application/x-ramify+json:\*\.ramify' "$data/mime/globs"
}

check everything_is_installed
check the_command_line_exports
check a_moved_installation_finds_its_files
check the_documented_program_runs
check the_library_exports_its_header_alone
check the_manual_page_has_every_command_and_option
check the_desktop_file_is_valid desktop-file-validate
check the_appstream_data_is_valid appstreamcli
check files_get_their_mime_types update-mime-database
echo "1..$count"
