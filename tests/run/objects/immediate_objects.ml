(* Methods share one table, so each object must keep what it was made with. *)
let counter start step =
  let calls = ref 0 in
  let bump n = incr calls; n + step in
  object
    val mutable n = start
    method next = n <- bump n; n
    method calls = !calls
    method reset = {< n = start >}
  end

let rec stream n = object method head = n method tail = stream (n * 2) end

let nested x = object (outer)
  val mutable total = x
  method private double = total * 2
  method inner y = object
    val seen = total
    method sum = seen + total + outer#double + x + y
    method bump = total <- total + 1
  end
end

class greeter name = object method greet = "hello " ^ name end

let polite name ending =
  object inherit greeter name as super method! greet = super#greet ^ ending end

let snapshot = object
  val mutable a = 1
  val b = 0
  method copy = {< b = (a <- a + 1; a) >}
  method show = Printf.printf "%d %d\n" a b
end

let () =
  let a = counter 0 1 and b = counter 100 5 in
  ignore a#next;
  let next_a = a#next in
  let next_b = b#next in
  Printf.printf "%d %d %d %d\n" next_a next_b a#calls b#calls;
  Printf.printf "%d\n" b#reset#next;
  Printf.printf "%d\n" (Oo.copy a)#next;
  Printf.printf "%d\n" a#next;
  Printf.printf "%d\n" (stream 3)#tail#tail#head;
  let i = (nested 1)#inner 1000 and j = (nested 20)#inner 0 in
  i#bump;
  Printf.printf "%d %d\n" i#sum j#sum;
  let made = ref [] in
  for k = 1 to 3 do
    let square = float_of_int (k * k) in
    made := object method value = square +. float_of_int k end :: !made
  done;
  List.iter (fun o -> Printf.printf "%g " o#value) !made;
  print_endline (polite "a" "!")#greet;
  print_endline (polite "b" "?")#greet;
  snapshot#copy#show;
  snapshot#show;
  let empty () = object end in
  Printf.printf "%b\n" (empty () = empty ())
