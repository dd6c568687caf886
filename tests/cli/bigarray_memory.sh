#!/bin/sh
# A view keeps its parent's elements alive, dead arrays are freed, and C shares both ways.
set -eu

cat >views.ml <<'END'
open Bigarray
let row n =
  let grid = Array2.create float64 c_layout 1000 1000 in
  grid.{7, 999} <- float n;
  Array1.change_layout (Array2.slice_left grid 7) fortran_layout
let () =
  let first = row 1 and total = ref 0. in
  for n = 1 to 1000 do total := !total +. (row n).{1000} done;
  Printf.printf "%g %g\n" first.{1000} !total
END
"$FECHO" build views.ml
# shellcheck disable=SC3045 # The shells that run this have it.
[ "$(ulimit -v 2000000 && FECHO_HEAP=64M FECHO_STACK=8M ./views)" = "1 500500" ]

cat >stubs.c <<'END'
#include <caml/bigarray.h>

static int32_t table[2][3] = {{1, 2, 3}, {4, 5, 6}};

value wrap_table(value unit) {
    return caml_ba_alloc_dims(CAML_BA_INT32 | CAML_BA_C_LAYOUT, 2, table, (intnat)2, (intnat)3);
}

value describe(value v) {
    struct caml_ba_array *array = Caml_ba_array_val(v);
    return Val_long(1000 * caml_ba_byte_size(array) + 100 * array->dim[0] + table[1][0]);
}

value shorten(value v) {
    Caml_ba_array_val(v)->dim[0] = 0;
    return Val_unit;
}
END
cat >shared.ml <<'END'
open Bigarray
type row = (int32, int32_elt, c_layout) Array1.t
external wrap_table : unit -> (int32, int32_elt, c_layout) Array2.t = "wrap_table"
external describe : row -> int = "describe"
external shorten : row -> unit = "shorten" [@@noalloc]
let () =
  let row = Array2.slice_left (wrap_table ()) 1 in
  row.{0} <- Int32.add row.{1} row.{2};
  Gc.full_major ();
  print_int (describe row);
  try for _ = 1 to 2 do Printf.printf " %ld" row.{0}; shorten row done
  with Invalid_argument _ -> print_string " gone"
END
"$FECHO" build shared.ml stubs.c
[ "$(./shared)" = "12311 11 gone" ]
