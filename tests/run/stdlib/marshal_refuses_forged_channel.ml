(* A block with the tag of objects starts with a table or a name. With an integer there it has the
   layout of a channel, and only a damaged message holds one. *)
let message =
  "\x84\x95\xa6\xbe\000\000\000\007\000\000\000\001\000\000\000\003\000\000\000\003"
  ^ "\x08\000\000\x08\xf8\x41\x42"

let () =
  match Marshal.from_string message 0 with
  | (_ : Obj.t) -> print_endline "read"
  | exception Failure why -> print_endline why
