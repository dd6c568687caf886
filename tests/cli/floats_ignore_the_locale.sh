#!/bin/sh
# A stub that calls setlocale, as GTK and readline do, changes no float.
set -eu
# shellcheck source=tests/lib/need.sh
. "$TEST_ROOT/lib/need.sh"
need localedef
cat >comma <<'LOCALE'
LC_NUMERIC
decimal_point ","
thousands_sep ""
grouping -1
END LC_NUMERIC
LOCALE
mkdir locales
localedef -c -i ./comma locales/comma 2>/dev/null || [ -f locales/comma/LC_NUMERIC ] ||
  { echo "needs Debian's locales"; exit 77; }
cat >stub.c <<'C'
#include <caml/mlvalues.h>
#include <locale.h>
value has_comma(value unit) {
    (void)unit;
    setlocale(LC_NUMERIC, "comma");
    return Val_bool(*localeconv()->decimal_point == ',');
}
C
cat >main.ml <<'ML'
external has_comma : unit -> bool = "has_comma"
let () =
  assert (has_comma ());
  Printf.printf "%s %.1f %e %g" (string_of_float 2.5) 0.5 10. (float_of_string "1.5");
  assert (float_of_string_opt "1,5" = None)
ML
"$FECHO" build main.ml stub.c -o main
[ "$(LOCPATH=$PWD/locales ./main)" = "2.5 0.5 1.000000e+01 1.5" ]
