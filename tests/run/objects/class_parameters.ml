(* When each part of a class runs, with labels, defaults and partial application. *)
let say text value = print_endline text; value

class once = let () = say "defined" () in let made = ref 0 in
  fun step -> let () = say "first argument" () in fun start ->
    object
      val mutable n = say "field" start
      method next = n <- n + step; n
      method made = !made
      initializer incr made
    end

class labelled ?(scale = say "default" 10) ~x ~y () =
  object method sum = (scale * x) + y end

class with_y = labelled ~y:(say "y" 2)
class swapped y x = labelled ~y ~x ()
class pair ((a : int), b) { contents = c } = object method all = [ a; b; c ] end
class constrained : object method m : int end =
  let () = say "under a constraint" () in object method m = 1 end
class ordered = object
  val a = say "a" 1
  inherit once (say "left" 1) (say "right" 2)
  val b = say "b" 2
  method sum = a + b
end

let () =
  print_endline "start";
  let partial = new once 5 in
  print_endline "partial";
  let a = partial 0 in
  let b = partial 100 in
  let first = a#next in
  let second = a#next in
  Printf.printf "%d %d %d %d\n" first second b#next a#made;
  Printf.printf "%d\n" (new labelled ~x:1 ~y:2 ())#sum;
  Printf.printf "%d\n" (new with_y ~scale:3 ~x:4 ())#sum;
  Printf.printf "%d\n" (new swapped 1 2)#sum;
  let cell = ref 3 in
  let p = new pair (1, 2) cell in
  cell := 4;
  List.iter print_int p#all;
  print_newline ();
  Printf.printf "%d\n" ((new constrained)#m + (new constrained)#m);
  Printf.printf "%d\n" (new ordered)#sum
