(* Series are summed with twice a float's precision, and then rounded once. *)

module Runtime = CamlinternalRuntime

external round : float -> float = "round" "round" [@@unboxed] [@@noalloc]
external copysign : float -> float -> float = "copysign" "copysign"
[@@unboxed] [@@noalloc]
external mod_float : float -> float -> float = "fmod" "fmod"
[@@unboxed] [@@noalloc]

let infinity = 0x1p1023 *. 2.
let not_a_number () = Runtime.float_of_halves 0x7ff80000l 0l
let is_negative x = Runtime.float_high x < 0l

(* {1 Pairs of floats} (Dekker, 1971) *)

(* The number [high +. low], of which [high] is the nearest float. *)
type pair = { high : float; low : float }

let pair high = { high; low = 0. }

let normalise high low =
  let sum = high +. low in
  { high = sum; low = low -. (sum -. high) }

let[@inline never] ( +: ) a b =
  let sum = a.high +. b.high in
  let of_b = sum -. a.high in
  let error = a.high -. (sum -. of_b) +. (b.high -. of_b) in
  normalise sum (error +. a.low +. b.low)

let negate a = { high = -.a.high; low = -.a.low }
let ( -: ) a b = a +: negate b

let[@inline never] ( *: ) a b =
  let[@inline] top_half x =
    let shifted = x *. 134217729. in
    shifted -. (shifted -. x)
  in
  let product = a.high *. b.high in
  let a1 = top_half a.high and b1 = top_half b.high in
  let a0 = a.high -. a1 and b0 = b.high -. b1 in
  let error = (a1 *. b1) -. product +. (a1 *. b0) +. (a0 *. b1) +. (a0 *. b0) in
  normalise product (error +. (a.high *. b.low) +. (a.low *. b.high))

let[@inline never] ( /: ) a b =
  let quotient = a.high /. b.high in
  normalise quotient ((a -: (b *: pair quotient)).high /. b.high)

let root a =
  let first = sqrt a.high in
  if first = 0. then a
  else normalise first ((a -: (pair first *: pair first)).high /. (2. *. first))

let is_negligible term total =
  abs_float term.high <= abs_float total.high *. 0x1p-80

(* Each term is the last one times [ratio], over [divisor] of its position. *)
let series first ratio divisor =
  let rec add total term n =
    let term = term *: ratio /: pair (float (divisor n)) in
    if is_negligible term total then total else add (total +: term) term (n + 1)
  in
  add first first 1

(* x + x r / 3 + x r^2 / 5 + ... *)
let odd_series x ratio =
  let rec add total power n =
    let power = power *: ratio in
    if is_negligible power total then total
    else add (total +: (power /: pair (float n))) power (n + 2)
  in
  add x x 3

(* {1 Powers and logarithms} *)

let ln2 = { high = 0x1.62e42fefa39efp-1; low = 0x1.abc9e3b39803fp-56 }
let ln10 = { high = 0x1.26bb1bbb55516p+1; low = -0x1.f48ad494ea3e9p-53 }

let exp_of_pair x =
  let twos = round (x.high /. ln2.high) in
  let near_one = series (pair 1.) (x -: (pair twos *: ln2)) (fun n -> n) in
  Runtime.float_ldexp near_one.high (truncate twos)

let is_moderate exponent = abs_float exponent < 1000.
let extreme_power exponent = if exponent < 0. then 0. else exponent *. infinity
let exp x = if is_moderate x then exp_of_pair (pair x) else extreme_power x

(* Of a positive, finite number. *)
let logarithm x =
  let twos = Runtime.float_exponent x in
  let twos = if Runtime.float_mantissa x < 0.7 then twos - 1 else twos in
  let near_one = pair (Runtime.float_ldexp x (-twos)) in
  let z = (near_one -: pair 1.) /: (near_one +: pair 1.) in
  (pair 2. *: odd_series z (z *: z)) +: (pair (float twos) *: ln2)

let log_in unit x =
  if x > 0. && x < infinity then (logarithm x /: unit).high
  else if x = 0. then -.infinity
  else if x < 0. then not_a_number ()
  else x

let log x = log_in (pair 1.) x
let log2 x = log_in ln2 x
let log10 x = log_in ln10 x

let pow x y =
  let size = abs_float x and is_whole y = round y = y in
  let power =
    if y = 0. || x = 1. then 1.
    else if x <> x || y <> y then x +. y
    else if x < 0. && size < infinity && not (is_whole y) then not_a_number ()
    else if size = 1. then 1.
    else if size = 0. then extreme_power (-.y)
    else if size = infinity then extreme_power y
    else
      let log_size = logarithm size in
      if is_moderate (y *. log_size.high) then exp_of_pair (pair y *: log_size)
      else extreme_power (y *. log_size.high)
  in
  if is_negative x && is_whole y && not (is_whole (y /. 2.)) then -.power
  else power

(* {1 Trigonometry} *)

let half_pi = { high = 0x1.921fb54442d18p+0; low = 0x1.1a62633145c07p-54 }
let rest_of_half_pi = -0x1.f1976b7ed8fbcp-110

(* The sine of [x] plus so many right angles. *)
let sine x right_angles =
  let x = mod_float x (0x1p52 *. half_pi.high) in
  let turns = round (x /. half_pi.high) in
  let part factor = pair turns *: pair factor in
  let r = pair x -: part half_pi.high -: part half_pi.low in
  let r = r -: part rest_of_half_pi in
  let quadrant = truncate (mod_float turns 4.) + right_angles in
  let ratio = negate (r *: r) in
  let value =
    if quadrant land 1 = 0 then series r ratio (fun n -> 2 * n * ((2 * n) + 1))
    else series (pair 1.) ratio (fun n -> 2 * n * ((2 * n) - 1))
  in
  if quadrant land 2 = 0 then value else negate value

let is_finite x = x -. x = 0.
let is_tiny x = abs_float x < 0x1p-30

let sin x =
  if is_tiny x then x else if is_finite x then (sine x 0).high else x -. x

let cos x = if is_finite x then (sine x 1).high else x -. x

let tan x =
  if is_tiny x then x
  else if is_finite x then (sine x 0 /: sine x 1).high
  else x -. x

(* For [t] from 0 to 1. The angle is halved until the series is short. *)
let rec arctangent t =
  if t.high < 0.2 then odd_series t (negate (t *: t))
  else pair 2. *: arctangent (t /: (pair 1. +: root (pair 1. +: (t *: t))))

(* The angle of a point other than the origin, above or on the x axis. *)
let angle y ~leftward x =
  let acute =
    if y.high <= x.high then arctangent (y /: x)
    else half_pi -: arctangent (x /: y)
  in
  (if leftward then half_pi +: half_pi -: acute else acute).high

let atan2 y x =
  let up = abs_float y and across = abs_float x and leftward = is_negative x in
  let larger = if up > across then up else across in
  let scaled size =
    if larger = infinity then pair (if size = infinity then 1. else 0.)
    else pair (Runtime.float_ldexp size (-Runtime.float_exponent larger))
  in
  if x <> x || y <> y then x +. y
  else if larger = 0. then copysign (angle (pair 0.) ~leftward (pair 1.)) y
  else if is_tiny (y /. x *. 0x1p100) && not leftward then y /. x
  else copysign (angle (scaled up) ~leftward (scaled across)) y

let atan y = atan2 y 1.
let other_side x = root ((pair 1. -: pair x) *: (pair 1. +: pair x))

let asin y =
  if abs_float y <= 1. then
    copysign (angle (pair (abs_float y)) ~leftward:false (other_side y)) y
  else not_a_number ()

let acos x =
  if abs_float x <= 1. then
    angle (other_side x) ~leftward:(x < 0.) (pair (abs_float x))
  else not_a_number ()
