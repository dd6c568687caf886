#!/bin/sh
# Str needs no flag, its archive may be named, and a program's own Str comes first.
set -eu
echo 'let () = print_string (Str.quote "a.b")' >main.ml
[ "$("$FECHO" run main.ml)" = 'a\.b' ]
"$FECHO" build -I +str str.cmxa dynlink.cmxa main.ml -o main
[ "$(./main)" = 'a\.b' ]
echo 'let quote text = "own " ^ text' >str.ml
[ "$("$FECHO" run main.ml)" = 'own a.b' ]
