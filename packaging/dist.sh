#!/bin/sh
# Packs the sources as BUILD/fecho-VERSION.tar.gz. Run it from the top of the tree.
#   dist.sh BUILD VERSION
set -eu
archive=$1/fecho-$2.tar
# shellcheck source=packaging/epoch.sh
. packaging/epoch.sh

sources() {
  if [ -e .git ]; then
    git ls-files -z
  else
    find . -path "./$1" -prune -o -path ./build -prune -o -type f -printf '%P\0' | LC_ALL=C sort -z
  fi
}

mkdir -p "$1"
sources "$1" | tar --create --file "$archive" --null --files-from - --transform "s|^|fecho-$2/|" \
  --owner=0 --group=0 --numeric-owner --mode=u=rwX,go=rX --mtime="@$SOURCE_DATE_EPOCH"
gzip -9 -n -f "$archive"
echo "$archive.gz"
