(* What one caller passes says nothing of the layout of what another does. *)
type point = { x : float; y : float }
type box = { a : float; b : float; c : float }
type label = { text : string; size : int }
type _ kind = Point : point kind | Box : box kind | Label : label kind

let[@inline never] measure : type a. a kind -> a -> float =
 fun kind v ->
  match kind with
  | Point -> v.x +. v.y
  | Box -> v.a +. v.b +. v.c
  | Label -> float (String.length v.text + v.size)

let () =
  let n = Sys.opaque_identity 2. in
  let box : box = Sys.opaque_identity { a = n; b = n; c = 100. } in
  let label : label = Sys.opaque_identity { text = "abc"; size = 4 } in
  Printf.printf "%g\n" (measure Point { x = n; y = n +. 1. });
  Printf.printf "%g\n" (measure Box box);
  Printf.printf "%g\n" (measure Label label)
