module Runtime = CamlinternalRuntime

let copysign x sign =
  if Runtime.float_high sign < 0l then -.abs_float x else abs_float x

(* {1 Rounding} *)

(* Adding 2^52 leaves no bits for a fraction. *)
let trunc x =
  let size = abs_float x in
  if size < 0x1p52 then
    let nearest = size +. 0x1p52 -. 0x1p52 in
    copysign (if nearest > size then nearest -. 1. else nearest) x
  else x

let floor x =
  let whole = trunc x in
  if whole > x then whole -. 1. else whole

let ceil x = -.floor (-.x)

let round x =
  let whole = trunc x in
  if abs_float (x -. whole) >= 0.5 then whole +. copysign 1. x else whole

(* {1 Exponents} *)

let power_of_two n =
  Runtime.float_of_halves (Int32.shift_left (Int32.of_int (n + 1023)) 20) 0l

(* A step down stops 53 bits short of the subnormals, so only one rounds. *)
let rec fecho_float_ldexp x n =
  if n > 1023 then
    fecho_float_ldexp (x *. 0x1p1023) ((if n > 3000 then 3000 else n) - 1023)
  else if n < -1022 then
    fecho_float_ldexp (x *. 0x1p-969) ((if n < -3000 then -3000 else n) + 969)
  else x *. power_of_two n

let rec fecho_float_exponent x =
  let high = Runtime.float_high (abs_float x) in
  match Int32.to_int (Int32.shift_right high 20) with
  | 2047 -> 0
  | 0 -> if x = 0. then 0 else fecho_float_exponent (x *. 0x1p54) - 54
  | biased -> biased - 1022

let fecho_float_mantissa x = fecho_float_ldexp x (-fecho_float_exponent x)

(* Long division in binary, each step of which is exact. *)
let fmod x y =
  let divisor = abs_float y and rest = ref (abs_float x) in
  if not (divisor > 0. && x -. x = 0.) then x *. y /. (x *. y)
  else begin
    while !rest >= divisor do
      let shift = fecho_float_exponent !rest - fecho_float_exponent divisor in
      let multiple = fecho_float_ldexp divisor shift in
      rest := !rest -. if multiple > !rest then multiple /. 2. else multiple
    done;
    copysign !rest x
  end
