#!/bin/sh
# OCaml reads the containers that fecho marshals.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need ocaml
stored=$TEST_ROOT/stored

"$FECHO" run "$stored/containers.ml" -- write own.bin
ocaml "$stored/containers.ml" read own.bin | diff "$stored/containers.out" -
