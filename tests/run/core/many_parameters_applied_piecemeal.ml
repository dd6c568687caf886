(* Unknown calls of a function with more parameters than have cases of their own. *)
let wide a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15 a16 a17 a18 a19
  = List.fold_left (fun h x -> (h * 31 + x) land 0xFFFFFF) 0 [a0; a1; a2; a3;
  a4; a5; a6; a7; a8; a9; a10; a11; a12; a13; a14; a15; a16; a17; a18; a19]
let hide f = Sys.opaque_identity f
let show n = Printf.printf "%d\n" n
let () = show (hide wide 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
let () = show (hide (hide wide 0) 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18
  19)
let started = hide (hide wide 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17)
let () = show (started 18 19); show (hide (started 1) 2)
let () = show (hide (fun k -> show k; hide wide) 7 0 1 2 3 4 5 6 7 8 9 10 11
  12 13 14 15 16 17 18 19)
