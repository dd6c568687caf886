let show a =
  Dynarray.iter (Printf.printf "%g ") a;
  Printf.printf "(%d)\n" (Dynarray.length a)

let refused f = try f () with Invalid_argument _ -> print_endline "refused"

let () =
  let a = Dynarray.create () in
  for i = 1 to 20 do Dynarray.add_last a (float i) done;
  Dynarray.truncate a 5;
  Dynarray.set a 0 0.5;
  Dynarray.append_array a [| 7.; 8. |];
  Printf.printf "%g\n" (Dynarray.pop_last a);
  show a;
  show (Dynarray.filter (fun x -> x > 3.) (Dynarray.map (( *. ) 2.) a));
  show (Dynarray.of_seq (Dynarray.to_seq_rev a));
  Printf.printf "%g\n" (Array.fold_left ( +. ) 0. (Dynarray.to_array a));
  refused (fun () -> ignore (Dynarray.get a 6));
  refused (fun () -> Dynarray.iter (Dynarray.add_last a) a);
  Dynarray.reset a;
  show a
