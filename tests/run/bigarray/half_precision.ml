open Bigarray

let () =
  let numbers =
    [| 0.; -0.; 1.; 0.1; -2.5; 65504.; 65519.; 65520.; 1e10; 0x1p-14; 0x1p-24;
       0x1p-25; 0x1.8p-24; 0x1.ffcp-15; 0x1.002p0; 0x1.006p0; 0x1.00200004p0;
       0x1.ffep0; neg_infinity |]
  in
  let array = Array1.of_array float16 c_layout numbers in
  for i = 0 to Array1.dim array - 1 do Printf.printf "%h\n" array.{i} done;
  let copy = Marshal.from_string (Marshal.to_string array []) 0 in
  let long = Array1.init float16 c_layout 300 float in
  Printf.printf "%d %b %d %d\n" (Array1.size_in_bytes array) (array = copy)
    (Hashtbl.hash array) (Hashtbl.hash long);
  copy.{2} <- nan;
  Printf.printf "%b %d %d\n" (Float.is_nan copy.{2}) (compare array copy)
    (Hashtbl.hash copy)
