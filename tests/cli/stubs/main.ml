type handle

exception Refused of string

external scale : (float [@unboxed]) -> (int [@untagged]) -> (float [@unboxed])
  = "unused" "scale" [@@noalloc]
external narrow : int64 -> int32 = "unused" "narrow" [@@unboxed] [@@noalloc]
external hypot : float -> float -> float = "unused" "hypot" [@@unboxed] [@@noalloc]
external labs : int -> int = "unused" "labs" [@@untagged] [@@noalloc]
external sum_of_seven : int -> int -> int -> int -> int -> int -> int -> int
  = "unused" "sum_of_seven"
external describe :
  string -> int -> string list * float * int64 * string option * [ `Some_long_tag | `B ]
  = "describe"
external reversed_floats : float array -> float array = "reversed_floats"
external exchange : string -> string = "exchange"
external make_handle : int -> handle = "make_handle"
external finalised_total : unit -> int = "finalised_total"
external raise_kind : int -> unit = "raise_kind"
external fold_range : ('a -> int -> 'a) -> 'a -> int -> 'a = "fold_range"
external exception_of : (unit -> unit) -> exn option = "exception_of"

let numbers () =
  Printf.printf "%g %ld %g %d %d\n" (scale 1.5 (-3)) (narrow 0x1_ffff_fffeL) (hypot 3. 4.)
    (labs (-7)) (sum_of_seven 1 2 3 4 5 6 7)

let allocation () =
  let lines, half, least, name, tag = describe (String.make 3 'x') 20_000 in
  Printf.printf "%s %s %g %Ld %s %b\n" (List.hd lines) (List.nth lines 19_999) half least
    (Option.get name) (tag = `Some_long_tag);
  Array.iter (Printf.printf "%g ") (reversed_floats [| 1.; 2.; 3. |]);
  ignore (exchange (string_of_int 42));
  Gc.full_major ();
  print_endline (exchange "next")

let custom_blocks () =
  let kept = List.map make_handle [ 1000; 2000 ] in
  for i = 1 to 10 do ignore (Sys.opaque_identity (make_handle i)) done;
  Gc.full_major ();
  let finalised = finalised_total () in
  let first = List.hd kept and second = List.nth kept 1 in
  Printf.printf "%d %d %b\n" finalised (compare first second)
    (Hashtbl.hash first = Hashtbl.hash second)

let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
let rec nested n = if n = 0 then 0 else fold_range (fun sum _ -> sum + nested (n - 1)) 1 1
let report = Option.fold ~none:"nothing" ~some:Printexc.to_string

let callbacks () =
  print_endline (fold_range (fun text i -> text ^ string_of_int i) "" 12);
  Printf.printf "%d %d\n" (fold_range (fun sum i -> sum + depth (i * 20_000)) 0 3) (nested 100);
  print_endline (report (exception_of ignore));
  print_endline (report (exception_of (fun () -> raise Exit)))

let exceptions () =
  Callback.register_exception "refused" (Refused "");
  for kind = 0 to 3 do
    let label = string_of_int kind in
    match raise_kind kind with
    | () -> print_endline (label ^ " returned")
    | exception Refused why -> print_endline (label ^ " refused: " ^ why)
    | exception e -> print_endline (label ^ " " ^ Printexc.to_string e)
  done;
  print_endline (report (exception_of (fun () -> fold_range (fun () -> raise_kind) () 3)));
  allocation ()

let () =
  numbers ();
  allocation ();
  custom_blocks ();
  callbacks ();
  if Array.length Sys.argv = 1 then exceptions ()
