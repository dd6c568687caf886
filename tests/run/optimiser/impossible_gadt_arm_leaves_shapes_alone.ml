(* The arm that cannot run must not teach the other that the pair holds integers. *)
type _ kind = Ints : (int * int) kind | Strings : (string * string) kind

let[@inline] pair a b = (a, b)

let[@inline] order (type a) (kind : a kind) (x : a) (y : a) =
  match kind with Ints -> compare x y | Strings -> compare x y

let[@inline never] test kind a b = order kind (pair a b) (pair b a)

let () =
  let late = String.make 1 'z' in
  let early = String.make 1 'a' in
  Printf.printf "%d %d %d\n" (test Strings late early) (test Strings early late) (test Ints 1 2)
