(* MurmurHash3 over a breadth-first walk, with the results of other targets. *)

type value = Immediate | Pointer of value [@@warning "-37"]

external is_int : value -> bool = "%obj_is_int"
external tag : value -> int = "%fecho_mutable_tag"
external size : value -> int = "%obj_size"
external fields : value -> value array = "%identity"
external get : value array -> int -> value = "%array_unsafe_get"
external cast : value -> 'a = "%identity"
external float_at : floatarray -> int -> float = "%floatarray_unsafe_get"
external length : string -> int = "%string_length"
external word_at : string -> int -> int32 = "%caml_string_get32u"
external ( +: ) : int32 -> int32 -> int32 = "%int32_add"
external ( *: ) : int32 -> int32 -> int32 = "%int32_mul"
external ( ^: ) : int32 -> int32 -> int32 = "%int32_xor"

let[@inline] rotate x n =
  Int32.shift_left x n ^: Int32.shift_right_logical x (32 - n)

let mix hash data =
  let data = rotate (data *: 0xcc9e2d51l) 15 *: 0x1b873593l in
  (rotate (hash ^: data) 13 *: 5l) +: 0xe6546b64l

let finish hash =
  let[@inline] spread hash n = hash ^: Int32.shift_right_logical hash n in
  let hash = spread (spread hash 16 *: 0x85ebca6bl) 13 *: 0xc2b2ae35l in
  Int32.to_int (spread hash 16) land 0x3FFFFFFF

let mix_int hash n = mix hash ((Int32.of_int n *: 2l) +: 1l)

(* All nans hash alike, and so do both zeros. *)
let mix_float hash x =
  let x = if x = 0. then 0. else x in
  if x <> x then mix (mix hash 1l) 0x7ff00000l
  else
    mix
      (mix hash (CamlinternalRuntime.float_low x))
      (CamlinternalRuntime.float_high x)

(* The padding supplies the zeros that complete the last group. *)
let mix_string hash text =
  let hash = ref hash and whole = length text / 4 in
  for i = 0 to whole - 1 do hash := mix !hash (word_at text (4 * i)) done;
  if length text mod 4 > 0 then
    hash := mix !hash (Int32.logand (word_at text (4 * whole)) 0xffffffl);
  !hash ^: Int32.of_int (length text)

let rec skip_forwards limit v =
  if limit = 0 || is_int v || tag v <> 250 then v
  else skip_forwards (limit - 1) (get (fields v) 0)

let rec reverse_onto reversed = function
  | [] -> reversed
  | v :: rest -> reverse_onto (v :: reversed) rest

let fecho_hash meaningful total seed root =
  let hash = ref (Int32.of_int seed) and meaningful = ref meaningful in
  let room = ref ((if total < 0 || total > 256 then 256 else total) - 1) in
  let take mixed = hash := mixed; decr meaningful in
  let visit waiting v =
    match if is_int v then -1 else tag v with
    | -1 -> take (mix_int !hash (cast v))
    | 248 -> take (mix !hash (Int32.of_int (cast (get (fields v) 1))))
    | 252 -> take (mix_string !hash (cast v))
    | 253 -> take (mix_float !hash (cast v))
    | 254 ->
      for i = 0 to (size v / 2) - 1 do
        if !meaningful > 0 then take (mix_float !hash (float_at (cast v) i))
      done
    | 255 -> take (mix !hash (cast v))
    | 247 | 249 | 250 | 251 -> ()
    | tag ->
      hash := mix !hash ((Int32.of_int (size v) *: 1024l) +: Int32.of_int tag);
      let count = if size v < !room then size v else !room in
      room := !room - count;
      for i = 0 to count - 1 do waiting := get (fields v) i :: !waiting done
  in
  let waiting = ref [] in
  let rec walk = function
    | [] when !waiting == [] -> ()
    | [] ->
      let level = reverse_onto [] !waiting in
      waiting := [];
      walk level
    | v :: rest ->
      if !meaningful > 0 then (visit waiting (skip_forwards 1000 v); walk rest)
  in
  walk [ root ];
  finish !hash

let fecho_hash_int seed n = finish (mix_int (Int32.of_int seed) n)
let fecho_hash_string seed text = finish (mix_string (Int32.of_int seed) text)
