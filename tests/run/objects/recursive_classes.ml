class type ['a] stack = object
  method push : 'a -> 'a stack
  method fold : 'b. ('b -> 'a -> 'b) -> 'b -> 'b
end

class ['a] nil = object (self : 'a #stack)
  method push x = new cons x (self :> 'a stack)
  method fold _ start = start
end
and ['a] cons top rest = object (self : 'a #stack)
  method push x = new cons x (self :> 'a stack)
  method fold f start = (rest : 'a stack)#fold f (f start top)
end

class numbered =
  let last = ref 0 and make () = new numbered in
  object
    val number = (incr last; !last)
    method number = number
    method another = make ()
  end
and renumbered = object inherit numbered as super method! number = -super#number end

class ping = object (self)
  method ping n = if n = 0 then "ping" else self#pong (n - 1)
  method pong n = if n = 0 then "pong" else (self :> ping)#ping (n - 1)
end

class virtual comparable = object (_ : 'self) method virtual less : 'self -> bool end
class money (amount : int) = object
  inherit comparable
  method amount = amount
  method less other = amount < other#amount
end

let least (a : #comparable) b = if a#less b then a else b

let () =
  let s = ((new nil)#push 1)#push 2 in
  Printf.printf "%d %s\n" (s#fold ( + ) 0) (s#fold (fun t n -> t ^ string_of_int n) "");
  let first = new numbered in
  let second = first#another in
  Printf.printf "%d %d %d\n" first#number second#number (new renumbered)#number;
  print_endline ((new ping)#ping 300_001);
  Printf.printf "%d\n" (least (new money 5) (new money 3))#amount
