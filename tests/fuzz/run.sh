#!/bin/sh
# Runs a fuzzer that `make fuzz` has built, from the top of the tree.
#   run.sh BUILD front_end|pipeline|marshal|ocaml_files CPU_SECONDS
# It stops at a crash. What it finds is left in BUILD/fuzz/found; the corpus serves the next run.
set -eu
build=$1 target=$2 budget=$3
folder=$build/fuzz
corpus=$folder/corpus/$target
MAX_BYTES=3000
ROUND_SECONDS=900 # Interned names are never freed, so each process is short-lived.
HANG_SECONDS=20

export FECHO_FUZZ_HOME="$build/lib/fecho" FECHO_HEAP=64M ASAN_OPTIONS=detect_leaks=0

seed_sources() {
  find "$@" -name '*.ml' -size "-${MAX_BYTES}c" | while IFS= read -r file; do
    cp "$file" "$corpus/$(echo "$file" | tr / _)"
  done
  grep -o 'X([A-Z_]*, "[^"]*"' src/syntax/lex/token.h | sed 's/[^"]*//' >"$folder/dictionary"
  options="-entropic=0 -mutate_depth=2 -len_control=0 -dict=$folder/dictionary"
}

seed_front_end() { seed_sources tests examples; }

# Only well-typed programs get past the front end.
seed_pipeline() { seed_sources tests/run; }

seed_marshal() {
  "$build/bin/fecho" build tests/fuzz/marshal_seeds.ml -o "$folder/marshal_seeds"
  "$folder/marshal_seeds" "$corpus"
  options=
}

# All that OCaml writes of some small programs, with fecho's records.
seed_ocaml_files() {
  MAX_BYTES=40000
  fecho=$(realpath "$build/bin/fecho")
  cp tests/run/objects/[a-e]*.ml tests/run/full/[a-l]*.ml "$corpus"
  (
    cd "$corpus"
    echo 'type t = private A of int module type S = sig class c : object end end' >shown.mli
    for source in *.mli *.ml; do
      "$fecho" exec -- ocamlopt -c -w -a -bin-annot -ppx "sh -c 'cp \$0 \$1; cp \$0 $source.tree'" "$source"
    done
    ocamlopt -a "${source%.ml}.cmx" -o library.cmxa
    find . -name '*.ml' -o -size "+${MAX_BYTES}c" | while IFS= read -r file; do rm "$file"; done
  )
  options=
}

# Sets `spent` to the CPU seconds of this shell's children. In a pipe, `times` would see none.
count_time() {
  times >"$folder/$target.times"
  spent=$(awk -F '[ms ]+' 'NR == 2 { print int(60 * ($1 + $3) + $2 + $4 + 0.5) }' \
    "$folder/$target.times")
}

# fuzz CPU_SECONDS ARGUMENT...
fuzz() (
  # shellcheck disable=SC3045 # Every sh has -t.
  ulimit -t "$1"
  shift
  exec "$folder/$target" -artifact_prefix="$folder/found/$target-" "$@"
) >>"$folder/$target.log" 2>&1

mkdir -p "$corpus" "$folder/found"
: >"$folder/$target.log"
"seed_$target"
count_time
start=$spent
while left=$((start + budget - spent)) && [ "$left" -gt 0 ]; do
  # shellcheck disable=SC2086 # The options are words.
  fuzz $((left < ROUND_SECONDS ? left : ROUND_SECONDS)) -max_len=$MAX_BYTES \
    -timeout=$((5 * HANG_SECONDS)) $options "$corpus" 2>/dev/null || true
  count_time
  # It would only be found again.
  [ -z "$(find "$folder/found" -name "$target-crash-*")" ] || break
done

# libFuzzer's timeouts are by the wall clock, so on a busy machine they prove nothing.
for input in "$folder/found/$target"-timeout-* "$folder/found/$target"-slow-*; do
  if [ -f "$input" ] && fuzz $HANG_SECONDS "$input"; then rm "$input"; fi
done
found=$(find "$folder/found" -name "$target-*" | wc -l)
echo "$target: $((spent - start)) CPU seconds, $found inputs in $folder/found"
[ "$found" -eq 0 ]
