(* An existential lets boxed integers of different types be compared. They are never equal. *)
type any = Any : 'a -> any

let all = [ Any 0l; Any 9l; Any 0L; Any 9L; Any 0n; Any 9n ]

let () =
  List.iter
    (fun a ->
      List.iter (fun b -> Printf.printf "%3d %-5b" (compare a b) (a = b)) all;
      print_endline ".")
    all
