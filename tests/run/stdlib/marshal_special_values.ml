let hex text = String.iter (fun c -> Printf.printf "%02x" (Char.code c)) text; print_newline ()
let copy value = Marshal.from_string (Marshal.to_string value []) 0

let forced value =
  let suspended = lazy (Sys.opaque_identity value) in
  ignore (Lazy.force suspended);
  suspended

(* A forced lazy value is written as its result, unless that is a float or lazy. *)
let () =
  hex (Marshal.to_string (forced 1, forced "a", forced 1.5, forced (forced 2)) []);
  match copy (forced 1, forced [ 2 ], forced (forced 3)) with
  | lazy one, lazy [ two ], lazy (lazy three) -> print_endline (string_of_int (one + two + three))
  | _ -> assert false

(* A copy of a constructor is another constructor. *)
exception Mine

let () = Printf.printf "%b %s\n" (copy Mine = Mine) (Printexc.to_string (copy Not_found))

(* The codes and the header that only huge messages need, on small data. *)
let long n = String.init 8 (fun i -> if i = 7 then Char.chr n else '\000')

let big_message ~blocks ~words data =
  "\x84\x95\xa6\xbf\000\000\000\000" ^ long (String.length data) ^ long blocks ^ long words ^ data

let () =
  let floats = "\x16" ^ long 1 ^ "\x3f\xf8\000\000\000\000\000\000" in
  let message = big_message ~blocks:3 ~words:8 ("\xb0\x15" ^ long 2 ^ "hi\x14" ^ long 1 ^ floats) in
  let (a, b, c : string * string * float array) = Marshal.from_string message 0 in
  Printf.printf "%s %b %g %d\n" a (a == b) c.(0) (Marshal.total_size (Bytes.of_string message) 0)

let refusal data =
  try ignore (Marshal.from_string (big_message ~blocks:1 ~words:4 data) 0)
  with Failure message -> print_endline message

let () =
  refusal "\x19unheard of\000\000";
  refusal ("\x10\000\000\000\000" ^ String.make 16 'a')
