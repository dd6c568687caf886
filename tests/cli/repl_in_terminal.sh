#!/bin/sh
# In a terminal the toplevel prompts, and Ctrl-C stops a loop or drops a half-typed phrase.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need tmux

terminal() { tmux -f /dev/null -S socket "$@"; }
terminal new-session -d -x 80 -y 40 "$FECHO" repl
trap 'terminal kill-server' EXIT

# Waits until as many lines as $2, or one, match $1.
await() {
  tries=0
  until [ "$(terminal capture-pane -p | grep -c "$1")" -ge "${2:-1}" ]; do
    tries=$((tries + 1))
    [ $tries -lt 300 ] || { terminal capture-pane -p; exit 1; }
    sleep 0.1
  done
}

# To tmux a final semicolon ends the command, so a space follows.
enter() { terminal send-keys "$1 " Enter; }

await '^#'
enter 'let x = 6;;'
await '^val x : int = 6'
enter 'print_endline "looping"; while true do () done;;'
await '^looping'
terminal send-keys C-c
await 'Interrupted'
await '^#$'
terminal send-keys 'let dropped ='
await '^# let dropped'
terminal send-keys C-c
await 'Interrupted' 2
await '^#$'
enter 'x * 7;;'
await '^- : int = 42'
