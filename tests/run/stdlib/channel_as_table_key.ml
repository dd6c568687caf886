(* A channel keeps its hash and its identity while it is used. *)
let () =
  let names = Hashtbl.create 64 and oc = open_out "/dev/null" in
  Hashtbl.add names oc "log";
  output_string oc "x";
  print_endline (try Hashtbl.find names oc with Not_found -> "lost");
  let a = open_in "/dev/null" and b = open_in "/dev/null" in
  close_in a; close_in b;
  print_endline (string_of_bool (a = b))

let () =
  let hash = Hashtbl.hash stdout and order = compare stdout stderr in
  print_string "used ";
  Printf.printf "%b %b %b\n" (Hashtbl.hash stdout = hash) (compare stdout stderr = order) (stdout = stdout);
  try ignore (Marshal.to_string [ stdin ] []) with Invalid_argument message -> print_endline message
