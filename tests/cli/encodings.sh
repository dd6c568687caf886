#!/bin/sh
# A file means the same in each encoding and line ending that editors offer.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need iconv

cat >clean <<'END'
(* Un été. *)
let café = "two
lines, é, 🐫"
let () = print_string café; print_int __LINE__
END
expected='two
lines, é, 🐫4'

for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
  for mark in '' '\0357\0273\0277'; do
    for ending in '\n' '\r\n' '\r'; do
      { printf %b "$mark" && awk -v ORS="$ending" 1 clean; } | iconv -f UTF-8 -t $encoding >saved.ml
      prints "$expected" "$FECHO" run --machine saved.ml
    done
  done
done

# Latin-1 strings keep their bytes.
printf 'let caf\351 = "\351" let () = print_int (Char.code caf\303\251.[0])' >latin1.ml
prints 233 "$FECHO" run --machine latin1.ml

printf '\377\376l\000e\000t' >cut.ml
refuses 'not valid UTF-16' "$FECHO" check cut.ml
printf '\177ELF\002\001\001\000' >binary.ml
refuses 'Illegal character' "$FECHO" check binary.ml
