#!/bin/sh
# Mistakes on the command line are named, and a program gets its own arguments, input and status.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

cat >echo.ml <<'END'
let () =
  print_string (String.concat "|" (read_line () :: List.tl (Array.to_list Sys.argv)));
  exit (if Array.length Sys.argv = 1 then 7 else 0)
END
echo line >input
prints 'line|a b|--help|-O0' "$FECHO" run echo.ml -O0 -- 'a b' --help -O0 <input
status=0
"$FECHO" run echo.ml <input >/dev/null || status=$?
[ $status -eq 7 ] || fail "the status is $status"

"$FECHO" --version | grep -q '^fecho [0-9]'
"$FECHO" build --help | grep -q '^Usage'
refuses 'No command' "$FECHO"
refuses 'fecho run echo.ml' "$FECHO" echo.ml
refuses 'Unknown option --fast' "$FECHO" run --fast echo.ml
refuses '-o needs a value' "$FECHO" build echo.ml -o
refuses '-o does not apply' "$FECHO" check echo.ml -o x
refuses 'No .ml or .mli file' "$FECHO" build
refuses 'Cannot read absent.ml' "$FECHO" run absent.ml
refuses 'Did you mean echo.ml?' "$FECHO" run echo
refuses 'is a folder' "$FECHO" run /
refuses 'no such folder' "$FECHO" check -I absent echo.ml
refuses 'no target called vax' "$FECHO" build --target=vax echo.ml
refuses 'no stage called tokens' "$FECHO" emit tokens echo.ml
refuses 'that can be run' "$FECHO" run --stage ast echo.ml
refuses 'no pass called absent' "$FECHO" build --skip absent echo.ml
refuses 'not a list of warnings' "$FECHO" check -w 8 echo.ml
refuses 'Cannot run cc' env PATH=/absent CC= "$FECHO" build echo.ml
[ ! -e /dev/full ] || refuses 'Cannot write' sh -c "'$FECHO' emit ast echo.ml >/dev/full"
