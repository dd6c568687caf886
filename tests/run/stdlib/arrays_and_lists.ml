let show pairs =
  List.iter (fun (key, index) -> Printf.printf "%d/%d " key index) pairs;
  print_newline ()

let by_key (a, _) (b, _) = compare (a : int) b

let () =
  List.iter
    (fun n ->
       let list = List.init n (fun i -> i * i * 7 mod 11, i) in
       List.iter
         (fun sort ->
            let array = Array.of_list list in
            sort by_key array;
            show (Array.to_list array))
         [ Array.sort; Array.stable_sort ];
       show (List.sort by_key list);
       show (List.sort_uniq by_key list))
    [ 0; 1; 2; 3; 5; 6; 13; 40 ]

let fails f =
  match f () with
  | _ -> print_endline "no failure"
  | exception (Invalid_argument text | Failure text) -> print_endline text

let () =
  let array = Array.init 6 float in
  Array.blit array 0 array 1 4;
  Array.fill array 4 1 9.;
  Array.iter (Printf.printf "%g ")
    (Array.concat [ [||]; Array.sub array 1 4; Array.append array [| 7. |] ]);
  print_newline ();
  fails (fun () -> Array.make (-1) 0);
  fails (fun () -> Array.sub array 4 3);
  fails (fun () -> Array.blit array 0 array 1 max_int);
  fails (fun () -> Array.map2 ( +. ) array [||]);
  fails (fun () -> List.nth [ 1 ] 1);
  fails (fun () -> List.combine [ 1 ] []);
  fails (fun () -> List.tl [])
