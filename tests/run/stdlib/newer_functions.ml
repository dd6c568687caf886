(* What OCaml 4.14 to 5.2 added. Each assertion is a documented result. *)

module M = Map.Make (String)

let () =
  let path = Filename.temp_file "newer" ".txt" in
  Out_channel.with_open_text path (fun channel ->
      Out_channel.output_string channel ("a\n\n" ^ String.make 9000 'b'));
  let read f = In_channel.with_open_text path f in
  let lines = read In_channel.input_lines in
  assert (List.map String.length lines = [ 1; 0; 9000 ]);
  assert (String.length (read In_channel.input_all) = 9003);
  assert (read (fun input -> In_channel.really_input_string input 9004) = None);
  Sys.remove path

let () =
  let map = M.add_to_list "a" 2 (M.of_list [ "a", [ 0 ]; "a", [ 1 ] ]) in
  assert (M.to_list map = [ "a", [ 2; 1 ] ]);
  assert (Array.init_matrix 2 2 ( - ) = [| [| 0; -1 |]; [| 1; 0 |] |]);
  assert (List.find_index (( = ) 'b') [ 'a'; 'b' ] = Some 1);
  let squares = Seq.map (fun n -> n * n) (Seq.ints 1) in
  assert (List.of_seq (Seq.take 2 (Seq.drop 2 squares)) = [ 9; 16 ]);
  assert (String.is_valid_utf_8 "\xC3\xA9");
  assert (not (String.is_valid_utf_8 "\xC0\x80"));
  assert (Int.hash 5 = Hashtbl.hash 5 && String.hash "a" = Hashtbl.hash "a");
  let id : int Type.Id.t = Type.Id.make () in
  assert (Option.is_some (Type.Id.provably_equal id id));
  assert (Option.is_none (Type.Id.provably_equal id (Type.Id.make ())));
  print_endline "all hold"
