(* Rows allow only their own tags, each with one type. *)
type small = [ `A | `B of int ]
let size = function `A -> 0 | `B n -> n

let a = size `C
let b = size (`B "one")
let c = [ `A; `A 1 ]
let d (x : small) = (x :> [ `A ])
let e (x : small ref) = (x :> [ small | `C ] ref)
let f (x : small) = match x with `C -> 1 | _ -> 0
let g = [ `Other; `azdwbie; `c7diagq ]
let h = function #int -> 1
