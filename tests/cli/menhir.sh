#!/bin/sh
# Parsers from Menhir's code back ends compile. The default one leans on GADTs and on `as`.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need menhir ocamlc

cat >calc.mly <<'END'
%token <int> INT
%token PLUS TIMES LP RP EOF COMMA
%left PLUS
%left TIMES
%start <int list> main
%%
main: l = separated_list(COMMA, e) EOF { l }
e: i = INT { i } | LP x = e RP { x } | a = e PLUS b = e { a + b } | a = e TIMES b = e { a * b }
END
cat >main.ml <<'END'
let tokens = Queue.of_seq (List.to_seq Calc.[ INT 2; PLUS; INT 3; TIMES; LP; INT 4; RP; COMMA; INT 1; EOF ])
let () = Calc.main (fun _ -> Queue.pop tokens) (Lexing.from_string "") |> List.iter (Printf.printf "%d;")
END
for back_end in --code --code-ancient; do
  menhir --infer $back_end calc.mly
  prints '14;1;' "$FECHO" run main.ml
done
