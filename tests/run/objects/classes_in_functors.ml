(* Parents that are known only at run time. *)
module type Base = sig
  class c : string -> object ('self)
    val mutable hits : int
    method name : string
    method private touch : unit
    method describe : string
    method twin : 'self
  end
end

module Plain = struct
  class c name = let loud = String.uppercase_ascii name in object (self)
    val mutable hits = 0
    val secret = 42
    method private hidden = secret
    method name : string = name
    method private touch = hits <- hits + 1
    method describe = self#touch; Printf.sprintf "%s/%s/%d/%d" self#name loud hits self#hidden
    method twin = {< hits = hits + 1000 >}
    initializer print_endline ("plain " ^ name)
  end
end

module Wrap (B : Base) (P : sig val prefix : string end) = struct
  class c name = object (self)
    inherit B.c (name ^ "'") as super
    val secret = P.prefix
    method private hidden = "mine"
    method! name = secret ^ super#name ^ name
    method! private touch = super#touch; hits <- hits + 10
    initializer print_endline ("wrap " ^ self#hidden ^ " " ^ self#name)
  end
end

module Once = Wrap (Plain) (struct let prefix = "1:" end)
module Twice = Wrap (Once) (struct let prefix = "2:" end)

class last n = object
  inherit Twice.c "t" as super
  method! describe = string_of_int n ^ super#describe
end

class alias = Once.c
class applied = Once.c "applied"

let make (module B : Base) suffix =
  object inherit B.c "packed" as super method! name = super#name ^ suffix end

let () =
  let show o = print_endline o#describe in
  let o = new last 7 in
  show o; show o#twin; show o;
  show (new alias "alias");
  show (new applied);
  List.iter (fun m -> show (make m "?"))
    [ (module Plain : Base); (module Twice : Base) ];
  Printf.printf "%b %b\n" (o = o#twin) (o = o)

module rec Even : sig class c : int -> object method holds : bool end end = struct
  class c n = object method holds = n = 0 || (new Odd.c (n - 1))#holds end
end
and Odd : sig class c : int -> object method holds : bool end end = struct
  class c n = object method holds = n <> 0 && (new Even.c (n - 1))#holds end
end

let () = Printf.printf "%b %b\n" (new Even.c 10)#holds (new Even.c 7)#holds

let local step =
  let module L = struct
    class c start = object val mutable n = start + 0 method next = n <- n + step; n end
    class d = object (self) inherit c 1 method twice = ignore self#next; self#next end
  end in
  (new L.d)#twice

let () = Printf.printf "%d %d\n" (local 1) (local 10)
