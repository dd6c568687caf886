#!/bin/sh
# A WebAssembly module has arguments, streams, files, 63-bit integers, deep recursion and stubs.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need_wasi
need node

cat >main.ml <<'END'
let rec build n = if n = 0 then [] else let rest = build (n - 1) in Sys.opaque_identity (n :: rest)
let rec endless n = 1 + endless (n + 1) lxor n
let () =
  let file = open_out Sys.argv.(1) in
  output_string file (read_line ());
  close_out file;
  Printf.printf "%d %d " max_int (List.length (build 1_000_000));
  (try print_int (endless 0) with Stack_overflow -> print_string "overflow");
  exit 3
END
got=$(echo typed | "$FECHO" run --target wasm main.ml -- "a file" || echo " $?")
[ "$got" = "4611686018427387903 1000000 overflow 3" ]
[ "$(cat "a file")" = typed ]

stubs=$TEST_ROOT/cli/stubs
"$FECHO" run --target wasm "$stubs/main.ml" "$stubs/stubs.c" -- without-raising >output
head -n 8 "$stubs/main.out" | diff - output

if WASI_CFLAGS=--sysroot=nowhere "$FECHO" build --target wasm main.ml 2>errors; then exit 1; fi
grep -q wasi-libc errors
