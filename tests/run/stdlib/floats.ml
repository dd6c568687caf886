let show x = if Float.is_nan x then "nan" else Float.to_string x
let samples = [ 0.; -0.; 2.5; -3.; infinity; nan ]

let () =
  let pair x y =
    Printf.printf "%s %s %s %s %d %b\n" (show (Float.min x y))
      (show (Float.max x y)) (show (Float.min_num x y))
      (show (Float.max_num x y)) (Float.compare x y) (Float.equal x y)
  in
  List.iter (fun x -> List.iter (pair x) samples) samples;
  List.iter
    (fun x ->
       Printf.printf "%s %s %s %b %b %b\n" (show (Float.round x))
         (show (Float.trunc x)) (show (Float.succ x)) (Float.is_integer x)
         (Float.is_finite x) (Float.sign_bit x))
    samples;
  print_endline (show (Float.fma 0.1 10. (-1.)))

module A = Float.Array

let () =
  let print array = A.iter (Printf.printf "%g ") array; print_newline () in
  let array = A.init 7 (fun i -> float (i * 5 mod 7)) in
  print (A.concat [ A.sub array 1 2; A.create 0; A.make 2 0.5 ]);
  A.stable_sort compare array;
  A.blit array 0 array 2 4;
  print (A.map2 ( *. ) array (A.map sqrt array));
  let nans = A.of_list [ nan ] in
  Printf.printf "%b %b\n" (A.mem nan nans) (A.mem_ieee nan nans);
  try A.fill array 5 3 0. with Invalid_argument text -> print_endline text
