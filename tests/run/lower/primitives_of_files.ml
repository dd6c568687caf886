(* Old programs declare the runtime's own functions on descriptors. *)
external open_descriptor : string -> open_flag list -> int -> int = "caml_sys_open"
external close_descriptor : int -> unit = "caml_sys_close"
external output_on : int -> out_channel = "caml_ml_open_descriptor_out"
external input_on : int -> in_channel = "caml_ml_open_descriptor_in"

let create () = open_descriptor "made" [ Open_wronly; Open_creat; Open_excl ] 0o600

let () =
  let descriptor = create () in
  let channel = output_on descriptor in
  output_string channel "written\n";
  flush channel;
  close_descriptor descriptor;
  print_endline (input_line (input_on (open_descriptor "made" [ Open_rdonly ] 0)));
  try ignore (create ()) with Sys_error message -> print_endline message
