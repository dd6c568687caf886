(* Rounding, powers and trigonometry, with their special cases. *)
let numbers =
  Sys.opaque_identity
    [ 0.; -0.; 0.5; 1.; -1.; 2.; -2.5; 3.; 100.; 1e-310; infinity; neg_infinity;
      0. /. 0. ]

let show x = if x = x then Printf.printf " %.13g" x else print_string " nan"

let table (name, f) =
  print_string name;
  List.iter (fun x -> show (f x)) numbers;
  print_newline ()

let () =
  List.iter table
    [ "floor", floor; "ceil", ceil; "round", Float.round; "exp", exp;
      "log", log; "log10", log10; "sin", sin; "cos", cos; "tan", tan;
      "atan", atan; "asin", asin; "acos", acos;
      "mantissa", (fun x -> fst (frexp x)); "ldexp", (fun x -> ldexp x 40) ];
  List.iter
    (fun y ->
       table ("pow", fun x -> x ** y);
       table ("rem", fun x -> mod_float x y);
       table ("atan2", fun x -> atan2 x y))
    [ -0.; 0.5; -3.; infinity ];
  print_endline (if Sys.opaque_identity 10. ** 15. = 1e15 then "exact" else "off")
