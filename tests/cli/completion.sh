#!/bin/sh
# Bash completes commands, options, their values and source files.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need bash

cat >try.bash <<'END'
. "$TEST_ROOT/../packaging/fecho.bash"
COMP_WORDS=("$FECHO" "$@")
COMP_CWORD=$#
_fecho
echo "${COMPREPLY[*]}"
END
touch 'my main.ml' my.txt
prints build bash try.bash bu
prints --unsafe bash try.bash run --un
prints wasm bash try.bash build --target w
prints types bash try.bash emit ty
prints 'my main.ml' bash try.bash run my
prints my.txt bash try.bash run main.ml -- my.
