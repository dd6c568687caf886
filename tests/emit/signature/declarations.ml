(* fecho: check -i *)
type colour = Red | Mixed of colour * colour | Named of { name : string }
and 'a cell = { mutable value : 'a; convert : 'b. 'b -> 'a }
type +'a source
type id = private int
type _ term = Number : int -> int term | Pair : 'a term * 'b term -> ('a * 'b) term
type 'a element = 'b constraint 'a = 'b list
type flags = private [> `Ready ]
type metres = Metres of float [@@unboxed]
type event = ..
type event += Click of int * int | Quit
exception Failed of string
external same : 'a -> 'a = "%identity"
let ( +! ) a b = a + b
let describe_with_a_rather_long_name (_ : int list list) (_ : string array array) (_ : colour) = ()
