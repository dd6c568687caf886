module type S = sig
  type t = string

  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

module type Algorithm = sig
  type state

  val hash_length : int
  val create : unit -> state
  val add : state -> bytes -> int -> int -> unit
  val finish : state -> string
end

let hex_digits = "0123456789abcdef"

let decode_hex caller length text =
  let digit at =
    let value = Camlinternal.digit_value text.[at] in
    if value < 16 then value else invalid_arg caller in
  if String.length text <> 2 * length then invalid_arg caller;
  String.init length (fun i ->
      Char.chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))

module Make (A : Algorithm) = struct
  type t = string

  let hash_length = A.hash_length
  let compare = String.compare
  let equal = String.equal

  let of_range caller data start length =
    if Camlinternal.out_of_range start length (Bytes.length data) then
      invalid_arg caller;
    let state = A.create () in
    A.add state data start length;
    A.finish state

  let subbytes data = of_range "Digest.substring" data
  let substring text = subbytes (Bytes.unsafe_of_string text)

  let subbytes data = of_range "Digest.subbytes" data
  [@@fecho.since "5.2"] [@@fecho.withheld]

  let bytes data = subbytes data 0 (Bytes.length data)
  let string text = bytes (Bytes.unsafe_of_string text)

  let channel source wanted =
    let state = A.create () and chunk = Bytes.create 4096 in
    let rec read left =
      let room = Bytes.length chunk in
      let room = if left < 0 then room else Int.min room left in
      match input source chunk 0 room with
      | 0 -> if left > 0 then raise End_of_file else A.finish state
      | count ->
        A.add state chunk 0 count;
        read (if left < 0 then left else left - count)
    in
    read wanted

  let file path =
    let source = open_in_bin path in
    match channel source (-1) with
    | digest -> close_in_noerr source; digest
    | exception failure -> close_in_noerr source; raise failure

  let output sink digest = output_string sink digest
  let input source = really_input_string source hash_length

  let to_hex digest =
    if String.length digest <> hash_length then invalid_arg "Digest.to_hex";
    String.init (2 * hash_length) (fun i ->
        let byte = Char.code digest.[i / 2] in
        hex_digits.[if i mod 2 = 0 then byte / 16 else byte mod 16])

  let of_hex text = decode_hex "Digest.of_hex" hash_length text
end

module MD5 = Make (struct
    include CamlinternalMd5

    let hash_length = 16
  end)

module Blake (Size : sig val bits : int end) = Make (struct
    include CamlinternalBlake2

    let hash_length = Size.bits / 8
    let create () = create hash_length
  end)
[@@fecho.since "5.2"]

module BLAKE128 = Blake (struct let bits = 128 end) [@@fecho.since "5.2"]
module BLAKE256 = Blake (struct let bits = 256 end) [@@fecho.since "5.2"]
module BLAKE512 = Blake (struct let bits = 512 end) [@@fecho.since "5.2"]
include MD5

let from_hex text = decode_hex "Digest.from_hex" hash_length text
