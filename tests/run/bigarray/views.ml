open Bigarray

let show array =
  let flat =
    reshape_1 (Genarray.change_layout array c_layout)
      (Array.fold_left ( * ) 1 (Genarray.dims array))
  in
  Array.iter (Printf.printf "%d ") (Genarray.dims array);
  print_string ":";
  for i = 0 to Array1.dim flat - 1 do Printf.printf " %d" flat.{i} done;
  print_newline ()

let show1 array = show (genarray_of_array1 array)
let show2 array = show (genarray_of_array2 array)
let show3 array = show (genarray_of_array3 array)

let refused f =
  match f () with
  | _ -> print_endline "accepted"
  | exception e -> print_endline (Printexc.to_string e)

let digits indices = Array.fold_left (fun n i -> (10 * n) + i) 0 indices
let box layout = Array3.init int layout 2 3 2 (fun i j k -> digits [| i; j; k |])

let () =
  let c = box c_layout and fortran = box fortran_layout in
  show3 c;
  show3 fortran;
  show3 (Array3.sub_left c 1 1);
  show3 (Array3.sub_right fortran 2 1);
  show1 (Array3.slice_left_1 c 1 2);
  show1 (Array3.slice_right_1 fortran 3 1);
  show2 (Array3.slice_left_2 c 1);
  show2 (Array3.slice_right_2 fortran 2);
  show1 (Array2.slice_right (Array3.slice_right_2 fortran 2) 3);
  show3 (Array3.change_layout c fortran_layout);
  Array1.fill (Array2.slice_left (Array3.slice_left_2 c 0) 1) 7;
  Array0.set (Array1.slice (Array3.slice_left_1 c 1 0) 1) 8;
  show3 c;
  let row = reshape_1 (genarray_of_array3 fortran) 12 in
  Array1.blit (Array1.sub row 1 8) (Array1.sub row 3 8);
  show3 fortran;
  show2 (Array2.of_array int fortran_layout [| [| 1; 2; 3 |]; [| 4; 5; 6 |] |]);
  show3 (Array3.of_array int c_layout [| [| [| 1; 2 |] |]; [| [| 3; 4 |] |] |]);
  let four = Genarray.init int fortran_layout [| 2; 1; 2; 2 |] digits in
  four.{2, 1, 1, 2} <- four.{1, 1, 2, 1};
  show four;
  show (Genarray.slice_right four [| 2; 1 |]);
  show (Genarray.init int c_layout [||] digits);
  show (Genarray.init int c_layout [| 2; 0; 2 |] digits);
  Printf.printf "%d %d\n"
    (compare (genarray_of_array3 c) (reshape (genarray_of_array3 c) [| 12 |]))
    (compare c (Array3.sub_left c 0 1));
  refused (fun () -> c.{2, 0, 0});
  refused (fun () -> c.{0, 3, 0});
  refused (fun () -> c.{0, 0, -1} <- 0);
  refused (fun () -> fortran.{0, 1, 1});
  refused (fun () -> fortran.{2, 3, 2});
  refused (fun () -> row.{min_int});
  refused (fun () -> four.{1, 2, 1, 1});
  refused (fun () -> Genarray.get four [| 1 |]);
  refused (fun () -> Genarray.set four [| 1 |] 0);
  refused (fun () -> Genarray.nth_dim four 4);
  refused (fun () -> Genarray.slice_right four [| 1; 1; 1; 1; 1 |]);
  refused (fun () -> Array3.slice_left_2 c 2);
  refused (fun () -> Array3.sub_left c 1 2);
  refused (fun () -> Array1.sub row 0 1);
  refused (fun () -> Array1.sub row 13 0);
  refused (fun () -> Array1.blit row (Array1.sub row 1 2));
  refused (fun () -> reshape four [| 7 |]);
  refused (fun () -> reshape four [| -2; -4 |]);
  refused (fun () -> array2_of_genarray four);
  refused (fun () -> Array1.create int c_layout (-1));
  refused (fun () -> Array2.create int c_layout max_int max_int);
  refused (fun () -> Genarray.create int c_layout (Array.make 17 1));
  refused (fun () -> Array2.of_array int c_layout [| [| 1 |]; [||] |]);
  refused (fun () -> Array3.of_array int c_layout [| [| [| 1 |]; [||] |] |])

(* Nothing but the loop refers to the view, and the loop collects. *)
let () =
  let[@inline never] view n =
    Array2.slice_left (Array2.init float64 c_layout 200 200 (fun _ j -> float (j + n))) 199
  in
  let total = ref 0. and junk = ref [] in
  for n = 1 to 20 do
    let row = view n in
    for j = 0 to 199 do
      junk := [ Array.make 200 j ];
      if j = 100 then (Gc.full_major (); ignore (view 1000));
      total := !total +. row.{j}
    done
  done;
  Printf.printf "%g %d\n" !total (List.length !junk)
