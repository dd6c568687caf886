let a = if x then 1 elif y then 2 else 3

let b = { x: 1 }

type t = A(int)

let c = .5

let d x == 1

let e = List.map fun x -> x
