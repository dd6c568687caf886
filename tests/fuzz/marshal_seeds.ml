(* Writes messages of every kind of item to the folder that it is given. *)

type tree = Leaf | Node of tree * int * tree

exception Carrying of int * string

let count = ref 0

let write_with flags value =
  incr count;
  let name = Printf.sprintf "%s/seed%d" Sys.argv.(1) !count in
  let channel = open_out_bin name in
  Marshal.to_channel channel value flags;
  close_out channel

let write value =
  write_with [] value;
  write_with [ Marshal.No_sharing ] value

let () =
  write [ 0; 63; -1; 200; 40_000; 1 lsl 30; max_int; min_int ];
  write [ ""; "short"; String.make 40 'x'; String.make 300 'y' ];
  write (1.5, [| 0.; nan; infinity |], Array.make 260 2.5, [||]);
  write (1l, -2L, 3n, Nativeint.max_int);
  write (Array.init 20 Option.some);
  write (Carrying (1, "x"), Not_found, `Tag 1, Lazy.from_val 1.5);
  let shared = Node (Leaf, 1, Leaf) in
  write (Node (shared, 2, shared), List.init 300 Fun.id, shared);
  let rec cycle = 1 :: 2 :: cycle in
  write_with [] cycle
