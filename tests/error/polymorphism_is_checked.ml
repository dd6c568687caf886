(* Nothing is more polymorphic than its definition allows. *)
type wrapper = { apply : 'a. 'a -> 'a }
type 'a cell = { mutable contents : 'a }

let a : 'a. 'a -> 'a = fun x -> x + 1
let b : 'a 'b. 'a -> 'b -> 'a = fun _ y -> y
let c y = { apply = (fun _ -> y) }
let d = { apply = (let last = ref None in fun x -> last := Some x; x) }
let e = let r = { contents = [] } in (1 :: r.contents, "" :: r.contents)
let f (type t) (x : t) : int = x
let g = let r = ref None in fun (type t) (x : t) -> r := Some x
let rec h x = h
let i = let module M = struct type t = T end in M.T
