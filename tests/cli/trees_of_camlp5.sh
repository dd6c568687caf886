#!/bin/sh
# A preprocessor may put a constructor's only argument in a tuple, or make a match with no cases,
# as Camlp5 does.
set -eu
# shellcheck source=tests/lib/exec.sh
. "$TEST_ROOT/lib/exec.sh"

cat >write.ml <<'END'
open Ast_helper
let name text = Location.mknoloc (Longident.Lident text)
let attrs = [ Attr.mk (Location.mknoloc "ocaml.explicit_arity") (PStr []) ]
let some = Exp.construct ~attrs (name "Some") (Some (Exp.tuple [ Exp.constant (Const.int 7) ]))
let pattern = Pat.construct ~attrs (name "Some") (Some ([], Pat.tuple [ Pat.var (Location.mknoloc "n") ]))
let body = Exp.apply (Exp.ident (name "print_int")) [ (Nolabel, Exp.ident (name "n")) ]
let caught = Exp.try_ (Exp.match_ some []) [ Exp.case (Pat.any ()) (Exp.match_ some [ Exp.case pattern body ]) ]
let () = Pparse.write_ast Structure "tree.ml" [ Str.eval caught ]
END
ocamlc -I +compiler-libs ocamlcommon.cma write.ml -o write
./write
prints 7 "$FECHO" run -w -a tree.ml
