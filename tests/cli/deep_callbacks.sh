#!/bin/sh
# Callbacks nest 20,000 deep on the usual 8 MB stack, and raise Stack_overflow when it runs out.
set -eu
cat >stub.c <<'END'
#include <caml/callback.h>
value call(value f, value x) { return caml_callback(f, x); }
value sum(value a, value b, value c, value d, value e, value f, value g, value h) {
    return Val_long(Long_val(a) + Long_val(b) + Long_val(c) + Long_val(d) + Long_val(e) +
                    Long_val(f) + Long_val(g) + Long_val(h));
}
END
cat >nest.ml <<'END'
external call : (int -> int) -> int -> int = "call"
external sum : int -> int -> int -> int -> int -> int -> int -> int -> int = "" "sum"
let rec depth n = if n = 0 then 0 else sum 0 0 0 0 0 0 1 (call depth (n - 1))
let () = try print_int (depth (-1)) with Stack_overflow -> print_string "overflow "
let () = print_int (depth 20_000)
END
"$FECHO" build nest.ml stub.c -o default
CFLAGS=-O2 "$FECHO" build --target c nest.ml stub.c -o through_c
for program in default through_c; do
  [ "$(sh -c "ulimit -s 8192; exec ./$program")" = "overflow 20000" ]
done
