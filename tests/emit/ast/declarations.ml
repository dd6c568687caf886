(* fecho: emit ast *)
type (+'a, -!_) t = 'a M.t = private A | B of a * (b * c) | C : { mutable f : 'b. 'b } -> _ t
and u = ?x:int -> y:F(X).t -> (a, b) c list as 'r constraint 'r = [< `A of & t | v > `A ]
type nonrec empty = |
type M.t += D = N.E
external f : < m : t; .. > -> (module S with type t = u) = "byte" "native" [@@noalloc]
module rec F (X : S) () : T with type t := u and module N = O = G (X) (val x : S) ()
module type S = sig
  type t := u
  module M := N
  module A = B
  include module type of M
  module F : S -> functor (_ : T) -> U
end
