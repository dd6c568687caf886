(* One, few and many candidates for a name, of different arities, called before and after. *)
let total shapes = List.fold_left (fun sum s -> sum + s#area) 0 shapes
let scaled s = s#scale 2 3
let unit_size = int_of_string "10"

class virtual shape = object (self)
  method virtual area : int
  method kind = "shape"
  method scale a b = a * b * self#area
  method check = if self#area < 0 then failwith "negative" else self#area
end

class square s = object inherit shape method area = s * s method! kind = "square" end
class rect w h = object inherit shape method area = w * h end
class tile = object inherit shape method area = unit_size end
class staged = object
  inherit rect 1 (-1)
  method! scale a = print_endline "staged"; fun b -> a + b
end

let named = [
  object method name = "a" end; object method name = "b" end;
  object method name = "c" end; object method name = "d" end;
  object method name = "e" end; (object method other = 0 method name = "f" end :> < name : string >) ]

let () =
  let shapes = [ new square 2; new rect 2 3; new tile; new staged ] in
  Printf.printf "%d\n" (total shapes);
  List.iter (fun s -> let n = scaled s in Printf.printf "%s %d\n" s#kind n) shapes;
  let partial = List.map (fun s -> s#scale 1) shapes in
  List.iter (fun f -> Printf.printf "%d " (f 5)) partial;
  List.iter (fun s -> print_string (try string_of_int s#check with Failure m -> m)) shapes;
  List.iter (fun o -> print_string o#name) named;
  print_newline ()
