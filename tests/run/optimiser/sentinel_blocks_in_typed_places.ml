(* A dummy can be a block in the heap, even where the type says int. *)
let copy from into = Array.iteri (fun i x -> into.(i) <- x) from
let count_below keys key = Array.fold_left (fun n x -> if x < key then n + 1 else n) 0 keys
let same a b = a = b

let[@inline never] sentinel n = Obj.magic (ref n)

let () =
  let old : int array = Array.make 2 0 in
  Gc.full_major ();
  let young : int array = Array.make 2 (sentinel 7) in
  copy young old;
  Gc.minor ();
  ignore (Sys.opaque_identity (List.init 100_000 Fun.id));
  Array.iter (fun x -> Printf.printf "%d\n" !(Obj.magic x : int ref)) old;
  Printf.printf "%d\n" (count_below old max_int);
  let a : int = sentinel 1 and b : int = sentinel 1 in
  Printf.printf "%b\n" (same a b);
  let s : string = sentinel 1 in
  Printf.printf "%b\n" (same s "\003");
  let flat : unit array = Obj.magic [| 1.5; 2.5 |] in
  Array.iter (fun x -> Printf.printf "%g\n" (Obj.magic x)) flat
