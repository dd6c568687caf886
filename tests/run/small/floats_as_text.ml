(* Floats are written and read with correct rounding, at every magnitude. *)
let numbers =
  Sys.opaque_identity
    [ 0.; -0.; 0.5; 1.5; 2.5; 0.1; -9.9999996; 1e-5; 123456789.125; 1e22;
      999999.5; max_float; min_float; 5e-324; infinity; neg_infinity ]

let read text =
  match float_of_string_opt text with
  | Some x -> Printf.printf "%S is %h\n" text x
  | None -> Printf.printf "%S is no float\n" text

let () =
  List.iter
    (fun x ->
       print_float x;
       Printf.printf " %g %.0e %E %.17g" x x x x;
       if abs_float x < 1e30 then Printf.printf " %.0f %.20f" x x;
       print_newline ())
    numbers;
  List.iter read
    [ "1"; "-0"; "0.1"; ".5e1"; "1_0.2_5"; "9007199254740993"; "1e23";
      "9007199254740993.0000000001"; "2.4703282292062328e-324"; "1e-400";
      "1.7976931348623158e308"; "1.8e308"; "0x1.8p-1"; "-Inf"; ""; "."; "1e";
      "1.2.3"; "0x" ]
