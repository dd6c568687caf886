(* fecho: check -i *)

(* The relaxed value restriction. *)
let empty = List.rev []
let later = lazy (failwith "never")
let both = match [] with items -> (1 :: items, "a" :: items)

(* Labels commute, options are supplied, and omitted parameters stay. *)
let pad ~width ?(fill = ' ') text = text ^ String.make width fill
let pad_any ~width = pad "a" ~width
let pad_all = List.map (pad ~width:1)
let guessed f = f ~x:1 ?y:None ()
let piped = "a" |> pad ~width:2

(* Rows. *)
type warm = [ `Red | `Orange of int ]

let closed = function `A -> 0 | `B n -> n
let opened = function `A -> `B | other -> other
let split = function #warm as w -> Some w | `Blue -> None
let twice x = closed x + (match x with `A -> 0 | `C -> 1)
let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let widen x = (x : warm :> [ warm | `Blue ])
let narrow x = (x :> warm)

(* An alias has the most general type of what it matches. *)
let map_ok f = function Ok x -> Ok (f x) | Error _ as e -> e

(* Types choose among names. *)
type first = { name : string; id : int }
type second = { name : int }

let by_annotation (r : first) = r.name
let by_latest r = r.name
let by_fields = { name = "a"; id = 1 }

(* A copy may change the parameters that only its new fields mention. *)
type ('a, 'b) box = { item : 'a; show : 'c. 'c -> 'b }

let refill box item = { box with item }

type ('a, 'b) phantom = 'a
type 'a visitor = { visit : 'b. ('a, 'b) phantom -> unit }

let visitor (f : 'a -> unit) = { visit = f }

(* GADTs and polymorphic recursion. *)
type _ ty = Int : int ty | Bool : bool ty | Pair : 'a ty * 'b ty -> ('a * 'b) ty

let rec zero : type a. a ty -> a = function
  | Int -> 0
  | Bool -> false
  | Pair (a, b) -> (zero a, zero b)

let is_one (type a) (ty : a ty) (x : a) =
  match `Both (ty, x) with `Both (Int, 1 | Bool, true) -> true | _ -> false

(* Modules as values, formats and binding operators. *)
module type Ordered = sig type t val compare : t -> t -> int end

let sort (type a) (module O : Ordered with type t = a) = List.sort O.compare
let show n = Printf.sprintf "%d %s %a" n
let ( let+ ) x f = Option.map f x
let ( and+ ) a b = Option.bind a (fun x -> Option.map (fun y -> (x, y)) b)
let sum a b = let+ x = a and+ y = b in x + y

type 'a tagged = { tag : 'a } constraint 'a = [< warm ]
