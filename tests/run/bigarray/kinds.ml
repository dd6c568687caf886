(* Each kind, through code that knows it and through code that cannot. *)
open Bigarray

let hex text =
  String.concat ""
    (List.init (String.length text) (fun i ->
         Printf.sprintf "%02x" (Char.code text.[i])))

let[@inline never] generically kind layout show items =
  let kind, layout = Sys.opaque_identity (kind, layout) in
  let array = Array1.of_array kind layout items in
  let grid = reshape_2 (genarray_of_array1 array) 1 (Array.length items) in
  let first = if Obj.magic layout then 1 else 0 in
  Array.iteri (fun i _ -> Printf.printf "%s " (show grid.{first, first + i})) items;
  let message = Marshal.to_string array [] in
  let copy = Marshal.from_string message 0 in
  let other = Array1.create kind layout (Array.length items) in
  Array1.fill other items.(1);
  let long = Array1.init kind layout 301 (fun i -> items.(i mod Array.length items)) in
  Printf.printf "| %d %d %d %b %d %d %s\n" (Array1.size_in_bytes array)
    (compare array copy) (compare array other) (array = copy)
    (Hashtbl.hash array) (Hashtbl.hash long)
    (Digest.to_hex (Digest.string (hex message)))

let[@inline] both kind show items =
  let array = Array1.create kind c_layout (Array.length items) in
  for i = 0 to Array.length items - 1 do
    array.{i} <- items.(i);
    Printf.printf "%s " (show array.{i})
  done;
  print_newline ();
  generically kind c_layout show items;
  generically kind fortran_layout show items

let ints = [| 1; -1; 127; 128; 300; -32769; 70000; max_int; min_int |]
let floats = [| 0.1; -0.; 1e-40; 1e39; nan; neg_infinity |]
let show_float x = if x <> x then "nan" else Printf.sprintf "%h" x
let complexes = Complex.[| { re = 0.1; im = -2. }; i; one |]
let show_complex { Complex.re; im } = Printf.sprintf "%h+%hi" re im

let () =
  both int8_signed string_of_int ints;
  both int8_unsigned string_of_int ints;
  both int16_signed string_of_int ints;
  both int16_unsigned string_of_int ints;
  both int string_of_int ints;
  both int string_of_int [| -0x4000_0000; 0x3fff_ffff |];
  both int32 Int32.to_string [| 5l; -1l; Int32.min_int |];
  both int64 Int64.to_string [| 5L; -1L; Int64.max_int |];
  both nativeint Nativeint.to_string [| 5n; -1n; Nativeint.min_int |];
  both nativeint Nativeint.to_string [| 0x7fff_ffffn; -1n |];
  both char Char.escaped [| 'a'; '\255'; '\000' |];
  both float32 show_float (Array.sub floats 0 4);
  both float64 show_float (Array.sub floats 0 4);
  both complex32 show_complex complexes;
  both complex64 show_complex complexes;
  let with_nan () = Array1.of_array float32 c_layout floats in
  Printf.printf "%b %d %d\n" (with_nan () = with_nan ())
    (compare (with_nan ()) (with_nan ())) (Hashtbl.hash (with_nan ()))

(* A store and a load of single precision round. *)
let () =
  let array = Array1.create float32 c_layout 1 in
  array.{0} <- 0.1;
  Printf.printf "%h\n" array.{0}

type chars = (char, int8_unsigned_elt, c_layout) Array1.t

external get16 : chars -> int -> int = "%caml_bigstring_get16"
external get32 : chars -> int -> int32 = "%caml_bigstring_get32"
external get64 : chars -> int -> int64 = "%caml_bigstring_get64u"
external set16 : chars -> int -> int -> unit = "%caml_bigstring_set16u"
external set32 : chars -> int -> int32 -> unit = "%caml_bigstring_set32"
external set64 : chars -> int -> int64 -> unit = "%caml_bigstring_set64"
external sub : chars -> int -> int -> chars = "caml_ba_sub"

let () =
  let bytes = sub (Array1.init char c_layout 12 Char.chr) 1 11 in
  set64 bytes 3 0x8182_8384_8586_8788L;
  set16 bytes 1 0x1f0f1;
  Printf.printf "%x %ld %Lx %d\n" (get16 bytes 9) (get32 bytes 5) (get64 bytes 0)
    (Char.code bytes.{3});
  List.iter
    (fun i ->
       try set32 bytes i 1l; print_endline "stored"
       with Invalid_argument text -> print_endline text)
    [ -1; 7; 8; max_int ]
