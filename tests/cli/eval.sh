#!/bin/sh
# Both big-step semantics agree with the compiler, show their derivations, and refuse the rest.
set -eu

expected=$TEST_ROOT/run/eval/functional_core
for option in '' --subst; do
  status=0
  "$FECHO" eval $option "$expected.ml" >out 2>errors || status=$?
  [ $status -eq 2 ]
  diff "$expected.out" out
  diff "$expected.err" errors
done

echo 'let () = print_int (let x = 2 in (fun y -> x * y) 3)' >product.ml
[ "$("$FECHO" eval --trace product.ml 2>derivation)" = 6 ]
diff - derivation <<'END'
. . . x = 2 |- fun y -> x * y  =>  <fun y -> x * y | x = 2>  [fun]
. . . . y = 3 |- y  =>  3  [var]
. . . . x = 2 |- x  =>  2  [var]
. . . y = 3, x = 2 |- x * y  =>  6  [prim]
. . x = 2 |- (fun y -> x * y) 3  =>  6  [app]
. |- let x = 2 in (fun y -> x * y) 3  =>  6  [let]
|- print_int (let x = 2 in (fun y -> x * y) 3)  =>  ()  [prim]
END
[ "$("$FECHO" eval --subst --trace product.ml 2>derivation)" = 6 ]
diff - derivation <<'END'
. . . fun y -> 2 * y  =>  fun y -> 2 * y  [fun]
. . . 2 * 3  =>  6  [prim]
. . (fun y -> 2 * y) 3  =>  6  [app]
. let x = 2 in (fun y -> x * y) 3  =>  6  [let]
print_int (let x = 2 in (fun y -> x * y) 3)  =>  ()  [prim]
END

# Nothing runs before the refusal.
refuses() {
  printf 'let () = print_string "ran"\n%s\n' "$1" >refused.ml
  status=0
  "$FECHO" eval refused.ml >out 2>errors || status=$?
  [ $status -eq 2 ]
  [ ! -s out ]
  grep -q '^File "refused.ml", line 2' errors
  grep -q "$2.* is outside the functional core" errors
}
refuses 'let r = ref 0' ref
refuses 'let () = for _ = 1 to 2 do () done' 'for. loop'
refuses 'let a = [| 1 |]' array
refuses 'module M = struct end' module
refuses 'let rec ones = 1 :: ones' 'let rec'
refuses 'let n = Hashtbl.hash 1' Hashtbl.hash
refuses 'let x : string = Obj.magic 1' Obj.magic
refuses 'let () = Printf.printf "%a" (fun _ () -> ()) ()' conversion
