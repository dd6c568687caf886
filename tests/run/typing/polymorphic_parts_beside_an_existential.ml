(* Only what mentions an existential type loses its polymorphism. *)
type 'a t = C : 'hidden * ('a -> 'a) -> 'a t

let () = match C (1, fun x -> x) with C (_, f) -> Printf.printf "%d %s\n" (f 1) (f "one")

(* An optional argument before a gap does not run the function. *)
let add ?(base = lazy (fun ~x:_ () -> 0)) ~x () = if x = 0 then 0 else x + Lazy.force base ~x:(x - 1) ()
let rec sum = (fun ?base ~x () -> add ?base ~x ()) ~base:(lazy (fun ~x () -> sum ~x)) ()
let () = Printf.printf "%d\n" (sum ~x:3)
