(* Names that C reserves or the runtime uses, trigraphs, and floats with no literal. *)
let[@inline never] int sp result young = sp + result + young
let[@inline never] ( <*/ ) _Bool' __LINE = _Bool' ^ __LINE
let[@inline never] main errno static = Sys.opaque_identity [| errno; static |]

let () =
  Printf.printf "%d\n" (int 1 2 (Sys.opaque_identity 3));
  print_endline (String.escaped ("??/ ??= */ \\" <*/ "\0001\255f\"\n"));
  Array.iter (Printf.printf "%h ") (main (-0.) 0x1p-1074);
  Array.iter (Printf.printf "%h ") (Sys.opaque_identity [| infinity; neg_infinity; 0.1; 1e22 |]);
  Printf.printf "%Ld %d\n" (Sys.opaque_identity Int64.min_int) (Sys.opaque_identity min_int)
