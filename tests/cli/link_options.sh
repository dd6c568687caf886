#!/bin/sh
# -l, -L, -I and shared libraries work as they do with cc, before or after the files.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

mkdir lib include
echo 'int twice(int x) { return 2 * x; }' >twice.c
echo 'int twice(int);' >include/twice.h
cc -c -fPIC twice.c
ar rcs lib/libtwice.a twice.o
cc -shared twice.o -o lib/libshared.so.1.2
cat >stub.c <<'END'
#include <caml/mlvalues.h>
#include "twice.h"
value ml_twice(value x) { return Val_int(twice(Int_val(x))); }
END
echo 'external twice : int -> int = "ml_twice" let () = print_int (twice 21)' >t.ml

prints 42 "$FECHO" run -I include -L lib -ltwice t.ml stub.c
prints 42 "$FECHO" run -O0 --target c t.ml -l twice stub.c -Iinclude -Llib
prints 42 "$FECHO" run -I include t.ml stub.c lib/libshared.so.1.2
refuses 'Cannot read lib/absent.so' "$FECHO" build t.ml lib/absent.so
refuses 'The mips target cannot link -ltwice' "$FECHO" build --target mips t.ml -ltwice
refuses 'Unknown option -output-obj' "$FECHO" build t.ml -output-obj
refuses 'Unknown option -linkall' "$FECHO" build t.ml -linkall
