#!/bin/sh
# For tests to source: checks on what a command does. Each leaves `stdout` and `stderr` behind.

fail() {
  echo "$*"
  exit 1
}

# prints TEXT COMMAND...: the command succeeds, and that is all that it prints.
prints() {
  wanted=$1
  shift
  "$@" >stdout 2>stderr || fail "$* failed: $(cat stderr)"
  [ "$(cat stdout)" = "$wanted" ] || fail "$* printed $(cat stdout), not $wanted"
}

# refuses TEXT COMMAND...: the command exits with 2, and its message holds that text.
refuses() {
  wanted=$1
  shift
  status=0
  "$@" >stdout 2>stderr || status=$?
  [ $status -eq 2 ] || fail "$* exited with $status, not 2: $(cat stderr)"
  grep -a -q -F -e "$wanted" stderr || fail "$* does not say $wanted: $(cat stderr)"
}

is_empty() { [ -z "$(ls -A "$1")" ] || fail "$1 holds $(ls -A "$1")"; }
