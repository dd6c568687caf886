(* Structural comparison and hashing reach every kind of value. *)
type t =
  | Leaf
  | Other
  | Text of string
  | Real of float
  | Reals of float array
  | Word of int32
  | Pair of t * t
  | Later of t Lazy.t

let forced v = let l = lazy (Sys.opaque_identity v) in ignore (Lazy.force l); l

let values =
  [ Leaf; Other; Text ""; Text "abcd"; Text "abcd\000"; Text "\255"; Real nan;
    Real (-0.); Real 0.; Reals [||]; Reals [| 1.; nan |]; Reals [| 2. |];
    Word (-1l); Word 1l; Pair (Leaf, Text "b"); Pair (Leaf, Other);
    Later (forced Other); Later (Lazy.from_val Other) ]

let[@inline never] verdict a b =
  if a = b then '=' else if a < b then '<' else if a > b then '>'
  else "lge".[match compare a b with 0 -> 2 | c -> (c + 1) / 2]

let () =
  List.iter
    (fun a ->
       List.iter (fun b -> print_char (verdict a b)) values;
       Printf.printf " %d\n" (Hashtbl.hash a))
    values;
  let long () = List.init 10_000 Fun.id in
  print_char (verdict (long ()) (long ()));
  (try print_char (verdict (1, succ) (1, pred))
   with Invalid_argument message -> print_endline message);
  let table = Hashtbl.create 1 in
  for i = -5 to 5 do Hashtbl.add table (i, string_of_int i) (i * i) done;
  Hashtbl.iter (fun _ -> Printf.printf "%d ") table;
  print_newline ()
