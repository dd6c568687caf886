#!/bin/sh
# Objects across the phrases of the toplevel, from C, through Marshal, and outside `eval`.
set -eu

"$FECHO" repl >out <<'END'
class c x = object val mutable n = x method next = n <- n + 1; n end;;
let o = new c 1;;
let f o = o#later;;
class d = object inherit c 10 as super method! next = 2 * super#next method later = "hi" end;;
f (new d), (new d)#next, o#next;;
END
diff - out <<'END'
class c : int -> object val mutable n : int method next : int end
val o : c = <obj>
val f : < later : 'a; .. > -> 'a = <fun>
class d :
  object val mutable n : int method later : string method next : int end
- : string * int * int = ("hi", 22, 2)
END

cat >send.c <<'END'
#include <caml/callback.h>
value send_add(value object, value n) {
    if (caml_get_public_method(object, caml_hash_variant("hidden"))) return Val_int(-1);
    return caml_callback2(caml_get_public_method(object, caml_hash_variant("add")), object, n);
}
END
cat >send.ml <<'END'
external send_add : < .. > -> int -> int = "send_add"
let adder k = object method private hidden = 0 method add n = n + k method other = () end
let () = print_int (send_add (adder 40) 2)
END
"$FECHO" build send.ml send.c -o send
[ "$(./send)" = 42 ]

cat >copied.ml <<'END'
class a n = object method get : int = n end
class b n = object method get = -n end
let all = [ new a 1; new b 2 ]
let copies : a list = Marshal.(from_string (to_string all [ Closures ]) 0)
let () = List.iter2 (fun x y -> Printf.printf "%d %b " y#get (x = y)) all copies
END
"$FECHO" build copied.ml -o copied
[ "$(./copied)" = "1 false -2 false " ]

if "$FECHO" eval copied.ml 2>errors; then exit 1; fi
grep -q 'line 1' errors
grep -q 'A class is outside' errors
