(* What a GADT pattern teaches holds in its case only. *)
type _ ty = Int : int ty | Bool : bool ty
type packed = Pack : 'a * ('a -> int) -> packed
type (_, _) eq = Refl : ('a, 'a) eq
module type Box = sig type 'a t end

let a (Pack (x, _)) = x
let (Pack (b, _)) = Pack (1, succ)
let c (Pack (x, _)) (Pack (_, f)) = f x
let d (type t) (ty : t ty) (x : t) = match ty with Int -> x + 1 | Bool -> x + 1
let e (type t) (ty : t ty) (x : t) = match ty with Int | Bool -> x + 1
let f (type t) (Refl : (t, int) eq) (x : t) = if x > 0 then x else 0
module G (B : Box) = struct let g : type a b. (a B.t, b B.t) eq -> (a, b) eq = fun Refl -> Refl end
module H (B : Box) = struct let h : type a b. (a, b B.t) eq -> (b, a B.t) eq -> (a, a B.t B.t) eq = fun Refl Refl -> Refl end
