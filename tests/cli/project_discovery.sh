#!/bin/sh
# Modules are found beside the named files and under -I, in folders of any name.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

folder="l'été \"2\" \$HOME"
mkdir "$folder" lib
echo 'let () = print_int (Shapes.area + Units.scale + List.length)' >"$folder/main.ml"
echo 'let () = print_string "shapes " let hidden = 20 let area = hidden' >"$folder/shapes.ml"
echo 'val area : int' >"$folder/shapes.mli"
echo 'let length = List.length [1; 2]' >"$folder/list.ml"
echo 'let () = print_string "unused "' >"$folder/unused.ml"
echo 'let scale = 100' >lib/Units.ml

prints 'shapes 122' "$FECHO" run -Ilib "$folder/main.ml"
prints 'unused shapes 122' "$FECHO" run "$folder/unused.ml" "$folder/main.ml" -I lib
refuses 'Unbound module Units' "$FECHO" check "$folder/main.ml"
echo 'let x = Shapes.hidden' >"$folder/peek.ml"
refuses 'Shapes.hidden' "$FECHO" check "$folder/peek.ml"
cp "$folder/unused.ml" lib
refuses 'define the module Unused' "$FECHO" check "$folder/unused.ml" lib/unused.ml

# A module runs where its implementation is named, not its interface.
echo 'let () = print_string "a"' >a.ml
echo 'let () = print_string "b"' >b.ml
: >b.mli
prints ab "$FECHO" run b.mli a.ml b.ml

printf '#!/usr/bin/env -S fecho run\nlet () = print_string "script"' >script
prints script "$FECHO" run script
