#!/bin/sh
# On a terminal, the compiler's progress line never comes while the program is running.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need tmux

screen() { tmux -S socket capture-pane -p -t "$1" | grep .; }
trap 'tmux -S socket kill-server' EXIT
echo 'let () = print_endline "Waiting"; print_int (read_int ())' >asks.ml
echo 'let rec spin () = spin () let () = print_endline "Waiting"; spin ()' >spins.ml
tmux -S socket new-session -d -s machine "timeout 60 '$FECHO' run --machine asks.ml"
tmux -S socket new-session -d -s eval "timeout 60 '$FECHO' eval spins.ml"
for session in machine eval; do
  for _ in $(seq 200); do ! screen $session | grep -q Waiting || break; sleep 0.1; done
done
# The line would come after a second.
sleep 1.5
for session in machine eval; do [ "$(screen $session)" = Waiting ]; done
