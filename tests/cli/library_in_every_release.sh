#!/bin/sh
# Every unit of the library compiles under each release that has it.
set -eu
for release in 4.13 4.14 5.0 5.1 5.2 5.3; do
  for file in $(find "$TEST_ROOT/../stdlib" -name '*.ml' ! -name stdlib.ml | sort); do
    unit=${file##*/}
    case $release:$unit in
      5.*:stream.ml | 5.*:genlex.ml | 5.*:pervasives.ml | 4.13:*_channel.ml | 4.*:domain.ml) ;;
      4.*:type.ml | 5.0:type.ml | 4.*:dynarray.ml | 5.[01]:dynarray.ml) ;;
      *) echo "${unit%.ml}" ;;
    esac
  done | awk '{ print "include (" toupper(substr($0, 1, 1)) substr($0, 2) " : sig end)" }' >all.ml
  "$FECHO" emit core --ocaml "$release" all.ml >/dev/null
done
