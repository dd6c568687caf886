#!/bin/sh
# On a 32-bit x86 host, through C, files may be large and floats are rounded to doubles.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need i686-linux-gnu-gcc qemu-i386
cat >small.ml <<'END'
let opaque = Sys.opaque_identity
let () =
  let out = open_out_bin "sparse" in
  output_string out "abcd"; seek_out out 0x1_0000_0001; output_char out 'X'; close_out out;
  let back = open_in_bin "sparse" in
  Printf.printf "%s %x %b %b" (really_input_string back 4) (in_channel_length back)
    (Sys.file_exists "sparse") (opaque 0.1 +. opaque 0.2 = 0.30000000000000004)
END
CC=i686-linux-gnu-gcc CFLAGS=-static "$FECHO" build --target c small.ml
[ "$(qemu-i386 ./small)" = "abcd 100000002 true true" ]
