let show s =
  let ahead = String.of_seq (List.to_seq (Stream.npeek 2 s)) in
  Printf.printf "%s:" ahead;
  Stream.iter (fun c -> Printf.printf " %c%d" c (Stream.count s)) s;
  try ignore (Stream.next s) with Stream.Failure -> print_newline ()

let () =
  show Stream.sempty;
  show (Stream.of_list [ 'a'; 'b'; 'c' ]);
  show (Stream.from (fun i -> if i < 3 then Some "xyz".[i] else None));
  show (Stream.icons 'a' (Stream.of_string "bc"));
  show (Stream.iapp (Stream.of_string "ab") (Stream.lsing (fun () -> 'c')))
