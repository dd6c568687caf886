#!/bin/sh
# Fuzzes the front end, starting from the tests. `make fuzz` builds the target and runs this.
#   run.sh BUILD SECONDS
# Inputs that crash or hang are left in BUILD/fuzz/found, and the corpus is kept for the next run.
set -eu
folder=$1/fuzz
MAX_BYTES=3000

mkdir -p "$folder/corpus" "$folder/found"
find tests examples -name '*.ml' -size "-${MAX_BYTES}c" | while IFS= read -r file; do
  cp "$file" "$folder/corpus/$(echo "$file" | tr / _)"
done
grep -o 'X([A-Z_]*, "[^"]*")' src/syntax/lex/token.h | sed 's/.*\(".*"\))/\1/' >"$folder/dictionary"

# Interned names are never freed, so the work is shared among short-lived processes.
FECHO_FUZZ_LIBRARY=$1/lib/fecho/stdlib ASAN_OPTIONS=detect_leaks=0 "$folder/front_end" \
  -fork=1 -entropic=0 -mutate_depth=2 -len_control=0 -ignore_crashes=1 -max_total_time="$2" -max_len=$MAX_BYTES -timeout=20 \
  -dict="$folder/dictionary" -artifact_prefix="$folder/found/" "$folder/corpus" || true
found=$(find "$folder/found" -type f ! -name 'slow-*' | wc -l)
echo "$found inputs in $folder/found"
[ "$found" -eq 0 ]
