#!/bin/sh
# A huge function is cut into parts, across which its loop and its handler still work.
set -eu
{
  echo 'let huge cell ='
  echo '  let round = ref 0 in'
  echo '  try while true do incr round;'
  awk 'BEGIN { for (i = 1; i <= 1000; i++) print "cell.(0) <- (cell.(0) * 3 + " i ") land 0xffff;" }'
  echo '    cell.(!round) <- cell.(0)'
  echo '  done; 0 with Invalid_argument _ -> !round * 100000 + cell.(2)'
  echo 'let () = print_int (huge (Sys.opaque_identity [| 1; 0; 0 |]))'
} >huge.ml
expected=$(awk 'BEGIN { x = 1; for (n = 0; n < 2000; n++) x = (x * 3 + n % 1000 + 1) % 65536; print 300000 + x }')

[ "$(CFLAGS=-O0 "$FECHO" run --target c huge.ml)" = "$expected" ]
"$FECHO" emit c huge.ml |
  awk '/^static.*{$/ { start = NR } /^}/ && start && NR - start > 2500 { exit 1 } /^}/ { start = 0 }'
