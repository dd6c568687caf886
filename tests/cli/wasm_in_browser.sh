#!/bin/sh
# The example page runs its module in Chromium.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need_wasi
need chromium

cp "$TEST_ROOT"/../examples/browser/* .
"$FECHO" build --target wasm queens.ml
HOME=$PWD chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
  --disable-component-update --host-resolver-rules="MAP * ~NOTFOUND" \
  --allow-file-access-from-files --virtual-time-budget=60000 \
  --dump-dom "file://$PWD/index.html" >page 2>/dev/null
grep -q '92 solutions' page
