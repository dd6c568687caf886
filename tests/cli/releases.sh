#!/bin/sh
# --ocaml selects from the library by attribute. Without it, what was added changes no program.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

# An installation whose library has two more units.
mkdir -p home/bin
cp "$FECHO" home/bin/fecho
cp -R "$(dirname "$FECHO")/../lib" home/lib
copy=$PWD/home/bin/fecho
library=home/lib/fecho/stdlib
cat >$library/shelf.mli <<'END'
type colour = Red | Green [@fecho.since "5.0"] [@fecho.withheld]
type box = Box [@@fecho.since "5.3"] [@@fecho.added]
val old : string [@@fecho.before "5.0"] [@@fecho.kept]
val changed : int [@@fecho.before "5.1"]
val changed : string [@@fecho.since "5.1"]
val later : string [@@fecho.since "4.14"]
val added : box -> string [@@fecho.since "5.3"] [@@fecho.added]
module Inner : sig val x : string end [@@fecho.since "5.3"] [@@fecho.added]
module type S = sig val later : string val added : box -> string [@@fecho.since "5.3"] [@@fecho.added] end
END
cat >$library/shelf.ml <<'END'
type colour = Red | Green [@fecho.since "5.0"] [@fecho.withheld]
type box = Box
let old = "old"
let changed = 1 [@@fecho.before "5.1"]
let changed = "one" [@@fecho.since "5.1"]
let later = "later"
let added Box = "added"
module Inner = struct let x = "inner" end
module type S = sig val later : string val added : box -> string [@@fecho.since "5.3"] [@@fecho.added] end
END
echo '[@@@fecho.since "5.2"] let x = "attic"' >$library/attic.ml

run() {
  echo "$1" >main.ml
  shift
  "$copy" run --machine "$@" main.ml
}

is_silent() { [ ! -s stderr ] || fail "a warning was given: $(cat stderr)"; }

prints 1 run 'print_int Shelf.changed' --ocaml 5.0
prints one run 'print_string Shelf.changed' --ocaml 5.1.1
prints oneoldlateradded run 'Shelf.(print_string (changed ^ old ^ later ^ added Box))'
refuses 'Shelf.later came with OCaml 4.14' run 'Shelf.later' --ocaml 4.13
refuses 'Shelf.old was removed in OCaml 5.0' run 'Shelf.old' --ocaml 5.0
refuses 'Unbound constructor Shelf.Green' run 'Shelf.Green'
prints '' run 'Shelf.Green' --ocaml 5.0
refuses 'Attic came with OCaml 5.2' run 'Attic.x' --ocaml 5.1
prints attic run 'print_string Attic.x'
refuses 'does not know the release 4.1' run '()' --ocaml 4.1

for how in open include; do
  program="type box = int let added _ = \"mine\" $how Shelf let () = print_string (added (Obj.magic 0 : box))"
  prints mine run "$program"
  is_silent
  prints mine run "$program" --ocaml 5.2
  [ $how = include ] || prints added run "$program" --ocaml 5.3

  program="let later = \"mine\" $how Shelf let () = print_string later"
  prints later run "$program"
  grep -q 'Warning 103' stderr || fail "$how does not warn of a later name"
  prints mine run "$program" --ocaml 4.13
  prints later run "$program" --ocaml 4.14
  is_silent
done
prints mine run 'module M = struct let added = "mine" include Shelf end;; print_string M.added'
prints mine run 'let added = "mine" module M = struct include Shelf end open M;; print_string added'
prints inner run 'open Shelf;; print_string Inner.x'
echo 'let x = "mine"' >inner.ml
prints mine run 'open Shelf;; print_string Inner.x'

program='module M : Shelf.S = struct let later = "" end'
prints '' run "$program"
refuses 'added is required' run "$program" --ocaml 5.3
prints '' run 'module M : module type of Shelf = struct
  type colour = Red let old = "" let changed = "" let later = "" module type S = Shelf.S end'
