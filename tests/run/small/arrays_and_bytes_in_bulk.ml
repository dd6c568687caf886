(* Copies may overlap, be empty or be unaligned, and may hold flat floats. *)
let show_all show array =
  Array.iter (fun x -> print_string (show x ^ " ")) array;
  print_newline ()

let exercise show make =
  let a = Array.init 6 make in
  Array.blit a 0 a 2 3;
  show_all show a;
  Array.blit a 3 a 1 3;
  Array.fill a 4 1 (make 9);
  show_all show (Array.concat [ [||]; Array.sub a 1 4; Array.sub a 6 0; a ]);
  show_all show (Array.append (Array.make 2 (make 7)) (Array.copy a))

let () =
  exercise string_of_int Fun.id;
  exercise string_of_float float_of_int;
  exercise Fun.id (fun n -> String.make n '*');
  List.iter
    (fun (source, target, count) ->
       let b = Bytes.of_string "0123456789abcdef" in
       Bytes.blit b source b target count;
       Bytes.set_int32_be b 11 (Bytes.get_int32_le b 1);
       print_endline (Bytes.to_string b))
    [ 0, 4, 8; 4, 0, 8; 1, 2, 7; 2, 1, 7; 3, 3, 0 ];
  let add = Sys.opaque_identity (let n = Sys.opaque_identity 5 in fun x -> x + n) in
  let copy : int -> int = Obj.obj (Obj.dup (Obj.repr add)) in
  Gc.full_major ();
  print_int (copy 1);
  print_newline ()
