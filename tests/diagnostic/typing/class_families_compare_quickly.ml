(* Unfolding these along every path would take factorial time. *)
module Family () = struct
  class type ['a] t0 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t1 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t2 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t3 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t4 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t5 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t6 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t7 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t8 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t9 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t10 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
  and ['a] t11 = object method v : 'a
    method m0 : 'a t0 method m1 : 'a t1 method m2 : 'a t2 method m3 : 'a t3 method m4 : 'a t4 method m5 : 'a t5 method m6 : 'a t6 method m7 : 'a t7 method m8 : 'a t8 method m9 : 'a t9 method m10 : 'a t10 method m11 : 'a t11 end
end
module M = Family ()
module N = Family ()
let same (x : int M.t0) : int N.t0 = x
let coerced (x : int M.t0) = (x :> int N.t1)
