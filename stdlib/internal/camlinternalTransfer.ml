open Bigarray

type 'a buffer = ('a, int8_unsigned_elt, c_layout) Array1.t

(* Its elements are [char] or [int], which are stored alike. *)
external of_chars : _ buffer -> char buffer = "%identity"

let largest_piece = 65536

let check caller array start count =
  if Camlinternal.out_of_range start count (Array1.dim array) then
    invalid_arg caller

let input channel array start count =
  let piece = Bytes.create (Int.min count largest_piece) in
  let received = input channel piece 0 (Bytes.length piece) in
  for i = 0 to received - 1 do
    (of_chars array).{start + i} <- Bytes.unsafe_get piece i
  done;
  received

let output channel array start count =
  for i = start to start + count - 1 do
    output_char channel (of_chars array).{i}
  done
