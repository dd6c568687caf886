(* What a class type hides is out of the reach of heirs, even under the same name. *)
class base = object (self)
  val mutable count = 1
  method private step = count <- count * 2
  method run = self#step; count
end

class type runner = object method run : int end
class sealed : runner = base

module M : sig
  class c : object method run : int end
end = struct
  class c = base
end

class heir = object (self)
  inherit sealed
  val mutable count = "own"
  method private step = count <- count ^ "!"
  method own = self#step; count
end

class through_module = object (self)
  val count = 2.5
  method private step = count
  inherit M.c
  method own = self#step
end

class open_heir = object
  inherit base
  val! mutable count = 100
  method! private step = count <- count + 1
end

class published = object inherit base method virtual step : unit end

class virtual needs = object
  val virtual mutable total : int
  method add n = total <- total + n
end

class supplies = object val mutable total = 0 inherit needs method total = total end

let () =
  let h = new heir in
  let first = h#run in
  Printf.printf "%d %s\n" first h#own;
  Printf.printf "%d\n" h#run;
  let t = new through_module in
  Printf.printf "%d %g\n" t#run t#own;
  Printf.printf "%d\n" (new open_heir)#run;
  let p = new published in
  p#step;
  Printf.printf "%d\n" p#run;
  let s = new supplies in
  s#add 3; s#add 4;
  Printf.printf "%d\n" s#total
