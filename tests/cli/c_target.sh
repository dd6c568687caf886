#!/bin/sh
# The C file stands alone and draws no warning. Unoptimised, it still has tail calls and depth.
set -eu
cat >deep.ml <<'END'
let rec sum n = if n = 0 then 0. else let x = float n in sum (n - 1) +. x
let rec even n = n = 0 || (Sys.opaque_identity odd) (n - 1)
and odd n = n <> 0 && even (n - 1)
let rec endless n = 1 + endless (n + 1) lxor n
let () =
  Printf.printf "%.0f %b " (sum 1_000_000) (even 20_000_001);
  try print_int (endless 0) with Stack_overflow -> print_endline "overflow"
END
"$FECHO" emit c deep.ml >deep.c
grep -q 'static value Deep_sum_' deep.c
${CC:-cc} -std=c11 -O0 -Wall -Wextra -Werror deep.c -o deep -lm
[ "$(FECHO_STACK=64M ./deep)" = "500000500000 false overflow" ]

# CC and CFLAGS choose the compiler.
cat >compiler <<'END'
#!/bin/sh
echo "$@" >arguments
exec cc "$@"
END
chmod +x compiler
echo 'let () = print_string "hello"; exit 3' >hello.ml
CC=./compiler CFLAGS="-O0 -DCHOSEN" "$FECHO" build --target c hello.ml
grep -q -e -DCHOSEN arguments
[ "$(./hello || echo " $?")" = "hello 3" ]

if CC=no-such-compiler "$FECHO" build --target c hello.ml 2>errors; then exit 1; fi
grep -q no-such-compiler errors
