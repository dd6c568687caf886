(* A lagged Fibonacci generator, F(55, 24, +), seeded through MD5. Programs
   print what they draw, so a seed gives the numbers that OCaml 4 gives. *)

let size = 55
let lag = 24
let max_bits = 0x3FFFFFFF

type t = { words : int array; mutable index : int }

let make seed =
  let seed = if Array.length seed = 0 then [| 0 |] else seed in
  let words = Array.init size Fun.id and digest = ref "x" in
  for i = 0 to size - 1 + Int.max size (Array.length seed) do
    let number = seed.(i mod Array.length seed) in
    digest := Digest.string (!digest ^ string_of_int number);
    let noise = Int32.to_int (String.get_int32_le !digest 0) in
    words.(i mod size) <- (words.(i mod size) lxor noise) land max_bits
  done;
  { words; index = 0 }

let default () = make [| 27182818 |]
let copy state = { words = Array.copy state.words; index = state.index }
let[@inline] wrap index = if index >= size then index - size else index

let bits state =
  let index = wrap (state.index + 1) in
  let old = Array.unsafe_get state.words index in
  let lagged = Array.unsafe_get state.words (wrap (index + lag)) in
  let word = (lagged + (old lxor ((old lsr 25) land 31))) land max_bits in
  Array.unsafe_set state.words index word;
  state.index <- index;
  word

(* SplitMix64 (Steele, Lea and Flood, 2014) fills the new state, two words at
   a step. An odd word gives the generator its full period. *)
let split state =
  let open Int64 in
  let[@inline] draw shift = shift_left (of_int (bits state)) shift in
  let[@inline] spread x by = logxor x (shift_right_logical x by) in
  let low = draw 0 in
  let middle = draw 17 in
  let counter = ref (logxor (logxor low middle) (draw 34)) in
  let words = Array.make size 1 in
  for pair = 0 to (size / 2) - 1 do
    counter := add !counter 0x9E3779B97F4A7C15L;
    let mixed = mul (spread !counter 30) 0xBF58476D1CE4E5B9L in
    let mixed = spread (mul (spread mixed 27) 0x94D049BB133111EBL) 31 in
    words.(2 * pair) <- to_int mixed land max_bits;
    words.((2 * pair) + 1) <- to_int (shift_right_logical mixed 34)
  done;
  words.(size - 1) <- bits state lor 1;
  { words; index = 0 }

(* A draw from the last, partial run of [bound] numbers would be a bias. *)
let rec below draw largest state bound =
  let drawn = draw state in
  let value = drawn mod bound in
  if drawn - value > largest - bound + 1 then below draw largest state bound
  else value

let int state bound =
  if bound <= 0 || bound > max_bits then invalid_arg "Random.int";
  below bits max_bits state bound

let bits31 state =
  let low = bits state in
  ((bits state land 1) lsl 30) lor low

let bits62 state =
  let low = bits state in
  let middle = bits state in
  let high = bits state in
  let upper = ((high land 0x3FFFFE00) lsl 12) lor (middle lsr 9) in
  (upper lsl 20) lor (low lsr 10)

let full_int state bound =
  let max_bits31 = 2 * max_bits + 1 in
  if bound <= 0 then invalid_arg "Random.full_int"
  else if bound <= max_bits then int state bound
  else if bound <= max_bits31 then
    let draw state =
      let low = bits state in
      ((bits state land 0x3FFFC000) lsl 1) lor (low lsr 15) in
    below draw max_bits31 state bound
  else below bits62 max_int state bound

let rec below64 draw largest state bound =
  let drawn = draw state in
  let value = Int64.rem drawn bound in
  if Int64.sub drawn value > Int64.succ (Int64.sub largest bound) then
    below64 draw largest state bound
  else value

(* Two draws, and [extra] bits of a third above them. *)
let wide extra state =
  let draw mask shift =
    Int64.shift_left (Int64.of_int (bits state land mask)) shift in
  let low = draw max_bits 0 in
  let middle = draw max_bits 30 in
  Int64.logor (Int64.logor low middle) (draw ((1 lsl extra) - 1) 60)

let int32 state bound =
  if bound <= 0l then invalid_arg "Random.int32";
  let draw state = Int64.logand (Int64.of_int (bits31 state)) 0x7FFF_FFFFL in
  Int64.to_int32 (below64 draw 0x7FFF_FFFFL state (Int64.of_int32 bound))

let int64 state bound =
  if bound <= 0L then invalid_arg "Random.int64";
  below64 (wide 3) Int64.max_int state bound

let nativeint state bound =
  if Sys.word_size = 32 then
    Nativeint.of_int32 (int32 state (Nativeint.to_int32 bound))
  else Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

let float state bound =
  let scale = 0x1p30 in
  let low = float_of_int (bits state) in
  let high = float_of_int (bits state) in
  (low /. scale +. high) /. scale *. bound

let bool state = bits state land 1 = 0
let bits64 state = wide 4 state
let bits32 state = Int64.to_int32 (bits64 state)

(* The top bits of a draw, moved to a place. *)
let[@inline] top count ~at state =
  Int64.shift_left (Int64.of_int (bits state lsr (30 - count))) at

let bits32 state =
  let low = top 16 ~at:0 state in
  Int64.to_int32 (Int64.logor low (top 16 ~at:16 state))
[@@fecho.since "4.14"] [@@fecho.withheld]

let bits64 state =
  let low = top 21 ~at:0 state in
  let middle = top 21 ~at:21 state in
  Int64.logor (Int64.logor low middle) (top 22 ~at:42 state)
[@@fecho.since "4.14"] [@@fecho.withheld]

let nativebits state = Int64.to_nativeint (bits64 state)

let in_range caller state min max =
  if min > max then invalid_arg caller;
  let span = Int64.succ (Int64.sub max min) in
  let rec anywhere () =
    let drawn = bits64 state in
    if drawn >= min && drawn <= max then drawn else anywhere () in
  if span > 0L then Int64.add min (int64 state span) else anywhere ()

let int64_in_range state ~min ~max =
  in_range "Random.int64_in_range" state min max

let int_in_range state ~min ~max =
  let min = Int64.of_int min and max = Int64.of_int max in
  Int64.to_int (in_range "Random.int_in_range" state min max)

let int32_in_range state ~min ~max =
  let min = Int64.of_int32 min and max = Int64.of_int32 max in
  Int64.to_int32 (in_range "Random.int32_in_range" state min max)

let nativeint_in_range state ~min ~max =
  let min = Int64.of_nativeint min and max = Int64.of_nativeint max in
  Int64.to_nativeint (in_range "Random.nativeint_in_range" state min max)
