module Runtime = CamlinternalRuntime

external ( +: ) : int32 -> int32 -> int32 = "%int32_add"
external ( -: ) : int32 -> int32 -> int32 = "%int32_sub"
external ( *: ) : int32 -> int32 -> int32 = "%int32_mul"
external ( << ) : int32 -> int -> int32 = "%int32_lsl"
external ( >> ) : int32 -> int -> int32 = "%int32_lsr"
external of_float : float -> int32 = "caml_int32_of_float"
external to_float : int32 -> float = "caml_int32_to_float"
external swap : int32 -> int32 = "%bswap_int32"
external get32 : bytes -> int -> int32 = "%caml_bytes_get32"
external set32 : bytes -> int -> int32 -> unit = "%caml_bytes_set32"

(* With the top bit of the low half inverted, [compare] orders these. *)
type t = { high : int32; biased : int32 }

let[@inline] make high low = { high; biased = Int32.logxor low 0x80000000l }
let[@inline] low x = Int32.logxor x.biased 0x80000000l
let zero = { high = 0l; biased = 0x80000000l }

(* {1 Conversions} *)

let int64_of_int32 n = make (Int32.shift_right n 31) n
let int64_to_int32 x = low x
let int64_of_int n = int64_of_int32 (Int32.of_int n)
let int64_to_int x = Int32.to_int (low x)
let int64_of_nativeint n = int64_of_int32 (Nativeint.to_int32 n)
let int64_to_nativeint x = Nativeint.of_int32 (low x)

let caml_int64_bits_of_float x =
  make (Runtime.float_high x) (Runtime.float_low x)

let caml_int64_float_of_bits x = Runtime.float_of_halves x.high (low x)

(* {1 Bits} *)

let int64_and x y =
  make (Int32.logand x.high y.high) (Int32.logand (low x) (low y))

let int64_or x y =
  make (Int32.logor x.high y.high) (Int32.logor (low x) (low y))

let int64_xor x y =
  make (Int32.logxor x.high y.high) (Int32.logxor (low x) (low y))

let int64_lsl x n =
  if n = 0 then x
  else if n >= 32 then make (low x << n - 32) 0l
  else make ((x.high << n) +: (low x >> 32 - n)) (low x << n)

let[@inline] shifted_low x n = (low x >> n) +: (x.high << 32 - n)

let int64_lsr x n =
  if n = 0 then x
  else if n >= 32 then make 0l (x.high >> n - 32)
  else make (x.high >> n) (shifted_low x n)

let int64_asr x n =
  if n = 0 then x
  else if n >= 32 then int64_of_int32 (Int32.shift_right x.high (n - 32))
  else make (Int32.shift_right x.high n) (shifted_low x n)

let bswap_int64 x = make (swap (low x)) (swap x.high)

(* {1 Arithmetic} *)

let caml_int64_compare x y =
  if x.high = y.high then compare x.biased y.biased else compare x.high y.high

let int64_add x y =
  let biased = x.biased +: low y in
  { high = x.high +: y.high +: if biased < x.biased then 1l else 0l; biased }

let int64_sub x y =
  let borrow = if x.biased < y.biased then 1l else 0l in
  { high = x.high -: y.high -: borrow; biased = x.biased -: low y }

let int64_neg x = int64_sub zero x

(* The low halves are multiplied in pieces of 16 bits, which cannot wrap. *)
let int64_mul x y =
  let a = low x and b = low y in
  let a0 = Int32.logand a 0xffffl and a1 = a >> 16 in
  let b0 = Int32.logand b 0xffffl and b1 = b >> 16 in
  let first = (a1 *: b0) +: (a0 *: b0 >> 16) in
  let second = (a0 *: b1) +: Int32.logand first 0xffffl in
  let carry = (a1 *: b1) +: (first >> 16) +: (second >> 16) in
  make (carry +: (x.high *: b) +: (a *: y.high)) (a *: b)

let magnitude x = if x.high < 0l then int64_neg x else x

let is_below x y =
  let unsigned x = { x with high = Int32.logxor x.high 0x80000000l } in
  caml_int64_compare (unsigned x) (unsigned y) < 0

(* Long division of unsigned numbers, for a divisor of at most 2^63. *)
let rec divide x y =
  if is_below x y then zero, x
  else
    let quotient, rest =
      if y.high < 0l then zero, x else divide x (int64_lsl y 1)
    in
    let quotient = int64_lsl quotient 1 in
    if is_below rest y then quotient, rest
    else int64_add quotient (int64_of_int 1), int64_sub rest y

let[@inline] is_natural x = x.high = 0l && x.biased < 0l

(* A divisor of 0 is left to the machine's division, which raises. *)
let int64_div x y =
  if is_natural y && (is_natural x || low y = 0l) then
    int64_of_int32 (Int32.div (low x) (low y))
  else
    let quotient = fst (divide (magnitude x) (magnitude y)) in
    if Int32.logxor x.high y.high < 0l then int64_neg quotient else quotient

let int64_mod x y = int64_sub x (int64_mul (int64_div x y) y)

(* {1 Floats} *)

let two_to_31 = 2147483648.
let two_to_32 = 4294967296.

let caml_int64_to_float x =
  (to_float x.high *. two_to_32) +. (to_float x.biased +. two_to_31)

let caml_int64_of_float x =
  let size = abs_float x in
  if not (size < two_to_31 *. two_to_32) then make 0x80000000l 0l
  else
    let high = of_float (size /. two_to_32) in
    let rest = size -. (to_float high *. two_to_32) in
    let whole =
      if rest < two_to_31 then make high (of_float rest)
      else { high; biased = of_float (rest -. two_to_31) }
    in
    if x < 0. then int64_neg whole else whole

(* {1 Strings} *)

let caml_bytes_get64 bytes i = make (get32 bytes (i + 4)) (get32 bytes i)

(* Both halves are checked before either is stored. *)
let caml_bytes_set64 bytes i x =
  ignore (get32 bytes i);
  set32 bytes (i + 4) x.high;
  set32 bytes i (low x)

let caml_bytes_get64u = caml_bytes_get64
let caml_bytes_set64u = caml_bytes_set64
let caml_string_get64 = caml_bytes_get64
let caml_string_get64u = caml_bytes_get64
let caml_string_set64 = caml_bytes_set64
let caml_string_set64u = caml_bytes_set64
