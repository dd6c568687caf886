(* fecho: emit ast *)
let f = function
  | a :: b :: _ as c, d | (Some Some -1, 'a' .. 'z') -> 1
  | { x; M.y : t = [| z; |]; _ } | M.(A) | M.[] | M.(::) (_, _) -> 2
  | exception E _ | lazy (`T (module M : S)) | #t -> 3
  | C (type a b) (x : a) -> 4

let ( +! ) ~a ~b:(c, d) ?e ?(f : t = 1) ?g:(h = 2) (type i) () : j :> k = 0
let x : type a. a t = let* y and+ z, _ = w in y
