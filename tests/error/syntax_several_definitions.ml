let a = 1 +

type t = leaf | Node

let fine = 1

let b = if true then 1; else 2

module M = struct
let c = fun -> 1

let d = 2
end
