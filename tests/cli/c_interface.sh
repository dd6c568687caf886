#!/bin/sh
# Custom blocks, roots, channels, signals and Unix's helpers behave as under ocamlopt, whose output
# interface.out is. A `main` in C can start and end the OCaml code.
set -eu
stubs=$TEST_ROOT/cli/stubs

"$FECHO" build "$stubs/interface.ml" "$stubs/interface.c" -o default
CFLAGS="-O0 -Wall -Wextra -Werror" "$FECHO" build --target c "$stubs/interface.ml" "$stubs/interface.c" -o through_c
for program in default through_c; do
  ./$program | diff "$stubs/interface.out" -
  FECHO_GC_STRESS=7 ./$program | diff "$stubs/interface.out" -
done

cat >library.ml <<'END'
let () = print_string "started "; at_exit (fun () -> print_string " ended")
let () = Callback.register "count" (fun n -> print_int (List.length (List.init n Fun.id)))
END
cat >host.c <<'END'
#include <caml/callback.h>
#include <caml/version.h>
int main(int argc, char **argv) {
    caml_startup(argv);
    callback(*caml_named_value("count"), Val_int(argc * OCAML_VERSION));
    caml_shutdown();
    return 0;
}
END
for target in "" "--target c"; do
  # shellcheck disable=SC2086
  CFLAGS=-O0 "$FECHO" build --ocaml 4.14 $target library.ml host.c -o host
  [ "$(./host)" = "started 41402 ended" ]
done
