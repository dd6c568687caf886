#!/bin/sh
# Copies a build under a prefix, or removes it from there. Run it from the top of the tree.
#   install.sh BUILD PREFIX
#   install.sh --remove PREFIX
set -eu
build=$1
prefix=$2
umask 022

MANUAL=share/man/man1/fecho.1
COMPLETION=share/bash-completion/completions/fecho
DOCS=share/doc/fecho

for path in bin/fecho lib/fecho $MANUAL $COMPLETION $DOCS; do rm -rf "${prefix:?}/$path"; done
[ "$build" != --remove ] || exit 0

mkdir -p "$prefix/bin" "$prefix/lib" "$prefix/${MANUAL%/*}" "$prefix/${COMPLETION%/*}" "$prefix/$DOCS"
cp "$build/bin/fecho" "$prefix/bin/fecho"
cp -R "$build/lib/fecho" "$prefix/lib/fecho"
cp packaging/fecho.1 "$prefix/$MANUAL"
cp packaging/fecho.bash "$prefix/$COMPLETION"
cp -R LICENSE docs examples "$prefix/$DOCS"
find . -maxdepth 1 -name '*.md' -exec cp {} "$prefix/$DOCS" \;
for path in bin/fecho lib/fecho $MANUAL $COMPLETION $DOCS; do chmod -R u=rwX,go=rX "$prefix/$path"; done
