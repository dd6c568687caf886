(* A signature may repeat the declarations of OCaml's own library. *)
module Floats : sig
  external frexp : float -> float * int = "caml_frexp_float"
  external ( ** ) : float -> float -> float = "caml_power_float" "pow"
  [@@unboxed] [@@noalloc]
end = Stdlib

let () =
  let mantissa, exponent = Floats.(frexp (3. ** 2.)) in
  Printf.printf "%g %d\n" mantissa exponent
