(* fecho: --ocaml 5.3 *)
let () =
  let open Bigarray in
  let source = Array1.init int8_unsigned c_layout 26 (fun i -> 97 + i) in
  let path = "letters.tmp" and target = Array1.init char c_layout 8 (fun _ -> '.') in
  Out_channel.with_open_bin path (fun channel -> Out_channel.output_bigarray channel source 2 7);
  In_channel.with_open_bin path (fun channel ->
      Printf.printf "%d " (In_channel.input_bigarray channel target 1 3);
      Printf.printf "%b " (In_channel.really_input_bigarray channel target 5 3 = Some ());
      Printf.printf "%b " (In_channel.really_input_bigarray channel target 0 2 = None);
      try ignore (In_channel.input_bigarray channel target 7 2) with Invalid_argument m -> print_endline m);
  Sys.remove path;
  print_endline (String.init 8 (Array1.get target))
