(* One column holds a different type in each row. *)
type _ kind =
  | Int : int kind
  | Float : float kind
  | Text : string kind
  | Pair : (int * float) kind
  | Items : float array kind

let describe : type a. a kind -> a kind -> a -> string = fun k l x ->
  match k, l, x with
  | Int, _, 0 -> "no"
  | _, Float, 1.5 -> "one and a half"
  | _, Text, "x" -> "x"
  | Pair, _, (1, f) -> string_of_float f
  | _, Items, [| f |] -> string_of_float (f +. 1.)
  | _, Int, n -> string_of_int n
  | _ -> "other"

let () =
  List.iter print_endline
    [ describe Int Int 0; describe Int Int 7; describe Float Float 1.5;
      describe Float Float 2.; describe Text Text "x"; describe Text Text "y";
      describe Pair Pair (1, 2.); describe Items Items [| 3. |] ]
