(* fecho: check -i *)
class point x0 = object val mutable x = x0 method x : int = x method move d = x <- x + d end
class ['a] cell (v : 'a) = object (_ : 'self) val v = v method get = v method set v' = {< v = v' >} method private secret = 1 end
class virtual shape = object method virtual area : float val virtual mutable id : int end
class type printable = object method print : unit method id : 'a -> 'a end
class alias = point
class applied = point 3
class ['a] holder (p : 'a) = object constraint 'a = #point method p = p method x = p#x end
class lab ?(a = 1) ~b () = object method s = a + b end
class a = object method b = new b end and b = object method a = new a end
let get o = o#x
let move (p : #point) = p#move 1; p
let both (p : #point) = p#x + p#y
let coerce p = (p :> point)
let o = object (self) method me = self method n = 1 end
type t = < m : 'a. 'a -> 'a; n : t >
type 'a u = < m : int; .. > as 'a
type p = private < m : int; .. >
let poly (o : < m : 'a. (< x : int; .. > as 'a) -> int >) = o#m
module F (X : sig type t end) = struct class c (x : X.t) = object method x = x end end
module I = F (struct type t = int end)
class ['a] self_param = object (self : 'a) method me = self end
class big = object method a_long_method_name_one = 1 method a_long_method_name_two = "x" method a_long_method_name_three = 2. end
let e = object end
let c = new cell
class ['a] shared_row = object constraint 'a = unit -> (< .. > as 'b) method m (f : 'a) : 'b = f () end
