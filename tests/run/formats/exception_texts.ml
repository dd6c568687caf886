exception Plain
exception Mixed of int * string * float * int list
exception Custom of int

let () =
  Printexc.register_printer (function Custom n -> Some (string_of_int n) | _ -> None);
  List.iter (fun exn -> print_endline (Printexc.to_string exn))
    [ Not_found; Exit; Failure "a\"b"; Out_of_memory; Stack_overflow; Custom 3;
      Match_failure ("f.ml", 1, 2); Assert_failure ("f.ml", 3, 4) ];
  let local text = List.nth (String.split_on_char '.' text) 1 in
  print_endline (local (Printexc.to_string Plain));
  print_endline (local (Printexc.to_string (Mixed (-1, "s", 1e100, [ 1 ]))))
