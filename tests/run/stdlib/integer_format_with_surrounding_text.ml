(* The primitives behind Int32.format and its kin take text around the conversion. *)
external format_int : string -> int -> string = "caml_format_int"
external format_int64 : string -> int64 -> string = "caml_int64_format"

let () = print_endline (format_int "#%06x" 255); print_endline (format_int64 "total %Ld" (-7L))
let () = List.iter (fun text -> print_endline (format_int text 42)) [ "%% [%-5d"; "%+.4d"; "0%o" ]
