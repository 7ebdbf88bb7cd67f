#!/bin/sh
# Holds the manual to the product: its commands, its links and its table of limits. Prints TAP.
set -u
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$G_TEST_SRCDIR"/data/examples/* "$scratch"
PATH=$G_TEST_BUILDDIR/app:$PATH
cd "$G_TEST_SRCDIR" || exit 1
count=0

# report NAME FINDINGS passes when there are none.
report() {
  count=$((count + 1))
  [ -z "$2" ] || printf '%s\nnot ' "$(printf '%s\n' "$2" | sed 's/^/# /')"
  echo "ok $count /manual/$1"
}

# Blank lines are left out on both sides, since a block cannot end in one.
replay() {
  # shellcheck disable=SC2016
  sed -n '/^```console$/,/^```$/{/^```/!p;}' "$1" | grep . >"$scratch/shown"
  sed -n 's/^\$ //p' "$scratch/shown" | while IFS= read -r command; do
    printf '$ %s\n' "$command"
    (cd "$scratch" && sh -c "$command" 2>&1 </dev/null)
  done | grep . | diff "$scratch/shown" -
}

anchors() {
  sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-'
}

broken_links() {
  for page in README.md docs/*.md; do
    grep -o '\]([a-z.#A-Z][a-z0-9A-Z./#-]*)' "$page" | tr -d ']()' | while IFS='#' read -r file anchor; do
      target=$(dirname "$page")/${file:-$(basename "$page")}
      [ -e "$target" ] && { [ -z "$anchor" ] || anchors "$target" | grep -qx "$anchor"; } ||
        echo "$page: $file#$anchor"
    done
  done
}

unlisted_limits() {
  grep -rhoE 'RF_LIMIT_[A-Z_]+' app core ui | sed 's/RF_LIMIT_//' | sort -u >"$scratch/limits"
  # shellcheck disable=SC2016
  sed -n 's/^| `\([A-Z_]*\)` .*/\1/p' docs/formats.md | sort | diff "$scratch/limits" -
}

# install.sh runs the commands of library.md, which need an installation.
for page in $(grep -l '^```console$' docs/*.md | grep -v library.md); do
  report "$(basename "$page" .md)" "$(replay "$page")"
done
report links "$(broken_links)"
report limits "$(unlisted_limits)"
echo "1..$count"
