(* As containers.ml, for what OCaml 4.13 lacks or OCaml 5 lays out in another way. *)

exception Carrying of int

type stored = Buffer.t * Random.State.t * float Dynarray.t * int Atomic.t * exn * nativeint

let () =
  if Sys.argv.(1) = "read" then begin
    let buffer, state, array, atomic, failure, word = (input_value (open_in_bin Sys.argv.(2)) : stored) in
    Buffer.add_string buffer (String.make 20 '!');
    for n = 1 to 10 do Dynarray.add_last array (float n) done;
    Printf.printf "%s %b %g %d %s %nd\n" (Buffer.contents buffer)
      (Random.State.bits state = Random.State.bits (Random.State.make [| 7 |]))
      (Dynarray.fold_left ( +. ) 0. (Dynarray.copy array)) (Atomic.get atomic)
      (Printexc.to_string failure) word
  end else begin
    let buffer = Buffer.create 1 and channel = open_out_bin Sys.argv.(2) in
    Buffer.add_string buffer "text";
    output_value channel
      ((buffer, Random.State.make [| 7 |], Dynarray.of_list [ 0.25; 0.5 ], Atomic.make 3, Carrying 4, 5n)
       : stored);
    close_out channel
  end
