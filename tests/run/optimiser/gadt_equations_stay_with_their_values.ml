type _ ty = Int : int ty | Text : string ty | Real : float ty
type any = Any : ('a ty * 'a) -> any [@@unboxed]
type named = Named : { pair : 'a * 'b } -> named [@@unboxed]
type items = Items : 'a array -> items [@@unboxed]

let[@inline never] matches v other =
  match (v, 0) with
  | (Any ((Int, n) as p) as w), _ -> n > 0 && (w = other || Any p = other)
  | (Any (Text, s) as w), _ -> s <> "" && compare w other = 0
  | Any (Real, _), _ -> false

let[@inline never] ordered : type a. a ty * a -> a -> bool = function
  | Int, x -> fun y -> x < y
  | Text, x -> fun y -> x < y
  | Real, x -> fun y -> x < y

let[@inline never] early : type a. a -> a -> a ty -> int =
 fun x y ty ->
  let order = compare x y in
  match (x, ty) with x, Int -> order + x | x, Text -> order + String.length x | _, Real -> order

let[@inline never] partial (type a) (x : a) (y : a) =
  let order = compare x y in
  fun[@warning "-8"] (Int : a ty) (z : a) -> order + z

let[@inline never] same_name n other = Named { pair = (string_of_int n, n) } = other
let[@inline never] same_items x other = Items [| x +. 1. |] = other

let () =
  let all = [ Any (Int, 1); Any (Text, "a"); Any (Real, 1.) ] in
  List.iter (fun a -> List.iter (fun b -> Printf.printf "%b " (matches a b)) all) all;
  Printf.printf "\n%b %b %b\n" (ordered (Int, 1) 2) (ordered (Text, "b") "a") (ordered (Real, 2.) 1.);
  Printf.printf "%d %d %d\n" (early 1 2 Int) (early "b" "a" Text) (early 2. 1. Real);
  print_int (try partial "b" (String.make 1 'b') Text "c" with Match_failure _ -> -5);
  List.iter (fun o -> Printf.printf " %b" (same_name 1 o)) [ Named { pair = ("1", 1) }; Named { pair = (1, "1") } ];
  List.iter (fun o -> Printf.printf " %b" (same_items 1. o)) [ Items [| 2. |]; Items [| 2 |] ];
  print_newline ()
