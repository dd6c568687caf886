(* Private, inline and mixed records. *)
type point = { x : int; y : int }
type circle = { radius : int }
type shape = Square of { side : int }
module Positive : sig type t = private { mutable n : int } type u = private U end = struct
  type t = { mutable n : int }
  type u = U
end

let a = { x = 1; radius = 2 }
let b (p : point) = p.radius
let c (Square s) = s
let d side = Square side.x
let e = { Positive.n = -1 }
let f (p : Positive.t) = p.n <- -1
let g = Positive.U
