(* However a right side reaches its result, every name for it is the same block. *)
type cell = { mutable n : int; self : unit -> cell }
type floats = { mutable x : float; y : float }
type wrapped = Wrap of cell [@@unboxed]
module type S = sig val me : unit -> int val n : int end

let rec a =
  let rec inner = { n = 0; self = (fun () -> inner) } in
  let rec again = inner in
  again
let () = (a.self ()).n <- 1; Printf.printf "%d %b\n" a.n (a.self () == a)

let kept = ref { x = 0.; y = 0. }
let rec f = let v = { x = 1.; y = 2. } in kept := v; v
let () = f.x <- 5.; Printf.printf "%g\n" !kept.x

let rec r = let v = ref 0 in let _ = fun () -> r in v
and bump () = incr r
let () = bump (); Printf.printf "%d\n" !r

let rec pair = let v = (7, fun () -> fst pair) in v
let () = Printf.printf "%d\n" (snd pair ())

let rec w = let rec c = { n = 3; self = (fun () -> c) } in Wrap c
let () = let (Wrap c) = w in (c.self ()).n <- 4; Printf.printf "%d\n" c.n

let rec m =
  let module M = struct
    let me () = let module N = (val m : S) in N.n
    let n = 9
  end in
  (module M : S)
let () = let module M = (val m) in Printf.printf "%d\n" (M.me ())
