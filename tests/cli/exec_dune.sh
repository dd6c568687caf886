#!/bin/sh
# A dune project with wrapped and virtual libraries, a ppx, a C stub and an installed library.
set -eu
# shellcheck source=tests/lib/exec.sh
. "$TEST_ROOT/lib/exec.sh"
need dune ocamlfind
ocamlfind query ppxlib re >/dev/null 2>&1 || need libppxlib-ocaml-dev

mkdir ppx shapes clock fixed bin
printf '(lang dune 2.0)\n(package (name demo))\n' >dune-project
echo '(library (name answer) (kind ppx_rewriter) (libraries ppxlib))' >ppx/dune
cat >ppx/answer.ml <<'END'
open Ppxlib
let expand ~loc ~path:_ = Ast_builder.Default.eint ~loc 42
let extension = Extension.declare "answer" Extension.Context.expression Ast_pattern.(pstr nil) expand
let () = Driver.register_transformation "answer" ~extensions:[ extension ]
END
cat >shapes/dune <<'END'
(library (name shapes) (public_name demo.shapes) (modules_without_implementation kinds)
 (private_modules hidden) (foreign_stubs (language c) (names pair)))
END
echo 'type t = Square of int | Dot' >shapes/kinds.mli
echo 'let square n = n * n' >shapes/hidden.ml
echo 'val area : Kinds.t -> int val pair : string -> string * int' >shapes/list.mli
cat >shapes/list.ml <<'END'
let area = function Kinds.Square n -> Hidden.square n | Dot -> 0
external pair : string -> string * int = "pair_with_length"
END
echo 'let () = print_endline "never linked"' >shapes/unused.ml
cat >shapes/pair.c <<'END'
#include <caml/alloc.h>
#include <caml/memory.h>
value pair_with_length(value text) {
    CAMLparam1(text);
    CAMLlocal1(pair);
    pair = caml_alloc_tuple(2);
    Store_field(pair, 0, text);
    Store_field(pair, 1, Val_long(caml_string_length(text)));
    CAMLreturn(pair);
}
END
echo '(library (name clock) (virtual_modules clock))' >clock/dune
echo 'val now : unit -> int' >clock/clock.mli
echo '(library (name fixed) (implements clock))' >fixed/dune
echo 'let now () = 12' >fixed/clock.ml
echo '(executable (name main) (public_name demo) (libraries shapes fixed re) (preprocess (pps answer)))' >bin/dune
cat >bin/main.ml <<'END'
let total = ref 0
let () = for i = 1 to 200_000 do
    let text, length = Shapes.List.pair (string_of_int i) in
    total := !total + length - String.length text done
let words = Re.split (Re.compile (Re.char ' ')) "a b c"
let () = Printf.printf "%d %d %d %d %d " [%answer] (Shapes.List.area (Square 3)) (Clock.now ()) (List.length words) !total
let () = try assert (words = []) with Assert_failure (file, line, column) -> Printf.printf "%s:%d:%d" file line column
END
main=_build/default/bin/main.exe
wanted='42 9 12 3 0 bin/main.ml:7:13'

builds --strict --only 'bin/*' -- dune build -j 2 @install
from_fecho $main
grep -q 'Shapes__List .*Re .*Dune__exe__Main$' label || fail "the units are: $(cat label)"
prints "$wanted" $main

# Going back and forth never leaves the other's executable.
dune build $main
from_ocamlopt $main
prints "$wanted" $main
export DUNE_CACHE=enabled DUNE_CACHE_TRANSPORT=direct
for _ in fills_the_cache comes_from_it; do
  rm -r _build
  builds --strict --only 'bin/*' -- dune build --sandbox copy @install
  from_fecho $main
  prints "$wanted" $main
done

# An installed library keeps its records, and needs neither its sources nor its typed trees.
builds --strict --only 'bin/*' -- dune install --prefix "$PWD/prefix" --libdir "$PWD/prefix/lib"
from_fecho prefix/bin/demo
find prefix -name '*.ml*' -o -name '*.cmt*' | while read -r file; do rm "$file"; done
echo 'let () = print_int (Shapes.List.area (Square 5))' >user.ml
OCAMLPATH=$PWD/prefix/lib builds --strict -- ocamlfind ocamlopt -package demo.shapes -linkpkg user.ml -o user
prints 25 ./user
