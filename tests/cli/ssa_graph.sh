#!/bin/sh
# `emit ssa --dot` gives a graph that Graphviz draws, whatever the program's strings hold.
set -eu
cat >graph.ml <<'END'
let greet n = try if n > 0 then print_string "\"hi\" \\ &amp;" with Exit -> ()
let () = greet 1
END
"$FECHO" emit ssa --dot -O0 graph.ml >graph.dot
for text in 'label="greet"' 'label=" then"' 'label=" raises"'; do grep -q -F "$text" graph.dot; done

command -v dot >/dev/null || { echo "needs dot"; exit 77; }
dot -Tsvg graph.dot >graph.svg
grep -q -F '&amp;amp;' graph.svg
