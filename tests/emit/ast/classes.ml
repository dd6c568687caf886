(* fecho: emit ast *)
class virtual ['a] c x = let y = x in object (self : 's)
  inherit! ['a] d 1 as super
  val mutable v = 0
  method private virtual m : 'b. 'b -> t
  method n z = v <- z; {< v >}, new M.c, self#m
  initializer ()
end
class type t = object inherit u val v : int constraint 'a = int end
module type S = sig class c : x:int -> [ `A ] list -> ['a] t end
