type t = bool = false | true

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external to_int : bool -> int = "%identity"

let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b
let to_float b = if b then 1. else 0.
let to_string = string_of_bool
let seeded_hash seed b = CamlinternalRuntime.hash_int seed (to_int b)
let hash b = seeded_hash 0 b
