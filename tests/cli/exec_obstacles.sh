#!/bin/sh
# A link that fecho cannot do says why, and is left to ocamlopt; with --strict it fails.
# shellcheck disable=SC2016 # The scripts that it writes have variables of their own.
set -eu
# shellcheck source=tests/lib/exec.sh
. "$TEST_ROOT/lib/exec.sh"

# falls_back TEXT ARG...: of the arguments of an ocamlopt that makes ./main, which prints 1.
falls_back() {
  cause=$1
  shift
  says "$cause" -- ocamlopt "$@" -o main
  [ "$(grep -c '^fecho:' stderr)" -eq 1 ] || fail "there is more than one message: $(cat stderr)"
  from_ocamlopt main
  prints 1 ./main
  refuses "$cause" "$FECHO" exec --strict -- ocamlopt "$@" -o main
  [ ! -e main ] || fail "--strict leaves an executable"
}

# spoil FILE TEXT: changes the first letter of that text, where it last stands in the file.
spoil() {
  offset=$(grep -a -b -o -F -e "$2" "$1" | tail -n 1 | cut -d: -f1)
  printf '\377' | dd of="$1" bs=1 seek="$offset" conv=notrunc 2>/dev/null
}

echo 'let one = 1' >lib.ml
echo 'let () = print_int Lib.one' >main.ml
ocamlopt -a lib.ml -o lib.cmxa
falls_back 'the module Lib of the library lib (lib.cmxa)' lib.cmxa main.ml
grep -q 'Build and install lib from its sources under `fecho exec`' stderr

ocamlopt -bin-annot -a lib.ml -o lib.cmxa
echo 'let one = 2' >lib.ml
falls_back 'lib.cmt is not of the source' lib.cmxa main.ml
head -c 600 lib.cmt >short && mv short lib.cmt
falls_back 'lib.cmt cannot be read' lib.cmxa main.ml

echo 'let one = 1' >lib.ml
builds -- ocamlopt -c lib.ml
spoil lib.o 'let one'
falls_back 'the record in lib.o cannot be read: it is damaged' lib.cmx main.ml

echo 'let () = if Dynlink.is_native then print_int 1' >plugins.ml
falls_back 'it uses Dynlink' -I +dynlink dynlink.cmxa plugins.ml
echo 'let () = Thread.join (Thread.create print_int 1)' >joins.ml
falls_back 'it uses Thread' -I +threads unix.cmxa threads.cmxa joins.ml
falls_back 'compiled with -unboxed-types' -unboxed-types lib.ml main.ml

# The command's own mistakes get OCaml's message alone, and its status.
refuses 'Lib' "$FECHO" exec -- ocamlopt main.cmx -o main
! grep -q '^fecho:' stderr || fail "fecho adds to OCaml's error: $(cat stderr)"
echo 'let one = "' >wrong.ml
refuses 'File "wrong.ml"' "$FECHO" exec -- ocamlopt -c lib.ml wrong.ml
builds --strict -- ocamlopt lib.cmx main.ml -o main
status=0
"$FECHO" exec -- sh -c 'exit 7' || status=$?
[ $status -eq 7 ]

mkdir newer
for tool in ocamlc ocamlopt; do
  printf '#!/bin/sh\nif [ "$1" = -config ]; then echo "version: 9.1.0"; else exec "%s" "$@"; fi\n' \
    "$(command -v $tool)" >newer/$tool
  chmod +x newer/$tool
done
(PATH=$PWD/newer:$PATH && falls_back 'this is OCaml 9.1.0' lib.ml main.ml)
refuses 'There is no ocamlc on the PATH' env PATH=/nowhere "$FECHO" exec -- make
refuses 'No command was given after --' "$FECHO" exec
refuses 'Cannot read absent' "$FECHO" inspect absent

builds --only 'tool*' -- sh -c 'ocamlopt lib.ml main.ml -o main && ocamlopt lib.cmx main.cmx -o ./tool.exe'
from_ocamlopt main
from_fecho tool.exe

# An unchanged link assembles nothing, and a damaged entry of the cache is not used.
printf '#!/bin/sh\necho "$1" >>"%s/steps"\nexec cc "$@"\n' "$PWD" >counting_cc
chmod +x counting_cc
assemblies() {
  : >steps
  FECHO_CC=$PWD/counting_cc builds --strict -- ocamlopt lib.ml main.ml -o main
  prints "$2" ./main
  [ "$(grep -c -e '^-c' steps)" -eq "$1" ] || fail "not $1 assemblies: $(cat steps)"
}
assemblies 0 1
echo 'let one = 3' >lib.ml
assemblies 1 3
assemblies 0 3
for entry in "$XDG_CACHE_HOME"/fecho/link/*; do spoil "$entry" fecho_program; done
assemblies 1 3

# An interrupt in the middle of a command leaves each object that is done with its record.
printf '#!/bin/sh\ncase $1 in main.ml) kill -TERM 0 ;; esac\ncat "$1"\n' >interrupt
chmod +x interrupt
rm ./*.cm[ix] ./*.o
setsid -w "$FECHO" exec -- ocamlopt -pp ./interrupt -c lib.ml main.ml 2>/dev/null || true
[ ! -e main.cmx ] || fail "the compiler was not interrupted"
builds --strict -- ocamlopt lib.cmx main.ml -o main
