#!/bin/sh
# make with ocamlfind, ocamlbuild, and `fecho env`.
set -eu
# shellcheck source=tests/lib/exec.sh
. "$TEST_ROOT/lib/exec.sh"
need make ocamlfind ocamlbuild

mkdir "by make" by_ocamlbuild
for folder in by*; do
  echo 'let word = Str.global_replace (Str.regexp "a") "o" "ward"' >"$folder/words.ml"
  echo 'let () = print_string Words.word' >"$folder/main.ml"
done

cd "by make"
cat >Makefile <<'END'
main: words.cmx main.cmx
	ocamlfind ocamlopt -package str -linkpkg $^ -o $@
main.cmx: words.cmx
%.cmx: %.ml
	ocamlfind ocamlopt -package str -c $<
clean:
	rm -f main *.cm* *.o
END
# make goes by dates, so what a plain build left is pointed out, and never mixed in.
make -s
says 'main is still the one that ocamlopt made' -- make -s
rm main main.cmx
says 'no source for the module Words' -- make -s
from_ocamlopt main
make -s clean
builds -- make -s
from_fecho main
prints word ./main
builds -- make -s
rm main
make -s
from_ocamlopt main
prints word ./main

make -s clean
(eval "$("$FECHO" env -O0)" && eval "$("$FECHO" env --strict -O0)" && make -s)
from_fecho main
grep -q '^options: -O0' label

cd ../by_ocamlbuild
builds --strict -- ocamlbuild -quiet -no-links -lib str main.native
from_fecho _build/main.native
prints word _build/main.native
rm stdout stderr label
ocamlbuild -quiet -no-links -lib str main.native
from_ocamlopt _build/main.native
