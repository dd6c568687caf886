type node = { value : int; mutable next : node }
type point = { x : float; y : float }
type stream = Cons of int * stream Lazy.t
type tree = Node of { children : tree list; size : unit -> int }

let rec ring = 1 :: 2 :: ring
let rec first = { value = 1; next = second }
and second = { value = 2; next = first }

let rec memoised =
  let calls = ref 0 in
  fun a b -> incr calls; if a = 0 then b + !calls else memoised (a - 1) b

let rec ones = Cons (1, rest) and rest = lazy (Fun.id ones)
let rec root = Node { children = [ root ]; size = (fun () -> count) }
and count = print_string "first "; 3 + 4

let rec origin = { x = 1.; y = 2. } and sum () = origin.x +. origin.y
let rec table = [| (fun n -> if n = 0 then 0 else table.(1) (n - 1));
                   (fun n -> 1 + table.(0) n) |]

let rec once = ref (Some disarm) and disarm () = once := None

let () =
  Option.iter (fun f -> f ()) !once;
  Printf.printf "%b\n" (Option.is_none !once);
  Printf.printf "%d %b\n" (List.nth ring 5) (List.tl (List.tl ring) == ring);
  Printf.printf "%d %b\n" first.next.next.next.value (second.next == first);
  Printf.printf "%d\n" (memoised 3 10);
  let Cons (_, tail) = ones in
  Printf.printf "%b\n" (Lazy.force tail == ones);
  let Node { children; size } = root in
  Printf.printf "%b %d\n" (List.hd children == root) (size ());
  Printf.printf "%g %d\n" (sum ()) (table.(0) 5)
