(* OCaml writes no block of this tag. *)
let () =
  let header = "\x84\x95\xa6\xbe\000\000\000\006\000\000\000\001\000\000\000\002\000\000\000\002" in
  try ignore (Marshal.from_string (header ^ "\x08\000\000\x04\xf9\x41") 0)
  with Failure message -> print_endline message
