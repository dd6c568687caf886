(* L64X128 of "LXM: Better Splittable Pseudorandom Number Generators" (Steele
   and Vigna, 2021). A seed gives the numbers that OCaml 5 gives. *)

(* Four words: the addend and the state of a congruential generator, and the two
   of a xoroshiro generator. They are in a big array, as OCaml marshals them. *)
type t = (int64, Bigarray.int64_elt, Bigarray.c_layout) Bigarray.Array1.t

let create () : t = Bigarray.(Array1.create Int64 C_layout 4)
let[@inline] get (state : t) i = Bigarray.Array1.unsafe_get state i
let[@inline] set (state : t) i word = Bigarray.Array1.unsafe_set state i word

let init word =
  let state = create () in
  for i = 0 to 3 do set state i (word i) done;
  state

let copy state = init (get state)

(* The addend must be odd, and the last two words not both zero. *)
let[@inline] of_words word =
  let state = init word in
  set state 0 (Int64.logor (get state 0) 1L);
  if get state 2 = 0L then set state 2 1L;
  if get state 3 = 0L then set state 3 2L;
  state

let make seed =
  let text = Buffer.create 16 in
  Array.iter (fun n -> Buffer.add_int64_le text (Int64.of_int n)) seed;
  let digest suffix = Digest.string (Buffer.contents text ^ suffix) in
  let noise = digest "\001" ^ digest "\002" in
  of_words (fun i -> String.get_int64_le noise (8 * i))

let default () = make [| 314159265 |]

let[@inline] bits64 state =
  let open Int64 in
  let[@inline] fold z = logxor z (shift_right_logical z 32) in
  let[@inline] rotate x by =
    logor (shift_left x by) (shift_right_logical x (64 - by)) in
  let linear = get state 1 and x = get state 2 in
  let y = logxor x (get state 3) in
  set state 1 (add (mul linear 0xd1342543de82ef95L) (get state 0));
  set state 2 (logxor (logxor (rotate x 24) y) (shift_left y 16));
  set state 3 (rotate y 37);
  let z = mul (fold (add linear x)) 0xdaba0b6eb09322e3L in
  fold (mul (fold z) 0xdaba0b6eb09322e3L)

let split state = of_words (fun _ -> bits64 state)

let binary_prefix = "lxm1:"

let to_binary_string state =
  let text = Buffer.create 40 in
  Buffer.add_string text binary_prefix;
  for i = 0 to 3 do Buffer.add_int64_le text (get state i) done;
  Buffer.contents text

let of_binary_string text =
  let start = String.length binary_prefix in
  if String.length text <> start + 32
  || not (String.starts_with ~prefix:binary_prefix text)
  then
    failwith ("Random.State.of_binary_string: expected a format compatible \
               with OCaml " ^ Sys.ocaml_version);
  of_words (fun i -> String.get_int64_le text (start + (8 * i)))

(* {1 Draws} *)

let max_bits = 0x3FFFFFFF
let bits state = Int64.to_int (bits64 state) land max_bits
let[@inline] bits32 state = Int64.to_int32 (bits64 state)
let[@inline] nativebits state = Int64.to_nativeint (bits64 state)
let bool state = bits64 state < 0L

let float state bound =
  let rec nonzero () =
    let drawn = Int64.shift_right_logical (bits64 state) 11 in
    if drawn = 0L then nonzero () else Int64.to_float drawn in
  nonzero () *. 0x1p-53 *. bound

(* A draw from the last, partial run of [bound] numbers would be a bias. *)
let[@inline] below draw largest bound =
  let rec attempt () =
    let drawn = draw () in
    let value = Int64.rem drawn bound in
    if Int64.sub drawn value > Int64.succ (Int64.sub largest bound) then
      attempt ()
    else value
  in
  attempt ()

let[@inline] masked_below state mask bound =
  let mask = Int64.of_int mask in
  let draw () = Int64.logand (bits64 state) mask in
  Int64.to_int (below draw mask (Int64.of_int bound))

let int state bound =
  if bound <= 0 || bound > max_bits then invalid_arg "Random.int";
  masked_below state max_bits bound

(* Narrow ranges use as few bits as narrower hosts have, so that they agree. *)
let fewest_bits fits =
  if fits 31 then 31 else if fits 32 then 32 else Sys.int_size

let largest_of width = max_int lsr (Sys.int_size - width)

let full_int state bound =
  if bound <= 0 then invalid_arg "Random.full_int";
  let width = fewest_bits (fun width -> bound <= largest_of width) in
  masked_below state (largest_of width) bound

let int32 state bound =
  if bound <= 0l then invalid_arg "Random.int32";
  let draw () = Int64.of_int32 (Int32.shift_right_logical (bits32 state) 1) in
  Int64.to_int32 (below draw 0x7FFF_FFFFL (Int64.of_int32 bound))

let int64 state bound =
  if bound <= 0L then invalid_arg "Random.int64";
  let draw () = Int64.shift_right_logical (bits64 state) 1 in
  below draw Int64.max_int bound

let nativeint state bound =
  if Sys.word_size = 32 then
    Nativeint.of_int32 (int32 state (Nativeint.to_int32 bound))
  else Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

(* For a range of more than half of all the numbers. *)
let rec within draw min max =
  let drawn = draw () in
  if drawn >= min && drawn <= max then drawn else within draw min max

let int_in_range state ~min ~max =
  if min > max then invalid_arg "Random.int_in_range";
  let width =
    fewest_bits (fun width ->
        min >= lnot (largest_of width) && max <= largest_of width) in
  let span = max - min + 1 and spare = Sys.int_size - width in
  if span > 0 && span <= largest_of width then
    min + masked_below state (largest_of width) span
  else
    within (fun () -> (Int64.to_int (bits64 state) lsl spare) asr spare) min max

let int32_in_range state ~min ~max =
  if min > max then invalid_arg "Random.int32_in_range";
  let span = Int32.succ (Int32.sub max min) in
  if span > 0l then Int32.add min (int32 state span)
  else within (fun () -> bits32 state) min max

let int64_in_range state ~min ~max =
  if min > max then invalid_arg "Random.int64_in_range";
  let span = Int64.succ (Int64.sub max min) in
  if span > 0L then Int64.add min (int64 state span)
  else within (fun () -> bits64 state) min max

let nativeint_in_range state ~min ~max =
  if Sys.word_size = 32 then
    let min = Nativeint.to_int32 min and max = Nativeint.to_int32 max in
    Nativeint.of_int32 (int32_in_range state ~min ~max)
  else
    let min = Int64.of_nativeint min and max = Int64.of_nativeint max in
    Int64.to_nativeint (int64_in_range state ~min ~max)
