#!/bin/sh
# The check of the source's layers passes a tree that keeps them, and names each way to break them.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"
need python3 nm

make_tree() {
  rm -rf tree
  mkdir -p tree/tools tree/src/low tree/src/high tree/obj/src/low tree/obj/src/high
  printf '[library]\nlow:\n[program]\nhigh: low\n' >tree/tools/layers.txt
  echo 'typedef struct { int n; } Thing; int low(void);' | sed 's/; int/;\nint/' >tree/src/low/low.h
  echo 'int high(void);' >tree/src/high/high.h
  echo 'int low(void) { return 1; }' >tree/src/low/low.c
  printf '#include "low/low.h"\nint high(void) { return low(); }\n' >tree/src/high/high.c
}

check() {
  for unit in low/low.c high/high.c; do cc -c -Itree/src "tree/src/$unit" -o "tree/obj/src/$unit.o"; done
  "$TEST_ROOT/../tools/layers.py" --root tree --objects tree/obj
}

# breaks FILE LINE MESSAGE: with that line added, the check fails and says so.
breaks() {
  make_tree
  mkdir -p "tree/${1%/*}"
  echo "$2" >>"tree/$1"
  if check >found; then fail "nothing is wrong with $2 in $1"; fi
  grep -q -F -e "$3" found || fail "$2 in $1 gives: $(cat found)"
}

make_tree
prints "" check
breaks src/low/low.c '#include "high/high.h"' 'src/low/low.c:2: src/low may not include src/high/high.h'
breaks src/low/low.c 'int high(void); int up(void) { return high(); }' 'src/low may not use high'
breaks tools/layers.txt 'other: later' 'src/other uses later, which is not above it'
breaks src/new/new.c 'int fresh;' 'src/new: has no row'
breaks src/high/high.h 'typedef enum { ONE } Thing;' 'the type Thing means two things'
breaks src/low/low.c 'int counter;' 'no global state, such as counter'
breaks src/low/low.c 'void exit(int); void leave(void) { exit(2); }' 'may not use exit'
