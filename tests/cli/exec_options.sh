#!/bin/sh
# The options of ocamlopt that bear on what is linked, or on what a source means.
# shellcheck disable=SC2016 # The scripts that it writes have variables of their own.
set -eu
# shellcheck source=tests/lib/exec.sh
. "$TEST_ROOT/lib/exec.sh"

# same_as_stock COMMANDS: they make ./main, which under fecho does what it does without.
same_as_stock() {
  sh -ec "$1" >stdout 2>&1 || fail "$1: $(cat stdout)"
  ./main >wanted 2>&1 || true
  find . -name '*.cm*' -o -name '*.[oa]' -o -name main | while read -r file; do rm "$file"; done
  builds --strict -- sh -ec "$1"
  from_fecho main
  ./main >got 2>&1 || true
  [ -s wanted ] || fail "$1 prints nothing"
  cmp -s wanted got || fail "$1 prints $(cat got), not $(cat wanted)"
}

for name in first second third; do echo "let () = print_string \"$name \" let n = 1" >$name.ml; done
echo 'let () = print_int Third.n' >user.ml
same_as_stock 'ocamlopt -a second.ml first.ml third.ml -o lib.cmxa; ocamlopt lib.cmxa user.ml -o main'
same_as_stock 'ocamlopt -a second.ml first.ml third.ml -o lib.cmxa; ocamlopt -linkall lib.cmxa user.ml -o main'
same_as_stock 'ocamlopt -a -linkall first.ml -o lib.cmxa; ocamlopt lib.cmxa third.ml user.ml -o main'

# Two packs have members of one name, and one member has only an interface.
mkdir left right
for side in left right; do
  echo "type t = Made_$side" >$side/kind.mli
  echo "exception Stop let name = \"$side\" ^ __MODULE__" >$side/list.ml
  echo "let run Kind.Made_$side = print_string List.name; raise List.Stop" >$side/top.ml
done
echo 'module Top : sig type t val run : t -> unit val it : t end' >right.mli
echo 'type t = Kind.t let it = Kind.Made_right' >>right/top.ml
cat >packs.ml <<'END'
let () = try Left.Top.run Made_left with e -> print_string (Printexc.to_string e)
let () = print_int (List.length [ 1 ]); Right.Top.(run it)
END
same_as_stock '
  (cd left; ocamlopt -for-pack Left -c kind.mli list.ml top.ml)
  (cd right; ocamlopt -for-pack Right -c kind.mli list.ml top.ml)
  ocamlopt -I left -pack left/kind.cmi left/list.cmx left/top.cmx -o left.cmx
  ocamlopt -c right.mli
  ocamlopt -I right -pack right/kind.cmi right/list.cmx right/top.cmx -o right.cmx
  ocamlopt left.cmx right.cmx packs.ml -o main'

# A unit hides a module of the library only from those that have it in their include path.
mkdir other
echo 'let length _ = 99' >other/string.ml
echo 'let n = String.length ""' >hidden.ml
echo 'let () = print_int (Hidden.n + String.length "")' >shown.ml
same_as_stock 'ocamlopt -c other/string.ml; ocamlopt -I other -c hidden.ml; ocamlopt -c shown.ml
  ocamlopt other/string.cmx hidden.cmx shown.cmx -o main'

# Each unit has its own flags.
echo 'let () = assert (n = 2); let rec f _ = f in ignore (f 1 2)' >flags.ml
echo 'let () = assert (First.n = 2)' >plain.ml
same_as_stock 'ocamlopt -c first.ml plain.ml; ocamlopt -c -w -a -open First -noassert -rectypes flags.ml
  ocamlopt first.cmx flags.cmx plain.cmx -o main'

# A preprocessor runs once for each source.
printf '#!/bin/sh\necho run >>runs\nsed s/WORD/word/g "$1"\n' >pp
printf '#!/bin/sh\nLC_ALL=C sed s/word/tree/g "$1" >"$2"\n' >ppx
chmod +x pp ppx
echo 'val WORD : string' >words.mli
echo 'let WORD = "WORD" let () = print_string WORD' >words.ml
same_as_stock 'rm -f runs; ocamlopt -pp ./pp -ppx ./ppx words.mli words.ml -o main'
[ "$(cat got)" = tree ] || fail "the preprocessed program prints $(cat got)"
[ "$(wc -l <runs)" -eq 2 ] || fail "the preprocessor ran $(wc -l <runs) times"

mkdir 'c libs'
echo 'long twice(long n) { return 2 * n - 1; }' >twice.c
echo 'long thrice(long n) { return FACTOR * (n - 1) + 1; }' >thrice.c
cat >calls.ml <<'END'
external twice : int -> int = "twice" external thrice : int -> int = "thrice"
let () = print_int (twice (thrice 7))
END
printf '%s\n' calls.ml -cclib -ltwice -ccopt "-L'c libs'" -ccopt -DFACTOR=3 thrice.c -o main >arguments
same_as_stock 'cc -c twice.c; ar rcs "c libs/libtwice.a" twice.o; ocamlopt -args arguments'

# Stubs that were compiled against OCaml's own headers keep their values through collections.
cat >stubs.c <<'END'
#define CAML_INTERNALS
#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/fail.h>
#include <caml/io.h>
#include <caml/memory.h>
value descriptor(value channel) { return Val_int(Channel(channel)->fd); }
value around(value f, value text) {
    CAMLparam2(f, text);
    CAMLlocal2(inner, pair);
    if (caml_string_length(text) == 0) caml_failwith("empty");
    inner = caml_callback(f, Val_unit);
    pair = caml_alloc_tuple(2);
    Store_field(pair, 0, text);
    Store_field(pair, 1, inner);
    CAMLreturn(pair);
}
END
cat >stubbed.ml <<'END'
external around : (unit -> string) -> string -> string * string = "around"
external descriptor : out_channel -> int = "descriptor"
let () = print_int (descriptor stderr)
let a, b = around (fun () -> Gc.full_major (); String.make 2 'b') (String.make 2 'a')
let () = print_string (a ^ b); ignore (around (fun () -> "") "")
END
same_as_stock 'ocamlopt stubs.c stubbed.ml -o main'

# A library that was built without fecho is taken from its typed trees.
echo 'module Stdlib = struct end let sum = List.fold_left ( + ) 0 let secret = 1' >sums.ml
echo 'val sum : int list -> int' >sums.mli
echo 'let secret = 2 open Sums let () = print_int (sum [ secret; 3 ])' >summed.ml
ocamlopt -bin-annot -a sums.mli sums.ml -o sums.cmxa
for removed in nothing sums.ml sums.mli; do
  rm -f $removed
  builds --strict -- ocamlopt sums.cmxa summed.ml -o main
  prints 5 ./main
done
