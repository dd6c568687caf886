(* Inside the loop the dividend is not negative; after it, it can be. *)
let[@inline never] quarters (a : int array) x n =
  let i = ref 0 in
  while
    if x >= 0 then a.(!i) <- (x / 4) + (x mod 8) + (x / 7);
    incr i;
    a.(0) <- a.(0) + 1;
    !i < n
  do
    ()
  done;
  (x / 4) + (100 * (x mod 8)) + (10000 * (x / 7))

let () =
  List.iter (fun x -> Printf.printf "%d\n" (quarters (Array.make 4 0) x (Sys.opaque_identity 3))) [ 9; -9; -1 ]
